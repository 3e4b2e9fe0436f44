"""A text file's rows as profiles: under a header, one number a line, or each after its length."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, filterfalse, pairwise
from typing import NamedTuple

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.reading.cells import Row, parse_entries, split_cells
from explorer.reading.collection import Collection, located
from explorer.reading.headers import Layout, are_counting, is_header, lacks_a_name, layout_of
from explorer.reading.list_cells import add_lists, list_layout
from explorer.reading.notation import lines_of, rows_of

_SUMMARIES = {"total", "sum", "mean", "average"}
_NO_CELL = re.compile(r"""[\s,;"']*""")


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
        reason = (
            "as another holds the profile" if layout.lists else "as an index, which is no height"
        )
        found.notes.append(f"left out column {place + 1}{named} {reason}")
    _add_profiles(_heights(rows, layout, found), found)
    if found.profiles and layout == Layout():
        found.notes += _doubts(headers, found.profiles, found.sizes)


def _split_off_headers(rows: Iterator[Row]) -> tuple[list[Row], Layout, Iterable[Row]]:
    """The headers, the last layout that they mark, and the rows below."""
    headers: list[Row] = []
    layout = Layout()
    filled = filterfalse(_is_blank, rows)
    row = next(filled, None)
    while row is not None:
        if row.bracketed:
            return headers, layout, chain([row], rows)
        below = next(filled, None)
        seen = [row, below] if below else [row]
        header = headers[-1].text if headers else ""
        with located(f"line {row.line}"):
            if with_lists := list_layout(header, row, below):
                return headers, with_lists, chain(seen, rows)
            if header:
                layout = layout_of(header, row.text) or layout
            cells = split_cells(row.text, layout.separator) or split_cells(row.text)
        if cells and not is_header(row.text, cells):
            return headers, layout, chain(seen, rows)
        headers.append(row)
        row = below
    return headers, layout, []


def _is_blank(row: Row) -> bool:
    return not row.bracketed and _NO_CELL.fullmatch(row.text) is not None


def _heights(rows: Iterable[Row], layout: Layout, found: Collection) -> Iterator[_Heights]:
    """The rows of our triple. Those that hold whole lists go straight into `found`."""
    marked = {*layout.indexes, *layout.sizes}
    for row in rows:
        if layout.lists and not row.bracketed:
            add_lists(row, layout, found)
            continue
        with located(f"line {row.line}"):
            cells = split_cells(row.text, layout.separator)
            labels: tuple[str, ...] = ()
            if not cells and not row.bracketed:
                continue
            if marked and not row.bracketed:
                named = dict(enumerate(cells))
                if not found.admits([named.get(place, "") for place in layout.sizes]):
                    continue
                labels = tuple(named.get(place, "") for place in layout.indexes)
                if _SUMMARIES & set(map(str.lower, labels)):
                    found.notes.append(
                        f"line {row.line} may sum up others, but was read as heights"
                    )
                cells = [cell for place, cell in named.items() if place not in marked]
        yield _Heights(row, cells, labels)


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
    span = f"lines {lines[0]} to {lines[-1]}" if len(lines) > 1 else f"line {lines[0]}"
    with located(span):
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
