"""Telling the user of lost lines, and of comments in rows. Nothing here changes what is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter

from explorer.reading.brackets import Row
from explorer.reading.cells import is_bare_list, is_list, is_number, split_cells
from explorer.reading.collection import Collection
from explorer.reading.comments import may_be_commented_out
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.column_notes import NAME_THE_HEIGHTS, is_known
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.guessing.lines import LineAbove
from explorer.reading.guessing.names import Names
from explorer.reading.guessing.other_readings import Other, OtherReadings
from explorer.reading.notes import PAST_A_COMMENT, STARTS_AS_A_COMMENT, named
from explorer.reading.sheet import cells_at, has_numbers_past

_MOST_QUOTED = 3
_MARK = re.compile(r'\s*("?)(?:#+|%+|//)\s*')
_NUMBERS_BEHIND_A_MARK = re.compile(r"#[^\s,;#]+[,;\t ]+[0-9]")
_DOTS = re.compile(r"\.\.+|…|⋯|\\[lc]?dots")


@dataclass(frozen=True)
class LineNotes:
    """`header` is the number of the line that gave the `layout`, or 0."""

    text: str
    header: int
    layout: Layout
    body: Body
    other_readings: OtherReadings
    found: Collection

    def on_lost_rows(self, lost: dict[int, Row]) -> None:
        """A # may be part of a label, and a row with many words may pass for a header.

        >>> show("id,a0,a1,a2", "#1,17,16,13", "2,14,16,18", notes=True)
        (14, 16, 18)
        ...
        note: line 2: not read, though it looks like a row; to read it too, use --columns a0..a2

        Where the rows have no labels, it can only be a comment.

        >>> show("# 17,16,13", "14,16,18", notes=True)
        (14, 16, 18)
        note: line 1: not read, as it is a comment
        """
        if not lost:
            return
        if not self.layout.marks_columns:
            for line in sorted(lost):
                self.found.note("not read, as it is a comment", line)
            return
        rows = [*(row for row in self.body.rows if row.line not in lost), *lost.values()]
        count = len(self.layout.names)
        is_wider = count - 1 not in self._left_out and any(
            len(self._cells(row.text)) > count for row in rows
        )
        other = Other(
            self.layout.places(Role.PROFILE) or self.layout.heights,
            rest=count if is_wider and not self.layout.has(Role.PROFILE) else None,
            rows=sorted(rows, key=attrgetter("line")),
        )
        more = f" and {len(lost) - 1:,} more" if len(lost) > 1 else ""
        self.other_readings.offer(
            f"line {min(lost)}{more}: not read, though it looks like a row",
            f"read {'them' if more else 'it'} too",
            other,
            or_else="write it as the other rows are, with no # or %",
        )

    def on_comments_in_rows(self) -> None:
        """The doubts that a stated table gets for them.

        >>> show("id,a0,a1,a2,a3", "% old,15,15,15", "q,14,16,18 # check,20", notes=True)
        (15, 15, 15)
        (14, 16, 18)
        ...
        note: line 2: read as a row, though it starts as a comment does
        note: line 3: a # ends the profile, but numbers follow in columns of heights; ...
        """
        if not any(mark in self.text for mark in ("#", "%", "//")):
            return
        lines, heights = self.text.split("\n"), self.layout.heights
        for row in self.body.rows:
            if may_be_commented_out(row.text):
                self.found.doubt(STARTS_AS_A_COMMENT, row.line)
            line = lines[row.line - 1]
            if not heights or "#" not in line or row.bracketed:
                continue
            if has_numbers_past(len(self._cells(row.text)), self._cells(line), heights):
                self.found.doubt(PAST_A_COMMENT, row.line)

    def lost_rows(self, skipped: Sequence[Row]) -> dict[int, Row]:
        """The lines that look like rows and are not read, by number, each without its mark."""
        suspects = {row.line: row.text for row in skipped}
        if "#" in self.text:
            read = {row.line for row in self.body.rows}
            for number, line in enumerate(self.text.split("\n"), start=1):
                if "#" in line and number > self.header and number not in read:
                    suspects[number] = line
        suspects.pop(self.header, None)
        lost = {}
        for number, line in suspects.items():
            mark = _MARK.match(line)
            bare = mark[1] + line[mark.end() :] if mark else line
            if (mark or self.layout.marks_columns) and self._looks_like_a_row(bare):
                lost[number] = Row(number, bare, bracketed=False)
        return lost

    def _cells(self, line: str) -> list[str]:
        return split_cells(line, self.layout.separator)

    def _looks_like_a_row(self, line: str) -> bool:
        """Whether it has numbers, and nothing else, where the rows have their heights."""
        if not re.search("[0-9]", line):
            return False
        cells = self._cells(line.strip("[]() "))
        if lists := self.layout.places(Role.PROFILE):
            return any(is_list(c) or is_bare_list(c) for c in cells_at(self._cells(line), lists))
        if self._has_lists:
            return any(map(is_list, self._cells(line)))
        heights = self._heights_among(cells)
        is_long = len(heights) == 1 if self._is_a_column else len(heights) >= self.found.triple.L
        return is_long and all(map(is_number, heights))

    def _heights_among(self, cells: list[str]) -> list[str]:
        # Between spaces, a remark in the last column may take several cells.
        count = len(self.layout.names)
        cells = cells[:count] if count - 1 in self._left_out else cells
        return [cell for place, cell in enumerate(cells) if cell and place not in self._left_out]

    @cached_property
    def _left_out(self) -> set[int]:
        return set(self.layout.beside_the_heights)

    @cached_property
    def _has_lists(self) -> bool:
        return self.body.has_a_list(self.layout.separator)

    @cached_property
    def _is_a_column(self) -> bool:
        return len(self._heights_among(self._cells(self.body.rows[-1].text[:1000]))) == 1

    def on_names_that_were_taken_for_prose(self, lines: Sequence[LineAbove]) -> None:
        """The lowest line may list the columns in a sentence, with a seed or a length among them.

        >>> show("# n a1 a2 ... an", "3 14 16 18", notes=True)
        (3, 14, 16, 18)
        note: line 1 may name the columns, but all were read as heights; to leave out 'n', use
            --columns 2..
        """
        if self.header or not lines:
            return
        line = lines[-1]
        written = split_cells(line.text.rpartition(":")[2])
        names = [name for name in written if not _DOTS.fullmatch(name)]
        family = Names(names, line.names.separator, L=2).family.places
        if not family:
            return
        outside = [place for place in range(len(names)) if place not in family]
        is_whole = names == written and self.body.matches(Names(names, line.names.separator, L=2))
        if not is_whole:
            # Only the columns before the family can be told.
            outside = [place for place in outside if place < min(family)]
        are_known = (is_known(names[place]) for place in outside)
        if outside and (all(are_known) or (is_whole and ":" in line.text)):
            self.other_readings.offer(
                f"line {line.number} may name the columns, but all were read as heights",
                f"leave out {named(names, outside)}",
                Other(sorted(family)) if is_whole else Other(rest=len(outside)),
                or_else=NAME_THE_HEIGHTS,
            )


def note_the_skipped(lines: Sequence[int], text: str, found: Collection) -> None:
    """The first few are quoted."""
    quoted = lines if len(lines) <= _MOST_QUOTED + 1 else lines[:_MOST_QUOTED]
    written = text.split("\n", max(quoted, default=0))
    for number in quoted:
        found.note(f"skipped line {number} as a header: {written[number - 1].strip()[:60]!r}")
    if more := len(lines) - len(quoted):
        found.note(f"skipped {more:,} more lines above the data")


def note_rows_behind_a_mark(text: str, found: Collection) -> None:
    """For a file with no profile, in which every row may have a label such as #1."""
    if _NUMBERS_BEHIND_A_MARK.search(text):
        found.note("a # starts a comment; if it is part of a label, give --columns")
