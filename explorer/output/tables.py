"""Tables for the terminal. If one is too wide, its profiles are folded, and never its numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.table import Table
from rich.text import Text

from explorer.output.columns import Column, Columns, as_columns
from explorer.output.console import Entries, labelled, text

# Longer tables are cut to this, unless --details is given.
MOST_ROWS = 15

_GAP = 2
# Any narrower, and a profile would get a line for every number or two.
_NARROWEST_FOLD = 16

Row = Sequence[Text | Entries]


def table(headings: Columns, rows: Iterable[Iterable[object]]) -> RenderableType:
    """The widest column of `Entries` folds into the room that the others leave.

    Where they leave too little it is listed below the table, under each row's first cell. Then
    the next widest has its turn.
    """
    return _Table(as_columns(headings), [[_cell(value) for value in row] for row in rows])


def left_out(count: int) -> str:
    """The opening of the line under a table of `count` rows that was cut to MOST_ROWS."""
    return f"{count - MOST_ROWS:,} more are not shown. " if count > MOST_ROWS else ""


def _cell(value: object) -> Text | Entries:
    return value if isinstance(value, Text | Entries) else text("" if value is None else value)


@dataclass
class _Table:
    headings: Sequence[Column]
    rows: Sequence[Row]

    def __rich_console__(self, _console: Console, options: ConsoleOptions) -> RenderResult:
        widths = [max(map(cell_len, column.name.split("\n"))) for column in self.headings]
        foldable = set()
        for row in self.rows:
            for index, cell in enumerate(row):
                widths[index] = max(widths[index], cell_len(cell.plain))
                if isinstance(cell, Entries):
                    foldable.add(index)
        excess = sum(widths) + _GAP * (len(widths) - 1) - options.max_width
        if excess <= 0 or not foldable:
            yield _grid(self.headings, self.rows)
            return
        folded = max(foldable, key=widths.__getitem__)
        if (room := widths[folded] - excess) >= _NARROWEST_FOLD:
            grid = _grid(self.headings, self.rows)
            grid.columns[folded].max_width = room
            yield grid
            return
        others = [*self.headings[:folded], *self.headings[folded + 1 :]]
        yield _Table(others, [[*row[:folded], *row[folded + 1 :]] for row in self.rows])
        yield text(f"\nThe {self.headings[folded].name} of each row:")
        yield labelled((row[0].plain, row[folded].plain) for row in self.rows)


def _grid(headings: Sequence[Column], rows: Iterable[Row]) -> Table:
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading in headings:
        grid.add_column(
            text(heading.name),
            justify="left" if heading.is_flush_left else "right",
            overflow="fold",
        )
    for row in rows:
        grid.add_row(*row)
    return grid
