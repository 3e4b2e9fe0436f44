"""The share of profiles that fail at each floor, as bars on a log scale."""

import math
from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from explorer.output.columns import left
from explorer.output.console import text
from explorer.output.prose import wording
from explorer.output.prose.census import (
    FEW,
    KINDS,
    TILED_FROM,
    answer,
    kind_cells,
    kinds_answer,
    kinds_key,
    remarks,
    share_text,
    unsettled,
)
from explorer.output.tables import MOST_ROWS, left_out, table
from explorer.studies.census import Census, CensusByKind, by_kind, failing_at, has_infinite

_FLOORS = 16
_BAR = 20
_NO_TILING = KINDS["no_tiling"].replace(", ", ",\n")


def census_view(
    threshold: str | None, results: Sequence[Census], details: bool
) -> Iterator[RenderableType]:
    if details or threshold is None or len(results) <= FEW:
        for result in results:
            yield text(answer(threshold, result), "bold")
            if isinstance(result, CensusByKind):
                yield text(kinds_answer(result), "bold")
            if warning := wording.other_lengths(threshold, [result]):
                yield text(warning, "yellow")
            yield from _in_full(threshold, result, details)
            yield ""
    else:
        yield from _in_brief(threshold, results)
        yield ""
    if split := by_kind(results):
        yield " ".join(kinds_key(split))
    yield from remarks(results)
    if threshold == "corrected":
        yield wording.CORRECTION


def floors_shown(result: Census, details: bool) -> list[int]:
    top = result.upper or 0
    floors = set(range(0, top, 1 if details else max(1, math.ceil(top / _FLOORS))))
    floors |= {len(result.failing) - 1, result.lower - 1, result.lower, top, result.claimed}
    if isinstance(result, CensusByKind):
        last_untiled = sum(map(bool, result.no_tiling)) - 1
        floors |= {last_untiled, last_untiled + 1}
    return sorted(floors - {-1})


def _in_full(threshold: str | None, result: Census, details: bool) -> Iterator[RenderableType]:
    shown = floors_shown(result, details)
    yield ""
    rows = (_row(threshold, result, floor) for floor in shown)
    shares = ("share\nof all", "of those with\na finite K̂") if has_infinite(result) else ("share",)
    yield table(("heavy base", "failing", *shares, left("log scale")), rows)
    if isinstance(result, CensusByKind):
        yield ""
        yield _kinds_in_full(result, shown)
    yield from unsettled(result)


def _kinds_in_full(result: CensusByKind, floors: Sequence[int]) -> RenderableType:
    headings = ["heavy base", _NO_TILING, "share", "undercount", "share"]
    rows = [[floor, *kind_cells(result, floor)] for floor in floors]
    if any(result.kind_unsettled):
        headings = ["heavy\nbase", *headings[1:], "kind not\nsettled"]
        for floor, row in zip(floors, rows, strict=True):
            row.append(failing_at(result, floor, "kind_unsettled"))
    return table(headings, ([f"{c:,}" if isinstance(c, int) else c for c in row] for row in rows))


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
            *(share_text(r, floor, of_finite=True) for floor in two_floors(r)),
        ]
        for r in results[:MOST_ROWS]
    )
    yield table((left("triple"), "n", "claim", "true", "at half", "one below"), rows)
    if split := by_kind(results[:MOST_ROWS]):
        yield ""
        yield from _kinds_in_brief(split)
    yield f"{left_out(len(results))}--details draws each in full."


def two_floors(result: Census) -> tuple[int, int]:
    return result.claimed // 2, max(0, result.claimed - 1)


def _kinds_in_brief(results: Sequence[CensusByKind]) -> Iterator[RenderableType]:
    rows = (
        [
            *((r.triple, r.n, wording.count_text(r.tiled_from)) if index == 0 else ("", "", "")),
            *(floor, *(share_text(r, floor, True, kind) for kind in KINDS)),
        ]
        for r in results
        for index, floor in enumerate(sorted(set(two_floors(r))))
    )
    yield table((left("triple"), "n", "tiled\nfrom", "heavy\nbase", _NO_TILING, "undercount"), rows)
    yield TILED_FROM
