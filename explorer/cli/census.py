from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def census(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    n: Annotated[
        str | None, Parameter(name="--n", help="Profile lengths. Default: 2L - 1.")
    ] = None,
    threshold: options.ThresholdByLength = "paper",
    kinds: Annotated[
        bool, Parameter(help="Split the failures into profiles with no tiling and undercounts.")
    ] = False,
    budget: Annotated[
        options.Whole | None,
        Parameter(help="Profiles to count, or else to sample, at each length. Default: 2,000,000."),
    ] = None,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
    plot: options.Plot = None,
) -> None:
    """Count how often the bound fails at each heavy base, to show how sharp the threshold is.

    Example: explorer census --L 3 --V 6 --W 4
    """
    from explorer.answers.census import ask
    from explorer.cli import plotting
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.search.request import Grid, Request, Settings

    options.check_brief(brief, format)
    settings = Settings.parse(proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings, by_length=True)
    plotting.check_path(plot)
    answer = ask(request, budget, jobs, console.progress, kinds, for_a_plot=bool(plot))
    plotting.save(answer, plot)
    emit(format, answer.forms(details), brief=brief)
