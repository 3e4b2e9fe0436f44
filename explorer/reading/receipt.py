"""The receipt for a stated table: one line that gives every choice that the reader made."""

from collections.abc import Sequence

from explorer.errors import InputError
from explorer.reading.notes import named
from explorer.reading.selection import Names, Selection, as_ranges
from explorer.reading.sheet import separated
from explorer.reading.start import Start

_MOST_LISTED = 5
_SHORT = 120


class Lines:
    """The account of a file's lines after `skip`.

    Whatever is neither in the header nor in a row that was taken is `not_read`, unless it is blank.
    So a line is listed whichever step passed over it, and for whatever reason.
    """

    def __init__(self, lines: Sequence[str], skip: int, start: Start) -> None:
        self._lines = lines
        self._start = start
        self._next = skip + 1
        self.rows = 0
        self.first = 0
        self.last = 0
        self._passed_over: list[int] = []

    def take(self, first: int, last: int, rows: int = 1) -> None:
        """Rows are taken from the top down."""
        if first > self._next:
            self._passed_over += self._untaken_above(first)
        self._next = last + 1
        self.rows += rows
        self.first = self.first or first
        self.last = last

    def not_read(self) -> list[int]:
        return self._passed_over + self._untaken_above(len(self._lines) + 1)

    def _untaken_above(self, line: int) -> list[int]:
        """Those between the last row that was taken and this line."""
        return [
            each
            for each in range(self._next, line)
            if each not in self._start.header
            and self._lines[each - 1].replace(self._start.separator, "").strip()
        ]


def receipt(
    start: Start,
    lines: Lines,
    heights: Sequence[int],
    is_open: bool,
    is_downwards: bool,
    sizes: Sequence[str],
    others: Sequence[int],
    encoding: str | None,
) -> str:
    """`heights` and `others` are places, and `sizes` those that the table gave.

    The choice of heights `is_open` if it runs to the end of each row.
    """
    rows = f"{lines.rows:,} row{'' if lines.rows == 1 else 's'}"
    names = f"names on {_span(start.header[0], start.header[-1])}" if start.header else "no names"
    parts = [
        f"{rows} on {_span(lines.first, lines.last)}, {separated(start.separator)}",
        names + ", shifted right by one column" * start.is_shifted,
        f"heights {_columns(heights, is_open, start.names)}"
        + ", downwards as one profile" * is_downwards,
        f"{', '.join(sizes)} from the table" if sizes else "",
        f"left out {named(start.names.written, others)}" if others else "",
        f"encoding {encoding}" if encoding else "",
        f"not read: {_listed(not_read)}" if (not_read := lines.not_read()) else "",
    ]
    return "; ".join(filter(None, parts))


def _span(first: int, last: int) -> str:
    return f"line {first}" if first == last else f"lines {first} to {last}"


def _listed(lines: Sequence[int]) -> str:
    """
    >>> _listed([4]), _listed([4, 7]), _listed(range(1, 2000))
    ('line 4', 'lines 4, 7', '1,999 lines (1, 2, 3, 4, 5, …)')
    """
    shown = ", ".join(map(str, lines[:_MOST_LISTED]))
    if len(lines) > _MOST_LISTED:
        return f"{len(lines):,} lines ({shown}, …)"
    return f"lines {shown}" if lines[1:] else f"line {shown}"


def _columns(places: Sequence[int], is_open: bool, names: Names) -> str:
    """As --columns would choose them: by name where that will do, or else by position.

    >>> [_columns([1, 2, 3], False, Names(names)) for names in ("wxyz", "x012")]
    ['x..z', 'in columns 2..4']

    Each way is tried, since a name may have a comma in it, and a0..a1 passes over f0.

    >>> _columns([0, 1, 2], False, Names(["a0", "f0", "a1"]))
    'in columns 1..3'

    A row that runs past the names is refused under a closed range, so an open one stays open.

    >>> _columns([1, 2, 3], True, Names(["id", "heights"]))
    'heights..'
    """

    def end(place: int) -> str:
        name = names.at(place)
        is_usable = names.is_unique(name) and not name.isdecimal() and name.isprintable()
        return name if is_usable else str(place + 1)

    stays_open = is_open and 0 < len(names.written) <= places[-1]
    closed, rest = (places[:-1], places[-1]) if stays_open else (places, None)
    by_position = as_ranges(closed, lambda place: str(place + 1), rest)
    ways = dict.fromkeys([as_ranges(closed, end, rest), f"{end(places[0])}..{end(places[-1])}"])
    by_name = [way for way in ways if _chooses(way, names, places, stays_open)]
    # The first that is short, or else the shortest.
    best = min([*by_name, by_position], key=lambda way: max(len(way), _SHORT))
    return f"in column{'s' if places[1:] else ''} {best}" if best == by_position else best


def _chooses(columns: str, names: Names, places: Sequence[int], is_open: bool) -> bool:
    try:
        chosen = Selection.parse("--columns", columns)
        return (
            all(name in names for name in chosen.names)
            and chosen.is_open == is_open
            and chosen.places(names, width=places[-1] + 1) == list(places)
        )
    except InputError:
        return False
