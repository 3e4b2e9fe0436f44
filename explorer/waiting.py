"""Waiting for another thread or process. On Windows, only a wait with a timeout sees Ctrl-C."""

from collections.abc import Collection
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import TypeVar

Value = TypeVar("Value")

_SECONDS_A_WAIT = 0.1


def first_done(futures: Collection[Future[Value]]) -> set[Future[Value]]:
    """Those that are done, as soon as one is."""
    while not (done := wait(futures, _SECONDS_A_WAIT, FIRST_COMPLETED).done):
        pass
    return done


def result_of(future: Future[Value]) -> Value:
    return first_done([future]).pop().result()
