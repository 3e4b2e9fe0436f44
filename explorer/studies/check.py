"""One profile, with its bound and optimum."""

from dataclasses import dataclass
from functools import cached_property

from explorer.model.profile import Profile
from explorer.model.repair import repaired
from explorer.model.thresholds import paper_threshold
from explorer.model.triple import AtATriple, Triple
from explorer.search.results import kind_of
from explorer.shown import Shown
from explorer.solver.exact import Solution, Tiling


@dataclass(frozen=True, repr=False)
class Checked(Shown, AtATriple):
    """It has the keys of its JSON as attributes.

    `line` is where the profile stood in its file, or its place among the arguments.
    """

    triple: Triple
    line: int
    profile: Profile
    solution: Solution
    budget: int

    def __repr__(self) -> str:
        return f"Checked({self.triple}, n={len(self.profile)}, {self.solution!r})"

    @property
    def bound(self) -> float:
        return self.solution.bound

    @property
    def optimum(self) -> float | None:
        return self.solution.optimum

    @property
    def exact(self) -> bool | None:
        return self.solution.exact

    @property
    def optimum_at_least(self) -> float:
        return self.solution.lower

    @property
    def optimum_at_most(self) -> float:
        return self.solution.upper

    @property
    def best_tiling(self) -> Tiling | None:
        return self.solution.tiling

    @property
    def tiling(self) -> Tiling | None:
        return None if self.optimum is None else self.best_tiling

    @property
    def B(self) -> int:
        return paper_threshold(self.triple)

    @cached_property
    def repaired(self) -> float:
        """What Algorithm 1 returns once it is repaired."""
        return repaired(self.triple, self.profile, self.solution.bound)

    @property
    def covered(self) -> bool:
        """Whether Theorem 1 speaks of this profile."""
        return min(self.profile) >= self.B

    @property
    def contradicts_theorem_1(self) -> bool | None:
        exact = self.solution.exact
        return self.covered and (None if exact is None else not exact)

    @property
    def kind(self) -> str | None:
        return failure_kind(self.solution)


def failure_kind(solution: Solution) -> str | None:
    """How the bound fails, where it does and that is settled."""
    if solution.exact is not False:
        return None
    return kind_of(solution.optimum) or ("undercount" if solution.tiling else None)
