"""Why a failing profile has no tiling with K̂ blocks, as data that a view can put in words."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.jit.kernels import run_kernel
from explorer.model.bound import Needs, class_needs, optimal_needs
from explorer.model.profile import Ints, Profile, coverage
from explorer.model.triple import Triple, constants_of
from explorer.solver.job import as_heights
from explorer.solver.outcomes import FOUND, IMPOSSIBLE
from explorer.solver.placement import (
    BLOCKS,
    STARTS,
    TOTALS,
    dead_ends,
    place,
    scratch,
    spread_evenly,
)

# The most steps that an explanation takes, beyond a few passes. So few can run as plain Python,
# and a short profile does not have to wait for the compiler.
MOST_STEPS = 10_000
_PASSES = 4
_STEPS_A_CALL = 200


@dataclass(frozen=True)
class Obstruction:
    """One optimal target, with a placement of its needs that comes close and still overloads.

    `is_closest` is false if the steps ran out before a closer placement was ruled out.
    """

    target: int
    needs: Needs
    forced: bool
    starts: Profile
    covered: Profile
    blocks: Profile
    column: int
    is_closest: bool


def obstructions(triple: Triple, profile: Profile, budget: int = MOST_STEPS) -> list[Obstruction]:
    """One for each target that attains K̂, as far as the budget goes, and always for the first.

    The profile must be a failure.
    """
    needs = class_needs(triple, profile)
    assert needs is not None, "a failure has a finite bound"
    heights = as_heights(triple, profile)
    first_class = sum(profile[:: triple.L])
    targets = {(first_class - triple.W * F[0]) % triple.V: F for F in optimal_needs(triple, needs)}
    found: list[Obstruction] = []
    steps = min(budget, MOST_STEPS) + _PASSES * len(profile)
    for target, target_needs in sorted(targets.items()):
        if found and steps < len(profile):
            break
        obstruction, steps = _obstruction(triple, heights, target, target_needs, steps)
        found.append(obstruction)
    return found


def _obstruction(
    triple: Triple, heights: Ints, target: int, needs: Needs, steps: int
) -> tuple[Obstruction, int]:
    """Also returns the steps that are left. Each placement that is tried costs a step a column."""
    L, V, W, n = triple.L, triple.V, triple.W, len(heights)
    work, dead = scratch(n), dead_ends(10)
    work[TOTALS, :L] = needs
    run_kernel(n, spread_evenly, constants_of(triple), heights, work)
    forced = all(r + L >= n for r, need in enumerate(needs) if need)
    # A column and the blocks left make a state, and each state tries each count once.
    at_most = (
        n * math.prod(need + 1 for r, need in enumerate(needs) if r + L < n) * (max(needs) + 1)
    )
    outcome = FOUND
    while outcome == FOUND:
        starts = work[STARTS, : n - L + 1].copy()
        blocks = work[BLOCKS].copy()
        covered = coverage(L, starts)
        excess = covered + W * blocks - heights
        steps -= n
        if forced or steps < _STEPS_A_CALL:
            break
        # An excess is a multiple of V, so a closer placement overloads by at least V less. That is
        # a tiling of columns made taller by the largest excess less V, and `place` can seek it.
        work[TOTALS, :L] = needs
        taller = heights + (excess.max() - V)
        arguments = constants_of(triple), taller, work, dead, steps - _STEPS_A_CALL
        outcome, steps = run_kernel(min(steps, at_most), place, *arguments)
    return Obstruction(
        target=target,
        needs=needs,
        forced=forced,
        starts=tuple(starts.tolist()),
        covered=tuple(covered.tolist()),
        blocks=tuple(blocks.tolist()),
        column=int(np.argmax(excess)),
        is_closest=forced or outcome == IMPOSSIBLE,
    ), steps
