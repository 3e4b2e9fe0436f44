r"""From text to rows. A row is a line, or what one pair of brackets holds, or a matrix's row.

A *statement* is a line that opens a list, with all further lines up to the one that closes it.
While one is taken apart, three marks stand in its text.

| mark    | stands for                                       | relies on                         |
| ------- | ------------------------------------------------ | --------------------------------- |
| ROW_END | LaTeX's \\, a row's end inside a line            | text.py refusing a NUL            |
| _WRAP   | a line's end that a comma or ... carries a row   | \r being white space, which       |
|         | across                                           | `with_plain_line_ends` took out   |
| *       | an innermost pair of brackets, with its contents | a list with a * of its own being  |
|         |                                                  | turned down                       |

Here is one statement at each step of `rows_in_list`, with ⏎ for \n and ~ for _WRAP.

    as written                 [[14 16 ...⏎ 18]⏎ [20 21 22]]
    with its wraps marked      [[14 16 ~ 18]⏎ [20 21 22]]
    its skeleton               [**]
    its rows                   "14 16  18" on line 1, and "20 21 22" on line 3

Each \n and each _WRAP is one line of the file. That is how a row gets its line's number.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.cells import Unreadable
from explorer.reading.collection import Collection

ROW_END = "\0"
_WRAP = "\r"

# [14, 16], (14 16) or {14}: a pair of brackets with no other inside.
_INNERMOST_GROUP = re.compile(r"\[[^][(){}]*\]|\([^][(){}]*\)|\{[^][(){}]*\}")
# *,*; is what is left of [14, 16], [20, 21];
_STARS = r"(?:\*[,;]?)+"
# * or [*,*]; but not [[*]] or [*,4]: the skeleton of lists, or of one list of lists.
_SKELETON = re.compile(rf"(?:\[{_STARS}\]|\({_STARS}\)|\{{{_STARS}\}}|{_STARS})[,;]*")
# "[14, 16]",, is a list that a spreadsheet has quoted, alone in its row.
_QUOTED_LIST = re.compile(r'^"([\[(]\s*[0-9][^"]*)"[,;\t]*$')
# The "% low" of "14 16; % low", but not the % of 14% or one inside quotes.
_MATLAB_COMMENT = re.compile(r'(?<![^\s;\]])%[^"]*$')
# "14 ...⏎", "14,⏎" or "⏎, 16". On a line of their own, dots stand for rows that numpy left out.
_GOES_ON = re.compile(r"(?<=\S)[ \t]*\.\.\.\n|,\n+|\n[ \t]*,")
# [14 16 18 ...⏎ 20 21 22]: three entries at each end, as numpy shortens a long vector.
_SHORTENED_BY_NUMPY = re.compile(r"\[ *(?:[0-9]+ +){3}\.\.\.\n(?: +[0-9]+){3}\]")
# "14,16" or "14 16": two entries in one row. In "14,0; 16,0" the comma is a decimal mark.
_SECOND_ENTRY = re.compile(r",(?!0+\s*(?:;|$))|[^\S\n](?<=[^\s;].)[^\S\n]*[^\s;]")
# "14⏎16" but not "14;⏎16": nothing says whether the row ends there.
_LINE_BREAK_ALONE = re.compile(r"\n(?<=[^\s;]\n)\s*[^\s;]")
# numpy keeps to 75 columns, of which the brackets take two.
_NUMPY_ROOM = 73

_AS_ONE = "the list was read as one profile; if it holds several, give each its own brackets"
_AS_ROWS = "each line of the list was read as a profile; if they are one, end each with a comma"


class Row(NamedTuple):
    """`line` counts from 1. The `text` of a `bracketed` row is without its brackets."""

    line: int
    text: str
    bracketed: bool

    @property
    def ends_in_a_separator(self) -> bool:
        """Then it has an empty cell at its end, which `split_cells` drops."""
        return self.text.rstrip(" ").endswith((",", ";", "\t"))


def split_rows(text: str, found: Collection) -> Iterator[Row]:
    """Line by line, but a list runs on until it is closed, even in a quoted cell.

    >>> show("14 16 18", "[20, 21,", " 22]")
    (14, 16, 18)
    (20, 21, 22)
    """
    pending: list[str] = []
    depth = 0
    for number, line in enumerate(text.split("\n"), start=1):
        opens_cell = '"[' in line and line.count('"') % 2
        if not (pending or opens_cell or _opens_list(line)):
            yield from (Row(number, part, False) for part in line.split(ROW_END) if part.strip())
            continue
        pending.append(_MATLAB_COMMENT.sub("", line).rstrip())
        found.line = number + 1 - len(pending)
        depth += brackets_left_open(pending[-1])
        if depth <= 0:
            yield from rows_in_list(found.line, _QUOTED_LIST.sub(r"\1", "\n".join(pending)), found)
            pending = []
            depth = 0
    if pending:
        raise InputError("a bracket is opened and never closed")


def rows_in_list(line: int, statement: str, found: Collection) -> Iterator[Row]:
    """The profiles of a list or a list of lists. Any other line is one row, as it stands.

    >>> show("[[14 16 ...", " 18]", " [20 21 22]]")
    (14, 16, 18)
    (20, 21, 22)
    >>> show("[2026] results", "14 16 18")
    (14, 16, 18)
    """
    if _SHORTENED_BY_NUMPY.search(statement):
        found.doubt("'...' was read as 'the row goes on', but numpy writes it for a gap", line)
    # LaTeX's row end becomes a semicolon, unless a comma or a semicolon stands before it.
    text = re.sub(rf"([,;])\s*{ROW_END}", r"\1", statement).replace(ROW_END, ";")
    text = _GOES_ON.sub(lambda end: end[0].replace("...", "").replace("\n", _WRAP), text)
    skeleton = "".join(_INNERMOST_GROUP.sub("*", text).split())
    if "*" in text or not _SKELETON.fullmatch(skeleton):
        if _opens_list(text) and (_line_ends(text) or text.lstrip().startswith("[[")):
            raise Unreadable("the brackets do not form a list of profiles")
        yield Row(line, statement, False)
        return
    # A list inside another is one profile, however its lines are broken.
    may_be_matrix = skeleton[0] == "*"
    counted_up_to = 0
    for group in _INNERMOST_GROUP.finditer(text):
        line += _line_ends(text[counted_up_to : group.start()])
        counted_up_to = group.start()
        yield from _rows_within(line, group[0][1:-1], found, may_be_matrix)


def brackets_left_open(line: str) -> int:
    """How many more it opens than it closes.

    >>> brackets_left_open("[[14, 16], [20,"), brackets_left_open(" 21]]")
    (2, -2)
    """
    return sum(map(line.count, "[({")) - sum(map(line.count, "])}"))


def _opens_list(line: str) -> bool:
    return line.lstrip().startswith(("[", "(", "{"))


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count(_WRAP)


def _rows_within(line: int, inside: str, found: Collection, may_be_matrix: bool) -> list[Row]:
    """A semicolon ends a row. A line break does so only where all rows then are equally long.

    >>> show("[14 16 18; 20 21 22]")
    (14, 16, 18)
    (20, 21, 22)
    >>> show("[14 16 18", " 20 21]")
    (14, 16, 18, 20, 21)

    Rows of one entry each are a column, and so one profile.

    >>> show("[14; 16; 18]")
    (14, 16, 18)
    """
    # Between two semicolons lies a hole, which is refused as in any other row.
    if re.search(r";\s*;", ";" + inside.rstrip("; \n")):
        return [Row(line, inside, True)]
    is_in_doubt = _LINE_BREAK_ALONE.search(inside) is not None
    if not _SECOND_ENTRY.search(inside):
        kinds_of_separator = sum([is_in_doubt, ";" in inside, "," in inside])
        if kinds_of_separator > 1:
            found.doubt(_AS_ONE, line)
        return [Row(line, ";".join(inside.replace(";", " ").split()), True)]
    if is_in_doubt:
        lines = list(_split(line, inside, ";\n"))
        widths = {len(row.text.replace(",", " ").split()) for row in lines}
        may_be_matrix = may_be_matrix and not _is_wrapped_by_numpy(inside)
        if may_be_matrix and len(widths) == 1 and min(widths) >= found.triple.L:
            found.doubt(_AS_ROWS, line)
            return lines
        if may_be_matrix or len(widths) == 1:
            found.doubt(_AS_ONE, line)
    return list(_split(line, inside, ";"))


def _split(line: int, inside: str, row_ends: str) -> Iterator[Row]:
    r"""The rows between any of the characters `row_ends`, each with the line of its first entry.

    >>> [(row.line, row.text) for row in _split(1, "14 16;\n 20\n 21", ";")]
    [(1, '14 16'), (2, '20 21')]
    """
    for piece in re.findall(f"[^{row_ends}]*[{row_ends}]?", inside):
        if text := piece.removesuffix(";").strip():
            indent = piece[: piece.index(text[0])]
            # With spaces between entries, a comma at a line's end only says that the row goes on.
            if _WRAP in text and re.search(r"[0-9] +[0-9]", text):
                text = text.replace("," + _WRAP, _WRAP)
            yield Row(line + _line_ends(indent), re.sub(rf"[\n{_WRAP}]\s*", " ", text), True)
        line += _line_ends(piece)


def _is_wrapped_by_numpy(inside: str) -> bool:
    """numpy pads all entries to one width, and breaks a line only when the next will not fit."""
    first, *_, last = inside.split("\n")
    if not first.strip() or "," in inside or ";" in inside:
        return False
    width = (len(first) + 1) / len(first.split())
    return len(first) <= _NUMPY_ROOM < len(first) + width and len(last) == len(last.split()) * width
