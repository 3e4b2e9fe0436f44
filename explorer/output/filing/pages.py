"""The Markdown reports that `sweep` and `lemma` file, and the command lines that made them."""

from collections.abc import Iterator, Sequence

from explorer.output.columns import left
from explorer.output.escaping import markdown_text, shell_argument
from explorer.output.exports import TRIPLE, Cell, Sheet, as_markdown, failure_cells, triple_cells
from explorer.output.prose import lemma_account, wording
from explorer.output.prose.strategies import strategy_sheet
from explorer.output.views.lemma import QUANTITIES, claim_rows
from explorer.output.views.sweep_exports import sweep_sheet
from explorer.search.ranges import format_values
from explorer.search.request import Request, Settings
from explorer.search.results import Result
from explorer.studies.lemma import LemmaResult


def changed_options(request: Request) -> list[tuple[str, str]]:
    """The options, apart from L, V and W, that differ from their defaults."""
    settings = request.settings
    default = Settings()
    options = [
        ("n", format_values(request.grid.n or ()), request.grid.n is not None),
        ("threshold", request.threshold, request.threshold != "paper"),
        ("strategy", ",".join(settings.strategies), settings.strategies != default.strategies),
        ("budget", str(settings.budget), settings.budget is not None),
        ("no-prove", "", not settings.prove),
        ("proof-budget", str(settings.proof_budget), settings.proof_budget != default.proof_budget),
        ("seed", str(settings.seed), settings.seed != default.seed),
    ]
    return [(name, value) for name, value, changed in options if changed]


def command_line(command: str, request: Request) -> str:
    options = [(name, format_values(getattr(request.grid, name))) for name in "LVW"]
    options += changed_options(request)
    arguments = [part for name, value in options for part in (f"--{name}", value) if part]
    return " ".join(["explorer", command, *map(shell_argument, arguments)])


def report_page(request: Request, results: Sequence[Result]) -> Iterator[str]:
    grid = request.grid
    yield f"# The true threshold against {markdown_text(wording.claim_name(request.threshold))}\n\n"
    yield f"**{markdown_text(wording.answer(request.question, results))}**\n\n"
    yield f"The problem, Algorithm 1 and B are from {wording.PAPER}. {wording.TRUE_THRESHOLD}\n\n"
    if wording.contradicts_the_paper(results):
        yield markdown_text(f"{wording.FINDING} {wording.CAVEAT}") + "\n\n"
        yield f"{wording.REPAIR}\n\n"
    remarks = wording.where_tiled(request.question, results) + wording.only_untiled_fail(results)
    yield from (f"{remark}\n\n" for remark in remarks)
    if correction := wording.correction(request, results):
        yield f"{correction}\n\n"
    yield f"{wording.grid_text(grid)}; {wording.lengths_text(grid.n)}. {wording.tally(results)}\n\n"
    yield "`explorer verify` checks the JSON report beside this file. Both were made by\n\n"
    yield f"    {command_line('sweep', request)}\n\n"
    if violated := [result for result in results if result.counterexample]:
        yield "## Violated\n\n"
        yield from as_markdown(_violated_sheet(violated))
        yield "\n"
    if errors := [result for result in results if result.error]:
        yield "## Not finished\n\n"
        yield from (f"- {r.triple}: {markdown_text(r.error or '')}\n" for r in errors)
        yield "\n"
    yield "## Strategies\n\n"
    strategies = strategy_sheet(results)
    yield from as_markdown(strategies) if strategies.rows else [f"{strategies.caption}\n"]
    yield "\n## Every triple\n\n"
    yield from as_markdown(sweep_sheet(request, results))


def _violated_sheet(results: Sequence[Result]) -> Sheet:
    def row(result: Result) -> list[Cell]:
        failure = result.counterexample
        thresholds: list[Cell] = [result.claimed, wording.true_threshold(result)]
        minimal = failure.minimal if failure else None
        return [*triple_cells(result.triple), *thresholds, *failure_cells(failure), minimal]

    columns = (
        *TRIPLE,
        "claimed",
        "true",
        left("counterexample"),
        "K̂",
        "K*",
        left("kind"),
        left("minimal"),
    )
    caption = "No counterexample has a height below the claimed threshold."
    return Sheet(caption, columns, map(row, results))


def lemma_page(request: Request, results: Sequence[LemmaResult]) -> Iterator[str]:
    yield f"# {lemma_account.LEMMA}, step by step\n\n**{lemma_account.verdict(results)}**\n\n"
    yield from (f"{markdown_text(paragraph)}\n\n" for paragraph in lemma_account.summary(results))
    if lemma_account.on(results, "conclusion").refuted:
        yield f"{wording.CORRECTION}\n\n"
    yield f"The lemma is from {wording.PAPER}. They give its proof as a sketch, and the steps "
    yield "below are our reading of it. This page was made by\n\n"
    yield f"    {command_line('lemma', request)}\n"
    for name, part in lemma_account.SKETCH.items():
        yield f"\n## {part.title}\n\n"
        for label, line in lemma_account.account(results, name):
            yield f"- **{label.capitalize()}:** {markdown_text(line)}.\n"
        if listed := [result for result in results if not result.claims[name].holds]:
            columns = (left("triple"), left("step"), *QUANTITIES[name])
            caption = "The step holds for every triple that is not listed."
            yield "\n"
            yield from as_markdown(Sheet(caption, columns, claim_rows(listed, name)))
