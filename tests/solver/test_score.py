import math
import random

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from explorer import Triple
from explorer.model.profile import lift
from explorer.solver.obstruction import obstructions
from explorer.solver.score import critical_floor
from explorer.studies.reproduce.column_dp import column_dp
from tests import oracles
from tests.known import small_cases


@given(small_cases())
def test_a_word_fails_just_below_its_score_and_is_exact_at_it(case):
    sizes, word = case
    triple = Triple(*sizes)
    score = critical_floor(triple, word)
    assert not oracles.fails(*sizes, lift(triple, word, score))
    if score:
        failure = lift(triple, word, score - 1)
        assert oracles.fails(*sizes, failure)
        assert min(failure) == score - 1


def test_scores_of_long_words_agree_with_the_papers_dp():
    rng = random.Random(3)
    for _ in range(400):
        L, V, W = rng.randint(2, 5), rng.choice([3, 5, 7, 8]), rng.choice([1, 9, 11, 13])
        triple, word = Triple(L, V, W), [rng.randrange(V) for _ in range(rng.randint(L, 25))]
        score, bound = critical_floor(triple, word), oracles.algorithm_1(L, V, W, word)
        if bound < math.inf:
            assert column_dp(L, V, W, np.array(lift(triple, word, score))) == bound
            assert not score or column_dp(L, V, W, np.array(lift(triple, word, score - 1))) != bound


@given(small_cases(), st.integers(0, 30))
def test_the_cut_only_hides_scores_below_it(case, at_least):
    sizes, word = case
    score = critical_floor(Triple(*sizes), word)
    cut = critical_floor(Triple(*sizes), word, at_least)
    assert cut == score if score >= at_least else cut < at_least


@given(small_cases(tallest=9))
def test_an_obstruction_is_a_true_overload(case):
    (L, V, W), profile = case
    assume(oracles.fails(L, V, W, profile))
    for found in obstructions(Triple(L, V, W), tuple(profile)):
        assert sum(found.needs) == oracles.algorithm_1(L, V, W, profile)
        assert found.needs == tuple(sum(found.blocks[r::L]) for r in range(L))
        assert {(sum(profile[r::L]) - W * found.needs[r]) % V for r in range(L)} == {found.target}
        loads = [
            sum(found.starts[max(0, c - L + 1) : c + 1]) + W * f for c, f in enumerate(found.blocks)
        ]
        assert all((load - height) % V == 0 for load, height in zip(loads, profile, strict=True))
        assert loads[found.column] > profile[found.column]
