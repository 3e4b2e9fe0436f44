"""A whole report: its rows are exactly the triples that were asked for, and each is confirmed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from explorer.checker.files import Scope, Unreadable, open_report
from explorer.checker.finding import find_reports
from explorer.checker.problem import Counts, NotConfirmed, require
from explorer.checker.rows import CONFIRMED, UNCHECKED, check_row

DEFAULT_STEPS = 2 * 10**7
NAMED = ("paper", "corrected")

MISSING = "missing: the report asks for this triple, and has no row for it"
REPEATED = "repeated: the report has an earlier row for this triple"
UNASKED = "unasked: the report does not ask for this triple"

# From a formula to its value at a triple. Either step raises ValueError with the cause.
Formulas = Callable[[str], Callable[[Counts], int]]
Progress = Callable[[Sequence[Any]], Iterable[Any]]


@dataclass(frozen=True)
class RowCheck:
    """`complaint` is None exactly when the row was confirmed."""

    triple: Counts | None
    complaint: str | None
    verdict: str | None = None
    minimality: dict[str, str] = field(default_factory=dict)
    lists_states: bool = False

    @property
    def unchecked(self) -> list[str]:
        """The failures whose claim to be minimal was too costly to check."""
        return [name for name, outcome in self.minimality.items() if outcome == UNCHECKED]

    @property
    def minimal(self) -> bool | None:
        return True if CONFIRMED in self.minimality.values() and not self.unchecked else None


@dataclass(frozen=True)
class ReportCheck:
    """`rows` ends with the triples that have none. `damage` says why there are no rows at all."""

    path: Path
    scope: Scope | None
    rows: list[RowCheck]
    damage: str | None = None

    @property
    def confirmed(self) -> bool:
        return bool(self.rows) and all(row.complaint is None for row in self.rows)

    def triples_that_are(self, complaint: str) -> list[Counts]:
        named = (row.triple for row in self.rows if row.triple and row.complaint == complaint)
        return list(dict.fromkeys(named))


def check_paths(
    paths: Sequence[Path], budget: int, formulas: Formulas | None = None, progress: Progress = iter
) -> list[ReportCheck]:
    """Raises Unreadable if a path holds no report, or if the only thing found can't be read."""
    reports = find_reports(paths)
    checks = []
    for found in reports:
        try:
            if found.obstacle:
                raise Unreadable(found.obstacle)
            checks.append(_check_report(found.path, budget, formulas, progress))
        except Unreadable as error:
            if len(reports) == 1:
                raise Unreadable(f"{found.path}: {error}") from None
            checks.append(ReportCheck(found.path, scope=None, rows=[], damage=str(error)))
    return checks


def _check_report(
    path: Path, budget: int, formulas: Formulas | None, progress: Progress
) -> ReportCheck:
    scope, rows, _ = open_report(path)
    formula = None
    if scope.threshold not in NAMED:
        if formulas is None:
            advice = "its threshold is a formula, which needs the installed `explorer verify`"
            return ReportCheck(path, scope, rows=[], damage=advice)
        try:
            formula = formulas(scope.threshold)
        except ValueError as error:
            raise Unreadable(str(error)) from None

    has_row = dict.fromkeys(scope.triples(), False)
    checks = []
    for row in progress(rows):
        triple = None
        try:
            triple = _triple_of(row)
            require(triple in has_row, UNASKED)
            require(not has_row[triple], REPEATED)
            has_row[triple] = True
            claim = formula(triple) if formula else scope.threshold
            minimality = check_row(row, scope.n, claim, budget)
        except (NotConfirmed, ValueError) as complaint:
            checks.append(RowCheck(triple, str(complaint)))
        else:
            checks.append(
                RowCheck(
                    triple,
                    complaint=None,
                    verdict=row["verdict"],
                    minimality=minimality,
                    lists_states=_lists_states(row),
                )
            )
    checks += [RowCheck(triple, MISSING) for triple, found in has_row.items() if not found]
    return ReportCheck(path, scope, checks)


def _triple_of(row: Any) -> Counts:
    is_whole = isinstance(row, dict) and all(type(row.get(name)) is int for name in "LVW")
    require(is_whole, "the row is malformed")
    return row["L"], row["V"], row["W"]


def _lists_states(row: Any) -> bool:
    """Whether a confirmed row's certificate holds states, as some released ones do."""
    return row["evidence"] == "proved" and any(w["states"] for w in row["certificate"]["walks"])
