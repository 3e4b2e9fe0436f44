from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError

_MOST_PLOTTED = 12


def check(
    *profile: Annotated[
        str, Parameter(help="Heights, such as 17,16,13,16,17.", allow_leading_hyphen=True)
    ],
    L: options.OneL,
    V: options.OneV,
    W: options.OneW,
    file: Annotated[
        str | None,
        Parameter(
            help="Read profiles from this file, one a line; - is stdin.", allow_leading_hyphen=True
        ),
    ] = None,
    budget: Annotated[
        options.Whole | None, Parameter(help="Solver steps for each profile. Default: 100,000,000.")
    ] = None,
    format: options.Format = "table",
    details: options.Details = False,
    plot: options.Plot = None,
) -> None:
    """Give a profile's bound and optimum, draw a tiling, and say why if the bound fails.

    Example: explorer check --L 3 --V 6 --W 4 17,16,13,16,17
    """
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views.check import check_json, check_sheet, check_view
    from explorer.reading import profiles
    from explorer.search.request import budget_or
    from explorer.solver.choice import DEFAULT_STEPS
    from explorer.studies.check import check as check_one

    # A leading hyphen is let through so that a negative entry gets its own message.
    for word in profile:
        if word.startswith("--"):
            raise InputError(f"unknown option {word}")
    triple, steps = common.one_triple(L, V, W), budget_or("budget", budget, DEFAULT_STEPS)
    if bool(profile) == (file is not None):
        raise InputError("give either a profile, such as 17,16,13,16,17, or --file")
    source = (
        profiles.from_arguments(triple, profile)
        if file is None
        else profiles.from_file(triple, file)
    )
    common.check_plot(plot, len(source.profiles), _MOST_PLOTTED, "profiles")
    for note in source.notes:
        console.note(f"{source.name}: {note}" if source.name else note)

    results = []
    with console.progress("profiles", len(source.profiles)) as advance:
        for line, heights in source.profiles:
            results.append(check_one(triple, line, heights, steps))
            advance(1)
    if plot:
        from explorer.output.plots.check import plot_check

        plot_check(plot, results)
        common.note_written(plot)
    if format != "table" and any(checked.solution.optimum is None for checked in results):
        console.note("An optimum was not settled. A larger --budget may settle it.")
    view = check_view(results, details)
    common.emit(
        format,
        view,
        check_json(results),
        check_sheet(source.name and Path(source.name).name, results),
    )
