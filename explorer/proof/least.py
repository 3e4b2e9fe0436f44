"""The least failure of one length.

Where capacity is enough or nearly so, at n = L or 2L − 1, a few known words are tried in order (see
"Minimal failures" in docs/mathematics.md). Otherwise listing.py goes through the words.
"""

from collections.abc import Iterator
from functools import partial

from explorer.model.profile import Profile, with_excess
from explorer.model.triple import Triple
from explorer.proof.capacity import column_capacity, reserve, stretched_bottleneck
from explorer.proof.certificate import Steps
from explorer.proof.listing import least_by_listing
from explorer.proof.tied import settled_score, tied_words


def least_failure(triple: Triple, n: int, floor: int, budget: int) -> Profile:
    """The failure of least sum, then the first, at a length that is known to have one.

    Raises OutOfSteps if the budget does not settle it.
    """
    L = triple.L
    m = reserve(triple)
    steps = Steps(budget)
    middle = partial(column_capacity, triple, n, column=n // 2)
    candidates: Iterator[Profile] = iter(())
    if n == L and middle(floor) >= m:
        candidates = tied_words(triple, floor)
    elif n == 2 * L - 1 and L == triple.period == 2:
        # Those whose sum is at most 2 above the least possible.
        candidates = (a for excess in range(3) for a in with_excess(n, floor, excess, excess))
    elif n == 2 * L - 1 and middle(floor) < m <= middle(floor + 1):
        # The middle column is one unit of height short of m blocks, so only one word fails.
        return stretched_bottleneck(triple, n, floor)
    for profile in candidates:
        steps.spend(n * L)
        if settled_score(triple, profile, floor + 1) > floor:
            return profile
    return least_by_listing(triple, n, floor, steps.left)
