"""The share of profiles that fail at each floor, as bars on a log scale."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

from rich.console import RenderableType

from explorer.output.columns import csv_only, left
from explorer.output.console import text
from explorer.output.documents import document
from explorer.output.exports import TRIPLE, Sheet
from explorer.output.prose import wording
from explorer.output.tables import MOST_ROWS, left_out, table
from explorer.search.records import bounds_record
from explorer.studies.census import CONFIDENCE, Census, failing_at, has_infinite, share_at

_FEW = 3
_FLOORS = 16
_BAR = 20
_COUNTED = (
    "For a heavy base b we count the profiles with every height in b … b + V − 1. They stand for "
    "all, since adding V to a height never makes the bound fail."
)


def census_view(
    threshold: str | None, results: Sequence[Census], details: bool
) -> Iterator[RenderableType]:
    if details or threshold is None or len(results) <= _FEW:
        for result in results:
            yield text(_answer(threshold, result), "bold")
            if warning := wording.other_lengths(threshold, [result]):
                yield text(warning, "yellow")
            yield from _in_full(threshold, result, details)
            yield ""
    else:
        yield from _in_brief(threshold, results)
        yield ""
    yield _COUNTED
    if any(map(has_infinite, results)):
        yield "Where K̂ = ∞ there is no tiling, so the bound can fail only where K̂ is finite."
    yield from wording.only_untiled_fail(results)
    if not all(result.exhaustive for result in results):
        yield f"A share from a sample is a {CONFIDENCE:.0%} interval. A larger --budget narrows it."
    if threshold == "corrected":
        yield wording.CORRECTION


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


def _answer(threshold: str | None, result: Census) -> str:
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


def _in_full(threshold: str | None, result: Census, details: bool) -> Iterator[RenderableType]:
    top = result.upper or 0
    floors = set(range(0, top, 1 if details else max(1, math.ceil(top / _FLOORS))))
    floors |= {len(result.failing) - 1, result.lower - 1, result.lower, top, result.claimed}
    yield ""
    rows = (_row(threshold, result, floor) for floor in sorted(floors - {-1}))
    shares = ("share\nof all", "of those with\na finite K̂") if has_infinite(result) else ("share",)
    yield table(("heavy base", "failing", *shares, left("log scale")), rows)
    if result.unsettled:
        yield (
            f"{wording.plural(result.unsettled, 'profile')} could not be settled. They are not "
            "counted as failing or as exact, and each share allows for both."
        )


def _row(threshold: str | None, result: Census, floor: int) -> list[object]:
    count = failing_at(result, floor)
    # On this log scale a count of 1 gets one cell, and a count of `can_fail` the whole bar.
    can_fail = result.finite if has_infinite(result) else result.counted
    cells = 1 + round((_BAR - 1) * math.log(count, max(2, can_fail))) if count else 0
    marks = []
    if floor == result.claimed:
        marks.append("B" if threshold == "paper" else "claim")
    if floor == result.lower == result.upper:
        marks.append(f"true threshold at n = {result.n}")
    bar = text("█" * cells, "cyan")
    if marks:
        bar += text(f"{' ' if cells else ''}◀ {', '.join(marks)}", "bold")
    of_finite = [share_text(result, floor, of_finite=True)] if has_infinite(result) else []
    return [floor, f"{count:,}", share_text(result, floor), *of_finite, bar]


def _in_brief(threshold: str, results: Sequence[Census]) -> Iterator[RenderableType]:
    claim = wording.claim_name(threshold)
    bound = "a finite K̂" if any(map(has_infinite, results)) else "the bound"
    yield text(f"How often {bound} fails, at half of {claim} and just below it", "bold")
    if warning := wording.other_lengths(threshold, results):
        yield text(warning, "yellow")
    yield ""
    rows = (
        [
            *(r.triple, r.n, r.claimed, wording.true_threshold(r)),
            *(
                share_text(r, floor, of_finite=True)
                for floor in (r.claimed // 2, max(0, r.claimed - 1))
            ),
        ]
        for r in results[:MOST_ROWS]
    )
    yield table((left("triple"), "n", "claim", "true", "at half", "one below"), rows)
    yield f"{left_out(len(results))}--details draws each in full."


def census_json(threshold: str, results: Iterable[Census]) -> Iterator[str]:
    keys = ("n", "exhaustive", "counted", "unsettled", "failing", "finite")
    records = ({**bounds_record(r), **{key: getattr(r, key) for key in keys}} for r in results)
    return document(records, threshold=threshold)


def census_sheet(threshold: str, results: Iterable[Census]) -> Sheet:
    caption = (
        f"{wording.claimed(threshold)} The true threshold at n lies from lower to upper. Of the "
        f"profiles counted, one for each pattern of residues mod V, so many fail with no "
        "height below the floor. The share is of all counted; only the finite ones, whose bound is "
        "finite, can fail. "
        f"A share from a sample is a {CONFIDENCE:.0%} interval."
    )
    columns = (*TRIPLE, "n", "claimed", "lower", "upper", "floor", "failing", "counted", "share")
    more = csv_only("share_at_least", "share_at_most", "exhaustive", "unsettled", "threshold")
    rows = (
        [
            *(r.L, r.V, r.W, r.n, r.claimed, r.lower, r.upper),
            *(floor, failing_at(r, floor), r.counted, share_text(r, floor), *share_at(r, floor)),
            *(r.exhaustive, r.unsettled, threshold, r.finite),
        ]
        for r in results
        for floor in range((r.upper or 0) + 1)
    )
    return Sheet(caption, (*columns, *more, "finite"), rows)
