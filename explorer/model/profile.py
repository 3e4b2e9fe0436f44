"""Profiles: checking them, ordering them, and moving between them and words."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from explorer.errors import InputError
from explorer.limits import MAX_COLUMNS
from explorer.model.triple import Triple

Profile = tuple[int, ...]
Ints = NDArray[np.int64]
ProfileLike = Sequence[SupportsIndex] | NDArray[Any]


def as_profile(triple: Triple, entries: ProfileLike) -> Profile:
    """Return the entries as plain ints, or say why they are not a profile."""
    given: Any = entries
    # A data frame iterates over its column labels, and 0, 1, 2 would pass for heights. Going by
    # the shape refuses the tables of any library.
    if len(shape := getattr(given, "shape", (0,))) != 1:
        raise InputError(
            f"a profile is one row of numbers, not {_kind(given)} of shape {tuple(shape)}"
        )
    if isinstance(given, str | bytes | Set | Mapping) or not hasattr(given, "__len__"):
        raise InputError(f"a profile is a list, tuple or array, not {type(entries).__name__}")
    check_length(triple, len(entries))
    profile = tuple(entries.tolist() if isinstance(entries, np.ndarray) else given)
    if set(map(type, profile)) != {int}:
        profile = tuple(_whole_entry(column, entry) for column, entry in enumerate(profile))
    if (least := min(profile)) < 0:
        raise InputError(f"column {profile.index(least)} is negative: {least}")
    return profile


def _kind(given: object) -> str:
    return "an array" if isinstance(given, np.ndarray) else f"a {type(given).__name__}"


def check_length(triple: Triple, n: int) -> None:
    if n < triple.L:
        raise InputError(f"a profile needs at least L = {triple.L} columns, and this one has {n}")
    if n > MAX_COLUMNS:
        raise InputError(f"{n:,} columns are past the limit of {MAX_COLUMNS:,} a profile")


def _whole_entry(column: int, entry: Any) -> int:
    if hasattr(entry, "__index__") and not isinstance(entry, bool | np.bool_ | np.ndarray):
        return operator.index(entry)
    # From 2^53 on, a float no longer says which integer was meant.
    is_float = isinstance(entry, float | np.floating)
    if is_float and float(entry).is_integer() and abs(float(entry)) < 2**53:
        return int(entry)
    raise InputError(f"column {column} is not an exact whole number: {entry!r}")


def lift(triple: Triple, word: Iterable[int], floor: int) -> Profile:
    """The profile with the word's residues and every entry in floor … floor + V − 1."""
    return tuple(floor + (letter - floor) % triple.V for letter in word)


def size(profile: Profile) -> tuple[int, int, Profile]:
    """The order in which failures are minimal: shortest, then least sum, then first."""
    return len(profile), sum(profile), profile


def with_excess(n: int, floor: int, excess: int, most: int) -> Iterator[Profile]:
    """In order, the profiles of n heights in floor … floor + most with the sum n·floor + excess.

    For n = 2, floor 5, and an excess and a most of 2, they are (5,7), (6,6) and (7,5).
    """
    if not excess:
        yield (floor,) * n
        return
    for first in range(max(0, excess - (n - 1) * most), min(most, excess) + 1):
        rests = with_excess(n - 1, floor, excess - first, most)
        yield from ((floor + first, *rest) for rest in rests)


def coverage(L: int, starts: Ints) -> Ints:
    """T: the height that horizontal blocks starting at t_0 … t_{n−L} add to each column."""
    return np.convolve(starts, np.ones(L, dtype=np.int64))
