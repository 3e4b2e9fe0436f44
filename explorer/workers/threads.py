"""Threads, for tasks that spend their time in kernels, which release the GIL."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from explorer.waiting import result_of

Item = TypeVar("Item")
Value = TypeVar("Value")


def in_threads(
    task: Callable[[Item], Value], items: Iterable[Item], jobs: int
) -> Generator[Value, None, None]:
    """Yield the task's values in order. Only a few items are taken ahead of their turn."""
    threads = ThreadPoolExecutor(jobs)
    under_way: deque[Future[Value]] = deque()
    try:
        for item in items:
            under_way.append(threads.submit(task, item))
            if len(under_way) > 4 * jobs:
                yield result_of(under_way.popleft())
        yield from map(result_of, under_way)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
