"""A sweep as JSON and as tables to export."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from explorer.checker.files import Scope
from explorer.checker.summary import scope_text
from explorer.output.brief import brief_sheet, caption, said_if, size_columns
from explorer.output.columns import Column, Columns, csv_only, left
from explorer.output.documents import document
from explorer.output.exports import BOUNDS, TRIPLE, Cell, Sheet, failure_cells
from explorer.output.prose import wording
from explorer.output.tables import MOST_ROWS
from explorer.search.records import request_record, result_record
from explorer.search.request import Request
from explorer.search.results import VERDICTS, Failure, Result, with_verdicts
from explorer.strategies import STRATEGIES

_WITNESS = "The witness fails at the highest heavy base at which a failure is known."
_NOT_SETTLED = "K* = ? is larger than K̂, and was not settled."


def sweep_json(request: Request, results: Iterable[Result]) -> Iterator[str]:
    return document(map(result_record, results), request=request_record(request))


def scope_of(request: Request) -> str:
    """What was asked, in the words that `verify` has for it."""
    grid = request.grid
    return scope_text(Scope(grid.L, grid.V, grid.W, grid.n, request.threshold))


def sweep_sheet(request: Request, results: Iterable[Result]) -> Sheet:
    """For CSV and `rows()`, and for the filed page, which has the counterexamples apart."""
    caption = (
        f"{wording.claimed(request.threshold)} The true threshold over "
        f"{wording.lengths_text(request.grid.n)} lies from lower to upper. The witness fails "
        "with no height below lower − 1. The evidence is for upper."
    )
    columns: Columns = (
        *TRIPLE,
        *BOUNDS,
        left("evidence"),
        left("witness"),
        *csv_only("bound", "optimum"),
        left("kind"),
        *csv_only("minimal", "counterexample", "threshold"),
        *csv_only(*(f"{name.replace('-', '_')}_lower" for name in STRATEGIES)),
        *csv_only("counterexample_bound", "counterexample_optimum", "scope"),
    )
    scope = scope_of(request)

    def row(r: Result) -> list[Cell]:
        counterexample, bound, optimum, _ = failure_cells(r.counterexample)
        return [
            *(r.L, r.V, r.W, r.claimed, r.lower, r.upper, r.verdict, wording.evidence_text(r)),
            *failure_cells(r.witness),
            r.witness.minimal if r.witness else None,
            *(counterexample, request.threshold),
            *(getattr(r.strategies.get(name), "lower", None) for name in STRATEGIES),
            *(bound, optimum, scope),
        ]

    return Sheet(caption, columns, map(row, results))


def sweep_tables(
    request: Request, results: Sequence[Result], details: bool, only: Sequence[str]
) -> Iterator[Sheet]:
    """For Markdown and LaTeX. `only` chooses the rows, but the words are of the whole grid."""
    shown = with_verdicts(results, only)
    counterexamples = [r.counterexample for r in shown if r.counterexample]
    columns: list[str | Column] = [
        *(*TRIPLE, wording.claim_heading(request.threshold), "true threshold"),
        *(left("verdict"), left("evidence")),
    ]
    if counterexamples:
        columns += [_counterexample_column(counterexamples), "K̂", "K*"]
    columns += [left("witness"), "K̂", "K*"]

    def row(r: Result) -> list[Cell]:
        return [
            *(r.L, r.V, r.W, r.claimed, wording.true_threshold(r)),
            *(r.verdict, wording.evidence_text(r)),
            *(_with_its_counts(r.counterexample) if counterexamples else ()),
            *_with_its_counts(r.witness),
        ]

    caption = [wording.answer(request.question, results)]
    if only:
        caption.append(wording.how_many_shown(len(shown), results, only))
    notes = [" ".join(_key(request, shown)), *_findings(request, results, details)]
    yield Sheet(" ".join(caption), columns, map(row, shown), notes)


def sweep_brief(
    request: Request, results: Sequence[Result], details: bool, only: Sequence[str]
) -> Iterator[Sheet]:
    """A large grid gives its violated triples, or if there are none, the count of each verdict."""
    is_chosen = bool(only)
    if not is_chosen and not details and len(results) > MOST_ROWS:
        only = ["violated"]
    shown = with_verdicts(results, only)
    answer = [wording.answer(request.question, results)]
    if wording.contradicts_the_paper(results):
        answer.append(f"but the theorem holds wherever a tiling exists, by {wording.OUR_PROOF}")
    conditions = _conditions(request, results)
    asked = request.grid.n
    term = wording.true_threshold_means(at=wording.lengths_text(asked) if asked else None)
    if not shown:
        if is_chosen:
            conditions.append(f"no triple was found to be {' or '.join(only)}")
        counts = Counter(result.verdict for result in results)
        tally: list[list[Cell]] = [
            [wording.MEANINGS.get(name, name), counts[name]] for name in VERDICTS if counts[name]
        ]
        yield Sheet(
            caption(answer, conditions, [term]),
            (left("the claim is"), "triples"),
            tally,
        )
        return
    counterexamples = [r.counterexample for r in shown if r.counterexample]
    failures = [r.counterexample if counterexamples else r.witness for r in shown]
    columns: Columns = (
        *size_columns(results),
        *(wording.claim_heading(request.threshold), "true threshold"),
        said_if(len(only) == 1 and len(shown) < len(results), left("verdict")),
        _counterexample_column(counterexamples) if counterexamples else left("witness"),
        *("K̂", "K*"),
    )
    rows: Iterator[list[Cell]] = (
        [r.L, r.V, r.W, r.claimed, wording.true_threshold(r), r.verdict, *_with_its_counts(failure)]
        for r, failure in zip(shown, failures, strict=True)
    )
    optima = {failure.optimum for failure in failures if failure}
    key = [
        wording.INFINITY if math.inf in optima else None,
        _NOT_SETTLED if None in optima else None,
        term,
        _WITNESS if optima and not counterexamples else None,
    ]
    if len(shown) < len(results):
        conditions.append(f"the table has just the {' or '.join(only)} triples")
    yield brief_sheet([answer, conditions], key, columns, rows)


def _conditions(request: Request, results: Sequence[Result]) -> list[str]:
    lengths = wording.lengths_text(request.grid.n)
    clauses = [f"The grid is {wording.grid_text(request.grid)}, over {lengths}"]
    if request.threshold == "corrected":
        clauses.append(f"with p = V/gcd(V,W), the corrected threshold is {wording.CORRECTED_CASES}")
    if still_open := sum(r.lower != r.upper and not r.error for r in results):
        cause = "the budget ran out" if request.settings.prove else "no proof was tried"
        triples = wording.plural(still_open, "triple")
        clauses.append(f"the true threshold was not settled for {triples}, as {cause}")
    if crashed := sum(bool(result.error) for result in results):
        clauses.append(f"{crashed:,} did not finish")
    return clauses


def _counterexample_column(counterexamples: Sequence[Failure]) -> Column:
    are_minimal = all(failure.minimal == "proved" for failure in counterexamples)
    return left(f"{'minimal ' if are_minimal else ''}counterexample")


def _with_its_counts(failure: Failure | None) -> list[Cell]:
    if failure is None:
        return [None] * 3
    return [failure.profile, failure.bound, wording.count_text(failure.optimum)]


def _key(request: Request, shown: Sequence[Result]) -> Iterator[str]:
    """How to read the table."""
    lengths = wording.lengths_text(request.grid.n)
    yield f"The grid is {wording.grid_text(request.grid)}, over {lengths}."
    yield wording.claimed(request.threshold)
    yield wording.TRUE_THRESHOLD
    yield "The evidence is for its upper bound."
    if violated := [(r.triple, r.counterexample) for r in shown if r.counterexample]:
        yield "A counterexample fails with no height below the claim."
        among = "" if request.grid.n is None else " among the lengths asked"
        yield f"A minimal one is the shortest{among}, then of least sum, then the first."
        if unsure := [str(triple) for triple, failure in violated if failure.minimal != "proved"]:
            others = ", and the others are minimal" if len(unsure) < len(violated) else ""
            yield f"{', '.join(unsure)} may have a smaller one{others}."
    yield _WITNESS
    yield wording.NO_TILING
    failures = (failure for r in shown for failure in (r.counterexample, r.witness) if failure)
    if any(failure.optimum is None for failure in failures):
        yield _NOT_SETTLED


def _findings(request: Request, results: Sequence[Result], details: bool) -> Iterator[str]:
    yield from wording.findings_on_B(request.question, results)
    if details and wording.contradicts_the_paper(results):
        yield wording.CORRECTION
    yield from (f"{r.triple} did not finish: {r.error}" for r in results if r.error)
    advice = wording.advice([result for result in results if not result.error])
    yield " ".join(filter(None, [wording.tally(results), advice]))
