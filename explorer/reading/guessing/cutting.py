"""Cutting each row by the roles of its columns, so that only its heights are left."""

from collections.abc import Iterator
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.brackets import Row, rows_in_list
from explorer.reading.cells import GROUPED, is_bare_list, is_list, split_cells
from explorer.reading.collection import Collection
from explorer.reading.guessing.body import Body, may_hold_a_list
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.guessing.prose import is_seldom_a_height
from explorer.reading.notes import MAY_BE_GROUPED, named

_LABELS_OF_A_SUMMARY = {"total", "sum", "mean", "average"}


class Heights(NamedTuple):
    """The `cells` of a row that hold heights, and the `labels` that were cut from beside them."""

    row: Row
    cells: list[str]
    labels: tuple[str, ...] = ()


def cut(body: Body, layout: Layout, found: Collection) -> Iterator[Heights]:
    """The rows of our triple. A row that holds a whole list goes straight into `found`."""
    sizes = layout.places(Role.SIZE)
    # Whatever is left out beside the heights may tell the rows apart, as a label does.
    labels = layout.places(Role.LABEL, Role.OTHER)
    left_out = set(layout.beside_the_heights)
    last_left_out = max(left_out, default=None)
    profiles = layout.places(Role.PROFILE)
    marks_columns = layout.marks_columns
    # A line that marks no column has no say in how the rows are split.
    for row, cells in body.split_for_the_last_time(layout.separator if marks_columns else None):
        found.line = row.line
        if row.bracketed:
            _note_what_brackets_keep(cells, layout, found)
            yield Heights(row, cells)
            continue
        if not cells:
            continue
        if not marks_columns and not may_hold_a_list(row):
            yield Heights(row, cells)
            continue
        by_place = dict(enumerate(cells))
        if found.is_another_triple([by_place.get(place, "") for place in sizes]):
            found.count_row_of_another_triple()
            continue
        own_labels = tuple(by_place.get(place, "") for place in labels)
        if not _LABELS_OF_A_SUMMARY.isdisjoint(map(str.lower, own_labels)):
            found.doubt("read as heights, but may sum up others; if so, delete it", row.line)
        kept = {place: cell for place, cell in by_place.items() if place not in left_out}
        if profiles or (may_hold_a_list(row) and any(map(is_list, kept.values()))):
            found.add(*_profiles_in_cells(kept, profiles, layout, found))
            continue
        if last_left_out is not None:
            _mind_the_width(row, kept, len(cells), layout, last_left_out, found)
            _drop_padding(kept)
        yield Heights(row, list(kept.values()), own_labels)


def _note_what_brackets_keep(cells: list[str], layout: Layout, found: Collection) -> None:
    """Brackets say that all inside is one profile, even where the header says otherwise.

    >>> show("a0,a1,a2,optimum", "[14,16,18,3]", notes=True)
    (14, 16, 18, 3)
    note: skipped line 1 as a header: 'a0,a1,a2,optimum'
    note: line 2: it is in brackets, so it was read whole, with 'optimum' as heights; to leave
        that out, drop the brackets
    """
    if len(cells) != len(layout.names):
        return
    if places := layout.beside_the_heights:
        found.doubt(
            f"it is in brackets, so it was read whole, with {named(layout.names, places)} as "
            "heights; to leave that out, drop the brackets",
            found.line,
        )


def _mind_the_width(
    row: Row,
    kept: dict[int, str],
    width: int,
    layout: Layout,
    last_left_out: int,
    found: Collection,
) -> None:
    """In a row that is longer or shorter than its header, a cell may stand under the wrong name.

    >>> show("a0,a1,a2,K", "14,16,18,3", "14,16,18,20,3")
    refused: line 3: it has 5 entries, and its header only 4; ...
    >>> show("a0,a1,a2,a3,K", "14,16,18,3", notes=True)
    (14, 16, 18, 3)
    ...
    note: line 2: it has no 'K'; its last entry is a height
    """
    count = len(layout.names)
    if width > count and last_left_out == count - 1:
        raise InputError(f"it has {width:,} entries, and its header only {count:,}")
    if width - 1 in kept and last_left_out >= width and not row.ends_in_a_separator:
        missing = named(layout.names, [last_left_out])
        # A remark is often left off. A count such as K is not, and may have moved to the left.
        is_a_doubt = is_seldom_a_height(layout.names[last_left_out]) and len(kept) > found.triple.L
        found.note(f"it has no {missing}; its last entry is a height", found.line, is_a_doubt)


def _drop_padding(kept: dict[int, str]) -> None:
    """A short profile leaves its last columns empty.

    >>> show("a0,a1,a2,a3,K", "14,16,18,,3")
    (14, 16, 18)
    """
    while kept and not kept[next(reversed(kept))]:
        kept.popitem()


def _profiles_in_cells(
    cells: dict[int, str], places: list[int], layout: Layout, found: Collection
) -> Iterator[list[str]]:
    """A list in a cell is its row's profile. `places` are the columns that the header names so.

    >>> show('7,"[14, 16, 18]"')
    (14, 16, 18)
    >>> show('7,"[1, 2, 3]","[14, 16, 18]"')
    refused: line 1: it has several lists; name the column of the right one 'profile'. ...
    """
    if not places:
        places = [place for place, cell in cells.items() if is_list(cell)]
        if len(places) > 1:
            raise InputError("it has several lists; name the column of the right one 'profile'")
    # The many named columns of our own exports share one note, from column_notes.py.
    first_to_note = len(layout.names) if layout.is_an_export else 0
    if beside := [place for place in cells if place not in places and place >= first_to_note]:
        found.note(f"left out {named((), beside)}, as another holds the profile", found.line)
    for place in places:
        cell = cells.get(place, "")
        # A triple of a sweep may have no counterexample.
        if layout.is_an_export and not cell:
            continue
        if is_list(cell):
            yield from (split_cells(row.text) for row in rows_in_list(found.line, cell, found))
        elif is_bare_list(cell):
            if GROUPED.fullmatch(cell):
                found.doubt(MAY_BE_GROUPED, found.line)
            yield split_cells(cell)
        else:
            raise InputError(f"{cell[:40]!r} is not a profile in brackets")
