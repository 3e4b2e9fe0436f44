"""A table as CSV, Markdown or LaTeX. Users' text stays text in each."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.output.columns import Columns, as_columns, left
from explorer.output.escaping import latex_text, markdown_text, printable
from explorer.output.folding import GAP, LINE, column_widths, folded
from explorer.output.prose.wording import vector
from explorer.search.results import Failure

# None is a value that is absent or not settled.
Flat = str | float | bool | None
Cell = Flat | Profile

TRIPLE = ("L", "V", "W")
BOUNDS = ("claimed", "lower", "upper", left("verdict"))

_LINES_A_PAGE = 40


@dataclass(frozen=True)
class Sheet:
    caption: str
    columns: Columns
    rows: Iterable[Sequence[Cell]]

    @property
    def names(self) -> list[str]:
        return [column.name for column in as_columns(self.columns)]

    def for_reading(self) -> tuple[list[str], list[bool], Iterator[list[Cell]]]:
        """The names, whether each is flush left, and the rows, without the CSV-only columns."""
        columns = as_columns(self.columns)
        kept = [index for index, column in enumerate(columns) if not column.is_for_csv_only]
        rows = ([row[index] for index in kept] for row in self.rows)
        headings = [columns[index].name.replace("_", " ") for index in kept]
        return headings, [columns[index].is_flush_left for index in kept], rows


def triple_cells(triple: Triple | None) -> list[Cell]:
    return [getattr(triple, name, None) for name in TRIPLE]


def failure_cells(failure: Failure | None) -> list[Cell]:
    return [getattr(failure, key, None) for key in ("profile", "bound", "optimum", "kind")]


def _text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, tuple):
        return vector(cell)
    return "" if cell is None else "∞" if cell == math.inf else printable(str(cell))


def as_csv(sheet: Sheet) -> Iterator[str]:
    for row in chain([sheet.names], sheet.rows):
        line = io.StringIO()
        csv.writer(line, lineterminator="\n").writerow(map(_csv_cell, row))
        yield line.getvalue()


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        text = printable(cell)
        # A spreadsheet would run these as formulas.
        return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
    return "" if cell is None else str(_flat(cell)).lower()


def _flat(cell: Cell) -> Flat:
    return str(list(cell)) if isinstance(cell, tuple) else cell


def as_dicts(sheet: Sheet) -> list[dict[str, Flat]]:
    """The CSV's rows, in which all but profiles keep their types."""
    names = sheet.names
    return [dict(zip(names, map(_flat, row), strict=True)) for row in sheet.rows]


def as_markdown(sheet: Sheet) -> Iterator[str]:
    names, flush_left, rows = sheet.for_reading()
    yield f"| {' | '.join(names)} |\n"
    yield f"| {' | '.join(':--' if left else '--:' for left in flush_left)} |\n"
    for row in rows:
        yield f"| {' | '.join(markdown_text(_text(cell)) for cell in row)} |\n"
    yield f"\n{markdown_text(sheet.caption)}\n"


def as_latex(sheet: Sheet) -> Iterator[str]:
    """booktabs tabulars. A tabular can't break across pages, so a long table becomes several."""
    names, flush_left, rows = sheet.for_reading()
    alignment = "".join("l" if left else "r" for left in flush_left)
    yield "% Needs the booktabs package.\n"
    # A digit is a little over half an em wide.
    yield f"\\begingroup\\footnotesize\\raggedright\\setlength{{\\tabcolsep}}{{{GAP / 4}em}}\n"
    while some := [list(map(_latex_cell, row)) for row in islice(rows, _LINES_A_PAGE)]:
        widths = column_widths(names, some)
        heading = "".join(_latex_lines(names, widths, symbols=names))
        lines = (line for row in some for line in _latex_lines(row, widths))
        while page := "".join(islice(lines, _LINES_A_PAGE)):
            yield f"\\noindent\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{heading}"
            yield f"\\midrule\n{page}\\bottomrule\n\\end{{tabular}}\\par\\smallskip\n"
    *lines_before, last = map(latex_text, folded(sheet.caption, LINE))
    caption = "".join(line + r"\allowbreak{}" * (line[-1] != " ") for line in lines_before) + last
    yield f"\\noindent {caption}\\par\n\\endgroup\n"


def _latex_cell(cell: Cell) -> str:
    return f"−{-cell}" if isinstance(cell, int) and cell < 0 else _text(cell)


def _latex_lines(
    row: Sequence[str], widths: Sequence[float], symbols: Sequence[str] = ()
) -> Iterator[str]:
    """A cell that is too wide goes on in the lines below. A symbol of one letter is in italics."""
    for line in zip_longest(*map(folded, row, widths), fillvalue=""):
        cells = (f"${c}$" if len(c) == 1 and c in symbols else latex_text(c.strip()) for c in line)
        yield " & ".join(cells) + " \\\\\n"


EXPORTS = {"csv": as_csv, "markdown": as_markdown, "latex": as_latex}
