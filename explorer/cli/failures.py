from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def failures(
    *,
    L: options.OneL,
    V: options.OneV,
    W: options.OneW,
    n: Annotated[
        str | None, Parameter(name="--n", help="The profiles' length. Default: 2L - 1.")
    ] = None,
    floor: Annotated[
        str | None,
        Parameter(
            help="The heavy base b: a number, corrected, or a formula such as B-2. Default: one "
            "below the true threshold at that length.",
            allow_leading_hyphen=True,
        ),
    ] = None,
    budget: Annotated[
        options.Whole | None, Parameter(help="Steps for the whole list. Default: 2,000,000,000.")
    ] = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
) -> None:
    """List every profile on which the bound fails at one heavy base.

    Example: explorer failures --L 3 --V 6 --W 4 --n 5 --floor 12

    It lists those with heights from b to b + V - 1, by sum and then lexicographically.
    """
    from explorer.answers.failures import ask
    from explorer.cli import common
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.output.views.failures import why_incomplete

    options.check_brief(brief, format)
    length = None if n is None else common.one_size("n", n)
    answer = ask(common.one_triple(L, V, W), length, floor, budget, console.progress)
    if format != "table" and not answer.extent.complete:
        console.note(why_incomplete(answer.extent))
    emit(format, answer.forms(details), brief=brief)
