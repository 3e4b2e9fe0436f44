from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options
from explorer.errors import InputError


def lemma(
    name: Annotated[str, Parameter(show=False)] = "B2",
    /,
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    proof_budget: options.ProofBudget = None,
    jobs: options.Jobs = None,
    out: Annotated[
        options.TypedPath | None, Parameter(help="File a Markdown page in this folder.")
    ] = None,
    format: options.Format = "table",
    details: options.Details = False,
    brief: options.Brief = False,
) -> None:
    """Say whether Lemma B2, the paper's Lemma 6, is true, and which steps of its sketch hold.

    Example: explorer lemma --L 2..5 --V 2..9
    """
    from explorer.answers.lemma import ask
    from explorer.cli import common
    from explorer.cli.emitting import emit
    from explorer.output import console
    from explorer.output.filing.atomic import provisional, write_atomically
    from explorer.output.filing.folder import prepare_lemma
    from explorer.output.filing.pages import lemma_page
    from explorer.search.request import Grid, Request, Settings

    options.check_brief(brief, format)
    if name.upper() not in ("B2", "6"):
        raise InputError(f"lemma tests only Lemma B2, the paper's Lemma 6, and not {name!r}")
    request = Request(Grid.parse(L, V, W), "paper", Settings.parse(proof_budget=proof_budget))
    with provisional(out):
        page = prepare_lemma(out, request) if out else None
        answer = ask(request.grid, request.settings, jobs, console.progress)
    if page:
        write_atomically(page, lemma_page(request, answer.results))
        common.note_written(page)
    emit(format, answer.forms(details), brief=brief)
