"""Each exact method by itself, against the enumerator, CP-SAT and the paper's DP."""

import math
import random

import numpy as np
import pytest
from hypothesis import given

from explorer import Triple, optimum
from explorer.model.bound import class_needs
from explorer.solver import exact as solver
from explorer.solver.choice import densely
from explorer.solver.dense_dp import dense_dp
from explorer.solver.placement import IMPOSSIBLE, UNSETTLED, scratch
from explorer.solver.reduced_heights import force_starts, reduce_heights
from explorer.solver.sparse_dp import sparse_dp
from explorer.solver.totals import try_totals
from tests import oracles
from tests.known import by_the_papers_dp, light_profile, small_cases

METHODS = {
    "dense": lambda constants, work: dense_dp(constants, work, np.int16([2**14 - 1]), True),
    "sparse": lambda constants, work: sparse_dp(
        constants, work, 10**8, 10**8, np.empty(2**22, dtype=np.int64)
    ),
}


def solved(method, sizes, profile):
    """The method's optimum, once its tiling is seen to cover the profile."""
    triple, work = Triple(*sizes), scratch(len(profile))
    heights, constants = solver.as_heights(triple, tuple(profile)), triple._constants
    if not class_needs(triple, tuple(profile)) or not reduce_heights(constants, heights, work):
        return math.inf
    answer = METHODS[method](constants, work)
    if answer == IMPOSSIBLE:
        return math.inf
    force_starts(constants, heights, work)
    tiling = solver._tiling(triple, tuple(profile), work, answer)
    assert oracles.covers(*sizes, profile, **vars(tiling))
    return sum(tiling.f)


@given(small_cases())
def test_every_method_finds_the_enumerated_optimum(case):
    sizes, profile = case
    truth, triple = oracles.enumerated_optimum(*sizes, profile), Triple(*sizes)
    assert solved("dense", *case) == solved("sparse", *case) == by_the_papers_dp(*case) == truth
    if needs := class_needs(triple, tuple(profile)):
        work = scratch(len(profile))
        assert try_totals(triple, np.array(profile), needs, work, 10**8) == (truth, truth)


@pytest.mark.parametrize(
    "sizes",
    [(3, 6, 4), (4, 9, 6), (3, 1, 5), (2, 1, 1), (5, 3, 2), (2, 37, 5), (3, 34, 6), (2, 9, 900)],
)
def test_both_dps_agree_with_cp_sat_whatever_the_heights(sizes):
    rng, V = random.Random(sum(sizes)), sizes[1]
    for _ in range(8):
        modest = light_profile(sizes, rng.randint(sizes[0], 9), "stacked", rng)
        huge = list(modest)
        for column in rng.sample(range(len(modest)), rng.randrange(3)):
            modest[column] += V * (sizes[0] + sizes[2])
            huge[column] += V * rng.choice([2**31, 2**62, 10**30])
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, modest))
        assert solved("dense", sizes, huge) == solved("sparse", sizes, huge) == truth


def test_long_light_profiles_agree_with_the_papers_dp():
    rng, finite = random.Random(3), 0
    for _ in range(150):
        sizes = rng.randint(2, 4), rng.randint(1, 9), rng.randint(1, 12)
        kind = rng.choice(["stacked", 0.25, 0.4, 0.7])
        profile = light_profile(sizes, rng.randint(130, 700), kind, rng)
        truth = by_the_papers_dp(sizes, profile)
        assert solved("dense", sizes, profile) == solved("sparse", sizes, profile) == truth
        assert optimum(sizes, profile) == solver.solve(Triple(*sizes), profile).optimum == truth
        finite += truth < math.inf
    assert 50 < finite < 150


def test_a_state_may_take_several_words():
    rng, sizes = random.Random(4), (24, 9, 4)
    for _ in range(10):
        t = [rng.random() < 0.1 for _ in range(30)]
        profile = [sum(t[max(0, c - 23) : c + 1]) + 4 * (rng.random() < 0.5) for c in range(53)]
        profile[rng.randrange(53)] += 9
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, profile))
        assert solved("sparse", sizes, profile) == truth < math.inf


def test_costs_that_outgrow_16_bits_are_worked_out_in_32():
    sizes, profile = (2, 8999, 1), [8998, 8998, 8998, 0, 7, 8998, 8998]
    triple, heights, work = Triple(*sizes), np.array(profile), scratch(len(profile))
    reduce_heights(triple._constants, heights, work)
    assert METHODS["dense"](triple._constants, work) == UNSETTLED
    truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, profile))
    assert densely(triple._constants, heights, work, True) == truth
    assert solver.solve(triple, profile).optimum == optimum(triple, profile) == truth


def test_the_default_budget_settles_a_long_profile_of_the_dearest_default_triple():
    sizes, rng = (5, 9, 8), random.Random(5)
    # The empty columns part the pieces, so the optimum is the sum of theirs.
    pieces = [[*light_profile(sizes, 99, "stacked", rng), 0] for _ in range(4)]
    profile = [height for piece in pieces for height in piece] * 250
    solution = solver.solve(Triple(*sizes), profile)
    assert solution.optimum == 250 * sum(by_the_papers_dp(sizes, piece) for piece in pieces)
    assert oracles.covers(*sizes, profile, **vars(solution.tiling))
