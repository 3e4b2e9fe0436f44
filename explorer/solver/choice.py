"""Choosing among the exact methods by the size of the job, on 64-bit heights."""

import numpy as np

from explorer.jit.kernels import ZERO, allocating_kernel, kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.dense_dp import dense_dp, steps_a_column
from explorer.solver.placement import (
    IMPOSSIBLE,
    PLACED,
    ROWS,
    UNSETTLED,
    aim_at,
    find_needs,
    place,
)
from explorer.solver.reduced_heights import force_starts, reduce_heights
from explorer.solver.sparse_dp import LARGEST_HISTORY, sparse_dp

DEFAULT_STEPS = 10**8
# Up to this price, `optimum` goes straight to the dense DP, all in one compiled call.
CHEAP_STEPS_A_COLUMN = 1000
# Where the dense DP is sure to answer, other methods get one part in this many of its steps.
SIDE_BET = 32
LEFT_TO_THE_DENSE_DP = -3
# Two of these must add up without overflow, in 16 and in 32 bits.
_NARROW_INFINITY, _WIDE_INFINITY = 2**14 - 1, 2**30 - 1


@allocating_kernel
def optimum_only(constants: Constants, heights: Ints, steps: int) -> int:
    least = 0
    for column in range(len(heights)):
        least = min(least, heights[column])
    if least < 0:
        return UNSETTLED
    work = np.empty((ROWS, len(heights)), dtype=np.int64)
    trace = bool(ZERO)
    answer = settle(constants, heights, work, min(steps, DEFAULT_STEPS), trace)
    if answer == LEFT_TO_THE_DENSE_DP:
        return dense_dp(constants, work, np.full(1, _NARROW_INFINITY, dtype=np.int16), trace)
    return answer


@allocating_kernel
def settle(constants: Constants, heights: Ints, work: Ints, steps: int, trace: bool) -> int:
    """K*, IMPOSSIBLE, UNSETTLED or LEFT_TO_THE_DENSE_DP. `trace` leaves K*'s f and t in `work`.

    A heavy profile is placed in one pass. Otherwise the sparse DP runs for as long as it keeps
    ahead of the dense one, which is to take over, on work[HEIGHTS], if `steps` cover it.
    """
    n = len(heights)
    bound, targets = find_needs(constants, heights, work)
    if bound == IMPOSSIBLE or (bound > 0 and not _holds_a_block(constants, heights)):
        return IMPOSSIBLE
    pace, dead = steps_a_column(constants, n), np.zeros(2, dtype=np.int64)
    side_bet = min(steps, min(pace, CHEAP_STEPS_A_COLUMN) * n) // SIDE_BET
    turns = side_bet // constants[0] + min(n, 16)
    for target in range(constants[0]):
        # With the fewest states, the dense DP's one pass is quicker than this one.
        if targets >> target & 1 and (trace or pace > 1 or bound == 0):
            aim_at(constants, target, work)
            if place(constants, heights, work, dead, turns)[0] == PLACED:
                return bound
    if not reduce_heights(constants, heights, work):
        return IMPOSSIBLE

    affordable = pace <= steps // n
    # The sparse DP keeps less for tracing where the dense one can stand in.
    most_kept = min(2 + 8 * steps, LARGEST_HISTORY // (4 if affordable else 1))
    history = np.empty(most_kept if trace else 0, dtype=np.int64)
    answer = sparse_dp(constants, work, steps, pace if affordable else steps, history)
    if answer == UNSETTLED and affordable:
        return LEFT_TO_THE_DENSE_DP
    if answer >= 0 and trace:
        force_starts(constants, heights, work)
    return answer


@kernel
def _holds_a_block(constants: Constants, heights: Ints) -> bool:
    column = 0
    while column < len(heights) and heights[column] < constants[2]:
        column += 1
    return column < len(heights)


def densely(constants: Constants, heights: Ints, work: Ints, trace: bool) -> int:
    """The dense DP, in 16 bits unless its costs spread too far."""
    answer = dense_dp(constants, work, np.full(1, _NARROW_INFINITY, dtype=np.int16), trace)
    if answer == UNSETTLED:
        answer = dense_dp(constants, work, np.full(1, _WIDE_INFINITY, dtype=np.int32), trace)
    if answer >= 0 and trace:
        force_starts(constants, heights, work)
    return answer
