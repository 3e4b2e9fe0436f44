"""Placing class totals in order of cost. It suits profiles whose optimum is near the bound."""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from explorer.jit.kernels import run_kernel
from explorer.model.bound import Needs, shifted
from explorer.model.profile import Ints
from explorer.model.triple import Triple
from explorer.solver.placement import PLACED, TOTALS, UNSETTLED, dead_ends, place

# What a round trip through Python costs, in steps.
_CALL_STEPS = 2000


def try_totals(
    triple: Triple, heights: Ints, needs: Needs, work: Ints, steps: int
) -> tuple[float, float]:
    """Place class totals in order of cost, and return the bounds on K* that this gives.

    If the upper bound is finite, its f and t are left in `work`.
    """
    dead = dead_ends(16)
    # No one vector may take everything: a dearer one can still give an upper bound.
    share = steps // 4 + len(heights)
    lower = math.inf
    for cost, totals in _totals_by_cost(triple, heights, needs):
        if steps <= 0:
            return min(lower, cost), math.inf
        work[TOTALS, : triple.L] = totals
        allowed = min(share, steps + len(heights))
        outcome, left = run_kernel(allowed, place, triple._constants, heights, work, dead, allowed)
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
