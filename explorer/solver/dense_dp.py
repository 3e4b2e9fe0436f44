"""A column DP over all p^(L−1) states, in narrow integers that fit the processor's vectors.

A *state* is the last L − 1 values of x (see reduced_heights.py), as a number in base p: the
*oldest* digit, then the *middle* ones. A move drops the oldest and appends a new digit. It costs
the W-blocks that fill what these L digits leave of the column. So for one middle and one oldest,
the costs of all the new digits are one run of a table, and are added as one vector.

Why 16 bits are safe. One value, `infinity`, stands for "no way to get here".

1. No sum overflows. A sum is a state's cost plus a move's, and twice `infinity` fits the type.
   `least_sums` caps a state's cost at `infinity`. A move costs `infinity` or less than p, and
   p ≤ MAX_BLOCK_HEIGHT < `infinity`.
2. No finite cost reaches `infinity`, where it would pass for no way at all. A column adds less than
   p to a cost. Every so many columns `_rebase` subtracts the least cost from all, and checks that
   the costliest can grow that much until the next time. If not, the DP starts again in 32 bits. If
   those fail the check too, which takes n·p near 2^30, it learns nothing.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from explorer.jit.kernels import kernel, run_kernel
from explorer.jit.lanes import LANES, Costs, least_sums
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.job import Job
from explorer.solver.outcomes import (
    FOUND,
    IMPOSSIBLE,
    NO_TILING,
    NOTHING_LEARNED,
    UNSETTLED,
    Knowledge,
    optimal_tiling,
)
from explorer.solver.placement import remainder

# Each is below half of the largest number of its type.
INFINITIES = (np.int16(2**14 - 1), np.int32(2**30 - 1))

# In costs, over all the columns that are kept for tracing a tiling back.
_MOST_KEPT = 2**28
_VECTORS_A_STEP = 16
# Up to this reduced height, one table of move costs serves every column.
_LARGEST_TABLE = 4096
# Between two rebasings lie at most this many columns, and about this much growth.
_MOST_COLUMNS_UNREBASED = 128
_GROWTH_UNREBASED = 4096


class _Tables(NamedTuple):
    """`moves` holds the cost of a move, by what is left to fill.

    One filling of it serves the heights from some top down to top − `span`. `_advance` fills it
    again for a column outside that range.
    """

    digit_sums: Ints  # of each middle
    moves: Costs
    span: int
    infinity: Any


def dense_price(job: Job) -> float:
    """The steps that the DP takes, or infinity if its states would not fit in memory."""
    period = job.constants.period
    middles = period ** (job.constants.L - 2)
    if middles * period > _MOST_KEPT / (2 * (math.sqrt(job.n) + 2)):
        return math.inf
    # Each middle takes a vector for each oldest digit, and about three more.
    vectors: int = middles * (period + 3) * math.ceil(period / LANES)
    return job.n * (1 + vectors // _VECTORS_A_STEP)


def dense_dp(job: Job, reduced: Ints) -> Knowledge:
    steps = int(dense_price(job))
    for infinity in INFINITIES:
        learned = run_kernel(steps, in_one_type, job, reduced, infinity)
        if learned.is_settled:
            return learned
    return NOTHING_LEARNED


def in_one_type(job: Job, reduced: Ints, infinity: Any) -> Knowledge:
    """The DP in the type of `infinity`. It learns nothing if costs spread too far for that."""
    tables = _tables(job.constants, reduced, infinity)
    # The last vector of a row runs past its states.
    rows = np.full((2, len(tables.digit_sums) * job.constants.period + LANES), infinity)
    rows[0, 0] = 0
    # To find the tiling, keep the costs before each stretch of √n columns, and run it again later.
    stretch = math.isqrt(job.n) + 1 if job.wants_tiling else job.n
    stretches = []
    optimum = 0
    for first in range(0, job.n, stretch):
        columns = slice(first, first + stretch)
        if job.wants_tiling:
            stretches.append((columns, rows[0].copy()))
        outcome, subtracted = _advance(job.constants, reduced[columns], rows, tables)
        if outcome != FOUND:
            return NO_TILING if outcome == IMPOSSIBLE else NOTHING_LEARNED
        optimum += int(subtracted)
        rows[0] = rows[len(reduced[columns]) % 2]
    # No horizontal block starts in the last L − 1 columns, so a tiling ends in state 0.
    if rows[0, 0] == infinity:
        return NO_TILING
    optimum += int(rows[0, 0])
    if not job.wants_tiling:
        return optimal_tiling(optimum, None)

    blocks = np.empty(job.n, dtype=np.int64)
    state = 0
    rows = np.full((stretch + 1, rows.shape[1]), infinity)
    for columns, costs_before in reversed(stretches):
        rows[0] = costs_before
        _advance(job.constants, reduced[columns], rows, tables)
        state = _trace_back(job.constants, reduced[columns], rows, tables, state, blocks[columns])
    return optimal_tiling(optimum, blocks)


def _tables(constants: Constants, reduced: Ints, infinity: Any) -> _Tables:
    digit_sums = np.zeros(1, dtype=np.int64)
    for _ in range(constants.L - 2):
        digit_sums = np.add.outer(digit_sums, np.arange(constants.period)).ravel()
    tallest = int(reduced.max())
    span = tallest if tallest <= _LARGEST_TABLE else 0
    moves = np.empty(span + constants.L * constants.period + LANES, dtype=infinity.dtype)
    return _Tables(digit_sums, moves, span, infinity)


@kernel
def _fewest_blocks(constants: Constants, rest: int) -> int:
    """The paper's g, reduced: the fewest W-blocks that fill `rest`, or IMPOSSIBLE."""
    if rest < 0:
        return IMPOSSIBLE
    period = constants.period
    blocks = remainder(remainder(rest, period) * constants.inverse, period)
    return blocks if constants.W * blocks <= constants.gcd * rest else IMPOSSIBLE


