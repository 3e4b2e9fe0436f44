"""A text file's rows as profiles: under a header, one number a line, or each after its length."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise, tee
from typing import NamedTuple

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.reading.brackets import rows_in_list
from explorer.reading.cells import is_list, parse_entries, split_cells
from explorer.reading.collection import Collection, located
from explorer.reading.headers import Layout, are_counting, is_header, lacks_a_name, layout_of
from explorer.reading.matrices import Row
from explorer.reading.notation import lines_of, rows_of

_SUMMARIES = {"total", "sum", "mean", "average"}


class _Heights(NamedTuple):
    """A row's cells, apart from the `labels` in its index columns."""

    row: Row
    cells: list[str]
    labels: tuple[str, ...]


def read_rows(text: str, found: Collection) -> None:
    headers, layout, rows = _split_off_headers(rows_of(text, found))
    lines = lines_of(text) if headers else []
    for line in (header.line for header in headers):
        found.notes.append(f"skipped line {line} as a header: {lines[line - 1].strip()[:60]!r}")
    for place, name in layout.indexes.items():
        named = f", {name[:30]!r}," if name else ""
        found.notes.append(f"left out column {place + 1}{named} as an index, which is no height")
    _add_profiles(_heights(rows, layout, found), found)
    if found.profiles and layout == Layout():
        found.notes += _doubts(headers, found.profiles, found.sizes)


def _split_off_headers(rows: Iterator[Row]) -> tuple[list[Row], Layout, Iterable[Row]]:
    """The headers, the last layout that they mark, and the rows below."""
    headers: list[Row] = []
    layout = Layout()
    while row := next(rows, None):
        with located(f"line {row.line}"):
            cells = split_cells(row.text)
            if not cells and not row.bracketed:
                continue
            if headers and not row.bracketed:
                layout = layout_of(headers[-1].text, row.text) or layout
                cells = split_cells(row.text, layout.separator) or cells
        is_data = row.bracketed or not is_header(row.text, cells)
        if not is_data and any(map(is_list, cells)):
            rows, below = tee(rows)
            is_data = bool(layout.lists) or not _are_plain(below)
        if is_data:
            return headers, layout, chain([row], rows)
        headers.append(row)
    return headers, layout, ()


def _are_plain(rows: Iterable[Row]) -> bool:
    """Whether there are cells, and none is a list. A list above such rows is part of a title."""
    has_cells = False
    for row in rows:
        with located(f"line {row.line}"):
            cells = split_cells(row.text)
        if any(map(is_list, cells)):
            return False
        has_cells = has_cells or bool(cells)
    return has_cells


def _heights(rows: Iterable[Row], layout: Layout, found: Collection) -> Iterator[_Heights]:
    """The rows of our triple. Those that hold whole lists go straight into `found`."""
    marked = {*layout.indexes, *layout.sizes}
    for row in rows:
        with located(f"line {row.line}"):
            cells = split_cells(row.text, layout.separator)
            labels: tuple[str, ...] = ()
            if not cells and not row.bracketed:
                continue
            may_hold_list = layout.lists or "[" in row.text or "(" in row.text
            if (marked or may_hold_list) and not row.bracketed:
                named = dict(enumerate(cells))
                if not found.admits([named.get(place, "") for place in layout.sizes]):
                    continue
                labels = tuple(named.get(place, "") for place in layout.indexes)
                if _SUMMARIES & set(map(str.lower, labels)):
                    found.notes.append(
                        f"line {row.line} may sum up others, but was read as heights"
                    )
                unmarked = {place: cell for place, cell in named.items() if place not in marked}
                cells = list(unmarked.values())
                if layout.lists or any(map(is_list, cells)):
                    _add_lists(row.line, unmarked, layout, found)
                    continue
        yield _Heights(row, cells, labels)


