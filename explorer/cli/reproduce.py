from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def reproduce(
    *,
    scale: Annotated[float, Parameter(help="The share of the paper's instances to run.")] = 1.0,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = "table",
) -> int:
    """Run the paper's Table 1 again, and the same experiment on a violated triple.

    Example: explorer reproduce --scale 0.01
    """
    from explorer.answers.lists import Forms
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.output.views.reproduce import reproduce_json, reproduce_sheet, reproduce_view
    from explorer.search.request import Settings
    from explorer.studies.reproduce import table
    from explorer.workers.pool import Pool

    seed = Settings.parse(seed=seed).seed
    threads = Pool.parse(jobs).jobs
    with console.progress("instances", sum(table.instances_at(scale))) as advance:
        outcome = table.reproduce(scale, seed, threads, advance)
    view = reproduce_view(outcome)
    emit(format, Forms(view, reproduce_json(outcome), reproduce_sheet(outcome)))
    return int(not outcome.agrees)
