"""Why a failing profile has no tiling with K̂ blocks, as data that a view can put in words."""

import math
from dataclasses import dataclass

import numpy as np

from explorer.jit.kernels import run_kernel
from explorer.model.bound import Needs, class_needs, optimal_needs
from explorer.model.profile import Ints, Profile, coverage
from explorer.model.triple import Triple, constants_of
from explorer.solver.job import as_heights
from explorer.solver.outcomes import FOUND
from explorer.solver.placement import (
    BLOCKS,
    STARTS,
    TOTALS,
    dead_ends,
    place,
    scratch,
    spread_evenly,
)

_STEPS = 10**6


@dataclass(frozen=True)
class Obstruction:
    """One optimal target, with a placement of its needs that comes close and still overloads."""

    target: int
    needs: Needs
    forced: bool
    starts: Profile
    covered: Profile
    blocks: Profile
    column: int


def obstructions(triple: Triple, profile: Profile) -> list[Obstruction]:
    """One obstruction for each target that attains K̂. The profile must be a failure."""
    needs = class_needs(triple, profile)
    assert needs is not None, "a failure has a finite bound"
    heights = as_heights(triple, profile)
    found = [_obstruction(triple, heights, target) for target in optimal_needs(triple, needs)]
    return sorted(found, key=lambda obstruction: obstruction.target)


def _obstruction(triple: Triple, heights: Ints, needs: Needs) -> Obstruction:
    L, V, W, n = triple.L, triple.V, triple.W, len(heights)
    work, dead = scratch(n), dead_ends(10)
    work[TOTALS, :L] = needs
    run_kernel(n, spread_evenly, constants_of(triple), heights, work)
    steps = _STEPS + 4 * n
    # A column and the blocks left make a state, and each state tries each count once.
    at_most = (
        n * math.prod(need + 1 for r, need in enumerate(needs) if r + L < n) * (max(needs) + 1)
    )
    while True:
        starts, blocks = work[STARTS, : n - L + 1].copy(), work[BLOCKS].copy()
        covered = coverage(L, starts)
        excess = covered + W * blocks - heights
        # An excess is a multiple of V, so a closer placement fits columns that much taller.
        work[TOTALS, :L] = needs
        taller = heights + (excess.max() - V)
        arguments = constants_of(triple), taller, work, dead, steps
        outcome, steps = run_kernel(min(steps, at_most), place, *arguments)
        if outcome != FOUND:
            break
    column = int(np.argmax(excess))
    choices = (math.ceil((n - r) / L) for r, need in enumerate(needs) if need)
    return Obstruction(
        target=(sum(heights[::L].tolist()) - W * needs[0]) % V,
        needs=needs,
        forced=all(columns == 1 for columns in choices),
        starts=tuple(starts.tolist()),
        covered=tuple(covered.tolist()),
        blocks=tuple(blocks.tolist()),
        column=column,
    )
