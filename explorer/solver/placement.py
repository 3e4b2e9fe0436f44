"""Kernels that find each class's needs and place that many W-blocks in it.

Class r holds the columns c ≡ r (mod L). A *target* is the residue mod V at which all class sums are
to meet, and a class's *need* is the fewest W-blocks that take it there. A column's *cover* is the
height of the horizontal blocks that start to its left. See "Placement" in docs/mathematics.md.
"""

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.outcomes import FOUND, IMPOSSIBLE, UNSETTLED

# `work` is the memory that callers lend to these kernels, which may allocate none. Each row has one
# meaning, and holds nothing until the kernel named here has filled it.
# By column:
BLOCKS = 0  # f, from `spread_evenly`, or from `place` if it says FOUND
STARTS = 1  # the t that BLOCKS force, from the same call
_REACH = 2  # the most blocks that a column and its class's later ones hold, from `_find_reach`
LIFTED = 3  # a word's heights at a floor, from the kernel that tries that floor
# By class:
NEEDS = 4  # at the target where class 0 needs nothing, from `find_needs`; nothing else writes it
TOTALS = 5  # the blocks still to be placed, from `aim_at` or the caller; placing uses them up
_STRIDES = 6  # what one block left adds to a state's key, from `_number_states`
_ROWS = 7

# An odd multiplier that spreads keys over a hash table.
SCRAMBLE = 0x2545F4914F6CDD1D
_KEY_LIMIT = 2**61


def scratch(n: int) -> Ints:
    return np.empty((_ROWS, n), dtype=np.int64)


def dead_ends(bits: int) -> Ints:
    """A table of 2^bits states known to lead nowhere. One more slot counts the keys given out."""
    return np.zeros(2**bits + 1, dtype=np.int64)


@kernel
def remainder(number: int, divisor: int) -> int:
    """`number % divisor`, by the much quicker unsigned 32-bit division where that will do."""
    if 0 <= number < 2**32:
        return int(np.int64(np.uint32(number) % np.uint32(divisor)))
    return number % divisor


@kernel
def find_needs(constants: Constants, word: Ints, work: Ints) -> tuple[int, int]:
    """Fill work[NEEDS], and return K̂ (IMPOSSIBLE for ∞) with a bit for each optimal target.

    Bit r stands for the target at which class r needs nothing.
    """
    L, V, gcd, period = constants.L, constants.V, constants.gcd, constants.period
    first = 0
    for r in range(L):
        total = 0
        for column in range(r, len(word), L):
            total += word[column] if word[column] < 2**32 else word[column] % V
        total = remainder(total, V)
        if r == 0:
            first = total
        difference = total - first + (V if total < first else 0)
        if gcd > 1:
            if remainder(difference, gcd):
                return IMPOSSIBLE, 0
            difference //= gcd
        work[NEEDS, r] = remainder(difference * constants.inverse, period)
    # An optimal target leaves some class without blocks, so only these L can be optimal.
    bound = L * period
    targets = 0
    for r in range(L):
        cost = 0
        repeated = False
        for other in range(L):
            need = work[NEEDS, other] - work[NEEDS, r]
            cost += need + period if need < 0 else need
            repeated |= (need == 0) & (other < r)
        if cost < bound:
            bound = cost
            targets = 0
        if cost == bound and not repeated:
            targets |= 1 << r
    return bound, targets


@kernel
def aim_at(constants: Constants, free_class: int, work: Ints) -> None:
    """Fill work[TOTALS] with the needs of the target at which `free_class` needs nothing."""
    L, period = constants.L, constants.period
    for r in range(L):
        need = work[NEEDS, r] - work[NEEDS, free_class]
        work[TOTALS, r] = need + period if need < 0 else need


@kernel
def _number_states(L: int, n: int, work: Ints, dead: Ints) -> int:
    """Give each (column, blocks left) a key that is new to `dead`. Return the first state's.

    Keys are exact, never hashes. Where they would overflow, return 0 and remember nothing.
    """
    states = n
    for r in range(L):
        work[_STRIDES, r] = states
        if float(states) * (work[TOTALS, r] + 1) > _KEY_LIMIT:
            return 0
        states *= work[TOTALS, r] + 1
    if dead[-1] > _KEY_LIMIT:
        for slot in range(len(dead)):
            dead[slot] = 0
    dead[-1] += states
    return int(dead[-1] - n + 1)


