"""Which lines are above the data? Titles, ruled lines and headers.

The lines are judged from the top, and the first that is data ends the search. A row of numbers with
a typo must count as data, so that it is refused and not skipped.

Each rule says ABOVE or DATA, or returns None to leave the line to the next rule in `RULES`.
A line above the data is *skipped*, with a note. headers.py then asks if it names the columns.
"""

import re
from collections.abc import Callable
from enum import Enum
from itertools import dropwhile
from typing import NamedTuple

from explorer.reading.brackets import Row
from explorer.reading.cells import are_counting, is_bare_list, is_list, is_number, separator_of
from explorer.reading.collection import Collection
from explorer.reading.guessing.body import Body, may_hold_a_list
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.guessing.headers import Header, header_among
from explorer.reading.guessing.lines import LineAbove, is_a_comment
from explorer.reading.guessing.names import is_label_name

# To judge a line, only this many above it are asked for a header. A file may be all prose.
_LINES_ASKED = 5
# "optimum" or "K*", but not a missing value or an answer, such as NA or True.
_WORD = re.compile(r"(?i)(?!(?:na|nan|inf|none|null|true|false)$)[^\W\d].*")


class Side(Enum):
    ABOVE = "above the data"
    DATA = "data"


class Line(NamedTuple):
    """A row to be judged, and the `header` that the lines above would give it, if it were data."""

    row: Row
    cells: list[str]
    header: Header | None
    L: int
    rows_below: Callable[[], Body]

    @property
    def layout(self) -> Layout:
        return self.header.layout if self.header else Layout()

    @property
    def has_no_separator(self) -> bool:
        """Empty cells at its end do not count, as a spreadsheet pads a title with them."""
        return separator_of(self.row.text) is None

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))


def in_brackets(line: Line) -> Side | None:
    """A list in brackets is data.

    >>> show("[x, y, z]", "14,16,18")
    refused: line 1: entry 1, 'x', is not a number. The line is: [x, y, z]
    """
    return Side.DATA if line.row.bracketed else None


def a_list_in_a_cell(line: Line) -> Side | None:
    """A line with a list in a cell is data, unless only plain rows follow.

    >>> show('first,low,"[14, 16, 18]"', 'second,high,"[20, 21, 22]"')
    (14, 16, 18)
    (20, 21, 22)

    Above plain rows the list may be part of a title, if no header has named it a profile.

    >>> show('Heights,from,"[0, 30]"', "14,16,18")
    (14, 16, 18)
    """
    profiles = [line.cells[at] for at in line.layout.places(Role.PROFILE) if at < len(line.cells)]
    if any(map(is_bare_list, profiles)):
        return Side.DATA
    if not may_hold_a_list(line.row) or not any(map(is_list, line.cells)):
        return None
    if line.layout.has(Role.PROFILE):
        return Side.DATA
    below = line.rows_below()
    is_last = not any(cells for _, cells in below.split(None))
    return Side.DATA if is_last or below.has_a_list() else None


def column_numbers_beside_a_name(line: Line) -> Side | None:
    """Column numbers beside a name or an empty cell are a header.

    >>> show("id,0,1,2", "7,14,16,18")
    (14, 16, 18)

    But not below a sure header that names its first column. There "case" is a row's label.

    >>> show("name,a0,a1,a2", "case,0,1,2")
    (0, 1, 2)
    """
    if line.header and line.header.is_sure and line.header.names.written[0]:
        return None
    # pandas numbers the columns that have no names, after the names of its indexes.
    after_labels = list(dropwhile(lambda cell: not cell or is_label_name(cell), line.cells))
    has_a_label = len(after_labels) < len(line.cells)
    if has_a_label and are_counting(after_labels):
        return Side.ABOVE
    return Side.ABOVE if _count_among_words(line, after_labels, has_a_label) else None


def _count_among_words(line: Line, after_labels: list[str], has_a_label: bool) -> bool:
    """Other words may stand beside the numbers too. Without a label, these must start 0, 1.

    >>> show("0,1,2,K", "14,16,18,3")
    (14, 16, 18)

    But below a header that marks columns, a line that could be its row is one: it is as wide, and
    has numbers under the first L heights.

    >>> show("h0,h1,h2,note", "0,1,2,many")
    (0, 1, 2)
    """
    if line.layout.marks_columns and len(line.cells) == len(line.layout.names):
        heights = line.layout.heights
        if all(is_number(line.cells[place]) for place in heights[: line.L]):
            return False
    numbers = [cell for cell in after_labels if cell.isdecimal() or not _WORD.fullmatch(cell)]
    has_a_word = len(numbers) < len(after_labels)
    return has_a_word and (has_a_label or numbers[:2] == ["0", "1"]) and are_counting(numbers)


