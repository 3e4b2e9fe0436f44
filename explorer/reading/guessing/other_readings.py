"""Ending a note on a doubt with the options that give the other reading.

The options are tried before they are offered: the stated reader must give the promised heights on
the file's *head*, which is all of a small file.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, takewhile
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.brackets import Row
from explorer.reading.cells import is_bare_list, is_list, is_number, parse_entries, split_cells
from explorer.reading.collection import Collection
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.selection import Selection, as_ranges
from explorer.reading.sheet import cells_at
from explorer.reading.stated import read_stated
from explorer.reading.statement import Statement
from explorer.reading.text import Text

_HEAD = 100_000
_LONGEST_OPTION = 200
# A name that any shell passes on as it is, and that --columns takes for a name.
_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]{0,19}")


class Other(NamedTuple):
    """A reading that has the heights at `places`, and in every column from the place `rest` on.

    Its `rows` are those of the guess, unless they are given.
    """

    places: Sequence[int] = ()
    rest: int | None = None
    rows: Sequence[Row] | None = None


class OtherReadings:
    """`rows` and `layout` are the guess's. `header` is the line of the names, or 0."""

    def __init__(
        self, text: str, rows: Sequence[Row], layout: Layout, header: int, found: Collection
    ) -> None:
        self._head = text if len(text) <= _HEAD else text[:_HEAD].rpartition("\n")[0]
        self._rows = rows
        self._layout = layout
        self._header = header
        self._found = found

    def offer(self, remark: str, to: str, other: Other, or_else: str, line: int = 0) -> None:
        """Note "`remark`; to `to`, use --columns …". Where no options will do, `or_else` advises.

        There is no doubt, and so no advice, if the other reading would be refused.

        >>> show("left,middle,right,total", "14,16,18,48", notes=True)
        (14, 16, 18, 48)
        ...
        note: read 'left', 'middle', 'right', 'total' as heights; to leave out 'total', use
            --columns left..right
        >>> show("left,middle,total", "14,16,30", notes=True)
        (14, 16, 30)
        ...
        note: read 'left', 'middle', 'total' as heights
        """
        rows = self._in_the_head(self._rows if other.rows is None else other.rows)
        promised = self._heights(rows, other)
        if promised is None:
            self._found.note(remark, line)
            return
        if options := self._options_that_give(promised, other, rows):
            self._found.doubt(remark, line, advice=f"to {to}, use {options}")
        else:
            self._found.doubt(f"{remark}; to {to}, {or_else}", line)

    def without_line(self, line: int) -> Other:
        """The reading that has the guess's columns, and starts below this line."""
        rows = [row for row in self._rows if row.line > line]
        if self._layout.marks_columns:
            return Other(self._layout.heights, rows=rows)
        return Other(rest=0, rows=rows)

    def holds_numbers(self, place: int) -> bool:
        """Whether this column could hold heights, for all that the head shows."""
        cells = [cells[place] for cells in self._cells if place < len(cells) and cells[place]]
        return bool(cells) and all(map(is_number, cells))

    @cached_property
    def _cells(self) -> list[list[str]]:
        return list(self._cells_of(self._in_the_head(self._rows)))

    @cached_property
    def _last_line(self) -> int:
        return self._head.count("\n") + 1 if self._head else 0

    def _in_the_head(self, rows: Sequence[Row]) -> Sequence[Row]:
        """The first row counts, however long it is."""
        return list(takewhile(lambda row: row.line <= self._last_line, rows)) or rows[:1]

    def _cells_of(self, rows: Iterable[Row]) -> Iterator[list[str]]:
        """Those of the rows of our triple."""
        sizes = self._layout.places(Role.SIZE)
        ours = [str(size) for size in self._found.sizes]
        for row in rows:
            cells = split_cells(row.text, self._layout.separator)
            if cells and (not sizes or _numbers_in(cells_at(cells, sizes)) == ours):
                yield cells

    def _heights(self, rows: Sequence[Row], other: Other) -> list[int] | None:
        """All the heights of the other reading, one profile after another. None if it has none."""
        profiles = []
        for cells in self._cells_of(rows):
            chosen = cells_at(cells, other.places)
            chosen += [] if other.rest is None else cells[other.rest :]
            while chosen and not chosen[-1]:
                chosen.pop()
            if len(chosen) == 1 and (is_list(chosen[0]) or is_bare_list(chosen[0])):
                chosen = split_cells(chosen[0].strip("[]()"))
            try:
                profiles.append(parse_entries(chosen))
            except InputError:
                return None
        heights = list(chain.from_iterable(profiles))
        lengths = set(map(len, profiles))
        shortest = len(heights) if lengths == {1} else min(lengths, default=0)
        return heights if shortest >= self._found.triple.L else None

    def _options_that_give(
        self, promised: list[int], other: Other, rows: Sequence[Row]
    ) -> str | None:
        """The plainest that do: names before positions, and no --skip if none is needed."""
        if any(row.bracketed for row in rows):
            return None
        if other.rest is not None and len(promised) == len(rows) and not other.places:
            # One number a row is a single column, to be read downwards.
            other = Other([other.rest])
        by_name, by_position = _as_columns(other, self._layout.names), _as_columns(other, ())
        above = rows[0].line - 1
        if rows[0].line > self._last_line:
            # Nothing can be tried, so the options that leave the least open are given.
            return _written(by_position, above) if len(by_position) <= _LONGEST_OPTION else None
        for skip in dict.fromkeys([0, max(self._header - 1, 0), above]):
            for columns in dict.fromkeys([by_name, by_position]):
                if len(columns) <= _LONGEST_OPTION and self._read(columns, skip) == promised:
                    return _written(columns, skip)
        return None

    def _read(self, columns: str, skip: int) -> list[int] | None:
        sizes = dict(zip("LVW", self._found.sizes, strict=True))
        statement = Statement(sizes, Selection.parse("--columns", columns), skip=skip)
        try:
            cases = read_stated(statement, Text(self._head, "")).cases
        except InputError:
            return None
        return [height for case in cases for height in case.profile]


def _numbers_in(cells: list[str]) -> list[str]:
    try:
        return list(map(str, parse_entries(cells)))
    except InputError:
        return []


def _written(columns: str, skip: int) -> str:
    return f"--skip {skip} --columns {columns}" if skip else f"--columns {columns}"


def _as_columns(other: Other, names: Sequence[str]) -> str:
    """
    >>> _as_columns(Other([0, 2, 3, 4]), ["left", "K", "c1", "c2", "c 3"])
    'left,c1..5'
    >>> _as_columns(Other([1, 2], rest=3), [])
    '2..'
    """

    def end(place: int) -> str:
        name = names[place] if place < len(names) else ""
        return name if _PLAIN_NAME.fullmatch(name) else str(place + 1)

    return as_ranges(other.places, end, other.rest)
