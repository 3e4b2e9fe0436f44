"""One profile, with its bound and optimum."""

from dataclasses import dataclass

from explorer.model.profile import Profile
from explorer.model.solver import Solution, solve
from explorer.model.triple import Triple
from explorer.search.results import kind_of


@dataclass(frozen=True)
class Checked:
    """`line` is where the profile stood in its file, or its place among the arguments."""

    triple: Triple
    line: int
    profile: Profile
    solution: Solution

    @property
    def kind(self) -> str | None:
        """How the bound fails, where it does and that is settled."""
        if self.solution.exact is not False:
            return None
        return kind_of(self.solution.optimum) or ("undercount" if self.solution.tiling else None)


def check(triple: Triple, line: int, profile: Profile, budget: int) -> Checked:
    return Checked(triple, line, profile, solve(triple, profile, budget))
