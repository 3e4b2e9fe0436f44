"""A census as JSON and as tables to export."""

from collections.abc import Iterable, Iterator, Sequence

from explorer.output.documents import document
from explorer.output.exports import TRIPLE, Sheet
from explorer.output.prose import census as prose
from explorer.output.prose import wording
from explorer.output.prose.census import share_text
from explorer.search.records import bounds_record
from explorer.studies.census import Census, failing_at, has_infinite, share_at


def census_json(threshold: str, results: Iterable[Census]) -> Iterator[str]:
    keys = ("n", "exhaustive", "counted", "unsettled", "failing", "finite")
    records = ({**bounds_record(r), **{key: getattr(r, key) for key in keys}} for r in results)
    return document(records, threshold=threshold)


def census_sheet(threshold: str, results: Iterable[Census]) -> Sheet:
    """For CSV and `rows()`, where each row stands alone."""
    columns = (
        *(*TRIPLE, "n", "claimed", "lower", "upper", "floor", "failing", "counted", "share"),
        *("share_at_least", "share_at_most", "exhaustive", "unsettled", "threshold", "finite"),
    )
    rows = (
        [
            *(r.L, r.V, r.W, r.n, r.claimed, r.lower, r.upper),
            *(floor, failing_at(r, floor), r.counted, share_text(r, floor), *share_at(r, floor)),
            *(r.exhaustive, r.unsettled, threshold, r.finite),
        ]
        for r, floor in _every_floor(results)
    )
    return Sheet("", columns, rows)


def census_tables(threshold: str, results: Sequence[Census]) -> Iterator[Sheet]:
    """For Markdown and LaTeX. A page has no room to repeat in each row what holds for all."""
    findings = [wording.claimed(threshold), wording.TRUE_THRESHOLD]
    if len(results) <= prose.FEW:
        for result in results:
            findings += [prose.answer(threshold, result), *prose.unsettled(result)]
    if warning := wording.other_lengths(threshold, results):
        findings.append(warning)
    if len(results) > prose.FEW:
        yield _summary(results, findings)
        findings = []
    yield _failures(results, [*findings, *prose.remarks(results)])


def _every_floor(results: Iterable[Census]) -> Iterator[tuple[Census, int]]:
    return ((result, floor) for result in results for floor in range((result.upper or 0) + 1))


def _caption(sentences: Iterable[str]) -> str:
    # LaTeX can't set a hat that is a character of its own.
    caption = " ".join(sentences).replace("Where K̂ = ∞", "Where the bound is ∞")
    return caption.replace("where K̂ is", "where it is").replace("finite K̂", "finite bound")


def _summary(results: Sequence[Census], findings: Sequence[str]) -> Sheet:
    columns = (*TRIPLE, "n", "claimed", "true threshold", "profiles counted", "sampled")
    rows = (
        [
            *(r.L, r.V, r.W, r.n, r.claimed, wording.true_threshold(r)),
            *(r.counted, not r.exhaustive, r.finite, r.unsettled),
        ]
        for r in results
    )
    unsettled = "A profile that was not settled counts neither as failing nor as exact."
    caption = _caption([*findings, unsettled, "Each share allows for both."])
    return Sheet(caption, (*columns, "with a finite bound", "not settled"), rows)


def _failures(results: Sequence[Census], sentences: Sequence[str]) -> Sheet:
    shares = {"share": False}
    if any(map(has_infinite, results)):
        shares = {"share of all": False, "of those with a finite bound": True}
    rows = (
        [
            *(r.L, r.V, r.W, r.n, floor, failing_at(r, floor)),
            *(share_text(r, floor, of_finite) for of_finite in shares.values()),
        ]
        for r, floor in _every_floor(results)
    )
    return Sheet(_caption(sentences), (*TRIPLE, "n", "heavy base", "failing", *shares), rows)
