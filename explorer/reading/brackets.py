"""Lists in brackets: where they end, and the rows that they hold."""

import re
from collections.abc import Iterator

from explorer.errors import InputError
from explorer.reading.cells import Row
from explorer.reading.collection import Collection
from explorer.reading.matrices import WRAP, count_line_ends, rows_within

# No text has this character, so it can stand for the end of a row inside a line.
ROW_END = "\0"

_GROUP = re.compile(r"\[[^][(){}]*\]|\([^][(){}]*\)|\{[^][(){}]*\}")
# What may be left of a list, or a list of lists, once each innermost group is replaced by a star.
_STARS = r"(?:\*[,;]?)+"
_SKELETON = re.compile(
    rf"(?:\[{_STARS}\]|\({_STARS}\)|\{{{_STARS}\}}|{_STARS})(?P<transposed>\.?')?[,;]*"
)
_WORDS_AFTER_DOTS = re.compile(r"\.\.\.\s*[A-Za-z].*")
_INTEGER_SUFFIX = re.compile(r"L(?<=[0-9]L)\b")
# numpy shortens a long vector to three entries, dots, and three more.
_SHORTENED = re.compile(rf"\[\s*(?:[0-9]+ +){{3}}{WRAP}(?:\s+[0-9]+){{3}}\]")
_MAY_BE_SHORTENED = "'...' was read as 'the row goes on', but numpy writes it for missing entries"


def split_rows(text: str, found: Collection) -> Iterator[Row]:
    """Line by line, but a list runs on until it is closed."""
    lines = enumerate(text.split("\n"), start=1)
    # Only among lists is % MATLAB's comment sign. In a table it may be a column's name.
    has_comments = "%" in text and any(map(_opens_list, text.split("\n")))
    for number, line in lines:
        if _opens_list(line):
            yield from rows_in_list(number, _until_closed(number, line, lines), found)
        elif '"[' in line and line.count('"') % 2:
            yield from _with_wrapped_cell(number, line, lines, found)
        elif not (has_comments and line.lstrip().startswith("%")):
            for part in line.split(ROW_END):
                yield Row(number, part, False)


def rows_in_list(line: int, statement: str, found: Collection) -> list[Row]:
    """The profiles of a list or a list of lists. Any other line is one row, as it stands."""
    skeleton = "".join(_GROUP.sub("*", statement).split())
    shape = _SKELETON.fullmatch(skeleton)
    if "*" in statement or not shape:
        if count_line_ends(statement) or statement.lstrip().startswith("[["):
            raise InputError(f"line {line}: the brackets do not form a list of profiles")
        return [Row(line, statement, False)]
    if WRAP in statement and _SHORTENED.search(statement):
        found.doubt(line, _MAY_BE_SHORTENED)
    if "L" in statement:
        statement = _INTEGER_SUFFIX.sub("", statement)
    is_nested = not skeleton.startswith("*")
    rows: list[Row] = []
    position = 0
    for group in _GROUP.finditer(statement):
        line += count_line_ends(statement[position : group.start()])
        position = group.start()
        may_be_matrix = not is_nested and group[0].startswith("[")
        latest = rows_within(line, group[0][1:-1], found, may_be_matrix)
        rows += latest
    if shape["transposed"] and len(rows if is_nested else latest) > 1:
        raise InputError(f"line {line}: the matrix is transposed; write one profile a row")
    return rows


def _opens_list(line: str) -> bool:
    return line.lstrip().startswith(("[", "(", "{"))


def _until_closed(first: int, line: str, below: Iterator[tuple[int, str]]) -> str:
    """The lines of one list, without MATLAB's comments, and with `WRAP` where a row goes on."""
    parts: list[str] = []
    depth = 0
    while True:
        line = line.partition("%")[0].rstrip()
        if "..." in line:
            line = _WORDS_AFTER_DOTS.sub("...", line)
        if ROW_END in line:
            line = re.sub(rf"([,;])\s*{ROW_END}", r"\1", line).replace(ROW_END, ";")
        if parts and line.lstrip().startswith(","):
            parts[-1] = WRAP
        depth += sum(map(line.count, "[({")) - sum(map(line.count, "])}"))
        if depth <= 0:
            return "".join(parts) + line
        # On a line of their own, the dots stand for rows that numpy left out.
        if line.endswith("...") and line.strip() != "...":
            parts += [line.removesuffix("..."), WRAP]
        elif line.endswith(",") or (not line and parts[-1] == WRAP):
            parts += [line, WRAP]
        else:
            parts += [line, "\n"]
        following = next(below, None)
        if following is None:
            raise InputError(f"line {first}: a bracket is opened and never closed")
        _, line = following


def _with_wrapped_cell(
    first: int, line: str, below: Iterator[tuple[int, str]], found: Collection
) -> list[Row]:
    """A table's row in which a quoted list runs over lines, as pandas writes a long array."""
    lines = [line]
    for _, later in below:
        lines.append(later)
        if later.count('"') % 2:
            row = "\n".join(lines).replace(",\n", "," + WRAP)
            if re.fullmatch(r'"[^"]*"', row):
                return rows_in_list(first, row.strip('"'), found)
            return [Row(first, row, False)]
    raise InputError(f"line {first}: a quote is opened and never closed")
