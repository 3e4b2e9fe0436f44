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
    out: Annotated[Path, Parameter(help="The folder to file in.")] = Path("reports"),
    no_file: options.NoFile = False,
    fail_on: options.FailOn = None,
    format: options.Format = "table",
    details: options.Details = False,
    plot: options.Plot = None,
    html: Annotated[
        Path | None, Parameter(help="Write a self-contained page to this file.")
    ] = None,
) -> int:
    """Settle the true threshold of every triple of a grid, and file the results.

    Example: explorer sweep --L 2..5 --V 2..9

    By default it runs every strategy but hypothesis. If it is stopped, the same command resumes it.
    """
    from explorer.cli import common, sweeping
    from explorer.output.filing import atomic
    from explorer.output.filing import folder as filing
    from explorer.output.views.sweep import sweep_json, sweep_sheet, sweep_view
    from explorer.search.journal import Journal
    from explorer.search.request import Grid, Request, Settings
    from explorer.search.sweep import require_some_finished
    from explorer.workers.pool import Pool

    settings = Settings.parse(strategy, budget, not no_prove, proof_budget, seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    pool, failing = Pool.parse(jobs, scheduler), common.failing_verdicts(fail_on)
    cases = request.grid.cases(request.threshold)
    if not no_file:
        filing.prepare(out, request)
    common.check_plot(plot)
    sweeping.check_page(html, len(cases))
    common.note_skipped(request.grid)

    journal = None if no_file else Journal(out, request)
    results = sweeping.collect(request, cases, pool, journal, partial_to_stderr=format != "table")
    require_some_finished(results)
    filed = None if no_file else filing.file_sweep(out, request, results)
    if plot:
        from explorer.output.plots.sweep import plot_sweep

        plot_sweep(plot, request, results)
        common.note_written(plot)
    if html:
        from explorer.output.html import sweep_page

        atomic.write_atomically(html, sweep_page(request, results))
        common.note_written(html)
    sweeping.finish(results, journal, filed, announce=format != "table")
    view = sweep_view(request, results, details, filing.filed_text(filed))
    common.emit(format, view, sweep_json(request, results), sweep_sheet(request, results))
    return int(any(result.verdict in failing for result in results))
