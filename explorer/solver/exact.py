"""The exact solver: K* with a tiling, or the bounds reached when the budget runs out."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.errors import BudgetExhausted, Contradiction
from explorer.jit.kernels import run_kernel
from explorer.limits import MAX_BUDGET, MAX_COLUMNS, whole_number
from explorer.model.bound import class_needs, optimal_needs
from explorer.model.profile import Ints, Profile, ProfileLike, as_profile, coverage
from explorer.model.triple import Triple, TripleLike, as_triple
from explorer.solver import choice as methods
from explorer.solver.choice import (
    CHEAP_STEPS_A_COLUMN,
    DEFAULT_STEPS,
    LEFT_TO_THE_DENSE_DP,
    SIDE_BET,
    densely,
    settle,
)
from explorer.solver.dense_dp import steps_a_column
from explorer.solver.placement import (
    BLOCKS,
    IMPOSSIBLE,
    STARTS,
    UNSETTLED,
    scratch,
)
from explorer.solver.totals import try_totals

# Enough for most short profiles, and few enough to be run uncompiled.
_FIRST_STEPS = 20_000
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
        if not triple.L <= (n := len(profile)) <= MAX_COLUMNS:
            return UNSETTLED
        heights = np.ascontiguousarray(profile)
    except (TypeError, ValueError):
        return UNSETTLED
    if heights.dtype != _INT64 or heights.ndim != 1:
        return UNSETTLED
    steps = _FIRST_STEPS + CHEAP_STEPS_A_COLUMN * n
    at_most = steps if n < 1000 else min(steps, n * (10 + triple.period**triple.L))
    # Its own module holds the compiled kernel, where an imported name would keep the stand-in.
    return int(run_kernel(at_most, methods.optimum_only, triple._constants, heights, steps))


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

    def attempt(steps: int) -> int:
        arguments = triple._constants, heights, work, steps, trace
        answer = int(run_kernel(steps + 5 * n, settle, *arguments))
        if answer == LEFT_TO_THE_DENSE_DP:
            return int(run_kernel(steps, densely, triple._constants, heights, work, trace))
        return answer

    def tiling(cost: float) -> Tiling | None:
        return _tiling(triple, profile, work, cost) if trace and cost < math.inf else None

    answer = attempt(min(budget, _FIRST_STEPS))
    if answer == UNSETTLED:
        dense_steps = n * int(run_kernel(1, steps_a_column, triple._constants, n))
        # Past the dense DP's reach, neither method is sure to answer, and each gets half.
        in_reach = dense_steps <= budget
        share = dense_steps // SIDE_BET if in_reach else budget // 2
        lower, upper = try_totals(triple, heights, needs, work, share)
        so_far = Solution(bound, lower, upper, tiling(upper))
        if lower < upper:
            answer = attempt(budget if in_reach else budget // 2)
        if answer == UNSETTLED:
            return so_far
    cost = math.inf if answer == IMPOSSIBLE else answer
    return Solution(bound, cost, cost, tiling(cost))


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
