"""A column DP over only the states that a profile can reach, which for a light one are few.

A state is a row: its cost, the sum of its last L − 1 values of x, and those
values packed into words. They lie in a ring, so a move overwrites the oldest and shifts nothing.
"""

import numpy as np

from explorer.jit.kernels import ZERO, allocating_kernel, kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.placement import BLOCKS, HEIGHTS, IMPOSSIBLE, UNSETTLED, remainder

_COST, _SUM, _DIGITS = 0, 1, 2
_SCRAMBLE = 0x2545F4914F6CDD1D

# In 64-bit slots. However large the budget, the DP gives up before it takes some 3 GiB.
_LARGEST_COLUMN = 2**25
LARGEST_HISTORY = 2**27
_STEPS_A_COLUMN = 3


@allocating_kernel
def sparse_dp(constants: Constants, work: Ints, steps: int, pace: int, history: Ints) -> int:
    """K* for the reduced heights in work[HEIGHTS], or IMPOSSIBLE, or UNSETTLED.

    It gives up after `steps`, or once it has averaged more than `pace` steps a column. Unless
    `history` is empty, it keeps every state there, and leaves a best f in work[BLOCKS].
    """
    L, _, W, gcd, period, inverse = constants
    n, weight = work.shape[1], W // gcd
    bits = 1
    while 1 << bits < period:
        bits += 1
    width = _DIGITS + 1 + (L - 2) // (62 // bits)
    states, following = np.zeros(16 * width, dtype=np.int64), np.empty(16 * width, dtype=np.int64)
    # A slot holds a state's number. Numbers run on from column to column, so old ones are free.
    table = np.zeros(32, dtype=np.int64)
    first, count, credit = 0, 1, 0
    ring, word, shift = 0, _DIGITS, 0
    for column in range(n):
        height, may_start = work[HEIGHTS, column], column <= n - L
        most = min(period - 1, height // weight)
        room_for = count * (most + 1) if may_start else count
        if room_for * width > _LARGEST_COLUMN or room_for > 2 * min(steps, credit + pace):
            return UNSETTLED
        if 0 < len(history) < first + count + room_for:
            return UNSETTLED
        if len(following) <= room_for * width:
            following = np.empty(2 * room_for * width, dtype=np.int64)
        mask = 31
        while mask < 2 * room_for:
            mask = 2 * mask + 1
        if len(table) <= mask:
            table = np.zeros(mask + 1, dtype=np.int64)

        found, moves = 0, 0
        for state in range(count):
            here = state * width
            room = height - states[here + _SUM]
            if room < 0:
                continue
            oldest = states[here + word] >> shift & (1 << bits) - 1
            blocks = 0 if may_start else remainder(remainder(room, period) * inverse, period)
            while blocks <= most and weight * blocks <= room:
                moves += 1
                start = remainder(room - weight * blocks, period)
                cost = states[here + _COST] + blocks
                new, digest = found * width, ZERO
                for at in range(_DIGITS, width):
                    digits = states[here + at] + ((start - oldest) << shift if at == word else 0)
                    following[new + at] = digits
                    digest = (digest + digits) * _SCRAMBLE
                slot = _slot_of(following, new, width, table, digest, mask, first + count)
                if table[slot] < first + count:
                    table[slot] = first + count + found
                    following[new + _SUM] = states[here + _SUM] + start - oldest
                    following[new + _COST] = cost + 1
                    found += 1
                kept = (table[slot] - first - count) * width
                if cost < following[kept + _COST]:
                    following[kept + _COST] = cost
                    if len(history):
                        history[table[slot]] = (first + state) * period + blocks
                blocks += 1 if may_start else period
        if found == 0:
            return IMPOSSIBLE
        spent = _STEPS_A_COLUMN + count // 4 + moves * (width - 1) // 2
        steps, credit = steps - spent, credit + pace - spent
        states, following = following, states
        first, count = first + count, found
        ring, shift = ring + 1, shift + bits
        if ring == L - 1:
            ring, word, shift = 0, _DIGITS, 0
        elif shift + bits > 62:
            word, shift = word + 1, 0

    # The last L − 1 values of x are zero, so one state is left.
    if len(history):
        for column in range(n - 1, -1, -1):
            work[BLOCKS, column] = history[first] % period
            first = history[first] // period
    return int(states[_COST])


@kernel
def _slot_of(
    states: Ints, new: int, width: int, table: Ints, digest: int, mask: int, first: int
) -> int:
    """The slot of a state with the digits of the row at `new`, or else a free slot for it."""
    slot = ((digest ^ digest >> 31) * _SCRAMBLE >> 36) & mask
    while table[slot] >= first:
        other, at = (table[slot] - first) * width, _DIGITS
        while at < width and states[other + at] == states[new + at]:
            at += 1
        if at == width:
            break
        slot = (slot + 1) & mask
    return slot
