"""Every failure at one heavy base."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer.answers.asking import Progress, bar_if
from explorer.answers.lists import Forms, Results
from explorer.limits import MAX_SEARCH_LENGTH, whole_number
from explorer.model.thresholds import Threshold, paper_threshold, parse_floor
from explorer.model.triple import Triple, TripleLike, as_triple
from explorer.search.request import Settings, budget_or
from explorer.studies.failures import DEFAULT_LISTING_STEPS, Extent, Listed, list_failures
from explorer.studies.lengths import at_length


@dataclass(frozen=True)
class FailuresAnswer:
    results: Sequence[Listed]
    extent: Extent

    def forms(self, details: bool = False, only: Sequence[str] = ()) -> Forms:
        """`only` has the kinds to list. The counts and the JSON still cover every kind."""
        from explorer.output.views import failures as views

        given = self.results, self.extent
        return Forms(
            views.failures_view(*given, details, only),
            views.failures_json(*given),
            views.failures_sheet(*given, only),
            views.failures_tables(*given, only),
            views.failures_brief(*given, details, only),
        )


class Failures(Results[Listed, FailuresAnswer]):
    @property
    def complete(self) -> bool:
        """Whether it holds every failure, each with its K*."""
        return self._is_whole() and self._whole_answer().extent.complete

    @property
    def n(self) -> int:
        return self._whole_answer().extent.known.n

    @property
    def floor(self) -> int:
        return self._whole_answer().extent.floor


def ask(
    triple: Triple, n: int | None, floor: int | str | None, budget: int | None, progress: Progress
) -> FailuresAnswer:
    n = 2 * triple.L - 1 if n is None else whole_number("n", n, triple.L, MAX_SEARCH_LENGTH)
    steps = budget_or("budget", budget, DEFAULT_LISTING_STEPS)
    asked = None if floor is None else parse_floor(floor)
    if isinstance(asked, Threshold):
        asked = asked.at(triple)
    known = at_length(Settings(), (triple, paper_threshold(triple)), n)
    with progress("steps", steps) as advance:
        at = max(0, known.lower - 1) if asked is None else asked
        return FailuresAnswer(*list_failures(known, at, steps, advance))


def failures(
    triple: TripleLike,
    n: int | None = None,
    floor: int | str | None = None,
    budget: int | None = None,
    *,
    progress: bool = False,
) -> Failures:
    """Every failure of length n with heights from `floor` to `floor` + V − 1, least first.

    n defaults to 2L − 1. `floor` is a number or a formula such as "B-2", and by default one below
    the true threshold at n. The list has `rows()`, `n`, `floor` and `complete`. Unless it is
    `complete`, as when `budget` steps run out, it is only some of them, even if it is empty.

    >>> found = failures((3, 6, 4), 5, 12)
    >>> len(found), found.complete, found[0].profile, found[0].gap
    (4, True, (16, 15, 12, 16, 17), 3)
    """
    answer = ask(as_triple(triple), n, floor, budget, bar_if(progress))
    return Failures(answer.results, answer)
