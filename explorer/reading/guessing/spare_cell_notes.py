"""Telling the user of a spare cell, which row_names.py defines. Nothing here changes what is read.

The guesses drop empty cells at a line's end. So the lines are cut again, as a stated table's are.
"""

import csv
from collections.abc import Sequence

from explorer.reading import row_names
from explorer.reading.brackets import Row
from explorer.reading.collection import Collection
from explorer.reading.guessing.columns import Role
from explorer.reading.guessing.headers import Header
from explorer.reading.sheet import SPACES, OpenQuote, record_at


class SpareCellNotes:
    def __init__(self, header: Header, rows: Sequence[Row], found: Collection) -> None:
        self.header = header
        self.rows = rows
        self.found = found
        self.separator = header.layout.separator or SPACES

    @classmethod
    def under(
        cls, header: Header | None, rows: Sequence[Row], found: Collection
    ) -> "SpareCellNotes | None":
        """None if the names are shifted, or if one name or a pair of brackets takes a whole row."""
        if not header or not 1 < len(header.names) == len(header.line.names):
            return None
        return None if any(row.bracketed for row in rows) else cls(header, rows, found)

    def _cells(self, line: str) -> list[str]:
        try:
            return record_at([line], 1, self.separator, last=1).cells
        except (OpenQuote, csv.Error):
            return []

    def doubt_them(self) -> None:
        """
        >>> show("id,a0,a1,a2,remark", "0,7,14,16,18,", notes=True)
        (7, 14, 16)
        ...
        note: every row has one cell more than there are names, ...
        """
        line, layout = self.header.line.text, self.header.layout
        names = self._cells(line)
        ends_in_a_height = len(names) - 1 in {*layout.heights, *layout.places(Role.PROFILE)}
        spare_cells = row_names.SpareCells(line, len(names), self.separator, ends_in_a_height)
        for row in self.rows:
            spare_cells.see(row.text, self._cells(row.text))
            if not spare_cells.are_on_every_row:
                return
        if spare_cells.raise_a_doubt:
            advice = f"{row_names.EITHER_OPTION}; either ends the guessing, and may need --columns"
            self.found.doubt(row_names.ON_EVERY_ROW, advice=advice)

    def advise_on_the_refused_row(self) -> None:
        """
        >>> show("a0,a1,a2,remark", "first,14,16,18,")
        refused: line 2: entry 1, 'first', is not a number; ... if the first column has no name, ...
        """
        line = self.header.line.text
        names = len(self._cells(line))
        refused = (row.text for row in self.rows if row.line == self.found.line)
        if any(
            row_names.has_a_spare_cell(row, self._cells(row), names, self.separator, line)
            for row in refused
        ):
            self.found.note(row_names.IF_UNNAMED)
