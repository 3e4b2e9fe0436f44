"""The two quantities that the sketch of Lemma B2 bounds, measured from their definitions."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from explorer.jit.kernels import kernel, run_kernel
from explorer.model.bound import Needs
from explorer.model.profile import Ints, Profile
from explorer.model.triple import Triple
from explorer.proof.capacity import is_tied, reserve


@dataclass(frozen=True)
class WorstNeed:
    """The most blocks that one class must take, even at the kindest optimal target.

    The *kindest* is the one whose largest need is least. For the vector `needs`, that need is
    `blocks`, and for no vector is it above `at_most`. The latter was found by looking at every
    vector, unless it is `from_small_needs`.
    """

    blocks: int
    needs: Needs
    at_most: int
    from_small_needs: bool


def worst_need(triple: Triple, budget: int) -> WorstNeed:
    L, period = triple.L, triple.period
    # The order of the classes is immaterial, so only sorted need vectors are counted.
    vectors = math.comb(period + L - 2, L - 1)
    if vectors <= budget:
        return _worst_listed(L, period, vectors)
    # The small-needs lemma gives the most, and names the needs that should take it.
    if is_tied(triple):
        most = reserve(triple) + 1
        needs = tuple(range(0, period, period // L))
    else:
        most = reserve(triple)
        needs = (*[0] * (L - 1), reserve(triple))
    blocks = run_kernel(L, _kindest_target, period, np.array(needs, dtype=np.int64))
    return WorstNeed(blocks, needs, most, from_small_needs=True)


@cache
def _worst_listed(L: int, period: int, vectors: int) -> WorstNeed:
    worst = np.zeros(L, dtype=np.int64)
    needs = np.zeros(L, dtype=np.int64)
    blocks = run_kernel(vectors * L, _search, period, needs, worst, vectors)
    return WorstNeed(blocks, tuple(worst.tolist()), blocks, from_small_needs=False)


@kernel
def _kindest_target(period: int, needs: Ints) -> int:
    """The least largest need among the optimal targets of these sorted needs."""
    L = len(needs)
    cheapest = 0
    blocks = needs[L - 1]
    for r in range(1, L):
        if needs[r] > needs[r - 1]:
            # Shift class r to zero: the r classes below it wrap round, and the last is largest.
            cost = r * period - L * needs[r]
            largest = needs[r - 1] - needs[r] + period
            if cost < cheapest or (cost == cheapest and largest < blocks):
                cheapest, blocks = cost, largest
    return int(blocks)


@kernel
def _search(period: int, needs: Ints, worst: Ints, vectors: int) -> int:
    L = len(needs)
    most = 0
    for _ in range(vectors):
        blocks = _kindest_target(period, needs)
        if blocks > most:
            most = blocks
            for r in range(L):
                worst[r] = needs[r]
        last = L - 1
        while last > 0 and needs[last] == period - 1:
            last -= 1
        raised = needs[last] + 1
        for r in range(last, L):
            needs[r] = raised
    return most


def least_word(triple: Triple, needs: Needs) -> Profile:
    """The smallest word with these needs, in some order: one column a class."""
    V, W = triple.V, triple.W
    words = (sorted(W * (need - base) % V for need in needs) for base in needs)
    return tuple(min(words, key=lambda word: (sum(word), word)))


def largest_gap(triple: Triple) -> int:
    """The largest multiple of gcd(V, W) that is no sum of Vs and Ws. Negative if all are."""
    # Below p, W·f is the least such sum with its residue mod V.
    return max(triple.W * blocks for blocks in range(triple.period)) - triple.V


def least_gap_above(triple: Triple, value: int) -> int | None:
    """The least multiple of gcd(V, W) above `value` that is no sum of Vs and Ws."""
    V, W = triple.V, triple.W
    candidates = ((value + 1 + (W * f - value - 1) % V, W * f) for f in range(triple.period))
    return min((number for number, least_sum in candidates if number < least_sum), default=None)
