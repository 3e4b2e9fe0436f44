import math
from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from explorer.checker.problem import Problem
from explorer.checker.profiles import check_failure, fails, optimum
from tests import oracles
from tests.checker.forging import BUDGET, counts_of, failure_of, passes
from tests.known import small_cases


@given(small_cases(), st.none() | st.integers(0, 20))
def test_its_optimum_is_the_enumerated_one_whatever_the_hint(case, hint):
    sizes, profile = case
    assume(oracles.algorithm_1(*sizes, profile) < math.inf)
    truth = oracles.enumerated_optimum(*sizes, profile)
    assert optimum(Problem(*sizes, BUDGET), profile, hint) == (None if truth == math.inf else truth)


@pytest.mark.parametrize(
    ("sizes", "n", "heights"),
    [
        ((2, 3, 2), 3, range(7)),
        ((2, 4, 2), 4, range(5)),
        ((2, 2, 1), 6, range(3)),
        ((2, 3, 1), 5, range(4)),
        ((3, 3, 1), 6, range(3)),
        ((3, 4, 3), 4, range(3, 8)),
    ],
)
def test_only_the_true_counts_of_a_real_failure_pass(sizes, n, heights):
    problem = Problem(*sizes, 10**9)
    for profile in product(heights, repeat=n):
        bound, truth = counts_of(sizes, profile)
        assert fails(problem, profile) == (bound != truth)
        if bound == math.inf:
            continue
        true = failure_of(sizes, profile)
        for stated in [None, *range(true["bound"], true["bound"] + 6)]:
            claim = true | {"optimum": stated}
            is_true = true["bound"] != stated == true["optimum"]
            assert passes(check_failure, problem, "witness", claim, 0, None) == is_true


def test_an_optimum_that_is_left_out_has_no_kind():
    problem, failure = Problem(2, 2, 3, BUDGET), {"profile": [1, 2], "bound": 1}
    assert passes(check_failure, problem, "witness", failure, 1, None)
    assert not passes(check_failure, problem, "witness", failure | {"kind": "no tiling"}, 1, None)


def test_the_named_thresholds_are_the_papers_and_the_corrected_one():
    for sizes in product(range(2, 5), range(1, 10), range(1, 25)):
        problem = Problem(*sizes, BUDGET)
        assert problem.named_threshold("paper") == oracles.paper_B(*sizes)
        assert problem.named_threshold("corrected") == oracles.corrected_B(*sizes)
