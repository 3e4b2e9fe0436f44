"""What the checker says of filed reports."""

from collections import UserList
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from explorer.answers.asking import Progress, as_path, bar_if
from explorer.answers.lists import Forms, Results
from explorer.checker.reports import DEFAULT_STEPS, ReportCheck
from explorer.errors import InputError
from explorer.search.request import budget_or
from explorer.studies.verify import Verified, verified_rows
from explorer.studies.verify import verify as verify_all

if TYPE_CHECKING:
    from explorer.output.exports import Flat


@dataclass(frozen=True)
class VerifyAnswer:
    checks: list[ReportCheck]

    @property
    def confirmed(self) -> bool:
        return all(check.confirmed for check in self.checks)

    def forms(self, details: bool = False) -> Forms:
        from explorer.output.views.verify import verify_json, verify_sheet, verify_view

        return Forms(verify_view(self.checks), verify_json(self.checks), verify_sheet(self.checks))


class VerifyResults(Results[Verified, VerifyAnswer]):
    # This list is false when a report is refused, although it has rows, and pprint and rich would
    # then print []. With the first three names they print its rows. IPython prefers a class's own
    # `__repr__` to a `_repr_pretty_` that it inherits, so the view's is named again.
    __repr__ = UserList.__repr__
    data = property(list)
    __rich_repr__ = list.__iter__
    _repr_pretty_ = Results._repr_pretty_

    def extend(self, rows: Iterable[Verified]) -> None:
        # Join the reports too. A damaged file has no row, so rows alone would lose its refusal.
        if isinstance(rows, VerifyResults) and rows._answer and self._answer:
            self._answer = VerifyAnswer(self._answer.checks + rows._answer.checks)
            self._as_made += rows._as_made
        super().extend(rows)

    def __iadd__(self, rows: Iterable[Verified]) -> Self:  # type: ignore[override, misc]
        self.extend(rows)
        return self

    @property
    def confirmed(self) -> bool:
        """Whether every report is confirmed. A damaged one is not, although it has no rows."""
        return self._whole_answer().confirmed

    def __bool__(self) -> bool:
        if self._is_whole():
            return self.confirmed
        # Adding or removing rows must not hide a refusal.
        is_refused = self._answer is not None and not self._answer.confirmed
        return len(self) > 0 and not is_refused and all(row.confirmed for row in self)

    def rows(self) -> "list[dict[str, Flat]]":
        """The rows of the command's CSV in this list's order, then one for each damaged file."""
        from explorer.output.exports import as_dicts

        checks = sorted(self._whole_answer().checks, key=lambda check: not check.rows)
        rows = as_dicts(VerifyAnswer(checks).forms().sheet)
        row_of = dict(zip(map(id, self._as_made), rows, strict=False))
        return [row_of[id(result)] for result in self] + rows[len(self) :]


def ask(paths: Sequence[Path], budget: int | None, progress: Progress) -> VerifyAnswer:
    def counted(rows: Sequence[Any]) -> Iterator[Any]:
        with progress("rows", len(rows)) as advance:
            for row in rows:
                yield row
                advance(1)

    if not paths:
        raise InputError("name a report or a folder of reports, as in: explorer verify reports")
    return VerifyAnswer(verify_all(paths, budget_or("budget", budget, DEFAULT_STEPS), counted))


def verify(path: str | PathLike[str], *, budget: int | None = None) -> VerifyResults:
    """Confirm a JSON report or a folder of them, as `explorer verify` does.

    `budget` is the steps that one row may take. The list is true only if it is `confirmed`, so
    `assert verify(path)` works. `rows()` gives its table. `json.dump` would write a list that is
    not confirmed as `[]`, so give it `rows()`, or `list(...)` with `default=vars`.
    """
    answer = ask([as_path("verify", "a report or a folder", path)], budget, bar_if(False))
    return VerifyResults(verified_rows(answer.checks), answer)
