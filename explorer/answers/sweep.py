"""A sweep: as it is run, or as it was filed."""

import contextlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from explorer.answers.asking import Progress, as_path, bar_if, note_skipped, takes_a_triple
from explorer.answers.lists import DrawnResults, Forms
from explorer.checker.files import Unreadable, open_report
from explorer.errors import InputError
from explorer.question import Question, label
from explorer.search.journal import Journal
from explorer.search.ranges import Values
from explorer.search.records import read_request, read_result
from explorer.search.request import Grid, Request, Settings
from explorer.search.results import Result, with_verdicts
from explorer.search.sweep import hunt_all, in_order, require_some_finished
from explorer.workers.pool import Pool

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from explorer.output.filing.folder import Filed


@dataclass
class SweepAnswer:
    """`whereabouts` says where the results were filed."""

    request: Request
    results: list[Result]
    whereabouts: str | None = "Nothing was filed."

    def forms(self, details: bool = False, only: Sequence[str] = ()) -> Forms:
        """With `only`, the tables have just those verdicts. The JSON is always whole."""
        from explorer.output.views import sweep_exports as exports
        from explorer.output.views.sweep import sweep_view

        given = self.request, self.results
        return Forms(
            sweep_view(*given, details, self.whereabouts, only),
            exports.sweep_json(*given),
            exports.sweep_sheet(self.request, with_verdicts(self.results, only)),
            exports.sweep_tables(*given, details, only),
            exports.sweep_brief(*given, details, only),
        )

    def figure(self) -> "Figure":
        from explorer.output.plots.sweep import plot_sweep

        return plot_sweep(self.request, self.results)

    def file(self, folder: Path) -> "Filed":
        from explorer.output.filing import folder as filing

        require_some_finished(self.results)
        filing.prepare(folder, self.request)
        filed = filing.file_sweep(folder, self.request, self.results)
        self.whereabouts = filing.filed_text(filed)
        return filed


class SweepResults(DrawnResults[Result, SweepAnswer]):
    def file(self, out: str | PathLike[str] = "reports") -> Path:
        """File what `--out` would in this folder, and return the JSON report's path."""
        return self._whole_answer().file(as_path("file", "a folder", out)).report


def ask(
    request: Request,
    pool: Pool,
    progress: Progress,
    found: list[Result],
    journal: Journal | None = None,
) -> SweepAnswer:
    """Hunt the triples that are not in `found`.

    Each new result is appended to `found` at once, so the caller has them even after Ctrl-C.
    """
    done = {result.triple for result in found}
    cases = [case for case in request.grid.cases(request.threshold) if case[0] not in done]
    note_skipped(request.grid)
    with (
        progress("triples", len(request.grid)) as advance,
        contextlib.closing(hunt_all(request, cases, pool)) as hunts,
    ):
        advance(len(done))
        for result in hunts:
            if journal and not result.error:
                journal.append(result)
            found.append(result)
            advance(1)
    label(request.question, *found)
    return SweepAnswer(request, in_order(found))


@takes_a_triple
def sweep(
    L: Values = range(2, 6),
    V: Values = range(2, 10),
    W: Values = range(1, 10),
    n: Values | None = None,
    *,
    threshold: str | int = "paper",
    strategies: str | Iterable[str] | None = None,
    budget: int | None = None,
    prove: bool = True,
    proof_budget: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    progress: bool = False,
) -> SweepResults:
    """Settle every triple of a grid, as `explorer sweep` does, but print and file nothing.

    L, V, W, n    a number, an iterable, or text such as "2,4..6"; without n, every length
    threshold     the claim under test: "paper" for B, "corrected", an int, or a formula as "B+1"
    strategies    any of "exhaustive", "random", "hill-climb", "bottleneck" and "hypothesis";
                  by default all but the last
    budget        how many profiles each strategy may try on a triple
    prove         whether to prove an upper bound; a search alone only bounds it from below
    proof_budget  the steps that a triple's proof may take; what is left open is "undecided"
    seed          the same seed gives the same results
    jobs          how many workers to use; by default, one for each core
    progress      whether to show a bar

    The list is ordered by (L, V, W). Its `rows()` is a table for pandas, `plot()` draws the map,
    and `file(out)` files a report.

    >>> [result] = sweep(L=2, V=2, W=3)
    >>> result.verdict, result.claimed, result.lower, result.counterexample.profile
    ('violated', 1, 2, (1, 2))
    """
    settings = Settings.parse(
        strategies, budget=budget, prove=prove, proof_budget=proof_budget, seed=seed
    )
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    answer = ask(request, Pool.parse(jobs), bar_if(progress), found=[])
    return SweepResults(answer.results, answer)


def load_report(path: str | PathLike[str]) -> SweepResults:
    """What `sweep` returned when this JSON report was filed. Nothing is verified.

    The list has `rows()`, `plot()` and `file(out)`, as that of `sweep` has.
    Raises `InputError` if the file can't be read, or is no sweep's report.
    """
    report = as_path("load_report", "a JSON report", path)
    try:
        _, rows, asked = open_report(report)
    except Unreadable as error:
        raise InputError(f"{path}: {error}") from None
    results = []
    for number, row in enumerate(rows, start=1):
        try:
            results.append(read_result(row))
        except (KeyError, TypeError, AttributeError):
            raise InputError(f"{path}: result {number} is malformed") from None
    # A report that was cut or edited still opens, as a plain list.
    question = Question()
    answer = None
    with contextlib.suppress(InputError, KeyError, TypeError):
        request = read_request(asked)
        ordered = in_order(results)
        question = request.question
        if [result.triple for result in ordered] == list(request.grid):
            answer = SweepAnswer(request, ordered, whereabouts=None)
    label(replace(question, source=report.name), *results)
    return SweepResults(results, answer)