@kernel
def _find_reach(constants: Constants, heights: Ints, work: Ints) -> int:
    """Fill work[_REACH] with the most blocks that a column and its class's later ones can hold.

    Work from the right, and stop once L in a row are enough for any total. Return where that was.
    """
    L, W, period = constants.L, constants.W, constants.period
    n = len(heights)
    enough = 0
    in_a_row = 0
    for r in range(L):
        enough = max(enough, work[TOTALS, r])
    for column in range(n - 1, -1, -1):
        later = work[_REACH, column + L] if column + L < n else 0
        most = period - 1 if heights[column] >= W * (period - 1) else heights[column] // W
        work[_REACH, column] = later + most
        in_a_row = in_a_row + 1 if later + most >= enough else 0
        if in_a_row == L:
            return column
    return 0


@kernel
def place(
    constants: Constants, heights: Ints, work: Ints, dead: Ints, steps: int
) -> tuple[int, int]:
    """Seek a tiling with work[TOTALS] W-blocks in each class. Return the outcome and steps left.

    The totals must be those of one target, give or take multiples of p. Each f_c then forces t_c,
    and the search runs depth first from the left. It tries the most blocks first, so totals that
    fit the capacities are placed without turning back, and a step is one turn back. FOUND leaves
    f and t in `work`. Whatever the outcome, work[TOTALS] must be filled again before the next call.
    """
    L, V, W, period = constants.L, constants.V, constants.W, constants.period
    n = len(heights)
    known_from = _find_reach(constants, heights, work)
    for r in range(known_from, L):
        if work[TOTALS, r] > work[_REACH, r]:
            return IMPOSSIBLE, steps - 1
    key = _number_states(L, n, work, dead)
    remembering = key > 0
    mask = len(dead) - 2

    # Throughout, r is the column's class, `covered` is its cover, and key + column names the state.
    # The blocks left decide the class sums so far, and so the cover: a dead end stays one.
    column = 0
    r = 0
    covered = 0
    advancing = True
    while column < n:
        room = heights[column] - covered
        if advancing:
            blocks = min(work[TOTALS, r], period - 1)
            if W * blocks > room:
                blocks = room // W
        else:
            # Back from a dead end: take this column's blocks off, and try one fewer.
            work[TOTALS, r] += work[BLOCKS, column]
            key += work[_STRIDES, r] * work[BLOCKS, column]
            blocks = work[BLOCKS, column] - 1
        slot = ((key + column) * SCRAMBLE >> 32) & mask
        later = 0 if column + L >= n else work[_REACH, max(column + L, known_from)]
        known_dead = remembering and dead[slot] == key + column
        # What this column does not take must fit the later columns of its class.
        advancing = blocks >= max(0, work[TOTALS, r] - later) and not known_dead
        if advancing:
            work[BLOCKS, column] = blocks
            work[STARTS, column] = remainder(room - W * blocks, V)
            work[TOTALS, r] -= blocks
            key -= work[_STRIDES, r] * blocks
            covered += work[STARTS, column]
            column += 1
            covered -= work[STARTS, column - L] if column >= L else 0
            r = r + 1 if r + 1 < L else 0
        else:
            if column == 0:
                return IMPOSSIBLE, steps
            steps -= 1
            if steps < 0:
                return UNSETTLED, 0
            if remembering:
                dead[slot] = key + column
            covered += work[STARTS, column - L] if column >= L else 0
            column -= 1
            covered -= work[STARTS, column]
            r = r - 1 if r > 0 else L - 1
    return FOUND, steps


@kernel
def spread_evenly(constants: Constants, word: Ints, work: Ints) -> None:
    """Share work[TOTALS] evenly over each class's columns, whatever their heights."""
    L, V, W = constants.L, constants.V, constants.W
    n = len(word)
    r = 0
    covered = 0
    for column in range(n):
        blocks = work[TOTALS, r]
        if column + L < n:
            columns_left = 2 if column + 2 * L >= n else (n - 1 - column) // L + 1
            # An odd block goes to the outer column, which lies under fewer windows.
            blocks = (blocks + (2 * column + L < n)) // columns_left
        work[TOTALS, r] -= blocks
        work[BLOCKS, column] = blocks
        work[STARTS, column] = remainder(word[column] - covered - W * blocks + L * V + W * V, V)
        covered += work[STARTS, column]
        covered -= work[STARTS, column + 1 - L] if column + 1 >= L else 0
        r = r + 1 if r + 1 < L else 0


@kernel
def force_starts(constants: Constants, heights: Ints, blocks: Ints, starts: Ints) -> None:
    """Fill `starts` with the t below V that these W-blocks force."""
    L, V, W = constants.L, constants.V, constants.W
    covered = 0
    for column in range(len(heights)):
        covered -= starts[column - L] if column >= L else 0
        starts[column] = (heights[column] - covered - W * blocks[column]) % V
        covered += starts[column]
