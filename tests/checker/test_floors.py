"""Given the best evidence that can be forged for it, a floor passes just when it is exact."""

from itertools import permutations, product

import pytest

from explorer import Triple
from explorer.checker.problem import Problem
from explorer.checker.walks import check_walk, successors
from explorer.proof import frontier
from explorer.proof.certificate import Steps, Walk
from tests import oracles
from tests.checker.forging import (
    BUDGET,
    capacities,
    certificate_of,
    confirmed,
    failures,
    forged,
    passes,
    plain,
    row_of,
)

CELLS = [
    (sizes, n)
    for sizes in product((2, 3), (2, 3, 4), (1, 2, 3, 5, 6))
    for n in range(sizes[0], 7)
    if sizes[1] ** n <= 256
]


def closed_walk(sizes, n, floor):
    """Every state that the checker's own rule reaches, failing ends included."""
    problem = Problem(*sizes, BUDGET)
    L, p = problem.L, problem.p
    orders = permutations(range(p // L, p, p // L))
    states = [((0, *order), 0, (0,) * L, ((0,) * L,)) for order in orders]
    room = capacities(sizes, n, floor) if n else []
    for state in states:
        if state[1] != n:
            states += set(successors(problem, state, floor, n, room)) - set(states)
    return plain({"n": n, "states": states})


@pytest.mark.parametrize(("sizes", "n"), CELLS, ids=str)
def test_one_length(sizes, n):
    tied = Triple(*sizes).period % sizes[0] == 0
    for floor in range(oracles.corrected_B(*sizes) + 1):
        exact = not failures(sizes, n, floor)
        assert confirmed(forged(sizes, upper=floor), [n]) == exact
        walks = [closed_walk(sizes, n, floor)] if tied and n > sizes[0] else []
        for offered in ([], walks):
            certificate = certificate_of(sizes, [n], floor, offered)
            passed = confirmed(forged(sizes, upper=floor, certificate=certificate), [n])
            assert passed == exact if offered == walks else passed <= exact


@pytest.mark.parametrize("sizes", [(2, 4, 5), (2, 6, 7), (2, 8, 3), (3, 3, 7), (4, 4, 1)], ids=str)
def test_its_walks_are_those_that_the_search_finds_by_other_code(sizes):
    L, compared = sizes[0], 0
    for n, floor in product(range(L + 1, L + 5), range(oracles.paper_B(*sizes))):
        if min(capacities(sizes, n, floor)) >= 0:
            walk = frontier.walk(Triple(*sizes), n, floor, Steps(10**8))
            ours = closed_walk(sizes, n, floor)
            passed = passes(check_walk, Problem(*sizes, BUDGET), ours, floor, (n,))
            assert passed == isinstance(walk, Walk)
            assert not passed or sorted(ours["states"]) == sorted(plain(walk.states))
            compared += passed
    assert compared


@pytest.mark.parametrize("sizes", [(2, 2, 3), (2, 2, 5), (2, 4, 6), (2, 4, 10), (2, 6, 9)], ids=str)
def test_every_length_at_once(sizes):
    _, V, W = sizes
    for floor in range(V - 1, W):
        exact = floor >= oracles.corrected_B(*sizes)
        intervals = {below: {"n": None, "states": [], "below": below} for below in range(V + 2)}
        for below, walk in [*intervals.items(), (V // 2, closed_walk(sizes, None, floor))]:
            for asked, lengths in ((None, [2, 3, 4]), ([5], [5])):
                certificate = certificate_of(sizes, lengths, floor, [walk])
                row = forged(sizes, upper=floor, certificate=certificate)
                assert confirmed(row, asked) == (exact and below == V // 2)


@pytest.mark.parametrize("sizes", [(2, 4, 1), (3, 3, 1), (4, 4, 1), (2, 3, 1)])
def test_an_interval_serves_only_where_one_block_will_do(sizes):
    walk = {"n": None, "states": [], "below": 1}
    assert not passes(check_walk, Problem(*sizes, BUDGET), walk, 5, ())


def test_an_endless_walk_can_end_on_a_multiple_of_L():
    sizes = (2, 4, 7)
    assert failures(sizes, 2, 11) and not failures(sizes, 3, 11)
    assert not passes(check_walk, Problem(*sizes, BUDGET), closed_walk(sizes, None, 11), 11, ())


def test_a_walk_for_a_length_that_was_not_asked_is_refused():
    walk, problem = closed_walk((2, 4, 6), 3, 5), Problem(2, 4, 6, BUDGET)
    assert passes(check_walk, problem, walk, 5, (3,))
    assert not passes(check_walk, problem, walk, 5, (4,))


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
    certificate = certificate_of(sizes, [4], 2, [closed_walk(sizes, 4, 2)])
    assert not confirmed(forged(sizes, upper=2, certificate=certificate), [4])
    # Here every class has room for m, and only the columns' own capacities are short.
    assert failures((2, 3, 1), 4, 1) and failures((2, 2, 1), 4, 0)
    for sizes, floor in (((2, 3, 1), 1), ((2, 2, 1), 0)):
        certificate = certificate_of(sizes, [4], floor)
        assert not confirmed(forged(sizes, upper=floor, certificate=certificate), [4])


def test_each_open_length_has_its_own_walk():
    sizes = (2, 4, 6)
    assert failures(sizes, 3, 4)
    walk = closed_walk(sizes, 2, 4)
    assert confirmed(forged(sizes, upper=4, certificate=certificate_of(sizes, [2], 4, [walk])), [2])
    certificate = certificate_of(sizes, [2, 3], 4, [walk])
    assert not confirmed(forged(sizes, upper=4, certificate=certificate), [2, 3])


def test_a_walk_of_one_length_can_end():
    sizes = (2, 4, 3)
    assert failures(sizes, 4, 3)
    certificate = certificate_of(sizes, [4], 3, [closed_walk(sizes, 4, 3)])
    assert not confirmed(forged(sizes, upper=3, certificate=certificate), [4])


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
