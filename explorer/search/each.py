"""One quick task for every triple of a grid. Unlike a sweep, it stops if any of them crashes."""

import contextlib
from collections.abc import Callable, Sequence
from typing import TypeVar

from explorer.errors import ClusterError
from explorer.search.warm_up import WARM_UPS
from explorer.workers.batch import Crash
from explorer.workers.pool import Pool, run_all

Item = TypeVar("Item")
Value = TypeVar("Value")
Advance = Callable[[int], None]

# With fewer items than this, starting workers takes longer than the work.
_WORTH_WORKERS = 50
_BATCH = 16


def unwatched(_steps: int) -> None:
    """Stands in for a progress bar."""


def for_each(
    task: Callable[[Item], Value], items: Sequence[Item], jobs: int | None, advance: Advance
) -> list[Value]:
    """The task's value for each item, in order."""
    pool = Pool.parse(1 if jobs is None and len(items) < _WORTH_WORKERS else jobs)
    values = {}
    with contextlib.closing(run_all(task, items, pool, _BATCH, WARM_UPS)) as outcomes:
        for item, outcome in outcomes:
            if isinstance(outcome, Crash):
                raise ClusterError(f"the work on {item} failed: {outcome.cause}")
            values[item] = outcome
            advance(1)
    return [values[item] for item in items]
