"""Sets of whole numbers, written as `3`, `2..9` or `2,4..6`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from explorer.errors import InputError
from explorer.limits import MAX_SEARCH_LENGTH, whole_number
from explorer.model.triple import RANGES, Triple

Values = int | str | Iterable[int]

_LIMITS = {**RANGES, "n": (0, MAX_SEARCH_LENGTH)}
_PART = re.compile(r"\s*(-?[0-9]{1,100})\s*(?:\.\.\s*(-?[0-9]{1,100})\s*)?")


def parse_values(name: str, given: Values) -> tuple[int, ...]:
    """The values of L, V, W or n, sorted. Limits are checked before anything is expanded."""
    if isinstance(given, str):
        given = {value for part in given.split(",") for value in _parse_part(name, given, part)}
    if isinstance(given, Triple):
        raise InputError(
            f"{name} takes whole numbers; give a Triple as the only positional argument"
        )
    values = {whole_number(name, item, *_LIMITS[name]) for item in each_of(given)}
    if not values:
        raise InputError(f"no value of {name} was given")
    return tuple(sorted(values))


def each_of(given: Any) -> Iterator[Any]:
    """The items of [2, 3], or just 2 for 2. `np.array(2)` has `__iter__`, so we have to try it."""
    try:
        return iter(given)  # type: ignore[no-any-return]
    except TypeError:
        return iter([given])


def _parse_part(name: str, text: str, part: str) -> range:
    match = _PART.fullmatch(part)
    if not match:
        raise InputError(
            f"{name} takes whole numbers such as 3, 2..9 or 2,4..6, not {text!r}{_advice(text)}"
        )
    first, last = (
        whole_number(name, int(end or match[1]), *_LIMITS[name]) for end in match.groups()
    )
    if first > last:
        raise InputError(
            f"the range {first}..{last} for {name} runs backwards; try {last}..{first}"
        )
    return range(first, last + 1)


def _advice(text: str) -> str:
    """Our spelling of `{2..5}`, `2-5`, `[2, 3]` or `2 3`."""
    mended = re.sub(r"(?<=[0-9])\s*(?:[-–:…]|\.{2,})\s*(?=[0-9])", "..", text.strip("{}[]() ,"))
    mended = re.sub(r"[,;\s]+", ",", mended)
    is_valid = all(map(_PART.fullmatch, mended.split(",")))
    return f"; write {mended}" if is_valid else ""


def format_values(values: Sequence[int]) -> str:
    """The shortest spelling of sorted values that `parse_values` reads back."""
    runs = groupby(enumerate(values), key=lambda pair: pair[1] - pair[0])
    spans = ([value for _, value in run] for _, run in runs)
    return ",".join(f"{span[0]}..{span[-1]}" if span[1:] else str(span[0]) for span in spans)
