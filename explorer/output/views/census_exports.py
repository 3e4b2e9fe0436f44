"""A census as JSON and as tables to export."""

from collections.abc import Iterable, Iterator

from explorer.output.columns import csv_only
from explorer.output.documents import document
from explorer.output.exports import TRIPLE, Sheet
from explorer.output.prose import wording
from explorer.output.prose.census import share_text
from explorer.search.records import bounds_record
from explorer.studies.census import CONFIDENCE, Census, failing_at, share_at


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
