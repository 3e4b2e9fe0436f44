"""Lists in brackets: where they end, and the rows that they hold."""

import re
from collections.abc import Iterator

from explorer.errors import InputError
from explorer.reading.collection import Collection
from explorer.reading.matrices import WRAP, Row, count_line_ends, rows_within

# No text has this character, so it can stand for the end of a row inside a line.
ROW_END = "\0"

_GROUP = re.compile(r"\[[^][(){}]*\]|\([^][(){}]*\)|\{[^][(){}]*\}")
# What may be left of a list, or a list of lists, once each innermost group is replaced by a star.
_STARS = r"(?:\*[,;]?)+"
_SKELETON = re.compile(rf"(?:\[{_STARS}\]|\({_STARS}\)|\{{{_STARS}\}}|{_STARS})[,;]*")
_QUOTED_LIST = re.compile(r'^"([\[(]\s*[0-9][^"]*)"[,;\t]*$')
_MATLAB_COMMENT = re.compile(r'(?<![^\s;\]])%[^"]*$')
# On a line of their own, dots stand for rows that numpy left out.
_GOES_ON = re.compile(r"(?<=\S)[ \t]*\.\.\.\n|,\n+|\n[ \t]*,")
_SHORTENED_BY_NUMPY = re.compile(r"\[ *(?:[0-9]+ +){3}\.\.\.\n(?: +[0-9]+){3}\]")


def split_rows(text: str, found: Collection) -> Iterator[Row]:
    """Line by line, but a list runs on until it is closed, even in a quoted cell."""
    pending: list[str] = []
    first, depth = 0, 0
    for number, line in enumerate(text.split("\n"), start=1):
        opens_cell = '"[' in line and line.count('"') % 2
        if not (pending or opens_cell or _opens_list(line)):
            yield from (Row(number, part, False) for part in line.split(ROW_END))
            continue
        first = first if pending else number
        line = _MATLAB_COMMENT.sub("", line).rstrip()
        pending.append(line)
        depth += sum(map(line.count, "[({")) - sum(map(line.count, "])}"))
        if depth <= 0:
            yield from rows_in_list(first, _QUOTED_LIST.sub(r"\1", "\n".join(pending)), found)
            pending, depth = [], 0
    if pending:
        raise InputError(f"line {first}: a bracket is opened and never closed")


def rows_in_list(line: int, statement: str, found: Collection) -> Iterator[Row]:
    """The profiles of a list or a list of lists. Any other line is one row, as it stands."""
    if _SHORTENED_BY_NUMPY.search(statement):
        found.doubt(line, "'...' was read as 'the row goes on', but numpy writes it for a gap")
    text = re.sub(rf"([,;])\s*{ROW_END}", r"\1", statement).replace(ROW_END, ";")
    text = _GOES_ON.sub(lambda end: end[0].replace("...", "").replace("\n", WRAP), text)
    skeleton = "".join(_GROUP.sub("*", text).split())
    if "*" in text or not _SKELETON.fullmatch(skeleton):
        if _opens_list(text) and (count_line_ends(text) or text.lstrip().startswith("[[")):
            raise InputError(f"line {line}: the brackets do not form a list of profiles")
        yield Row(line, statement, False)
        return
    position = 0
    for group in _GROUP.finditer(text):
        line += count_line_ends(text[position : group.start()])
        position = group.start()
        yield from rows_within(line, group[0][1:-1], found, may_be_matrix=skeleton[0] == "*")


def _opens_list(line: str) -> bool:
    return line.lstrip().startswith(("[", "(", "{"))
