"""Upper bounds: that every profile of the lengths asked is exact at a floor."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement, product
from math import comb

from explorer.checker.problem import (
    Counts,
    NotConfirmed,
    Problem,
    Record,
    integer,
    integers,
    require,
    spelled,
)
from explorer.checker.profiles import fails
from explorer.checker.ties import check_by_search, check_interval


def room(problem: Problem, n: int, floor: int) -> tuple[int, int] | None:
    """The least and most capacity of a class, or None if there is no room for m in each."""
    capacities = problem.capacities(n, floor)
    totals = [sum(capacities[r :: problem.L]) for r in range(problem.L)]
    return (min(totals), max(totals)) if min(capacities) >= 0 and min(totals) >= problem.m else None


def leaves_tie_open(problem: Problem, most: int) -> bool:
    return problem.tied and most <= problem.m


def tied_words(problem: Problem, floor: int) -> Iterator[Counts]:
    """The tied words of length L, least first: heights V/L apart, whose order is immaterial.

    At (3,6,4) and floor 10 they are (10,12,14) and (11,13,15).
    """
    V = problem.V
    gap = problem.V // problem.L
    return (tuple(range(first, first + V, gap)) for first in range(floor, floor + gap))


def check_certificate(
    problem: Problem, certificate: Record, floor: int, lengths: Counts | None
) -> None:
    L = problem.L
    require(integer(certificate["floor"], "floor") == floor, "the certificate is not for upper")
    table = []
    covered = set()
    still_open = []
    # Where every length is asked, L … 3L − 2 must cover the longer ones.
    examined = lengths or range(L, 3 * L - 1)
    for n in examined:
        if n % L in covered:
            continue
        extremes = room(problem, n, floor)
        if extremes is None:
            raise NotConfirmed(f"no room at n = {n}")
        table.append((n, *extremes))
        if not leaves_tie_open(problem, extremes[1]):
            if n >= 2 * L - 1:
                covered.add(n % L)
        elif n == L:
            _check_all_exact(problem, tied_words(problem, floor))
        else:
            still_open.append(n)
    stated = integers(certificate["capacity"], "the capacity table")
    require(stated == tuple(table), "the certificate's capacity table is wrong")
    _check_open_lengths(
        problem, certificate["walks"], floor, still_open, every_length=lengths is None
    )


def _check_open_lengths(
    problem: Problem, walks: list[Record], floor: int, still_open: list[int], every_length: bool
) -> None:
    """The walks say only how these lengths were settled. Any states that they list are not read."""
    require(all(isinstance(walk["states"], list) for walk in walks), "states must be a list")
    if [walk["n"] for walk in walks] == [None]:
        check_interval(problem, integer(walks[0].get("below", problem.V // 2), "below"), floor)
        return
    searched = [integer(walk["n"], "a walk's length") for walk in walks]
    require(searched == still_open, f"the walks must be for the open lengths, {still_open}")
    # A search settles one length n, and says nothing of n + L. So it can't settle every length.
    require(not (every_length and still_open), "longer lengths are left open")
    for n in still_open:
        check_by_search(problem, n, floor)


def check_enumeration(problem: Problem, floor: int, lengths: Counts) -> None:
    heights = range(floor, floor + problem.V)
    for n in lengths:
        # Order is immaterial under one window, and a mirror image fails as its original does.
        if n == problem.L:
            problem.spend(comb(problem.V + n - 1, n))
            _check_all_exact(problem, combinations_with_replacement(heights, n))
        else:
            problem.spend(problem.V**n // 2)
            _check_all_exact(problem, (a for a in product(heights, repeat=n) if a <= a[::-1]))


def _check_all_exact(problem: Problem, profiles: Iterable[Counts]) -> None:
    for a in profiles:
        if fails(problem, a):
            raise NotConfirmed(f"{spelled(a)} fails at the upper bound")
