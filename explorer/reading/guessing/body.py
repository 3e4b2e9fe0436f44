"""The rows of data, and what a header may ask of them.

Every answer here is about all the rows, and none about the first alone. So the order of the rows
cannot decide what a column is.
"""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.reading.brackets import Row
from explorer.reading.cells import is_bare_list, is_list, split_cells
from explorer.reading.collection import Collection
from explorer.reading.guessing.names import Names

_OPENING_BRACKET = re.compile(r"[\[(]")


class Body:
    """A row's *width* is its number of cells, less any empty ones at its end.

    Rows are split only when they are asked for, and then once. Most questions end at an early row.
    Splitting a row sets `found.line` to it, so that a refusal would name the right line.
    """

    def __init__(self, rows: list[Row], found: Collection) -> None:
        self.rows = rows
        self.is_all_in_brackets = all(row.bracketed for row in rows)
        self._found = found
        separators = [mark for mark in ",;\t" if any(mark in row.text for row in rows)]
        self._has_several_separators = len(separators) > 1
        # By separator: the cells of the first so many rows, and the widths of all.
        self._cells: dict[str | None, list[list[str]]] = {}
        self._widths: dict[str | None, set[int]] = {}

    def split(self, separator: str | None) -> Iterator[tuple[Row, list[str]]]:
        """Each row with its cells, under a header with this separator."""
        known = self._known_cells(separator)
        for place, row in enumerate(self.rows):
            if place == len(known):
                known.append(self._cells_of(row, separator))
            yield row, known[place]

    def split_for_the_last_time(self, separator: str | None) -> Iterator[tuple[Row, list[str]]]:
        """The same, but no cells are kept, so that a large file needs less memory."""
        known = self._known_cells(separator)
        self._cells = {}
        known.reverse()
        for row in self.rows:
            yield row, known.pop() if known else self._cells_of(row, separator)

    def _known_cells(self, separator: str | None) -> list[list[str]]:
        # A header's separator only chooses among several. Otherwise all headers share the cells.
        return self._cells.setdefault(separator if self._has_several_separators else None, [])

    def _cells_of(self, row: Row, separator: str | None) -> list[str]:
        # A row that cannot be split is refused on its own line.
        self._found.line = row.line
        return split_cells(row.text, separator if self._has_several_separators else None)

    def under(self, names: Names) -> Iterator[tuple[Row, list[str]]]:
        """The rows that these names would head. Those in brackets count if there are no others."""
        for row, cells in self.split(names.separator):
            if cells and (self.is_all_in_brackets or not row.bracketed):
                yield row, cells

    def widths(self, names: Names) -> set[int]:
        if names.separator not in self._widths:
            self._widths[names.separator] = {len(cells) for _, cells in self.under(names)}
        return self._widths[names.separator]

    def matches(self, names: Names) -> bool:
        """Whether some row has just one cell for each name. The first usually has."""
        first = [len(cells) for _, cells in islice(self.under(names), 1)]
        return len(names) in first or len(names) in self.widths(names)

    def fits(self, names: Names) -> bool:
        """Whether some row matches, or may have lost empty cells at its end.

        Between spaces no cell is empty, so names that are separated by spaces must match.
        """
        if self.matches(names):
            return True
        return names.separator is not None and any(n < len(names) for n in self.widths(names))

    def has_a_list(self, separator: str | None = None, place: int | None = None) -> bool:
        """Whether a cell holds a list: at this place, or else at any."""
        if not any(map(may_hold_a_list, self.rows)):
            return False
        asked = slice(None) if place is None else slice(place, place + 1)
        return any(is_list(cell) for _, cells in self.split(separator) for cell in cells[asked])

    def has_a_bare_list(self, names: Names, place: int) -> bool:
        """Whether a cell at this place holds L or more numbers without brackets."""
        cells = (cells[place] for _, cells in self.split(names.separator) if place < len(cells))
        return any(is_bare_list(cell) and len(split_cells(cell)) >= names.L for cell in cells)


def may_hold_a_list(row: Row) -> bool:
    """A quick test, which spares plain rows a look at each cell."""
    return _OPENING_BRACKET.search(row.text) is not None
