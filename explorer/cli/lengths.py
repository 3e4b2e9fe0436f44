from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options

_MOST_PLOTTED = 36


def lengths(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    n: Annotated[
        str | None, Parameter(name="--n", help="Profile lengths. Default: L to 4L.")
    ] = None,
    threshold: options.Threshold = "paper",
    budget: Annotated[
        options.Whole | None,
        Parameter(help="Profiles that hill-climbing tries at a length that the proof leaves open."),
    ] = None,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = "table",
    details: options.Details = False,
    plot: options.Plot = None,
) -> None:
    """Give the true threshold at each length, beside the claimed one.

    Example: explorer lengths --L 3 --V 5 --W 3 --n 3..20
    """

    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views.lengths import lengths_json, lengths_sheet, lengths_view
    from explorer.search.request import Grid, Request, Settings
    from explorer.studies.lengths import check_size, every_length

    settings = Settings.parse(budget=budget, proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    grid, claim = request.grid, request.threshold
    check_size(grid)
    common.check_plot(plot, len(grid), _MOST_PLOTTED, "triples")
    common.note_skipped(grid)

    with console.progress("triples", len(grid)) as advance:
        results = every_length(request, jobs, advance)
    if plot:
        from explorer.output.plots.lengths import plot_lengths

        plot_lengths(plot, claim, results)
        common.note_written(plot)
    view = lengths_view(claim, results, details)
    common.emit(format, view, lengths_json(claim, results), lengths_sheet(claim, results))
