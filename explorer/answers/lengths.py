"""The true threshold at each length."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from explorer.answers.asking import Progress, bar_if, note_skipped, takes_a_triple
from explorer.answers.lists import DrawnResults, Forms, check_panels
from explorer.question import label
from explorer.search.ranges import Values
from explorer.search.request import Grid, Request, Settings
from explorer.studies.lengths import AtLength, check_size, every_length

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PANELS = 36, "triples"


@dataclass(frozen=True)
class LengthsAnswer:
    request: Request
    results: list[AtLength]

    def forms(self, details: bool = False) -> Forms:
        from explorer.output.views import lengths as views

        given = self.request.threshold, self.results
        return Forms(
            views.lengths_view(*given, details),
            views.lengths_json(*given),
            views.lengths_sheet(*given),
            views.lengths_tables(*given),
            views.lengths_brief(*given, details),
        )

    def figure(self) -> "Figure":
        from explorer.output.plots.lengths import plot_lengths

        check_panels(len(self.request.grid), *_PANELS)
        return plot_lengths(self.request.threshold, self.results)


def ask(
    request: Request, jobs: int | None, progress: Progress, for_a_plot: bool = False
) -> LengthsAnswer:
    check_size(request.grid)
    if for_a_plot:
        check_panels(len(request.grid), *_PANELS)
    note_skipped(request.grid)
    with progress("triples", len(request.grid)) as advance:
        results = every_length(request, jobs, advance)
    label(request.question, *results)
    return LengthsAnswer(request, results)


@takes_a_triple
def lengths(
    L: Values = range(2, 6),
    V: Values = range(2, 10),
    W: Values = range(1, 10),
    n: Values | None = None,
    *,
    threshold: str | int = "paper",
    budget: int | None = None,
    proof_budget: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    progress: bool = False,
) -> DrawnResults[AtLength, LengthsAnswer]:
    """The true threshold at each length, as `explorer lengths` gives it. n defaults to L … 4L.

    L, V, W, n, `proof_budget`, `seed`, `jobs` and `progress` are as in `sweep`, and so is
    `threshold`, which here may use n. Where the proof leaves a length open, hill-climbing may try
    `budget` profiles. The list has `rows()` for pandas, and `plot()`.

    >>> [result.upper for result in lengths(L=3, V=5, W=3, n="3..8")]
    [9, 13, 17, 10, 11, 14]
    """
    settings = Settings.parse(budget=budget, proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings, by_length=True)
    answer = ask(request, jobs, bar_if(progress))
    return DrawnResults(answer.results, answer)
