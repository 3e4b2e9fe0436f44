"""A census as the one table that a report needs."""

from collections.abc import Iterator, Sequence

from explorer.output.brief import brief_sheet, size_columns
from explorer.output.columns import Column, Columns
from explorer.output.exports import Cell, Sheet
from explorer.output.prose import wording
from explorer.output.prose.census import FEW, KINDS, share_text, undercounts_may_hide
from explorer.output.views.census import floors_shown, two_floors
from explorer.search.ranges import format_values
from explorer.studies.census import (
    CONFIDENCE,
    Census,
    CensusByKind,
    by_kind,
    failing_at,
    has_infinite,
)

_FAILING = Column("failing", phrase="{} of those counted fail")
_BY_KIND = {
    "no_tiling": Column(KINDS["no_tiling"], phrase="{} have a finite K̂ and no tiling"),
    "undercount": Column("undercounts", phrase="{} of those counted are undercounts"),
    "kind_unsettled": Column("kind not settled", phrase="the kind was not settled for {}"),
}


def census_brief(threshold: str, results: Sequence[Census], details: bool) -> Iterator[Sheet]:
    kinds = list(_BY_KIND) if by_kind(results) else []
    if kinds and not any(any(result.kind_unsettled) for result in by_kind(results)):
        kinds.remove("kind_unsettled")
    is_one = len(results) == 1
    in_full = details or len(results) <= FEW

    def row(r: Census, floor: int) -> list[Cell]:
        which: list[Cell] = [r.L, r.V, r.W, r.n, r.claimed, wording.true_threshold(r)]
        counts = failing_at(r, floor), share_text(r, floor, of_finite=True)
        split = (failing_at(r, floor, kind) for kind in kinds)
        return [*([] if is_one else which), floor, *counts, *split]

    case: Columns = (
        *size_columns(results),
        "n",
        wording.claim_heading(threshold),
        "true threshold",
    )
    columns: Columns = [
        *([] if is_one else case),
        *("heavy base", _FAILING, "share"),
        *(_BY_KIND[kind] for kind in kinds),
    ]
    rows = (
        row(result, floor)
        for result in results
        for floor in (floors_shown(result, details) if in_full else sorted(set(two_floors(result))))
    )
    answer = [_answer(threshold, results, in_full), wording.too_low_elsewhere(threshold, results)]
    yield brief_sheet([answer, _conditions(results)], _key(results), columns, rows)


def _answer(threshold: str, results: Sequence[Census], in_full: bool) -> str:
    if len(results) == 1:
        [r] = results
        true = wording.true_threshold(r) + ("" if r.lower == r.upper else " (the budget ran out)")
        claim = wording.claim_with_value(threshold, r.claimed)
        return f"At {r.triple} and n = {r.n} the true threshold is {true}, against {claim}"
    claim = wording.claim_name(threshold)
    where = f"against {claim}" if in_full else f"one below {claim}, and at half of it"
    lengths = format_values(sorted({result.n for result in results}))
    return f"How often the bound fails {where}, for {wording.grid_of(results)} and n = {lengths}"


def _conditions(results: Sequence[Census]) -> Iterator[str]:
    heights = "with heights from the heavy base b to b + V − 1"
    sampled = [result for result in results if not result.exhaustive]
    if len(results) == 1:
        [r] = results
        how = "a uniform sample of" if sampled else "all"
        yield f"We count {how} {wording.plural(r.counted, 'profile')} {heights}"
        if has_infinite(r):
            yield f"a share is of the {r.finite:,} with a finite K̂"
    else:
        yield f"We count the profiles {heights}, and a share is of those with a finite K̂"
        if sampled:
            yield f"in {len(sampled):,} of the {len(results):,} cases the counts are of a sample"
        if any(result.lower != result.upper for result in results):
            yield "where a true threshold is a range, the budget ran out"
    if sampled:
        yield f"a sample may miss failures, and its share is a {CONFIDENCE:.0%} interval"
    if unsettled := sum(result.unsettled for result in results):
        profiles = wording.plural(unsettled, "profile")
        yield f"{profiles} could not be settled, which each share allows for"


def _key(results: Sequence[Census]) -> Iterator[str]:
    yield wording.true_threshold_means(at="that length")
    if isinstance(results[0], CensusByKind):
        yield "An undercount has a tiling, and K* > K̂"
    if any(map(undercounts_may_hide, results)):
        yield "a taller profile may be an undercount where the one counted has no tiling"
