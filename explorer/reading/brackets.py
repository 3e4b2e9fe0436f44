"""From text to rows. A row is a line, or what one pair of brackets holds, or a matrix's row."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.collection import Collection

# No text has these two. The first stands for the end of a row inside a line. The second stands for
# a line's end that a comma or `...` carries the row across, and counts as a space.
ROW_END, _WRAP = "\0", "\v"

_INNERMOST_GROUP = re.compile(r"\[[^][(){}]*\]|\([^][(){}]*\)|\{[^][(){}]*\}")
# What may be left of a list, or a list of lists, once each innermost group is replaced by a star.
_STARS = r"(?:\*[,;]?)+"
_SKELETON = re.compile(rf"(?:\[{_STARS}\]|\({_STARS}\)|\{{{_STARS}\}}|{_STARS})[,;]*")
_QUOTED_LIST = re.compile(r'^"([\[(]\s*[0-9][^"]*)"[,;\t]*$')
_MATLAB_COMMENT = re.compile(r'(?<![^\s;\]])%[^"]*$')
# On a line of their own, dots stand for rows that numpy left out.
_GOES_ON = re.compile(r"(?<=\S)[ \t]*\.\.\.\n|,\n+|\n[ \t]*,")
_SHORTENED_BY_NUMPY = re.compile(r"\[ *(?:[0-9]+ +){3}\.\.\.\n(?: +[0-9]+){3}\]")
# Two entries in one row. Between semicolons, 17,0 is one entry with a decimal comma.
_SECOND_ENTRY = re.compile(r",(?!0+\s*(?:;|$))|[^\S\n](?<=[^\s;].)[^\S\n]*[^\s;]")
_LINE_BREAK_ALONE = re.compile(r"\n(?<=[^\s;]\n)\s*[^\s;]")
# numpy keeps to 75 columns, of which the brackets take two.
_NUMPY_ROOM = 73

_AS_ONE = "the list was read as one profile; if it holds several, give each its own brackets"
_AS_ROWS = "each line of the list was read as a profile; if they are one, end each with a comma"


class Row(NamedTuple):
    line: int
    text: str
    bracketed: bool


def split_rows(text: str, found: Collection) -> Iterator[Row]:
    """Line by line, but a list runs on until it is closed, even in a quoted cell."""
    pending: list[str] = []
    depth = 0
    for number, line in enumerate(text.split("\n"), start=1):
        opens_cell = '"[' in line and line.count('"') % 2
        if not (pending or opens_cell or _opens_list(line)):
            yield from (Row(number, part, False) for part in line.split(ROW_END) if part.strip())
            continue
        pending.append(_MATLAB_COMMENT.sub("", line).rstrip())
        found.line = number + 1 - len(pending)
        depth += sum(map(pending[-1].count, "[({")) - sum(map(pending[-1].count, "])}"))
        if depth <= 0:
            yield from rows_in_list(found.line, _QUOTED_LIST.sub(r"\1", "\n".join(pending)), found)
            pending, depth = [], 0
    if pending:
        raise InputError("a bracket is opened and never closed")


def rows_in_list(line: int, statement: str, found: Collection) -> Iterator[Row]:
    """The profiles of a list or a list of lists. Any other line is one row, as it stands."""
    if _SHORTENED_BY_NUMPY.search(statement):
        found.note("'...' was read as 'the row goes on', but numpy writes it for a gap", line)
    text = re.sub(rf"([,;])\s*{ROW_END}", r"\1", statement).replace(ROW_END, ";")
    text = _GOES_ON.sub(lambda end: end[0].replace("...", "").replace("\n", _WRAP), text)
    skeleton, position = "".join(_INNERMOST_GROUP.sub("*", text).split()), 0
    if "*" in text or not _SKELETON.fullmatch(skeleton):
        if _opens_list(text) and (_line_ends(text) or text.lstrip().startswith("[[")):
            raise InputError("the brackets do not form a list of profiles")
        yield Row(line, statement, False)
        return
    for group in _INNERMOST_GROUP.finditer(text):
        line, position = line + _line_ends(text[position : group.start()]), group.start()
        yield from _rows_within(line, group[0][1:-1], found, may_be_matrix=skeleton[0] == "*")


def _opens_list(line: str) -> bool:
    return line.lstrip().startswith(("[", "(", "{"))


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count(_WRAP)


def _rows_within(line: int, inside: str, found: Collection, may_be_matrix: bool) -> list[Row]:
    """A semicolon ends a row. A line break does so only where all rows then are equally long."""
    # Between two semicolons lies a hole, which is refused as in any other row.
    if re.search(r";\s*;", ";" + inside.rstrip("; \n")):
        return [Row(line, inside, True)]
    is_in_doubt = _LINE_BREAK_ALONE.search(inside) is not None
    if not _SECOND_ENTRY.search(inside):
        if sum([is_in_doubt, ";" in inside, "," in inside]) > 1:
            found.note(_AS_ONE, line)
        return [Row(line, ";".join(inside.replace(";", " ").split()), True)]
    if is_in_doubt:
        lines = list(_split(line, inside, ";\n"))
        widths = {len(row.text.replace(",", " ").split()) for row in lines}
        may_be_matrix = may_be_matrix and not _is_wrapped_by_numpy(inside)
        if may_be_matrix and len(widths) == 1 and min(widths) >= found.triple.L:
            found.note(_AS_ROWS, line)
            return lines
        if may_be_matrix or len(widths) == 1:
            found.note(_AS_ONE, line)
    return list(_split(line, inside, ";"))


def _split(line: int, inside: str, row_ends: str) -> Iterator[Row]:
    for piece in re.findall(f"[^{row_ends}]*[{row_ends}]?", inside):
        if text := piece.removesuffix(";").strip():
            indent = piece[: piece.index(text[0])]
            # Where spaces part the entries, a comma at a line's end only says that the row goes on.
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
