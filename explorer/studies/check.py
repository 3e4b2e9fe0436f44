"""One profile, with its bound and optimum."""

from dataclasses import dataclass
from functools import cached_property

from explorer.model.profile import Profile
from explorer.model.repair import repaired
from explorer.model.thresholds import paper_threshold
from explorer.model.triple import Triple
from explorer.search.results import kind_of
from explorer.solver.exact import Solution, solve


@dataclass(frozen=True)
class Checked:
    """`line` is where the profile stood in its file, or its place among the arguments."""

    triple: Triple
    line: int
    profile: Profile
    solution: Solution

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
        """How the bound fails, where it does and that is settled."""
        if self.solution.exact is not False:
            return None
        return kind_of(self.solution.optimum) or ("undercount" if self.solution.tiling else None)


def check(triple: Triple, line: int, profile: Profile, budget: int) -> Checked:
    return Checked(triple, line, profile, solve(triple, profile, budget))