@kernel
def _advance(constants: Constants, heights: Ints, rows: Costs, tables: _Tables) -> tuple[int, int]:
    """Carry the costs in rows[0] over these columns.

    Each column writes the next row, and after the last row comes the first again. So with two rows
    only the latest costs are kept, and with one more row than columns all of them are.

    Return the outcome, and how much was subtracted from all the costs on the way.
    """
    period = constants.period
    middles = len(tables.digit_sums)
    moves, span, infinity = tables.moves, tables.span, tables.infinity
    between_rebasings = max(1, min(_MOST_COLUMNS_UNREBASED, _GROWTH_UNREBASED // period))
    row = 0
    subtracted = 0
    until_rebasing = 0
    # moves[i] is the cost of filling top − i. It serves the heights from top − span to top.
    top = -1
    for height in heights:
        if until_rebasing == 0:
            until_rebasing = between_rebasings
            growth = between_rebasings * period
            outcome, least = _rebase(rows[row, : middles * period], infinity, growth)
            if outcome != FOUND:
                return outcome, 0
            subtracted += least
        until_rebasing -= 1
        if not top - span <= height <= top:
            top = max(height, span)
            for index in range(len(moves)):
                blocks = _fewest_blocks(constants, top - index)
                moves[index] = infinity if blocks == IMPOSSIBLE else blocks
        costs = rows[row]
        row = row + 1 if row + 1 < len(rows) else 0
        following = rows[row]
        for middle in range(middles):
            start = top - height + tables.digit_sums[middle]
            new = 0
            while new < period:
                # The lanes past p spill onto the next middle, which overwrites them.
                at = middle * period + new
                # The states with this middle lie `middles` apart, one for each of p oldest digits.
                least_sums(
                    following, at, costs, middle, middles, period, moves, start + new, infinity
                )
                new += LANES
    return FOUND, subtracted


@kernel
def _rebase(costs: Costs, infinity: int, growth: int) -> tuple[int, int]:
    """Subtract the least cost from all, provided that each can then still grow by `growth`."""
    least = infinity
    most = 0
    for state in range(len(costs)):
        least = min(least, costs[state])
        most = max(most, costs[state] if costs[state] < infinity else 0)
    if least == infinity:
        return IMPOSSIBLE, 0
    if int(most) - int(least) + growth >= int(infinity):
        return UNSETTLED, 0
    for state in range(len(costs)):
        costs[state] -= least if costs[state] < infinity else 0
    return FOUND, int(least)


@kernel
def _trace_back(
    constants: Constants, heights: Ints, rows: Costs, tables: _Tables, state: int, blocks: Ints
) -> int:
    """Fill `blocks` along a cheapest way into `state`, and return the state that it began in.

    rows[c] holds the costs before column c.
    """
    period = constants.period
    middles = len(tables.digit_sums)
    for column in range(len(heights) - 1, -1, -1):
        middle, new = state // period, state % period
        cheapest = int(tables.infinity)
        for oldest in range(period):
            rest = heights[column] - oldest - tables.digit_sums[middle] - new
            move = _fewest_blocks(constants, rest)
            before = oldest * middles + middle
            if move != IMPOSSIBLE and int(rows[column, before]) + move < cheapest:
                cheapest = int(rows[column, before]) + move
                state = before
                blocks[column] = move
    return state
