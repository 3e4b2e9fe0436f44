import math

import pytest
from hypothesis import given

from explorer import Triple, falsify, optimum, profiles, residue_bound
from tests import oracles

TRIPLE = Triple(3, 6, 4)


def test_the_residue_bound_fails_at_13_and_not_at_14():
    assert falsify(residue_bound, TRIPLE, floor=13).profile == (17, 16, 13, 16, 17)
    assert falsify(residue_bound, TRIPLE, floor=14) is None


def test_a_right_algorithm_passes_at_any_floor():
    assert falsify(optimum, TRIPLE, budget=500) is None


@pytest.mark.parametrize("error", [1, -1, math.inf])
def test_wrong_answers_are_caught_in_either_direction(error):
    found = falsify(lambda triple, a: optimum(triple, a) + error, TRIPLE, floor=14)
    assert (found.profile, found.answer, found.optimum) == ((14, 14, 14), error, 0)


def test_a_finite_answer_without_a_tiling_is_caught():
    found = falsify(residue_bound, Triple(2, 2, 3), floor=1)
    assert (found.profile, found.answer, found.optimum) == ((1, 2), 1, math.inf)


def test_faults_that_need_long_or_tall_profiles_are_found_and_shrunk():
    def forgets_the_tail(triple, a):
        return optimum(triple, a[:15])

    def overflows(triple, a):
        return optimum(triple, [14 + (height - 14) % 256 for height in a])

    long = falsify(forgets_the_tail, TRIPLE, floor=14, budget=500).profile
    assert len(long) == 16
    assert max(long) < 20
    tall = falsify(overflows, TRIPLE, floor=14, budget=500)
    assert sum(tall.profile) < 350
    assert (
        tall.answer
        != tall.optimum
        == oracles.cp_sat_solve(oracles.cp_sat_model(3, 6, 4, tall.profile))
    )


def test_an_algorithms_exception_names_its_profile():
    with pytest.raises(ZeroDivisionError) as caught:
        falsify(lambda triple, a: 1 / 0, TRIPLE, floor=14)
    assert "[14, 14, 14]" in caught.value.__notes__[0]


@given(profiles(TRIPLE, floor=14, max_length=7))
def test_profiles_keep_to_their_floor_and_lengths(profile):
    assert min(profile) >= 14
    assert 3 <= len(profile) <= 7
