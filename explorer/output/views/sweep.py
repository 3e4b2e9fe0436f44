"""A sweep: maps, the rows worth reading and one summary."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from rich.columns import Columns as SideBySide
from rich.console import Console, RenderableType
from rich.text import Text

from explorer.output.columns import left
from explorer.output.console import STYLES, Entries, Fitted, labelled, text
from explorer.output.escaping import printable
from explorer.output.prose import wording
from explorer.output.prose.strategies import strategy_sheet
from explorer.output.tables import MOST_ROWS, table
from explorer.question import Question, question_of
from explorer.search.request import Request
from explorer.search.results import Result, with_verdicts

_SMALL_GRID = 24
_LARGEST_MAP = 20_000
_LARGEST_BRIEF_MAP = 2000
_MAP_LINES = 36
# The most columns of a profile that a row spells out.
_WHOLE, _BRIEF = wording.SHORT, 9


def sweep_view(
    request: Request,
    results: Sequence[Result],
    details: bool,
    filed: str | None,
    only: Sequence[str] = (),
) -> Iterator[RenderableType]:
    """`only` has the verdicts that the user chose to list, if any."""
    doubt = list(doubt_view(question_of(results[0])))
    answer = text(wording.answer(request.question, results), "bold")
    yield from (*doubt, answer)
    yield f"The grid is {wording.grid_text(request.grid)}. {wording.TRUE_THRESHOLD}"
    yield from finding_view(request, results, details)
    if only:
        shown = with_verdicts(results, only)
        yield from _listing(shown, everything=True) if shown else [""]
        yield wording.how_many_shown(len(shown), results, only)
    else:
        yield from _listing(results, everything=details or len(results) <= _SMALL_GRID)
    if len(results) > 1:
        yield ""
        yield Fitted(partial(_map_view, request, results, details))
    yield ""
    strategies = strategy_sheet(results)
    yield table(strategies.columns, strategies.rows) if strategies.rows else strategies.caption
    yield ""
    if advice := wording.advice([result for result in results if not result.error]):
        yield advice
    yield wording.tally(results)
    # The first lines have scrolled away by now.
    yield from (answer, *doubt)
    if filed:
        yield filed


def doubt_view(question: Question) -> Iterator[RenderableType]:
    if doubt := wording.not_verified(question):
        yield text(doubt, "bold yellow")


def finding_view(
    request: Request, results: Sequence[Result], details: bool
) -> Iterator[RenderableType]:
    if wording.contradicts_the_paper(results):
        yield ""
    yield from wording.findings_on_B(request.question, results)
    if wording.correction(request, results) and (details or request.threshold == "corrected"):
        yield ""
        yield wording.CORRECTED_OPENING
        yield labelled(wording.CORRECTED)


def _listing(results: Sequence[Result], everything: bool) -> Iterator[RenderableType]:
    notable = [result for result in results if result.verdict != "sharp"]
    notable.sort(key=lambda result: result.verdict != "violated")
    if listed := results if everything else notable[:MOST_ROWS]:
        yield ""
        yield "Claimed and true thresholds, each with a profile on which K̂ falls short of K*:"
        yield _rows(listed, _WHOLE if everything else _BRIEF)
    if others := notable[len(listed) :]:
        verdicts = wording.verdict_counts(result.verdict for result in others)
        yield f"{len(others):,} more are not shown: {verdicts}. --details lists every triple."


def _map_view(
    request: Request, results: Sequence[Result], details: bool, screen: Console
) -> Iterator[RenderableType]:
    maps = None
    if len(results) <= (_LARGEST_MAP if details else _LARGEST_BRIEF_MAP):
        maps = SideBySide(_maps(results, request.grid.W, screen.width), padding=(1, 1))
    if maps is None or (not details and len(screen.render_lines(maps)) > _MAP_LINES):
        options = "--details or --plot" if len(results) <= _LARGEST_MAP else "--plot"
        yield f"The map is too large to show; {options} draws it."
        return
    yield text(f"The true threshold over {wording.lengths_text(request.grid.n)}", "bold")
    yield maps
    yield _legend(results)


def partial_view(results: Sequence[Result], total: int) -> Iterator[RenderableType]:
    """What is known when a sweep is stopped. It is short, so that it comes at once."""
    yield text(f"Interrupted after {len(results):,} of {wording.plural(total, 'triple')}.", "bold")
    if any(result.verdict != "sharp" for result in results):
        yield from _listing(results, everything=False)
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
        text(wording.key_text(verdict), STYLES[verdict])
        for verdict in wording.MARKS
        if any(result.verdict == verdict for result in results)
    ]
    if any(result.lower != result.upper for result in results):
        keys.append(text("+ at least"))
    return Text("   ").join(keys)


def _rows(results: Sequence[Result], most_columns: int) -> RenderableType:
    def row(result: Result) -> list[object]:
        verdict = text(wording.verdict_text(result), STYLES[result.verdict])
        cells = [result.triple, result.claimed, wording.true_threshold(result), verdict]
        failure = wording.shown_failure(result)
        if failure is None:
            return [*cells, Entries(result.error and printable(f"failed: {result.error}"))]
        profile = Entries(wording.profile_text(failure.profile, most_columns))
        optimum = (
            "no tiling" if failure.kind == "no tiling" else wording.count_text(failure.optimum)
        )
        return [*cells, profile, min(failure.profile), failure.bound, optimum]

    headings = (
        left("(L,V,W)"),
        "claim",
        "true",
        left("verdict"),
        left("profile"),
        "min a_c",
        "K̂",
        left("K*"),
    )
    return table(headings, map(row, results))
