"""Rows as profiles: each by itself, each after its length, or all as one column."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.brackets import Row, rows_in_list
from explorer.reading.cells import GROUPED, is_list, parse_entries, split_cells
from explorer.reading.collection import Collection
from explorer.reading.headers import Layout, are_counting, names_columns


class _Heights(NamedTuple):
    """A row's cells, apart from the `labels` in its index columns."""

    row: Row
    cells: list[str]
    labels: tuple[str, ...] = ()


def read_rows(header: str, layout: Layout, rows: list[Row], found: Collection) -> None:
    for place in layout.indexes:
        found.note(f"left out column {place + 1} as an index, which is no height")
    if others := ", ".join(repr(layout.names[place]) for place in layout.others):
        found.note(f"left out {others}, as the header names other columns as the heights")
    table = list(_heights(rows, layout, found))
    if table and layout == Layout():
        if _is_a_header(table, found):
            header = table.pop(0).row.text
        table = _without_row_labels(header, table, found)
    _mind_grouped_digits(table, found)
    _add_profiles(table, found)
    for line, first in found.profiles[:1] if layout == Layout() else ():
        if first == found.sizes:
            found.note(f"line {line} equals the triple, but was read as a profile")
        if first[:4] == (*found.sizes, len(first) - 4):
            found.note(f"line {line} begins with the triple and a length, but was read as heights")


def _heights(rows: list[Row], layout: Layout, found: Collection) -> Iterator[_Heights]:
    """The rows of our triple. Those that hold whole lists go straight into `found`."""
    marked = {*layout.indexes, *layout.sizes, *layout.others}
    for row in rows:
        found.line, cells = row.line, split_cells(row.text, layout.separator)
        is_plain = cells and not (marked or layout.lists or re.search(r"[\[(]", row.text))
        if row.bracketed or is_plain:
            yield _Heights(row, cells)
            continue
        named = dict(enumerate(cells))
        if not cells or not found.admits([named.get(place, "") for place in layout.sizes]):
            continue
        labels = tuple(named.get(place, "") for place in (*layout.indexes, *layout.others))
        if {"total", "sum", "mean", "average"} & set(map(str.lower, labels)):
            found.note(f"line {row.line} may sum up others, but was read as heights")
        unmarked = {place: cell for place, cell in named.items() if place not in marked}
        if layout.others:
            _drop_padding(unmarked, len(cells), layout, found)
        if layout.lists or any(map(is_list, unmarked.values())):
            found.add(*_lists(unmarked, layout, found))
        else:
            yield _Heights(row, list(unmarked.values()), labels)


def _drop_padding(heights: dict[int, str], width: int, layout: Layout, found: Collection) -> None:
    """A short profile leaves its last `heights` empty. Unpadded, its cells may slip."""
    if width > len(layout.names) and len(layout.names) - 1 not in heights:
        raise InputError(f"it has {width:,} entries, and its header only {len(layout.names):,}")
    if width - 1 in heights and (last := layout.others[-1]) >= width:
        found.note(f"it has no {layout.names[last]!r}; its last entry is a height", found.line)
    while heights and not heights[next(reversed(heights))]:
        heights.popitem()


def _lists(cells: dict[int, str], layout: Layout, found: Collection) -> Iterator[list[str]]:
    """A list in a cell is its row's profile. Among several, the header must name it."""
    places = layout.lists or [place for place, cell in cells.items() if is_list(cell)]
    if len(places) > 1 and not layout.lists:
        raise InputError("it has several lists; name the column of the right one 'profile'")
    # In our own exports the other columns are no surprise, and a triple may have no profile.
    is_an_export = layout.lists and layout.sizes
    for place in () if is_an_export else sorted(cells.keys() - places):
        found.note(f"left out column {place + 1}, as another holds the profile", found.line)
    for cell in (cells.get(place, "") for place in places if cells.get(place) or not is_an_export):
        if not is_list(cell):
            raise InputError(f"{cell[:40]!r} is not a profile in brackets")
        yield from (split_cells(row.text) for row in rows_in_list(found.line, cell, found))


def _is_a_header(table: list[_Heights], found: Collection) -> bool:
    """A first row that counts may be labels. Quotes mark it so, as does an index below it."""
    (row, cells, _), *below = table
    if not are_counting(cells) or sum(len(later.cells) for later in below) < found.triple.L:
        return False
    alone_has_quotes = below[0].row.text.count('"') <= len(cells) == row.text.count('"') / 2
    is_shorter = cells[0] == "0" and {len(later.cells) for later in below} == {len(cells) + 1}
    if alone_has_quotes or (is_shorter and are_counting([later.cells[0] for later in below])):
        found.note(f"skipped line {row.line} as a header: it numbers the columns")
        return True
    found.note("read as heights, but looks like a header of numbers; if so, delete it", row.line)
    return False


