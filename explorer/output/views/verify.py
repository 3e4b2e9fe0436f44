"""What the checker confirmed, what it did not, and what it never looked at."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.padding import Padding

from explorer.checker.reports import MISSING, REPEATED, UNASKED, ReportCheck, RowCheck
from explorer.checker.rows import CONFIRMED
from explorer.checker.summary import NEVER_CHECKED, account, headline, scope_text, summary
from explorer.output.columns import csv_only, left
from explorer.output.console import text
from explorer.output.documents import document
from explorer.output.escaping import printable
from explorer.output.exports import TRIPLE, Cell, Sheet
from explorer.output.prose import wording
from explorer.question import question_of
from explorer.search.records import Record
from explorer.studies.verify import Verified, verified_rows

_STYLES = {"good": "bold green", "bad": "bold red", "heading": "bold", "": ""}
_COVERAGE = {"missing": MISSING, "repeated": REPEATED, "unasked": UNASKED}


def verify_view(checks: Sequence[ReportCheck]) -> Iterator[RenderableType]:
    for line, mood in summary(checks):
        shown = text(line.lstrip(), _STYLES[mood])
        yield Padding.indent(shown, 2) if line.startswith(" ") else shown


def row_view(row: Verified) -> Iterator[RenderableType]:
    name = "A row" if row.L is None else f"The row of ({row.L},{row.V},{row.W})"
    outcome = "is confirmed" if row.confirmed else f"is NOT confirmed: {row.complaint}"
    mood = "good" if row.confirmed else "bad"
    yield text(printable(f"{name} in {row.file} {outcome}."), _STYLES[mood])
    if (question := question_of(row)).threshold is not None:
        claim = wording.claim_name(question.threshold)
        lengths = question.lengths
        yield f"That report tests {claim} over {wording.lengths_text(lengths)}."
    if row.unchecked:
        yield f"The minimality of its {' and '.join(row.unchecked)} is unchecked."


def _sizes(row: RowCheck) -> Sequence[int | None]:
    return row.triple or (None, None, None)


def verify_json(checks: Sequence[ReportCheck]) -> Iterator[str]:
    rows = [(check, row) for check in checks for row in check.rows]
    passed_over = any(set(row.minimality.values()) - {CONFIRMED} for _, row in rows)
    not_checked = ["minimal", "strategies"] if passed_over else ["strategies"]
    if any(row.lists_states for _, row in rows):
        not_checked.append("states")
    return document(
        map(vars, verified_rows(checks)),
        confirmed=all(check.confirmed for check in checks),
        damaged=[
            {"file": c.path.name, "complaint": c.damage, "path": str(c.path)}
            for c in checks
            if c.damage
        ],
        not_checked=not_checked,
        reports=[_report_record(check) for check in checks if check.scope],
    )


def _report_record(check: ReportCheck) -> Record:
    return {
        "file": check.path.name,
        "confirmed": check.confirmed,
        **vars(check.scope),
        **{key: check.triples_that_are(complaint) for key, complaint in _COVERAGE.items()},
        "path": str(check.path),
    }


def verify_sheet(checks: Sequence[ReportCheck]) -> Sheet:
    def rows() -> Iterator[list[Cell]]:
        for check in checks:
            name = check.path.name
            scope = scope_text(check.scope) if check.scope else None
            # A damaged file has no rows, and gets one that holds the complaint.
            listed = check.rows or [RowCheck(None, check.damage)]
            for row in listed:
                outcome = (row.complaint is None, row.complaint, row.minimal)
                unchecked = " and ".join(row.unchecked) or None
                yield [*_sizes(row), name, *outcome, unchecked, scope, str(check.path)]

    columns = (
        left("file"),
        left("confirmed"),
        left("complaint"),
        left("minimal"),
        left("unchecked"),
        *csv_only("scope", "path"),
    )
    notes = [*map(_account_text, checks), NEVER_CHECKED]
    return Sheet(headline(checks)[0], (*TRIPLE, *columns), rows(), notes)


def _account_text(check: ReportCheck) -> str:
    return f"{check.path.name}: {'; '.join(line for line, _ in account(check))}."
