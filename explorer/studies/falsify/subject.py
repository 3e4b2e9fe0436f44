"""What a function under test and a program under test have in common.

Either is a *subject*. A *case* is a triple with a profile. A *run* is one start of a program on a
list of cases, or one call of a function on one. A case's *reply* is an answer, or a fault.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Number
from typing import Any, NamedTuple, Protocol

from explorer.model.profile import Profile
from explorer.model.triple import Triple

# The problems that a finding may have.
WRONG = "wrong answer"
CRASH = "crash"
TIMEOUT = "timeout"
UNREADABLE = "unreadable"
FLAKY = "flaky"


class Case(NamedTuple):
    triple: Triple
    profile: Profile


# What one run is given, in order.
Cases = tuple[Case, ...]


@dataclass(frozen=True)
class Reply:
    """The answer to one case of a `run`, or the `fault` that spoiled the run.

    `count` says which case, from 1. Without it, as for every fault, it is the run's last.
    A function's crash has its `error`. A program's fault has its `status` and its output, and a
    program's answer the `line` of the output on which it stood, from 1.
    """

    run: Cases
    answer: Any = None
    count: int | None = None
    fault: str | None = None
    error: Exception | None = None
    status: int | None = None
    stdout: str = ""
    stderr: str = ""
    line: int | None = None

    @property
    def cases(self) -> Cases:
        """The run, up to this case."""
        return self.run[: self.count]

    @property
    def later(self) -> Cases:
        """The rest of the run, after this case."""
        return () if self.count is None else self.run[self.count :]

    @property
    def profile(self) -> Profile:
        case = self.run[-1] if self.count is None else self.run[self.count - 1]
        return case.profile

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
        """How many copies of a case one run may be given, to see whether its answer changes."""

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        """One run: a reply for each case, or one for its fault, or none if it stopped early.

        One case always gets one reply. A `hurried` run may time out before the user's limit.
        """

    def replies(self, cases: Iterator[Case]) -> Iterator[Reply]:
        """One reply for each case, in order, from as few runs as will do. It may read ahead."""
