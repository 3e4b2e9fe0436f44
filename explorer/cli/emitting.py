"""Writing an answer to stdout, in the format asked for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from explorer.answers.lists import Forms
from explorer.output import console
from explorer.output.brief import LONG
from explorer.output.exports import Cell, Sheet, as_csv, as_markdown
from explorer.output.latex import as_latex

_MOST_NAMED = 10


def emit(
    format: str,
    forms: Forms,
    *,
    brief: bool = False,
    csv_encoding: str = "utf-8",
    csv_separator: str = ",",
) -> None:
    """Only the form that is asked for is worked out."""
    if format == "table":
        console.show(forms.view)
    elif format == "json":
        console.write(forms.json)
    elif format == "csv":
        console.write(as_csv(forms.sheet, csv_separator), csv_encoding)
    else:
        page = _Page(format)
        console.write(page.of((forms.brief if brief else forms.tables) or [forms.sheet]))
        if forms.brief and not brief and page.rows > LONG:
            console.note(f"That is {page.rows:,} rows. --brief gives the table for a report.")
        if lost := list(page.by_number):
            some = " ".join(lost[:_MOST_NAMED]) + " …" * (len(lost) > _MOST_NAMED)
            console.note(
                "In LaTeX we print each of these characters by its number, "
                f"as [U+{ord(lost[0]):04X}]: {some}"
            )


class _Page:
    """One table below another, in "markdown" or "latex". It keeps count of what it writes."""

    def __init__(self, format: str) -> None:
        self.format = format
        self.rows = 0
        self.by_number: dict[str, None] = {}

    def of(self, sheets: Iterable[Sheet]) -> Iterator[str]:
        for index, sheet in enumerate(sheets):
            if index:
                yield "\n"
            counted = replace(sheet, rows=self._counted(sheet.rows))
            if self.format == "latex":
                yield from as_latex(counted, self.by_number)
            else:
                yield from as_markdown(counted)

    def _counted(self, rows: Iterable[Sequence[Cell]]) -> Iterator[Sequence[Cell]]:
        for row in rows:
            self.rows += 1
            yield row
