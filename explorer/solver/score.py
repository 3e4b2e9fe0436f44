"""The score of a word.

A *word* is a profile mod V. At *floor* b it stands for the profile with those residues and heights
in b … b + V − 1. Its *score*, or critical floor, is the least b at which that profile has K* = K̂.
"""

from collections.abc import Sequence

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants, Triple, constants_of
from explorer.solver.outcomes import FOUND, IMPOSSIBLE, UNSETTLED
from explorer.solver.placement import (
    BLOCKS,
    LIFTED,
    STARTS,
    aim_at,
    dead_ends,
    find_needs,
    place,
    remainder,
    scratch,
    spread_evenly,
)

STEPS_A_SCORE = 20_000
STEPS_A_COLUMN = 100
DEAD_END_BITS = 10


def critical_floor(triple: Triple, word: Sequence[int], at_least: int = 0) -> int | None:
    """The word's score, or None if it was not settled in the steps that one score may take.

    A score below `at_least` is not worked out: some number below `at_least` stands for it.
    """
    letters = np.array(word, dtype=np.int64) % triple.V
    work, dead = scratch(len(word)), dead_ends(DEAD_END_BITS)
    value = score(constants_of(triple), letters, at_least, work, dead)
    return None if value == UNSETTLED else value


@kernel
def _floor_for_placement(constants: Constants, n: int, work: Ints) -> int:
    """The least floor at which the f and t in `work` are a tiling of the lifted word."""
    L, V, W = constants.L, constants.V, constants.W
    peak = 0
    covered = 0
    for column in range(n):
        covered += work[STARTS, column] - (work[STARTS, column - L] if column >= L else 0)
        peak = max(peak, covered + W * work[BLOCKS, column])
    return max(0, peak - V + 1)


@kernel
def score(constants: Constants, word: Ints, at_least: int, work: Ints, dead: Ints) -> int:
    """The critical floor if it is `at_least` or more; otherwise something less than `at_least`.

    Returns UNSETTLED, which is negative, when the steps run out.
    """
    return score_and_turns(constants, word, at_least, work, dead)[0]


@kernel
def score_and_turns(
    constants: Constants, word: Ints, at_least: int, work: Ints, dead: Ints
) -> tuple[int, int]:
    """The `score`, and how often its placements turned back."""
    L, V = constants.L, constants.V
    n = len(word)
    bound, targets = find_needs(constants, word, work)
    if bound == IMPOSSIBLE:
        return 0, 0
    low, high = 0, 2**62
    for free_class in range(L):
        if targets >> free_class & 1 and high >= at_least:
            aim_at(constants, free_class, work)
            spread_evenly(constants, word, work)
            high = min(high, _floor_for_placement(constants, n, work))

    # The score lies in low … high. Each placement lowers high, and a floor without one raises low.
    steps = allowed = STEPS_A_SCORE + STEPS_A_COLUMN * n
    heights = work[LIFTED, :n]
    while max(low, at_least - 1) < high:
        # Most words fall short, and one placement just below `at_least` shows it.
        floor = at_least - 1 if low < at_least else high - 1
        offset = V - remainder(floor, V)
        for column in range(n):
            heights[column] = floor + remainder(word[column] + offset, V)
        outcome = IMPOSSIBLE
        for free_class in range(L):
            if targets >> free_class & 1 and outcome == IMPOSSIBLE:
                aim_at(constants, free_class, work)
                outcome, steps = place(constants, heights, work, dead, steps)
        if outcome == UNSETTLED:
            return UNSETTLED, allowed
        if outcome == FOUND:
            high = _floor_for_placement(constants, n, work)
        else:
            low = floor + 1
    return high, allowed - steps
