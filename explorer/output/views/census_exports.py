"""A census as JSON and as tables to export."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from explorer.output.documents import document
from explorer.output.exports import TRIPLE, Cell, Sheet
from explorer.output.prose import census as prose
from explorer.output.prose import wording
from explorer.output.prose.census import share_text
from explorer.search.records import bounds_record
from explorer.studies.census import (
    Census,
    CensusByKind,
    by_kind,
    failing_at,
    has_infinite,
    share_at,
)

Counted = TypeVar("Counted", bound=Census)

_KIND_COUNTS = ("no_tiling", "undercount", "kind_unsettled")


def census_json(threshold: str, results: Sequence[Census]) -> Iterator[str]:
    keys = ["n", "exhaustive", "counted", "unsettled", "failing", "finite"]
    if by_kind(results):
        keys += [*_KIND_COUNTS, "tiled_from"]
    records = ({**bounds_record(r), **{key: getattr(r, key) for key in keys}} for r in results)
    return document(records, threshold=threshold)


def census_sheet(threshold: str, results: Sequence[Census]) -> Sheet:
    """For CSV and `rows()`, where each row stands alone."""
    columns = [
        *(*TRIPLE, "n", "claimed", "lower", "upper", "floor", "failing", "counted", "share"),
        *("share_at_least", "share_at_most", "exhaustive", "unsettled", "threshold", "finite"),
    ]
    if by_kind(results):
        ends = ("at_least", "at_most")
        shares = [f"{kind}_share_of_finite_{end}" for kind in prose.KINDS for end in ends]
        columns += [*_KIND_COUNTS, *shares, "tiled_from", "tallest_counted"]
    rows = (
        [
            *(r.L, r.V, r.W, r.n, r.claimed, r.lower, r.upper),
            *(floor, failing_at(r, floor), r.counted, share_text(r, floor), *share_at(r, floor)),
            *(r.exhaustive, r.unsettled, threshold, r.finite),
            *(_kind_fields(r, floor) if isinstance(r, CensusByKind) else ()),
        ]
        for r, floor in _every_floor(results)
    )
    return Sheet("", columns, rows)


def _kind_fields(result: CensusByKind, floor: int) -> Iterator[Cell]:
    yield from (failing_at(result, floor, kind) for kind in _KIND_COUNTS)
    for kind in prose.KINDS:
        yield from share_at(result, floor, of_finite=True, kind=kind)
    yield result.tiled_from
    # The kinds hold for no taller profile, and a CSV has no caption to say so.
    yield floor + result.V - 1


def census_tables(threshold: str, results: Sequence[Census]) -> Iterator[Sheet]:
    """For Markdown and LaTeX. A page has no room to repeat in each row what holds for all."""
    findings = [wording.claimed(threshold), wording.TRUE_THRESHOLD]
    if len(results) <= prose.FEW:
        for result in results:
            findings += [prose.answer(threshold, result), *prose.unsettled(result)]
            if not result.lower:
                findings.append(prose.what_was_counted(result))
    if warning := wording.other_lengths(threshold, results):
        findings.append(warning)
    if len(results) > prose.FEW:
        yield _summary(results, findings)
        findings = []
    if split := by_kind(results):
        yield _failures(results, findings or ["The failures of both kinds together."])
        yield _kinds(split)
    else:
        yield _failures(results, [*findings, *prose.remarks(results)])


def _every_floor(results: Iterable[Counted]) -> Iterator[tuple[Counted, int]]:
    return ((result, floor) for result in results for floor in range((result.upper or 0) + 1))


def _summary(results: Sequence[Census], findings: Sequence[str]) -> Sheet:
    columns = [*TRIPLE, "n", "claimed", "true threshold", "profiles counted", "sampled"]
    columns += ["with a finite K̂", "not settled"]
    sentences = [
        *findings,
        "A profile that was not settled counts neither as failing nor as exact, and each share "
        "allows for both.",
    ]
    if by_kind(results):
        columns.append("tiled from")
        sentences.append(prose.TILED_FROM)
    rows: Iterator[list[Cell]] = (
        [
            *(r.L, r.V, r.W, r.n, r.claimed, wording.true_threshold(r)),
            *(r.counted, not r.exhaustive, r.finite, r.unsettled),
            *([wording.count_text(r.tiled_from)] if isinstance(r, CensusByKind) else []),
        ]
        for r in results
    )
    return Sheet(" ".join(sentences), columns, rows)


def _kinds(results: Sequence[CensusByKind]) -> Sheet:
    columns = [*TRIPLE, "n", "heavy base", prose.KINDS["no_tiling"], "share", "undercount", "share"]
    if is_open := any(any(result.kind_unsettled) for result in results):
        columns.append("kind not settled")
    rows: Iterator[list[Cell]] = (
        [
            *(r.L, r.V, r.W, r.n, floor, *prose.kind_cells(r, floor)),
            *([failing_at(r, floor, "kind_unsettled")] if is_open else []),
        ]
        for r, floor in _every_floor(results)
    )
    answers = [f"{r.triple}, n = {r.n}. {prose.kinds_answer(r)}" for r in results[: prose.FEW]]
    sentences = answers if len(results) <= prose.FEW else []
    caption = " ".join([*sentences, *prose.kinds_key(results), *prose.remarks(results)])
    return Sheet(caption, columns, rows)


def _failures(results: Sequence[Census], sentences: Sequence[str]) -> Sheet:
    shares = {"share": False}
    if any(map(has_infinite, results)):
        shares = {"share of all": False, "share of finite": True}
        sentences = [*sentences, "The second share is of the profiles with a finite K̂."]
    rows: Iterator[list[Cell]] = (
        [
            *(r.L, r.V, r.W, r.n, floor, failing_at(r, floor)),
            *(share_text(r, floor, of_finite) for of_finite in shares.values()),
        ]
        for r, floor in _every_floor(results)
    )
    return Sheet(" ".join(sentences), (*TRIPLE, "n", "heavy base", "failing", *shares), rows)
