"""Whether a reply is right, and if not, what is wrong with it."""

import contextlib
from dataclasses import dataclass

from explorer.errors import BudgetExhausted
from explorer.model.bound import bound_of
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.solver.exact import optimum
from explorer.studies.falsify.subject import FLAKY, WRONG, Reply

_SOLVER_STEPS = 10**6


@dataclass(frozen=True)
class Assessment:
    """A reply, beside the bounds on the right answer. `problem` is None if it shows none.

    `other` is the second reply of a flaky pair. `by_chance` says that a replay may miss the first,
    and `is_steady` that no replay did. Both are false unless the finding is flaky, and may be
    until its replays have been made.
    `bound_fails` marks a wrong answer that is Algorithm 1's too, and `shrunk` a finding that the
    shrinker cannot improve.
    """

    reply: Reply
    lower: float
    upper: float
    problem: str | None
    bound_fails: bool = False
    other: Reply | None = None
    shrunk: bool = False
    by_chance: bool = False
    is_steady: bool = False

    @property
    def profile(self) -> Profile:
        return self.reply.profile

    @property
    def expected(self) -> float | None:
        """The right answer, or None if it was not settled."""
        return self.lower if self.lower == self.upper else None

    @property
    def kind(self) -> tuple[object, ...]:
        """What shrinking must keep, lest it slip from one bug to another."""
        return self.problem, self.bound_fails, type(self.reply.error)


@dataclass(frozen=True)
class Judge:
    triple: Triple
    against: str

    def assess(self, reply: Reply) -> Assessment:
        lower, upper = self._bounds(reply.profile)
        if reply.fault or _is_within(reply.answer, lower, upper):
            return Assessment(reply, lower, upper, reply.fault)
        is_the_bound = bool(reply.answer == bound_of(self.triple, reply.profile))
        return Assessment(reply, lower, upper, WRONG, bound_fails=is_the_bound)

    def flaky(self, reply: Reply, other: Reply) -> Assessment:
        """The finding that one profile got both replies. `other` is from a run of it alone."""
        lower, upper = self._bounds(reply.profile)
        is_alone = len(reply.run) == 1
        return Assessment(reply, lower, upper, FLAKY, other=other, by_chance=is_alone)

    def _bounds(self, profile: Profile) -> tuple[float, float]:
        try:
            if self.against == "bound":
                truth = bound_of(self.triple, profile)
            else:
                truth = optimum(self.triple, profile, budget=_SOLVER_STEPS)
        except BudgetExhausted as reached:
            return reached.lower, reached.upper
        return truth, truth


def _is_within(answer: float, lower: float, upper: float) -> bool:
    if lower < upper:
        with contextlib.suppress(TypeError):
            return bool(lower <= answer <= upper)
    return bool(answer == lower)
