"""Profiles, with their bounds and optima."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from explorer.answers.asking import Progress
from explorer.answers.lists import Forms, check_panels
from explorer.model.profile import Profile, ProfileLike, as_profile
from explorer.model.triple import Triple, TripleLike, as_triple
from explorer.reading.cases import Reading, Source
from explorer.search.request import budget_or
from explorer.solver.choice import DEFAULT_STEPS
from explorer.solver.exact import solve
from explorer.studies.check import Checked

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from explorer.output.exports import Flat

_PANELS = 12, "profiles"


@dataclass(frozen=True)
class CheckAnswer:
    results: Sequence[Checked]
    source: Source = field(default_factory=Source)

    def forms(self, details: bool = False) -> Forms:
        from explorer.output.views import check_exports as exports
        from explorer.output.views.check import check_view

        given = self.results, self.source
        return Forms(
            check_view(*given, details),
            exports.check_json(*given),
            exports.check_sheet(*given),
            exports.check_tables(*given),
            exports.check_brief(*given, details),
        )

    def figure(self) -> "Figure":
        from explorer.output.plots.check import plot_check

        return plot_check(self.results)


class CheckResult(Checked):
    def rows(self) -> "list[dict[str, Flat]]":
        """The row of the command's CSV, as a flat dict in a list."""
        from explorer.output.exports import as_dicts

        return as_dicts(CheckAnswer([self]).forms().sheet)

    def plot(self) -> "Figure":
        """What `--plot` draws, as a matplotlib figure."""
        return CheckAnswer([self]).figure()


def steps_for(budget: int | None) -> int:
    return budget_or("budget", budget, DEFAULT_STEPS)


def _checked(triple: Triple, line: int, profile: Profile, steps: int) -> CheckResult:
    return CheckResult(triple, line, profile, solution=solve(triple, profile, steps), budget=steps)


def ask(reading: Reading, steps: int, progress: Progress, for_a_plot: bool = False) -> CheckAnswer:
    if for_a_plot:
        check_panels(len(reading.cases), *_PANELS)
    results = []
    with progress("profiles", len(reading.cases)) as advance:
        for line, triple, profile in reading.cases:
            results.append(_checked(triple, line, profile, steps))
            advance(1)
    return CheckAnswer(results, reading.source)


def check(triple: TripleLike, profile: ProfileLike, budget: int | None = None) -> CheckResult:
    """One profile's bound and optimum, drawn and explained as `explorer check` does.

    If `budget` steps do not settle the optimum, it is None. The result has `rows()` and `plot()`.

    >>> result = check((2, 2, 3), [1, 2])
    >>> result.bound, result.optimum, result.contradicts_theorem_1
    (1, inf, True)
    """
    triple = as_triple(triple)
    return _checked(triple, 1, as_profile(triple, profile), steps_for(budget))
