"""Which method answers a profile.

A *step* is the unit of the budget: some ten nanoseconds of compiled work. The budget limits each
method, and not their sum. The dense DP's *price* is the steps of one run over the columns, which is
known beforehand; tracing a tiling takes a second run. It is *in reach* if the price is within the
budget, and then answers whatever the heights. The other methods are often far quicker, but may
learn nothing.
"""

import math
from collections.abc import Iterator

from explorer.solver.dense_dp import dense_dp, dense_price
from explorer.solver.job import Job
from explorer.solver.outcomes import NO_TILING, Knowledge
from explorer.solver.reduced_heights import reduced_heights
from explorer.solver.sparse_dp import shedding_dp, sparse_dp
from explorer.solver.totals import place_dearer_totals, place_the_bound

DEFAULT_STEPS = 10**8

# Work is *cheap* up to this many steps a column.
_CHEAP_STEPS_A_COLUMN = 1000
# A method that may well learn nothing gets one part in this many of what it could save.
_SMALL_PART = 32


def settle(job: Job, budget: int) -> Knowledge:
    """Try the methods in turn, until the bounds on K* meet or no method is left."""
    known = Knowledge(job.bound, math.inf)
    for learned in _attempts(job, budget):
        known = known.joined(learned)
        if known.is_settled:
            break
    return known


def _attempts(job: Job, budget: int) -> Iterator[Knowledge]:
    """Each attempt is made only if those above it have left K* open."""
    if job.bound == math.inf:
        yield NO_TILING
        return
    price = dense_price(job)
    cheap = int(min(_CHEAP_STEPS_A_COLUMN * job.n, price, budget))

    # A heavy profile has K* = K̂, and one pass places that many blocks.
    yield place_the_bound(job, cheap // _SMALL_PART)

    reduced = reduced_heights(job)
    if reduced is None:
        yield NO_TILING
        return

    # A very light profile reaches few states, and often none after its first columns.
    yield sparse_dp(job, reduced, cheap, keeps_pace=True)

    if price <= cheap:
        # The triple is small, and nothing else is worth starting.
        yield dense_dp(job, reduced)
    elif price <= budget:
        # The dense DP is in reach but costly. K* may be near K̂, or the states reached still few.
        yield place_dearer_totals(job, int(price) // _SMALL_PART)
        yield sparse_dp(job, reduced, int(price), keeps_pace=True)
        yield dense_dp(job, reduced)
    else:
        # Nothing is sure to answer. The last resort looks for a good tiling, and not the best.
        yield place_dearer_totals(job, budget // 2)
        yield sparse_dp(job, reduced, budget // 2, keeps_pace=False)
        yield shedding_dp(job, reduced, budget // 2)
