"""Filed reports, before the checker."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from explorer.answers.asking import Progress, as_path, bar_if
from explorer.answers.lists import Forms, Results
from explorer.checker.reports import DEFAULT_STEPS, ReportCheck
from explorer.errors import InputError
from explorer.search.request import budget_or
from explorer.studies.verify import Verified, verified_rows
from explorer.studies.verify import verify as verify_all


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
    @property
    def confirmed(self) -> bool:
        """Whether every report is confirmed. A damaged one is not, although it has no rows."""
        return self._whole_answer().confirmed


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
    """Confirm a JSON report or a folder of them, as `explorer verify` does. Ask `.confirmed`."""
    answer = ask([as_path("verify", "a report or a folder", path)], budget, bar_if(False))
    return VerifyResults(verified_rows(answer.checks), answer)
