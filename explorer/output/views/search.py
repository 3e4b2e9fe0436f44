"""One triple under the microscope."""

import contextlib
from collections.abc import Iterator

from rich.console import RenderableType
from rich.live import Live

from explorer.output import wording
from explorer.output.console import STYLES, Entries, console, note, table, text
from explorer.output.exports import TRIPLE, Sheet, triple_cells
from explorer.search.hunt import Watcher
from explorer.search.ranges import format_values
from explorer.search.request import Request
from explorer.search.results import Effort, Result


@contextlib.contextmanager
def live_best(efforts: dict[str, Effort]) -> Iterator[Watcher]:
    """Keep `efforts` current, and show the best failure so far on stderr."""
    screen = console(stderr=True)

    def best_text() -> str:
        name, best = max(list(efforts.items()), key=lambda item: item[1].lower, default=("", None))
        if best is None or best.profile is None:
            return "no failure yet"
        profile = wording.profile_text(best.profile)
        return f"best so far: {profile} fails at floor {best.lower - 1} ({name})"

    def status() -> RenderableType:
        running = [f"{name}: {e.evaluations:,} scores\n" for name, e in list(efforts.items())[-1:]]
        return text("".join(running) + best_text())

    def watch(name: str, effort: Effort) -> None:
        improved = effort.lower > max((known.lower for known in efforts.values()), default=0)
        efforts[name] = effort
        if improved and not screen.is_terminal:
            note(best_text())

    live = Live(console=screen, get_renderable=status, transient=True, redirect_stdout=False)
    with live if screen.is_terminal else contextlib.nullcontext():
        yield watch


def search_view(request: Request, result: Result) -> Iterator[RenderableType]:
    claim = wording.claim_name(request.threshold)
    yield text(
        f"{result.triple} against {claim}, over {wording.lengths_text(request.grid.n)}", "bold"
    )
    yield ""
    rows = (
        [
            name,
            e.lower,
            f"{e.reached_at:,}",
            f"{e.evaluations:,}",
            Entries(wording.profile_text(e.profile) if e.profile else None),
        ]
        for name, e in result.strategies.items()
    )
    yield table(("strategy<", "floor reached", "after scores", "of", "best profile<"), rows)
    yield ""
    for name, effort in result.strategies.items():
        if effort.finished:
            yield f"The {name} strategy finished n = {format_values(effort.finished)}."
    yield _proof_text(result)
    for role, failure, floor in (
        ("Witness", result.witness, result.lower - 1),
        ("Counterexample", result.counterexample, result.claimed),
    ):
        if failure:
            counts = wording.counts_text(failure.bound, failure.optimum, failure.kind)
            minimal = f" Minimality: {failure.minimal}." if failure.minimal else ""
            yield Entries(f"{role} at floor {floor}: {wording.profile_text(failure.profile)}")
            yield f"  {counts}.{minimal}"
    yield ""
    outcome = f"Claimed {result.claimed}, true {wording.true_threshold(result)}"
    yield text(
        f"{outcome}: {wording.verdict_text(result)} ({wording.evidence_text(result)}).",
        STYLES[result.verdict],
    )
    if wording.contradicts_the_paper([result]):
        yield wording.FINDING
    if not result.error and (advice := wording.advice([result])):
        yield advice


def _proof_text(result: Result) -> str:
    if result.error:
        return "Interrupted before the proof."
    if result.certificate is None:
        if result.upper is None:
            return "Proof: none was asked for."
        return f"Proof: by enumeration, every profile is exact from floor {result.upper} on."
    lengths = format_values([n for n, _, _ in result.certificate.capacity])
    states = sum(len(walk.states) for walk in result.certificate.walks)
    frontier = f" and a closed frontier of {wording.plural(states, 'state')}" if states else ""
    return (
        f"Proof: every profile is exact from floor {result.upper} on, by the capacity table for "
        f"n = {lengths}{frontier}."
    )


def search_sheet(request: Request, result: Result) -> Sheet:
    caption = (
        f"Claimed: {wording.claim_name(request.threshold)} = {result.claimed}. True threshold: "
        f"{wording.true_threshold(result)}; {result.verdict} ({wording.evidence_text(result)})."
    )
    columns = (*TRIPLE, "strategy<", "reached", "reached_at", "evaluations", "profile<")
    outcome = (result.claimed, result.lower, result.upper, result.verdict, request.threshold)
    rows = (
        [
            *triple_cells(result.triple),
            name,
            e.lower,
            e.reached_at,
            e.evaluations,
            e.profile,
            *outcome,
        ]
        for name, e in result.strategies.items()
    )
    return Sheet(
        caption, (*columns, "claimed+", "lower+", "upper+", "verdict+", "threshold+"), rows
    )
