"""The hunt for a profile on which a subject is wrong, triple by triple.

Each triple has a few *sources* of profiles, numbered in the order in which they are tried.
A reply that the judge finds wanting is shrunk to a *finding*. That is either the subject's own, or
a failure of the bound: a wrong answer that Algorithm 1 gives too. The hunt ends with the first
triple that has a finding of either kind.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, tee
from typing import NamedTuple

from explorer.errors import InputError
from explorer.limits import MAX_BUDGET, MAX_SEED, whole_number
from explorer.model.profile import Profile, size
from explorer.model.thresholds import Threshold, parse_floor
from explorer.model.triple import Triple
from explorer.proof.decision import DEFAULT_PROOF_STEPS, decide
from explorer.search.each import Advance, unwatched
from explorer.studies.falsify.judge import Assessment, Judge
from explorer.studies.falsify.shrinking import Shrinking
from explorer.studies.falsify.sources import sources
from explorer.studies.falsify.subject import WRONG, Case, Reply, Subject

SourcesOf = Callable[[Triple], Iterable[Iterator[Profile]]]

_FEWEST_SHRINK_RUNS = 100


@dataclass(frozen=True)
class Plan:
    """What is asked of every triple. `budget` is for each source, and for each shrinking."""

    floor: int | Threshold
    against: str
    budget: int
    seed: int

    @classmethod
    def parse(cls, floor: int | str, against: str, budget: int, seed: int) -> "Plan":
        if against not in ("optimum", "bound"):
            raise InputError(f"against must be 'optimum' or 'bound', not {against!r}")
        return cls(
            parse_floor(floor),
            against,
            whole_number("budget", budget, 1, MAX_BUDGET),
            whole_number("seed", seed, 0, MAX_SEED),
        )

    def floor_at(self, triple: Triple) -> int:
        return self.floor.at(triple) if isinstance(self.floor, Threshold) else self.floor

    def sources(self, triple: Triple) -> list[Iterator[Profile]]:
        return sources(triple, self.floor_at(triple), self.budget, self.seed)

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
    """The replies on one triple. What they showed can be read at any moment, even after Ctrl-C."""

    def __init__(self, subject: Subject, triple: Triple, plan: Plan) -> None:
        self.triple = triple
        self._subject = subject
        self._plan = plan
        self._judge = Judge(triple, plan.against)
        # Hashes, since a large budget's profiles would not fit in memory.
        self._tried: set[int] = set()
        self._unsettled: set[int] = set()
        self._shrinkings: list[Shrinking] = []
        self._sources_with_a_finding: set[int] = set()

    @property
    def findings(self) -> list[Assessment]:
        """The subject's own faults before the bound's, and the smallest first."""
        found = (shrinking.finding for shrinking in self._shrinkings)
        return sorted(found, key=lambda finding: (finding.bound_fails, size(finding.profile)))

    def outcome(self) -> Outcome:
        mismatch = next(iter(self.findings), None)
        floor = exact_from(self.triple) if mismatch and mismatch.bound_fails else None
        return Outcome(self.triple, len(self._tried), len(self._unsettled), mismatch, floor)

    def follow_up(self, reply: Reply, source: int) -> Assessment | None:
        """Count and judge a reply. If it is wanting, shrink it to a finding, and return that."""
        assessment = self._judge.assess(reply)
        self._tried.add(hash(reply.profile))
        if assessment.problem is None:
            if assessment.expected is None:
                self._unsettled.add(hash(reply.profile))
            return None
        # The bound may fail on thousands of profiles. One from each source is enough to shrink.
        if assessment.bound_fails and source in self._sources_with_a_finding:
            return None

        shrinking = Shrinking(
            self._subject,
            self._judge,
            self._plan.floor_at,
            allowance=max(self._plan.budget, _FEWEST_SHRINK_RUNS),
            suspect=assessment,
        )
        # Listed before it is finished, so that Ctrl-C does not lose it.
        self._shrinkings.append(shrinking)
        shrinking.finish()
        self._sources_with_a_finding.add(source)
        return shrinking.finding


class _Offer(NamedTuple):
    case: Case
    source: int


class Trials:
    """Triples in order, up to the first with a finding. One run may have cases of many."""

    def __init__(self, subject: Subject, triples: Sequence[Triple], plan: Plan) -> None:
        self._subject = subject
        self._triples = triples
        self._plan = plan
        self._passed: list[Outcome] = []
        self.latest = Trial(subject, triples[0], plan)

    def outcomes(self) -> list[Outcome]:
        return [*self._passed, self.latest.outcome()]

    def run(self, sources_of: SourcesOf, advance: Advance = unwatched) -> None:
        """Hunt up to the subject's first finding. If that is a wrong answer, look for a smaller."""
        source = self._hunt(self._triples, sources_of, advance, first_source=0)
        # The triple's later sources may lead to a smaller wrong answer. Any other problem, such as
        # a crash or a hang, ends the hunt: it would spoil the later runs too.
        while source is not None and self._has_only_wrong_answers():
            source = self._hunt([self.latest.triple], sources_of, advance, first_source=source + 1)

    def _has_only_wrong_answers(self) -> bool:
        return all(finding.problem == WRONG for finding in self.latest.findings)

    def _hunt(
        self, triples: Sequence[Triple], sources_of: SourcesOf, advance: Advance, first_source: int
    ) -> int | None:
        """Try profiles up to a finding of the subject's own, and return its source, or None."""
        offers = (
            _Offer(Case(triple, profile), source)
            for triple in triples
            for source, profiles in islice(enumerate(sources_of(triple)), first_source, None)
            for profile in profiles
        )
        # The subject reads thousands of cases ahead to fill a run. A second copy of the stream
        # stays in step with its replies, to tell which triple and source each belongs to.
        sent, awaited = tee(offers)
        replies = self._subject.replies(offer.case for offer in sent)
        for offer in awaited:
            if offer.case.triple != self.latest.triple:
                if self.latest.findings:
                    return None
                self._passed.append(self.latest.outcome())
                self.latest = Trial(self._subject, offer.case.triple, self._plan)
                advance(1)
            finding = self.latest.follow_up(next(replies), offer.source)
            # A failure of the bound does not end the triple's hunt, lest it hide the subject's own.
            if finding and not finding.bound_fails:
                return offer.source
        return None


def exact_from(triple: Triple) -> int:
    """The least floor that could be proved exact at every length."""
    return decide(triple, None, DEFAULT_PROOF_STEPS).certificate.floor