def numbers_under_the_heights(line: Line) -> Side | None:
    """A line with numbers where its header has the heights is data, whatever stands beside them.

    It must fill L of those columns, and have a number in at least half. Between separators, it is
    enough to fill all of them.

    >>> show("who,when,why,how,a0,a1,a2", "me,May,fun,fast,14,16,18")
    (14, 16, 18)
    """
    if not line.layout.marks_columns:
        return None
    places = line.layout.heights
    heights = [line.cells[place] for place in places if place < len(line.cells)]
    filled = [cell for cell in heights if cell]
    fills_all = bool(filled) and len(filled) == len(places) and not line.has_no_separator
    has_a_profile = len(filled) >= line.L or fills_all
    is_parted_alike = line.layout.separator is None or line.layout.separator in line.row.text
    are_numbers = 2 * sum(map(is_number, filled)) >= len(filled)
    return Side.DATA if has_a_profile and is_parted_alike and are_numbers else None


def a_number_and_then_words(line: Line) -> Side | None:
    """A number and then two or more words, separated by spaces, is a title.

    >>> show("2026 test run", "14,16,18")
    (14, 16, 18)
    """
    first, *others = line.cells
    are_words = len(others) > 1 and all(cell.isalpha() for cell in others)
    return Side.ABOVE if is_number(first) and are_words and line.has_no_separator else None


def starts_with_a_number(line: Line) -> Side | None:
    """Any other line that starts with a number is data.

    So is one that starts with a damaged number, such as 17x, if it has a sound one too.

    >>> show("17,x,y", "14,16,18")
    refused: line 1: entry 2, 'x', is not a number. The line is: 17,x,y
    """
    first = line.cells[0]
    if is_number(first):
        return Side.DATA
    is_damaged = re.match(r"[-+([{]*[0-9]", first) and line.numbers and _has_letters(line)
    return Side.DATA if is_damaged else None


def without_letters(line: Line) -> Side | None:
    """A line without letters is data if it has digits, and otherwise a ruled line.

    >>> show("-----", "17:21", "14,16,18")
    refused: line 2: a range such as '17:21' is not read; write its entries out. The line is:
        17:21
    """
    if _has_letters(line):
        return None
    has_digits = any(character.isdigit() for character in line.row.text)
    return Side.DATA if has_digits else Side.ABOVE


def mostly_words(line: Line) -> Side | None:
    """A line with more words than numbers is a title or a header.

    >>> show("left,middle,right", "14,16,18")
    (14, 16, 18)
    """
    return Side.ABOVE if 2 * line.numbers < len(line.cells) else None


def a_word_and_a_number(line: Line) -> Side | None:
    """So is a word and a number, separated by a space.

    >>> show("Table 1", "14,16,18")
    (14, 16, 18)
    """
    return Side.ABOVE if line.numbers == 1 and line.has_no_separator else None


def any_other_line(line: Line) -> Side | None:
    """Any other line is data.

    >>> show("l7,16,13", "14,16,18")
    refused: line 1: entry 1, 'l7', is not a number. The line is: l7,16,13
    """
    return Side.DATA


RULES: list[Callable[[Line], Side | None]] = [
    in_brackets,
    a_list_in_a_cell,
    column_numbers_beside_a_name,
    numbers_under_the_heights,
    a_number_and_then_words,
    starts_with_a_number,
    without_letters,
    mostly_words,
    a_word_and_a_number,
    any_other_line,
]


class Split(NamedTuple):
    """The rows that are `skipped` above the `data`. `above` has them too, apart from ruled ones."""

    skipped: list[Row]
    above: list[LineAbove]
    data: list[Row]
    rows_have_labels: bool = False


def split_at_the_data(rows: list[Row], found: Collection) -> Split:
    above: list[LineAbove] = []
    skipped: list[Row] = []
    for place, row in enumerate(rows):
        # What is a comment even where rows have labels needs no closer look.
        if not is_a_comment(row, rows_have_labels=True):
            line = _to_be_judged(rows, place, above, found)
            if not line.cells and not row.bracketed:
                continue
            has_labels = 0 in line.layout.places(Role.LABEL, Role.OTHER)
            side = next(side for rule in RULES if (side := rule(line)))
            if side is Side.DATA and not is_a_comment(row, has_labels):
                return Split(skipped, above, rows[place:], has_labels)
        skipped.append(row)
        is_ruled = not row.text.strip("-=+ ")
        if not is_ruled:
            above.append(LineAbove.of(row.line, row.text, found.triple.L))
    return Split(skipped, above, data=[])


def _to_be_judged(rows: list[Row], place: int, above: list[LineAbove], found: Collection) -> Line:
    """The header here serves only to judge this row. The real one is chosen over all the data."""
    row = rows[place]
    alone = Body([row], found)
    [(_, cells)] = alone.split(None)
    header = header_among(above[-_LINES_ASKED:], alone) if cells else None
    if header and header.layout.marks_columns:
        [(_, under_the_header)] = alone.split(header.layout.separator)
        cells = under_the_header or cells
    return Line(
        row=row,
        cells=cells,
        header=header,
        L=found.triple.L,
        rows_below=lambda: Body(rows[place + 1 :], found),
    )


def _has_letters(line: Line) -> bool:
    return any(character.isalpha() for character in line.row.text)
