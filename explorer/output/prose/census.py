"""What a census says in words, on the screen and under an exported table alike."""

import math
from collections.abc import Callable, Iterator, Sequence

from explorer.output.prose import wording
from explorer.studies.census import (
    CONFIDENCE,
    Census,
    CensusByKind,
    failing_at,
    has_infinite,
    share_at,
)

# Past this many results, a table sums them up in place of a sentence for each.
FEW = 3

# The fields that count each kind of failure, and their headings.
KINDS = {"no_tiling": "finite K̂, no tiling", "undercount": "undercount"}
TILED_FROM = (
    "Tiled from: the least heavy base at which a finite K̂ guarantees a tiling at that n. Only a "
    "full count with nothing unsettled shows it."
)

_COUNTED = "For a heavy base b we count the profiles with every height from b to b + V − 1."
_STAND_FOR_ALL = "They stand for all, since adding V to a height never makes the bound fail."
_NOT_FOR_UNDERCOUNTS = (
    "Adding V to a height never makes the bound fail, but it can turn a profile with no tiling "
    "into an undercount. So counting no undercount does not show that there is none. Unless V "
    "divides W, there is one of some length at every heavy base below the paper's B, by Theorem "
    f"4.4 of {wording.NOTE}."
)


def _percent(share: float, rounding: Callable[[float], int] = round) -> str:
    """To three digits, or as many more as keep a share that is short of all below 100%.

    >>> _percent(0.86471), _percent(823_459 / 823_543), _percent(1)
    ('86.5%', '99.99%', '100%')
    """
    places = max(0, 2 - math.floor(math.log10(100 * share))) if share else 0
    while share < 1 and rounding(100 * share * 10**places) >= 100 * 10**places:
        places += 1
    digits = rounding(100 * share * 10**places)
    return f"{digits / 10**places:.{places}f}%"


def share_text(result: Census, floor: int, of_finite: bool = False, kind: str = "failing") -> str:
    low, high = share_at(result, floor, of_finite, kind)
    if (
        kind == "undercount"
        and not high
        and failing_at(result, floor)
        and undercounts_may_hide(result)
    ):
        return "none counted"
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


def what_was_counted(result: Census) -> str:
    """`answer` says it only where something fails."""
    how = "counted all" if result.exhaustive else "sampled"
    finite = f", {result.finite:,} of them with a finite K̂" if has_infinite(result) else ""
    return f"We {how} {wording.plural(result.counted, 'profile')}{finite}."


def undercounts_may_hide(result: Census) -> bool:
    """Whether a failure may be an undercount once it is raised. Where V divides W, none is."""
    return isinstance(result, CensusByKind) and result.W % result.V != 0


def no_undercount_counted(result: CensusByKind) -> bool:
    """Whether the counts might pass for a proof that there is none."""
    return undercounts_may_hide(result) and bool(result.failing) and not any(result.undercount)


def kinds_answer(result: CensusByKind) -> str:
    """How the failures at floor 0 split, and from where a finite K̂ guarantees a tiling."""
    sentences = []
    if result.failing:
        parts = [
            f"{result.no_tiling[0]:,} with no tiling",
            wording.plural(result.undercount[0], "undercount"),
        ]
        if result.kind_unsettled[0]:
            parts.append(f"{result.kind_unsettled[0]:,} whose kind was not settled")
        failures = wording.plural(result.failing[0], "failure")
        found = "we counted" if result.exhaustive else "the sample has"
        sentences.append(f"At heavy base 0 {found} {failures}: {wording.listed(parts)}.")
    guarantee = "a finite K̂ guarantees a tiling"
    if result.tiled_from is None:
        count = "A count that leaves profiles unsettled" if result.exhaustive else "A sample"
        sentences.append(f"{count} does not show the least heavy base at which {guarantee}.")
    elif result.tiled_from:
        where = f"from heavy base {result.tiled_from} on, and not below"
        sentences.append(f"At n = {result.n}, {guarantee} {where}.")
    else:
        sentences.append(f"At n = {result.n}, {guarantee} at every heavy base.")
    if no_undercount_counted(result):
        missed = "a taller profile" if result.exhaustive else "a profile outside the sample"
        sentences.append(f"No undercount was counted, but {missed} may be one.")
    return " ".join(sentences)


def kind_cells(result: CensusByKind, floor: int) -> tuple[int, str, int, str]:
    """Each kind's count, and its share of the profiles with a finite K̂."""
    return (
        *(failing_at(result, floor, "no_tiling"), share_text(result, floor, True, "no_tiling")),
        *(failing_at(result, floor, "undercount"), share_text(result, floor, True, "undercount")),
    )


def kinds_key(results: Sequence[CensusByKind]) -> Iterator[str]:
    """How to read a table of kinds."""
    yield "An undercount has a tiling, but every tiling takes more W-blocks than the bound."
    if any(map(has_infinite, results)):
        yield "The share of each kind is of the profiles with a finite K̂."
    if any(result.unsettled or any(result.kind_unsettled) for result in results):
        yield "Where a profile or its kind was not settled, each share allows for either kind."


def unsettled(result: Census) -> Iterator[str]:
    if result.unsettled:
        yield (
            f"{wording.plural(result.unsettled, 'profile')} could not be settled. They are not "
            "counted as failing or as exact, and each share allows for both."
        )


def remarks(results: Sequence[Census]) -> Iterator[str]:
    """How to read the counts."""
    may_change_kind = any(map(undercounts_may_hide, results))
    yield f"{_COUNTED} {_NOT_FOR_UNDERCOUNTS if may_change_kind else _STAND_FOR_ALL}"
    if any(map(has_infinite, results)):
        yield "Where K̂ = ∞ there is no tiling, so the bound can fail only where K̂ is finite."
    yield from wording.only_untiled_fail(results)
    if sampled := next((result for result in results if not result.exhaustive), None):
        yield f"A share from a sample is a {CONFIDENCE:.0%} interval. A larger --budget narrows it."
        sizes = f"--L {sampled.L} --V {sampled.V} --W {sampled.W} --n {sampled.n}"
        yield (
            "A sample can miss the failures just below a threshold. Where they are few, "
            f'"explorer failures {sizes}" lists them.'
        )
