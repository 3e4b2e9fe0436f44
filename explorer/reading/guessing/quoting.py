"""Keeping a quoted cell whole, though later stages cut at line ends and LaTeX's row ends."""

import re

from explorer.reading.cells import IN_QUOTES, is_list
from explorer.reading.comments import without_comment
from explorer.reading.notes import RUNS_ON, Notes

# ,"see: a quote that opens a cell, and is still open at the line's end. Group 1 is the cell so far.
_OPENS = re.compile(r'(?:^|[,;\t ])"((?:[^"]|"")*)$')
# this": the quote that closes it, at the end of a cell. Group 1 is the rest of the cell.
_CLOSES = re.compile(r'((?:[^"]|"")*)"(?=[,;\t ]|$)')
# [14 16: a list that goes on in the next line.
_OPEN_LIST = re.compile(r"\[+\s*[-+]?[0-9][^\]]*")
_BETWEEN_CELLS = ",;\t "
# 14, between separators or at an end of a list.
_NUMBER = re.compile(r"(?<![^,;\t \[(])[0-9][0-9.]*(?![^,;\t \])])")


def with_quoted_cells_whole(text: str, notes: Notes) -> str:
    r"""A cell's further lines join its first, and blank ones stand in for them.

    >>> with_quoted_cells_whole('"see\nthis",14,16\n"C:\\\\runs",20,21', Notes())
    '"see this",14,16\n\n"C:\\ \\runs",20,21'

    A list keeps its lines, which brackets.py reads. So does a cell with no other beside it, which
    is a row, or several, that a spreadsheet has quoted.
    """
    if '"' not in text:
        return text
    lines = text.split("\n")
    opened = None
    for place, line in enumerate(lines):
        if line.count('"') % 2 == 0:
            continue
        if opened is not None and (cell := _cell_over(record := lines[opened : place + 1])):
            if _has_a_row(cell, record):
                notes.doubt(RUNS_ON, opened + 1)
            lines[opened : place + 1] = [" ".join(record), *[""] * (place - opened)]
            opened = None
        elif not line.lstrip().startswith(("%", "//")) and without_comment(line).count('"') % 2:
            opened = place
        else:
            opened = None
    return "\n".join(map(_without_row_ends, lines) if "\\\\" in text else lines)


def _without_row_ends(line: str) -> str:
    if not _has_other_cells(line):
        return line
    return IN_QUOTES.sub(lambda cell: re.sub(r"\\(?=\\)", r"\\ ", cell[0]), line)


def _cell_over(lines: list[str]) -> list[str]:
    """The lines of a cell that opens on the first line and closes on the last, if it is no list."""
    opening, closing = _OPENS.search(lines[0]), _CLOSES.match(lines[-1])
    if not opening or not closing:
        return []
    cell = [opening[1], *lines[1:-1], closing[1]]
    if is_list(" ".join(cell)) or _OPEN_LIST.fullmatch(opening[1]):
        return []
    # Two rows may each have a lone quote for a cell, which says "the same as above".
    # A line's end counts as a separator here, since "" is in every string.
    are_alone = opening[1][:1] in _BETWEEN_CELLS and closing[1][-1:] in _BETWEEN_CELLS
    end_their_rows = not opening[1].strip(_BETWEEN_CELLS) and closing[1] != ""
    if are_alone and (end_their_rows or _has_a_row(cell, lines)):
        return []
    return cell if _has_other_cells(" ".join(lines)) else []


def _has_a_row(cell: list[str], record: list[str]) -> bool:
    """Whether a line of the cell has three numbers, or two where the record has no more besides."""
    inside = [len(_NUMBER.findall(line)) for line in cell]
    outside = len(_NUMBER.findall(IN_QUOTES.sub("", " ".join(record))))
    return max(inside) >= (3 if outside > 2 else 2)


def _has_other_cells(line: str) -> bool:
    return bool(IN_QUOTES.sub("", line.replace('""', ""), count=1).strip(" ,;\t"))
