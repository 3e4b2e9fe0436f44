"""The least failure of one length, found without scoring all V^n words.

A word can be built from its blocks: choose the needs, place them as f in one fixed way, choose
every t, and take the loads mod V. Each word with a finite K̂ arises so. Most need no score:

- If the needs fit the capacities, the word is exact whatever t is.
- If f and t overload no column, they are a tiling with K̂ blocks, and the word is exact.
- If the word does not come before the least failure so far, it is of no interest.
"""

import numpy as np

from explorer.errors import Contradiction
from explorer.jit.kernels import kernel, run_kernel
from explorer.model.profile import Ints, Profile
from explorer.model.triple import Constants, Triple, constants_of
from explorer.proof.capacity import column_capacity
from explorer.proof.certificate import OutOfSteps
from explorer.solver.outcomes import UNSETTLED
from explorer.solver.placement import (
    BLOCKS,
    LIFTED,
    STARTS,
    TOTALS,
    aim_at,
    dead_ends,
    find_needs,
    scratch,
)
from explorer.solver.score import DEAD_END_BITS, score

# A score takes about this many passes over a word.
_SCORE_PASSES = 4


def least_by_listing(triple: Triple, n: int, floor: int, budget: int) -> Profile:
    """The failure of least sum, then the first, at a length that is known to have one.

    Raises OutOfSteps if the budget does not cover the whole listing.
    """
    L = triple.L
    need_vectors = triple.period ** (L - 1)
    budget -= need_vectors * L * L
    if budget < 0:
        raise OutOfSteps
    capacities = np.array([column_capacity(triple, n, floor, column) for column in range(n)])
    # These heights are above those of any word, so the first failure takes their place.
    best = np.full(n, floor + triple.V, dtype=np.int64)
    workspace = scratch(n), scratch(n), dead_ends(DEAD_END_BITS)
    arguments = constants_of(triple), floor, capacities, need_vectors, best, *workspace, budget
    if not run_kernel(budget + need_vectors * L * L, _list, *arguments):
        raise OutOfSteps
    if best[0] == floor + triple.V:
        raise Contradiction(f"{triple} fails at n = {n} and floor {floor}, yet none was listed")
    return tuple(best.tolist())


@kernel
def _write_needs(constants: Constants, vector: int, listing: Ints) -> int:
    """Fill listing[NEEDS] for need vector number `vector`. Return a bit for each optimal target.

    The digits of that number in base p, lowest first, are the needs at one target. The last is
    always 0, which loses nothing, as another target adds the same to every need, mod p. The row
    gets the needs at the target where the first is 0.

    `find_needs` takes a word, so we make one up that has just these needs: a single column for
    each class, as high as that many W-blocks. At (3,6,4), where p = 3, vector 5 has the digits
    (2,1,0), the word (8,4,0) and the row (0,2,1). That word is no candidate, and is not looked at
    again.
    """
    made_up = listing[LIFTED, : constants.L]
    digits = vector
    for r in range(constants.L):
        made_up[r] = constants.W * (digits % constants.period)
        digits //= constants.period
    _, targets = find_needs(constants, made_up, listing)
    return targets


@kernel
def _place_needs(constants: Constants, targets: int, capacities: Ints, listing: Ints) -> bool:
    """Fill listing[BLOCKS] for an optimal target. Return whether one fits the capacities.

    If none does, the blocks are those of the last target.
    """
    for free_class in range(constants.L):
        if targets >> free_class & 1:
            aim_at(constants, free_class, listing)
            if _fill_capacities(constants.L, capacities, listing):
                return True
    return False


@kernel
def _fill_capacities(L: int, capacities: Ints, listing: Ints) -> bool:
    """Place listing[TOTALS], with any overflow on a class's last column. Return whether all fit."""
    n = len(capacities)
    fits = True
    for column in range(n):
        blocks = listing[TOTALS, column % L]
        if column + L < n:
            blocks = min(blocks, max(0, capacities[column]))
        listing[BLOCKS, column] = blocks
        listing[TOTALS, column % L] -= blocks
        fits &= blocks <= capacities[column]
    return fits


@kernel
def _lift_loads(constants: Constants, floor: int, listing: Ints, heights: Ints) -> bool:
    """Write the profile of the listed f and t. Return whether they overload one of its columns."""
    L, V, W = constants.L, constants.V, constants.W
    covered = 0
    overloaded = False
    for column in range(len(heights)):
        covered += listing[STARTS, column] - (listing[STARTS, column - L] if column >= L else 0)
        load = covered + W * listing[BLOCKS, column]
        heights[column] = floor + (load - floor) % V
        overloaded |= load > heights[column]
    return overloaded


@kernel
def _precedes(profile: Ints, other: Ints) -> bool:
    """Whether the profile has the smaller sum, or the same sum and is first in order."""
    excess = 0
    first_difference = 0
    for column in range(len(profile)):
        excess += profile[column] - other[column]
        if first_difference == 0:
            first_difference = profile[column] - other[column]
    return excess < 0 or (excess == 0 and first_difference < 0)


@kernel
def _list(
    constants: Constants,
    floor: int,
    capacities: Ints,
    need_vectors: int,
    best: Ints,
    listing: Ints,
    work: Ints,
    dead: Ints,
    steps: int,
) -> bool:
    """Leave the least failure in `best`. Return whether the listing was finished.

    `listing` holds the f and t that we are at. `score` writes all over `work`, so they are apart.
    """
    L, V = constants.L, constants.V
    n = len(best)
    heights = listing[LIFTED, :n]
    for vector in range(need_vectors):
        targets = _write_needs(constants, vector, listing)
        if _place_needs(constants, targets, capacities, listing):
            continue

        # Count t_0 … t_{n−L} down like an odometer. At the top of the loop, every t after
        # t_digit is at its highest, V − 1.
        for column in range(n):
            listing[STARTS, column] = V - 1 if column <= n - L else 0
        digit = 0
        while digit >= 0:
            steps -= n
            if steps < 0:
                return False
            if _lift_loads(constants, floor, listing, heights):
                digit = n - L
                if _precedes(heights, best):
                    steps -= _SCORE_PASSES * n
                    value = score(constants, heights, floor + 1, work, dead)
                    if value == UNSETTLED:
                        return False
                    if value > floor:
                        for column in range(n):
                            best[column] = heights[column]
            else:
                # Lowering this t or a later one only lowers loads, so none of those overloads a
                # column either. With V = 6, go from (4,3,5) at digit 1 straight on to (3,5,5).
                listing[STARTS, digit] = 0
            while digit >= 0 and listing[STARTS, digit] == 0:
                listing[STARTS, digit] = V - 1
                digit -= 1
            if digit >= 0:
                listing[STARTS, digit] -= 1
    return True
