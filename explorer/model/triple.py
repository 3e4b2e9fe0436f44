"""The three block sizes, and the numbers that follow from them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from explorer.errors import InputError
from explorer.limits import MAX_BLOCK_HEIGHT, MAX_L, whole_number

RANGES = {"L": (2, MAX_L), "V": (1, MAX_BLOCK_HEIGHT), "W": (1, MAX_BLOCK_HEIGHT)}


@dataclass(frozen=True, order=True)
class Triple:
    """A horizontal block of length L, a vertical block of height V and a W-block of height W.

    >>> L, V, W = triple = Triple(3, 6, 4)
    >>> V, triple.period
    (6, 3)
    """

    L: int
    V: int
    W: int

    def __post_init__(self) -> None:
        for name, (least, most) in RANGES.items():
            object.__setattr__(self, name, whole_number(name, getattr(self, name), least, most))

    def __iter__(self) -> Iterator[int]:
        return iter((self.L, self.V, self.W))

    def __str__(self) -> str:
        return f"({self.L},{self.V},{self.W})"

    @property
    def period(self) -> int:
        """p: the fewest W-blocks that can be exchanged for vertical blocks."""
        return self.V // math.gcd(self.V, self.W)


class AtATriple:
    """For a result that has a `triple`, and gives its sizes as its JSON does."""

    __slots__ = ()
    triple: Triple

    @property
    def L(self) -> int:
        return self.triple.L

    @property
    def V(self) -> int:
        return self.triple.V

    @property
    def W(self) -> int:
        return self.triple.W


class Constants(NamedTuple):
    """A triple with the numbers that follow from it, in a form that compiled code can take."""

    L: int
    V: int
    W: int
    gcd: int  # of V and W
    period: int
    inverse: int  # of W/gcd modulo the period


@lru_cache(maxsize=1024)
def constants_of(triple: Triple) -> Constants:
    gcd = math.gcd(triple.V, triple.W)
    period = triple.period
    inverse = pow(triple.W // gcd, -1, period)
    return Constants(triple.L, triple.V, triple.W, gcd=gcd, period=period, inverse=inverse)


def windows_over(L: int, n: int, column: int) -> int:
    """k_c: how many positions of a horizontal block cover this column."""
    return min(column, n - L) - max(0, column - L + 1) + 1


TripleLike = Triple | Sequence[int]


def as_triple(given: TripleLike) -> Triple:
    """A `Triple` as it is, or three numbers as one."""
    if isinstance(given, Triple):
        return given
    sizes: Any = given.tolist() if hasattr(given, "tolist") else given
    if not isinstance(sizes, tuple | list) or len(sizes) != 3:
        raise InputError(f"a triple is a Triple or three numbers (L, V, W), not {given!r}")
    return Triple(*sizes)
