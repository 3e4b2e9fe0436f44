"""Cutting each row by the roles of its columns, so that only its heights are left."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.brackets import Row, rows_in_list
from explorer.reading.cells import is_list, split_cells
from explorer.reading.collection import Collection
from explorer.reading.columns import Layout, Role

_LABELS_OF_A_SUMMARY = {"total", "sum", "mean", "average"}


class Heights(NamedTuple):
    """The `cells` of a row that hold heights, and the `labels` that were cut from beside them."""

    row: Row
    cells: list[str]
    labels: tuple[str, ...] = ()


def cut(rows: list[Row], layout: Layout, found: Collection) -> Iterator[Heights]:
    """The rows of our triple. A row that holds a whole list goes straight into `found`."""
    sizes = layout.places(Role.SIZE)
    others = layout.places(Role.OTHER)
    labels = layout.places(Role.LABEL) + others
    left_out = {*sizes, *labels}
    has_profiles = bool(layout.places(Role.PROFILE))
    marks_columns = layout.marks_columns
    for row in rows:
        found.line = row.line
        cells = split_cells(row.text, layout.separator)
        is_plain = cells and not marks_columns and not re.search(r"[\[(]", row.text)
        if row.bracketed or is_plain:
            yield Heights(row, cells)
            continue
        by_place = dict(enumerate(cells))
        if not cells:
            continue
        if found.is_another_triple([by_place.get(place, "") for place in sizes]):
            found.count_row_of_another_triple()
            continue
        own_labels = tuple(by_place.get(place, "") for place in labels)
        if not _LABELS_OF_A_SUMMARY.isdisjoint(map(str.lower, own_labels)):
            found.note(f"line {row.line} may sum up others, but was read as heights")
        kept = {place: cell for place, cell in by_place.items() if place not in left_out}
        if others:
            _mind_the_width(kept, len(cells), layout, others[-1], found)
            _drop_padding(kept)
        if has_profiles or any(map(is_list, kept.values())):
            found.add(*_profiles_in_cells(kept, layout, found))
        else:
            yield Heights(row, list(kept.values()), own_labels)


def _mind_the_width(
    kept: dict[int, str], width: int, layout: Layout, last_left_out: int, found: Collection
) -> None:
    """In a row that is longer or shorter than its header, a cell may stand under the wrong name.

    >>> show("a0,a1,a2,K", "14,16,18,3", "14,16,18,20,3")
    refused: line 3: it has 5 entries, and its header only 4; ...
    >>> show("a0,a1,a2,a3,K", "14,16,18,3", notes=True)
    (14, 16, 18, 3)
    ...
    note: line 2: it has no 'K'; its last entry is a height
    """
    named = len(layout.names)
    if width > named and named - 1 not in kept:
        raise InputError(f"it has {width:,} entries, and its header only {named:,}")
    if width - 1 in kept and last_left_out >= width:
        missing = layout.names[last_left_out]
        found.note(f"it has no {missing!r}; its last entry is a height", found.line)


def _drop_padding(kept: dict[int, str]) -> None:
    """A short profile leaves its last columns empty.

    >>> show("a0,a1,a2,a3,K", "14,16,18,,3")
    (14, 16, 18)
    """
    while kept and not kept[next(reversed(kept))]:
        kept.popitem()


def _profiles_in_cells(
    cells: dict[int, str], layout: Layout, found: Collection
) -> Iterator[list[str]]:
    """A list in a cell is its row's profile. Among several, the header must name it.

    >>> show('7,"[14, 16, 18]"')
    (14, 16, 18)
    >>> show('7,"[1, 2, 3]","[14, 16, 18]"')
    refused: line 1: it has several lists; name the column of the right one 'profile'. ...
    """
    named = layout.places(Role.PROFILE)
    places = named or [place for place, cell in cells.items() if is_list(cell)]
    if len(places) > 1 and not named:
        raise InputError("it has several lists; name the column of the right one 'profile'")
    is_our_export = bool(named and layout.places(Role.SIZE))
    if not is_our_export:
        for place in sorted(cells.keys() - places):
            found.note(f"left out column {place + 1}, as another holds the profile", found.line)
    for place in places:
        cell = cells.get(place, "")
        # A triple of a sweep may have no counterexample.
        if is_our_export and not cell:
            continue
        if not is_list(cell):
            raise InputError(f"{cell[:40]!r} is not a profile in brackets")
        for row in rows_in_list(found.line, cell, found):
            yield split_cells(row.text)
