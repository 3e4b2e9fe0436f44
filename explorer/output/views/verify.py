"""What the checker confirmed, what it did not, and what it never looked at."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from explorer.output import wording
from explorer.output.console import text
from explorer.output.documents import document, triple_record
from explorer.output.escaping import printable
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.reading.reports import ReportCheck

_MOST_COMPLAINTS = 50


def verify_view(checks: Sequence[ReportCheck]) -> Iterator[RenderableType]:
    for check in checks:
        yield text(printable(str(check.path)), "bold")
        if check.damage:
            yield text(f"  not confirmed: {printable(check.damage)}", "red")
            continue
        refused = [row for row in check.rows if row.complaint]
        for row in refused[:_MOST_COMPLAINTS]:
            complaint = printable(row.complaint or "")
            yield text(f"  {row.triple or 'a row'} not confirmed: {complaint}", "red")
        if len(refused) > _MOST_COMPLAINTS:
            yield f"  and {len(refused) - _MOST_COMPLAINTS:,} more; --format csv lists them all"
        counts = wording.verdict_counts(row.verdict for row in check.rows)
        confirmed = (
            f"{len(check.rows) - len(refused):,} of {wording.plural(len(check.rows), 'row')}"
        )
        yield f"  {confirmed} confirmed{': ' if counts else ''}{counts}"
        if len(check.rows) != check.triples_asked:
            yield f"  note: its sweep asked for {wording.plural(check.triples_asked, 'triple')}"
    yield ""
    yield (
        "Checked for each row: claimed against its formula, lower against the witness, upper "
        "against its evidence, the verdict, and each profile's bound and optimum."
    )
    yield "Not checked: minimality (`minimal`), `strategies`, and the Markdown pages."
    if all(check.confirmed for check in checks):
        yield text(
            f"Every claim in {wording.plural(len(checks), 'report')} is confirmed.", "bold green"
        )
    else:
        yield text("Some claims are NOT confirmed.", "bold red")


def verify_json(checks: list[ReportCheck]) -> Iterator[str]:
    return document(
        (
            {
                **triple_record(row.triple),
                "file": check.path.name,
                "confirmed": row.complaint is None,
                "complaint": row.complaint,
            }
            for check in checks
            for row in check.rows
        ),
        confirmed=all(check.confirmed for check in checks),
        damaged=[{"file": c.path.name, "complaint": c.damage} for c in checks if c.damage],
        not_checked=["minimal", "strategies"],
    )


def verify_sheet(checks: Sequence[ReportCheck]) -> Sheet:
    def rows() -> Iterator[list[Cell]]:
        for check in checks:
            if check.damage:
                yield [*triple_cells(None), check.path.name, False, check.damage]
            for row in check.rows:
                yield [
                    *triple_cells(row.triple),
                    check.path.name,
                    row.complaint is None,
                    row.complaint,
                ]

    caption = "Not checked: minimality, and what each strategy reached."
    return Sheet(caption, (*TRIPLE, "file<", "confirmed<", "complaint<"), rows())
