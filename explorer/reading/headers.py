"""Which line names the columns? The lowest that marks any, and is no title."""

import re

from explorer.reading.brackets import Row
from explorer.reading.cells import is_list, is_number, separator_of, split_cells
from explorer.reading.collection import Collection
from explorer.reading.columns import Header, Layout, Role, lay_out, note_doubts
from explorer.reading.names import family_among, is_label_name, is_short_name

# "1",14 or "first" 14: R's write.table quotes the index alone.
_QUOTED_INDEX = re.compile(r'"[^",;]*"[ \t,;][0-9"]')
# 0,14 or 1 14: where an index starts.
_FIRST_INDEX = re.compile(r" *[01][\s,;]")


def header_in_comment(row: Row, cells: list[str], text: str, L: int) -> str:
    """The comment just above this row, if it is a header as numpy writes one.

    It has a family and other names, one for each number of the row.

    >>> show("# a0 a1 a2 optimum", "14 16 18 3")
    (14, 16, 18)
    """
    line = ["", *text.split("\n", row.line)][row.line - 1]
    if not line.startswith("#") or not all(map(is_number, cells)):
        return ""
    names = split_cells(line[1:])
    is_header = 0 < len(family_among(names, L)) < len(names) == len(cells)
    return line[1:] if is_header and not any(map(is_number, names)) else ""


def layout_under(text: str, below: str, earlier: Layout, found: Collection) -> Layout:
    """What the header `text` marks, or else what an `earlier` one did. `below` is the next row."""
    names = split_cells(text)
    separator = separator_of(text)
    cells = split_cells(below, separator)
    if _has_no_cell_above_its_index(text, names, below, cells, found.triple.L):
        names = ["", *names]
    header = Header(names=names, separator=separator, below=cells, L=found.triple.L)
    layout = lay_out(header)
    if layout.places(Role.PROFILE) or layout.places(Role.OTHER):
        return layout
    if _raises_doubt(text, header, layout) and not earlier.places(Role.OTHER):
        note_doubts(layout, found)
    return layout if layout.marks_columns and not _is_a_title(header, layout) else earlier


def names_each_column(text: str) -> bool:
    """Whether each cell names a column. One word, such as "heights", may name whole rows.

    >>> [names_each_column(text) for text in ("left,right", "a b", "heights", "my heights")]
    [True, True, False, False]
    """
    names = split_cells(text)
    is_packed = separator_of(text) is not None and " " not in text
    are_names = is_packed or all(map(is_short_name, names))
    return are_names and (len(names) > 1 or len(text.strip()) == 1)


def _has_no_cell_above_its_index(
    text: str, names: list[str], below: str, cells: list[str], L: int
) -> bool:
    """R and pandas may leave it out. Under a family alone, rows.py finds such an index.

    >>> show('"V1" "V2" "V3"', '"first" 14 16 18')
    (14, 16, 18)
    >>> show("a0,a1,a2,optimum", "0,14,16,18,3")
    (14, 16, 18)
    """
    if len(cells) != len(names) + 1:
        return False
    if text.startswith('"') and _QUOTED_INDEX.match(below):
        return True
    named = [name for name in names if name and not is_label_name(name)]
    return _FIRST_INDEX.match(below) is not None and 0 < len(family_among(named, L)) < len(named)


def _names_of_heights(layout: Layout) -> list[str]:
    return [layout.names[place] for place in layout.places(Role.HEIGHT, Role.DOUBTED)]


def _raises_doubt(text: str, header: Header, layout: Layout) -> bool:
    """Whether the line names several columns of numbers, so that one may be no height."""
    is_of_columns = bool(header.family) or header.names_every_column or names_each_column(text)
    is_above_heights = any(map(is_number, header.below)) and not any(map(is_list, header.below))
    return len(_names_of_heights(layout)) > 1 and is_of_columns and is_above_heights


def _is_a_title(header: Header, layout: Layout) -> bool:
    """A line that starts with a word such as "case" may be a title, and then marks nothing.

    >>> show("Case study of heights", "7,14,16,18")
    (7, 14, 16, 18)
    """
    names = _names_of_heights(layout)
    may_be_prose = header.separator is None or len(header.names) < len(header.below)
    return not names or (may_be_prose and not all(map(is_short_name, names)))
