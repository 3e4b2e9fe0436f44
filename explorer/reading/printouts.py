"""Vectors and matrices as R, MATLAB and Octave print them: labelled, and cut to fit the screen."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from explorer.errors import InputError

# A lone "Column 1" is a spreadsheet's header, so MATLAB is known by its first heading.
_SIGN = re.compile(r"\n *(?:\[,?[0-9]+,?\]\s|Columns [0-9]+ (?:through|and) [0-9])")
_VECTOR_LINE = re.compile(r' *\[(?P<column>[0-9]{1,9})\] +(?P<entries>(?:[-"0-9]|NA)[^][]*)')
_R_HEADING = re.compile(r" *\[,(?P<column>[0-9]{1,9})\](?: +\[,[0-9]+\])*\s*")
_MATLAB_HEADING = re.compile(r" *Columns? (?P<column>[0-9]{1,9})(?: (?:through|and) [0-9]+)?:?\s*")
_R_ROW_LABEL = re.compile(r" *\[[0-9]+,\] ")
_R_ITEM_NAME = re.compile(r"(?:\[\[[0-9]+\]\]|\$[A-Za-z.][\w.]*|\$`[^`]*`)+\s*")


@dataclass
class _Block:
    """Columns that were printed together. `rows` are their entries, by the place of their line."""

    start: int
    first_column: int
    rows: dict[int, list[str]]


def with_whole_rows(text: str) -> str:
    """Each row without its label, and whole on its first line. Lines keep their numbers."""
    if not _SIGN.search("\n" + text):
        return text
    lines = text.split("\n")
    rows: dict[int, list[str]] = {}
    left: list[list[str]] = []
    for block in _blocks(lines):
        for place in (block.start, *block.rows):
            rows[place] = []
        if block.first_column == 1:
            rows.update(block.rows)
            left = list(block.rows.values())
        else:
            _extend(left, block)
    return "\n".join(
        " ".join(rows[place]) if place in rows else _without_label(lines, place)
        for place in range(len(lines))
    )


def _blocks(lines: list[str]) -> Iterator[_Block]:
    for place, line in enumerate(lines):
        if vector := _VECTOR_LINE.fullmatch(line):
            yield _Block(place, int(vector["column"]), {place: vector["entries"].split()})
        elif heading := _R_HEADING.fullmatch(line):
            width = len(line.split())
            unlabelled = {
                row: _entries_after_label(lines[row], width) for row in _rows_below(lines, place)
            }
            yield _Block(place, int(heading["column"]), unlabelled)
        elif heading := _MATLAB_HEADING.fullmatch(line):
            rows = {row: lines[row].split() for row in _rows_below(lines, place)}
            yield _Block(place, int(heading["column"]), rows)


def _rows_below(lines: list[str], heading: int) -> Iterator[int]:
    """The places of the next lines that end in a number."""
    place = heading + 1
    while place < len(lines) and not lines[place].strip():
        place += 1
    while place < len(lines) and _is_row_of_matrix(lines[place]):
        yield place
        place += 1


def _is_row_of_matrix(line: str) -> bool:
    is_next_block = _MATLAB_HEADING.fullmatch(line) or _VECTOR_LINE.fullmatch(line)
    return not is_next_block and line.rstrip()[-1:].isdigit()


def _entries_after_label(line: str, width: int) -> list[str]:
    """A row that is not a label and `width` entries is kept whole, so that nothing is lost."""
    words = line.split()
    return words[1:] if len(words) == width + 1 else words


def _extend(left: list[list[str]], block: _Block) -> None:
    widths = {len(row) for row in left}
    if widths != {block.first_column - 1} or len(left) != len(block.rows):
        raise InputError(
            f"line {block.start + 1}: it goes on at entry {block.first_column:,}, "
            "which does not fit the lines above; is part of the printout missing?"
        )
    for row, more in zip(left, block.rows.values(), strict=True):
        row += more


def _without_label(lines: list[str], place: int) -> str:
    """A line outside any block: an item's name, or a row of a matrix whose columns have names."""
    line = lines[place]
    if _R_ITEM_NAME.fullmatch(line):
        return ""
    label = _R_ROW_LABEL.match(line)
    if not label:
        return line
    if place and re.match(r" +[0-9]", lines[place - 1]):
        raise InputError(f"line {place}: R's column names would pass for heights; use unname()")
    return line[label.end() :]
