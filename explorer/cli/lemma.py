from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from explorer.cli import options


def lemma(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    proof_budget: options.ProofBudget = None,
    jobs: options.Jobs = None,
    out: Annotated[Path | None, Parameter(help="File a Markdown page in this folder.")] = None,
    format: options.Format = "table",
    details: options.Details = False,
) -> None:
    """Say whether Lemma B2, the paper's Lemma 6, is true, and which steps of its sketch hold.

    Example: explorer lemma --L 2..5 --V 2..9
    """
    from explorer.cli import common
    from explorer.output import console
    from explorer.output.filing import folder as filing
    from explorer.output.filing.atomic import write_atomically
    from explorer.output.views.lemma import lemma_json, lemma_page, lemma_sheet, lemma_view
    from explorer.search.request import Grid, Request, Settings
    from explorer.studies.lemma import examine_all

    request = Request(Grid.parse(L, V, W), "paper", Settings.parse(proof_budget=proof_budget))
    page = filing.prepare_lemma(out, request) if out else None
    with console.progress("triples", len(request.grid)) as advance:
        results = examine_all(request.grid, request.settings, jobs, advance)
    if page:
        write_atomically(page, lemma_page(request, results))
        common.note_written(page)
    view = lemma_view(request.grid, results, details)
    common.emit(format, view, lemma_json(results), lemma_sheet(results))
