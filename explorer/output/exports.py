"""A table as CSV, Markdown or LaTeX. Users' text stays text in each."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, islice, zip_longest
from string import ascii_letters

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.output.columns import Columns, as_columns, left
from explorer.output.escaping import (
    latex_text,
    markdown_text,
    on_one_line,
    printable,
    without_controls,
)
from explorer.output.folding import GAP, LINE, column_widths, folded
from explorer.output.prose.wording import vector
from explorer.search.results import Failure

# None is a value that is absent or not settled.
Flat = str | float | bool | None
Cell = Flat | Profile

TRIPLE = ("L", "V", "W")
BOUNDS = ("claimed", "lower", "upper", left("verdict"))

_LINES_A_PAGE = 40
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Sheet:
    """The `notes` follow the caption, each as a paragraph. CSV has neither."""

    caption: str
    columns: Columns
    rows: Iterable[Sequence[Cell]]
    notes: Iterable[str] = ()

    @property
    def names(self) -> list[str]:
        return [column.name for column in as_columns(self.columns)]

    def for_reading(self) -> tuple[list[str], list[bool], Iterator[list[Cell]]]:
        """The headings, whether each is flush left, and the rows, without the CSV-only columns."""
        columns = as_columns(self.columns)
        kept = [index for index, column in enumerate(columns) if not column.is_for_csv_only]
        rows = ([row[index] for index in kept] for row in self.rows)
        headings = [on_one_line(columns[index].title) for index in kept]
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
    return "" if cell is None else "∞" if cell == math.inf else on_one_line(str(cell))


def as_csv(sheet: Sheet) -> Iterator[str]:
    writers = [_users_cell if c.is_the_users else _csv_cell for c in as_columns(sheet.columns)]
    for row in chain([sheet.names], sheet.rows):
        line = io.StringIO()
        cells = (write(cell) for write, cell in zip(writers, row, strict=True))
        csv.writer(line, lineterminator="\n").writerow(cells)
        yield line.getvalue()


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return _as_no_formula(printable(cell))
    return "" if cell is None else str(_flat(cell)).lower()


def _users_cell(cell: Cell) -> str:
    """It goes back into the user's sheet, so it changes as little as is safe."""
    text = without_controls(str(cell))
    return text if _NEGATIVE_NUMBER.fullmatch(text) else _as_no_formula(text)


def _as_no_formula(text: str) -> str:
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _flat(cell: Cell) -> Flat:
    return str(list(cell)) if isinstance(cell, tuple) else cell


def as_dicts(sheet: Sheet) -> list[dict[str, Flat]]:
    """The CSV's rows, in which all but profiles keep their types."""
    names = sheet.names
    return [dict(zip(names, map(_flat, row), strict=True)) for row in sheet.rows]


def as_markdown(sheet: Sheet) -> Iterator[str]:
    names, flush_left, rows = sheet.for_reading()
    yield f"| {' | '.join(map(markdown_text, names))} |\n"
    yield f"| {' | '.join(':--' if left else '--:' for left in flush_left)} |\n"
    for row in rows:
        yield f"| {' | '.join(markdown_text(_text(cell)) for cell in row)} |\n"
    for paragraph in (sheet.caption, *sheet.notes):
        yield f"\n{markdown_text(paragraph)}\n"


def as_latex(sheet: Sheet) -> Iterator[str]:
    """booktabs tabulars. A tabular can't break across pages, so a long table becomes several."""
    names, flush_left, rows = sheet.for_reading()
    yield "% Needs the booktabs package.\n"
    # A digit is a little over half an em wide.
    yield f"\\begingroup\\footnotesize\\raggedright\\setlength{{\\tabcolsep}}{{{GAP / 4}em}}\n"
    is_a_sequel = False
    while some := [list(map(_latex_cell, row)) for row in islice(rows, _LINES_A_PAGE)]:
        # After the first page, a column with nothing in it leaves its room to the others.
        used = [any(column) or not is_a_sequel for column in zip(*some, strict=True)]
        headings, *cells = (list(compress(row, used)) for row in (names, *some))
        yield from _tabulars(headings, list(compress(flush_left, used)), cells)
        is_a_sequel = True
    for paragraph in (sheet.caption, *sheet.notes):
        *before, last = map(latex_text, folded(paragraph, LINE))
        breakable = "".join(line + r"\allowbreak{}" * (line[-1] != " ") for line in before)
        yield f"\\noindent {breakable}{last}\\par\\smallskip\n"
    yield "\\endgroup\n"


def _tabulars(names: list[str], flush_left: list[bool], rows: list[list[str]]) -> Iterator[str]:
    alignment = "".join("l" if left else "r" for left in flush_left)
    letters = [name for name in names if len(name) == 1 and name in ascii_letters]
    widths = column_widths(names, rows)
    heading = "".join(_latex_lines(names, widths, symbols=letters))
    for page in _pages(list(_latex_lines(row, widths)) for row in rows):
        yield f"\\noindent\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{heading}"
        yield f"\\midrule\n{page}\\bottomrule\n\\end{{tabular}}\\par\\smallskip\n"


def _pages(rows: Iterable[list[str]]) -> Iterator[str]:
    """Each row comes as its lines, and is cut only if it is longer than a page."""
    page: list[str] = []
    for lines in rows:
        for start in range(0, len(lines), _LINES_A_PAGE):
            part = lines[start : start + _LINES_A_PAGE]
            if len(page) + len(part) > _LINES_A_PAGE:
                yield "".join(page)
                page = []
            page += part
    yield "".join(page)


def _latex_cell(cell: Cell) -> str:
    return f"−{-cell}" if isinstance(cell, int) and cell < 0 else _text(cell)


def _latex_lines(
    row: Sequence[str], widths: Sequence[float], symbols: Sequence[str] = ()
) -> Iterator[str]:
    """A cell that is too wide goes on in the lines below. The `symbols` are in italics."""
    for line in zip_longest(*map(folded, row, widths), fillvalue=""):
        cells = (f"${c}$" if c in symbols else latex_text(c.strip()) for c in line)
        yield " & ".join(cells) + " \\\\\n"


def as_page(format: str, sheets: Iterable[Sheet]) -> Iterator[str]:
    """One table below another, in "markdown" or "latex"."""
    write, gap = (as_latex, "\\bigskip\n") if format == "latex" else (as_markdown, "\n")
    for index, sheet in enumerate(sheets):
        if index:
            yield gap
        yield from write(sheet)
