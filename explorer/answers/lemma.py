"""The verdict on Lemma B2."""

from dataclasses import dataclass

from explorer.answers.asking import Progress, bar_if, takes_a_triple
from explorer.answers.lists import Forms, Results
from explorer.search.ranges import Values
from explorer.search.request import Grid, Settings
from explorer.studies.lemma import LemmaResult, examine_all


@dataclass(frozen=True)
class LemmaAnswer:
    grid: Grid
    results: list[LemmaResult]

    def forms(self, details: bool = False) -> Forms:
        from explorer.output.views import lemma as views

        return Forms(
            views.lemma_view(self.grid, self.results, details),
            views.lemma_json(self.results),
            views.lemma_sheet(self.results),
            views.lemma_tables(self.results),
            views.lemma_brief(self.grid, self.results),
        )


def ask(grid: Grid, settings: Settings, jobs: int | None, progress: Progress) -> LemmaAnswer:
    with progress("triples", len(grid)) as advance:
        return LemmaAnswer(grid, examine_all(grid, settings, jobs, advance))


@takes_a_triple
def lemma(
    L: Values = range(2, 6),
    V: Values = range(2, 10),
    W: Values = range(1, 10),
    *,
    proof_budget: int | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> Results[LemmaResult, LemmaAnswer]:
    """Test Lemma B2, the paper's Lemma 6, as `explorer lemma` does: two steps and the conclusion.

    L, V, W, `proof_budget`, `jobs` and `progress` are as in `sweep`. The list has `rows()` for
    pandas, with a row for each of a triple's three claims.

    >>> lemma(L=3, V=6, W=4)
    [LemmaResult((3,6,4), reserve.holds=False, frobenius.holds=True, conclusion.holds=True)]
    """
    settings = Settings.parse(proof_budget=proof_budget)
    answer = ask(Grid.parse(L, V, W), settings, jobs, bar_if(progress))
    return Results(answer.results, answer)
