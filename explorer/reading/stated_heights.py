"""From the chosen cells of a stated table to profiles: a row each, a list each, or one in all."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from explorer.errors import InputError
from explorer.limits import MAX_COLUMNS
from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cases import Case
from explorer.reading.cells import GROUPED, BadEntry, is_bare_list, parse_entries, split_cells
from explorer.reading.notation import without_notation
from explorer.reading.notes import MAY_BE_GROUPED, Notes, quoted
from explorer.reading.selection import Names

# So many rows decide whether a single column holds lists or numbers.
_ROWS_SAMPLED = 1000
# What fills up a short row: nothing, or the missing value of R, numpy, MATLAB or pandas.
_PADDING = frozenset(["", "NA", "nan", "NaN", "<NA>"])
_IN_BRACKETS = re.compile(r"[\[({](.*)[\])}]", re.DOTALL)


class ChosenCells(NamedTuple):
    """A row's. `heights` has those at the `places`, less any padding if there are several."""

    line: int
    triple: Triple
    places: Sequence[int]
    heights: list[str]
    kept: list[str]


class Cases(NamedTuple):
    """`kept` has, for each column that is kept, its text in each case."""

    cases: list[Case]
    kept: list[list[str]]
    is_downwards: bool


class BadRow(InputError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def drop_the_padding(cells: list[str]) -> None:
    while cells and cells[-1] in _PADDING:
        cells.pop()


def cases_in(
    rows: Iterator[ChosenCells],
    is_one_column: bool,
    names: Names,
    kept: Sequence[int],
    notes: Notes,
) -> Cases:
    first_rows = list(islice(rows, _ROWS_SAMPLED))
    rows = chain(first_rows, rows)
    has_lists = is_one_column and any(_has_a_list(row, names) for row in first_rows)
    if first_rows and is_one_column and not has_lists:
        first = first_rows[0]
        case = Case(first.line, first.triple, _downwards(first, rows, names, kept, notes))
        return Cases([case], [[text] for text in first.kept], is_downwards=True)
    cases = []
    texts: list[list[str]] = [[] for _ in kept]
    for row in rows:
        profile = _in_a_list(row, names, notes) if has_lists else _across(row, names, notes)
        _check_length(row, profile, names)
        cases.append(Case(row.line, row.triple, profile))
        for column, text in zip(texts, row.kept, strict=True):
            column.append(text)
    if _ends_in_a_total(cases):
        notes.doubt("read as heights, but is the sum of the rows above", cases[-1].line)
    return Cases(cases, texts, is_downwards=False)


def _ends_in_a_total(cases: Sequence[Case]) -> bool:
    if len(cases) < 3 or not any(last := cases[-1].profile):
        return False
    # Each sum includes the last row itself.
    return all(
        sum(case.profile[at] for case in cases if at < len(case.profile)) == 2 * height
        for at, height in enumerate(last)
    )


def _has_a_list(row: ChosenCells, names: Names) -> bool:
    """100,120,130 may be one number with grouped digits. It is a list only under `profile`."""
    cell = "".join(row.heights)
    if cell.isdecimal():
        return False
    if GROUPED.fullmatch(cell):
        return is_bare_list(cell) and names.at(row.places[0]).casefold() == "profile"
    return is_bare_list(cell) or _IN_BRACKETS.fullmatch(without_notation(cell)) is not None


def _column(place: int, names: Names) -> str:
    name = names.at(place)
    return f"column {place + 1} ({quoted(name)})" if name else f"column {place + 1}"


def _parsed(cells: list[str], where: Callable[[int], tuple[int, str]]) -> Profile:
    """`where` gives the line of the cell with some index, and its column in words."""
    if "" in cells:
        line, place = where(cells.index(""))
        raise BadRow(line, f"{place} is empty, which leaves a hole in the profile")
    try:
        return parse_entries(cells)
    except BadEntry as error:
        line, place = where(error.position - 1)
        cell = cells[error.position - 1]
        advice = ", or put a list in brackets" if GROUPED.fullmatch(cell) else ""
        raise BadRow(line, f"{place} has {quoted(cell)}, which {error.because}{advice}") from None
    except InputError as error:
        raise BadRow(where(0)[0], str(error)) from None


def _across(row: ChosenCells, names: Names, notes: Notes) -> Profile:
    profile = _parsed(row.heights, lambda entry: (row.line, _column(row.places[entry], names)))
    if may_be_grouped(row.heights):
        notes.doubt(MAY_BE_GROUPED, row.line)
    return profile


def _in_a_list(row: ChosenCells, names: Names, notes: Notes) -> Profile:
    """
    >>> _in_a_list(ChosenCells(1, Triple(2, 2, 3), [0], ["c(14L, 16L)"], []), Names(), Notes())
    (14, 16)
    """
    text = without_notation("".join(row.heights)).strip()
    if GROUPED.fullmatch(text):
        notes.doubt(MAY_BE_GROUPED, row.line)
    inside = _IN_BRACKETS.fullmatch(text)
    entries = split_cells((inside[1] if inside else text).replace("\n", " "))
    column = _column(row.places[0], names)
    return _parsed(entries, lambda entry: (row.line, f"entry {entry + 1} of {column}"))


def _downwards(
    first: ChosenCells, rows: Iterable[ChosenCells], names: Names, kept: Sequence[int], notes: Notes
) -> Profile:
    """The one profile has one triple, and one text in each kept column: those of its first row."""
    lines: list[int] = []
    cells: list[str] = []
    column = _column(first.places[0], names)
    one = f"the numbers in {column} are one profile, but"
    for row in rows:
        if row.triple != first.triple:
            raise BadRow(row.line, f"{one} the triple is not that of line {first.line}")
        for place, text, above in zip(kept, row.kept, first.kept, strict=True):
            if text and text != above:
                cause = f"{one} {_column(place, names)} changes, and so can't be kept"
                raise BadRow(row.line, cause)
        if lines and row.line > lines[-1] + 1:
            notes.doubt("a gap stands above it, but the column was read as one profile", row.line)
        lines.append(row.line)
        cells.append("".join(row.heights))
    drop_the_padding(cells)
    return one_profile(first, cells, lines, names, notes)


def one_profile(
    first: ChosenCells, cells: list[str], lines: Sequence[int], names: Names, notes: Notes
) -> Profile:
    """From the cells of a column that starts in the row `first`, and the line of each."""
    column = _column(first.places[0], names)
    if len(cells) > MAX_COLUMNS:
        cause = f"the numbers in {column} are past the limit of {MAX_COLUMNS:,} for one profile"
        raise BadRow(lines[MAX_COLUMNS], cause)
    profile = _parsed(cells, lambda entry: (lines[entry], column))
    _check_length(first, profile, names)
    if may_be_grouped(cells):
        notes.doubt(MAY_BE_GROUPED, first.line)
    return profile


def may_be_grouped(cells: Sequence[str]) -> bool:
    """14,000 can pass for two cells, and 14.000 for a decimal."""
    return "000" in cells or (
        bool(cells) and "." in cells[0] and all(map(GROUPED.fullmatch, cells))
    )


def _check_length(row: ChosenCells, profile: Profile, names: Names) -> None:
    try:
        check_length(row.triple, len(profile))
    except InputError as error:
        where = f"the profile that starts in {_column(row.places[0], names)}"
        if len(profile) >= row.triple.L:
            raise BadRow(row.line, f"{where}: {error}") from None
        # The error speaks of the profile's columns, which would be mistaken for the table's.
        heights = f"{len(profile)} height{'' if len(profile) == 1 else 's'}"
        cause = f"{where} has {heights}, and needs at least L = {row.triple.L}"
        raise BadRow(row.line, cause) from None
