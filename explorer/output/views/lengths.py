"""The true threshold at each length, as bars beside the claim."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType
from rich.text import Text

from explorer.output import wording
from explorer.output.console import STYLES, Entries, table, text
from explorer.output.documents import document
from explorer.output.exports import BOUNDS, TRIPLE, Sheet, failure_cells
from explorer.search.ranges import format_values
from explorer.search.records import (
    bounds_record,
    failure_record,
)
from explorer.studies.lengths import AtLength

_FEW = 6
_BAR = 36
_ABOVE = wording.MARKS["violated"]


def lengths_view(
    threshold: str, results: Sequence[AtLength], details: bool
) -> Iterator[RenderableType]:
    claim = wording.claim_name(threshold)
    groups = [list(group) for _, group in groupby(results, lambda result: result.triple)]
    yield text(f"True threshold at each length, against {claim}", "bold")
    if details or len(groups) <= _FEW:
        for group in groups:
            yield from _with_bars(group)
    else:
        yield ""
        headings = ("triple<", "claim", "n<", f"true threshold ({_ABOVE} is above the claim)<")
        yield table(headings, map(_in_brief, groups))
        yield "--details draws the bars."
    counts = wording.verdict_counts(result.verdict for result in results)
    settled = sum(result.lower == result.upper for result in results)
    yield ""
    yield text(f"{wording.plural(len(results), 'length')}: {counts}. {settled:,} settled.", "bold")
    if advice := wording.advice(results):
        yield advice


def _in_brief(group: list[AtLength]) -> list[object]:
    values = (wording.true_threshold(r) + _ABOVE * (r.verdict == "violated") for r in group)
    lengths = format_values([result.n for result in group])
    return [group[0].triple, group[0].claimed, Entries(lengths), Entries(" ".join(values))]


def _with_bars(group: list[AtLength]) -> Iterator[RenderableType]:
    claimed = group[0].claimed
    top = max(1, claimed, *(result.upper or result.lower for result in group))
    rows = (
        [
            r.n,
            wording.true_threshold(r),
            _bar(r, top),
            text(wording.verdict_text(r), STYLES[r.verdict]),
        ]
        for r in group
    )
    yield ""
    yield f"{group[0].triple}, claimed {claimed}"
    yield table(("n", "true", f"│ marks {claimed}<", "verdict<"), rows)
    needed = [result.n for result in group if result.lower >= claimed]
    if needed:
        yield f"A floor of at least {claimed} is needed at n = {format_values(needed)}."


def _bar(result: AtLength, top: int) -> Text:
    scale = _BAR // top if top <= _BAR else _BAR / top
    mark = int(result.claimed * scale)

    def cells(value: int) -> int:
        # Rounding must not put a bar on the mark, or on its wrong side.
        length = int(value * scale)
        if value == result.claimed:
            return length
        return max(length, mark + 1) if value > result.claimed else max(0, min(length, mark - 1))

    bar = ("█" * cells(result.lower)).ljust(cells(result.upper or 0), "░").ljust(mark)
    style = STYLES[result.verdict]
    return Text.assemble(text(bar[:mark], style), text("│"), text(bar[mark:], style))


def lengths_json(threshold: str, results: Iterable[AtLength]) -> Iterator[str]:
    records = (
        {**bounds_record(result), "n": result.n, "witness": failure_record(result.witness)}
        for result in results
    )
    return document(records, threshold=threshold)


def lengths_sheet(threshold: str, results: Iterable[AtLength]) -> Sheet:
    claim = wording.claim_name(threshold)
    caption = f"Claimed: {claim}. The true threshold at n lies from lower to upper."
    columns = (*TRIPLE, "n", *BOUNDS, "witness+", "bound+", "optimum+", "kind+", "threshold+")
    rows = (
        [
            r.L,
            r.V,
            r.W,
            r.n,
            r.claimed,
            r.lower,
            r.upper,
            r.verdict,
            *failure_cells(r.witness),
            threshold,
        ]
        for r in results
    )
    return Sheet(caption, columns, rows)
