"""Algorithm 1 with one more pass, which makes it exact from the paper's B on (docs/note.md)."""

import math

from explorer.model.bound import bound_of
from explorer.model.profile import Profile, ProfileLike, as_profile
from explorer.model.triple import Triple, TripleLike, as_triple


def repaired_bound(triple: TripleLike, profile: ProfileLike) -> float:
    """K̂, or `math.inf` where one more pass shows that there is no tiling. It takes linear time.

    It is never above K*, and equals K* whenever no height is below the paper's B.

    >>> repaired_bound(Triple(2, 2, 3), [1, 2])
    inf
    >>> repaired_bound(Triple(2, 2, 3), [3, 2])
    1
    """
    triple = as_triple(triple)
    heights = as_profile(triple, profile)
    return repaired(triple, heights, bound_of(triple, heights))


def repaired(triple: Triple, profile: Profile, bound: float) -> float:
    """The repaired count of a profile whose K̂ is `bound`."""
    L, V, period = triple.L, triple.V, triple.period
    # Only needs that are evenly spaced round the period cost this much.
    is_tied = 2 * bound == (L - 1) * period
    if not (is_tied and (len(profile) == L or period == 2)):
        return bound
    # Any tiling then has a column with this much left for W-blocks.
    needed = (L - 1) * math.lcm(V, triple.W) // L
    from_the_left = 0
    for height in profile:
        if height - from_the_left >= needed:
            return bound
        if period == 2:
            from_the_left = (height - from_the_left) % V
    return math.inf
