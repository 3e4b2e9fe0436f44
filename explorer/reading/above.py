"""Which lines are above the data? Titles, ruled lines and headers.

The lines are judged from the top, and the first that is data ends the search. A row of numbers with
a typo must count as data, so that it is refused and not skipped.

Each rule says ABOVE or DATA, or returns None to leave the line to the next rule in `RULES`.
"""

import re
from collections.abc import Callable, Sequence
from enum import Enum
from itertools import dropwhile
from typing import NamedTuple

from explorer.reading.brackets import Row
from explorer.reading.cells import are_counting, is_list, is_number, split_cells
from explorer.reading.collection import Collection
from explorer.reading.columns import Layout, Role
from explorer.reading.headers import header_in_comment, layout_under
from explorer.reading.names import is_label_name

# "optimum" or "K*", but not a missing value or an answer, such as NA or True.
_WORD = re.compile(r"(?i)(?!(?:na|nan|inf|none|null|true|false)$)[^\W\d].*")


class Side(Enum):
    ABOVE = "above the data"
    DATA = "data"


class Line(NamedTuple):
    """A row to be judged, and the `layout` that the lines above it give.

    `cells` are without the columns that this layout leaves out beside a family.
    """

    row: Row
    cells: list[str]
    layout: Layout

    @property
    def is_parted_by_spaces(self) -> bool:
        return not re.search(r"[,;\t]", self.row.text)

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))


def in_brackets(line: Line) -> Side | None:
    """A list in brackets is data.

    >>> show("[x, y, z]", "14,16,18")
    refused: line 1: entry 1, 'x', is not a number. The line is: [x, y, z]
    """
    return Side.DATA if line.row.bracketed else None


def column_numbers_beside_a_name(line: Line) -> Side | None:
    """Column numbers beside a name or an empty cell are a header.

    pandas numbers the columns that have no names, after the names of its indexes.

    >>> show("id,0,1,2", "7,14,16,18")
    (14, 16, 18)

    Any other word may stand beside 0, 1, … too, but not below a header that marks columns.

    >>> show("0,1,2,K", "14,16,18,3")
    (14, 16, 18)
    >>> show("name,a,b,c", "foo,0,1,2")
    (0, 1, 2)
    """
    after_labels = list(dropwhile(lambda cell: not cell or is_label_name(cell), line.cells))
    numbers = after_labels
    if not line.layout.marks_columns:
        numbers = [cell for cell in numbers if cell.isdecimal() or not _WORD.fullmatch(cell)]
    has_label = len(after_labels) < len(line.cells)
    has_word = len(numbers) < len(line.cells) and numbers[:2] == ["0", "1"]
    return Side.ABOVE if numbers and (has_label or has_word) and are_counting(numbers) else None


def a_number_and_then_words(line: Line) -> Side | None:
    """A number and then two or more words, parted by spaces, is a title.

    >>> show("2026 test run", "14,16,18")
    (14, 16, 18)
    """
    first, *others = line.cells
    are_words = len(others) > 1 and all(cell.isalpha() for cell in others)
    return Side.ABOVE if is_number(first) and are_words and line.is_parted_by_spaces else None


def starts_with_a_number(line: Line) -> Side | None:
    """Any other line that starts with a number is data.

    So is one that starts with a damaged number, such as 17x, if it has a sound one too.

    >>> show("17,x,y", "14,16,18")
    refused: line 1: entry 2, 'x', is not a number. The line is: 17,x,y
    """
    first = line.cells[0]
    is_damaged = re.match(r"[-+([{]*[0-9]", first) and line.numbers and _has_letters(line)
    return Side.DATA if is_number(first) or is_damaged else None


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
    """So is a word and a number, parted by a space.

    >>> show("Table 1", "14,16,18")
    (14, 16, 18)
    """
    return Side.ABOVE if line.numbers == 1 and line.is_parted_by_spaces else None


def any_other_line(line: Line) -> Side | None:
    """Any other line is data.

    >>> show("l7,16,13", "14,16,18")
    refused: line 1: entry 1, 'l7', is not a number. The line is: l7,16,13
    """
    return Side.DATA


RULES: list[Callable[[Line], Side | None]] = [
    in_brackets,
    column_numbers_beside_a_name,
    a_number_and_then_words,
    starts_with_a_number,
    without_letters,
    mostly_words,
    a_word_and_a_number,
    any_other_line,
]


def split_off_headers(
    rows: list[Row], text: str, found: Collection
) -> tuple[str, Layout, list[Row]]:
    """The last header, the last layout that any marks, and the data. `text` is the whole file."""
    header = ""
    layout = Layout()
    for place, row in enumerate(rows):
        found.line = row.line
        cells = split_cells(row.text)
        if not cells and not row.bracketed:
            continue
        # A header is laid out against the row below it, and so one round after it was skipped.
        if not row.bracketed:
            header = header or header_in_comment(row, cells, text, found.triple.L)
            if header:
                layout = layout_under(header, row.text, layout, found)
        line = Line(row, _cells_to_judge(row, cells, layout), layout)
        if _side_of(line) is Side.DATA or _holds_a_profile(line, rows, place):
            return header, layout, rows[place:]
        is_ruled = not row.text.strip("-=+ ")
        if not is_ruled:
            header = row.text
        written = text.split("\n", row.line)[row.line - 1]
        found.note(f"skipped line {row.line} as a header: {written.strip()[:60]!r}")
    return header, layout, []


def _side_of(line: Line) -> Side:
    return next(side for rule in RULES if (side := rule(line)))


def _cells_to_judge(row: Row, cells: list[str], layout: Layout) -> list[str]:
    if layout.separator:
        cells = split_cells(row.text, layout.separator) or cells
    others = set(layout.places(Role.OTHER))
    return [cell for place, cell in enumerate(cells) if place not in others] or cells


def _holds_a_profile(line: Line, rows: Sequence[Row], place: int) -> bool:
    """Whether a line of words is data after all, by a list in one of its cells.

    >>> show('first,low,"[14, 16, 18]"', 'second,high,"[20, 21, 22]"')
    (14, 16, 18)
    (20, 21, 22)

    A list above plain rows is part of a title.

    >>> show('Heights,from,"[0, 30]"', "14,16,18")
    (14, 16, 18)
    """
    if not any(map(is_list, line.cells)):
        return False
    below = [cell for later in rows[place + 1 :] for cell in split_cells(later.text)]
    return bool(line.layout.places(Role.PROFILE)) or not below or any(map(is_list, below))


def _has_letters(line: Line) -> bool:
    return any(character.isalpha() for character in line.row.text)
