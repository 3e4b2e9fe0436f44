from collections.abc import Sequence
from typing import Annotated

from cyclopts import Parameter, Token

from explorer.cli import options


def _words(_: object, tokens: Sequence[Token]) -> str:
    """The table says `no tiling`, which a shell takes for two words."""
    return " ".join(token.value for token in tokens)


def _kinds(given: str | None) -> list[str]:
    from explorer.search.request import choose

    if given is None:
        return []
    names = choose("kind", given.replace("no tiling", "no-tiling"), ("undercount", "no-tiling"))
    return [name.replace("-", " ") for name in names]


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
    only: Annotated[
        str | None,
        Parameter(
            help="List just one kind: undercount or no-tiling. The counts and the JSON still cover "
            "every failure.",
            converter=_words,
            n_tokens=-1,
            consume_multiple=True,
        ),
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
    from explorer.output.views.failure_rows import on_the_kinds
    from explorer.output.views.failures import why_incomplete

    options.check_brief(brief, format)
    kinds = _kinds(only)
    length = None if n is None else common.one_size("failures", "n", n)
    answer = ask(common.one_triple("failures", L, V, W), length, floor, budget, console.progress)
    if format != "table" and not answer.extent.complete:
        console.note(why_incomplete(answer.extent))
    if format == "csv":
        # It has no caption to say so.
        for sentence in on_the_kinds(answer.results, answer.extent, kinds):
            console.note(sentence)
    emit(format, answer.forms(details, kinds), brief=brief)
