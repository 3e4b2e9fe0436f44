import math
import random

import numpy as np
import pytest
from hypothesis import given

from explorer import BudgetExhausted, InputError, Triple, optimum, repaired_bound, residue_bound
from explorer.solver.exact import solve
from explorer.solver.outcomes import IMPOSSIBLE
from explorer.studies.reproduce.column_dp import column_dp
from tests import oracles
from tests.known import small_cases


@given(small_cases())
def test_the_bound_is_algorithm_1_and_never_above_the_optimum(case):
    sizes, profile = case
    assert residue_bound(Triple(*sizes), profile) == oracles.algorithm_1(*sizes, profile)
    assert residue_bound(Triple(*sizes), profile) <= oracles.enumerated_optimum(*sizes, profile)


@given(small_cases())
def test_the_optimum_is_the_enumerated_one(case):
    sizes, profile = case
    truth = oracles.enumerated_optimum(*sizes, profile)
    assert optimum(sizes, profile) == solve(Triple(*sizes), profile).optimum == truth


@given(small_cases(tallest=60))
def test_every_tiling_covers_its_profile(case):
    sizes, profile = case
    solution = solve(Triple(*sizes), profile)
    assert (solution.tiling is None) == (solution.optimum == math.inf)
    if solution.tiling:
        assert oracles.covers(*sizes, profile, **vars(solution.tiling))
        assert sum(solution.tiling.f) == solution.optimum


def test_longer_profiles_agree_with_the_papers_dp():
    rng = random.Random(1)
    for _ in range(600):
        L, V, W = rng.randint(2, 5), rng.randint(2, 9), rng.randint(1, 12)
        least = rng.randint(0, oracles.paper_B(L, V, W))
        profile = [least + rng.randrange(V) for _ in range(rng.randint(L, 40))]
        truth = column_dp(L, V, W, np.array(profile))
        assert optimum(Triple(L, V, W), profile) == (math.inf if truth == IMPOSSIBLE else truth)


@pytest.mark.parametrize("height", [2**31, 2**62, 2**63 - 1, 2**63, 10**30])
def test_huge_entries_act_as_tall_ones_with_the_same_residue(height):
    profile, modest = [height, 16, 13, 16, height], [60 + height % 6, 16, 13, 16, 60 + height % 6]
    for middle in range(10, 16):
        profile[2] = modest[2] = middle
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(3, 6, 4, modest))
        solution = solve(Triple(3, 6, 4), profile)
        assert optimum(Triple(3, 6, 4), profile) == solution.optimum == truth
        assert truth == math.inf or oracles.covers(3, 6, 4, profile, **vars(solution.tiling))


def test_a_spent_budget_gives_true_bounds_and_no_guess():
    rng, raised = random.Random(2), 0
    for _ in range(60):
        profile = [rng.randrange(20, 32) for _ in range(14)]
        truth = column_dp(5, 9, 8, np.array(profile))
        truth = math.inf if truth == IMPOSSIBLE else truth
        try:
            assert optimum(Triple(5, 9, 8), profile, budget=rng.choice([1, 5000, 20_000])) == truth
        except BudgetExhausted as reached:
            assert reached.lower <= truth <= reached.upper
            assert reached.lower < reached.upper
            raised += 1
    assert raised


@pytest.mark.parametrize(
    "form", [list, tuple, np.array, np.uint8, np.int32, np.float64, np.ma.array]
)
def test_lists_tuples_and_arrays_are_profiles(form):
    profile = form([251, 250, 13, 250, 251])
    assert residue_bound(Triple(3, 6, 4), profile) == 1
    assert optimum(Triple(3, 6, 4), profile) == 4


@pytest.mark.parametrize("function", [optimum, solve, residue_bound, repaired_bound])
@pytest.mark.parametrize(
    ("profile", "cause"),
    [
        ([1, 2], "at least L = 3"),
        ([1, -2, 3], "column 1 is negative"),
        ([1, 2.5, 3], "column 1"),
        ([1, 1e300, 3], "column 1"),
        ([1, math.nan, 3], "column 1"),
        ([True, 2, True], "column 0"),
        ([4, np.True_, 4], "column 1"),
        (np.array([True, False, True]), "column 0"),
        (np.ma.array([17, 16, 13, 16, 17], mask=[0, 0, 1, 0, 0]), "column 2"),
        (np.array([4, -4, 4]), "column 1 is negative"),
        (["1", "2", "3"], "column 0"),
        ([[1, 2], [3], [4]], "column 0"),
        (np.ones((3, 3), dtype=int), "shape"),
        ("123", "not str"),
        ({1, 2, 3}, "not set"),
        (None, "not NoneType"),
    ],
)
def test_what_is_no_profile_is_refused(function, profile, cause):
    with pytest.raises(InputError, match=cause):
        function(Triple(3, 6, 4), profile)


@pytest.mark.parametrize("sizes", [(1, 2, 3), (33, 2, 3), (2, 0, 3), (2, 2, 10_001), (2, 2.5, 3)])
def test_what_is_no_triple_is_refused(sizes):
    with pytest.raises(InputError):
        Triple(*sizes)
