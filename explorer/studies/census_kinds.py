"""Splitting a census's failures into those with no tiling and undercounts."""

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants, Triple, constants_of
from explorer.solver.placement import dead_ends
from explorer.solver.tiling_floor import empty_path, tiling_floor

STEPS_A_WORD = 200_000
STEPS_A_COLUMN = 2000
_MOST_DEAD_END_BITS = 16
# A default sample has words with about this many moves in all, or else this many steps.
_MOVES_A_SAMPLE = 2 * 10**11
_STEPS_A_SAMPLE = 2 * 10**9


def most_words(triple: Triple, n: int) -> int:
    """How many words a default sample can afford to split. A state has up to p moves."""
    moves = _states(triple, n) * triple.period
    return max(_MOVES_A_SAMPLE // moves, _STEPS_A_SAMPLE // _steps(n))


def price(triple: Triple, n: int) -> int:
    """About the most steps that one word takes."""
    return min(_states(triple, n), _steps(n))


def _steps(n: int) -> int:
    return STEPS_A_WORD + STEPS_A_COLUMN * n


def _states(triple: Triple, n: int) -> int:
    """Each column has a state for each choice of the t that cover it from the left."""
    return int(n * triple.period ** min(triple.L - 1, n - triple.L + 1))


def tiling_floors(triple: Triple, words: Ints, scores: Ints) -> Ints:
    """Two rows: the least and the most that each word's tiling floor can be.

    Both are 0 for a word that never fails, or whose score was not settled.
    """
    n = words.shape[1]
    floors = np.zeros((2, len(words)), dtype=np.int64)
    dead = dead_ends(min(_MOST_DEAD_END_BITS, _states(triple, n).bit_length() + 2))
    _fill_floors(constants_of(triple), words, scores, _steps(n), floors, empty_path(n), dead)
    return floors


@kernel
def _fill_floors(
    constants: Constants,
    words: Ints,
    scores: Ints,
    steps: int,
    floors: Ints,
    path: Ints,
    dead: Ints,
) -> None:
    for row in range(len(words)):
        if scores[row] > 0:
            low, high = tiling_floor(constants, words[row], scores[row], steps, path, dead)
            floors[0, row], floors[1, row] = low, high
