"""The true threshold at each length, as bars beside the claim."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rich.console import RenderableType
from rich.text import Text

from explorer.output.console import STYLES, Entries, text
from explorer.output.documents import document
from explorer.output.exports import BOUNDS, TRIPLE, Sheet, failure_cells
from explorer.output.prose import wording
from explorer.output.tables import MOST_ROWS, left_out, table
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
    groups = [list(group) for _, group in groupby(results, lambda result: result.triple)]
    if details or len(groups) <= _FEW:
        for group in groups:
            yield text(_answer(threshold, group), "bold")
            yield from _with_bars(group)
    else:
        too_low = [group for group in groups if any(r.verdict == "violated" for r in group)]
        count = f"{len(too_low):,} of {wording.plural(len(groups), 'triple')}"
        claim = wording.claim_name(threshold)
        yield text(f"At some length asked, {claim} was shown too low for {count}.", "bold")
        yield ""
        listed = sorted(groups, key=lambda group: all(r.verdict != "violated" for r in group))
        headings = ("triple<", "claim", "n<", f"true threshold ({_ABOVE} is above the claim)<")
        yield table(headings, map(_in_brief, listed[:MOST_ROWS]))
        yield f"{left_out(len(groups))}--details draws the bars of each."
        yield ""
    if warning := wording.other_lengths(results):
        yield text(warning, "yellow")
    yield wording.TRUE_THRESHOLD
    if threshold == "corrected":
        yield wording.CORRECTION
    if advice := wording.advice(results):
        yield advice


def _answer(threshold: str, group: list[AtLength]) -> str:
    first, lower = group[0], max(result.lower for result in group)
    overall = replace(first, lower=lower, upper=max(result.upper or 0 for result in group))

    def where(chosen: Iterable[AtLength]) -> str:
        return f"n = {format_values([result.n for result in chosen])}"

    answer = f"For {first.triple} over {where(group)}, the true threshold is "
    answer += wording.true_threshold(overall)
    if lower and len(group) > 1:
        answer += f", which is needed at {where(r for r in group if r.lower == lower)}"
    claim = f"{wording.claim_name(threshold)} = {first.claimed}"
    if overall.verdict == "violated":
        too_low = where(result for result in group if result.verdict == "violated")
        return f"{answer}. So {claim} is too low, at {too_low}."
    return f"{answer}. So {claim} is {wording.MEANINGS.get(overall.verdict, 'undecided')} here."


def _in_brief(group: list[AtLength]) -> list[object]:
    values = (
        wording.true_threshold(r) + (_ABOVE if r.verdict == "violated" else "") for r in group
    )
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
    yield table(("n", "true", f"│ marks the claim, {claimed}<", "verdict<"), rows)
    yield ""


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
    caption = f"{wording.claimed(threshold)} The true threshold at n lies from lower to upper."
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
