"""What a function under test and a program under test have in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Number
from typing import Any, Protocol

from explorer.model.profile import Profile
from explorer.model.triple import Triple

WRONG, CRASH, TIMEOUT, UNREADABLE, FLAKY = "wrong answer", "crash", "timeout", "unreadable", "flaky"

# The profiles that one run is given, in order.
Cases = tuple[Profile, ...]


@dataclass(frozen=True)
class Reply:
    """The answer to the last of `cases`, or the `fault` that spoiled their run.

    A function's crash has its `error`. A program's fault has its `status` and its output.
    """

    cases: Cases
    answer: Any = None
    fault: str | None = None
    error: Exception | None = None
    status: int | None = None
    stdout: str = ""
    stderr: str = ""

    @property
    def profile(self) -> Profile:
        return self.cases[-1]

    def agrees_with(self, other: "Reply") -> bool:
        return self._gist == other._gist

    @property
    def _gist(self) -> tuple[object, ...]:
        # NaN and most objects differ even from a copy, and that is no change of answer.
        is_number = isinstance(self.answer, Number) and self.answer == self.answer
        return self.fault, type(self.error), self.answer if is_number else None


class Subject(Protocol):
    @property
    def longest_run(self) -> int:
        """How many cases one run may be given."""

    def ask(self, triple: Triple, cases: Cases, hurried: bool = False) -> list[Reply]:
        """One run: a reply for each case, or one for its fault, or none if it stopped early.

        One case always gets one reply. A `hurried` run may time out before the user's limit.
        """

    def replies(self, triple: Triple, profiles: Iterator[Profile]) -> Iterator[Reply]:
        """At least one reply for each profile, in order, from as few runs as will do."""
