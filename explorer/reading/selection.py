"""Choosing columns, as `--columns` and `--keep` do: by name, by position from 1, or by range.

A *place* is a column's position, counted from 0.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, groupby, takewhile
from typing import NamedTuple

from explorer.errors import InputError
from explorer.limits import MAX_COLUMNS
from explorer.reading.notes import quoted

# a12: a stem, and a number without leading zeros.
_NUMBERED = re.compile(r"(\D+)(0|[1-9][0-9]{0,8})")


class Names:
    """A table's names, as they are `written`. There may be none.

    A name that is not there stands for one that differs only in its capitals, as `profile` does for
    `Profile`. A single letter does not, since k is not K.
    """

    def __init__(self, written: Sequence[str] = ()) -> None:
        self.written = written

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        return _places_of(self.written)

    @cached_property
    def _places_in_any_case(self) -> dict[str, list[int]]:
        return _places_of(name.casefold() for name in self.written)

    def _all_named(self, name: str) -> list[int]:
        if name in self._places or len(name) == 1:
            return self._places.get(name, [])
        return self._places_in_any_case.get(name.casefold(), [])

    def __contains__(self, name: str) -> bool:
        return bool(self._all_named(name))

    def place_of(self, name: str) -> int:
        place, *others = self._all_named(name)
        if others:
            raise InputError(
                f"columns {place + 1} and {others[0] + 1} are both named {quoted(name)}; "
                "rename one, or choose by position"
            )
        return place

    def at(self, place: int) -> str:
        return self.written[place] if place < len(self.written) else ""

    def is_unique(self, name: str) -> bool:
        return bool(name) and len(self._places.get(name, [])) == 1

    def unique_name(self, place: int) -> str:
        """A column with no name of its own is called by its position.

        >>> names = Names(["", "column 1", "x", "x"])
        >>> [names.unique_name(place) for place in range(4)]
        ['column 1_', 'column 1', 'column 3', 'column 4']
        """
        if self.is_unique(self.at(place)):
            return self.at(place)
        name = f"column {place + 1}"
        while self.is_unique(name):
            name += "_"
        return name

    def a0_and_so_on(self) -> list[str]:
        """The names a0, a1, … or else a1, a2, …, as far as they go. One alone is not enough."""
        for stem in "aA":
            start = 0 if f"{stem}0" in self._places else 1
            wanted = (f"{stem}{number}" for number in count(start))
            if len(names := list(takewhile(self._places.__contains__, wanted))) > 1:
                return names
        return []


def _places_of(names: Iterable[str]) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        places.setdefault(name, []).append(place)
    return places


class Span(NamedTuple):
    """Each end is a name or a place. A `last` of None is the end of each row."""

    first: str | int
    last: str | int | None


@dataclass(frozen=True)
class Selection:
    spans: Sequence[Span] = ()

    @classmethod
    def parse(cls, option: str, text: str) -> "Selection":
        """
        >>> Selection.parse("--columns", "left, 2..4, a5..").spans
        [Span(first='left', last='left'), Span(first=1, last=3), Span(first='a5', last=None)]
        """
        spans = []
        for part in text.split(","):
            first, dots, last = (end.strip() for end in part.partition(".."))
            if not first and not last:
                raise InputError(
                    f"{option} takes names, positions and ranges, as in a0..a4, 2.. or "
                    f"left,c1..c3,right, and not {quoted(text)}"
                )
            start = _end(option, first or "1")
            spans.append(Span(start, _end(option, last) if last else None if dots else start))
        return cls(spans)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(end for s in self.spans for end in s if isinstance(end, str)))

    @property
    def is_open(self) -> bool:
        return any(span.last is None for span in self.spans)

    def places(self, names: Names, width: int) -> list[int]:
        """The places chosen, in the order given, in a row of `width` cells.

        >>> Selection.parse("--columns", "c..a,5..").places(Names("abc"), width=6)
        [2, 1, 0, 4, 5]

        A range of names that count takes just those, if the table has them all.

        >>> Selection.parse("--columns", "a0..a2").places(Names(["a0", "f0", "a2", "a1"]), width=4)
        [0, 3, 2]
        """
        return [place for span in self.spans for place in _places_in(span, names, width)]

    def places_within(self, width: int) -> list[int]:
        """For positions alone: those that a row of `width` cells has, from left to right."""
        spans = (_ends(_places_in(span, Names(), width)) for span in self.spans)
        return [place for least, most in spans for place in range(least, min(most + 1, width))]

    def width_needed(self, names: Names) -> int:
        """It lists no places, as a slip of the hand may choose millions."""
        return max((_ends(_places_in(span, names, 0))[1] + 1 for span in self.spans), default=0)


def _ends(places: Sequence[int]) -> tuple[int, int]:
    extremes = (places[0], places[-1]) if isinstance(places, range) else places
    return min(extremes), max(extremes)


def _end(option: str, text: str) -> str | int:
    if not (text.isascii() and text.isdecimal()):
        return text
    if len(text) > 20 or int(text) > MAX_COLUMNS:
        raise InputError(f"{option}: a position is past the limit of {MAX_COLUMNS:,} columns")
    if not int(text):
        raise InputError(f"{option}: a number is a column's position, and the first is 1, not 0")
    return int(text) - 1


def _places_in(span: Span, names: Names, width: int) -> Sequence[int]:
    if counted := _counted_names(span, names):
        return list(map(names.place_of, counted))
    first, last = (names.place_of(end) if isinstance(end, str) else end for end in span)
    assert first is not None
    # An open range always has its first column, so that a row without it has an empty cell there.
    return range(first, max(width, first + 1)) if last is None else _from_to(first, last)


def _counted_names(span: Span, names: Names) -> list[str]:
    first, last = (_NUMBERED.fullmatch(end) if isinstance(end, str) else None for end in span)
    if not first or not last or first[1] != last[1]:
        return []
    numbers = _from_to(int(first[2]), int(last[2]))
    wanted: Iterator[str] = (f"{first[1]}{number}" for number in numbers)
    present = list(takewhile(names.__contains__, wanted))
    return present if len(present) == len(numbers) else []


def _from_to(first: int, last: int) -> range:
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def as_ranges(places: Sequence[int], end: Callable[[int], str], rest: int | None = None) -> str:
    """These places, and all from `rest` on, as --columns takes them. `end` writes one of them.

    >>> as_ranges([0, 2, 3, 4], "abcdefg".__getitem__, rest=6)
    'a,c..e,g..'
    """
    places = [*places, *([] if rest is None else [rest])]
    if places[1:] and places == list(range(places[0], places[-1] - 1, -1)):
        return f"{end(places[0])}..{end(places[-1])}"
    spans = []
    for _, pairs in groupby(enumerate(places), key=lambda pair: pair[1] - pair[0]):
        first, *more = (place for _, place in pairs)
        last = more[-1] if more else first
        if last == rest:
            spans.append(f"{end(first)}..")
        else:
            spans.append(f"{end(first)}..{end(last)}" if more else end(first))
    return ",".join(spans)
