"""The states of the sparse DP: how they are stored, found again, moved on and shed.

A *state* is the last L − 1 values of x (see reduced_heights.py). It is stored as a row: its cost,
its *cover* (the sum of those values), the move that led to it, and the values, packed into 64-bit
*limbs*. They lie in a ring: column c's value has place c mod (L − 1), so a move overwrites the
oldest.
"""

from typing import NamedTuple

from explorer.jit.kernels import ZERO, kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.placement import SCRAMBLE, remainder

# The fields of a row. A move is (the row that it came from)·p + (its W-blocks).
COST, COVER, MOVE, FIRST_LIMB = range(4)

_BITS_A_LIMB = 62


class Packing(NamedTuple):
    bits: int  # for one value of x
    values_a_limb: int
    limbs: int


def packing_for(constants: Constants) -> Packing:
    bits = max(1, (constants.period - 1).bit_length())
    values_a_limb = _BITS_A_LIMB // bits
    return Packing(bits, values_a_limb, limbs=1 + (constants.L - 2) // values_a_limb)


@kernel
def move_on(
    constants: Constants,
    packing: Packing,
    heights: Ints,
    column: int,
    states: Ints,
    following: Ints,
    table: Ints,
    first_number: int,
) -> tuple[int, int]:
    """Fill `following` with the states one column on, each once and at its least cost.

    Return how many there are, and how many moves were tried. `table` finds a state by its limbs,
    and holds row r as first_number + r. Lower numbers are from earlier columns, and count as free.
    """
    period = constants.period
    weight = constants.W // constants.gcd
    may_start = column <= len(heights) - constants.L
    place = remainder(column, constants.L - 1)
    limb = FIRST_LIMB
    shift = place * packing.bits
    while shift >= packing.values_a_limb * packing.bits:
        limb += 1
        shift -= packing.values_a_limb * packing.bits
    found = ZERO
    moves = 0
    for row in range(len(states)):
        room = heights[column] - states[row, COVER]
        if room < 0:
            continue
        oldest = (states[row, limb] >> shift) & ((1 << packing.bits) - 1)
        # Each count of W-blocks forces x. Where no horizontal block may start, x = 0 forces it.
        blocks = 0 if may_start else remainder(remainder(room, period) * constants.inverse, period)
        while blocks < period and weight * blocks <= room:
            moves += 1
            change = remainder(room - weight * blocks, period) - oldest
            # The new state is written into the next free row, and stays there if it is new.
            for field in range(FIRST_LIMB, FIRST_LIMB + packing.limbs):
                following[found, field] = states[row, field]
            following[found, limb] += change << shift
            reached = _find_or_add(following, found, table, first_number)
            cost = states[row, COST] + blocks
            if reached == found or cost < following[reached, COST]:
                following[reached, COST] = cost
                following[reached, COVER] = states[row, COVER] + change
                following[reached, MOVE] = row * period + blocks
            if reached == found:
                found += 1
            blocks += 1 if may_start else period
    return found, moves


@kernel
def _find_or_add(states: Ints, new: int, table: Ints, first_number: int) -> int:
    """The first row with the limbs of row `new`. The table's length is a power of two."""
    width = states.shape[1]
    mask = len(table) - 1
    digest = ZERO
    for field in range(FIRST_LIMB, width):
        digest = (digest + states[new, field]) * SCRAMBLE
    slot = (((digest ^ (digest >> 31)) * SCRAMBLE) >> 36) & mask
    while table[slot] >= first_number:
        row = table[slot] - first_number
        field = FIRST_LIMB
        while field < width and states[row, field] == states[new, field]:
            field += 1
        if field == width:
            return int(row)
        slot = (slot + 1) & mask
    table[slot] = first_number + new
    return new


@kernel
def _burden(constants: Constants, states: Ints, row: int) -> int:
    """W·cost + the cover in t. A state is good if it is cheap, and leaves later columns room."""
    return int(constants.W * states[row, COST] + constants.gcd * states[row, COVER])


@kernel
def shed(constants: Constants, states: Ints, keep: int) -> None:
    """Move the `keep` states of least burden to the front."""
    low = high = _burden(constants, states, ZERO)
    for row in range(len(states)):
        burden = _burden(constants, states, row)
        low, high = min(low, burden), max(high, burden)
    # Bisect for the cut: fewer than `keep` states lie below it, and the rest are taken from it.
    below_cut = 0
    while low < high:
        middle = (low + high + 1) // 2
        below = 0
        for row in range(len(states)):
            below += _burden(constants, states, row) < middle
        if below < keep:
            low = middle
            below_cut = below
        else:
            high = middle - 1
    kept = 0
    wanted_at_cut = keep - below_cut
    for row in range(len(states)):
        burden = _burden(constants, states, row)
        if burden < low or (burden == low and wanted_at_cut > 0):
            wanted_at_cut -= burden == low
            for field in range(states.shape[1]):
                states[kept, field] = states[row, field]
            kept += 1
