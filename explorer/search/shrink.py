"""Local shrinking. A candidate is accepted only if it is smaller, so the search cannot loop."""

from collections.abc import Callable, Container, Iterator

from explorer.model.profile import Profile, lift, size
from explorer.model.triple import Triple


def shrink(
    triple: Triple,
    profile: Profile,
    floor: int,
    lengths: Container[int] | None,
    fails: Callable[[Profile], bool],
    attempts: int,
) -> tuple[Profile, bool]:
    """Return the smallest failure reached, and whether no change improves it.

    The second is False if we stopped because `attempts` candidates had been looked at.
    """
    rejected: set[Profile] = set()
    improved = True
    while improved:
        improved = False
        for simpler in (_shorter, _lower, _rearranged):
            best = size(profile)
            for candidate in simpler(triple, profile, floor):
                attempts -= 1
                if attempts < 0:
                    return profile, False
                n = len(candidate)
                if n < triple.L or not (lengths is None or n in lengths) or min(candidate) < floor:
                    continue
                if size(candidate) < best and candidate not in rejected:
                    if fails(candidate):
                        profile = candidate
                        improved = True
                        break
                    rejected.add(candidate)
    return profile, True


def halvings(number: int) -> Iterator[int]:
    while number > 0:
        yield number
        number //= 2


def _shorter(triple: Triple, profile: Profile, floor: int) -> Iterator[Profile]:
    L, n = triple.L, len(profile)
    for width in sorted({*halvings(n - L), L}, reverse=True):
        # A short profile is cut at every place, and a long one only at every `width` columns.
        stride = 1 if n < 8 * L else width
        for first in {*range(0, n - width, stride), max(0, n - width)}:
            yield profile[:first] + profile[first + width :]
    # Folding L columns onto the next L keeps every class sum.
    for first in range(n - 2 * L + 1):
        folded = [profile[c] + profile[c + L] for c in range(first, first + L)]
        yield profile[:first] + lift(triple, folded, floor) + profile[first + 2 * L :]


def _lower(triple: Triple, profile: Profile, floor: int) -> Iterator[Profile]:
    L, V, n = triple.L, triple.V, len(profile)
    yield lift(triple, profile, floor)
    for width in dict.fromkeys((n, L, 1)):
        for first in range(n - width + 1):
            run = profile[first : first + width]
            room = min(run) - floor
            drops = {*halvings(room), *(V * times for times in halvings(room // V))}
            drops |= {drop for drop in (2, 3, triple.W) if drop <= room}
            for drop in sorted(drops, reverse=True):
                yield profile[:first] + tuple(a - drop for a in run) + profile[first + width :]


def _rearranged(triple: Triple, profile: Profile, floor: int) -> Iterator[Profile]:
    yield tuple(sorted(profile))
    yield profile[::-1]
    for distance in (1, triple.L):
        for column in range(len(profile) - distance):
            swapped = list(profile)
            swapped[column], swapped[column + distance] = (
                profile[column + distance],
                profile[column],
            )
            yield tuple(swapped)
