from explorer.cli import options


def lemma(
    *,
    L: options.LValues = options.DEFAULT_L,
    V: options.VValues = options.DEFAULT_V,
    W: options.WValues = options.DEFAULT_W,
    proof_budget: options.ProofBudget = None,
    jobs: options.Jobs = None,
    format: options.Format = "table",
    details: options.Details = False,
) -> None:
    """Test Lemma B2 as three claims: the reserve, the Frobenius step and the conclusion.

    Example: explorer lemma --L 2..5 --V 2..9
    """
    from functools import partial

    from explorer.cli import common
    from explorer.output.views.lemma import lemma_json, lemma_sheet, lemma_view
    from explorer.search.request import Grid, Settings
    from explorer.studies.lemma import examine_lemma

    task = partial(examine_lemma, Settings.parse(proof_budget=proof_budget))
    results = common.map_triples(task, list(Grid.parse(L, V, W)), jobs)
    common.emit(
        format,
        lemma_view(results, details),
        lemma_json(results),
        lemma_sheet(results),
    )
