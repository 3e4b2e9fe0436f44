"""The checker, with our parser of formulas, so that it can confirm a report on "B+1" too."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from explorer.checker.files import Unreadable
from explorer.checker.reports import Progress, ReportCheck, check_paths
from explorer.errors import InputError
from explorer.model.thresholds import parse_threshold
from explorer.model.triple import Triple
from explorer.question import Asked, Question, label


@dataclass(frozen=True)
class Verified(Asked):
    """One row of a report. L, V and W are None where the row is too damaged to tell.

    `file` is the report's name, and `path` the way to it from what the user named.
    """

    L: int | None
    V: int | None
    W: int | None
    file: str
    confirmed: bool
    complaint: str | None
    minimal: bool | None
    unchecked: list[str]
    path: str = ""


def verified_rows(checks: Sequence[ReportCheck]) -> Iterator[Verified]:
    for check in checks:
        question = Question(check.scope.threshold, check.scope.n) if check.scope else Question()
        for row in check.rows:
            L, V, W = row.triple or (None, None, None)
            verified = Verified(
                L=L,
                V=V,
                W=W,
                file=check.path.name,
                confirmed=row.complaint is None,
                complaint=row.complaint,
                minimal=row.minimal,
                unchecked=row.unchecked,
                path=str(check.path),
            )
            label(question, verified)
            yield verified


def verify(paths: Sequence[Path], budget: int, progress: Progress) -> list[ReportCheck]:
    try:
        return check_paths(paths, budget, _formula, progress)
    except Unreadable as error:
        raise InputError(str(error)) from None


def _formula(text: str) -> Callable[[Sequence[int]], int]:
    claim = parse_threshold(text)
    return lambda sizes: claim.at(Triple(*sizes))
