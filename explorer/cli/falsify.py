import re
from typing import TYPE_CHECKING, Annotated, Literal

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError

if TYPE_CHECKING:
    from explorer.model.thresholds import Threshold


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
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.views import falsify as views
    from explorer.search.request import Grid
    from explorer.studies.falsify.port import Port, default_sources
    from explorer.studies.falsify.sources import DEFAULT_BUDGET, sources
    from explorer.studies.falsify.trial import Outcome, Plan, Trial

    grid = Grid.parse(L, V, W)
    least = _number_or_formula(floor)
    plan = Plan.parse(least, against, DEFAULT_BUDGET if budget is None else budget, seed)
    # A formula that fails on some triple is refused before any work.
    floors = {triple: plan.floor_at(triple) for triple in grid}
    port = Port(program, timeout)

    outcomes: list[Outcome] = []
    trial = None
    try:
        with console.progress("triples", len(grid)) as advance:
            for triple in floors:
                trial = Trial(port, triple, plan)
                trial.run(
                    default_sources(port, triple, plan, len(grid))
                    if budget is None
                    else sources(triple, floors[triple], plan.budget, plan.seed)
                )
                outcomes.append(trial.outcome())
                trial = None
                if outcomes[-1].mismatch:
                    break
                advance(1)
    except KeyboardInterrupt:
        if so_far := outcomes + ([trial.outcome()] if trial else []):
            console.show(views.interrupted_view(port, plan, so_far), stderr=format != "table")
        raise
    if format != "table":
        for line in views.warning_lines(port):
            console.note(line)
    common.emit(
        format,
        views.falsify_view(port, plan, outcomes, len(grid)),
        views.falsify_json(port, plan, outcomes),
        views.falsify_sheet(port, plan, outcomes),
    )
    return int(outcomes[-1].mismatch is not None)


def _number_or_formula(floor: str) -> "int | Threshold":
    from explorer.model.thresholds import parse_threshold

    try:
        return options.whole(floor)
    except ValueError as fraction:
        if re.fullmatch(r"[-+]?[0-9.]+", floor):
            raise InputError(f"--floor: {fraction}") from None
    try:
        return parse_threshold(floor)
    except InputError as error:
        raise InputError(f"--floor: {error}") from None
