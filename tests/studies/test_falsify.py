import math
from itertools import count, product

import numpy as np
import pytest
from hypothesis import given

from explorer import InputError, Mismatch, Triple, falsify, optimum, profiles, residue_bound
from tests import oracles

TRIPLE = Triple(3, 6, 4)
PAPERS = "Mismatch(profile=(17, 16, 13, 16, 17), answer=1, optimum=4)"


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


def test_stop_iteration_is_no_pass():
    with pytest.raises(StopIteration) as caught:
        falsify(lambda triple, a: next(x for x in a if x < 0), TRIPLE)
    assert "[0, 0, 0]" in caught.value.__notes__[0]


@pytest.mark.parametrize("stop", [SystemExit, KeyboardInterrupt])
def test_an_exit_or_ctrl_c_names_the_profile_and_what_was_found(stop, caplog):
    given_profiles = []

    def stops(triple, a):
        given_profiles.append(a)
        if len(a) > 12:
            raise stop
        return residue_bound(triple, a)

    with pytest.raises(stop) as caught:
        falsify(stops, TRIPLE, floor=13)
    [note] = caught.value.__notes__
    assert str(given_profiles[-1]) in note
    assert PAPERS in note
    assert (note in caplog.text) == (stop is SystemExit)


def test_an_exception_is_shrunk_and_keeps_the_mismatch_found_before():
    def short_only(triple, a):
        if len(a) > 12:
            raise IndexError(len(a))
        return residue_bound(triple, a)

    with pytest.raises(IndexError) as caught:
        falsify(short_only, TRIPLE, floor=13)
    [note] = caught.value.__notes__
    assert caught.value.args == (13,)
    assert f"profile {[13] * 13};" in note
    assert PAPERS in note


def test_an_answer_that_is_wrong_once_is_said_to_differ():
    calls = count()
    with pytest.raises(InputError, match=r"answers differ on the profile \[14, 14, 14\].* 1 .* 0 "):
        falsify(lambda triple, a: optimum(triple, a) + (next(calls) == 0), TRIPLE, floor=14)


def test_an_exception_that_does_not_come_again_still_reaches_the_user():
    calls = count()
    with pytest.raises(ZeroDivisionError) as caught:
        falsify(lambda triple, a: optimum(triple, a) + 0 // next(calls), TRIPLE, floor=14)
    assert "answers differ" in caught.value.__notes__[0]


def test_shrinking_follows_the_budget():
    calls = count()

    def fails_when_long_and_tall(triple, a):
        next(calls)
        return -1 if len(a) > 30 and min(a) > 10**6 else optimum(triple, a)

    found = falsify(fails_when_long_and_tall, TRIPLE, budget=200)
    assert found.answer == -1
    assert next(calls) < 5 * 200


def test_an_array_is_named_with_its_profile():
    with pytest.raises(InputError, match=r"returned array\(\[1, 2\]\) on the profile \[0, 0, 0\]"):
        falsify(lambda triple, a: np.array([1, 2]), TRIPLE)


@pytest.mark.parametrize("answer", [None, "0", [0], math.nan])
def test_what_is_no_count_is_a_mismatch(answer):
    found = falsify(lambda triple, a: answer, TRIPLE, budget=10)
    assert found.profile == (0, 0, 0)
    assert found.answer is answer


def test_against_the_bound():
    def algorithm_1(triple, a):
        return oracles.algorithm_1(triple.L, triple.V, triple.W, a)

    assert falsify(algorithm_1, (3, 6, 4), against="bound", budget=300) is None
    found = falsify(optimum, (3, 6, 4), floor=13, against="bound")
    assert found == Mismatch((17, 16, 13, 16, 17), answer=4, optimum=1)
    with pytest.raises(InputError, match="'optimum' or 'bound'"):
        falsify(optimum, TRIPLE, against="paper")


def test_the_bounds_own_failure_is_said_to_be_so(caplog):
    falsify(lambda triple, a: -1, (2, 4, 7), floor=10, budget=100)
    assert not caplog.text
    falsify(residue_bound, (2, 4, 7), floor=10, budget=100)
    assert "the bound itself fails" in caplog.text
    assert f"exact from floor {oracles.corrected_B(2, 4, 7)} on" in caplog.text


def test_the_smallest_profiles_come_first_and_in_order():
    given_profiles = []
    falsify(lambda t, a: given_profiles.append(a) or optimum(t, a), (2, 3, 2), floor=5, budget=36)
    expected = [list(a) for n in (2, 3) for a in sorted(product((5, 6, 7), repeat=n), key=sum)]
    assert given_profiles[:36] == expected


@given(profiles((3, 6, 4), floor=14, max_length=7))
def test_profiles_keep_to_their_floor_and_lengths(profile):
    assert min(profile) >= 14
    assert 3 <= len(profile) <= 7
