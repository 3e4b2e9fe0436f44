"""The repair against the plain enumerator and the paper's DP, above all on tied profiles."""

import math
import random
from itertools import product

import pytest
from hypothesis import given

from explorer import repaired_bound
from tests import oracles
from tests.known import SHARP, VIOLATED, by_the_papers_dp, small_cases


def tied_profile(L, V, n, floor, spread, rng):
    """Its class sums are evenly spaced mod V."""
    profile, offset = [floor + rng.randrange(spread) for _ in range(n)], rng.randrange(V)
    for r, place in enumerate(rng.sample(range(L), L)):
        wanted = profile[r] + offset + place * V // L - sum(profile[r::L])
        profile[r] = floor + (wanted - floor) % V + V * ((profile[r] - floor) // V)
    return profile


@given(small_cases())
def test_at_any_floor_it_lies_between_algorithm_1_and_the_optimum(case):
    sizes, profile = case
    bound, truth = oracles.algorithm_1(*sizes, profile), oracles.enumerated_optimum(*sizes, profile)
    assert repaired_bound(sizes, profile) in ({bound, truth} if truth == math.inf else {bound})


@pytest.mark.parametrize("sizes", VIOLATED, ids=str)
def test_it_is_exact_on_every_short_profile_at_B_where_algorithm_1_is_not(sizes):
    L, V, W = sizes
    B, mended = oracles.paper_B(*sizes), 0
    for n in range(L, 4):
        for profile in product(range(B, B + V + (W if n == 2 or V == 2 else 2)), repeat=n):
            truth = oracles.enumerated_optimum(*sizes, profile)
            assert repaired_bound(sizes, profile) == truth
            mended += truth != oracles.algorithm_1(*sizes, profile)
    assert mended


def test_on_tied_profiles_it_is_exact_at_B_and_a_lower_bound_below():
    rng, mended = random.Random(0), {"n = L": 0, "p = 2": 0, "below B": 0}
    for _ in range(2000):
        L, q, g = rng.choice([2, 2, 3, 4]), rng.choice([1, 1, 2]), rng.randint(1, 3)
        V, W = L * q * g, g * rng.choice([w for w in range(1, 40) if math.gcd(w, L * q) == 1])
        B, n = oracles.paper_B(L, V, W), rng.choice([L, L, L + 1, 2 * L, 2 * L + 3])
        floor = rng.choice([B, B, rng.randint(0, B), max(B, W - V)])
        profile = tied_profile(L, V, n, floor, rng.choice([V, 2 * V, V + W]), rng)
        truth = by_the_papers_dp((L, V, W), profile)
        count = repaired_bound((L, V, W), profile)
        assert count == truth if floor >= B else count <= truth
        if count != oracles.algorithm_1(L, V, W, profile):
            mended["below B" if floor < B else "n = L" if n == L else "p = 2"] += 1
    assert min(mended.values()) >= 10


@pytest.mark.parametrize("sizes", SHARP, ids=str)
def test_it_still_fails_one_floor_below_B(sizes):
    B, profile, bound, optimum, _ = SHARP[sizes]
    assert min(profile) == B - 1
    assert repaired_bound(sizes, profile) == bound < optimum


def test_a_tall_column_is_no_help_if_the_blocks_on_its_left_take_too_much():
    assert oracles.enumerated_optimum(2, 4, 6, [5, 6, 7]) == repaired_bound((2, 4, 6), [5, 6, 7])
    assert oracles.enumerated_optimum(2, 4, 6, [5, 6, 3]) == math.inf
    assert repaired_bound((2, 4, 6), [5, 6, 3]) == math.inf
    assert repaired_bound((2, 4, 6), [5, 10**30 + 2, 3]) == 1
