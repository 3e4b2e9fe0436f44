"""A sweep: maps, the rows worth reading and one summary; its report; and its table."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from rich.columns import Columns
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from explorer.output import wording
from explorer.output.console import STYLES, Entries, console, table, text
from explorer.output.documents import document
from explorer.output.escaping import printable
from explorer.output.exports import BOUNDS, TRIPLE, Sheet, failure_cells
from explorer.search.records import (
    request_record,
    result_record,
)
from explorer.search.request import Request
from explorer.search.results import Result

SMALL_GRID = 24
_LARGEST_MAP = 20_000
_PARTIAL_ROWS = 20


def sweep_view(
    request: Request, results: Sequence[Result], details: bool, filed: str
) -> Iterator[RenderableType]:
    claim = wording.claim_name(request.threshold)
    yield text(
        f"True threshold against {claim}, over {wording.lengths_text(request.grid.n)}", "bold"
    )
    yield ""
    if len(results) > _LARGEST_MAP:
        yield "The grid is too large to map here; --plot draws it."
    else:
        yield Columns(_maps(results, request.grid.W, console().width), padding=(1, 1))
        yield ""
        yield _legend(results)
    everything = details or len(results) <= SMALL_GRID
    listed = [result for result in results if everything or result.verdict != "sharp"]
    if listed:
        yield ""
        # What matters most stands last, where a long list leaves it on the screen.
        yield _rows(listed if everything else sorted(listed, key=lambda r: r.verdict == "violated"))
    yield ""
    if wording.contradicts_the_paper(results):
        yield wording.FINDING
        yield ""
    if advice := wording.advice([result for result in results if not result.error]):
        yield advice
    yield Text.assemble(text(wording.tally(results), "bold"), text(f" {filed}"), overflow="fold")


def partial_view(results: Sequence[Result], total: int) -> Iterator[RenderableType]:
    """What is known when a sweep is stopped. It is short, so that it comes at once."""
    yield text(f"Interrupted after {len(results):,} of {wording.plural(total, 'triple')}.", "bold")
    notable = [result for result in results if result.verdict != "sharp"]
    if notable:
        yield _rows(sorted(notable, key=lambda r: r.verdict != "violated")[:_PARTIAL_ROWS])
    if len(notable) > _PARTIAL_ROWS:
        yield f"{len(notable) - _PARTIAL_ROWS:,} more are not sharp."
    if results:
        yield wording.tally(results)


def _maps(results: Sequence[Result], Ws: Sequence[int], width: int) -> Iterator[Text]:
    """One map for each L, V down and W across, cut into strips that fit the width."""
    digits = max(len(str(Ws[-1])), *(len(wording.cell_text(result)) for result in results))
    margin = max(3, len(str(results[-1].V)))
    across = max(1, (width - margin) // (digits + 2))
    for L, group in groupby(results, lambda result: result.L):
        lines = [list(line) for _, line in groupby(group, lambda result: result.V)]
        for first in range(0, len(Ws), across):
            strip = text("")
            strip.append(f"L = {L}\n", "bold")
            heads = "".join(f" {W:>{digits}} " for W in Ws[first : first + across])
            strip.append("V\\W".rjust(margin) + heads, "dim")
            for line in lines:
                strip.append(f"\n{line[0].V:>{margin}}", "dim")
                for result in line[first : first + across]:
                    cell = (
                        f" {wording.cell_text(result):>{digits}}{wording.MARKS[result.verdict]:1}"
                    )
                    strip.append(text(cell, STYLES[result.verdict]))
            yield strip


def _legend(results: Sequence[Result]) -> Text:
    keys = [
        text(f"{mark or 'no mark:'} {verdict}", STYLES[verdict])
        for verdict, mark in wording.MARKS.items()
    ]
    if any(result.lower != result.upper for result in results):
        keys.append(text("+ at least"))
    return Text("   ").join(keys)


def _rows(results: Sequence[Result]) -> Table:
    def row(result: Result) -> list[object]:
        verdict = text(wording.verdict_text(result), STYLES[result.verdict])
        cells = [result.triple, result.claimed, wording.true_threshold(result), verdict]
        failure = result.counterexample or result.witness
        if failure is None:
            return [*cells, Entries(result.error and printable(f"failed: {result.error}"))]
        profile = Entries(wording.profile_text(failure.profile))
        return [*cells, profile, failure.bound, wording.count_text(failure.optimum), failure.kind]

    headings = ("triple<", "claim", "true", "verdict<", "failure<", "K̂", "K*", "kind<")
    grid = table(headings, map(row, results))
    # The profile folds first. With large numbers the verdict may have to fold too.
    small = all(max(result.claimed, result.lower) < 1000 for result in results)
    if console().width >= 79:
        for column in grid.columns:
            name = str(column.header)
            column.no_wrap = name == "triple" or (small and name != "failure")
    return grid


def sweep_json(request: Request, results: Iterable[Result]) -> Iterator[str]:
    return document(map(result_record, results), request=request_record(request))


def sweep_sheet(request: Request, results: Iterable[Result]) -> Sheet:
    caption = (
        f"Claimed: {wording.claim_name(request.threshold)}. The true threshold over "
        f"{wording.lengths_text(request.grid.n)} lies from lower to upper. The witness fails at "
        "floor lower − 1."
    )
    columns = (*TRIPLE, *BOUNDS, "evidence<", "witness<", "bound+", "optimum+", "kind<")
    rows = (
        [
            *(r.L, r.V, r.W, r.claimed, r.lower, r.upper, r.verdict, wording.evidence_text(r)),
            *failure_cells(r.witness),
            r.witness.minimal if r.witness else None,
            r.counterexample.profile if r.counterexample else None,
            request.threshold,
        ]
        for r in results
    )
    return Sheet(caption, (*columns, "minimal+", "counterexample+", "threshold+"), rows)
