"""The hunt over a grid of triples."""

import contextlib
from collections.abc import Generator, Iterable, Sequence
from functools import partial

from explorer.errors import NothingRan
from explorer.search.hunt import failed, hunt
from explorer.search.request import Case, Request
from explorer.search.results import Result
from explorer.search.warm_up import WARM_UPS
from explorer.strategies import SLOW
from explorer.workers.batch import Crash
from explorer.workers.pool import Pool, run_all

# Quick triples travel in batches, since a round trip to a worker costs about a millisecond.
_BATCH = 8
_QUICK_BUDGET = 20_000


def hunt_all(request: Request, cases: Sequence[Case], pool: Pool) -> Generator[Result, None, None]:
    """Yield each case's result as it is finished."""
    settings = request.settings
    quick = (settings.budget or 0) <= _QUICK_BUDGET and not set(settings.strategies) & set(SLOW)
    task = partial(hunt, settings, request.grid.n)
    with contextlib.closing(run_all(task, cases, pool, _BATCH if quick else 1, WARM_UPS)) as done:
        for case, outcome in done:
            yield failed(case, outcome.cause) if isinstance(outcome, Crash) else outcome


def require_some_finished(results: Sequence[Result]) -> None:
    if all(result.error for result in results):
        first = results[0]
        where = f"every triple, first on {first.triple}" if results[1:] else first.triple
        raise NothingRan(
            f"the sweep did not run, and nothing was filed. It crashed on {where}: {first.error}"
        )


def in_order(results: Iterable[Result]) -> list[Result]:
    return sorted(results, key=lambda result: (result.L, result.V, result.W))
