"""A profile's columns as stacks of blocks: what the terminal, the plots and the page all draw."""

from dataclasses import dataclass

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.solver.exact import Tiling
from explorer.solver.obstruction import Obstruction


@dataclass(frozen=True)
class Stack:
    """A column's height, and how much each kind of block fills, from the bottom up."""

    height: int
    horizontal: int
    weighted: int
    vertical: int

    @property
    def load(self) -> int:
        return self.horizontal + self.weighted + self.vertical


def tiling_stacks(triple: Triple, profile: Profile, tiling: Tiling) -> list[Stack]:
    return [
        Stack(height, height - triple.W * f - triple.V * s, triple.W * f, triple.V * s)
        for height, f, s in zip(profile, tiling.f, tiling.s, strict=False)
    ]


def attempt_stacks(triple: Triple, profile: Profile, attempt: Obstruction) -> list[Stack]:
    """A placement of K̂ blocks, in which some column's load is above its height."""
    return [
        Stack(height, covered, triple.W * f, max(0, height - covered - triple.W * f))
        for height, covered, f in zip(profile, attempt.covered, attempt.blocks, strict=False)
    ]
