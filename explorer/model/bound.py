"""The paper's Algorithm 1, in Python integers."""

import math

from explorer.model.profile import Profile, ProfileLike, as_profile
from explorer.model.triple import Triple, TripleLike, as_triple, constants_of

Needs = tuple[int, ...]


def residue_bound(triple: TripleLike, profile: ProfileLike) -> float:
    """K̂, the lower bound of Algorithm 1: an int, or `math.inf` where there is none.

    >>> residue_bound(Triple(3, 6, 4), [17, 16, 13, 16, 17])
    1
    >>> residue_bound(Triple(3, 6, 4), [17, 16, 14, 16, 17])
    inf
    """
    triple = as_triple(triple)
    return bound_of(triple, as_profile(triple, profile))


def bound_of(triple: Triple, profile: Profile) -> float:
    """K̂ of a profile that has been checked already."""
    needs = class_needs(triple, profile)
    return math.inf if needs is None else sum(optimal_needs(triple, needs)[0])


def class_needs(triple: Triple, profile: Profile) -> Needs | None:
    """Each class's need for the target Σ_0, or None if no target suits every class."""
    constants = constants_of(triple)
    L, V, gcd, period = constants.L, constants.V, constants.gcd, constants.period
    sums = [sum(profile[r::L]) % V for r in range(L)]
    if any((total - sums[0]) % gcd for total in sums):
        return None
    return tuple((total - sums[0]) // gcd * constants.inverse % period for total in sums)


def shifted(triple: Triple, needs: Needs, shift: int) -> Needs:
    """The needs of another target."""
    period = triple.period
    return tuple((need + shift) % period for need in needs)


def optimal_needs(triple: Triple, needs: Needs) -> list[Needs]:
    """The needs of every target that attains K̂."""
    # An optimal target leaves some class without blocks, or the shift by −1 would be cheaper.
    targets = [shifted(triple, needs, -need) for need in set(needs)]
    bound = min(map(sum, targets))
    return sorted(target for target in targets if sum(target) == bound)
