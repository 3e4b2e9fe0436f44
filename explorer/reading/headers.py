"""Header rows, and what they say of the columns below them."""

import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from explorer.reading.brackets import Row
from explorer.reading.cells import is_list, is_number, separator_of, split_cells
from explorer.reading.collection import PROFILE_NAMES, Collection

_INDEX_NAME = re.compile(
    r"(?i)(?:\w+[_ ])?(?:id|idx|index|name|label)|key|no\.?|nr\.?|num(?:ber)?|row|line|case"
    r"|instance|length|[in]|unnamed: [0-9]+|\.\.\.1"
)
# What names a column of heights, such as a, V1 or a[0], and is no word of a title.
_COLUMN_NAME = re.compile(r"\w|\S*[0-9]\S?|profile|heights?")
# R's write.table quotes the index alone, and puts no cell above it.
_QUOTED_INDEX = re.compile(r'"[^",;]*"[ \t,;][0-9"]')


class Layout(NamedTuple):
    """The places of the columns that are no heights: indexes, L, V and W, and whole profiles."""

    separator: str | None = None
    indexes: Sequence[int] = ()
    sizes: Sequence[int] = ()
    lists: Sequence[int] = ()


def split_off_headers(
    rows: list[Row], text: str, found: Collection
) -> tuple[str, Layout, list[Row]]:
    """The last header, the last layout that any marks, and the rows below. `text` is the file."""
    header, layout = "", Layout()
    for place, row in enumerate(rows):
        found.line = row.line
        if not (cells := split_cells(row.text)) and not row.bracketed:
            continue
        if header and not row.bracketed:
            layout = _layout_of(header, row.text) or layout
        cells = (layout.separator and split_cells(row.text, layout.separator)) or cells
        if row.bracketed or not _is_header(row.text, cells):
            return header, layout, rows[place:]
        if any(map(is_list, cells)):
            # A list above plain rows is part of a title.
            below = [cell for later in rows[place + 1 :] for cell in split_cells(later.text)]
            if layout.lists or not below or any(map(is_list, below)):
                return header, layout, rows[place:]
        header, line = row.text, text.split("\n", row.line)[row.line - 1]
        found.note(f"skipped line {row.line} as a header: {line.strip()[:60]!r}")
    return header, layout, []


def _layout_of(header: str, below: str) -> Layout | None:
    """What the header marks, if anything. `below` is the next row."""
    names, separator = split_cells(header), separator_of(header)
    cells = split_cells(below, separator)
    if len(names) == len(cells) - 1 and header.startswith('"') and _QUOTED_INDEX.match(below):
        names = ["", *names]
    lower = [name.lower() for name in names]
    starts = (place for place in range(len(names)) if lower[place : place + 3] == ["l", "v", "w"])
    sizes = next((range(start, start + 3) for start in starts), ())
    others = [place for place in range(len(names)) if place not in sizes]
    lists = [place for place in others if lower[place] in PROFILE_NAMES]
    if lists and (sizes or any(is_list(cells[place]) for place in lists if place < len(cells))):
        return Layout(separator, (), sizes, lists)
    # The first column may be an index under any header, and the rest if it names every column.
    # But among columns that are named by letters, i and n are heights too.
    candidates = others if len(names) == len(cells) else others[:1]
    lettered = all(len(names[place]) < 2 for place in others)
    indexes = [] if lettered else [at for at in candidates if _INDEX_NAME.fullmatch(names[at])]
    if names[0] in ("", "profile"):
        indexes.insert(0, 0)
    heights = [names[place] for place in others if place not in indexes]
    may_be_prose = separator is None or len(names) < len(cells)
    is_title = may_be_prose and not all(map(_COLUMN_NAME.fullmatch, heights))
    is_marked = heights and (indexes or sizes) and not is_title
    return Layout(separator, indexes, sizes) if is_marked else None


def names_columns(header: str) -> bool:
    """Whether each cell names a column. One word, such as "heights", may name whole rows."""
    names, is_packed = split_cells(header), separator_of(header) and " " not in header
    are_names = is_packed or all(map(_COLUMN_NAME.fullmatch, names))
    return bool(are_names) and (len(names) > 1 or len(header.strip()) == 1)


def _is_header(row: str, cells: list[str]) -> bool:
    """Words, with at most a stray number. A row of numbers with a typo must not pass for one."""
    # pandas numbers the columns that have no names, after the names of its indexes.
    unnamed = list(dropwhile(lambda cell: not cell or _INDEX_NAME.fullmatch(cell), cells))
    if 0 < len(unnamed) < len(cells) and are_counting(unnamed):
        return True
    is_prose = not re.search(r"[,;\t]", row)
    if is_number(cells[0]):
        return is_prose and len(cells) > 2 and all(cell.isalpha() for cell in cells[1:])
    if not any(character.isalpha() for character in row):
        return not any(character.isdigit() for character in row)
    numbers = sum(map(is_number, cells))
    if re.match(r"[-+([{]*[0-9]", cells[0]) and numbers:
        return False
    return 2 * numbers < len(cells) or (numbers == 1 and is_prose)


def are_counting(cells: list[str]) -> bool:
    """Whether they run 0, 1, 2 … or 1, 2, 3 …, as the numbers of rows and columns do."""
    return any(
        all(cell in (f"{count}", f"{count}.0") for count, cell in enumerate(cells, start))
        for start in (0, 1)
    )