def _add_lists(line: int, cells: dict[int, str], layout: Layout, found: Collection) -> None:
    """A list in a cell is its row's profile. Among several, the header must name it."""
    places = layout.lists or [place for place, cell in cells.items() if is_list(cell)]
    if len(places) > 1 and not layout.lists:
        raise InputError("it has several lists; name the column of the right one 'profile'")
    # In our own exports the other columns are no surprise, and a triple may have no profile.
    if layout.lists and layout.sizes:
        places = [place for place in places if cells.get(place)]
    else:
        for place in sorted(cells.keys() - places):
            found.doubt(line, f"left out column {place + 1}, as another holds the profile")
    lists = []
    for cell in (cells.get(place, "") for place in places):
        if not is_list(cell):
            raise InputError(f"{cell[:40]!r} is not a profile in brackets")
        lists += [split_cells(row.text) for row in rows_in_list(line, cell, found)]
    found.add_distinct(line, lists)


def _add_profiles(rows: Iterable[_Heights], found: Collection) -> None:
    """As L ≥ 2, a lone number is no profile. It is a height of the only one, or else a length."""
    lone: list[_Heights] = []
    for heights in rows:
        line, cells = heights.row.line, heights.cells
        if len(cells) == 1 and not heights.row.bracketed:
            lone.append(heights)
            continue
        if lone:
            _check_count(lone, heights)
            lone = []
        with located(f"line {line}"):
            is_too_short = not found.profiles and len(cells) == 3 and found.triple.L > 3
            if is_too_short and parse_entries(cells) == found.sizes:
                found.notes.append(f"skipped line {line}, which equals the triple {found.triple}")
            else:
                found.add(line, cells)
    if lone and found.profiles:
        _check_count(lone, None)
    elif lone:
        _add_column(lone, found)


def _check_count(lone: list[_Heights], counted: _Heights | None) -> None:
    with located(f"line {lone[0].row.line}"):
        [count] = parse_entries(lone[0].cells)
        cause = "a lone number among profiles is the length of the next row, but"
        if counted is None or len(lone) > 1:
            raise InputError(f"{cause} no profile comes next")
        if count != len(counted.cells):
            has = f"line {counted.row.line} has {len(counted.cells):,} entries"
            raise InputError(f"{cause} it is {count} and {has}")


def _add_column(lone: list[_Heights], found: Collection) -> None:
    lines = [heights.row.line for heights in lone]
    with located(f"lines {lines[0]} to {lines[-1]}" if lines[1:] else f"line {lines[0]}"):
        gaps = [place for place in range(1, len(lines)) if lines[place] - lines[place - 1] > 1]
        blocks = [end - start for start, end in pairwise([0, *gaps, len(lines)])]
        repeats = lone[0].labels and len({heights.labels for heights in lone}) < len(lone)
        if repeats or (gaps and min(blocks) >= found.triple.L):
            sign = "the index repeats" if repeats else "gaps part the numbers"
            raise InputError(f"{sign}, so this may be several profiles; write each on one line")
        found.add(lines[0], [heights.cells[0] for heights in lone])
    if found.profiles[0][1][0] == len(lone) - 1:
        found.notes.append(f"line {lines[0]} may count the lines below, but was read as a height")


def _doubts(
    headers: list[Row], profiles: list[tuple[int, Profile]], sizes: Profile
) -> Iterator[str]:
    """Notes on what may be no heights, though nothing marks it."""
    line, first = profiles[0]
    if headers and lacks_a_name(headers[-1].text, len(first)):
        yield f"line {line} has one more entry than its header has names; all were read as heights"
    if first == sizes:
        yield f"line {line} equals the triple, but was read as a profile"
    if first[:4] == (*sizes, len(first) - 4):
        yield f"line {line} begins with the triple and a length, but these were read as heights"
    if len(profiles) > 1 and len(first) > 2 and first == tuple(range(len(first))):
        yield f"line {line} looks like column numbers, but was read as a profile"
    if len(profiles) > 2 and are_counting(profile[0] for _, profile in profiles):
        yield "column 1 looks like row numbers, but no header marks it, so it was read as heights"
