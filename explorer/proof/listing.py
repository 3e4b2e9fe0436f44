"""The least failure of one length, found without scoring all V^n words.

Words are listed by their needs and the t of one fixed placement. Needs that fit the capacities
are skipped, and so is every t under which that placement already is a tiling.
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
    best = np.full(n, floor + triple.V, dtype=np.int64)
    workspace = scratch(n), scratch(n), dead_ends(DEAD_END_BITS)
    arguments = constants_of(triple), floor, capacities, need_vectors, best, *workspace, budget
    if not run_kernel(budget + need_vectors * L * L, _list, *arguments):
        raise OutOfSteps
    if best[0] == floor + triple.V:
        raise Contradiction(f"{triple} fails at n = {n} and floor {floor}, yet none was listed")
    return tuple(best.tolist())


@kernel
def _fill_capacities(L: int, capacities: Ints, listing: Ints) -> bool:
    """Place listing[TOTALS], with any overflow on a class's last column. Return whether all fit."""
    n, fits = len(capacities), True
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
    covered, overloaded = 0, False
    for column in range(len(heights)):
        covered += listing[STARTS, column] - (listing[STARTS, column - L] if column >= L else 0)
        load = covered + W * listing[BLOCKS, column]
        heights[column] = floor + (load - floor) % V
        overloaded |= load > heights[column]
    return overloaded


@kernel
def _precedes(profile: Ints, other: Ints) -> bool:
    excess, first_difference = 0, 0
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
    """Leave the least failure in `best`. Return whether the listing was finished."""
    L, V, W, period = constants.L, constants.V, constants.W, constants.period
    n = len(best)
    heights = listing[LIFTED, :n]
    for vector in range(need_vectors):
        digits = vector
        for r in range(L):
            heights[r] = W * (digits % period)
            digits //= period
        _, targets = find_needs(constants, heights[:L], listing)
        fits = False
        for free_class in range(L):
            if targets >> free_class & 1 and not fits:
                aim_at(constants, free_class, listing)
                fits = _fill_capacities(L, capacities, listing)
        if fits:
            continue

        # Count t down like an odometer. Lowering a t lowers loads, so once nothing is
        # overloaded the rest of that digit's values can be passed over.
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
                listing[STARTS, digit] = 0
            while digit >= 0 and listing[STARTS, digit] == 0:
                listing[STARTS, digit] = V - 1
                digit -= 1
            if digit >= 0:
                listing[STARTS, digit] -= 1
    return True
