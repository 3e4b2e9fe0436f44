"""Lemma B2's three claims, each reported apart."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rich.console import RenderableType

from explorer.output.columns import csv_only, left
from explorer.output.console import Entries, labelled, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Cell, Sheet, triple_cells
from explorer.output.prose import lemma_account, wording
from explorer.output.tables import table
from explorer.search.records import Record, failure_record
from explorer.search.request import Grid
from explorer.search.results import Failure
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord

_STYLES = {"holds": "green", "fails": "bold red", "undecided": "yellow"}
_OUTCOMES = {True: "holds", False: "fails", None: "undecided"}
QUANTITIES = {
    "reserve": ("B2", "most on a class", left("class sums, and their W-blocks")),
    "frobenius": ("B", "Frobenius number", left("least gap above B")),
    "conclusion": ("B", "true threshold", left("counterexample")),
}


def lemma_view(
    grid: Grid, results: Sequence[LemmaResult], details: bool
) -> Iterator[RenderableType]:
    yield from claims_view(results, details)
    yield ""
    more = "" if details else " --details lists every triple."
    yield f"The grid is {wording.grid_text(grid)}.{more}"


def claims_view(results: Sequence[LemmaResult], details: bool) -> Iterator[RenderableType]:
    yield text(lemma_account.verdict(results), "bold")
    for paragraph in lemma_account.summary(results):
        yield ""
        yield paragraph
    for number, (name, part) in enumerate(lemma_account.SKETCH.items(), start=1):
        yield ""
        yield text(f"{number}. {part.title}", "bold")
        lines = lemma_account.account(results, name)
        yield labelled((text(label, _STYLES.get(label, "")), line) for label, line in lines)
        if details:
            yield ""
            rows = ([*row[:-1], Entries(str(row[-1] or ""))] for row in claim_rows(results, name))
            yield table((left("triple"), left("step"), *QUANTITIES[name]), rows)


def claim_rows(results: Sequence[LemmaResult], name: str) -> Iterator[list[Cell]]:
    for result in results:
        claim = result.claims[name]
        measured = str(claim.measured) if claim.slack is not None else f"≥ {claim.measured}"
        cells: list[Cell] = [str(result.triple), _OUTCOMES[claim.holds], claim.allowed]
        yield [
            *cells,
            "none" if claim.measured < 0 else measured,
            lemma_account.brief_example(claim),
        ]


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
        f"{lemma_account.LEMMA} as three claims. "
        "A step of the sketch can fail where its conclusion holds. "
        "The slack is what is allowed less what was measured."
    )
    if by_lemma := [result for result in results if result.reserve.from_small_needs]:
        caption += f" For the reserve of {wording.among(results)(by_lemma)}, "
        caption += f"{lemma_account.FROM_SMALL_NEEDS}."

    def row(result: LemmaResult, name: str) -> list[Cell]:
        claim = result.claims[name]
        figures = [claim.holds, claim.allowed, claim.measured, claim.slack]
        example = lemma_account.brief_example(claim)
        return [*triple_cells(result.triple), name, *figures, example, claim.from_small_needs]

    columns = (
        *TRIPLE,
        left("claim"),
        left("holds"),
        "allowed",
        "measured",
        "slack",
        left("example"),
    )
    rows = (row(result, name) for result in results for name in result.claims)
    return Sheet(caption, (*columns, *csv_only("from_small_needs")), rows)
