"""One self-contained page for a sweep: the map, a table, and each triple's failures drawn."""

from collections.abc import Iterator, Sequence
from typing import Any

import jinja2

from explorer.model.triple import Triple
from explorer.output.prose import wording
from explorer.output.prose.explanations import explain
from explorer.output.prose.strategies import strategy_sheet
from explorer.output.stacks import attempt_stacks
from explorer.question import Question
from explorer.search.request import Request
from explorer.search.results import Failure, Result
from explorer.solver.obstruction import obstructions


def sweep_page(request: Request, results: Sequence[Result]) -> Iterator[str]:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("explorer.output"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
    )
    finding = f"{wording.FINDING} {wording.REPAIR}"
    return environment.get_template("sweep.html").generate(
        claim=wording.claim_name(request.threshold),
        scope=f"{wording.grid_text(request.grid)}; {wording.lengths_text(request.grid.n)}.",
        answer=wording.answer(request.question, results),
        terms=wording.TRUE_THRESHOLD,
        where_tiled=wording.where_tiled(request.question, results),
        correction=wording.correction(request, results),
        meanings=wording.MEANINGS,
        tally=wording.tally(results),
        finding=finding if wording.contradicts_the_paper(results) else None,
        strategies=strategy_sheet(results),
        paper=wording.PAPER,
        rows=[_row(request.question, result) for result in results],
    )


def _row(question: Question, result: Result) -> dict[str, Any]:
    reached = "true threshold" if result.lower == result.upper else "lower bound"
    failures = [
        _failure(question, result.triple, failure, f"{role}, with no height below {floor}")
        for role, failure, floor in (
            ("Counterexample", result.counterexample, result.claimed),
            (f"Failure just below the {reached}", result.witness, result.lower - 1),
        )
        if failure
    ]
    if result.counterexample == result.witness:
        del failures[1:]
    shown = wording.shown_failure(result)
    return {
        **{key: getattr(result, key) for key in ("L", "V", "W", "lower", "verdict", "error")},
        # As text, since JavaScript rounds large integers.
        "claimed": str(result.claimed),
        "evidence": wording.evidence_text(result),
        "true": wording.true_threshold(result),
        "cell": wording.cell_text(result) + wording.MARKS[result.verdict],
        "outcome": wording.verdict_text(result),
        "failure": wording.profile_text(shown.profile) if shown else "",
        "least": min(shown.profile) if shown else "",
        "remarks": wording.only_untiled_fail([result]),
        "failures": failures,
    }


def _failure(question: Question, triple: Triple, failure: Failure, heading: str) -> dict[str, Any]:
    found = obstructions(triple, failure.profile)
    first = max(0, min(found[0].column - wording.SHORT // 2, len(failure.profile) - wording.SHORT))
    stacks = attempt_stacks(triple, failure.profile, found[0])[first : first + wording.SHORT]
    return {
        "heading": heading,
        "profile": wording.profile_text(failure.profile),
        "counts": wording.counts_text(failure.bound, failure.optimum, failure.kind),
        "minimal": wording.minimality_text(failure, question),
        "target": found[0].target,
        "first": first,
        "stacks": [[s.height, s.horizontal, s.weighted, s.vertical] for s in stacks],
        "explanation": explain(triple, failure.profile, failure.kind, found=found)[1],
    }
