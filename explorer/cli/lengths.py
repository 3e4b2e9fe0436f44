from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def lengths(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    n: Annotated[
        str | None, Parameter(name="--n", help="Profile lengths. Default: L to 4L.")
    ] = None,
    threshold: options.ThresholdByLength = "paper",
    budget: Annotated[
        options.Whole | None,
        Parameter(help="Profiles that hill-climbing tries at a length that the proof leaves open."),
    ] = None,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
    plot: options.Plot = None,
) -> None:
    """Give the true threshold at each length, beside the claimed one.

    Example: explorer lengths --L 3 --V 5 --W 3 --n 3..20
    """

    from explorer.answers.lengths import ask
    from explorer.cli import plotting
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.search.request import Grid, Request, Settings

    options.check_brief(brief, format)
    settings = Settings.parse(budget=budget, proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings, by_length=True)
    plotting.check_path(plot)
    answer = ask(request, jobs, console.progress, for_a_plot=bool(plot))
    plotting.save(answer, plot)
    emit(format, answer.forms(details), brief=brief)
