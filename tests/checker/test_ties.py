"""The checker's search, against the definitions and against the prover's."""

import json
import subprocess
import sys
from itertools import product

import pytest

from explorer import Triple
from explorer.checker.problem import Problem
from explorer.checker.ties import Search, check_by_search
from explorer.proof.certificate import Steps
from explorer.proof.tied_search import Suspects, failing_tied_word
from tests import oracles
from tests.checker.forging import BUDGET, capacities, certificate_of, confirmed, passes, row_of
from tests.known import ROOT, by_the_papers_dp

SMALL = [
    *product([(2, 4, W) for W in (1, 3, 5, 7, 9)], (4, 6)),
    *product([(2, 6, 1), (2, 6, 5), (2, 6, 7), (2, 8, 3), (2, 8, 6), (2, 8, 9), (2, 10, 7)], [4]),
    *product([(3, 3, W) for W in (1, 2, 4, 5, 7)], [6]),
    *product([(2, 2, 3), (2, 4, 6), (2, 4, 2)], (3, 4, 5)),
    ((3, 6, 4), 6),
    ((4, 4, 3), 8),
    ((3, 3, 4), 9),
]


def open_floors(sizes, n):
    """Those at which no capacity is negative, and every class has exactly m."""
    L, m = sizes[0], (oracles.paper_B(*sizes) - (sizes[0] - 1) * (sizes[1] - 1)) // sizes[2]
    for floor in range(oracles.corrected_B(*sizes) + 2):
        room = capacities(sizes, n, floor)
        if min(room) >= 0 and all(sum(room[r::L]) == m for r in range(L)):
            yield floor


def tied_profiles(sizes, n, floor):
    L, V, _ = sizes
    for a in product(range(floor, floor + V), repeat=n):
        if sorted((sum(a[r::L]) - sum(a[::L])) % V for r in range(L)) == list(range(0, V, V // L)):
            yield a


def some_column_takes_one_more(sizes, a, floor):
    """By trying every f within the capacities, but for one block more on one column."""
    L, V, W = sizes
    n, room, bound = len(a), capacities(sizes, len(a), floor), oracles.algorithm_1(*sizes, a)
    for f, column in product(product(*(range(most + 1) for most in room)), range(n)):
        if sum(f) + 1 == bound and list(f[column % L :: L]) == room[column % L :: L]:
            t, rests = [], []
            for c in range(n):
                rests.append(a[c] - W * (f[c] + (c == column)) - sum(t[max(0, c - L + 1) :]))
                t.append(rests[-1] % V)
            if min(rests) >= 0 and not any(t[n - L + 1 :]):
                return True
    return False


@pytest.mark.parametrize(("sizes", "n"), SMALL, ids=str)
def test_both_searches_agree_with_plain_enumeration(sizes, n):
    for floor in open_floors(sizes, n):
        tied = list(tied_profiles(sizes, n, floor))
        failing = {a for a in tied if by_the_papers_dp(sizes, a) != oracles.algorithm_1(*sizes, a)}
        found = failing_tied_word(Triple(*sizes), n, floor, Steps(10**8))
        assert found in failing if failing else found is None
        assert passes(check_by_search, Problem(*sizes, 10**8), n, floor) == (not failing)

        suspects = sorted(Search(Problem(*sizes, 10**8), n, floor).suspects())
        assert failing <= set(suspects)
        if len(tied) <= 1100:
            assert suspects == [a for a in tied if not some_column_takes_one_more(sizes, a, floor)]


def test_the_small_cases_hold_floors_of_both_kinds():
    outcomes = [
        failing_tied_word(Triple(*sizes), n, floor, Steps(10**8)) is None
        for sizes, n in SMALL
        for floor in open_floors(sizes, n)
    ]
    assert min(outcomes.count(True), outcomes.count(False)) >= 15


@pytest.mark.parametrize(
    ("sizes", "n"),
    [((2, 10, 13), 6), ((2, 12, 13), 4), ((3, 6, 11), 9), ((4, 4, 11), 8), ((4, 12, 21), 8)],
    ids=str,
)
def test_the_two_searches_list_the_same_words(sizes, n):
    listed = 0
    for floor in open_floors(sizes, n):
        ours = sorted(Search(Problem(*sizes, 10**8), n, floor).suspects())
        assert ours == sorted(Suspects(Triple(*sizes), n, floor, Steps(10**9)).words())
        listed += len(ours)
    assert listed


def test_a_word_that_the_search_lists_may_still_be_exact():
    sizes, n, floor = (4, 8, 14), 8, 28
    suspects = list(Search(Problem(*sizes, BUDGET), n, floor).suspects())
    assert suspects
    assert all(by_the_papers_dp(sizes, a) == oracles.algorithm_1(*sizes, a) for a in suspects)
    row = row_of(sizes, [n])
    assert (row["upper"], row["certificate"]["walks"]) == (floor, [{"n": n, "states": []}])
    assert confirmed(row, [n])


def test_a_search_that_runs_out_of_steps_confirms_nothing():
    row = row_of((6, 6, 19), [12])
    assert confirmed(row, [12], budget=10 * BUDGET)
    assert not confirmed(row, [12], budget=10**4)


def test_a_searched_length_is_confirmed_on_a_bare_python_and_a_forgery_is_not(cli, tmp_path):
    report = json.loads(cli("sweep --L 5 --V 5 --W 22 --n 15 --no-file --format json").out)
    [row] = report["results"]
    assert (row["lower"], row["upper"], row["evidence"]) == (44, 44, "proved")

    def checked():
        (tmp_path / "report.json").write_text(json.dumps(report))
        command = [sys.executable, "-S", "-E", "-m", "explorer.checker", tmp_path / "report.json"]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)

    assert checked().returncode == 0
    certificate = certificate_of((5, 5, 22), [15], 43, [{"n": 15, "states": []}])
    row |= {"lower": 0, "witness": None, "upper": 43, "certificate": certificate}
    refused = checked()
    assert refused.returncode == 1
    assert "fails at the upper bound" in refused.stdout
