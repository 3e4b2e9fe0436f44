"""Cutting a stated table's lines into cells.

A *record* is a line's cells, or those of several lines if a quoted cell runs over them. Lines are
numbered from 1, so line n is `lines[n - 1]`.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.cells import first_record, is_number
from explorer.reading.notation import without_notation
from explorer.reading.notes import quoted

SPACES = " "
# Under a lone name each line is one cell. No text has this character, as text.py refuses it.
NO_SEPARATOR = "\0"
_IN_WORDS = {",": "commas", ";": "semicolons", "\t": "tabs", SPACES: "spaces"}

# Any letter but the e of an exponent, or a comment's mark.
_NO_PART_OF_A_NUMBER = re.compile(r"[#%]|[^\W\d_](?!(?<=[0-9.][eE])[-+]?[0-9])")


class CsvRecord(NamedTuple):
    """Its `cells` may end in empty ones. It stands on the lines from `line` to `last_line`."""

    line: int
    last_line: int
    cells: list[str]


class OpenQuote(InputError):
    def __init__(self, line: int) -> None:
        super().__init__('a cell opens with a quote, and is not closed by one; write " as ""')
        self.line = line


def parse_separator(given: str, option: str = "--separator") -> str:
    separator = {"tab": "\t", r"\t": "\t", "space": SPACES}.get(given.lower(), given)
    if len(separator) != 1 or separator in '"\r\n\0' or separator.isdecimal():
        raise InputError(
            f"{option} takes tab, space, or one character that is no digit, quote or line end, "
            f"and not {quoted(given)}"
        )
    return separator


def as_an_argument(separator: str) -> str:
    """The reverse of `parse_separator`."""
    return {"\t": "tab", SPACES: "space"}.get(separator, separator)


def separated(separator: str) -> str:
    if separator == NO_SEPARATOR:
        return "one cell a line"
    return f"separated by {_IN_WORDS.get(separator, repr(separator))}"


def holds_numbers(cell: str) -> bool:
    """Whether it is a number or a list of them, however badly written.

    >>> [holds_numbers(cell) for cell in ("-1.5", "14 000", "c(14L, 16L)", "a0", "Table 1", "#3")]
    [True, True, True, False, False, False]
    """
    if is_number(cell):
        return True
    if cell.startswith("#") or not re.search("[0-9]", cell):
        return False
    return _NO_PART_OF_A_NUMBER.search(without_notation(cell)) is None


def enough_hold_numbers(cells: Iterable[str], enough: int) -> bool:
    """It looks no further than it must, as a row may be very long."""
    return len(list(islice(filter(holds_numbers, cells), enough))) == enough


def has_numbers_past(width: int, cells: Sequence[str], places: Iterable[int]) -> bool:
    """Whether cutting a row down to this width loses a number at one of these places."""
    return any(holds_numbers(cells[place]) for place in places if width <= place < len(cells))


def cells_at(cells: Sequence[str], places: Sequence[int]) -> list[str]:
    try:
        return [cells[place] for place in places]
    except IndexError:
        return [cells[place] if place < len(cells) else "" for place in places]


def records(lines: Sequence[str], first: int, separator: str) -> Iterator[CsvRecord]:
    """Those from line `first` on that have anything in them."""
    line = first
    while line <= len(lines):
        record = record_at(lines, line, separator, last=len(lines))
        if any(record.cells):
            yield record
        line = record.last_line + 1


def record_at(lines: Sequence[str], line: int, separator: str, last: int) -> CsvRecord:
    """The record that starts at this line, and must end by the line `last`.

    >>> record_at(['007, "low,', 'steep" ,14'], 1, ",", last=2)
    CsvRecord(line=1, last_line=2, cells=['007', 'low,\\nsteep', '14'])
    """
    text = lines[line - 1]
    if '"' not in text:
        if separator == SPACES:
            # A no-break space groups thousands, and must not split the number.
            return CsvRecord(line, line, re.findall(r"[^ \t]+", text.strip()))
        return CsvRecord(line, line, list(map(str.strip, text.split(separator))))
    following = (lines[index] for index in range(line - 1, last))
    if separator == SPACES:
        following = (each.strip() for each in following)
    cells, count = quoted_record(following, separator)
    # A stray quote would swallow the rows below it, up to the next that opens a cell.
    closing = r'(?:[^"]|"")*" *(?:$|' + re.escape(separator) + ")"
    if line + count - 1 > last or (count > 1 and not re.match(closing, lines[line + count - 2])):
        raise OpenQuote(line)
    return CsvRecord(line, line + count - 1, list(map(str.strip, cells)))


def quoted_record(lines: Iterator[str], separator: str) -> tuple[list[str], int]:
    """The first record's cells, and how many lines it took: one too many if it never ends."""
    return first_record(chain((f"{line}\n" for line in lines), ["\n"]), separator)
