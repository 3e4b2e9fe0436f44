from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def sweep(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    n: options.Lengths = None,
    threshold: options.Threshold = "paper",
    strategy: options.Strategies = None,
    budget: options.Budget = None,
    no_prove: options.NoProve = False,
    proof_budget: options.ProofBudget = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: Annotated[
        str | None, Parameter(help="Run on the dask cluster at this address.")
    ] = None,
    out: Annotated[options.TypedPath, Parameter(help="The folder to file in.")] = Path("reports"),
    no_file: options.NoFile = False,
    fail_on: options.FailOn = None,
    only: Annotated[
        str | None,
        Parameter(
            help="List just these verdicts: sharp, loose, violated, undecided. The headline, the "
            "exit status and the JSON still cover the whole grid."
        ),
    ] = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
    plot: options.Plot = None,
    html: Annotated[
        options.TypedPath | None, Parameter(help="Write a self-contained page to this file.")
    ] = None,
) -> int:
    """Settle the true threshold of every triple of a grid, and file the results.

    Example: explorer sweep --L 2..5 --V 2..9

    By default it runs every strategy but hypothesis. If it is stopped, the same command resumes it.
    """
    from explorer.cli import common, plotting, sweeping
    from explorer.cli.emitting import emit
    from explorer.output.filing import atomic
    from explorer.output.filing.folder import prepare
    from explorer.search.journal import Journal
    from explorer.search.request import Grid, Request, Settings
    from explorer.workers.pool import Pool

    options.check_brief(brief, format)
    settings = Settings.parse(
        strategy, budget=budget, prove=not no_prove, proof_budget=proof_budget, seed=seed
    )
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    pool = Pool.parse(jobs, scheduler)
    failing, listed = common.verdicts(fail_on), common.verdicts(only)
    with atomic.provisional(out):
        # The folder comes first, since the plot and the page may go there too.
        if not no_file:
            prepare(out, request)
        plotting.check_path(plot)
        sweeping.check_page(html, len(request.grid))
        journal = None if no_file else Journal(out, request)
        answer = sweeping.collect(request, pool, journal, partial_to_stderr=format != "table")
    filed = None if no_file else answer.file(out)
    plotting.save(answer, plot)
    sweeping.save_page(answer, html)
    sweeping.finish(answer.results, journal, filed, announce=format != "table")
    if listed and format == "csv":
        sweeping.note_how_many(answer.results, listed)
    emit(format, answer.forms(details, listed), brief=brief)
    return int(any(result.verdict in failing for result in answer.results))
