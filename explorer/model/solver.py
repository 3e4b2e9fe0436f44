"""The exact solver: K* with a tiling, or the bounds reached when the budget runs out."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from explorer.errors import BudgetExhausted, Contradiction
from explorer.limits import MAX_BUDGET, MAX_COLUMNS, whole_number
from explorer.model.bound import Needs, class_needs, optimal_needs, shifted
from explorer.model.compiled import allocating_kernel, interruptibly
from explorer.model.placement import (
    BLOCKS,
    IMPOSSIBLE,
    PLACED,
    ROWS,
    STARTS,
    TOTALS,
    UNSETTLED,
    aim_at,
    dead_ends,
    find_needs,
    place,
    scratch,
)
from explorer.model.profile import Ints, Profile, ProfileLike, as_profile, coverage
from explorer.model.reachable import cheapest_tiling
from explorer.model.triple import Constants, Triple, TripleLike, as_triple

DEFAULT_STEPS = 10**8

_FIRST_TRY_STEPS = 50_000
# What a round trip through Python costs, in steps.
_CALL_STEPS = 2000
_INT64 = np.dtype(np.int64)


@dataclass(frozen=True)
class Tiling:
    """Block counts: t has n − L + 1 entries; s and f have n."""

    t: Profile
    s: Profile
    f: Profile


@dataclass(frozen=True)
class Solution:
    """K̂, and what is known of K*. `tiling` has `upper` W-blocks, and is None if that is ∞."""

    bound: float
    lower: float
    upper: float
    tiling: Tiling | None

    @property
    def optimum(self) -> float | None:
        """K*, or None if it was not settled."""
        return self.upper if self.lower == self.upper else None

    @property
    def exact(self) -> bool | None:
        """Whether K̂ = K*, or None if that was not settled."""
        if self.lower > self.bound:
            return False
        return True if self.upper == self.bound else None


def optimum(triple: TripleLike, profile: ProfileLike, *, budget: int = DEFAULT_STEPS) -> float:
    """K*, the fewest W-blocks in a tiling: an int, or `math.inf` where there is no tiling.

    Raises `BudgetExhausted`, with the bounds reached, if `budget` steps do not settle it.

    >>> optimum(Triple(3, 6, 4), [17, 16, 13, 16, 17])
    4
    >>> optimum(Triple(2, 2, 3), [1, 2])
    inf
    """
    triple = as_triple(triple)
    if budget is DEFAULT_STEPS:
        answer = _try_as_given(triple, profile)
        if answer != UNSETTLED:
            return math.inf if answer == IMPOSSIBLE else answer
    solution = solve(triple, profile, budget)
    if solution.optimum is None:
        raise BudgetExhausted(int(solution.lower), solution.upper)
    return solution.optimum


def _try_as_given(triple: Triple, profile: ProfileLike) -> int:
    """Answer in microseconds for plain 64-bit input. `solve` converts or refuses the rest."""
    try:
        if not triple.L <= len(profile) <= MAX_COLUMNS:
            return UNSETTLED
        heights = np.array(profile)
    except (TypeError, ValueError):
        return UNSETTLED
    if heights.dtype != _INT64 or heights.ndim != 1:
        return UNSETTLED
    return _optimum_only(triple._constants, heights)


@allocating_kernel
def _optimum_only(constants: Constants, heights: Ints) -> int:
    for height in heights:
        if height < 0:
            return UNSETTLED
    work = np.empty((ROWS, len(heights)), dtype=np.int64)
    return _first_try(constants, heights, work, _FIRST_TRY_STEPS + len(heights))


@allocating_kernel
def _first_try(constants: Constants, heights: Ints, work: Ints, steps: int) -> int:
    """Settle the two easy kinds: heavy profiles by direct placement, and light ones by the DP."""
    bound, targets = find_needs(constants, heights, work)
    if bound == IMPOSSIBLE:
        return IMPOSSIBLE
    dead = np.zeros(2, dtype=np.int64)
    for target in range(constants[0]):
        if targets >> target & 1:
            aim_at(constants, target, work)
            if place(constants, heights, work, dead, 2 * len(heights))[0] == PLACED:
                return bound
    return cheapest_tiling(constants, heights, work, steps)


def solve(triple: Triple, entries: ProfileLike, budget: int = DEFAULT_STEPS) -> Solution:
    """Settle K* if `budget` steps allow. A few straight passes over the columns are free."""
    budget = whole_number("budget", budget, 1, MAX_BUDGET)
    profile = as_profile(triple, entries)
    needs = class_needs(triple, profile)
    if needs is None:
        return Solution(math.inf, math.inf, math.inf, None)
    bound = sum(optimal_needs(triple, needs)[0])
    constants, heights, work = triple._constants, as_heights(triple, profile), scratch(len(profile))

    answer = _first_try(constants, heights, work, min(budget, _FIRST_TRY_STEPS))
    if answer == UNSETTLED:
        dp_steps = len(profile) * triple.L * triple.period**triple.L
        lower, upper = _try_totals(triple, heights, needs, work, min(budget // 2, dp_steps))
        tiling = None if upper == math.inf else _tiling(triple, profile, work, upper)
        if lower < upper:
            run_dp = partial(cheapest_tiling, constants, heights, work, budget // 2)
            answer = interruptibly(budget // 2, run_dp)
        if answer == UNSETTLED:
            return Solution(bound, lower, upper, tiling)
    if answer == IMPOSSIBLE:
        return Solution(bound, math.inf, math.inf, None)
    return Solution(bound, answer, answer, _tiling(triple, profile, work, answer))


def as_heights(triple: Triple, profile: Profile) -> Ints:
    """The profile in 64 bits. Huge entries lose multiples of V that no load could reach."""
    V, ceiling = triple.V, 2**40
    if max(profile) > ceiling:
        profile = tuple(a if a <= ceiling else ceiling + (a - ceiling) % V for a in profile)
    return np.array(profile, dtype=np.int64)


def _try_totals(
    triple: Triple, heights: Ints, needs: Needs, work: Ints, steps: int
) -> tuple[float, float]:
    """Place class totals in order of cost, and return the bounds on K* that this gives."""
    dead = dead_ends(16)
    # No one vector may take everything: a dearer one can still give an upper bound.
    share = steps // 4 + len(heights)
    lower = math.inf
    for cost, totals in _totals_by_cost(triple, heights, needs):
        if steps <= 0:
            return min(lower, cost), math.inf
        work[TOTALS, : triple.L] = totals
        allowed = min(share, steps + len(heights))
        attempt = partial(place, triple._constants, heights, work, dead, allowed)
        outcome, left = interruptibly(allowed, attempt)
        steps -= allowed - left + len(heights) + _CALL_STEPS
        if outcome == PLACED:
            return min(lower, cost), cost
        if outcome == UNSETTLED:
            lower = min(lower, cost)
            share = max(share // 2, 2 * len(heights))
    return lower, math.inf


def _totals_by_cost(triple: Triple, heights: Ints, needs: Needs) -> Iterator[tuple[int, Needs]]:
    """Every vector of class totals that an optimal tiling could have, cheapest first."""
    L, period = triple.L, triple.period
    most = np.minimum(heights // triple.W, period - 1)
    room = np.array([most[r::L].sum() for r in range(L)])
    targets = (np.array(needs) + np.arange(period)[:, None]) % period
    costs = targets.sum(axis=1).tolist()
    fitting = np.flatnonzero((targets <= room).all(axis=1)).tolist()
    # Periods go to classes in ascending order, so that no vector comes up twice.
    queue: list[tuple[int, int, tuple[int, ...]]] = [(costs[shift], shift, ()) for shift in fitting]
    heapq.heapify(queue)
    while queue:
        cost, shift, raised = heapq.heappop(queue)
        totals = list(shifted(triple, needs, shift))
        for r in raised:
            totals[r] += period
        yield cost, tuple(totals)
        for r in range(raised[-1] if raised else 0, L):
            if totals[r] + period <= room[r]:
                heapq.heappush(queue, (cost + period, shift, (*raised, r)))


def _tiling(triple: Triple, profile: Profile, work: Ints, cost: float) -> Tiling:
    """Read the tiling out of `work`, and check it against the profile in Python integers."""
    starts = work[STARTS, : len(profile) - triple.L + 1]
    loads = (coverage(triple.L, starts) + triple.W * work[BLOCKS]).tolist()
    V = triple.V
    rests = [height - load for height, load in zip(profile, loads, strict=True)]
    t, f = tuple(starts.tolist()), tuple(work[BLOCKS].tolist())
    if min(min(rests), min(t), min(f)) < 0 or any(rest % V for rest in rests) or sum(f) != cost:
        raise Contradiction(f"the solver's tiling for {triple} does not cover its profile")
    return Tiling(t, tuple(rest // V for rest in rests), f)
