from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.cli.signals import INTERRUPTED

# After Ctrl-C the best failure is still shrunk and confirmed, but there is no time for more.
_STEPS_AFTER_INTERRUPT = 10**6


def search(
    *,
    L: options.OneL,
    V: options.OneV,
    W: options.OneW,
    n: options.Lengths = None,
    threshold: options.Threshold = "paper",
    strategy: options.Strategies = None,
    budget: options.Budget = None,
    no_prove: options.NoProve = False,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    out: Annotated[
        options.TypedPath | None, Parameter(help="File the result in this folder.")
    ] = None,
    no_file: options.NoFile = False,
    fail_on: options.FailOn = None,
    format: options.Format = "table",
) -> int:
    """Study one triple: all five strategies side by side, then the proof and the verdict.

    Example: explorer search --L 3 --V 6 --W 4

    Ctrl-C stops the hunt and shows the best failure so far.
    """
    from dataclasses import replace

    from explorer.answers.lists import Forms
    from explorer.cli import common
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.output.filing import folder as filing
    from explorer.output.views.search import live_best, search_sheet, search_view
    from explorer.output.views.sweep_exports import sweep_json
    from explorer.search.hunt import conclude, hunt
    from explorer.search.request import Grid, Request, Settings, lengths_for
    from explorer.search.results import Effort
    from explorer.search.warm_up import WARM_UPS
    from explorer.strategies import STRATEGIES

    triple = common.one_triple("search", L, V, W)
    failing = common.verdicts(fail_on)
    names = STRATEGIES if strategy is None else strategy
    settings = Settings.parse(
        names, budget=budget, prove=not no_prove, proof_budget=proof_budget, seed=seed
    )
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    [case] = request.grid.cases(request.threshold)
    folder = None if no_file else out
    if folder:
        filing.prepare(folder, request)

    # Compile first, so that Ctrl-C is answered at once.
    for warm_up in WARM_UPS:
        warm_up()
    efforts: dict[str, Effort] = {}
    try:
        with live_best(efforts) as watch:
            result = hunt(settings, request.grid.n, case, watch)
    except KeyboardInterrupt:
        brief = replace(settings, prove=False, proof_budget=_STEPS_AFTER_INTERRUPT)
        result = conclude(brief, lengths_for(triple, request.grid.n), case, efforts)
        result = replace(result, error="interrupted")
    if folder and result.error:
        # An unfinished report must not take the place of a finished one.
        for page in filing.file_counterexamples(folder, request, [result]):
            common.note_written(page)
    elif folder:
        console.note(filing.filed_text(filing.file_sweep(folder, request, [result])))
    view = search_view(request, result)
    emit(format, Forms(view, sweep_json(request, [result]), search_sheet(request, result)))
    return INTERRUPTED if result.error else int(result.verdict in failing)
