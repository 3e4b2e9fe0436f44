"""The rows of data, and what a header may ask of them.

Every question here is about all the rows, and none about the first. So the order of the rows cannot
decide what a column is.
"""

import re
from collections.abc import Iterator

from explorer.reading.brackets import Row
from explorer.reading.cells import is_list, split_cells
from explorer.reading.collection import Collection
from explorer.reading.names import Names

_OPENING_BRACKET = re.compile(r"[\[(]")


class Body:
    """A row's *width* is its number of cells, less any empty ones at its end."""

    def __init__(self, rows: list[Row], found: Collection) -> None:
        self.rows = rows
        self.is_all_in_brackets = all(row.bracketed for row in rows)
        self._found = found
        self._separators = {mark for mark in ",;\t" if any(mark in row.text for row in rows)}
        self._cells: dict[str | None, list[list[str]]] = {}
        self._widths: dict[str | None, set[int]] = {}

    def cells(self, separator: str | None) -> list[list[str]]:
        """Each row's cells, under a header with this separator."""
        # A header's separator only chooses among several, so most files are split just once.
        if len(self._separators) < 2:
            separator = None
        if separator not in self._cells:
            self._cells[separator] = list(self._split(separator))
        return self._cells[separator]

    def _split(self, separator: str | None) -> Iterator[list[str]]:
        for row in self.rows:
            # A row that cannot be split is refused on its own line.
            self._found.line = row.line
            yield split_cells(row.text, separator)

    def under(self, names: Names) -> Iterator[tuple[Row, list[str]]]:
        """The rows that these names would head. Those in brackets count if there are no others."""
        for row, cells in zip(self.rows, self.cells(names.separator), strict=True):
            if cells and (self.is_all_in_brackets or not row.bracketed):
                yield row, cells

    def widths(self, names: Names) -> set[int]:
        if names.separator not in self._widths:
            self._widths[names.separator] = {len(cells) for _, cells in self.under(names)}
        return self._widths[names.separator]

    def matches(self, names: Names) -> bool:
        """Whether some row has just one cell for each name."""
        return len(names) in self.widths(names)

    def fits(self, names: Names) -> bool:
        """Whether some row matches, or may have lost empty cells at its end.

        Between spaces no cell is empty, so names that are parted by spaces must match.
        """
        has_a_shorter_row = any(width < len(names) for width in self.widths(names))
        return self.matches(names) or (names.separator is not None and has_a_shorter_row)

    def has_a_list(self, separator: str | None = None, place: int | None = None) -> bool:
        """Whether a cell holds a list: at this place, or else at any."""
        for row, cells in zip(self.rows, self.cells(separator), strict=True):
            if may_hold_a_list(row):
                asked = cells if place is None else cells[place : place + 1]
                if any(map(is_list, asked)):
                    return True
        return False


def may_hold_a_list(row: Row) -> bool:
    """A quick test, which spares plain rows a look at each cell."""
    return _OPENING_BRACKET.search(row.text) is not None
