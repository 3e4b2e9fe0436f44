"""Tables that hold a whole profile in one cell, as pandas and our own commands write them."""

import re

from explorer.errors import InputError
from explorer.reading.brackets import rows_in_list
from explorer.reading.cells import Row, separator_of, split_cells, split_once
from explorer.reading.collection import PROFILE_NAMES, Collection, located
from explorer.reading.headers import Layout, is_header, is_index_name, names_of, size_columns

_NAMES = (*PROFILE_NAMES, "heights")
_BRACKETED = re.compile(r"[\[({]+\s*[-+]?[0-9][^\s,;]*[\s,;].*[\])}]", re.DOTALL)
# Groups of three digits may be the thousands of one number, so they are no list.
_BARE = re.compile(r"(?![0-9]{1,3}(?:[, ][0-9]{3})+$|[0-9]+,[0-9]+$)[0-9]+(?:[,; ]+[0-9]+)+")
_FLAT = re.compile(r"\[[0-9, ]*\]")
_OPENS_CELL_UNQUOTED = re.compile(r"[\[(](?<![^\s,;].)")
_QUOTED_OR_LIST = re.compile(r'"[^"]*"|(?<![^\s,;])(\[[^]["]*\]|\([^()"]*\))(?![^\s,;])')


def list_layout(header: str, row: Row, below: Row | None) -> Layout | None:
    """The layout, if `row` begins such a table. `header` is empty if there is none."""
    # A row of plain numbers, which may be millions, is spared another splitting.
    has_bracket = any(bracket in row.text for bracket in "[({")
    if not has_bracket and not any(name in header.lower() for name in _NAMES):
        return None
    separator = separator_of(header)
    text = _with_lists_quoted(row.text)
    cells = split_once(text, separator)
    names = names_of(header, text, len(cells))
    lower = [name.lower() for name in names]
    named = [place for place, name in enumerate(lower) if name in PROFILE_NAMES]
    if named and (sizes := size_columns(names)):
        return Layout(separator, {}, sizes, named, may_lack_lists=True)
    if len(cells) < 2 and separator is None:
        return None

    names += [""] * (len(cells) - len(names))
    lists = [
        place
        for place, cell in enumerate(cells)
        if names[place].lower() in _NAMES and (_BRACKETED.fullmatch(cell) or _BARE.fullmatch(cell))
    ]
    if not lists and len(cells) > 1:
        lists = _unnamed_lists(cells, names, has_header=bool(header))
        if lists and _is_title(text, cells, lists[0], below, separator):
            return None
        if len(lists) > 1:
            raise InputError("it has several lists; name the column of the right one 'profile'")
    if not lists:
        return None
    has_sizes = all(letter in lower for letter in "lvw")
    sizes = [lower.index(letter) for letter in "lvw"] if has_sizes else []
    labels = {place: name for place, name in enumerate(names) if place not in (*sizes, *lists)}
    return Layout(separator, labels, sizes, lists)


def _unnamed_lists(cells: list[str], names: list[str], has_header: bool) -> list[int]:
    """The columns with a list, apart from a triple or an index such as (1, 2)."""
    places = []
    for place, (cell, name) in enumerate(zip(cells, names, strict=False)):
        is_label = name.lower() == "triple" or (has_header and is_index_name(place, name))
        if _BRACKETED.fullmatch(cell) and not is_label:
            places.append(place)
    return places


def _is_title(
    text: str, cells: list[str], place: int, below: Row | None, separator: str | None
) -> bool:
    """Whether the list at `place` is only mentioned, as in "Results, (3, 6, 4)"."""
    is_prose = separator_of(text) is None and not text.startswith('"')
    if is_prose or cells[0].lower() == "triple":
        return True
    if below is None or not is_header(text, cells):
        return False
    cells_below = split_once(_with_lists_quoted(below.text), separator)
    return place >= len(cells_below) or not _BRACKETED.fullmatch(cells_below[place])


def _with_lists_quoted(text: str) -> str:
    """A list is one cell, whatever parts its entries."""
    if not _OPENS_CELL_UNQUOTED.search(text):
        return text
    return _QUOTED_OR_LIST.sub(lambda match: f'"{match[1]}"' if match[1] else match[0], text)


def add_lists(row: Row, layout: Layout, found: Collection) -> None:
    """Add the profiles in the row's list cells, if it is a row of our triple."""
    with located(f"line {row.line}"):
        cells = dict(enumerate(split_once(_with_lists_quoted(row.text), layout.separator)))
        if not cells or not found.admits([cells.get(place, "") for place in layout.sizes]):
            return
        lists = [cells[place] for place in layout.lists if cells.get(place)]
        if not layout.may_lack_lists:
            _check_columns(cells, lists, layout)
        # Our own exports are large and plain, so they take a short way.
        if all(map(_FLAT.fullmatch, lists)):
            found.add_distinct(row.line, [split_cells(cell[1:-1]) for cell in lists])
            return
    rows = [inner for cell in lists for inner in _rows_in_cell(row.line, cell, found)]
    with located(f"line {row.line}"):
        found.add_distinct(row.line, [split_cells(inner.text) for inner in rows])


def _check_columns(cells: dict[int, str], lists: list[str], layout: Layout) -> None:
    if not lists:
        raise InputError(f"column {layout.lists[0] + 1} should hold a profile, but is empty")
    width = len(layout.indexes) + len(layout.sizes) + len(layout.lists)
    for place in range(width, len(cells)):
        if _BRACKETED.fullmatch(cells[place]):
            raise InputError(f"column {place + 1} holds a list that the rows above do not have")


def _rows_in_cell(line: int, cell: str, found: Collection) -> list[Row]:
    if _BARE.fullmatch(cell):
        return [Row(line, cell, True)]
    rows = rows_in_list(line, cell, found)
    if not rows[0].bracketed:
        raise InputError(f"line {line}: {cell[:40]!r} is not a profile in brackets")
    return rows
