"""How often the bound fails."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from explorer.answers.asking import Progress, bar_if, note_skipped, takes_a_triple
from explorer.answers.lists import DrawnResults, Forms, check_panels
from explorer.question import label
from explorer.search.ranges import Values
from explorer.search.request import Grid, Request, Settings
from explorer.studies.census import Census, count_all, plan
from explorer.workers.pool import Pool

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PANELS = 12, "pairs of a triple and a length"


@dataclass(frozen=True)
class CensusAnswer:
    threshold: str
    results: list[Census]

    def forms(self, details: bool = False) -> Forms:
        from explorer.output.views import census_exports as exports
        from explorer.output.views.census import census_view
        from explorer.output.views.census_brief import census_brief

        given = self.threshold, self.results
        return Forms(
            census_view(*given, details),
            exports.census_json(*given),
            exports.census_sheet(*given),
            exports.census_tables(*given),
            census_brief(*given, details),
        )

    def figure(self) -> "Figure":
        from explorer.output.plots.census import plot_census

        check_panels(len(self.results), *_PANELS)
        return plot_census(self.threshold, self.results)


def ask(
    request: Request,
    budget: int | None,
    jobs: int | None,
    progress: Progress,
    kinds: bool = False,
    for_a_plot: bool = False,
) -> CensusAnswer:
    counts = plan(request, budget, kinds)
    pool = Pool.parse(jobs)
    if for_a_plot:
        check_panels(len(counts), *_PANELS)
    note_skipped(request.grid)
    with progress("profiles", sum(count.words for count in counts)) as advance:
        results = count_all(request.settings, counts, pool.jobs, advance)
    label(request.question, *results)
    return CensusAnswer(request.threshold, results)


@takes_a_triple
def census(
    L: Values = range(2, 6),
    V: Values = range(2, 10),
    W: Values = range(1, 10),
    n: Values | None = None,
    *,
    threshold: str | int = "paper",
    kinds: bool = False,
    budget: int | None = None,
    proof_budget: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    progress: bool = False,
) -> DrawnResults[Census, CensusAnswer]:
    """Count the words that fail at each floor, as `explorer census` does. n defaults to 2L − 1.

    L, V, W, n, `proof_budget`, `seed`, `jobs` and `progress` are as in `sweep`, and so is
    `threshold`, which here may use n. If there are more words than `budget`, that many are sampled.
    The list has `rows()`, with a row for each floor, and `plot()`. In a row, `share` is text, and
    `share_at_least` and `share_at_most` are numbers.

    With `kinds`, a result splits `failing` into `no_tiling`, `undercount` and `kind_unsettled`.
    After a full count, `tiled_from` is the least floor from which a finite K̂ guarantees a tiling at
    this n. Only heights from a floor b to b + V − 1 are counted, and a taller profile may be an
    undercount where none is counted.

    >>> [result] = census(L=3, V=6, W=4)
    >>> result.counted, result.finite, result.failing[0], result.failing[13:]
    (7776, 1944, 1681, (1,))
    >>> [result] = census(L=3, V=6, W=4, kinds=True)
    >>> result.no_tiling[0], result.undercount[0], result.tiled_from
    (1672, 9, 6)
    """
    settings = Settings.parse(proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings, by_length=True)
    answer = ask(request, budget, jobs, bar_if(progress), bool(kinds))
    return DrawnResults(answer.results, answer)
