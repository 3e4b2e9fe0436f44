"""A row's *spare cell*: it has one cell more than there are names.

    a0,a1,a2,remark
    7,14,16,18,

The spare cell may be the first. R and pandas write each row's own name there, with no name above
it, so this is row 7 with the heights (14,16,18). To read it so, we *shift* the names right by one
column. Or the spare cell is the last, and the row is (7,14,16), the remark 18 and a comma.

Nothing in the file settles that. --row-names and --no-row-names do, and without them we say so.
"""

import re
from collections.abc import Callable, Iterable

from explorer.reading.cells import IN_QUOTES, is_number
from explorer.reading.sheet import SPACES

ON_EVERY_ROW = (
    "every row has one cell more than there are names, so each name may be one column too far left"
)
IF_UNNAMED = "if the first column has no name, as R and pandas can write it, give --row-names"
EITHER_OPTION = f"{IF_UNNAMED}, and otherwise --no-row-names"

# "1" or "7": R's default name for a row.
_NUMBER_IN_QUOTES = re.compile(r'"[1-9][0-9]*"')


def are_taken_to_be_there(
    header: str, names: int, separator: str, rows: Callable[[], Iterable[tuple[str, list[str]]]]
) -> bool:
    """Whether a stated table is shifted where neither option is given. **This is frozen.**

    `rows` gives the first line and the cells of each row.
    """
    is_printed_by_pandas = separator == SPACES and header.startswith(" ")

    def may_have_a_name(row: str, cells: list[str]) -> bool:
        is_quoted_by_r = header.startswith('"') and row.startswith('"')
        return (is_printed_by_pandas or is_quoted_by_r) and len(cells) == names + 1

    if not all(may_have_a_name(row, cells) for row, cells in rows()):
        return False
    # Empty last cells may come from a separator at each row's end. Then only R's own way counts.
    return any(cells[-1] for _, cells in rows()) or all(_is_just_as_by_r(*row) for row in rows())


def _is_just_as_by_r(row: str, cells: list[str]) -> bool:
    """As "1",14,16,18,"" is. R numbers its rows, quotes empty text, and quotes no number."""
    numbers = set(filter(is_number, cells[1:]))
    # csv's QUOTE_ALL does.
    quotes_its_numbers = bool(numbers) and numbers <= set(row.split('"')[2:])
    return bool(_NUMBER_IN_QUOTES.match(row)) and row.endswith('""') and not quotes_its_numbers


def separator_after_the_name(row: str) -> str:
    """For a header of one name, which shows no separator.

    >>> [separator_after_the_name(row) for row in ("run 1;[14, 16]", '"1" "14,16"')]
    [';', ' ']
    """
    outside_quotes = IN_QUOTES.sub("", row)
    return next((sign for sign in outside_quotes if sign in ",;\t"), SPACES)


def with_its_empty_cells(
    row: str, cells: list[str], width: int, separator: str, header: str
) -> list[str]:
    """Between spaces an empty cell is lost, but R and csv leave a space for it.

    They are put back only if that gives the row this width, or an empty cell more. Spaces inside a
    row may only line up the columns, so they count just under a header in quotes, as R's is.

    >>> rows = ("14 16 ", "14  3", "14  3 ", "14 16")
    >>> [with_its_empty_cells(row, row.split(), 3, SPACES, "x y z") for row in rows]
    [['14', '16', ''], ['14', '3'], ['14', '3'], ['14', '16']]
    >>> with_its_empty_cells("14  3", ["14", "3"], 3, SPACES, '"x" "y" "z"')
    ['14', '', '3']
    """
    missing = width - len(cells)
    if separator != SPACES or missing <= 0:
        return cells
    bare = IN_QUOTES.sub("x", row) if "  " in row else row
    if "  " not in f" {bare}".rstrip(" "):
        return cells + [""] * missing if row.endswith(" " * missing) else cells
    pieces = bare.split(" ")
    is_as_by_r = header.startswith('"') and len(pieces) - pieces.count("") == len(cells)
    if not is_as_by_r or len(pieces) - width not in (0, 1):
        return cells
    filled = iter(cells)
    whole = [next(filled) if piece else "" for piece in pieces]
    return cells if any(whole[width:]) else whole[:width]


def has_a_spare_cell(row: str, cells: list[str], names: int, separator: str, header: str) -> bool:
    return len(with_its_empty_cells(row, cells, names + 1, separator, header)) == names + 1


class SpareCells:
    """Whether they put a table in doubt. It is shown each row in turn, so that none is cut twice.

    They do if every row has one, unless the table is as a *loop* prints it, which puts a separator
    after each number: `14,16,18,` or `14 16 18 `. A loop quotes nothing, its spare cells are empty,
    and its last name is a height's or its separator is a space.
    """

    def __init__(self, header: str, names: int, separator: str, ends_in_a_height: bool) -> None:
        self._header = header
        self._names = names
        self._separator = separator
        self._may_be_a_loop = '"' not in header and (ends_in_a_height or separator == SPACES)
        self.are_on_every_row = names > 0

    def see(self, row: str, cells: list[str]) -> None:
        """`row` is the line on which these cells end."""
        spare = len(cells) - self._names
        if spare == 1:
            if cells[-1] or row.endswith('"'):
                self._may_be_a_loop = False
        # One space at the end is the usual case, and a long file needs it to be quick.
        elif spare == 0 and row[-1:] == self._separator == SPACES and "  " not in row:
            return
        elif not has_a_spare_cell(row, cells, self._names, self._separator, self._header):
            self.are_on_every_row = False

    @property
    def raise_a_doubt(self) -> bool:
        return self.are_on_every_row and not self._may_be_a_loop
