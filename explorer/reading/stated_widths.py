"""The rows of a stated table that are wider or narrower than its names.

In such a row a cell may stand under the wrong name, so it is refused or raises a doubt. Only under
--row-names or --no-row-names is a row changed here: it gets back the empty cells that spaces hid.
row_names.py defines *spare cell* and *shift*.
"""

from collections.abc import Container, Iterator, Sequence

from explorer.reading import comments, row_names, sheet
from explorer.reading.notes import Notes
from explorer.reading.start import Start
from explorer.reading.stated_heights import BadRow
from explorer.reading.statement import Statement


class Widths:
    """`heights` are the places of the heights in a row that is as wide as the names.

    Take a short row `with_its_empty_cells`, show `spare_cells` each row, and `mind` each that is
    read. Then `doubt_the_first_column`.
    """

    def __init__(
        self,
        statement: Statement,
        lines: Sequence[str],
        start: Start,
        heights: Container[int],
        notes: Notes,
    ) -> None:
        self._statement = statement
        self._lines = lines
        self._start = start
        self._notes = notes
        self._names = len(start.names.written)
        self._header = lines[start.header.start - 1] if start.header else ""
        self._least = self._least_beside(heights)
        self._first_row_past_the_names = 0
        self.spare_cells = row_names.SpareCells(
            header=self._header,
            names=self._names,
            separator=start.separator,
            ends_in_a_height=self._names - 1 in heights and not self._ends_beside_a0_and_so_on(),
        )

    def _ends_beside_a0_and_so_on(self) -> bool:
        """As a0,a1,a2,remark does. A position or an open range may take that for a height."""
        counted, last = self._start.names.a0_and_so_on(), self._start.names.written[-1]
        is_chosen_by_name = not self._statement.columns or last in self._statement.columns.names
        return bool(counted) and last not in counted and not is_chosen_by_name

    def _least_beside(self, heights: Container[int]) -> int:
        """A short profile may end its row early, but no other column that has a name may go."""
        if self._start.separator == sheet.SPACES and self._statement.goes_by_names:
            # An empty cell leaves no trace, so any of them may be the one that is missing.
            return self._names
        written = self._start.names.written
        others = (at for at, name in enumerate(written) if name and at not in heights)
        return 1 + max(others, default=-1)

    def with_its_empty_cells(self, last_line: int, cells: list[str]) -> list[str]:
        """Only once the user has settled the first column is a row's true width known."""
        if self._statement.has_row_names is None:
            return cells
        row, separator = self._lines[last_line - 1], self._start.separator
        return row_names.with_its_empty_cells(row, cells, self._names, separator, self._header)

    def mind(self, line: int, cells: list[str]) -> None:
        if len(cells) < self._least:
            names = f"line {self._start.header.start} has names"
            self._notes.doubt(f"it has fewer cells than {names}, and may be cut short", line)
        elif self._first_row_past_the_names or not self._statement.goes_by_names:
            return
        elif any(past := cells[self._names :]):
            self._mind_cells_past_the_names(line, list(filter(None, past)))

    def _mind_cells_past_the_names(self, line: int, cells: list[str]) -> None:
        if self._statement.columns and self._statement.columns.is_open:
            if sheet.enough_hold_numbers(cells, 1):
                self._first_row_past_the_names = line
        elif not comments.has_a_mark(cells[0]):
            raise BadRow(
                line,
                f"it has {self._names + len(cells):,} cells, and line {self._start.header.start} "
                f"has names for only {self._names:,}; name every column, and put quotes around a "
                "cell that has the separator in it, or choose by position",
            )

    def doubt_the_first_column(self) -> None:
        """Whether it has a name."""
        if self._statement.has_row_names is None:
            if self.spare_cells.raise_a_doubt:
                self._notes.doubt(row_names.ON_EVERY_ROW, advice=row_names.EITHER_OPTION)
            elif line := self._first_row_past_the_names:
                self._notes.doubt(
                    f"it has more cells than line {self._start.header.start} has names, and they "
                    "were read as heights, as in any such row below",
                    line,
                    advice=row_names.EITHER_OPTION,
                )
        elif self._start.is_shifted:
            rows = sheet.records(self._lines, self._start.first_row, self._start.separator)
            whole = (self.with_its_empty_cells(row.last_line, row.cells) for row in rows)
            if all(len(cells) < self._names for cells in whole):
                self._notes.doubt(
                    "the names were shifted right, though no row has more cells than names",
                    advice="if the first column has a name, give --no-row-names",
                )

    def advice_on_a_refusal(self, line: int) -> Iterator[str]:
        """What was refused in the row at this line may only stand under the wrong name."""
        if not self._names or line > len(self._lines):
            return
        separator = self._start.separator
        if separator == sheet.NO_SEPARATOR:
            separator = row_names.separator_after_the_name(self._lines[line - 1])
        _, last_line, cells = next(sheet.records(self._lines, line, separator), (line, line, []))
        if self._start.is_shifted:
            # A row that fills the last column bears the shift out.
            if not any(cells[self._names - 1 :]):
                yield "the names were shifted right by one column, which --no-row-names undoes"
        elif self._statement.has_row_names is None and row_names.has_a_spare_cell(
            self._lines[last_line - 1], cells, self._names, separator, self._header
        ):
            yield row_names.IF_UNNAMED
