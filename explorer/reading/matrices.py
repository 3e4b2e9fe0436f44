"""What one pair of brackets holds: a list, which may be wrapped, or the rows of a matrix."""

import re
from typing import NamedTuple

from explorer.reading.collection import Collection

# Stands for a line's end that a comma or `...` carries the row across. It counts as a space.
WRAP = "\v"

# Two entries in one row. Between semicolons, 17,0 is one entry with a decimal comma.
_SECOND_ENTRY = re.compile(r",(?!0+\s*(?:;|$))|[^\S\n](?<=[^\s;].)[^\S\n]*[^\s;]")
_LINE_END = re.compile(rf"[\n{WRAP}]\s*")
_LINE_BREAK_ALONE = re.compile(r"\n(?<=[^\s;]\n)\s*[^\s;]")
# numpy keeps to 75 columns, of which the brackets take two.
_NUMPY_ROOM = 73

_AS_ONE = "the list was read as one profile; if it holds several, give each its own brackets"
_AS_ROWS = "each line of the list was read as a profile; if they are one, end each with a comma"


class Row(NamedTuple):
    """`text` is the inside of a bracketed list, or else the whole of a line that is not one."""

    line: int
    text: str
    bracketed: bool


def count_line_ends(text: str) -> int:
    return text.count("\n") + text.count(WRAP)


def rows_within(line: int, inside: str, found: Collection, may_be_matrix: bool) -> list[Row]:
    """A semicolon ends a row. A line break does so only where all rows then are equally long."""
    # Between two semicolons lies a hole, which is refused as in any other row.
    if re.search(r";\s*;", ";" + inside.rstrip("; \n")):
        return [Row(line, inside, True)]
    is_in_doubt = _LINE_BREAK_ALONE.search(inside) is not None
    if not _SECOND_ENTRY.search(inside):
        has_mixed_separators = sum([is_in_doubt, ";" in inside, "," in inside]) > 1
        if has_mixed_separators:
            found.doubt(line, _AS_ONE)
        return [Row(line, ";".join(inside.replace(";", " ").split()), True)]
    if is_in_doubt:
        lines = _split(line, inside, ";\n")
        widths = {len(row.text.replace(",", " ").split()) for row in lines}
        may_be_matrix = may_be_matrix and not _is_wrapped_by_numpy(inside)
        if may_be_matrix and len(widths) == 1 and min(widths) >= found.triple.L:
            found.doubt(line, _AS_ROWS)
            return lines
        if may_be_matrix or len(widths) == 1:
            found.doubt(line, _AS_ONE)
    return _split(line, inside, ";")


def _split(line: int, inside: str, row_ends: str) -> list[Row]:
    rows = []
    for piece in re.findall(f"[^{row_ends}]*[{row_ends}]?", inside):
        if text := piece.removesuffix(";").strip():
            indent = piece[: piece.index(text[0])]
            # Where spaces part the entries, a comma at a line's end only says that the row goes on.
            if WRAP in text and re.search(r"[0-9] +[0-9]", text):
                text = text.replace("," + WRAP, WRAP)
            rows.append(Row(line + count_line_ends(indent), _LINE_END.sub(" ", text), True))
        line += count_line_ends(piece)
    return rows


def _is_wrapped_by_numpy(inside: str) -> bool:
    """numpy pads all entries to one width, and breaks a line only when the next will not fit."""
    first, *_, last = inside.split("\n")
    if not first.strip() or "," in inside or ";" in inside:
        return False
    padded = (len(first) + 1) / len(first.split())
    is_full = len(first) <= _NUMPY_ROOM < len(first) + padded
    return is_full and len(last) == len(last.split()) * padded
