import random
from math import inf

import numpy as np
import pytest

from explorer import Triple
from explorer.model.triple import constants_of
from explorer.solver.placement import dead_ends
from explorer.solver.tiling_floor import empty_path, tiling_floor
from tests import oracles


def has_tiling(sizes, word, floor):
    profile = [floor + (letter - floor) % sizes[1] for letter in word]
    return oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, profile)) < inf


def bounds(sizes, word, steps, dead):
    constants, tiled = constants_of(Triple(*sizes)), oracles.corrected_B(*sizes)
    return tiling_floor(constants, np.array(word), tiled, steps, empty_path(len(word)), dead)


@pytest.mark.parametrize(
    ("sizes", "n"),
    [
        ((2, 7, 5), 2),
        ((2, 9, 8), 12),
        ((3, 6, 4), 14),
        ((3, 7, 9), 11),
        ((4, 8, 6), 13),
        ((4, 5, 3), 16),
        ((5, 9, 8), 9),
        # Its states are too many to number.
        ((9, 256, 128), 10),
    ],
    ids=str,
)
def test_it_is_the_first_floor_with_a_tiling_and_few_steps_only_widen_it(sizes, n):
    L, V, W = sizes
    rng = random.Random(n)
    # One small table serves every word, so a stale dead end would show.
    dead = dead_ends(5)
    for _ in range(8):
        # Stacked from blocks, a word has a finite K̂.
        t = [rng.randrange(V) for _ in range(n - L + 1)]
        word = [(sum(t[max(0, c - L + 1) : c + 1]) + W * rng.randrange(V)) % V for c in range(n)]
        floor, same = bounds(sizes, word, 10**7, dead)
        assert floor == same
        assert has_tiling(sizes, word, floor)
        assert floor == 0 or not has_tiling(sizes, word, floor - 1)
        for steps in (0, 1, 5, 30, 200):
            low, high = bounds(sizes, word, steps, dead)
            assert low <= floor <= high
