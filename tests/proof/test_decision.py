from itertools import product
from math import lcm

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from explorer import Triple, lengths
from explorer.proof.capacity import class_capacities
from explorer.proof.certificate import Steps
from explorer.proof.decision import DEFAULT_PROOF_STEPS, decide
from explorer.proof.least import least_failure
from explorer.proof.tied_search import failing_tied_word
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from explorer.solver.exact import solve
from tests import oracles
from tests.known import DEFAULT_GRID, SHARP, small_triples


@given(small_triples, st.integers(0, 12), st.integers(0, 60))
def test_class_capacities_follow_the_definition(sizes, extra, floor):
    L, V, W = sizes
    n = L + extra
    windows = [sum(start <= c < start + L for start in range(n - L + 1)) for c in range(n)]
    capacities = [(floor - (k - 1) * (V - 1)) // W for k in windows]
    totals = [sum(capacities[r::L]) if min(capacities) >= 0 else -1 for r in range(L)]
    assert class_capacities(Triple(*sizes), n, floor) == totals


@pytest.mark.parametrize("sizes", SHARP)
def test_known_thresholds_by_length(sizes):
    known = SHARP[sizes][-1]
    rows = lengths(*sizes)[: len(known)]
    assert [row.lower for row in rows] == [row.upper for row in rows] == known


def test_every_length_is_settled_and_agrees_with_exhaustive_search():
    compared = 0
    for sizes in DEFAULT_GRID:
        triple = Triple(*sizes)
        for row in lengths(triple):
            assert row.lower == row.upper
            assert row.lower == 0 or len(row.witness.profile) == row.n
            if triple.V**row.n <= 300_000:
                scored = run_strategy("exhaustive", triple, (row.n,), Settings(budget=10**6))
                assert (scored.finished, scored.lower) == ((row.n,), row.upper), (sizes, row.n)
                compared += 1
    assert compared > 1000


@pytest.mark.parametrize("sizes", list(product((2, 3), (2, 3, 4), (1, 3, 5, 6, 7))), ids=str)
def test_decisions_and_least_failures_agree_with_the_definitions(sizes):
    triple = Triple(*sizes)
    for n in range(triple.L, triple.L + 3):
        threshold = decide(triple, [n], DEFAULT_PROOF_STEPS).certificate.floor
        assert next(oracles.failures(*sizes, n, threshold), None) is None
        for floor in range(threshold):
            assert least_failure(triple, n, floor, 10**8) == next(
                oracles.failures(*sizes, n, floor)
            )


@given(st.integers(2, 12), st.integers(1, 60), st.integers(1, 120))
def test_the_decision_finds_the_corrected_formula(L, V, W):
    decision = decide(Triple(L, V, W), None, DEFAULT_PROOF_STEPS)
    assert decision.certificate.floor == oracles.corrected_B(L, V, W)
    assert min(decision.failure or [-1]) + 1 == decision.certificate.floor


@given(st.integers(2, 6), st.integers(1, 4), st.integers(1, 3), st.integers(1, 90))
def test_the_documented_account_of_tied_triples(L, q, g, w):
    V, W = L * q * g, w * g
    triple = Triple(L, V, W)
    assume(triple.period % L == 0)
    single_window = max(
        oracles.paper_B(L, V, W) - (L - 1) * (V - 1), (L - 1) * (lcm(V, W) - V) // L
    )
    assert decide(triple, [L], DEFAULT_PROOF_STEPS).certificate.floor == single_window
    violated = decide(triple, None, DEFAULT_PROOF_STEPS).certificate.floor > oracles.paper_B(
        L, V, W
    )
    assert violated == ((V if triple.period == 2 else (L - 1) * (V - 1 + V // L)) < W)


@pytest.mark.parametrize("budget", [1, 30, 60])
def test_a_spent_budget_leaves_a_true_gap(budget):
    decision = decide(Triple(2, 12, 42), None, budget)
    lower, upper = min(decision.failure) + 1, decision.certificate.floor
    assert lower <= oracles.corrected_B(2, 12, 42) <= upper
    assert lower < upper


@given(st.integers(2, 4), st.integers(1, 3), st.integers(1, 3), st.integers(1, 25), st.data())
def test_B_is_right_wherever_a_tiling_exists(L, q, g, w, data):
    # Mostly tied triples, with sums spread over the classes: the only place where B can fail.
    V, W = L * q * g, w * g
    n = data.draw(st.sampled_from([L, L, L + 1, 2 * L, 2 * L + 1]))
    B = oracles.paper_B(L, V, W)
    profile = data.draw(st.lists(st.integers(B, B + W + V), min_size=n, max_size=n))
    for r, place in enumerate(data.draw(st.permutations(range(L)))):
        profile[r] += (place * V // L - sum(profile[r::L])) % V
    solution = solve(Triple(L, V, W), profile)
    assert solution.tiling is None or solution.optimum == oracles.algorithm_1(L, V, W, profile)


@pytest.mark.parametrize("sizes", [(2, 2, 3), (2, 2, 5), (2, 4, 6), (2, 4, 9), (3, 3, 8)])
def test_no_failure_at_B_has_a_tiling(sizes):
    L, V, W = sizes
    B = oracles.paper_B(*sizes)
    for n in (L, 3):
        for profile in product(range(B, B + V + W), repeat=n):
            truth = oracles.enumerated_optimum(*sizes, profile)
            assert truth in (oracles.algorithm_1(*sizes, profile), float("inf"))


@pytest.mark.parametrize(
    ("sizes", "n", "threshold"),
    [
        ((2, 8, 9), 4, 21),
        ((4, 8, 15), 16, 38),
        ((5, 5, 22), 15, 44),
        ((6, 6, 17), 18, 44),
        ((8, 8, 9), 16, 55),
        ((6, 60, 7), 12, 322),
    ],
)
def test_tied_lengths_are_settled(sizes, n, threshold):
    [row] = lengths(*sizes, n)
    assert (row.lower, row.upper) == (threshold, threshold)


@pytest.mark.parametrize("budget", [1, 1000, 100_000])
def test_a_spent_budget_leaves_two_true_bounds_on_a_tied_length(budget):
    decision = decide(Triple(6, 6, 17), [18], budget)
    lower, upper = min(decision.failure) + 1, decision.certificate.floor
    assert lower <= 44 <= upper
    assert lower < upper


def test_a_tied_length_may_be_longer_than_the_recursion_limit():
    assert failing_tied_word(Triple(2, 2, 3), 3000, 2, Steps(DEFAULT_PROOF_STEPS)) is None
    word = failing_tied_word(Triple(2, 2, 3), 3000, 1, Steps(DEFAULT_PROOF_STEPS))
    assert (len(word), max(word), oracles.algorithm_1(2, 2, 3, word)) == (3000, 2, 1)
