"""Running one task on many items with joblib, and surviving the workers that die."""

import contextlib
import multiprocessing.resource_tracker
import os
import signal
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import joblib
from joblib.externals.loky import BrokenProcessPool

from explorer.errors import ClusterError, Contradiction
from explorer.limits import MAX_JOBS, whole_number
from explorer.version import source_digest
from explorer.workers import cluster

Item = TypeVar("Item")
Value = TypeVar("Value")

ATTEMPTS = 2


@dataclass(frozen=True)
class Crash:
    """What stands in for the value of an item that failed every attempt."""

    cause: str


@dataclass(frozen=True)
class Pool:
    """Where tasks run: in `jobs` local processes, or on the dask cluster at `scheduler`."""

    jobs: int
    scheduler: str | None = None

    @classmethod
    def parse(cls, jobs: int | None, scheduler: str | None = None) -> "Pool":
        jobs = joblib.cpu_count() if jobs is None else whole_number("jobs", jobs, 1, MAX_JOBS)
        return cls(jobs, scheduler)


def run_all(
    task: Callable[[Item], Value],
    items: Sequence[Item],
    pool: Pool,
    batch_size: int,
    warm_up: Callable[[], object],
) -> Generator[tuple[Item, Value | Crash], None, None]:
    """Yield each item with its value, in any order. Closing the generator stops the workers."""
    batches = [items[first : first + batch_size] for first in range(0, len(items), batch_size)]
    if pool.scheduler is not None:
        with cluster.connect(pool.scheduler) as died:
            yield from _distribute(task, batches, {"n_jobs": -1}, died)
    elif pool.jobs == 1 or len(batches) <= 1:
        yield from ((item, _attempt(task, item)) for item in items)
    else:
        warm_up()
        jobs = min(pool.jobs, len(batches))
        options = {"n_jobs": jobs, "initializer": _serve, "initargs": (os.getpid(),)}
        yield from _distribute(task, batches, options, BrokenProcessPool)


def _distribute(
    task: Callable[[Item], Value],
    batches: Iterable[Sequence[Item]],
    options: dict[str, Any],
    died: type[BaseException],
) -> Iterator[tuple[Item, Value | Crash]]:
    waiting = deque(enumerate(batches))
    under_way: dict[int, Sequence[Item]] = {}
    job = joblib.delayed(_run_batch)

    def jobs() -> Iterator[Any]:
        while waiting:
            number, under_way[number] = waiting.popleft()
            yield job(task, number, under_way[number], source_digest())

    def alone(item: Item) -> Value | Crash:
        for _ in range(ATTEMPTS):
            with contextlib.suppress(died):
                [(_, [value])] = _parallel([job(task, 0, [item], source_digest())], options)
                return value  # type: ignore[no-any-return]
        return Crash("its worker died on every attempt")

    while waiting or under_way:
        with contextlib.suppress(died), contextlib.closing(_parallel(jobs(), options)) as outcomes:
            for number, values in outcomes:
                yield from zip(under_way.pop(number), values, strict=True)
        # Any item under way may have killed the worker. Run alone, only the guilty one does again.
        for number in list(under_way):
            yield from ((item, alone(item)) for item in under_way.pop(number))


def _parallel(jobs: Iterable[Any], options: dict[str, Any]) -> Generator[Any, None, None]:
    with joblib.Parallel(return_as="generator_unordered", batch_size=1, **options) as parallel:
        outcomes = None
        try:
            with _interrupts_held_back():
                outcomes = parallel(jobs)
            for outcome in outcomes:  # noqa: UP028 - `yield from` would close it too early
                yield outcome
        finally:
            # joblib warns of the tasks that an early stop cancels.
            with warnings.catch_warnings(action="ignore"):
                if outcomes is not None:
                    outcomes.close()


@contextlib.contextmanager
def _interrupts_held_back() -> Iterator[None]:
    """Workers started in here never see the terminal's Ctrl-C, not even while they load."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting this tracker unblocks the signal, so it must not be left to the first worker.
    multiprocessing.resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Set up a local worker to leave when its parent does, even after `kill -9`."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _run_batch(
    task: Callable[[Item], Value], number: int, items: Sequence[Item], digest: str
) -> tuple[int, list[Value | Crash]]:
    if digest != source_digest():
        raise ClusterError("a worker runs another version of explorer; install the same on all")
    return number, [_attempt(task, item) for item in items]


def _attempt(task: Callable[[Item], Value], item: Item) -> Value | Crash:
    for _ in range(ATTEMPTS):
        try:
            return task(item)
        except Contradiction:
            raise
        except Exception as error:
            crash = Crash(f"{type(error).__name__}: {error}")
    return crash
