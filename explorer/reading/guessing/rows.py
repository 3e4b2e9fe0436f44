"""From rows of heights to profiles: each row by itself, each after its length, or all as one.

Every rule in `RULES` runs, in order. A rule may take rows or cells out of the table, add profiles
and notes to `found`, or refuse the file.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from explorer.errors import InputError
from explorer.reading.cells import (
    GROUPED,
    BadEntry,
    are_counting,
    are_row_numbers,
    parse_entries,
    split_cells,
)
from explorer.reading.collection import Collection
from explorer.reading.guessing.cutting import Heights
from explorer.reading.guessing.lines import is_written_as_names
from explorer.reading.guessing.other_readings import Other, OtherReadings
from explorer.reading.notes import MAY_BE_GROUPED

# "1",14,16,18: a quoted number, and no other quotes.
_ONLY_THE_FIRST_IS_QUOTED = re.compile(r' *"[0-9]+"[^"]+')
# So many rows do not count 0, 1, 2, … by chance.
_ROWS_THAT_COUNT_BY_DESIGN = 4


@dataclass
class Table:
    """The rows that are still to be read, and the line that heads them, which may be empty.

    If a header marks columns, it has told labels from heights, and no rule here looks for more.
    `rest_of_the_column` has the cells that long_column.py took from just below the last row.
    A table `has_row_numbers` once a rule here has left out its first column.
    """

    rows: list[Heights]
    line_above: str
    header_marks_columns: bool
    other_readings: OtherReadings
    rest_of_the_column: list[str]
    has_row_numbers: bool = False

    def offer_to_skip(self, line: int, remark: str) -> None:
        other = self.other_readings.without_line(line)
        self.other_readings.offer(remark, "skip it", other, or_else="delete it", line=line)

    def offer_without_column_1(self, remark: str, line: int = 0) -> None:
        other = Other(rest=1, rows=[heights.row for heights in self.rows])
        self.other_readings.offer(remark, "leave out column 1", other, "head it 'id'", line)


def skip_column_numbers(table: Table, found: Collection) -> None:
    """A first row that counts from 0 or 1 is skipped, if quotes or an index below it mark it.

    >>> show('"0","1","2"', "14,16,18")
    (14, 16, 18)
    >>> show("0 1 2", "0 14 16 18", "1 20 21 22")
    (14, 16, 18)
    (20, 21, 22)

    Unmarked, it is read as heights, with a note.

    >>> show("0,1,2", "14,16,18")
    (0, 1, 2)
    (14, 16, 18)
    """
    if table.header_marks_columns or not table.rows:
        return
    first, *below = table.rows
    if not are_counting(first.cells) or sum(len(later.cells) for later in below) < found.triple.L:
        return
    is_above_an_index = _is_above_an_index(first, below)
    if _is_quoted_unlike(first, below[0]) or is_above_an_index:
        found.note(f"skipped line {first.row.line} as a header: it numbers the columns")
        table.rows = below
        table.line_above = first.row.text
    else:
        table.offer_to_skip(first.row.line, "read as heights, but looks like a header of numbers")


def _is_quoted_unlike(first: Heights, second: Heights) -> bool:
    """Whether each cell of the first row is quoted, and at most half as many of the second."""
    quoted_in_first = first.row.text.count('"') / 2
    quoted_in_second = second.row.text.count('"') / 2
    return quoted_in_first == len(first.cells) and quoted_in_second <= quoted_in_first / 2


def _is_above_an_index(first: Heights, below: list[Heights]) -> bool:
    """Whether the rows below have one more cell, which counts them, as pandas prints a table."""
    is_from_zero = first.cells[0] == "0"
    is_shorter = all(len(later.cells) == len(first.cells) + 1 for later in below)
    return is_from_zero and is_shorter and are_row_numbers([later.cells[0] for later in below])


def leave_out_row_numbers(table: Table, found: Collection) -> None:
    """A first column that counts from 0 or 1 is left out, if quotes or a shorter header mark it.

    >>> show('"1",14,16,18')
    (14, 16, 18)
    >>> show("a0,a1,a2", "0,14,16,18")
    (14, 16, 18)

    Unmarked, it is read as heights, with a note.

    >>> show("0,14,16,18")
    (0, 14, 16, 18)
    """
    if table.header_marks_columns or not table.rows:
        return
    rows = table.rows
    names = split_cells(table.line_above)
    # How many cells the rows would keep. One each would make a single column.
    kept = {len(heights.cells) - 1 for heights in rows}
    if min(kept) < 1:
        return
    leaves_profiles = (len(rows) if kept == {1} else min(kept)) >= found.triple.L
    is_header_shorter = kept == {len(names)} and is_written_as_names(table.line_above)
    is_quoted = all(_ONLY_THE_FIRST_IS_QUOTED.fullmatch(heights.row.text) for heights in rows)
    firsts = [heights.cells[0] for heights in rows]
    if leaves_profiles and (is_header_shorter or is_quoted) and are_row_numbers(firsts):
        remark = "left out column 1 as an index, since it numbers the rows"
        if is_quoted or len(rows) >= _ROWS_THAT_COUNT_BY_DESIGN:
            found.note(remark)
        else:
            other = Other(rest=0, rows=[heights.row for heights in rows])
            table.other_readings.offer(remark, "read it too", other, "give each column a name")
        table.rows = [Heights(row, cells[1:], labels=(cells[0],)) for row, cells, _ in rows]
        table.has_row_numbers = True
    elif are_counting(firsts) and (rows[1:] or (leaves_profiles and not rows[0].row.bracketed)):
        table.offer_without_column_1("column 1 was read as heights, but looks like row numbers")
    elif is_header_shorter and len(names) > 1:
        remark = "it has one more entry than its header; all are heights"
        table.offer_without_column_1(remark, rows[0].row.line)


def mind_grouped_digits(table: Table, found: Collection) -> None:
    """Digits that may be grouped in thousands are refused, or read with a note.

    14,000 can pass for two entries, and 14.000 for a decimal. They are refused where a spreadsheet
    seems to have written them: in a single column, or among quotes, semicolons or tabs.

    >>> show("14,000", "15,250", "16,500", L=2)
    refused: line 1: it may hold grouped thousands; write plain digits. The line is: 14,000
    >>> show("14.000,16.000,18.000", notes=True)
    (14, 16, 18)
    note: line 1: not read as grouped thousands; if it is, write plain digits
    """
    texts = (heights.row.text.strip('" ') for heights in table.rows)
    may_be_one_column = len(table.rows) > 1 and all(
        text.isdecimal() or GROUPED.fullmatch(text) for text in texts
    )
    for row, cells, _ in table.rows:
        found.line = row.line
        if row.bracketed:
            continue
        # Was a number split into cells at its group marks? Were its group marks taken for points?
        may_be_split = len(cells) > 1 and (may_be_one_column or "000" in cells)
        may_be_no_decimals = "." in row.text and all(map(GROUPED.fullmatch, cells))
        if not may_be_split and not may_be_no_decimals:
            continue
        is_split_column = may_be_split and may_be_one_column and ("000" in cells or '"' in row.text)
        if is_split_column or (may_be_no_decimals and re.search(r'[;\t"]', row.text)):
            raise InputError("it may hold grouped thousands; write plain digits")
        found.doubt(MAY_BE_GROUPED, row.line)


def read_a_single_column(table: Table, found: Collection) -> None:
    """A file with one number a line is one profile.

    >>> show("14", "16", "18")
    (14, 16, 18)

    It is refused if gaps or a repeated label suggest several.

    >>> show("14", "16", "", "20", "21", L=2)
    refused: line 1: gaps separate the numbers, so this may be several profiles; ...
    """
    if not table.rows or found.profiles or not all(map(_is_a_lone_number, table.rows)):
        return
    lines = [heights.row.line for heights in table.rows]
    cells = [heights.cells[0] for heights in table.rows] + table.rest_of_the_column
    found.line = lines[0]
    if sign := _sign_of_several_profiles(table.rows, found.triple.L):
        raise InputError(f"{sign}, so this may be several profiles; write each on one line")
    try:
        found.add(cells)
    except BadEntry as error:
        # A bad entry is refused on its own line, where it is the first.
        place = error.position - 1
        found.line = lines[place] if place < len(lines) else lines[-1] + 1 + place - len(lines)
        raise BadEntry(1, cells[place], error.because) from None
    [(_, profile)] = found.profiles
    if profile[0] == len(profile) - 1:
        table.offer_to_skip(lines[0], "read as a height, but may count the lines below")
    table.rows = []


def _is_a_lone_number(heights: Heights) -> bool:
    return len(heights.cells) == 1 and not heights.row.bracketed


def _sign_of_several_profiles(column: list[Heights], L: int) -> str | None:
    if column[0].labels and len({heights.labels for heights in column}) < len(column):
        return "the index repeats"
    lines = [heights.row.line for heights in column]
    gaps = [place for place in range(1, len(lines)) if lines[place] - lines[place - 1] > 1]
    blocks = [end - start for start, end in pairwise([0, *gaps, len(lines)])]
    return "gaps separate the numbers" if gaps and min(blocks) >= L else None


def read_a_profile_a_row(table: Table, found: Collection) -> None:
    """Otherwise each row is a profile, and a lone number is the next row's length.

    As L ≥ 2, a lone number is no profile.

    >>> show("3", "14 16 18")
    (14, 16, 18)

    A first row that equals the triple is skipped, if it is too short to be a profile.

    >>> show("4 6 4", "14 16 18 20", L=4)
    (14, 16, 18, 20)
    """
    for place, heights in enumerate(table.rows):
        found.line = heights.row.line
        is_a_short_start = not found.profiles and len(heights.cells) == 3 < found.triple.L
        if _is_a_lone_number(heights):
            _check_length(heights, following=table.rows[place + 1 : place + 2])
        elif is_a_short_start and parse_entries(heights.cells) == found.sizes:
            found.note(f"skipped line {found.line}, which equals the triple {found.triple}")
        else:
            found.add(heights.cells)


def _check_length(lone: Heights, following: list[Heights]) -> None:
    """`following` has the next row, or is empty at the file's end."""
    cause = "a lone number among profiles is the length of the next row, but"
    [count] = parse_entries(lone.cells)
    if not following or _is_a_lone_number(following[0]):
        raise InputError(f"{cause} no profile comes next")
    [(row, cells, _)] = following
    if count != len(cells):
        raise InputError(f"{cause} it is {count} and line {row.line} has {len(cells):,} entries")


def note_a_leading_triple(table: Table, found: Collection) -> None:
    """A first profile that equals the triple, or starts with it and a length, gets a note.

    >>> show("3 6 4 3 14 16 18", notes=True)
    (3, 6, 4, 3, 14, 16, 18)
    note: line 1: read as heights, but begins with the triple and a length; to leave those out,
        use --columns 5..
    """
    if table.header_marks_columns or not found.profiles:
        return
    line, first = found.profiles[0]
    if first == found.sizes:
        table.offer_to_skip(line, "read as a profile, but equals the triple")
    if first[:4] == (*found.sizes, len(first) - 4):
        remark = "read as heights, but begins with the triple and a length"
        table.other_readings.offer(remark, "leave those out", Other(rest=4), "delete them", line)


RULES: list[Callable[[Table, Collection], None]] = [
    skip_column_numbers,
    leave_out_row_numbers,
    mind_grouped_digits,
    read_a_single_column,
    read_a_profile_a_row,
    note_a_leading_triple,
]


def read_rows(table: Table, found: Collection) -> None:
    for rule in RULES:
        rule(table, found)
