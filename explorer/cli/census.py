from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options

_MOST_PLOTTED = 12


def census(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    n: Annotated[
        str | None, Parameter(name="--n", help="Profile lengths. Default: 2L - 1.")
    ] = None,
    threshold: options.Threshold = "paper",
    budget: Annotated[
        options.Whole | None,
        Parameter(help="Profiles to count, or else to sample, at each length. Default: 2,000,000."),
    ] = None,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = "table",
    details: options.Details = False,
    plot: options.Plot = None,
) -> None:
    """Count how often the bound fails at each heavy base, to show how sharp the threshold is.

    Example: explorer census --L 3 --V 6 --W 4
    """
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views.census import census_json, census_sheet, census_view
    from explorer.search.request import Grid, Request, Settings
    from explorer.studies.census import count_all, plan
    from explorer.workers.pool import Pool

    settings = Settings.parse(proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    counts, pool, claim = plan(request, budget), Pool.parse(jobs), request.threshold
    common.check_plot(plot, len(counts), _MOST_PLOTTED, "pairs of a triple and a length")
    common.note_skipped(request.grid)

    with console.progress("profiles", sum(count.words for count in counts)) as advance:
        results = count_all(settings, counts, pool.jobs, advance)
    if plot:
        from explorer.output.plots.census import plot_census

        plot_census(plot, claim, results)
        common.note_written(plot)
    view = census_view(claim, results, details)
    common.emit(format, view, census_json(claim, results), census_sheet(claim, results))
