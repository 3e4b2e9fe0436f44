"""What one pair of brackets holds: a list, which may be wrapped, or the rows of a matrix."""

import re

from explorer.errors import InputError
from explorer.reading.cells import Row
from explorer.reading.collection import Collection

# Stands for a line's end that a comma or `...` carries the row across. It counts as a space.
WRAP = "\v"

# Two entries in one row. Between semicolons, 17,0 is one entry with a decimal comma.
_SECOND_ENTRY = re.compile(r",(?!0+\s*(?:;|$))|[^\S\n](?<=[^\s;].)[^\S\n]*[^\s;]")
_LINE_BREAK_ALONE = re.compile(r"\n(?<=[^\s;]\n)\s*[^\s;]")
# numpy keeps to 75 columns, of which a matrix's brackets take four.
_NUMPY_ROOM = 71

_READ_AS_ONE = "the list was read as one profile; if it holds several, give each its own brackets"
_READ_AS_ROWS = (
    "each line of the list was read as a profile; if they are one, end each line with a comma"
)


def count_line_ends(text: str) -> int:
    return text.count("\n") + text.count(WRAP)


def rows_within(line: int, inside: str, found: Collection, may_be_matrix: bool) -> list[Row]:
    """A semicolon ends a row. A line break does so only where all rows then are equally long."""
    if ";" not in inside and "\n" not in inside.strip():
        return [Row(line, _on_one_line(inside), True)]
    if re.search(r";\s*;", ";" + inside.rstrip("; \n")):
        raise InputError(f"line {line}: a semicolon follows no entry, which leaves a hole")
    is_in_doubt = _LINE_BREAK_ALONE.search(inside) is not None
    if not _SECOND_ENTRY.search(inside):
        if "," in inside or (is_in_doubt and ";" in inside):
            found.doubt(line, _READ_AS_ONE)
        return [Row(line, ";".join(inside.replace(";", " ").split()), True)]
    if not is_in_doubt:
        return _split(line, inside, ";")

    lines = _split(line, inside, ";\n")
    widths = {len(row.text.replace(",", " ").split()) for row in lines}
    is_even = len(widths) == 1
    is_numpy = _is_wrapped_by_numpy(inside)
    if is_even and may_be_matrix and not is_numpy and min(widths) >= found.triple.L:
        found.doubt(line, _READ_AS_ROWS)
        return lines
    if is_even or (may_be_matrix and not is_numpy):
        found.doubt(line, _READ_AS_ONE)
    if ";" in inside:
        return _split(line, inside, ";")
    return [Row(line, " ".join(row.text for row in lines), True)]


def _split(line: int, inside: str, row_ends: str) -> list[Row]:
    rows = []
    for piece in re.findall(f"[^{row_ends}]*[{row_ends}]?", inside):
        if text := piece.removesuffix(";").strip():
            indent = piece[: piece.index(text[0])]
            rows.append(Row(line + count_line_ends(indent), _on_one_line(text), True))
        line += count_line_ends(piece)
    return rows


def _on_one_line(text: str) -> str:
    if "\n" not in text and WRAP not in text:
        return text
    # Where spaces part the entries, a comma at a line's end only says that the row goes on.
    if re.search(r" (?<=[0-9] ) *[0-9]", text):
        text = text.replace("," + WRAP, WRAP)
    return " ".join(map(str.strip, text.replace(WRAP, "\n").split("\n")))


def _is_wrapped_by_numpy(inside: str) -> bool:
    """numpy pads all entries to one width, and breaks a line only when the next will not fit."""
    if "," in inside or ";" in inside:
        return False
    first, *later = inside.split("\n")
    count = len(first.split())
    if not count or (len(first) + 1) % count:
        return False
    padded = (len(first) + 1) // count
    is_full = _NUMPY_ROOM - padded < len(first) <= _NUMPY_ROOM + 2
    return (
        is_full
        and all(len(line.split()) == count for line in later[:-1])
        and len(later[-1].split()) <= count
        # The indent is that of one or two brackets, whatever was printed before them.
        and len(later[-1]) - len(later[-1].split()) * padded in (0, 1)
    )
