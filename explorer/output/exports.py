"""A table as CSV, Markdown or LaTeX. Users' text stays text in each."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.output.columns import Column, Columns, as_columns, left
from explorer.output.escaping import (
    markdown_text,
    on_one_line,
    printable,
    without_controls,
)
from explorer.output.prose.wording import vector
from explorer.search.results import Failure

# None is a value that is absent or not settled.
Flat = str | float | bool | None
Cell = Flat | Profile

TRIPLE = ("L", "V", "W")
BOUNDS = ("claimed", "lower", "upper", left("verdict"))

_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")
# The ,= of a,=1+1: a formula, if the text were cut at one of the usual separators.
_FORMULA_INSIDE = re.compile(r"[,;\t]\s*[-=+@]")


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

    def for_reading(self) -> tuple[list[Column], Iterator[list[Cell]]]:
        """The columns and the rows, without what is for CSV only."""
        columns = as_columns(self.columns)
        shown = [not column.is_for_csv_only for column in columns]
        return list(compress(columns, shown)), (list(compress(row, shown)) for row in self.rows)


def triple_cells(triple: Triple | None) -> list[Cell]:
    return [getattr(triple, name, None) for name in TRIPLE]


def failure_cells(failure: Failure | None) -> list[Cell]:
    return [getattr(failure, key, None) for key in ("profile", "bound", "optimum", "kind")]


def cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, tuple):
        return vector(cell)
    return "" if cell is None else "∞" if cell == math.inf else on_one_line(str(cell))


def as_csv(sheet: Sheet, separator: str = ",") -> Iterator[str]:
    writers = [_users_cell if c.is_the_users else _csv_cell for c in as_columns(sheet.columns)]
    for row in chain([sheet.names], sheet.rows):
        line = io.StringIO()
        cells = [write(cell) for write, cell in zip(writers, row, strict=True)]
        is_fragile = separator != "," and _may_be_cut_wrongly(cells, separator)
        csv.writer(
            line,
            delimiter=separator,
            quoting=csv.QUOTE_ALL if is_fragile else csv.QUOTE_MINIMAL,
            lineterminator="\n",
        ).writerow(cells)
        yield line.getvalue()


def _may_be_cut_wrongly(cells: Sequence[str], separator: str) -> bool:
    """Without quotes. A reader may cut at commas as well, or take two spaces for one."""
    return any(map(_FORMULA_INSIDE.search, cells)) or (separator == " " and "" in cells)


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
    columns, rows = sheet.for_reading()
    if columns:
        headings = (markdown_text(on_one_line(column.title)) for column in columns)
        yield f"| {' | '.join(headings)} |\n"
        yield f"| {' | '.join(':--' if column.is_flush_left else '--:' for column in columns)} |\n"
    for row in rows:
        yield f"| {' | '.join(markdown_text(cell_text(cell)) for cell in row)} |\n"
    for paragraph in (sheet.caption, *sheet.notes):
        yield f"\n{markdown_text(paragraph)}\n"
