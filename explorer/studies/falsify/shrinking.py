"""From a suspect reply to a finding that is replayed and shrunk."""

import contextlib
import copy
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.search.shrink import halvings, shrink
from explorer.studies.falsify.judge import Assessment, Judge
from explorer.studies.falsify.subject import FLAKY, TIMEOUT, Case, Cases, Reply, Subject

_REPLAYS = 6
_MOST_WAITS = 10
# Most of the shrinker's candidates are turned down without a run.
_CANDIDATES_A_RUN = 50


class _Spent(Exception):
    """Shrinking has had all the runs that it may."""


class Shrinking:
    """`finding` is at every moment something that was seen, so it can be shown after Ctrl-C."""

    def __init__(
        self,
        subject: Subject,
        judge: Judge,
        floor_at: Callable[[Triple], int],
        allowance: int,
        suspect: Assessment,
    ) -> None:
        self.finding = suspect
        self._subject, self._judge, self._floor_at = subject, judge, floor_at
        self._allowance = self._runs_left = allowance
        self._hurried = False

    def finish(self) -> None:
        # A profile that has just hung alone is not waited for again until it is shrunk.
        if self.finding.problem != TIMEOUT or len(self.finding.reply.cases) > 1:
            self.finding = self._replayed(self.finding)
        if not self._shrink_hang_quickly():
            if self.finding.problem != FLAKY:
                self._shrink_finding()
                self.finding = self._replayed(self.finding)
            if self.finding.problem == FLAKY:
                self._shrink_finding()
        if self.finding.problem == FLAKY:
            seen = self.finding.reply
            runs = (self._subject.ask(seen.cases, seen.fault == TIMEOUT) for _ in range(_REPLAYS))
            is_steady = seen.cases[1:] and all(run and run[-1].agrees_with(seen) for run in runs)
            self.finding = replace(self.finding, by_chance=not is_steady)

    def _shrink_finding(self) -> None:
        with contextlib.suppress(_Spent):
            if self.finding.problem == FLAKY:
                self._shrink_flaky()
            else:
                self._shrink(self.finding.profile, self._fails_alike)
                self.finding = replace(self.finding, shrunk=True)

    def _replayed(self, seen: Assessment) -> Assessment:
        """The finding as its profile gives it alone, or a flaky one if the replies differ."""
        ask = partial(self._subject.ask, self._alone(seen.profile))
        [alone] = ask()
        assessment = self._judge.assess(alone)
        # In a batch, a fault may show in another way than it does alone.
        stands_alone = (
            len(seen.reply.cases) > 1 and assessment.problem and not assessment.bound_fails
        )
        if not stands_alone and not alone.agrees_with(seen.reply):
            return self._judge.flaky(seen.reply, alone)
        for _ in range(0 if alone.fault == TIMEOUT else _REPLAYS - 1):
            [again] = ask()
            if not again.agrees_with(alone):
                return self._judge.flaky(alone, again)
        return replace(assessment, shrunk=seen.shrunk)

    def _alone(self, profile: Profile) -> Cases:
        return (Case(self._judge.triple, profile),)

    def _ask(self, cases: Cases) -> list[Reply]:
        if self._runs_left <= 0:
            raise _Spent
        replies = self._subject.ask(cases, self._hurried)
        waited = not self._hurried and any(reply.fault == TIMEOUT for reply in replies)
        self._runs_left -= self._allowance // _MOST_WAITS if waited else 1
        return replies

    def _shrink(
        self, profile: Profile, fails: Callable[[Profile], bool], triple: Triple | None = None
    ) -> None:
        attempts, triple = _CANDIDATES_A_RUN * self._allowance, triple or self._judge.triple
        if not shrink(triple, profile, self._floor_at(triple), None, fails, attempts)[1]:
            raise _Spent

    def _fails_alike(self, profile: Profile) -> bool:
        [reply] = self._ask(self._alone(profile))
        assessment = self._judge.assess(reply)
        if assessment.kind != self.finding.kind:
            return False
        self.finding = assessment
        return True

    def _shrink_hang_quickly(self) -> bool:
        """Shrink a timeout with short waits, and say whether the full wait bore the result out."""
        if self.finding.reply.fault != TIMEOUT:
            return False
        # A short wait shows no hang, so what it suggests is kept out of `finding`.
        draft = copy.copy(self)
        draft._hurried = True
        draft._shrink_finding()
        cases = draft.finding.reply.cases
        if self.finding.problem == FLAKY:
            is_borne_out = self._differs_from_alone(cases)
        else:
            is_borne_out = self._fails_alike(cases[-1].profile)
        if is_borne_out:
            self.finding = replace(self.finding, shrunk=draft.finding.shrunk)
        return is_borne_out

    def _shrink_flaky(self) -> None:
        """Shrink the profile, and the earlier cases of its run if the change depends on them."""
        if self._wavers(self.finding.profile):
            self._shrink(self.finding.profile, self._wavers)
        elif not self._differs_from_alone(self.finding.reply.cases):
            return
        before = None
        while (cases := self.finding.reply.cases) != before and len(cases) > 1:
            before = cases
            if not any(map(self._differs_from_alone, simpler_runs(cases))):
                for place in reversed(range(len(cases))):
                    triple, profile = cases[place]
                    self._shrink(profile, partial(self._differs_with, place), triple)
        self.finding = replace(self.finding, shrunk=True)

    def _wavers(self, profile: Profile) -> bool:
        """Whether the profile gets two different replies, in separate runs or in one."""
        runs = [self._alone(profile)] * (_REPLAYS - 1)
        runs.append(self._alone(profile) * self._subject.longest_run)
        [alone] = self._ask(self._alone(profile))
        for cases in runs:
            for reply in self._ask(cases):
                # We may have had to stop a long run merely because it was long.
                is_long = reply.fault and reply.status is None and len(cases) > 1
                if not is_long and self._keep_if_different(reply, alone):
                    return True
        return False

    def _differs_with(self, place: int, profile: Profile) -> bool:
        cases = self.finding.reply.cases
        changed = Case(cases[place].triple, profile)
        return self._differs_from_alone((*cases[:place], changed, *cases[place + 1 :]))

    def _differs_from_alone(self, cases: Cases) -> bool:
        if cases[-1].triple != self._judge.triple:
            return False
        [alone] = self._ask(cases[-1:])
        return any(self._keep_if_different(reply, alone) for reply in self._ask(cases)[-1:])

    def _keep_if_different(self, reply: Reply, alone: Reply) -> bool:
        if reply.agrees_with(alone):
            return False
        self.finding = self._judge.flaky(reply, alone)
        return True


def simpler_runs(cases: Cases) -> Iterator[Cases]:
    """The run with stretches of its cases left out, the longest first."""
    for width in halvings(len(cases) // 2):
        for first in range(0, len(cases), width):
            yield cases[:first] + cases[first + width :]
