"""What a method reports."""

import math
from typing import NamedTuple

from explorer.model.profile import Ints

# How a kernel's search ended. They are plain numbers, which compiled code hands over quickest.
FOUND = 0
# Everything was tried, and there is no such tiling.
IMPOSSIBLE = -1
# It stopped early, which is evidence of nothing.
UNSETTLED = -2


class Knowledge(NamedTuple):
    """lower ≤ K* ≤ upper. A finite `upper` is the cost of a tiling that was found.

    `blocks` is that tiling's f, if the job asked for it.
    """

    lower: float
    upper: float
    blocks: Ints | None = None

    @property
    def is_settled(self) -> bool:
        return self.lower == self.upper

    def joined(self, other: "Knowledge") -> "Knowledge":
        cheaper = other if other.upper < self.upper else self
        return Knowledge(max(self.lower, other.lower), cheaper.upper, cheaper.blocks)


NOTHING_LEARNED = Knowledge(0, math.inf)
NO_TILING = Knowledge(math.inf, math.inf)


def optimal_tiling(cost: int, blocks: Ints | None) -> Knowledge:
    return Knowledge(cost, cost, blocks)


def some_tiling(cost: int, blocks: Ints | None) -> Knowledge:
    return Knowledge(0, cost, blocks)
