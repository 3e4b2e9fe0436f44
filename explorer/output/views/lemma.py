"""Lemma B2's three claims, each reported apart."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rich.console import RenderableType

from explorer.output.console import Entries, labelled, text
from explorer.output.documents import document, triple_record
from explorer.output.escaping import markdown_text
from explorer.output.exports import TRIPLE, Cell, Sheet, as_markdown, triple_cells
from explorer.output.filing.pages import command_line
from explorer.output.prose import lemma_account as words
from explorer.output.prose import wording
from explorer.output.tables import table
from explorer.search.records import (
    Record,
    failure_record,
)
from explorer.search.request import Grid, Request
from explorer.search.results import Failure
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord

_STYLES = {"holds": "green", "fails": "bold red", "undecided": "yellow"}
_OUTCOMES = {True: "holds", False: "fails", None: "undecided"}
_QUANTITIES = {
    "reserve": ("B2", "most on a class", "class sums, and their W-blocks<"),
    "frobenius": ("B", "Frobenius number", "least gap above B<"),
    "conclusion": ("B", "true threshold", "counterexample<"),
}


def lemma_view(
    grid: Grid, results: Sequence[LemmaResult], details: bool
) -> Iterator[RenderableType]:
    yield text(words.verdict(results), "bold")
    for paragraph in words.summary(results):
        yield ""
        yield paragraph
    for number, (name, step) in enumerate(words.STEPS.items(), start=1):
        yield ""
        yield text(f"{number}. {step.title}", "bold")
        lines = words.account(results, name)
        yield labelled((text(label, _STYLES.get(label, "")), line) for label, line in lines)
        if details:
            yield ""
            rows = ([*row[:-1], Entries(str(row[-1] or ""))] for row in _rows(results, name))
            yield table(("triple<", "step<", *_QUANTITIES[name]), rows)
    yield ""
    more = "" if details else " --details lists every triple."
    yield f"The grid is {wording.grid_text(grid)}.{more}"


def _rows(results: Sequence[LemmaResult], name: str) -> Iterator[list[Cell]]:
    for result in results:
        claim = result.claims[name]
        measured = str(claim.measured) if claim.slack is not None else f"≥ {claim.measured}"
        cells: list[Cell] = [str(result.triple), _OUTCOMES[claim.holds], claim.allowed]
        yield [*cells, "none" if claim.measured < 0 else measured, words.brief_example(claim)]


def lemma_page(request: Request, results: Sequence[LemmaResult]) -> Iterator[str]:
    yield f"# {words.LEMMA}, step by step\n\n**{words.verdict(results)}**\n\n"
    yield from (f"{markdown_text(paragraph)}\n\n" for paragraph in words.summary(results))
    if words.failing(results, "conclusion"):
        yield f"{wording.CORRECTION}\n\n"
    yield f"The lemma is from {wording.PAPER}. They give its proof as a sketch, and the steps "
    yield "below are our reading of it. This page was made by\n\n"
    yield f"    {command_line('lemma', request)}\n"
    for name, step in words.STEPS.items():
        yield f"\n## {step.title}\n\n"
        for label, line in words.account(results, name):
            yield f"- **{label.capitalize()}:** {markdown_text(line)}.\n"
        if listed := [result for result in results if not result.claims[name].holds]:
            columns = ("triple<", "step<", *_QUANTITIES[name])
            caption = "The step holds for every triple that is not listed."
            yield "\n"
            yield from as_markdown(Sheet(caption, columns, _rows(listed, name)))


def lemma_json(results: Iterable[LemmaResult]) -> Iterator[str]:
    return document(
        triple_record(result.triple)
        | {name: _claim_record(claim) for name, claim in result.claims.items()}
        for result in results
    )


def _claim_record(claim: Claim) -> Record:
    example: Any = claim.example
    if isinstance(example, Failure):
        example = failure_record(example)
    elif isinstance(example, NeedyWord):
        example = {"word": example.word, "needs": example.needs}
    keys = ("holds", "allowed", "measured", "upper", "slack", "from_small_needs")
    return {**{key: getattr(claim, key) for key in keys}, "example": example}


def lemma_sheet(results: Sequence[LemmaResult]) -> Sheet:
    caption = (
        f"{words.LEMMA} as three claims. A step of the sketch can fail where its conclusion holds. "
        "The slack is what is allowed less what was measured."
    )
    if by_lemma := [result for result in results if result.reserve.from_small_needs]:
        caption += f" For the reserve of {wording.among(results)(by_lemma)}, "
        caption += f"{words.FROM_SMALL_NEEDS}."

    def row(result: LemmaResult, name: str) -> list[Cell]:
        claim = result.claims[name]
        figures = [claim.holds, claim.allowed, claim.measured, claim.slack]
        example = words.brief_example(claim)
        return [*triple_cells(result.triple), name, *figures, example, claim.from_small_needs]

    columns = (*TRIPLE, "claim<", "holds<", "allowed", "measured", "slack", "example<")
    rows = (row(result, name) for result in results for name in result.claims)
    return Sheet(caption, (*columns, "from_small_needs+"), rows)
