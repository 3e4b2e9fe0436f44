"""One triple under the microscope."""

import contextlib
from collections.abc import Iterator

from rich.console import RenderableType
from rich.live import Live

from explorer.output.columns import Column, Columns, csv_only, left
from explorer.output.console import STYLES, Entries, console, live_screen, note, text
from explorer.output.escaping import printable
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.output.prose import wording
from explorer.output.tables import table
from explorer.output.views.sweep import doubt_view, finding_view
from explorer.output.views.sweep_exports import scope_of
from explorer.question import Question, question_of
from explorer.search.hunt import Watcher
from explorer.search.ranges import format_values
from explorer.search.request import Request
from explorer.search.results import Effort, Result


@contextlib.contextmanager
def live_best(efforts: dict[str, Effort]) -> Iterator[Watcher]:
    """Keep `efforts` current, and show the best failure so far on stderr."""
    is_terminal = console(stderr=True).is_terminal

    def best_text() -> str:
        name, best = max(list(efforts.items()), key=lambda item: item[1].lower, default=("", None))
        if best is None or best.profile is None:
            return "no failure yet"
        profile = wording.profile_text(best.profile)
        return f"best so far: {profile} fails, with no height below {best.lower - 1} ({name})"

    def status() -> RenderableType:
        running = [f"{name}: {e.evaluations:,} tried\n" for name, e in list(efforts.items())[-1:]]
        return text("".join(running) + best_text())

    def watch(name: str, effort: Effort) -> None:
        improved = effort.lower > max((known.lower for known in efforts.values()), default=0)
        efforts[name] = effort
        if improved and not is_terminal:
            note(best_text())

    if not is_terminal:
        yield watch
        return
    with (
        live_screen() as screen,
        Live(console=screen, get_renderable=status, transient=True, redirect_stdout=False),
    ):
        yield watch


def search_view(request: Request, result: Result) -> Iterator[RenderableType]:
    yield from _outcome_view(request.question, result)
    yield wording.TRUE_THRESHOLD
    yield ""
    yield from _failure_texts(request.question, result)
    yield _proof_text(request.question, result)
    yield from finding_view(request, [result], details=True)
    yield ""
    yield text("What each strategy found by itself", "bold")
    rows = (
        [
            name,
            f"{e.evaluations:,}",
            *((e.lower - 1, f"{e.reached_at:,}") if e.profile else (None, None)),
            Entries(wording.profile_text(e.profile) if e.profile else "none"),
        ]
        for name, e in result.strategies.items()
    )
    headings = (
        "profiles\ntried",
        "highest heavy\nbase that fails",
        "found\non try",
        left("failure"),
    )
    yield table((left("strategy"), *headings), rows)
    yield from _coverage_texts(result)


def _coverage_texts(result: Result) -> Iterator[str]:
    for name, effort in result.strategies.items():
        if effort.finished:
            lengths = format_values(effort.finished)
            yield f"The {name} strategy covered every profile of n = {lengths}."


def result_view(result: Result) -> Iterator[RenderableType]:
    question = question_of(result)
    yield from doubt_view(question)
    if question.threshold is None:
        yield text(f"At (L,V,W) = {result.triple}, with no record of the lengths asked:", "bold")
    yield from _outcome_view(question, result)
    yield from _failure_texts(question, result)
    yield from wording.only_untiled_fail([result])
    if result.error:
        yield printable(f"The hunt did not finish: {result.error}")


def _outcome_view(question: Question, result: Result) -> Iterator[RenderableType]:
    outcome = f"Claimed {result.claimed}, true {wording.true_threshold(result)}"
    if question.threshold is not None:
        yield text(wording.answer(question, [result]), "bold")
        outcome += f" over {wording.lengths_text(question.lengths)}"
    evidence = "no upper bound" if result.upper is None else wording.evidence_text(result)
    yield text(f"{outcome}: {wording.verdict_text(result)} ({evidence}).", STYLES[result.verdict])
    if not result.error and (advice := wording.advice([result])):
        yield advice


def _failure_texts(question: Question, result: Result) -> Iterator[str]:
    failures = {result.claimed: result.counterexample} | {result.lower - 1: result.witness}
    for floor, failure in failures.items():
        if failure:
            yield wording.failure_text(failure, floor, question)


def _proof_text(question: Question, result: Result) -> str:
    if result.error:
        return "Interrupted before the proof."
    if result.upper is None:
        return "No proof was asked for."
    exact = f"With no height below {result.upper}, it is exact on every profile"
    if question.lengths:
        exact += f" of {wording.lengths_text(question.lengths)}"
    if result.certificate is None:
        return f"{exact}, by enumeration."
    lengths = format_values([n for n, _, _ in result.certificate.capacity])
    ties = ", and searches the cases that this leaves open" if result.certificate.walks else ""
    return (
        f"{exact}. The proof counts the room for W-blocks in each column at n = {lengths}{ties}. "
        "Other lengths asked, if any, leave no less room."
    )


def search_sheet(request: Request, result: Result) -> Sheet:
    question = request.question
    caption = (
        f"{wording.answer(question, [result])} "
        f"{wording.claimed(request.threshold)} It gives {result.claimed}. True threshold over "
        f"{wording.lengths_text(request.grid.n)}: "
        f"{wording.true_threshold(result)}; {result.verdict} ({wording.evidence_text(result)}). "
        "Each strategy's profile fails with no height below its lower bound − 1."
    )
    columns: Columns = (
        *TRIPLE,
        left("strategy"),
        Column("reached", heading="lower bound"),
        Column("reached_at", heading="found on try"),
        Column("evaluations", heading="profiles tried"),
        left("profile"),
        *csv_only("claimed", "lower", "upper", "verdict", "threshold", "scope"),
    )
    outcome = (result.claimed, result.lower, result.upper, result.verdict, request.threshold)
    rows = (
        [
            *triple_cells(result.triple),
            *(name, e.lower, e.reached_at, e.evaluations, e.profile),
            *(*outcome, scope_of(request)),
        ]
        for name, e in result.strategies.items()
    )
    notes = [
        *_failure_texts(question, result),
        _proof_text(question, result),
        *wording.findings_on_B(question, [result]),
        *_coverage_texts(result),
    ]
    if not result.error and (advice := wording.advice([result])):
        notes.append(advice)
    return Sheet(caption, columns, rows, notes)
