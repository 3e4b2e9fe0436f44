"""A column DP over all p^(L−1) states, in narrow integers that fit the processor's vectors.

A state is the last L − 1 values of x, as a number in base p: the oldest, then the `middle` ones.
Moving on to (middle, new) costs an amount that depends only on what these digits leave of the
column. So for one middle and one oldest, all the new values are one run of a table.
"""

import math

import numpy as np

from explorer.jit.kernels import ZERO, allocating_kernel, kernel
from explorer.jit.lanes import LANES, Costs, least_sums
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.placement import BLOCKS, HEIGHTS, IMPOSSIBLE, UNSETTLED, remainder

OUT_OF_REACH = 2**40

# In costs, over all the columns that are kept for tracing a tiling back.
_MOST_KEPT = 2**28
_VECTORS_A_STEP = 16
# Up to this reduced height, one table of move costs serves every column.
_LARGEST_TABLE = 4096


@kernel
def steps_a_column(constants: Constants, n: int) -> int:
    """What the DP takes for each of n columns, or OUT_OF_REACH if its states won't fit."""
    L, _, _, _, period, _ = constants
    # A loop, because numba is slow to compile a power.
    middles = 1
    for _ in range(L - 2):
        middles = min(middles * period, _MOST_KEPT)
    if middles * period * 2 * (math.sqrt(n) + 2) > _MOST_KEPT:
        return OUT_OF_REACH
    vectors = middles * (period + 3) * (1 + (period - 1) // LANES)
    return 1 + vectors // _VECTORS_A_STEP


@allocating_kernel
def dense_dp(constants: Constants, work: Ints, infinity: Costs, trace: bool) -> int:
    """K* for the reduced heights in work[HEIGHTS], or IMPOSSIBLE.

    `infinity` holds the cost that stands for ∞, in the integer type to work in. The result is
    UNSETTLED if costs spread too far for that type. With `trace`, a best f is left in work[BLOCKS].
    """
    L, _, _, _, period, _ = constants
    n, middles = work.shape[1], period ** (L - 2)
    digit_sums = np.zeros(middles, dtype=np.int64)
    for middle in range(1, middles):
        digit_sums[middle] = digit_sums[middle // period] + middle % period
    tallest = work[HEIGHTS, 0]
    for column in range(n):
        tallest = max(tallest, work[HEIGHTS, column])
    span = tallest if tallest <= _LARGEST_TABLE else 0
    tools = digit_sums, np.empty(span + L * period + LANES, infinity.dtype), span, infinity[0]

    # To trace, keep the costs before each stretch of √n columns, then run each stretch again.
    stretch = int(math.sqrt(n)) + 1 if trace else n
    stretches, length = (n + stretch - 1) // stretch, middles * period + LANES
    kept = np.empty((stretches, length), infinity.dtype)
    recent = np.empty((stretch + 1 if trace else 2, length), infinity.dtype)
    for state in range(length):
        recent[0, state] = infinity[0] if state else 0
    taken_out, last = 0, 0
    for index in range(stretches):
        for state in range(length):
            kept[index, state] = recent[0, state] = recent[last, state]
        first, end = index * stretch, min(n, (index + 1) * stretch)
        least = _run(constants, work, first, end, recent[:2], tools)
        if least < 0:
            return least
        taken_out, last = taken_out + least, (end - first) % 2
    # No horizontal block starts in the last L − 1 columns, so the run must end in state 0.
    if recent[last, 0] == infinity[0]:
        return IMPOSSIBLE
    optimum = taken_out + int(recent[last, 0])

    state = ZERO
    for index in range(stretches - 1 if trace else -1, -1, -1):
        for at in range(length):
            recent[0, at] = kept[index, at]
        first, end = index * stretch, min(n, (index + 1) * stretch)
        _run(constants, work, first, end, recent, tools)
        for column in range(end - 1, first - 1, -1):
            state = _step_back(constants, work, column, recent[column - first], digit_sums, state)
    return optimum


@kernel
def _fewest_blocks(constants: Constants, rest: int) -> int:
    """The paper's g, reduced: the fewest W-blocks that fill `rest`, or IMPOSSIBLE."""
    _, _, W, gcd, period, inverse = constants
    if rest < 0:
        return IMPOSSIBLE
    blocks = remainder(remainder(rest, period) * inverse, period)
    return blocks if W * blocks <= gcd * rest else IMPOSSIBLE


@kernel
def _run(
    constants: Constants,
    work: Ints,
    first: int,
    end: int,
    rows: Costs,
    tools: tuple[Ints, Costs, int, int],
) -> int:
    """Carry the costs in rows[0] over these columns, each into the next row, round and round.

    Return what was taken out of all the costs on the way, or IMPOSSIBLE or UNSETTLED.
    """
    period = constants[4]
    digit_sums, moves, span, infinity = tools
    middles = len(digit_sums)
    between_levellings = max(1, min(128, 4096 // period))
    # moves[i] is the cost of filling top − i. It serves the heights from top − span to top.
    top, row, taken_out, due = -1, 0, 0, 0
    for column in range(first, end):
        if due == 0:
            due = between_levellings
            least = _level(rows[row, : middles * period], infinity, due * period)
            if least < 0:
                return least
            taken_out += least
        height = work[HEIGHTS, column]
        if not top - span <= height <= top:
            top = max(height, span)
            for index in range(len(moves)):
                blocks = _fewest_blocks(constants, top - index)
                moves[index] = infinity if blocks < 0 else blocks
        costs = rows[row]
        row, due = row + 1 if row + 1 < len(rows) else 0, due - 1
        following = rows[row]
        for middle in range(middles):
            start, new = top - height + digit_sums[middle], 0
            while new < period:
                # The lanes past p spill onto the next middle, which overwrites them.
                at = middle * period + new
                least_sums(
                    following, at, costs, middle, middles, period, moves, start + new, infinity
                )
                new += LANES
    return taken_out


@kernel
def _level(costs: Costs, infinity: int, growth: int) -> int:
    """Take the least cost out of all, and return it, provided that each may still grow."""
    least, most = infinity, 0
    for state in range(len(costs)):
        least = min(least, costs[state])
        most = max(most, costs[state] if costs[state] < infinity else 0)
    if least == infinity:
        return IMPOSSIBLE
    if int(most) - int(least) + growth >= int(infinity):
        return UNSETTLED
    for state in range(len(costs)):
        costs[state] -= least if costs[state] < infinity else 0
    return int(least)


@kernel
def _step_back(
    constants: Constants, work: Ints, column: int, costs: Costs, digit_sums: Ints, state: int
) -> int:
    """Find a best move into `state`, given the costs before the column. Return where it began."""
    period, middles = constants[4], len(digit_sums)
    middle, new = state // period, state % period
    best, origin = OUT_OF_REACH, 0
    for oldest in range(period):
        rest = work[HEIGHTS, column] - oldest - digit_sums[middle] - new
        blocks, before = _fewest_blocks(constants, rest), oldest * middles + middle
        if blocks >= 0 and int(costs[before]) + blocks < best:
            best, origin = int(costs[before]) + blocks, before
            work[BLOCKS, column] = blocks
    return origin
