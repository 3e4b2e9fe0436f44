"""The least floor at which a word has a tiling, with however many W-blocks.

Adding V to a height keeps every tiling, so a word with a finite K̂ has one such *tiling floor*, and
it is at most the word's score. Below it the word has no tiling, and from there up to its score the
word is an undercount.

A column's load is congruent to its height, so at floor b it may be as much as b + V − 1. The tiling
floor therefore follows from the least peak load of any placement: see "Scores" in
docs/mathematics.md, where only placements of K̂ blocks count.
"""

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.placement import SCRAMBLE, remainder

# The rows of `path`, which holds the placement under way, by column.
_BLOCKS = 0  # f
_STARTS = 1  # the t that f forces
_COVER = 2  # the height of the horizontal blocks that start to the left
_STATE = 3  # the L − 1 values of t to the left, as a number in base V
_LOAD = 4
_ROWS = 5

_KEY_LIMIT = 2**61


def empty_path(n: int) -> Ints:
    return np.zeros((_ROWS, n + 1), dtype=np.int64)


@kernel
def tiling_floor(
    constants: Constants, word: Ints, score: int, steps: int, path: Ints, dead: Ints
) -> tuple[int, int]:
    """Bounds on the tiling floor, which are equal unless the steps ran out. K̂ must be finite.

    The first search has `steps`, and all later ones together have as many again.
    """
    low, high = 0, score
    floor = high - 1
    # A search from this floor or above is needless, or has run out of steps.
    too_high = high
    while low < too_high and steps > 0:
        found, is_finished = _descend(constants, word, floor, steps, path, dead)
        if found <= floor:
            high = found
        if is_finished:
            low = found
        else:
            too_high = floor
        too_high = min(too_high, high)
        # A lower floor admits fewer placements, so it may still be ruled out.
        floor = (low + too_high) // 2
        steps //= 2
    return low, high


@kernel
def _descend(
    constants: Constants, word: Ints, floor: int, steps: int, path: Ints, dead: Ints
) -> tuple[int, bool]:
    """The least floor at which a tiling was found, or `floor` + 1, and whether all were tried.

    The search runs depth first from the left, fewest blocks first, and a step is one turn back.
    Each tiling lowers the `limit` on loads. It never rises, so a dead end stays one.
    """
    L, V, W, period = constants.L, constants.V, constants.W, constants.period
    n = len(word)
    limit = floor + V - 1
    oldest_place, first_key = _reserve_keys(L, V, n, dead)
    # Dead ends are kept for the columns from L to this one. No two placements meet further left,
    # and further right there is no choice to repeat.
    last_kept = n - L if first_key else 0
    mask = len(dead) - 2
    column = 0
    blocks = 0
    while True:
        cover = path[_COVER, column]
        start = remainder(word[column] - cover - W * blocks + (L + W) * V, V)
        if column > n - L:
            # No horizontal block starts here, so W-blocks must make up the residue. As K̂ is finite,
            # that is a multiple of the gcd.
            reduced = start // constants.gcd if constants.gcd > 1 else start
            blocks, start = remainder(reduced * constants.inverse, period), 0
        load = cover + start + W * blocks
        # More blocks never make a load smaller, so the first that is too large ends the column.
        if blocks < period and load <= limit:
            path[_BLOCKS, column], path[_STARTS, column], path[_LOAD, column] = blocks, start, load
            oldest = path[_STARTS, column + 1 - L] if column + 1 >= L else 0
            state = (path[_STATE, column] - oldest * oldest_place) * V + start if first_key else 0
            column += 1
            path[_COVER, column], path[_STATE, column] = cover + start - oldest, state
            blocks = 0
            if column == n:
                column = _first_peak(n, path)
                limit = path[_LOAD, column] - 1
                if limit < V - 1:
                    return 0, True
                steps -= n
            elif column < L or column > last_kept:
                continue
            else:
                key = first_key + state * n + column
                if dead[(key * SCRAMBLE >> 32) & mask] != key:
                    continue
        # Nothing within the limit is left to try at this column, so turn back to the last choice.
        steps -= 1
        if column == 0 or steps < 0:
            return limit - V + 2, column == 0
        if L <= column <= last_kept:
            key = first_key + path[_STATE, column] * n + column
            dead[(key * SCRAMBLE >> 32) & mask] = key
        column = min(column - 1, n - L)
        blocks = path[_BLOCKS, column] + 1


@kernel
def _first_peak(n: int, path: Ints) -> int:
    peak = 0
    for column in range(n):
        if path[_LOAD, column] > path[_LOAD, peak]:
            peak = column
    return peak


@kernel
def _reserve_keys(L: int, V: int, n: int, dead: Ints) -> tuple[int, int]:
    """The place value of a state's oldest digit, and the first of a run of keys new to `dead`.

    Keys are exact, never hashes. Where they would overflow, both are 0 and nothing is remembered.
    """
    states = 1
    for _ in range(L - 1):
        if float(states) * V * n > _KEY_LIMIT:
            return 0, 0
        states *= V
    if dead[-1] > _KEY_LIMIT:
        for slot in range(len(dead)):
            dead[slot] = 0
    first_key = dead[-1] + 1
    dead[-1] += states * n
    return states // V, int(first_key)
