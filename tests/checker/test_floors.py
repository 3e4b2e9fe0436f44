"""Given the best evidence that can be forged for it, a floor passes just when it is exact."""

from itertools import product

import pytest

from explorer.checker.problem import Problem
from explorer.checker.ties import check_interval
from tests import oracles
from tests.checker.forging import (
    BUDGET,
    certificate_of,
    confirmed,
    failures,
    forged,
    passes,
    row_of,
)

CELLS = [
    (sizes, n)
    for sizes in product((2, 3), (2, 3, 4), (1, 2, 3, 5, 6))
    for n in range(sizes[0], 7)
    if sizes[1] ** n <= 256
]


def searched(n):
    return {"n": n, "states": []}


@pytest.mark.parametrize(("sizes", "n"), CELLS, ids=str)
def test_one_length(sizes, n):
    for floor in range(oracles.corrected_B(*sizes) + 1):
        exact = not failures(sizes, n, floor)
        assert confirmed(forged(sizes, upper=floor), [n]) == exact
        # Some certificate passes just when the floor is exact.
        certificates = (certificate_of(sizes, [n], floor, walks) for walks in ([], [searched(n)]))
        rows = (forged(sizes, upper=floor, certificate=offered) for offered in certificates)
        assert sum(confirmed(row, [n]) for row in rows) == exact


@pytest.mark.parametrize("sizes", [(2, 2, 3), (2, 2, 5), (2, 4, 6), (2, 4, 10), (2, 6, 9)], ids=str)
def test_every_length_at_once(sizes):
    _, V, W = sizes
    for floor in range(V - 1, W):
        exact = floor >= oracles.corrected_B(*sizes)
        intervals = {below: {"n": None, "states": [], "below": below} for below in range(V + 2)}
        for below, walk in [*intervals.items(), (V // 2, searched(None))]:
            for asked, lengths in ((None, [2, 3, 4]), ([5], [5])):
                certificate = certificate_of(sizes, lengths, floor, [walk])
                row = forged(sizes, upper=floor, certificate=certificate)
                assert confirmed(row, asked) == (exact and below == V // 2)


@pytest.mark.parametrize("sizes", [(2, 4, 1), (3, 3, 1), (4, 4, 1), (2, 3, 1)])
def test_an_interval_serves_only_where_one_block_will_do(sizes):
    assert not passes(check_interval, Problem(*sizes, BUDGET), 1, 5)


def test_searches_of_the_first_lengths_do_not_speak_for_all():
    sizes = (2, 4, 6)
    certificate = certificate_of(sizes, [2, 3, 4], 5, [searched(3), searched(4)])
    row = forged(sizes, upper=5, certificate=certificate)
    assert confirmed(row, [2, 3, 4])
    assert not confirmed(row, None)


def test_a_table_must_reach_every_length_that_no_shorter_one_covers():
    sizes = (3, 6, 4)
    for floor, lengths, table, is_right in [
        (14, None, range(3, 8), True),
        (14, None, range(3, 7), False),
        (10, [3, 4, 6, 7, 9, 10], [3, 4, 6, 7], True),
        (10, [6, 8, 9], [6], False),
        (10, [6, 9, 11], [6], False),
        (14, [5, 8, 9], [5, 9], True),
    ]:
        row = forged(sizes, upper=floor, certificate=certificate_of(sizes, table, floor))
        assert confirmed(row, lengths) == is_right


def test_no_capacity_may_be_negative():
    sizes = (2, 4, 1)
    assert failures(sizes, 4, 2)
    certificate = certificate_of(sizes, [4], 2, [searched(4)])
    assert not confirmed(forged(sizes, upper=2, certificate=certificate), [4])
    # Here every class has room for m, and only the columns' own capacities are short.
    assert failures((2, 3, 1), 4, 1) and failures((2, 2, 1), 4, 0)
    for sizes, floor in (((2, 3, 1), 1), ((2, 2, 1), 0)):
        certificate = certificate_of(sizes, [4], floor)
        assert not confirmed(forged(sizes, upper=floor, certificate=certificate), [4])


def test_each_open_length_is_named_and_searched():
    sizes = (2, 4, 6)
    assert failures(sizes, 3, 4) and failures(sizes, 4, 4)
    for floor, named in product((4, 5), ([], [3], [4], [3, 4], [3, 4, 5], [2, 3, 4])):
        certificate = certificate_of(sizes, [2, 3, 4], floor, map(searched, named))
        row = forged(sizes, upper=floor, certificate=certificate)
        assert confirmed(row, [2, 3, 4]) == (floor == 5 and named == [3, 4])


def test_listed_states_prove_nothing_and_spoil_nothing():
    sizes = (2, 4, 3)
    assert failures(sizes, 4, 3) and not failures(sizes, 4, 4)
    for floor, states in product((3, 4), ([], [["anything"]], None)):
        certificate = certificate_of(sizes, [4], floor, [{"n": 4, "states": states}])
        row = forged(sizes, upper=floor, certificate=certificate)
        assert confirmed(row, [4]) == (floor == 4 and states is not None)


def test_palindromes_are_enumerated():
    assert failures((2, 2, 1), 3, 0) == [(1, 0, 1)]
    assert not confirmed(forged((2, 2, 1), upper=0), [3])


def test_evidence_for_some_lengths_does_not_pass_for_others():
    assert not confirmed(row_of((3, 6, 4), [3, 4]), None)
    assert not confirmed(row_of((3, 6, 4), [3, 4], prove=False), [3, 4, 5])
    assert not confirmed(row_of((3, 6, 4), [3, 4], prove=False), None)
    assert not confirmed(row_of((3, 6, 4)), [3, 4])
    assert not confirmed(forged((3, 6, 4), upper=0), [2])
    assert not confirmed(forged((3, 6, 4), upper=0), None)
