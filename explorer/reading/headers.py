"""Header rows, and what they say of the columns below them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import dropwhile

from explorer.reading.cells import is_list, is_number, separator_of, split_cells
from explorer.reading.collection import PROFILE_NAMES

_INDEX_NAME = re.compile(
    r"(?:\w+[_ ])?(?:id|idx|index|name|label)|key|no\.?|nr\.?|num(?:ber)?|row|line|case|instance"
    r"|length|[in]|unnamed: [0-9]+|\.\.\.1",
    re.IGNORECASE,
)
_COLUMN_NAME = re.compile(r"\w|\S*[0-9]\S?|profile|heights?")
# R's write.table quotes the index alone, and puts no cell above it.
_QUOTED_INDEX = re.compile(r'"[^",;]*"[ \t,;][0-9"]')


@dataclass(frozen=True)
class Layout:
    """The columns that are no heights: indexes, L, V and W, and those with a whole profile each."""

    separator: str | None = None
    indexes: dict[int, str] = field(default_factory=dict)
    sizes: list[int] = field(default_factory=list)
    lists: list[int] = field(default_factory=list)


def layout_of(header: str, below: str) -> Layout | None:
    """What the header marks, if anything. `below` is the next row."""
    names, separator = split_cells(header), separator_of(header)
    cells = split_cells(below, separator)
    width = len(cells)
    if len(names) == width - 1 and header.startswith('"') and _QUOTED_INDEX.match(below):
        names = ["", *names]
    lower = [name.lower() for name in names]
    starts = (place for place in range(len(names)) if lower[place : place + 3] == ["l", "v", "w"])
    sizes = next(([start, start + 1, start + 2] for start in starts), [])
    others = {place: name for place, name in enumerate(names) if place not in sizes}
    lists = [place for place in others if lower[place] in PROFILE_NAMES]
    if lists and (sizes or any(is_list(cells[place]) for place in lists if place < width)):
        return Layout(separator, {}, sizes, lists)
    indexes = _indexes(others, is_as_wide=len(names) == width)
    heights = [name for place, name in others.items() if place not in indexes]
    may_be_prose = separator is None or len(names) < width
    is_title = may_be_prose and not all(map(_COLUMN_NAME.fullmatch, heights))
    if is_title or not heights or not (indexes or sizes):
        return None
    return Layout(separator, indexes, sizes)


def lacks_a_name(header: str, width: int) -> bool:
    """Whether it names every column but one, as a printed table does that has an index."""
    names = split_cells(header)
    return len(names) > 1 and len(names) == width - 1 and all(map(_COLUMN_NAME.fullmatch, names))


def _indexes(names: dict[int, str], is_as_wide: bool) -> dict[int, str]:
    """The first column may be one under any header, and the rest if it names every column."""
    first = min(names, default=0)
    # Among columns that are named by letters, i and n are heights too.
    lettered = all(len(name) < 2 for name in names.values())
    indexes = {}
    for place, name in names.items():
        is_corner = place == 0 and name in ("", "profile")
        is_named = not lettered and _INDEX_NAME.fullmatch(name)
        if is_corner or (is_named and (place == first or is_as_wide)):
            indexes[place] = name
    return indexes


def is_header(row: str, cells: list[str]) -> bool:
    """Words, with at most a stray number. A row of numbers with a typo must not pass for one."""
    if _is_numbered_by_pandas(cells):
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


def _is_numbered_by_pandas(cells: list[str]) -> bool:
    """Whether the names of indexes are followed by the numbers of columns that have no names."""
    numbers = list(dropwhile(lambda cell: not cell or _INDEX_NAME.fullmatch(cell), cells))
    return 0 < len(numbers) < len(cells) and are_counting(numbers)


def are_counting(numbers: Iterable[object]) -> bool:
    """Whether they run 0, 1, 2 … or 1, 2, 3 …, as the numbers of rows and columns do."""
    given = list(numbers)
    for start in (0, 1):
        run = list(range(start, start + len(given)))
        if given == run or given == list(map(str, run)):
            return True
    return False
