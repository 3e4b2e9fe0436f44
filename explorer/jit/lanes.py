"""The one vector operation of the dense DP. lanes_llvm.py spells it for the compiler."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Costs = NDArray[np.signedinteger[Any]]

LANES = 16


def least_sums(
    target: Costs,
    at: int,
    costs: Costs,
    first: int,
    stride: int,
    count: int,
    moves: Costs,
    start: int,
    ceiling: int,
) -> None:
    """Set target[at + x] to the least of costs[first + k·stride] + moves[start + k + x].

    That is over k below `count`, and for each x below LANES. No result is above `ceiling`.
    """
    least = np.full(LANES, ceiling, dtype=target.dtype)
    for k in range(count):
        least = np.minimum(least, costs[first + k * stride] + moves[start + k : start + k + LANES])
    target[at : at + LANES] = least


def least_sums_in_loops(*arguments: Any) -> None:
    """The same, for a numba that can't be taught the vector instructions."""
    target, at, costs, first, stride, count, moves, start, ceiling = arguments
    for x in range(LANES):
        least = ceiling
        for k in range(count):
            least = min(least, costs[first + k * stride] + moves[start + k + x])
        target[at + x] = least
