"""The failures of one length, found without scoring all V^n words.

A word can be built from its blocks: choose the needs, place them as f in one fixed way, choose
every t, and take the loads mod V. Each word with a finite K̂ arises so, and only once. Most need no
score:

- If the needs fit the capacities, the word is exact whatever t is.
- If f and t overload no column, they are a tiling with K̂ blocks, and the word is exact.
- If only the least failure is wanted, a word after the least so far is of no interest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from explorer.errors import Contradiction
from explorer.jit.kernels import kernel, run_kernel
from explorer.model.profile import Ints, Profile
from explorer.model.triple import Constants, Triple, constants_of
from explorer.proof.capacity import column_capacity
from explorer.proof.certificate import OutOfSteps, Steps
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
from explorer.solver.score import DEAD_END_BITS, score_and_turns

# A score takes about this many passes over a word, unless it has to turn back more often.
_SCORE_PASSES = 4
# The walk goes on in stretches, between which Ctrl-C is seen. The first needs no compiler.
_FIRST_STRETCH = 20_000
_LONGEST_STRETCH = 5 * 10**6
# It fits 64 bits, and no budget reaches the end of so many need vectors.
_MOST_VECTORS = 2**62

# Why a stretch ended.
_PAUSED, _FAILS, _MAY_FAIL, _FINISHED = range(4)


class Suspect(NamedTuple):
    """A failure. Or else, unless it `is_sure`, a profile whose score was not settled."""

    profile: Profile
    is_sure: bool


def least_by_listing(triple: Triple, n: int, floor: int, budget: int) -> Profile:
    """The failure of least sum, then the first, at a length that is known to have one.

    Raises OutOfSteps if the budget does not cover the whole listing.
    """
    if triple.period ** (triple.L - 1) * triple.L**2 > budget:
        raise OutOfSteps
    least = None
    for suspect in suspects(triple, n, floor, Steps(budget), only_smaller=True):
        if not suspect.is_sure:
            raise OutOfSteps
        least = suspect.profile
    if least is None:
        raise Contradiction(f"{triple} fails at n = {n} and floor {floor}, yet none was listed")
    return least


def suspects(
    triple: Triple, n: int, floor: int, steps: Steps, only_smaller: bool = False
) -> Iterator[Suspect]:
    """Every profile with heights from `floor` to `floor` + V − 1 that is not shown to be exact.

    With `only_smaller`, each comes before the last one given. Raises OutOfSteps, unless it ends.
    """
    capacities = np.array([column_capacity(triple, n, floor, column) for column in range(n)])
    vectors = min(triple.period ** (triple.L - 1), _MOST_VECTORS)
    # These heights are above those of any word, so every word comes before them.
    limit = np.full(n, floor + triple.V, dtype=np.int64)
    cursor = np.array([0, -1], dtype=np.int64)
    listing = scratch(n)
    arguments = constants_of(triple), floor, capacities, vectors, limit, cursor, listing
    workspace = scratch(n), dead_ends(DEAD_END_BITS)
    stretch = _FIRST_STRETCH
    while True:
        # One step more than is left, so that a pause at the end of the budget overspends it.
        allowed = min(stretch, steps.left + 1)
        outcome, left = run_kernel(allowed, _walk, *arguments, *workspace, allowed)
        steps.spend(allowed - left)
        if outcome == _FINISHED:
            return
        if outcome == _PAUSED:
            stretch = min(2 * stretch, _LONGEST_STRETCH)
            continue
        if only_smaller:
            limit[:] = listing[LIFTED]
        yield Suspect(tuple(listing[LIFTED].tolist()), is_sure=outcome == _FAILS)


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
def _walk(
    constants: Constants,
    floor: int,
    capacities: Ints,
    vectors: int,
    limit: Ints,
    cursor: Ints,
    listing: Ints,
    work: Ints,
    dead: Ints,
    steps: int,
) -> tuple[int, int]:
    """Go on to the next suspect before `limit`. Return why we stopped, and the steps left.

    The suspect is left in listing[LIFTED]. `listing` also holds the f and t to go on from, and
    `cursor` the next need vector and the `digit`, which is −1 between two vectors. A score writes
    all over `work`, so that is apart.
    """
    L, V = constants.L, constants.V
    n = len(limit)
    heights = listing[LIFTED, :n]
    vector, digit = cursor[0], cursor[1]
    outcome = _PAUSED
    while outcome == _PAUSED and steps > 0:
        if digit < 0 and vector == vectors:
            outcome = _FINISHED
        elif digit < 0:
            steps -= max(L * L, n)
            targets = _write_needs(constants, vector, listing)
            vector += 1
            if not _place_needs(constants, targets, capacities, listing):
                for column in range(n):
                    listing[STARTS, column] = V - 1 if column <= n - L else 0
                digit = 0
        else:
            # t_0 … t_{n−L} count down like an odometer. Here every t after t_digit is at its
            # highest, V − 1.
            steps -= n
            if _lift_loads(constants, floor, listing, heights):
                digit = n - L
                if _precedes(heights, limit):
                    value, turns = score_and_turns(constants, heights, floor + 1, work, dead)
                    steps -= max(_SCORE_PASSES * n, turns)
                    if value == UNSETTLED or value > floor:
                        outcome = _FAILS if value > floor else _MAY_FAIL
            else:
                # Lowering this t or a later one only lowers loads, so none of those overloads a
                # column either. With V = 6, go from (4,3,5) at digit 1 straight on to (3,5,5).
                listing[STARTS, digit] = 0
            while digit >= 0 and listing[STARTS, digit] == 0:
                listing[STARTS, digit] = V - 1
                digit -= 1
            if digit >= 0:
                listing[STARTS, digit] -= 1
    cursor[0], cursor[1] = vector, digit
    return outcome, steps
