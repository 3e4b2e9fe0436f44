"""Lemma B2's three claims, each reported apart."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from explorer.output import wording
from explorer.output.sheets import example_text
from explorer.output.terminal.console import Entries, table, text
from explorer.output.terminal.sweep import SMALL_GRID
from explorer.search.results import Failure
from explorer.studies.lemma import CLAIMS, LemmaResult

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
