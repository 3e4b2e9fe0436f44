"""The exact solver: K* with a tiling, or the bounds reached when the budget runs out."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.errors import BudgetExhausted, Contradiction
from explorer.limits import MAX_BUDGET, MAX_COLUMNS, whole_number
from explorer.model.bound import class_needs, optimal_needs
from explorer.model.compiled import ZERO, allocating_kernel, kernel, run_kernel
from explorer.model.dense_dp import dense_dp, steps_a_column
from explorer.model.placement import (
    BLOCKS,
    IMPOSSIBLE,
    PLACED,
    ROWS,
    STARTS,
    UNSETTLED,
    aim_at,
    find_needs,
    place,
    scratch,
)
from explorer.model.profile import Ints, Profile, ProfileLike, as_profile, coverage
from explorer.model.reduction import force_starts, reduce_heights
from explorer.model.sparse_dp import LARGEST_HISTORY, sparse_dp
from explorer.model.totals import try_totals
from explorer.model.triple import Constants, Triple, TripleLike, as_triple

DEFAULT_STEPS = 10**8

# Enough for most short profiles, and few enough to be run uncompiled.
_FIRST_STEPS = 20_000
# Up to this price, `optimum` goes straight to the dense DP, all in one compiled call.
_CHEAP_STEPS_A_COLUMN = 1000
# Where the dense DP is sure to answer, other methods get one part in this many of its steps.
_SIDE_BET = 32
_LEFT_TO_THE_DENSE_DP = -3
# Two of these must add up without overflow, in 16 and in 32 bits.
_NARROW_INFINITY, _WIDE_INFINITY = 2**14 - 1, 2**30 - 1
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

    def __repr__(self) -> str:
        known = (
            f"lower={self.lower}, upper={self.upper}"
            if self.optimum is None
            else f"optimum={self.optimum}"
        )
        return f"Solution(bound={self.bound}, {known}, exact={self.exact})"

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
        if answer >= IMPOSSIBLE:
            return math.inf if answer == IMPOSSIBLE else answer
    solution = _solve(triple, profile, budget, trace=False)
    if solution.optimum is None:
        raise BudgetExhausted(int(solution.lower), solution.upper)
    return solution.optimum


def _try_as_given(triple: Triple, profile: ProfileLike) -> int:
    """Answer in microseconds for plain 64-bit input. `solve` converts or refuses the rest."""
    try:
        if not triple.L <= len(profile) <= MAX_COLUMNS:
            return UNSETTLED
        heights = np.ascontiguousarray(profile)
    except (TypeError, ValueError):
        return UNSETTLED
    if heights.dtype != _INT64 or heights.ndim != 1:
        return UNSETTLED
    steps = _FIRST_STEPS + _CHEAP_STEPS_A_COLUMN * len(heights)
    at_most = steps if len(heights) < 1000 else len(heights) * (10 + triple.period**triple.L)
    return int(run_kernel(min(steps, at_most), _optimum_only, triple._constants, heights, steps))


@allocating_kernel
def _optimum_only(constants: Constants, heights: Ints, steps: int) -> int:
    least = 0
    for column in range(len(heights)):
        least = min(least, heights[column])
    if least < 0:
        return UNSETTLED
    work = np.empty((ROWS, len(heights)), dtype=np.int64)
    trace = bool(ZERO)
    answer = _settle(constants, heights, work, min(steps, DEFAULT_STEPS), trace)
    if answer == _LEFT_TO_THE_DENSE_DP:
        return dense_dp(constants, work, np.full(1, _NARROW_INFINITY, dtype=np.int16), trace)
    return answer


@allocating_kernel
def _settle(constants: Constants, heights: Ints, work: Ints, steps: int, trace: bool) -> int:
    """K*, IMPOSSIBLE, UNSETTLED or _LEFT_TO_THE_DENSE_DP. `trace` leaves K*'s f and t in `work`.

    A heavy profile is placed in one pass. Otherwise the sparse DP runs for as long as it keeps
    ahead of the dense one, which is to take over, on work[HEIGHTS], if `steps` cover it.
    """
    n = len(heights)
    bound, targets = find_needs(constants, heights, work)
    if bound == IMPOSSIBLE or (bound > 0 and not _holds_a_block(constants, heights)):
        return IMPOSSIBLE
    pace, dead = steps_a_column(constants, n), np.zeros(2, dtype=np.int64)
    side_bet = min(steps, min(pace, _CHEAP_STEPS_A_COLUMN) * n) // _SIDE_BET
    turns = side_bet // constants[0] + min(n, 16)
    for target in range(constants[0]):
        # With the fewest states, the dense DP's one pass is quicker than this one.
        if targets >> target & 1 and (trace or pace > 1 or bound == 0):
            aim_at(constants, target, work)
            if place(constants, heights, work, dead, turns)[0] == PLACED:
                return bound
    if not reduce_heights(constants, heights, work):
        return IMPOSSIBLE

    affordable = pace <= steps // n
    # The sparse DP keeps less for tracing where the dense one can stand in.
    most_kept = min(2 + 8 * steps, LARGEST_HISTORY // (4 if affordable else 1))
    history = np.empty(most_kept if trace else 0, dtype=np.int64)
    answer = sparse_dp(constants, work, steps, pace if affordable else steps, history)
    if answer == UNSETTLED and affordable:
        return _LEFT_TO_THE_DENSE_DP
    if answer >= 0 and trace:
        force_starts(constants, heights, work)
    return answer


@kernel
def _holds_a_block(constants: Constants, heights: Ints) -> bool:
    column = 0
    while column < len(heights) and heights[column] < constants[2]:
        column += 1
    return column < len(heights)


def solve(triple: TripleLike, profile: ProfileLike, budget: int = DEFAULT_STEPS) -> Solution:
    """K̂ and K* with an optimal tiling, or the bounds on K* that `budget` steps reach.

    >>> solution = solve((3, 6, 4), [17, 16, 13, 16, 17])
    >>> solution, sum(solution.tiling.f)
    (Solution(bound=1, optimum=4, exact=False), 4)
    """
    return _solve(as_triple(triple), profile, budget, trace=True)


def _solve(triple: Triple, entries: ProfileLike, budget: int, trace: bool) -> Solution:
    """A few straight passes over the columns are free. Without `trace` no tiling is given."""
    budget = whole_number("budget", budget, 1, MAX_BUDGET)
    profile = as_profile(triple, entries)
    needs = class_needs(triple, profile)
    if needs is None:
        return Solution(math.inf, math.inf, math.inf, None)
    bound, n = sum(optimal_needs(triple, needs)[0]), len(profile)
    heights, work = as_heights(triple, profile), scratch(n)

    def settle(steps: int) -> int:
        arguments = triple._constants, heights, work, steps, trace
        answer = int(run_kernel(steps + 5 * n, _settle, *arguments))
        if answer == _LEFT_TO_THE_DENSE_DP:
            return int(run_kernel(steps, _densely, triple._constants, heights, work, trace))
        return answer

    def tiling(cost: float) -> Tiling | None:
        return _tiling(triple, profile, work, cost) if trace and cost < math.inf else None

    answer = settle(min(budget, _FIRST_STEPS))
    if answer == UNSETTLED:
        dense_steps = n * int(run_kernel(1, steps_a_column, triple._constants, n))
        # Past the dense DP's reach, neither method is sure to answer, and each gets half.
        in_reach = dense_steps <= budget
        share = dense_steps // _SIDE_BET if in_reach else budget // 2
        lower, upper = try_totals(triple, heights, needs, work, share)
        so_far = Solution(bound, lower, upper, tiling(upper))
        if lower < upper:
            answer = settle(budget if in_reach else budget // 2)
        if answer == UNSETTLED:
            return so_far
    cost = math.inf if answer == IMPOSSIBLE else answer
    return Solution(bound, cost, cost, tiling(cost))


def _densely(constants: Constants, heights: Ints, work: Ints, trace: bool) -> int:
    """The dense DP, in 16 bits unless its costs spread too far."""
    answer = dense_dp(constants, work, np.full(1, _NARROW_INFINITY, dtype=np.int16), trace)
    if answer == UNSETTLED:
        answer = dense_dp(constants, work, np.full(1, _WIDE_INFINITY, dtype=np.int32), trace)
    if answer >= 0 and trace:
        force_starts(constants, heights, work)
    return answer


def as_heights(triple: Triple, profile: Profile) -> Ints:
    """The profile in 64 bits. Huge entries lose multiples of V that no load could reach."""
    V, ceiling = triple.V, 2**40
    if max(profile) > ceiling:
        profile = tuple(a if a <= ceiling else ceiling + (a - ceiling) % V for a in profile)
    return np.array(profile, dtype=np.int64)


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
