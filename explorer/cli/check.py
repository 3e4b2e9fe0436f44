from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError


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
    from explorer.answers.check import ask, steps_for
    from explorer.cli import common, plotting
    from explorer.output import console
    from explorer.reading import profiles

    # A leading hyphen is let through so that a negative entry gets its own message.
    for argument in profile:
        if argument.startswith("--"):
            raise InputError(f"unknown option {argument}")
    triple = common.one_triple(L, V, W)
    steps = steps_for(budget)
    if bool(profile) == (file is not None):
        raise InputError("give either a profile, such as 17,16,13,16,17, or --file")
    source = (
        profiles.from_arguments(triple, profile)
        if file is None
        else profiles.from_file(triple, file)
    )
    plotting.check_path(plot)
    for note in source.notes:
        console.note(f"{source.name}: {note}" if source.name else note)

    name = source.name and Path(source.name).name
    answer = ask(triple, source.profiles, name, steps, console.progress, for_a_plot=bool(plot))
    plotting.save(answer, plot)
    if format != "table" and any(checked.optimum is None for checked in answer.results):
        console.note("An optimum was not settled. A larger --budget may settle it.")
    common.emit(format, *answer.forms(details))