def _without_row_labels(header: str, table: list[_Heights], found: Collection) -> list[_Heights]:
    """A first column that counts may be labels. Quotes mark it so, as does a shorter header."""
    names, widths = split_cells(header), {len(heights.cells) - 1 for heights in table}
    is_shorter = widths == {len(names)} and names_columns(header)
    is_quoted = all(re.fullmatch(r' *"[0-9]+"[^"]+', row.text) for row, _, _ in table)
    leaves_profiles = (len(table) if widths == {1} else min(widths)) >= found.triple.L
    counts = min(widths) > 0 and are_counting([heights.cells[0] for heights in table])
    if counts and leaves_profiles and (is_shorter or is_quoted):
        found.note("left out column 1 as an index, which is no height")
        return [_Heights(row, cells[1:], (cells[0],)) for row, cells, _ in table]
    if counts and (len(table) > 1 or (leaves_profiles and not table[0].row.bracketed)):
        found.note("column 1 was read as heights, but looks like row numbers; if so, head it 'id'")
    elif is_shorter and len(names) > 1:
        found.note("it has one more entry than its header; all are heights", table[0].row.line)
    return table


def _mind_grouped_digits(table: list[_Heights], found: Collection) -> None:
    """Grouped digits can pass for several entries, as in 14,000, or for a decimal, as in 14.000."""
    texts = [row.text.strip('" ') for row, _, _ in table]
    is_a_column = len(table) > 1 and all(t.isdecimal() or GROUPED.fullmatch(t) for t in texts)
    for (found.line, text, bracketed), cells, _ in table:
        is_cut = len(cells) > 1 and (is_a_column or "000" in cells) and not bracketed
        is_dotted = "." in text and all(map(GROUPED.fullmatch, cells)) and not bracketed
        # Quotes, semicolons and tabs are a spreadsheet's, which may well have grouped the digits.
        is_cut_cell = is_cut and is_a_column and ("000" in cells or '"' in text)
        if is_cut_cell or (is_dotted and re.search(r'[;\t"]', text)):
            raise InputError("it may hold grouped thousands; write plain digits")
        if is_cut or is_dotted:
            found.note("not read as grouped thousands; if it is, write plain digits", found.line)


def _add_profiles(table: list[_Heights], found: Collection) -> None:
    """As L ≥ 2, a lone number is no profile. It is a height of the only one, or else a length."""
    are_lone = [len(cells) == 1 and not row.bracketed for row, cells, _ in table]
    if table and all(are_lone) and not found.profiles:
        _add_column(table, found)
        return
    for place, ((found.line, _, _), cells, _) in enumerate(table):
        is_short_first = not found.profiles and len(cells) == 3 < found.triple.L
        if are_lone[place]:
            cause = "a lone number among profiles is the length of the next row, but"
            [count] = parse_entries(cells)
            if all(are_lone[place + 1 : place + 2]):
                raise InputError(f"{cause} no profile comes next")
            line, length = table[place + 1].row.line, len(table[place + 1].cells)
            if count != length:
                raise InputError(f"{cause} it is {count} and line {line} has {length:,} entries")
        elif is_short_first and parse_entries(cells) == found.sizes:
            found.note(f"skipped line {found.line}, which equals the triple {found.triple}")
        else:
            found.add(cells)


def _add_column(table: list[_Heights], found: Collection) -> None:
    lines, cells = [row.line for row, _, _ in table], [cells[0] for _, cells, _ in table]
    gaps = [place for place in range(1, len(lines)) if lines[place] - lines[place - 1] > 1]
    blocks = [end - start for start, end in pairwise([0, *gaps, len(lines)])]
    repeats = table[0].labels and len({heights.labels for heights in table}) < len(table)
    # A bad entry is refused on its own line. The first cell tells what the decimal mark is.
    for found.line, cell in zip(lines, cells, strict=True):
        if not cell.isdecimal():
            parse_entries([cell, cells[0]])
    found.line = lines[0]
    if repeats or (gaps and min(blocks) >= found.triple.L):
        sign = "the index repeats" if repeats else "gaps part the numbers"
        raise InputError(f"{sign}, so this may be several profiles; write each on one line")
    found.add(cells)
    if found.profiles[0][1][0] == len(table) - 1:
        found.note(f"line {lines[0]} may count the lines below, but was read as a height")
