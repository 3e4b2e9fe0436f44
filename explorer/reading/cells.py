"""One row of text as whole numbers. What could mean two things is refused, never guessed."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from explorer.errors import InputError
from explorer.limits import MAX_COLUMNS, MAX_ENTRY_DIGITS
from explorer.model.profile import Profile

# 14, +14, 14.0, 14,0, .5 or 1.4e+01. Whether it is a whole number is asked later.
_NUMBER = re.compile(r"[-+−]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,9})?")
# 14,000 or 1 400 000 or 14.000,50: digits in groups of three. Group 1 is the mark between them.
GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,'’_\s])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
# [14, 16] or (14 16), but not [14] or (cm): in brackets, a number and something after it.
_LIST = re.compile(r"[\[(]+\s*[-+]?[0-9][^\s,;]*[\s,;].*[\])]", re.DOTALL)
_SECOND_NUMBER = re.compile(r"[-+]?[0-9][-+0-9.eE]*[\s,;]+[-+]?[0-9]")
# 14,0 or 1,4E+01: a whole number, as spreadsheets in many languages write it.
_WHOLE_WITH_A_COMMA = re.compile(r"[0-9]+,(?:0+|[0-9]+[eE][-+]?[0-9]+)")
IN_QUOTES = re.compile(r'"[^"]*"')
_DIGITS = str.maketrans("", "", "0123456789")
_QUOTES = "\"'"


class Unreadable(InputError):
    """An `entry` is no height, or else brackets make no sense. refusals.py may know why."""

    def __init__(self, message: str, entry: str | None = None) -> None:
        super().__init__(message)
        self.entry = entry


class BadEntry(Unreadable):
    """`position` counts from 1, and `because` goes on from the entry, as in "is negative"."""

    def __init__(self, position: int, entry: str, because: str) -> None:
        super().__init__(f"entry {position}, {entry[:40]!r}, {because}", entry)
        self.position = position
        self.because = because


def split_cells(row: str, expected: str | None = None) -> list[str]:
    """The row's cells, less any empty ones at its end. `expected` is its header's separator.

    >>> split_cells("14, 16,18,,"), split_cells('"low, steep" 14')
    (['14', '16', '18'], ['low, steep', '14'])
    >>> split_cells("low; steep,14"), split_cells("low; steep,14", expected=",")
    (['low', 'steep,14'], ['low; steep', '14'])
    """
    row = _trimmed(row)
    separator = expected if expected and expected in row else separator_of(row)
    # Only a very long row can have too many cells, so only then are they counted.
    if len(row) > MAX_COLUMNS and len(row.split(separator, MAX_COLUMNS)) > MAX_COLUMNS:
        raise InputError(f"the row is past the limit of {MAX_COLUMNS:,} columns")
    # Digits and separators alone need no cleaning.
    if separator and not row.translate(_DIGITS).strip(separator):
        return row.split(separator)
    if '"' in row:
        cells = _split_quoted(row, separator or " ")
    elif separator:
        cells = row.split(separator)
    else:
        # Among plain spaces, a no-break space groups thousands. It must not split the number.
        cells = [cell for cell in row.split(" ") if cell] if " " in row else row.split()
    cells = [cell.strip().strip(_QUOTES).strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    # A spreadsheet quotes a whole row that was pasted into one cell.
    if len(cells) == 1 and '"' in row and '"' not in cells[0]:
        return split_cells(cells[0].strip("[](){}"))
    return cells


def _trimmed(row: str) -> str:
    return row.rstrip(" \t\xa0,;").strip(" ")


def _split_quoted(row: str, separator: str) -> list[str]:
    try:
        return first_record([row], separator)[0]
    except csv.Error as error:
        raise InputError(f"its quotes cannot be read: {error}") from None


def first_record(lines: Iterable[str], separator: str) -> tuple[list[str], int]:
    """Its cells, with quotes read as a spreadsheet does, and how many of the lines it took."""
    # One cell may hold a whole profile. The limit is the process's, so it is put back.
    limit = csv.field_size_limit(2**31 - 1)
    try:
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        return next(reader), reader.line_num
    finally:
        csv.field_size_limit(limit)


def separator_of(row: str) -> str | None:
    r"""What separates the cells outside quotes. None stands for spaces.

    The comma comes last, as it may be a decimal mark between semicolons or tabs.

    >>> [separator_of(row) for row in ("14,0;16,0", "14,0\t16,0", "14,\t16", '"a,b" 14')]
    [';', '\t', ',', None]
    """
    row = _trimmed(row)
    if '"' in row:
        row = IN_QUOTES.sub("0", row)
    if ";" in row:
        return ";"
    if "\t" in row and not re.search(r",\s", row):
        return "\t"
    return "," if "," in row else None


def is_number(cell: str) -> bool:
    """Whether it is a number of any kind, and so no word.

    >>> [is_number(cell) for cell in ("14", "-1,5", "1.4e+01", "l4", "nan")]
    [True, True, True, False, False]
    """
    return _NUMBER.fullmatch(cell) is not None


def is_list(cell: str) -> bool:
    """Whether it may hold a whole profile.

    >>> [is_list(cell) for cell in ("[14, 16]", "(14 16)", "[14]", "(cm)")]
    [True, True, False, False]
    """
    return _LIST.fullmatch(cell) is not None


def is_bare_list(cell: str) -> bool:
    """Whether it holds several numbers without brackets, or else one with grouped digits.

    >>> [is_bare_list(cell) for cell in ("14,16", "14 16 18", "14", "14,0", "100,120,130")]
    [True, True, False, False, True]
    """
    return _SECOND_NUMBER.match(cell) is not None and not _WHOLE_WITH_A_COMMA.fullmatch(cell)


def are_counting(cells: list[str]) -> bool:
    """Whether they run 0, 1, 2 … or 1, 2, 3 …, as the numbers of rows and columns do.

    >>> are_counting(["0", "1"]), are_counting(["1.0", "2.0"]), are_counting(["2", "3"])
    (True, True, False)
    """
    return bool(cells) and any(
        all(cell in (f"{count}", f"{count}.0") for count, cell in enumerate(cells, start))
        for start in (0, 1)
    )


def are_row_numbers(cells: list[str]) -> bool:
    """Whether they count in some order, as they do once a table has been sorted.

    >>> are_row_numbers(["2", "0", "1"]), are_row_numbers(["0", "2"])
    (True, False)
    """
    return are_counting(sorted(cells, key=lambda cell: (len(cell), cell)))


def parse_entries(cells: list[str]) -> Profile:
    """The heights in these cells. 14.000 is a decimal only if every cell has a point.

    >>> parse_entries(["14.000", "16.0", "1.8e+01"])
    (14, 16, 18)
    >>> show("14.000 16 18")
    refused: line 1: entry 1, '14.000', may hold grouped thousands; write plain digits. ...
    """
    return tuple(each_entry(cells))


def each_entry(cells: Sequence[str]) -> Iterator[int]:
    """A bad one is refused only when its turn comes."""
    if max(map(len, cells), default=0) > MAX_ENTRY_DIGITS:
        raise InputError(f"an entry is past the limit of {MAX_ENTRY_DIGITS:,} digits")
    if all(map(str.isdecimal, cells)):
        return map(int, cells)
    # A mark that every cell has is a decimal mark, but not the comma of 14,000 and 16,000.
    marks = {mark for mark in ".," if all(mark in cell for cell in cells)}
    if all(map(GROUPED.fullmatch, cells)):
        marks.discard(",")
    return (_entry(position, cell, marks) for position, cell in enumerate(cells, start=1))


def _entry(position: int, cell: str, decimal_marks: set[str]) -> int:
    def unreadable(because: str) -> Unreadable:
        return BadEntry(position, cell, because)

    if not cell:
        raise InputError(f"entry {position} is empty, which leaves a hole in the row")
    grouped = GROUPED.fullmatch(cell)
    if grouped and not (is_number(cell) and grouped[1] in decimal_marks):
        raise unreadable("may hold grouped thousands; write plain digits")
    if not is_number(cell):
        raise unreadable("is not a number")
    value = Decimal(cell.replace(",", ".").replace("−", "-"))
    if value < 0:
        raise unreadable("is negative")
    if value.adjusted() >= MAX_ENTRY_DIGITS:
        raise unreadable(f"is past the limit of {MAX_ENTRY_DIGITS:,} digits")
    if value != value.to_integral_value():
        raise unreadable("is not a whole number")
    # 1.23457E+11 has lost its last digits, while 1e+05 was never more than that.
    _, digits, exponent = value.as_tuple()
    if len(digits) > 2 and int(exponent) > 0:
        raise unreadable("looks rounded by a spreadsheet; write all of its digits")
    return int(value)
