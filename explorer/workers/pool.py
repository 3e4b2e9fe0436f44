"""Running one task on many items, and surviving the workers that die."""

import multiprocessing
import operator
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from explorer.limits import MAX_JOBS, whole_number
from explorer.version import source_digest
from explorer.workers.batch import Batch, Crash, Crew, Job, attempt, run_batch

Item = TypeVar("Item")
Value = TypeVar("Value")

# A cluster may grow at any time, so it gets at least this many tasks if there are the items.
_CLUSTER_TASKS = 2000


@dataclass(frozen=True)
class Pool:
    """Where tasks run: in `jobs` local processes, or on the dask cluster at `scheduler`."""

    jobs: int
    scheduler: str | None = None

    @classmethod
    def parse(cls, jobs: int | None, scheduler: str | None = None) -> "Pool":
        if jobs is None:
            from joblib import cpu_count

            return cls(cpu_count(), scheduler)
        return cls(whole_number("jobs", jobs, 1, MAX_JOBS), scheduler)


def run_all(
    task: Callable[[Item], Value],
    items: Sequence[Item],
    pool: Pool,
    batch_size: int,
    warm_ups: Sequence[Callable[[], object]] = (),
) -> Generator[tuple[Item, Value | Crash], None, None]:
    """Yield each item with its value, in any order. Closing the generator stops the workers.

    Before local workers take items, the first of `warm_ups` is run here, and they share the rest.
    """
    job = partial(run_batch, task, source_digest())
    if pool.scheduler is not None:
        from explorer.workers.cluster import connect

        batch_size = min(batch_size, max(1, len(items) // _CLUSTER_TASKS))
        with connect(pool.scheduler) as crew:
            yield from _distribute(crew, job, items, batch_size)
    elif pool.jobs == 1 or len(items) <= batch_size or not _can_start_processes():
        yield from ((item, attempt(task, item)) for item in items)
    else:
        from explorer.workers.local import Processes

        for warm_up in warm_ups[:1]:
            warm_up()
        with Processes(min(pool.jobs, -(-len(items) // batch_size))) as processes:
            call = partial(run_batch, operator.call, source_digest())
            list(processes.run(call, ([warm_up] for warm_up in warm_ups[1:])))
            yield from _distribute(processes, job, items, batch_size)


def _can_start_processes() -> bool:
    # A daemon may have no children, and loky can't start one without both output streams.
    return not multiprocessing.current_process().daemon and None not in (sys.stdout, sys.stderr)


def _distribute(crew: Crew, job: Job, items: Batch, batch_size: int) -> Iterator[tuple[Any, Any]]:
    batches = (items[first : first + batch_size] for first in range(0, len(items), batch_size))
    suspects: list[Any] = []
    for batch, values in crew.run(job, batches):
        if values is None:
            suspects += batch
        else:
            yield from zip(batch, values, strict=True)
    # Any item under way may have killed a worker. Run alone, only the guilty one does so again.
    for item in suspects:
        yield item, _alone(crew, job, item)


def _alone(crew: Crew, job: Job, item: Any) -> Any:
    for _ in range(crew.attempts):
        [(_, values)] = crew.run(job, [[item]])
        if values is not None:
            return values[0]
    return Crash("its worker died on every attempt")
