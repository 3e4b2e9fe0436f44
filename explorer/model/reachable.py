"""The exact solver's fallback: a column DP over only the states that a profile can reach.

A state is the last L − 1 values of t. Each f_c below p forces t_c, so a column has at most
p^(L−1) states, and a light profile has very few.
"""

import numpy as np

from explorer.model.compiled import allocating_kernel, kernel
from explorer.model.placement import BLOCKS, IMPOSSIBLE, STARTS, UNSETTLED
from explorer.model.profile import Ints
from explorer.model.triple import Constants

# In array slots. However large the budget, the DP gives up before it takes some 4 GiB.
_LARGEST_COLUMN = 2**25
_LARGEST_HISTORY = 2**27


@allocating_kernel
def _widened(values: Ints, needed: int) -> Ints:
    wider = np.empty(max(needed, 2 * len(values)), dtype=np.int64)
    for index in range(len(values)):
        wider[index] = values[index]
    return wider


@kernel
def _slot_of(states: Ints, state: int, L: int, table: Ints, mask: int) -> int:
    """The slot that holds a state with the same window, or else the free slot for this one."""
    digest = 0
    for offset in range(1, L):
        digest = (digest + states[state * L + offset]) * 0x2545F4914F6CDD1D
    slot = (digest >> 32) & mask
    while table[slot] >= 0:
        offset = 1
        while offset < L and states[table[slot] * L + offset] == states[state * L + offset]:
            offset += 1
        if offset == L:
            break
        slot = (slot + 1) & mask
    return slot


@allocating_kernel
def cheapest_tiling(constants: Constants, heights: Ints, work: Ints, steps: int) -> int:
    """Return K* and leave f and t in `work`, or return IMPOSSIBLE or UNSETTLED."""
    L, V, W, _, period, _ = constants
    n = len(heights)
    # A state takes L slots: its cost, then its window from the oldest t to the newest.
    states, following = np.zeros(16 * L, dtype=np.int64), np.empty(16 * L, dtype=np.int64)
    table = np.empty(64, dtype=np.int64)
    # Every state of every column, as parent * p + f.
    history = np.empty(256, dtype=np.int64)
    first, count = 0, 1
    for column in range(n):
        most = min(period - 1, heights[column] // W)
        moves = count * (most + 1)
        steps -= moves * L
        if steps < 0 or moves * L > _LARGEST_COLUMN or first + moves > _LARGEST_HISTORY:
            return UNSETTLED
        mask = 3
        while mask < 2 * moves:
            mask = 2 * mask + 1
        if len(table) <= mask:
            table = np.empty(mask + 1, dtype=np.int64)
        if len(following) < moves * L:
            following = np.empty(2 * moves * L, dtype=np.int64)
        if len(history) < first + count + moves:
            history = _widened(history, first + count + moves)
        for slot in range(mask + 1):
            table[slot] = -1

        found = np.int64(0)
        for state in range(count):
            room = heights[column]
            for offset in range(1, L):
                room -= states[state * L + offset]
            for blocks in range(min(most, room // W) + 1):
                start = (room - W * blocks) % V
                if start and column > n - L:
                    continue
                cost = states[state * L] + blocks
                for offset in range(1, L - 1):
                    following[found * L + offset] = states[state * L + offset + 1]
                following[found * L + L - 1] = start
                slot = _slot_of(following, int(found), L, table, mask)
                if table[slot] < 0:
                    table[slot] = found
                    found += 1
                elif following[table[slot] * L] <= cost:
                    continue
                following[table[slot] * L] = cost
                history[first + count + table[slot]] = (first + state) * period + blocks
        if found == 0:
            return IMPOSSIBLE
        states, following = following, states
        first, count = first + count, int(found)

    # The last L − 1 values of t are zero, so one state is left.
    for column in range(n - 1, -1, -1):
        work[BLOCKS, column] = history[first] % period
        first = history[first] // period
    covered = 0
    for column in range(n):
        covered -= work[STARTS, column - L] if column >= L else 0
        work[STARTS, column] = (heights[column] - covered - W * work[BLOCKS, column]) % V
        covered += work[STARTS, column]
    return int(states[0])
