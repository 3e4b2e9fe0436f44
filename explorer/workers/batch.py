"""What a worker is sent, and what comes back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from explorer.errors import ClusterError, Contradiction
from explorer.version import source_digest

ATTEMPTS = 2

Batch = Sequence[Any]
# What a worker calls on a batch, to get a value for each item.
Runner = Callable[[Batch], list[Any]]


@dataclass(frozen=True)
class Crash:
    """What stands in for the value of an item that failed every attempt."""

    cause: str


class Crew(Protocol):
    """Workers. `attempts` is how often a lone item is sent before it is blamed for their death."""

    attempts: int

    def run(
        self, runner: Runner, batches: Iterable[Batch]
    ) -> Iterator[tuple[Batch, list[Any] | None]]:
        """Yield each batch with its values, or with None if a worker died under it."""


def run_batch(task: Callable[[Any], Any], digest: str, items: Batch) -> list[Any]:
    if digest != source_digest():
        raise ClusterError("a worker runs another version of explorer; install the same on all")
    return [attempt(task, item) for item in items]


def attempt(task: Callable[[Any], Any], item: Any) -> Any:
    for _ in range(ATTEMPTS):
        try:
            return task(item)
        except Contradiction:
            raise
        except Exception as error:
            crash = Crash(f"{type(error).__name__}: {error}")
    return crash
