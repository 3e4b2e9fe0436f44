"""What a hunt establishes. Every view is a function of these."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.proof.certificate import Certificate
from explorer.question import Asked

VERDICTS = ("sharp", "loose", "violated", "undecided")


def verdict_of(claimed: int, lower: int, upper: int | None) -> str:
    if lower > claimed:
        return "violated"
    if upper is not None and upper < claimed:
        return "loose"
    return "sharp" if lower == claimed == upper else "undecided"


def kind_of(optimum: float | None) -> str | None:
    """The kind of a failure with this optimum."""
    if optimum is None:
        return None
    return "no tiling" if optimum == math.inf else "undercount"


@dataclass(frozen=True, slots=True)
class Failure:
    """A profile on which the exact solver has confirmed K̂ < K*.

    `optimum` is `math.inf` if there is no tiling, and None if it is only known to exceed `bound`.
    `minimal` is "proved", "local", or None where shrinking was not tried or not finished.
    """

    profile: Profile
    bound: int
    optimum: float | None
    minimal: str | None

    @property
    def kind(self) -> str | None:
        """Either "no tiling" or "undercount"; None if the optimum was not settled."""
        return kind_of(self.optimum)


@dataclass(frozen=True, slots=True)
class Effort:
    """What one strategy reached alone: `lower`, after `reached_at` of its `evaluations`.

    `profile` is its best word at floor lower − 1. `finished` are the lengths it scored in full.
    """

    lower: int
    evaluations: int
    reached_at: int
    profile: Profile | None
    finished: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Bounds(Asked):
    """A claimed threshold, beside what is established about the true one."""

    L: int
    V: int
    W: int
    claimed: int
    lower: int
    upper: int | None
    # `__post_init__` works it out from the bounds, whatever is passed. It is a field and not a
    # property, so that `pandas.DataFrame(results)` has a column for it.
    verdict: str = field(default="", kw_only=True)
    witness: Failure | None = field(repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "verdict", verdict_of(self.claimed, self.lower, self.upper))

    @property
    def triple(self) -> Triple:
        return Triple(self.L, self.V, self.W)


@dataclass(frozen=True, slots=True)
class Result(Bounds):
    """One triple, over all the lengths asked. `error` says why a hunt did not finish."""

    evidence: str
    counterexample: Failure | None = field(repr=False)
    strategies: Mapping[str, Effort] = field(repr=False)
    certificate: Certificate | None = field(repr=False)
    error: str | None = None


def with_verdicts(results: Sequence[Result], verdicts: Sequence[str]) -> Sequence[Result]:
    """All of the results, if no verdict is named."""
    return [result for result in results if result.verdict in verdicts] if verdicts else results
