"""What a census says in words, on the screen and under an exported table alike."""

import math
from collections.abc import Callable, Iterator, Sequence

from explorer.output.prose import wording
from explorer.studies.census import CONFIDENCE, Census, failing_at, has_infinite, share_at

# Past this many results, a table sums them up in place of a sentence for each.
FEW = 3

_COUNTED = (
    "For a heavy base b we count the profiles with every height from b to b + V − 1. They stand "
    "for all, since adding V to a height never makes the bound fail."
)


def _percent(share: float, rounding: Callable[[float], int] = round) -> str:
    """To three digits."""
    places = max(0, 2 - math.floor(math.log10(100 * share))) if share else 0
    digits = rounding(100 * share * 10**places)
    return f"{digits / 10**places:.{places}f}%"


def share_text(result: Census, floor: int, of_finite: bool = False) -> str:
    low, high = share_at(result, floor, of_finite)
    if low == high:
        return _percent(low) if low else "none"
    # Rounded outwards, so that a bound stays a bound.
    at_least, at_most = _percent(low, math.floor), _percent(high, math.ceil)
    return f"{at_least}..{at_most}" if low else f"below {at_most}"


def answer(threshold: str | None, result: Census) -> str:
    claim = wording.claim_with_value(threshold, result.claimed)
    opening = (
        f"At {result.triple} and n = {result.n} the true threshold is "
        f"{wording.true_threshold(result)}, against {claim}."
    )
    if not result.lower:
        return opening
    floor = result.lower - 1
    count = failing_at(result, floor)
    total = f"{result.counted:,}"
    fail = f"{count:,} {'fails' if count == 1 else 'fail'}"
    heights = f"with heights from {floor} to {floor + result.V - 1}"
    if has_infinite(result):
        heights += f", {result.finite:,} of them with a finite K̂"
    if result.exhaustive:
        at_least = "at least " if result.unsettled else ""
        return f"{opening} Of all {total} profiles {heights}, {at_least}{fail}."
    seen = fail if count else "none was seen to fail, though some profile does"
    return f"{opening} Of {total} sampled profiles {heights}, {seen}."


def unsettled(result: Census) -> Iterator[str]:
    if result.unsettled:
        yield (
            f"{wording.plural(result.unsettled, 'profile')} could not be settled. They are not "
            "counted as failing or as exact, and each share allows for both."
        )


def remarks(results: Sequence[Census]) -> Iterator[str]:
    """How to read the counts."""
    yield _COUNTED
    if any(map(has_infinite, results)):
        yield "Where K̂ = ∞ there is no tiling, so the bound can fail only where K̂ is finite."
    yield from wording.only_untiled_fail(results)
    if not all(result.exhaustive for result in results):
        yield f"A share from a sample is a {CONFIDENCE:.0%} interval. A larger --budget narrows it."
