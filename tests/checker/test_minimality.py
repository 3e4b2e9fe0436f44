import random
from itertools import product

import pytest

from explorer import sweep
from explorer.checker.minimality import _rivals, is_shown_minimal
from explorer.checker.problem import NotConfirmed, Problem
from explorer.checker.rows import check_row
from explorer.search.records import result_record
from tests import oracles
from tests.checker.forging import BUDGET, confirmed, failure_of, failures, forged, plain, row_of

TRIPLES = [*product([2], (2, 3, 4), (1, 2, 3, 4, 6, 9)), (2, 6, 9), (3, 2, 1), (3, 3, 1), (3, 3, 7)]


def judged(sizes, profile, floor, lengths, budget=BUDGET):
    try:
        return is_shown_minimal(Problem(*sizes, budget), profile, floor, lengths) or "unchecked"
    except NotConfirmed:
        return False


@pytest.mark.parametrize("sizes", TRIPLES, ids=str)
def test_of_all_failures_only_the_least_is_minimal(sizes):
    L, V, _ = sizes
    longest = 5 if L == 3 or V == 2 else 4 if V < 5 else 3
    every = range(L, longest + 1)
    for floor in range(oracles.corrected_B(*sizes)):
        for asked in [None, *((n,) for n in every), tuple(every[1:]), (L, longest)]:
            found = [failures(sizes, n, floor) for n in asked or every]
            least = next((a for group in found for a in group), None)
            for a in (a for group in found for a in group[:6]):
                assert judged(sizes, a, floor, asked) is (a == least), (floor, asked, a)
                # On a small budget it may give up, but it never errs.
                for budget in (V, 60, 1000):
                    assert judged(sizes, a, floor, asked, budget) in (a == least, "unchecked")
                raised = (a[0] + V, *a[1:])
                if oracles.fails(*sizes, raised):
                    assert judged(sizes, raised, floor, asked) is False


def test_a_failure_that_is_not_minimal_is_refused():
    row = row_of((2, 4, 9))
    assert oracles.fails(2, 4, 9, (13, 15))
    row["counterexample"] = failure_of((2, 4, 9), (13, 15), minimal="proved")
    with pytest.raises(NotConfirmed, match=r"not minimal at floor 12: \(12,14\) fails too"):
        check_row(row, None, "paper", BUDGET)
    row["counterexample"]["minimal"] = "local"
    outcomes = {"witness": "confirmed", "counterexample": "local"}
    assert check_row(row, None, "paper", BUDGET) == outcomes
    del row["counterexample"]["minimal"]
    assert check_row(row, None, "paper", BUDGET) == {"witness": "confirmed"}


@pytest.mark.parametrize("label", ["global", "PROVED", "", True, 1, ["proved"]])
def test_an_unknown_label_is_refused(label):
    witness = failure_of((2, 2, 3), (1, 2), minimal=label)
    assert not confirmed(forged((2, 2, 3), lower=2, witness=witness))


def test_what_is_too_costly_is_unchecked_and_still_confirmed():
    sizes = (3, 6, 4)
    witness = failure_of(sizes, failures(sizes, 5, 12)[0], minimal="proved")
    row = forged(sizes, lower=13, witness=witness)
    assert check_row(row, None, "paper", 2000) == {"witness": "unchecked"}
    assert check_row(row, None, "paper", 10**8) == {"witness": "confirmed"}


def test_every_word_of_a_shorter_open_length_is_a_rival():
    rivals = _rivals(Problem(2, 4, 6, BUDGET), (4,) * 5, 4, 4)
    assert list(rivals) == sorted(product(range(4, 8), repeat=4), key=sum)


def test_minimality_is_proved_and_confirmed_up_to_the_limits():
    rng = random.Random(0)
    triples = [(2, 10_000, 5000), (2, 6666, 9999), (2, 5000, 9999), (32, 32, 9999), (3, 1200, 9997)]
    triples += [(rng.randint(2, 32), rng.randint(2, 10_000), rng.randint(1, 10_000)) for _ in "abc"]
    for sizes in triples:
        [result] = sweep(*sizes, budget=1, jobs=1)
        assert result.lower == result.upper == oracles.corrected_B(*sizes)
        outcomes = check_row(plain(result_record(result)), None, "paper", 2 * 10**7)
        assert list(outcomes.values()) == ["confirmed"] * (1 + (result.verdict == "violated"))
