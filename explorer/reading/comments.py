"""What a comment is.

A stated table is cut into cells first, so a mark can be told from a label by the column that it
stands in. Any other text loses its comments before it is cut, by `without_comment`; its
lines behind % or // are guesses, and so are left to guessing/lines.py.
"""

import re
from collections.abc import Iterable
from itertools import filterfalse

# "# ", "% " or "// " at the start of a line.
_MARK = re.compile(r"\s*(?:#+|%+|//)\s*")
# "# 7" starts as a comment does, and "#7" as a label.
_MARK_AND_SPACE = re.compile(r"\s*(?:#+|%+|//) ")
_LONE_MARK = re.compile(r"(?:^|\s)#\s")

# #N/A, #DIV/0!, #NAME? and ###: a spreadsheet's error values start with # too, and are no comments.
_ERROR_VALUE = r"#(?:N/A|NV|[A-Z/0]+[!?]|#{2,})"
# "#N/A,16" or "#N/A 16": one with another cell after it.
_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}(?:[,;\t\"]| +[0-9])")
# "#N/A" at the end of a line.
_LAST_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}\s*$")
_ERROR_IN_ANY_SCRIPT = re.compile(r"#(?:\w/\w|\S+[!?])")
# The ,"[ in: run #2,"[14, 16]"
_QUOTED_LIST_FOLLOWS = re.compile(r'[,;\t]"c?[\[(]')
# A quoted cell with another after it, or else a #.
_CELL_OR_MARK = re.compile(r'(?<![^,;\t ])"(?:[^"]|"")*"(?=[,;\t ]+[^\s,;#])|#')


def has_a_mark(line: str) -> bool:
    return _MARK.match(line) is not None


def may_be_commented_out(row: str) -> bool:
    return _MARK_AND_SPACE.match(row) is not None


def as_a_header(line: str, separator: str) -> list[str]:
    """The ways to read it as names, the likeliest first. numpy writes them behind a mark.

    >>> as_a_header("# a0,a1", ","), as_a_header("#,a0,a1", ",")
    (['a0,a1', '# a0,a1'], ['#,a0,a1'])
    """
    mark = _MARK.match(line)
    is_a_name = separator != " " and line.partition(separator)[0].strip() in ("#", "%")
    return [line[mark.end() :], line] if mark and not is_a_name else [line]


def is_a_comment(
    cells: list[str], chosen: list[str], has_numbers: bool, has_a_label: bool, separator: str
) -> bool:
    """Of a line that starts with a mark, as the label #3 and the error #N/A do too.

    The `chosen` cells should hold numbers. A row `has_a_label` if its first cell is not chosen.
    """
    if has_an_error(cells, chosen, separator):
        return False
    return not has_numbers or not (has_a_label or _is_an_error(cells[0]))


def has_an_error(cells: list[str], chosen: list[str], separator: str) -> bool:
    """Whether a chosen cell has a spreadsheet's error. A ruler has none, nor has a sentence.

    >>> lines = [("#REF!,#REF!", ","), ("######,", ","), ("# dropped #N/A", " ")]
    >>> [has_an_error(line.split(by), line.split(by), by) for line, by in lines]
    [True, False, False]
    """
    if not any(map(_is_an_error, chosen)):
        return False
    is_prose = _MARK.fullmatch(cells[0]) and (separator == " " or not any(cells[1:]))
    return not is_prose


def _is_an_error(cell: str) -> bool:
    """A spreadsheet writes them in its own language.

    >>> [_is_an_error(cell) for cell in ("#NV", "#Н/Д", "#¡REF!", "#3", "# SEE BELOW!")]
    [True, True, True, False, False]
    """
    is_in_capitals = cell.isupper() and _ERROR_IN_ANY_SCRIPT.fullmatch(cell) is not None
    return is_in_capitals or _LAST_ERROR_CELL.match(cell) is not None


def up_to_a_comment(cells: list[str], places: Iterable[int], separator: str) -> list[str]:
    """A row's cells, less a comment that starts at one of these places.

    >>> up_to_a_comment(["14", "16 # low", "flat"], range(3), ",")
    ['14', '16']
    """
    # A cell that is just # may stand for a missing height, except between spaces.
    end = " " if separator == " " else ""
    for place in places:
        if place < len(cells) and (mark := _LONE_MARK.search(cells[place] + end)):
            return [*cells[:place], cells[place][: mark.start()]]
    return cells


def words_in(cells: list[str], separator: str) -> list[str]:
    """A line's cells that are not plain digits, less a mark before them and a comment after them.

    >>> words_in(["# L", "V", "0", "W # the triple"], ",")
    ['L', 'V', 'W']
    """
    words = [as_a_header(cells[0], separator)[0], *filterfalse(str.isdecimal, cells[1:])]
    return up_to_a_comment(words, range(1, len(words)), separator)


def without_comment(line: str) -> str:
    """The line up to its #. A fence of Markdown counts as a comment too.

    >>> without_comment("14,16 # low"), without_comment("```text")
    ('14,16 ', '')

    A spreadsheet's error value stays, and so does a name that would hide the list beside it.

    >>> without_comment("14,#N/A"), without_comment('run #2,"[14, 16]"')
    ('14,#N/A', 'run #2,"[14, 16]"')

    So does a # in a quoted cell that others follow. A spreadsheet also quotes a comment that has a
    comma, but that ends its line, or is all of it.

    >>> without_comment('"see #1",14,16 # low'), without_comment('14,16,"# low, flat"')
    ('"see #1",14,16 ', '14,16,"')
    """
    if line.startswith("```"):
        return ""
    if "#" not in line:
        return line
    start = _first_comment_mark(line)
    if start is None:
        return line
    before, rest = line[:start], line[start:]
    starts_a_cell = not before or before[-1] in ',;\t" '
    is_an_error = _ERROR_CELL.match(rest) or (before.strip() and _LAST_ERROR_CELL.match(rest))
    if (starts_a_cell and is_an_error) or (before.strip() and _QUOTED_LIST_FOLLOWS.search(rest)):
        return line
    # A spreadsheet quotes a comment that has a comma.
    return "" if before.strip() == '"' else before


def _first_comment_mark(line: str) -> int | None:
    if re.match(r'\s*"\s*#', line):
        return line.index("#")
    marks = (each.start() for each in _CELL_OR_MARK.finditer(line) if each[0] == "#")
    return next(marks, None)
