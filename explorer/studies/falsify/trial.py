"""The hunt for a profile on which a subject is wrong, triple by triple."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice, tee

from explorer.errors import InputError
from explorer.limits import MAX_BUDGET, MAX_CLAIM, MAX_SEED, read_whole, whole_number
from explorer.model.profile import Profile, size
from explorer.model.thresholds import Threshold, parse_threshold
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
            _number_or_formula(floor),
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


def _number_or_formula(floor: int | str) -> int | Threshold:
    if isinstance(floor, str):
        try:
            floor = read_whole(floor)
        except ValueError as fraction:
            if re.fullmatch(r"[-+]?[0-9.]+", str(floor)):
                raise InputError(f"--floor: {fraction}") from None
    if not isinstance(floor, str):
        return whole_number("floor", floor, 0, MAX_CLAIM)
    try:
        return parse_threshold(floor)
    except InputError as error:
        raise InputError(f"--floor: {error}") from None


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
        self.triple, self._subject, self._plan = triple, subject, plan
        self._judge = Judge(triple, plan.against)
        # Hashes, since a large budget's profiles would not fit in memory.
        self._tried: set[int] = set()
        self._unsettled: set[int] = set()
        self._shrinkings: list[Shrinking] = []
        self._sources_that_met_the_bound: set[int] = set()

    @property
    def findings(self) -> list[Assessment]:
        """The subject's own faults before the bound's, and the smallest first."""
        found = (shrinking.finding for shrinking in self._shrinkings)
        return sorted(found, key=lambda finding: (finding.bound_fails, size(finding.profile)))

    def outcome(self) -> Outcome:
        mismatch = next(iter(self.findings), None)
        floor = exact_from(self.triple) if mismatch and mismatch.bound_fails else None
        return Outcome(self.triple, len(self._tried), len(self._unsettled), mismatch, floor)

    def finds_fault(self, reply: Reply, source: int) -> bool:
        """Whether it shows a fault of the subject's. The bound's own failures must not hide one."""
        assessment = self._judge.assess(reply)
        self._tried.add(hash(reply.profile))
        if assessment.problem is None and assessment.expected is None:
            self._unsettled.add(hash(reply.profile))
        is_known = assessment.bound_fails and source in self._sources_that_met_the_bound
        if assessment.problem is None or is_known:
            return False
        allowance = max(self._plan.budget, _FEWEST_SHRINK_RUNS)
        floor_at = self._plan.floor_at
        shrinking = Shrinking(self._subject, self._judge, floor_at, allowance, assessment)
        self._shrinkings.append(shrinking)
        shrinking.finish()
        self._sources_that_met_the_bound.add(source)
        return not shrinking.finding.bound_fails


class Trials:
    """Triples in order, up to the first with a finding. One run may have cases of many."""

    def __init__(self, subject: Subject, triples: Sequence[Triple], plan: Plan) -> None:
        self._subject, self._triples, self._plan = subject, triples, plan
        self._passed: list[Outcome] = []
        self.latest = Trial(subject, triples[0], plan)

    def outcomes(self) -> list[Outcome]:
        return [*self._passed, self.latest.outcome()]

    def run(self, sources_of: SourcesOf, advance: Advance = unwatched) -> None:
        """After a wrong answer, the triple's later sources may give a smaller. Worse ends it."""
        triples, first_source = self._triples, 0
        while (source := self._until_a_fault(triples, sources_of, first_source, advance)) >= 0:
            if any(finding.problem != WRONG for finding in self.latest.findings):
                return
            triples, first_source = [self.latest.triple], source + 1

    def _until_a_fault(
        self, triples: Sequence[Triple], sources_of: SourcesOf, first_source: int, advance: Advance
    ) -> int:
        """The number of the source that showed a fault of the subject's, or -1."""
        sent, awaited = tee(
            (Case(triple, profile), source)
            for triple in triples
            for source, profiles in islice(enumerate(sources_of(triple)), first_source, None)
            for profile in profiles
        )
        replies = self._subject.replies(case for case, _ in sent)
        for triple, offers in groupby(awaited, lambda offer: offer[0].triple):
            if triple != self.latest.triple:
                if self.latest.findings:
                    break
                self._passed.append(self.latest.outcome())
                self.latest = Trial(self._subject, triple, self._plan)
                advance(1)
            for _, source in offers:
                if self.latest.finds_fault(next(replies), source):
                    return source
        return -1


def exact_from(triple: Triple) -> int:
    """The least floor that could be proved exact at every length."""
    return decide(triple, None, DEFAULT_PROOF_STEPS).certificate.floor
