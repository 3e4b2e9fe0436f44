"""That no smaller profile fails at a floor: none shorter, of less sum, or earlier in order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import takewhile
from math import comb

from explorer.checker.floors import leaves_tie_open, room, tied_words
from explorer.checker.problem import Counts, NotConfirmed, OutOfSteps, Problem, spelled
from explorer.checker.profiles import fails

# A listing is begun only if this many steps are left for each column of each of its profiles.
_STEPS_A_LISTED_COLUMN = 100


def size(a: Counts) -> tuple[int, int, Counts]:
    return len(a), sum(a), a


def is_shown_minimal(problem: Problem, a: Counts, floor: int, lengths: Counts | None) -> bool:
    """True if this failure is minimal, and False if that is too costly to tell.

    Raises NotConfirmed if it is not minimal.
    """
    lowered = tuple(floor + (height - floor) % problem.V for height in a)
    asked = lengths or range(problem.L, len(a) + 1)
    settled = True
    try:
        _refuse_a_smaller(problem, a, sorted([lowered, lowered[::-1]]))
        for n in asked:
            if n <= len(a):
                rivals = _rivals(problem, a, n, floor)
                settled &= rivals is not None
                _refuse_a_smaller(problem, a, rivals or ())
    except OutOfSteps:
        return False
    return settled


def _refuse_a_smaller(problem: Problem, a: Counts, rivals: Iterable[Counts]) -> None:
    """The rivals come least first."""
    for rival in takewhile(lambda rival: size(rival) < size(a), rivals):
        if fails(problem, rival):
            raise NotConfirmed(f"{spelled(rival)} fails too")


def _rivals(problem: Problem, a: Counts, n: int, floor: int) -> Iterable[Counts] | None:
    """The profiles of length n to try, least first, or None if they are too many.

    If any failure of this length is smaller than `a`, then one of these is.
    """
    L, V = problem.L, problem.V
    extremes = room(problem, n, floor)
    if extremes is None:
        if n < len(a):
            raise NotConfirmed(f"a profile of length {n} fails too, for want of room")
        if n == 2 * L - 1 and floor == problem.B - 1 and not L == problem.p == 2:
            return ()  # Only one word fails, and `a` is its lowest profile.
    elif not leaves_tie_open(problem, extremes[1]):
        return ()
    elif n == L:
        return tied_words(problem, floor)
    excess = sum(a) - n * floor if n == len(a) else n * (V - 1)
    if min(V**n, comb(excess + n, n)) * n * _STEPS_A_LISTED_COLUMN > problem.budget:
        return None
    return (rival for total in range(excess + 1) for rival in _with_excess(total, n, floor, V))


def _with_excess(excess: int, n: int, floor: int, V: int) -> Iterator[Counts]:
    """In order, the profiles of n heights in floor … floor + V − 1 with the sum n·floor + excess.

    For n = 2, floor 5 and an excess of 1, they are (5,6) and (6,5).
    """
    stack: list[tuple[Counts, int]] = [((), excess)]
    while stack:
        start, left = stack.pop()
        if len(start) == n:
            yield start
            continue
        least = max(0, left - (n - len(start) - 1) * (V - 1))
        for extra in reversed(range(least, min(left, V - 1) + 1)):
            stack.append(((*start, floor + extra), left - extra))
