"""Each exact method by itself, against the enumerator, CP-SAT and the paper's DP."""

import math
import random
from collections import Counter
from functools import partial

import pytest
from hypothesis import given

from explorer import BudgetExhausted, Triple, optimum, solve
from explorer.solver.dense_dp import INFINITIES, dense_dp, in_one_type
from explorer.solver.exact import checked_tiling
from explorer.solver.job import Job, as_heights
from explorer.solver.outcomes import NO_TILING
from explorer.solver.reduced_heights import reduced_heights
from explorer.solver.sparse_dp import shedding_dp, sparse_dp
from explorer.solver.totals import place_dearer_totals
from tests import oracles
from tests.known import by_the_papers_dp, light_profile, small_cases

METHODS = {
    "dense": dense_dp,
    "sparse": lambda job, reduced: sparse_dp(job, reduced, 10**7, keeps_pace=False),
    "totals": lambda job, _: place_dearer_totals(job, 10**8),
}


def learned_by(method, sizes, profile):
    """What the method learns, once its tiling is seen to cover the profile."""
    triple = Triple(*sizes)
    job = Job(triple, as_heights(triple, profile), wants_tiling=True)
    if job.bound == math.inf or (reduced := reduced_heights(job)) is None:
        return NO_TILING
    learned = method(job, reduced)
    if learned.upper < math.inf:
        tiling = checked_tiling(job, tuple(profile), learned.blocks, learned.upper)
        assert oracles.covers(*sizes, profile, **vars(tiling))
        assert sum(tiling.f) == learned.upper
    return learned


def solved(name, sizes, profile):
    learned = learned_by(METHODS[name], sizes, profile)
    assert learned.is_settled
    return learned.upper


@given(small_cases())
def test_every_method_finds_the_enumerated_optimum(case):
    sizes, profile = case
    truth = oracles.enumerated_optimum(*sizes, profile)
    assert [solved(name, *case) for name in METHODS] == [truth] * 3
    assert by_the_papers_dp(*case) == truth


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
        assert optimum(sizes, profile) == solve(Triple(*sizes), profile).optimum == truth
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
    narrow = learned_by(partial(in_one_type, infinity=INFINITIES[0]), sizes, profile)
    assert not narrow.is_settled
    truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, profile))
    assert solved("dense", sizes, profile) == optimum(sizes, profile) == truth


def test_costs_that_add_up_past_16_bits_are_rebased():
    # Each 6 takes six W-blocks, as no horizontal block fits beside the empty columns.
    narrow = partial(in_one_type, infinity=INFINITIES[0])
    assert learned_by(narrow, (2, 7, 1), [6, 0] * 7000).upper == 42_000


def test_the_default_budget_settles_a_long_profile_of_the_dearest_default_triple():
    sizes, rng = (5, 9, 8), random.Random(5)
    # The empty columns separate the pieces, so the optimum is the sum of theirs.
    pieces = [[*light_profile(sizes, 99, "stacked", rng), 0] for _ in range(4)]
    profile = [height for piece in pieces for height in piece] * 250
    solution = solve(Triple(*sizes), profile)
    assert solution.optimum == 250 * sum(by_the_papers_dp(sizes, piece) for piece in pieces)
    assert oracles.covers(*sizes, profile, **vars(solution.tiling))


def test_once_states_were_shed_the_result_is_an_upper_bound_only():
    rng, seen = random.Random(7), Counter()
    for _ in range(1500):
        sizes = rng.randint(2, 5), rng.randint(2, 7), rng.randint(1, 6)
        n, kind = rng.randint(8, 25), rng.choice(["stacked", 0.3, 0.5])
        profile = light_profile(sizes, n, kind, rng)
        truth = by_the_papers_dp(sizes, profile)
        narrow = partial(shedding_dp, steps=n * rng.choice([1, 15, 30, 100]))
        lower, upper, _ = learned_by(narrow, sizes, profile)
        assert lower <= truth <= upper
        if lower < upper and truth < math.inf:
            seen["lost all" if upper == math.inf else "costlier" if upper > truth else "best"] += 1
    assert min(seen[outcome] for outcome in ("lost all", "costlier", "best")) >= 20


def test_a_small_budget_gives_true_bounds_with_a_tiling_for_the_upper():
    rng, bounded = random.Random(8), 0
    for _ in range(60):
        profile = light_profile((5, 9, 2), 30, 0.15, rng)
        truth, solution = by_the_papers_dp((5, 9, 2), profile), solve((5, 9, 2), profile, 12_000)
        assert solution.lower <= truth <= solution.upper
        if solution.tiling:
            assert oracles.covers(5, 9, 2, profile, **vars(solution.tiling))
            assert sum(solution.tiling.f) == solution.upper
            bounded += solution.optimum is None
    assert bounded >= 10


@pytest.mark.parametrize("sizes", [(32, 5, 2), (20, 7, 3)])
def test_a_light_profile_of_a_large_triple_gets_a_tiling(cli, sizes):
    profile, budget = light_profile(sizes, 100, 0.25, random.Random(0)), 5 * 10**6
    command = "check --L {} --V {} --W {} --format json --budget".format(*sizes)
    [row] = cli(command, budget, ",".join(map(str, profile))).results
    assert ("optimum" in row, row["tiling"]) == (False, None)
    assert oracles.covers(*sizes, profile, **row["best_tiling"])
    with pytest.raises(BudgetExhausted) as reached:
        optimum(sizes, profile, budget=budget)
    assert reached.value.upper == row["optimum_at_most"] == sum(row["best_tiling"]["f"])
