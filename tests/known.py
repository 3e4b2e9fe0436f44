"""Values that were worked out apart from this code, and generators of small cases."""

from itertools import product
from math import gcd, inf
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from explorer.studies.reproduce.column_dp import column_dp
from tests.oracles import paper_B

ROOT = Path(__file__).parents[1]

DEFAULT_GRID = list(product(range(2, 6), range(2, 10), range(1, 10)))

# B, B*, and the minimal failures at floors B and B* − 1.
VIOLATED = {
    (2, 2, 3): (1, 2, (1, 2), (1, 2)),
    (2, 2, 5): (1, 4, (1, 2), (3, 4)),
    (2, 2, 7): (1, 6, (1, 2), (5, 6)),
    (2, 2, 9): (1, 8, (1, 2), (7, 8)),
    (2, 4, 6): (3, 5, (3, 5), (5, 4, 5)),
    (2, 4, 7): (10, 12, (10, 12), (11, 13)),
    (2, 4, 9): (12, 16, (12, 14), (15, 17)),
    (2, 6, 9): (5, 8, (5, 8), (8, 7, 8)),
    (3, 3, 7): (11, 12, (11, 12, 13), (11, 12, 13)),
    (3, 3, 8): (12, 14, (12, 13, 14), (13, 14, 15)),
}

# B, the minimal failure at floor B − 1, its K̂ and K*, and B*(n) from n = L on.
SHARP = {
    (3, 6, 4): (14, (17, 16, 13, 16, 17), 1, 4, [4, 9, 14, 10, 10, 14, 10, 10, 14]),
    (2, 5, 3): (10, (9, 9, 9), 2, 3, [6, 10, 6, 7, 6, 7]),
    (3, 5, 3): (17, (19, 18, 16, 18, 19), 3, 4, [9, 13, 17, 10, 11, 14, 10, 11, 11]),
    (4, 6, 4): (23, (23, 22, 27, 22, 27, 22, 23), 2, 3, [8, 13, 18, 23, 15, 15, 18, 19]),
}

small_triples = st.tuples(st.integers(2, 4), st.integers(1, 6), st.integers(1, 9))


@st.composite
def small_cases(draw, tallest=20):
    """A triple and a profile that the plain enumerator can solve."""
    L, V, W = draw(small_triples)
    return (L, V, W), draw(st.lists(st.integers(0, tallest), min_size=L, max_size=L + 3))


def light_profile(sizes, n, kind, rng):
    """Stacked from blocks, or drawn from b … b + V − 1 with b this share of B. K̂ is finite."""
    L, V, W = sizes
    if kind == "stacked":
        t = [rng.randrange(V) for _ in range(n - L + 1)]
        covered = (sum(t[max(0, c - L + 1) : c + 1]) for c in range(n))
        return [T + W * (rng.random() < 0.3) + V * (rng.random() < 0.3) for T in covered]
    floor = int(kind * paper_B(L, V, W))
    profile = [floor + rng.randrange(V) for _ in range(n)]
    for r in range(L):
        profile[r] = floor + (profile[r] - floor - sum(profile[r::L]) % gcd(V, W)) % V
    return profile


def by_the_papers_dp(sizes, profile):
    """K* by the paper's own DP, which shares nothing with our solver."""
    answer = column_dp(*sizes, np.asarray(profile))
    return inf if answer < 0 else answer
