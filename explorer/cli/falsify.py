from functools import partial
from typing import Annotated, Literal

from cyclopts import Parameter

from explorer.cli import options


def falsify(
    *program: Annotated[str, Parameter(help="The program and its arguments, after --.")],
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    floor: Annotated[
        str,
        Parameter(
            help="The least height, or heavy base: a number, corrected, or a formula such as B.",
            allow_leading_hyphen=True,
        ),
    ] = "0",
    against: Annotated[
        Literal["optimum", "bound"],
        Parameter(help="The right answer: the optimum K*, or the bound of Algorithm 1."),
    ] = "optimum",
    timeout: Annotated[float, Parameter(help="Seconds that one run may take.")] = 10,
    budget: Annotated[
        options.Whole | None,
        Parameter(help="Profiles for each source and triple. Default: 5,000, less on a grid."),
    ] = None,
    seed: options.Seed = 0,
    format: options.Format = "table",
) -> int:
    """Hunt for a profile on which your own program is wrong, and shrink it.

    Example: explorer falsify --against bound -- ./port

    The program reads lines "L V W n a_0 ... a_(n-1)" from stdin, and prints one whole number for each, with -1 or inf for infinity.
    """  # noqa: E501 - the help keeps a docstring's line breaks
    from explorer.answers.lists import Forms
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.output.views import falsify as views
    from explorer.search.request import Grid
    from explorer.studies.falsify.port import Port, default_sources
    from explorer.studies.falsify.sources import DEFAULT_BUDGET
    from explorer.studies.falsify.trial import Plan, Trials

    grid = Grid.parse(L, V, W)
    plan = Plan.parse(floor, against, DEFAULT_BUDGET if budget is None else budget, seed)
    # A formula that fails on some triple is refused before any work.
    for triple in grid:
        plan.floor_at(triple)
    port = Port(program, timeout)

    trials = Trials(port, list(grid), plan)
    by_default = partial(default_sources, port, plan, len(grid))
    try:
        with console.progress("triples", len(grid)) as advance:
            trials.run(by_default if budget is None else plan.sources, advance)
            port.trace_warning()
    except KeyboardInterrupt:
        so_far = views.interrupted_view(port, plan, trials.outcomes())
        console.show(so_far, stderr=format != "table")
        raise
    outcomes = trials.outcomes()
    if format != "table":
        for line in views.export_notes(port, outcomes[-1].mismatch):
            console.note(str(line))
    emit(
        format,
        Forms(
            views.falsify_view(port, plan, outcomes, len(grid)),
            views.falsify_json(port, plan, outcomes),
            views.falsify_sheet(port, plan, outcomes, len(grid)),
        ),
    )
    return int(outcomes[-1].mismatch is not None)
