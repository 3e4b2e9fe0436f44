"""Lemma B2's three claims, each reported apart."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rich.console import RenderableType
from rich.text import Text

from explorer.output import wording
from explorer.output.console import Entries, table, text
from explorer.output.documents import document, triple_record
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.output.views.sweep import SMALL_GRID
from explorer.search.records import (
    Record,
    failure_record,
)
from explorer.search.results import Failure
from explorer.studies.lemma import CLAIMS, Claim, LemmaResult, NeedyWord

_STATEMENTS = {
    "reserve": "Every word with a finite bound has an optimal target with every W·F ≤ B2.",
    "frobenius": "B is at least the largest multiple of gcd(V,W) that is no sum of Vs and Ws.",
    "conclusion": "Every profile at floor B is exact.",
}


def lemma_view(results: Sequence[LemmaResult], details: bool) -> Iterator[RenderableType]:
    yield text("Lemma B2, read as two steps and their conclusion", "bold")
    for name in CLAIMS:
        yield ""
        yield text(name, "bold")
        yield _STATEMENTS[name]
        everything = details or len(results) <= SMALL_GRID
        listed = [r for r in results if everything or not r.claims[name].holds]
        if listed:
            headings = ["triple<", "claim<", "allowed", "measured", "slack", "smallest example<"]
            yield table(
                headings + ["conclusion<"] * (name != "conclusion"), (_row(r, name) for r in listed)
            )
    yield ""
    outcomes = {name: [result.claims[name].holds for result in results] for name in CLAIMS}
    counts = ([name, *map(outcomes[name].count, (True, False, None))] for name in CLAIMS)
    yield table(("claim<", "holds", "fails", "undecided"), counts)
    yield ""
    if spared := sum(result.only_sketch_breaks for result in results):
        yield (
            f"On {wording.plural(spared, 'triple')} a step of the sketch fails but the conclusion "
            "holds: there the argument needs mending, and the theorem does not."
        )
    failures = [r.conclusion.example for r in results if isinstance(r.conclusion.example, Failure)]
    if failures:
        finding = (
            wording.FINDING if all(failure.kind == "no tiling" for failure in failures) else ""
        )
        yield f"On {wording.plural(len(failures), 'triple')} the conclusion itself fails. {finding}"
    if any(None in holds for holds in outcomes.values()):
        yield "A larger --proof-budget may settle what is undecided."


def _row(result: LemmaResult, name: str) -> list[object]:
    claim = result.claims[name]
    measured = claim.measured if claim.slack is not None else f"≥ {claim.measured}"
    example = example_text(claim) or ("no gap" if claim.measured < 0 else None)
    cells = [
        result.triple,
        _outcome(claim.holds),
        claim.allowed,
        measured,
        claim.slack,
        Entries(example),
    ]
    return cells if name == "conclusion" else [*cells, _outcome(result.conclusion.holds)]


def _outcome(holds: bool | None) -> Text:
    if holds is None:
        return text("undecided", "yellow")
    return text("holds", "green") if holds else text("fails", "bold red")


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
    keys = ("holds", "allowed", "measured", "upper", "slack")
    return {**{key: getattr(claim, key) for key in keys}, "example": example}


def example_text(claim: Claim) -> str | None:
    if isinstance(claim.example, NeedyWord):
        return f"{wording.vector(claim.example.word)} needs {wording.vector(claim.example.needs)}"
    if isinstance(claim.example, Failure):
        doubt = "" if claim.example.minimal == "proved" else ", perhaps not the smallest"
        return f"{wording.vector(claim.example.profile)} {claim.example.kind or 'fails'}{doubt}"
    return None if claim.example is None else f"gap at {claim.example}"


def lemma_sheet(results: Iterable[LemmaResult]) -> Sheet:
    caption = "Lemma B2 as three claims. A step of the sketch can fail where its conclusion holds."
    columns = (*TRIPLE, "claim<", "holds<", "allowed", "measured", "slack", "example<")
    rows = (
        [*triple_cells(r.triple), name, c.holds, c.allowed, c.measured, c.slack, example_text(c)]
        for r in results
        for name, c in r.claims.items()
    )
    return Sheet(caption, columns, rows)
