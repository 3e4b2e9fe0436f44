"""Choosing how a table is set, so that it fits the line. TeX does the setting.

Widths are in ems. They come from a rough count of characters, which errs on the wide side.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from explorer.output.columns import Column
from explorer.output.latex_text import is_printed_by_number

# A line of `article` at \footnotesize, whether its option is 10pt, 11pt or 12pt.
LINE = 38.8
# Of the lines under a row.
INDENT = 1
# \tabcolsep, which stands on both sides of a gap, in points. Where there may be no room for
# LaTeX's own, TeX gets less, and adds what it finds to spare. The user's text never crowds ours.
USUAL_PADDING = 6
LEAST_PADDING = 1.5
_LEAST_BESIDE_THE_USERS = 3
_POINTS_AN_EM = 8.5
_LINES_A_SPACE = 0.3
# A column is wrapped to no less than this, and no cell of it to many more lines than this.
_NARROWEST = 5
_MOST_LINES = 5

# Any other character counts as a W.
_WIDTHS = {
    ".,:;'il": 0.28,
    " ()[]-fjrt": 0.4,
    "0123456789/*acegosz": 0.5,
    "bdhknpquvxy": 0.56,
    "ABCDEFGHIJLNOPQRSTUVXYZw": 0.82,
    "KMm": 0.93,
}
# A word that is too wide may break after a comma, a slash or a hyphen, and after two dots.
_INSIDE_A_WORD = re.compile(r"(?<=[,/])|(?<=\w-)|(?<=\.\.)")


@cache
def _width_of(character: str) -> float:
    if is_printed_by_number(character):
        return 0 if character == "\u0302" else 6.5
    return next((ems for some, ems in _WIDTHS.items() if character in some), 1.2)


@lru_cache(maxsize=2**12)
def width(text: str) -> float:
    return sum(map(_width_of, text))


def pieces(word: str, room: float) -> list[str]:
    """The word, cut where TeX may break it. One that fits stays whole.

    >>> pieces("(17,16,13)", 9), pieces("(17,16,13)", 3), pieces("1" * 99, LINE)[:2]
    (['(17,16,13)'], ['(17,', '16,', '13)'], ['1', '1'])
    """
    if width(word) <= room:
        return [word]
    parts = filter(None, _INSIDE_A_WORD.split(word))
    return [piece for part in parts for piece in (part if width(part) > LINE else [part])]


def _lines(text: str, room: float) -> Iterator[str]:
    """The text as it might be wrapped. TeX needs no more lines than these."""
    line, used = "", 0.0
    for word in re.split("(?<= )", text):
        for piece in pieces(word, room):
            if line and used + width(piece.rstrip()) > room:
                yield line
                line, used = "", 0
            line += piece
            used += width(piece)
    yield line


class Contents:
    """What one column has in it, on one page."""

    def __init__(self, column: Column, heading: str, cells: Sequence[str]) -> None:
        self.column = column
        self.heading = heading
        self.cells = cells
        self._widest = max(map(width, cells))

    @cached_property
    def stacked_heading(self) -> list[str]:
        """On two lines, if that makes the column narrower."""
        words = self.heading.split(" ")
        # "Theorem 1" stays whole.
        places = (at for at in range(1, len(words)) if not words[at].isdigit())
        cuts = ([" ".join(words[:at]), " ".join(words[at:])] for at in places)
        return min([[self.heading], *cuts], key=self._width_under)

    def _width_under(self, heading: Sequence[str]) -> float:
        return max(self._widest, *map(width, heading))

    def natural(self, is_stacked: bool) -> float:
        return self._width_under(self.stacked_heading if is_stacked else [self.heading])

    @cached_property
    def least(self) -> float:
        """The least width that it may be wrapped to. Numbers, which are flush right, never are."""
        natural = self.natural(is_stacked=True)
        if not self.column.is_flush_left:
            return natural
        words = {word for cell in self.cells for word in cell.split()}
        parts = {part for word in words for part in pieces(word, 0)}
        unbroken = max(map(width, [*self.stacked_heading, *parts]))
        return min(natural, max(unbroken, _NARROWEST, natural / _MOST_LINES))


class Layout(NamedTuple):
    """The columns `across` the table, and those `under` each row, on lines of their own.

    A column across that is wrapped has its width in `wrapped`.
    """

    across: Sequence[Contents]
    under: Sequence[Contents]
    padding: float
    is_stacked: bool
    wrapped: dict[Contents, float]

    @property
    def is_spaced(self) -> bool:
        """Where rows may take several lines, a little space tells them apart."""
        return bool(self.wrapped or self.under)

    @property
    def width(self) -> float:
        """Of the columns across and the gaps between them."""
        widths = (self.wrapped.get(each, each.natural(self.is_stacked)) for each in self.across)
        return sum(widths) + _gaps(len(self.across), self.padding)

    def lines_under(self, row: int, is_the_users: bool) -> list[str]:
        """Our columns or else the user's, as "name: text; name: text"."""
        chosen = (each for each in self.under if each.column.is_the_users == is_the_users)
        text = "; ".join(f"{each.heading}: {each.cells[row]}" for each in chosen if each.cells[row])
        return list(_lines(text, LINE - INDENT)) if text else []

    def height_across(self, row: int) -> float:
        """In lines, with the space above it."""
        counts = (len(list(_lines(each.cells[row], room))) for each, room in self.wrapped.items())
        return _LINES_A_SPACE * self.is_spaced + max(counts, default=1)

    def height(self, row: int) -> float:
        under = self.lines_under(row, is_the_users=False) + self.lines_under(row, is_the_users=True)
        return self.height_across(row) + len(under)


def _gaps(columns: int, padding: float) -> float:
    return (columns - 1) * 2 * padding / _POINTS_AN_EM


def lay_out(columns: Sequence[Contents]) -> Layout:
    """The user's columns go under the rows first, all together. Then ours do, the widest first."""
    across = list(columns)
    while not (layout := _fitted(across, [each for each in columns if each not in across])):
        ours = [each for each in across if not each.column.is_the_users]
        if len(ours) == len(across):
            ours.remove(max(ours, key=lambda each: each.least))
        across = ours
    return layout


def _fitted(across: Sequence[Contents], under: Sequence[Contents]) -> Layout | None:
    """The first that fits: as it is, with stacked headings, with narrower gaps, or wrapped."""
    has_the_users = any(each.column.is_the_users for each in across)
    paddings = USUAL_PADDING, _LEAST_BESIDE_THE_USERS if has_the_users else LEAST_PADDING
    rooms = {pad: LINE - _gaps(len(across), pad) for pad in paddings}
    for padding, room in rooms.items():
        for is_stacked in (False, True):
            if sum(each.natural(is_stacked) for each in across) <= room:
                return Layout(across, under, padding, is_stacked, wrapped={})
    for padding, room in rooms.items():
        if (spare := room - sum(each.least for each in across)) >= 0:
            # Each column gets the same part of what it lacks.
            lacks = {each: each.natural(is_stacked=True) - each.least for each in across}
            part = spare / sum(lacks.values())
            wrapped = {each: each.least + part * lack for each, lack in lacks.items() if lack}
            return Layout(across, under, padding, True, wrapped)
    return None
