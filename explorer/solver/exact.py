"""The exact solver: K* with a tiling, or the bounds reached when the budget runs out."""

from dataclasses import dataclass

import numpy as np

from explorer.errors import BudgetExhausted, Contradiction
from explorer.jit.kernels import run_kernel
from explorer.limits import MAX_BUDGET, whole_number
from explorer.model.profile import Ints, Profile, ProfileLike, as_profile, coverage
from explorer.model.triple import TripleLike, as_triple
from explorer.shown import Shown
from explorer.solver.choice import DEFAULT_STEPS, settle
from explorer.solver.job import Job, as_heights
from explorer.solver.placement import force_starts


@dataclass(frozen=True)
class Tiling:
    """Block counts: t has n − L + 1 entries; s and f have n."""

    t: Profile
    s: Profile
    f: Profile


@dataclass(frozen=True)
class Solution(Shown):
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

    >>> optimum((3, 6, 4), [17, 16, 13, 16, 17])
    4
    >>> optimum((2, 2, 3), [1, 2])
    inf
    """
    triple = as_triple(triple)
    budget = whole_number("budget", budget, 1, MAX_BUDGET)
    known = settle(Job(triple, as_heights(triple, profile), wants_tiling=False), budget)
    if not known.is_settled:
        raise BudgetExhausted(int(known.lower), known.upper)
    return known.upper


def solve(triple: TripleLike, profile: ProfileLike, budget: int = DEFAULT_STEPS) -> Solution:
    """K̂ and K* with an optimal tiling, or the bounds and best tiling that `budget` steps reach.

    >>> solution = solve((3, 6, 4), [17, 16, 13, 16, 17])
    >>> solution, sum(solution.tiling.f)
    (Solution(bound=1, optimum=4, exact=False), 4)
    """
    triple = as_triple(triple)
    budget = whole_number("budget", budget, 1, MAX_BUDGET)
    entries = as_profile(triple, profile)
    job = Job(triple, as_heights(triple, entries), wants_tiling=True)
    known = settle(job, budget)
    tiling = (
        None if known.blocks is None else checked_tiling(job, entries, known.blocks, known.upper)
    )
    return Solution(job.bound, known.lower, known.upper, tiling)


def checked_tiling(job: Job, profile: Profile, blocks: Ints, cost: float) -> Tiling:
    """The tiling with these W-blocks, checked against the profile in Python integers."""
    L, V, W = job.triple.L, job.triple.V, job.triple.W
    starts = np.empty(job.n, dtype=np.int64)
    run_kernel(job.pass_steps, force_starts, job.constants, job.heights, blocks, starts)
    starts = starts[: job.n - L + 1]
    loads = (coverage(L, starts) + W * blocks).tolist()
    rests = [height - load for height, load in zip(profile, loads, strict=True)]
    t, f = tuple(starts.tolist()), tuple(blocks.tolist())
    if min(min(rests), min(t), min(f)) < 0 or any(rest % V for rest in rests) or sum(f) != cost:
        raise Contradiction(f"the solver's tiling for {job.triple} does not cover its profile")
    return Tiling(t, tuple(rest // V for rest in rests), f)
