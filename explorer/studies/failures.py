"""Every failure of one length at one floor. The walk finds them, and the solver confirms each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from explorer.errors import Contradiction
from explorer.limits import MAX_FAILURES
from explorer.model.profile import Profile, lift
from explorer.model.thresholds import paper_threshold
from explorer.model.triple import AtATriple, Triple
from explorer.proof.certificate import OutOfSteps, Steps
from explorer.proof.listing import Suspect, suspects
from explorer.search.each import Advance
from explorer.search.results import kind_of
from explorer.shown import Shown
from explorer.solver.choice import DEFAULT_STEPS, settle
from explorer.solver.dense_dp import dense_price
from explorer.solver.job import Job, as_heights
from explorer.solver.outcomes import NOTHING_LEARNED
from explorer.studies.lengths import AtLength

DEFAULT_LISTING_STEPS = 2 * 10**9

# Beside the solver's own steps, a failure costs Python about this much to confirm and to write.
_STEPS_A_FAILURE = 15_000
_STEPS_A_COLUMN = 100
# The solver gets this many steps at first, and then ten times as many each time.
_FIRST_TRY = 10**5


@dataclass(frozen=True, slots=True, repr=False)
class Listed(Shown, AtATriple):
    """A failure that the solver has confirmed. It has the keys of its JSON as attributes."""

    triple: Triple
    profile: Profile
    bound: int
    optimum_at_least: float
    optimum_at_most: float

    def __repr__(self) -> str:
        return f"Listed({self.profile}, bound={self.bound}, optimum={self.optimum})"

    @property
    def optimum(self) -> float | None:
        return self.optimum_at_most if self.optimum_at_least == self.optimum_at_most else None

    @property
    def exact(self) -> bool:
        return False

    @property
    def gap(self) -> float | None:
        """K* − K̂, which is infinite where there is no tiling."""
        return None if self.optimum is None else self.optimum - self.bound

    @property
    def kind(self) -> str | None:
        return "undercount" if self.optimum_at_most < math.inf else kind_of(self.optimum)

    @property
    def B(self) -> int:
        return paper_threshold(self.triple)

    @property
    def contradicts_theorem_1(self) -> bool:
        return min(self.profile) >= self.B


class Stop(Enum):
    """Why the walk did not reach its end."""

    OUT_OF_STEPS = 1
    TOO_MANY = 2


@dataclass(frozen=True)
class Extent:
    """What a list covers: the heights from `floor` to `floor` + V − 1, at the length of `known`.

    `unsettled` profiles have a K* that was not settled. They are listed if they surely fail.
    """

    known: AtLength
    floor: int
    stop: Stop | None = None
    unsettled: int = 0

    @property
    def complete(self) -> bool:
        return self.stop is None and not self.unsettled


class _Budget(Steps):
    def __init__(self, budget: int, advance: Advance) -> None:
        super().__init__(budget)
        self._advance = advance

    def spend(self, steps: int) -> None:
        self._advance(min(steps, self.left))
        super().spend(steps)


def list_failures(
    known: AtLength, floor: int, budget: int, advance: Advance
) -> tuple[list[Listed], Extent]:
    """By sum, then lexicographically. `known` has the bounds on the true threshold."""
    if known.upper is not None and floor >= known.upper:
        return [], Extent(known, floor)
    steps = _Budget(budget, advance)
    found: list[Listed] = []
    unsettled, stop = 0, None
    try:
        for profile, is_sure in _each_suspect(known, floor, steps):
            listed, cost = _solved(known.triple, profile, steps.left)
            if is_sure and listed.optimum_at_most == listed.bound:
                raise Contradiction(f"{profile} was listed for {known.triple}, but it is exact")
            unsettled += listed.optimum is None
            if listed.optimum_at_least > listed.bound:
                if len(found) == MAX_FAILURES:
                    stop = Stop.TOO_MANY
                    break
                found.append(listed)
            steps.spend(cost)
    except OutOfSteps:
        stop = Stop.OUT_OF_STEPS
    found.sort(key=lambda listed: (sum(listed.profile), listed.profile))
    return found, Extent(known, floor, stop, unsettled)


def _each_suspect(known: AtLength, floor: int, steps: Steps) -> Iterator[Suspect]:
    """The known witness comes first, so that a walk that is cut short still hands one over."""
    witness = None
    if known.witness and floor < known.lower:
        witness = lift(known.triple, known.witness.profile, floor)
        yield Suspect(witness, is_sure=True)
    is_missed = witness is not None
    for suspect in suspects(known.triple, known.n, floor, steps):
        if suspect.profile == witness:
            is_missed = False
        else:
            yield suspect
    if is_missed:
        raise Contradiction(f"{witness} fails for {known.triple}, yet it was not listed")


def _solved(triple: Triple, profile: Profile, steps_left: int) -> tuple[Listed, int]:
    """What the exact solver finds, and the steps that it was allowed. It gets one try at least."""
    job = Job(triple, as_heights(triple, profile), wants_tiling=False)
    enough = int(min(dense_price(job), DEFAULT_STEPS))
    learned = NOTHING_LEARNED
    cost = _STEPS_A_FAILURE + _STEPS_A_COLUMN * job.n
    allowed = min(_FIRST_TRY, enough)
    while True:
        learned = learned.joined(settle(job, allowed))
        cost += allowed
        more = min(10 * allowed, enough, steps_left - cost)
        if learned.is_settled or more <= allowed:
            return Listed(triple, profile, int(job.bound), learned.lower, learned.upper), cost
        allowed = more
