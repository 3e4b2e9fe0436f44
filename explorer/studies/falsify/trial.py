"""One triple's hunt for a profile on which a subject is wrong."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from explorer.errors import InputError
from explorer.limits import MAX_BUDGET, MAX_CLAIM, MAX_SEED, whole_number
from explorer.model.profile import Profile, size
from explorer.model.thresholds import Threshold
from explorer.model.triple import Triple
from explorer.proof.decision import DEFAULT_PROOF_STEPS, decide
from explorer.studies.falsify.judge import Assessment, Judge
from explorer.studies.falsify.shrinking import Shrinking
from explorer.studies.falsify.subject import WRONG, Subject

_FEWEST_SHRINK_RUNS = 100


@dataclass(frozen=True)
class Plan:
    """What is asked of every triple. `budget` is for each source, and for each shrinking."""

    floor: int | Threshold
    against: str
    budget: int
    seed: int

    @classmethod
    def parse(cls, floor: int | Threshold, against: str, budget: int, seed: int) -> "Plan":
        if against not in ("optimum", "bound"):
            raise InputError(f"against must be 'optimum' or 'bound', not {against!r}")
        return cls(
            floor if isinstance(floor, Threshold) else whole_number("floor", floor, 0, MAX_CLAIM),
            against,
            whole_number("budget", budget, 1, MAX_BUDGET),
            whole_number("seed", seed, 0, MAX_SEED),
        )

    def floor_at(self, triple: Triple) -> int:
        return self.floor.at(triple) if isinstance(self.floor, Threshold) else self.floor

    @property
    def floor_as_given(self) -> int | str:
        return self.floor.text if isinstance(self.floor, Threshold) else self.floor


@dataclass(frozen=True)
class Outcome:
    """`unsettled` of the answers lay within the bounds on an optimum that was not settled.

    Where the mismatch is the bound's own, the bound is proved exact from floor `exact_from`.
    """

    triple: Triple
    tried: int
    unsettled: int
    mismatch: Assessment | None
    exact_from: int | None


class Trial:
    """What it has found so far can be read at any moment, even after an interruption."""

    def __init__(self, subject: Subject, triple: Triple, plan: Plan) -> None:
        self._subject, self._plan = subject, plan
        self._judge, self._floor = Judge(triple, plan.against), plan.floor_at(triple)
        # Hashes, since a large budget's profiles would not fit in memory.
        self._tried: set[int] = set()
        self._unsettled: set[int] = set()
        self._shrinkings: list[Shrinking] = []

    def run(self, sources: Iterable[Iterator[Profile]]) -> None:
        """Each source may lead to another wrong answer, and a smaller. Anything worse ends it."""
        for source in sources:
            self._search(source)
            if any(finding.problem != WRONG for finding in self.findings):
                return

    @property
    def findings(self) -> list[Assessment]:
        """The subject's own faults before the bound's, and the smallest first."""
        found = (shrinking.finding for shrinking in self._shrinkings)
        return sorted(found, key=lambda finding: (finding.bound_fails, size(finding.profile)))

    def outcome(self) -> Outcome:
        triple, mismatch = self._judge.triple, next(iter(self.findings), None)
        floor = exact_from(triple) if mismatch and mismatch.bound_fails else None
        return Outcome(triple, len(self._tried), len(self._unsettled), mismatch, floor)

    def _search(self, source: Iterator[Profile]) -> None:
        """Stop at the subject's first fault. The bound's own failures must not hide one."""
        met_the_bound = False
        for reply in self._subject.replies(self._judge.triple, source):
            assessment = self._judge.assess(reply)
            self._tried.add(hash(reply.profile))
            if assessment.problem is None and assessment.expected is None:
                self._unsettled.add(hash(reply.profile))
            if assessment.problem is None or (assessment.bound_fails and met_the_bound):
                continue
            allowance = max(self._plan.budget, _FEWEST_SHRINK_RUNS)
            shrinking = Shrinking(self._subject, self._judge, self._floor, allowance, assessment)
            self._shrinkings.append(shrinking)
            shrinking.finish()
            if not shrinking.finding.bound_fails:
                return
            met_the_bound = True


def exact_from(triple: Triple) -> int:
    """The least floor that could be proved exact at every length."""
    return decide(triple, None, DEFAULT_PROOF_STEPS).certificate.floor
