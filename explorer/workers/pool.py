"""Running one task on many items, and surviving the workers that die."""

import logging
import multiprocessing
import operator
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from explorer.limits import MAX_JOBS, whole_number
from explorer.version import source_digest
from explorer.workers.batch import Batch, Crash, Crew, Runner, attempt, run_batch
from explorer.workers.local import NoProcesses, Processes, usable_cores

Item = TypeVar("Item")
Value = TypeVar("Value")

# A cluster may grow at any time, so batches are made small enough to give about this many tasks.
_CLUSTER_TASKS = 2000


@dataclass(frozen=True)
class Pool:
    """Where tasks run: in `jobs` local processes, or on the dask cluster at `scheduler`."""

    jobs: int
    scheduler: str | None = None

    @classmethod
    def parse(cls, jobs: int | None, scheduler: str | None = None) -> "Pool":
        if jobs is None:
            return cls(usable_cores(), scheduler)
        return cls(whole_number("jobs", jobs, 1, MAX_JOBS), scheduler)


def run_all(
    task: Callable[[Item], Value],
    items: Sequence[Item],
    pool: Pool,
    batch_size: int,
    warm_ups: Sequence[Callable[[], object]] = (),
) -> Generator[tuple[Item, Value | Crash], None, None]:
    """Yield each item with its value, in any order. Closing the generator stops the workers.

    Before local workers take items, they share `warm_ups`, apart from the first, which runs here.
    The items must be distinct, so that those that are left can be done here if no worker starts.
    """
    runner = partial(run_batch, task, source_digest())
    if pool.scheduler is not None:
        from explorer.workers.cluster import connect

        batch_size = min(batch_size, max(1, len(items) // _CLUSTER_TASKS))
        with connect(pool.scheduler) as crew:
            yield from _distribute(crew, runner, items, batch_size)
        return
    count = min(pool.jobs, -(-len(items) // batch_size))
    left = dict.fromkeys(items)
    # A daemon may have no children, and loky can't start one without both output streams.
    may_fork = not multiprocessing.current_process().daemon and None not in (sys.stdout, sys.stderr)
    try:
        if count > 1 and may_fork:
            with Processes(count) as processes:
                if warm_ups:
                    # What fails in a warm-up fails again in the task, and is reported there.
                    here = partial(attempt, operator.call, warm_ups[0])
                    call = partial(run_batch, operator.call, source_digest())
                    processes.alongside(here, call, ([warm_up] for warm_up in warm_ups[1:]))
                for item, value in _distribute(processes, runner, items, batch_size):
                    del left[item]
                    yield item, value
    except NoProcesses as cause:
        logging.getLogger("explorer").warning(
            "No workers can be started: %s. Going on in one process, with the same results.", cause
        )
    yield from ((item, attempt(task, item)) for item in left)


def _distribute(
    crew: Crew, runner: Runner, items: Batch, batch_size: int
) -> Iterator[tuple[Any, Any]]:
    batches = (items[first : first + batch_size] for first in range(0, len(items), batch_size))
    suspects: list[Any] = []
    for batch, values in crew.run(runner, batches):
        if values is None:
            suspects += batch
        else:
            yield from zip(batch, values, strict=True)
    # Any item under way may have killed a worker. Run alone, only the guilty one does so again.
    for item in suspects:
        yield item, _alone(crew, runner, item)


def _alone(crew: Crew, runner: Runner, item: Any) -> Any:
    for _ in range(crew.attempts):
        [(_, values)] = crew.run(runner, [[item]])
        if values is not None:
            return values[0]
    return Crash("its worker died on every attempt")
