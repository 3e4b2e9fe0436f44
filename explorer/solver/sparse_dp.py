"""A column DP over only the states that a profile reaches, which for a light one are few.

Where they are too many it gives up, or else it *sheds* the worst of them and goes on. Whatever
reaches the end is a tiling. But once a state was shed, that tiling need not be the best, and
finding none shows nothing.
"""

from typing import NamedTuple

import numpy as np

from explorer.jit.kernels import ZERO, allocating_kernel, kernel, run_kernel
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
    some_tiling,
)
from explorer.solver.sparse_states import (
    COST,
    FIRST_LIMB,
    MOVE,
    Packing,
    move_on,
    packing_for,
    shed,
)

# In 64-bit slots. However large the budget, the DP stays within some 3 GiB.
_LARGEST_COLUMN = 2**25
_LARGEST_HISTORY = 2**27
_STEPS_A_COLUMN = 3
_UNLIMITED = 2**60


class _Limits(NamedTuple):
    """The DP has `steps` at the start, and gains `steps_a_column` at each column.

    It sheds states rather than risk more than `moves_a_column` moves in one column.
    """

    steps: int
    steps_a_column: int = 0
    moves_a_column: int = _UNLIMITED


def sparse_dp(job: Job, reduced: Ints, steps: int, keeps_pace: bool) -> Knowledge:
    """K*, or nothing learned if the steps run out.

    If it `keeps_pace`, each column brings an equal share of the steps, and none can be borrowed
    from later columns. So a profile with too many states is given up early.
    """
    if keeps_pace:
        return _solve(job, reduced, steps, _Limits(steps=0, steps_a_column=steps // job.n))
    return _solve(job, reduced, steps, _Limits(steps=steps))


def shedding_dp(job: Job, reduced: Ints, steps: int) -> Knowledge:
    """Some tiling, if one is found while each column keeps as many states as the steps allow."""
    limbs = packing_for(job.constants).limbs
    in_memory = min(_LARGEST_HISTORY // (job.n + 1), _LARGEST_COLUMN // (FIRST_LIMB + limbs))
    # With its share of the shedding, a move takes about twice the steps that it does without.
    moves = min(steps // (job.n * (limbs + 1)), in_memory)
    return _solve(job, reduced, steps, _Limits(steps=_UNLIMITED, moves_a_column=moves))


def _solve(job: Job, reduced: Ints, steps: int, limits: _Limits) -> Knowledge:
    # Each state costs a step, and the last column that `_run` begins may make 2·steps more.
    most_states = min(3 * steps + job.n, _LARGEST_HISTORY)
    history = np.empty(most_states if job.wants_tiling else 0, dtype=np.int64)
    blocks = np.empty(job.n, dtype=np.int64)
    arguments = job.constants, packing_for(job.constants), reduced, limits, history, blocks
    outcome, cost, has_shed = run_kernel(steps + job.pass_steps, _run, *arguments)
    if outcome == FOUND:
        tiling = some_tiling if has_shed else optimal_tiling
        return tiling(int(cost), blocks if job.wants_tiling else None)
    return NO_TILING if outcome == IMPOSSIBLE and not has_shed else NOTHING_LEARNED


@allocating_kernel
def _run(
    constants: Constants,
    packing: Packing,
    heights: Ints,
    limits: _Limits,
    history: Ints,
    blocks: Ints,
) -> tuple[int, int, bool]:
    """The outcome, the cost, and whether a state was shed. Given a `history`, it fills `blocks`."""
    n = len(heights)
    width = FIRST_LIMB + packing.limbs
    states = np.zeros((1, width), np.int64)
    following = np.zeros((1, width), np.int64)
    table = np.zeros(1, np.int64)
    count = ZERO + 1
    first_number = ZERO + 1
    recorded = ZERO
    steps = limits.steps
    has_shed = False
    for column in range(n):
        choices = _most_moves_a_state(constants, heights, column)
        if count * choices > limits.moves_a_column:
            has_shed = True
            keep = limits.moves_a_column // choices
            if keep == 0:
                return UNSETTLED, 0, has_shed
            shed(constants, states[:count], keep)
            count = keep
        steps += limits.steps_a_column
        # `most_moves` is an overestimate, so begin a column if the steps left cover half of it.
        most_moves = count * choices
        if most_moves > 2 * steps or most_moves * width > _LARGEST_COLUMN:
            return UNSETTLED, 0, has_shed

        # The history holds, column after column, the move that led to each state.
        if len(history):
            if recorded + count > len(history):
                return UNSETTLED, 0, has_shed
            for row in range(count):
                history[recorded + row] = states[row, MOVE]
            # Until the way back is traced, this is where the column's part of the history starts.
            blocks[column] = recorded
            recorded += count

        if len(following) < most_moves:
            following = np.empty((2 * most_moves, width), np.int64)
        # At most half of the slots in use are ever taken, so a search soon meets a free one.
        slots = 32
        while slots < 2 * most_moves:
            slots *= 2
        if len(table) < slots:
            table = np.zeros(slots, np.int64)
        found, moves = move_on(
            constants,
            packing,
            heights,
            column,
            states[:count],
            following,
            table[:slots],
            first_number,
        )
        if found == 0:
            return IMPOSSIBLE, 0, has_shed
        steps -= _STEPS_A_COLUMN + count // 4 + moves * (packing.limbs + 1) // 2
        states, following = following, states
        count = found
        first_number += found

    # The last L − 1 values of x are 0, so just one state is left.
    if len(history):
        _trace_back(constants.period, states[0, MOVE], history, blocks)
    return FOUND, int(states[0, COST]), has_shed


@kernel
def _most_moves_a_state(constants: Constants, heights: Ints, column: int) -> int:
    if column > len(heights) - constants.L:
        return 1
    return int(min(constants.period, heights[column] * constants.gcd // constants.W + 1))


@kernel
def _trace_back(period: int, last_move: int, history: Ints, blocks: Ints) -> None:
    """Replace each column's start in the history by its W-blocks on the way to the last state."""
    move = last_move
    for column in range(len(blocks) - 1, -1, -1):
        start = blocks[column]
        blocks[column] = move % period
        move = history[start + move // period]
