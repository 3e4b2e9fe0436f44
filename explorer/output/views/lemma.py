"""Lemma B2's three claims, each reported apart."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from rich.console import RenderableType

from explorer.output.brief import caption
from explorer.output.columns import left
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
        cells: list[Cell] = [str(result.triple), _OUTCOMES[claim.holds], claim.allowed]
        yield [*cells, _measured_text(claim), lemma_account.brief_example(claim)]


def _measured_text(claim: Claim) -> str:
    if claim.measured < 0:
        return "none"
    return str(claim.measured) if claim.slack is not None else f"≥ {claim.measured}"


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


def lemma_tables(results: Sequence[LemmaResult]) -> Iterator[Sheet]:
    """For Markdown and LaTeX: the CSV's rows as the screen words them, and then its findings."""
    caption = (
        f"{lemma_account.verdict(results)} "
        "A step of the sketch can fail where its conclusion holds. "
        "The slack is what is allowed less what was measured. "
        "For the reserve, an example “(0,1) needs (0,1)” gives the L class sums mod V, and then "
        "the W-blocks that each class needs. For the conclusion it is a profile, and how it fails."
    )
    rows: Iterator[list[Cell]] = (
        [
            *(*triple_cells(result.triple), name, _OUTCOMES[claim.holds], claim.allowed),
            *(_measured_text(claim), None if claim.measured < 0 else claim.slack),
            lemma_account.brief_example(claim),
        ]
        for result in results
        for name, claim in result.claims.items()
    )
    notes = list(lemma_account.summary(results))
    for name, part in lemma_account.SKETCH.items():
        lines = lemma_account.account(results, name)
        notes.append(" ".join([f"{part.title}.", *(f"{a.capitalize()}: {b}." for a, b in lines)]))
    figures = ("allowed", "measured", "slack", left("example"))
    yield Sheet(caption, (*TRIPLE, left("claim"), left("step"), *figures), rows, notes)


def lemma_brief(grid: Grid, results: Sequence[LemmaResult]) -> Iterator[Sheet]:
    rows = [
        [
            part.title.removeprefix("The "),
            part.tested,
            lemma_account.where_it_fails(results, name),
            lemma_account.example_in_a_cell(results, name),
        ]
        for name, part in lemma_account.SKETCH.items()
    ]
    answer = [lemma_account.verdict(results)]
    conclusion = lemma_account.on(results, "conclusion")
    if not conclusion.refuted:
        pattern = lemma_account.SKETCH["conclusion"].pattern
        answer.append(
            f"independently of this run, the conclusion fails just where {pattern}, "
            f"by {wording.OUR_PROOF}"
        )
    conditions = [f"The grid is {wording.grid_text(grid)}, over every length"]
    if any(re.search(r"\bp\b", words) for words in chain(answer, *rows)):
        conditions.append(lemma_account.PERIOD)
    if any(claim.holds is None for result in results for claim in result.claims.values()):
        conditions.append("what is undecided is so because the budget ran out")
    if by_lemma := sum(result.reserve.from_small_needs for result in results):
        conditions.append(
            f"for {wording.plural(by_lemma, 'triple')} the reserve was not searched, and rests on "
            f"{wording.OUR_PROOF}"
        )
    key = [
        "The first two claims are steps of the sketch, which can fail where the conclusion holds"
    ]
    headings = ("claim", "how we read it", "fails for", "example")
    sentences = caption(answer, conditions, key)
    yield Sheet(sentences, list(map(left, headings)), rows)


def lemma_sheet(results: Sequence[LemmaResult]) -> Sheet:
    def row(result: LemmaResult, name: str) -> list[Cell]:
        claim = result.claims[name]
        figures = [claim.holds, claim.allowed, claim.measured, claim.slack]
        example = lemma_account.brief_example(claim)
        return [*triple_cells(result.triple), name, *figures, example, claim.from_small_needs]

    columns = ("claim", "holds", "allowed", "measured", "slack", "example", "from_small_needs")
    rows = (row(result, name) for result in results for name in result.claims)
    return Sheet("", (*TRIPLE, *columns), rows)
