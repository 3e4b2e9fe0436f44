"""Two methods that fix how many W-blocks each class gets, its *total*, and try to place them."""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from explorer.jit.kernels import run_kernel
from explorer.model.bound import Needs, shifted
from explorer.model.profile import Ints
from explorer.solver.job import Job
from explorer.solver.outcomes import (
    FOUND,
    NO_TILING,
    NOTHING_LEARNED,
    UNSETTLED,
    Knowledge,
    optimal_tiling,
)
from explorer.solver.placement import BLOCKS, NEEDS, TOTALS, aim_at, dead_ends, place

# However small the budget, `place` may turn back this often.
_FREE_TURNS = 16
# What a round trip through Python costs, in steps.
_CALL_STEPS = 2000


def place_the_bound(job: Job, steps: int) -> Knowledge:
    """Look for a tiling with K̂ blocks: the totals are the needs of an optimal target.

    Failing that, it reports no tiling if blocks are needed and no column holds one.
    """
    turns = steps // job.triple.L + min(job.n, _FREE_TURNS)
    dead = dead_ends(0)
    for free_class in job.free_classes:
        run_kernel(job.triple.L, aim_at, job.constants, free_class, job.work)
        arguments = job.constants, job.heights, job.work, dead, turns
        outcome, _ = run_kernel(job.pass_steps + turns, place, *arguments)
        if outcome == FOUND:
            return optimal_tiling(int(job.bound), _blocks_placed(job))
    if job.bound > 0 and job.heights.max() < job.triple.W:
        return NO_TILING
    return NOTHING_LEARNED


def place_dearer_totals(job: Job, steps: int) -> Knowledge:
    """Try all totals in order of cost. The first that is not ruled out bounds K* from below."""
    dead = dead_ends(16)
    # One try gets only a share of the steps. If it stays open, costlier totals may still be placed,
    # which gives an upper bound.
    share = steps // 4 + job.n
    lower = math.inf
    for cost, totals in _totals_by_cost(job):
        if steps <= 0:
            return Knowledge(min(lower, cost), math.inf)
        job.work[TOTALS, : job.triple.L] = totals
        allowed = min(share, steps + job.n)
        arguments = job.constants, job.heights, job.work, dead, allowed
        outcome, left = run_kernel(allowed, place, *arguments)
        steps -= allowed - left + job.n + _CALL_STEPS
        if outcome == FOUND:
            return Knowledge(min(lower, cost), cost, _blocks_placed(job))
        if outcome == UNSETTLED:
            lower = min(lower, cost)
            share = max(share // 2, 2 * job.n)
    # If all totals were ruled out, `lower` is still ∞: there is no tiling.
    return Knowledge(lower, math.inf)


def _blocks_placed(job: Job) -> Ints | None:
    return job.work[BLOCKS].copy() if job.wants_tiling else None


def _totals_by_cost(job: Job) -> Iterator[tuple[int, Needs]]:
    """The needs of each target, with any multiples of p added, as far as the classes hold them."""
    triple, L, period = job.triple, job.triple.L, job.triple.period
    needs = tuple(job.work[NEEDS, :L].tolist())
    most = np.minimum(job.heights // triple.W, period - 1)
    room = np.array([most[r::L].sum() for r in range(L)])
    targets = (np.array(needs) + np.arange(period)[:, None]) % period
    costs = targets.sum(axis=1).tolist()
    fitting = np.flatnonzero((targets <= room).all(axis=1)).tolist()
    # An entry is (cost, target, the classes given p more). Those are listed in ascending order,
    # as (0, 2) and never (2, 0), so that no totals come up twice.
    queue: list[tuple[int, int, tuple[int, ...]]] = [(costs[shift], shift, ()) for shift in fitting]
    heapq.heapify(queue)
    while queue:
        cost, shift, raised = heapq.heappop(queue)
        totals = list(shifted(triple, needs, shift))
        for r in raised:
            totals[r] += period
        yield cost, tuple(totals)
        last_raised = raised[-1] if raised else 0
        for r in range(last_raised, L):
            if totals[r] + period <= room[r]:
                heapq.heappush(queue, (cost + period, shift, (*raised, r)))
