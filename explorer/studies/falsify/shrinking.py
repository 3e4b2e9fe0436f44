"""From a suspect reply to a finding that is replayed and shrunk.

The *suspect* is a reply that the judge found wanting, most often from a run of many cases. The
*finding* is what the user will be shown. It starts as the suspect, and is replaced whenever a run
shows something simpler or truer. Each method named `_adopt_if_…` tries one candidate: it runs the
subject, makes the result the finding if that qualifies, and returns whether it did.

A profile is *alone* in a run that has no other case. A finding is *flaky* if its profile got two
different replies, and then holds both. The profile *wavers* if it gets them with no other profile
in the run. A flaky finding is *steady* if its run shows it every time, and the profile alone never
does. Then the other cases of the run are the cause, be they earlier or later. Else it is *chance*.
So a program with no chance in it can be flaky: the word is the user's, and covers both.

    the subject                      alone, the profile       the finding
    is wrong on long profiles        gets the same reply      a wrong answer, on a shrunk profile
    drops the answer after a -1      is answered              flaky and steady, after one case
    solves all with the last W       is answered rightly      flaky and steady, before one case
    is wrong one time in ten         wavers                   flaky, by chance
    crashed once, and never again    is answered              flaky, by chance, and not shrunk

A run that ends badly has a single reply, its *fault*, which counts as that of its last case. If a
fault came by chance, the finding still has that case's profile, but output/views/falsify.py speaks
only of the run, and blames no case.

`Shrinking.finish` has the steps.
"""

import contextlib
import copy
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import chain

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.search.shrink import shrink
from explorer.studies.falsify.judge import Assessment, Judge
from explorer.studies.falsify.simpler import Context, pairs, shorter_contexts, uniform_contexts
from explorer.studies.falsify.subject import FLAKY, TIMEOUT, Case, Cases, Reply, Subject

_REPLAYS = 6
# An answer that is wrong on the toss of a coin passes so many replays once in a million hunts.
_REPLAYS_OF_A_STEADY_ANSWER = 20
# A run that hangs for the whole timeout costs one part in this many of the allowance.
_MOST_WAITS = 10
# Most of the shrinker's candidates are turned down without a run.
_CANDIDATES_A_RUN = 50
_RUNS_TO_SHRINK_BY_LUCK = 60


class _Spent(Exception):
    """Shrinking has had all the runs that it may."""


class Shrinking:
    """`finding` is at every moment something that was seen, so it can be shown after Ctrl-C.

    `allowance` is how many runs may go to making it smaller. Replays, which check it, are free.
    A hang may take as many again, with short waits.
    """

    def __init__(
        self,
        subject: Subject,
        judge: Judge,
        floor_at: Callable[[Triple], int],
        allowance: int,
        suspect: Assessment,
    ) -> None:
        self.finding = suspect
        self._subject = subject
        self._judge = judge
        self._floor_at = floor_at
        self._allowance = allowance
        self._runs_left = allowance
        self._hurried = False

    def finish(self) -> None:
        """Replay and shrink the finding. A step may turn it flaky, and none turns it back."""
        # 1. Is the profile itself to blame? One that has just hung alone is not waited for again.
        has_hung_alone = self.finding.problem == TIMEOUT and len(self.finding.reply.cases) == 1
        if not has_hung_alone:
            self.finding = self._replay_alone(self.finding)

        # 2. Make it small. Each candidate that hangs would cost the whole timeout, so a hang is
        # first shrunk with short waits.
        is_done = False
        if self.finding.reply.fault == TIMEOUT:
            is_done = self._adopt_if_hurried_draft_hangs()
        if not is_done and self.finding.problem != FLAKY:
            self._shrink_profile()
            # Each candidate was run only once, so the last may have failed by chance.
            self.finding = self._replay_alone(self.finding)
        if not is_done and self.finding.problem == FLAKY:
            self._shrink_flaky()

        # 3. The user must know whether the replay of a flaky finding may show nothing.
        if self.finding.problem == FLAKY:
            self._replay_to_rule_out_chance()

    # Replays

    def _replay_alone(self, seen: Assessment) -> Assessment:
        """The finding as its profile gives it alone, or a flaky one if the replies differ."""
        run = self._alone(seen.profile)
        [alone] = self._subject.ask(run)
        assessment = self._judge.assess(alone)
        # One bug may give a wrong answer after other cases, and a crash alone. That is not flaky.
        had_earlier_cases = len(seen.reply.cases) > 1
        fails_alone = assessment.problem is not None and not assessment.bound_fails
        if not alone.agrees_with(seen.reply) and not (had_earlier_cases and fails_alone):
            return self._judge.flaky(seen.reply, alone)

        # A hang is too costly to repeat.
        if alone.fault != TIMEOUT:
            for _ in range(_REPLAYS - 1):
                [again] = self._subject.ask(run)
                if not again.agrees_with(alone):
                    return self._judge.flaky(alone, again)
        return replace(assessment, shrunk=seen.shrunk)

    def _replay_to_rule_out_chance(self) -> None:
        """Mark the flaky finding as steady or as chance."""
        times = _REPLAYS if self.finding.reply.fault else _REPLAYS_OF_A_STEADY_ANSWER
        is_steady = self._replay_run(times)
        self.finding = replace(self.finding, is_steady=is_steady, by_chance=not is_steady)

    def _replay_run(self, times: int) -> bool:
        """Send the flaky finding's whole run so many times, and return whether it was steady."""
        seen, alone = self.finding.reply, self.finding.other
        assert alone is not None
        # Two replies to a profile that was alone both times can only be chance.
        if len(seen.run) == 1:
            return False
        context = Context.of(seen)
        for _ in range(times):
            replies = self._subject.ask(seen.run, hurried=seen.fault == TIMEOUT)
            again = _watched_reply(context, replies)
            # A wrong answer need not be the same each time: it may be read from freed memory.
            if again is None or again.fault != seen.fault or again.agrees_with(alone):
                return False
        # It may be the reply alone that came by chance.
        for _ in range(_REPLAYS):
            [again] = self._subject.ask(alone.run, hurried=alone.fault == TIMEOUT)
            if not again.agrees_with(alone):
                return False
        return True

    # A profile that fails alone

    def _shrink_profile(self) -> None:
        with contextlib.suppress(_Spent):
            self._offer_smaller(self._case(self.finding.profile), self._adopt_if_same_kind)
            self.finding = replace(self.finding, shrunk=True)

    def _adopt_if_same_kind(self, profile: Profile) -> bool:
        """The profile qualifies if, alone, it fails in the same way as the finding."""
        [reply] = self._spend_a_run(self._alone(profile))
        assessment = self._judge.assess(reply)
        if assessment.kind != self.finding.kind:
            return False
        self.finding = assessment
        return True

    # A hang

    def _adopt_if_hurried_draft_hangs(self) -> bool:
        """Shrink a hang with short waits. The result qualifies if the full wait bears it out."""
        # A short wait proves no hang, so what it suggests is kept in a copy, out of `finding`.
        # The copy spends an allowance of its own. Ours must stay whole: the full wait below needs
        # runs, and so does shrinking afresh if that does not bear the draft out.
        draft = copy.copy(self)
        draft._hurried = True
        if self.finding.problem == FLAKY:
            draft._shrink_flaky()
            is_borne_out = self._adopt_if_unlike_alone(Context.of(draft.finding.reply))
        else:
            draft._shrink_profile()
            is_borne_out = self._adopt_if_same_kind(draft.finding.profile)
        if is_borne_out:
            self.finding = replace(self.finding, shrunk=draft.finding.shrunk)
        return is_borne_out

    # A flaky finding

    def _shrink_flaky(self) -> None:
        """Make the finding come again, and then shrink its run."""
        seen = self.finding.reply
        with contextlib.suppress(_Spent):
            if seen.fault is None and self._replay_run(_REPLAYS):
                # A steady answer. A program that reads all its input first may let a later case
                # change it, so the run is shrunk as it was sent, and not cut at this case.
                self._shrink_run()
            elif self._adopt_if_wavering(seen.profile):
                # The profile needs no other, so it is shrunk first. Its run has only copies of it.
                self._offer_smaller(self._case(seen.profile), self._adopt_if_wavering)
                self._shrink_run()
            elif self._adopt_if_it_comes_again(Context.of(seen)):
                # Such as a crash or a dropped answer that needs an earlier case.
                if self.finding.reply.later:
                    # Or chance among later cases, which makes every step a matter of luck.
                    self._runs_left = min(self._runs_left, _RUNS_TO_SHRINK_BY_LUCK)
                self._shrink_run()
            else:
                # There is nothing to shrink by, and no sign that later cases matter.
                self.finding = replace(self.finding, reply=replace(seen, run=seen.cases))
                return
            self.finding = replace(self.finding, shrunk=True)

    def _adopt_if_it_comes_again(self, as_sent: Context) -> bool:
        """Try the run up to its watched case, and then whole: chance too may need later cases."""
        candidates = [as_sent._replace(later=())]
        if as_sent.later:
            candidates += [as_sent] * _REPLAYS
        return self._adopt_first(candidates)

    def _adopt_if_wavering(self, profile: Profile) -> bool:
        """The profile qualifies if it gets two different replies, in separate runs or in one."""
        once = self._alone(profile)
        many_copies = once * self._subject.longest_run
        runs = [once] * (_REPLAYS - 1) + [many_copies]
        [alone] = self._spend_a_run(once)
        for cases in runs:
            for reply in self._spend_a_run(cases):
                # We may have had to stop the run of copies merely because it was long.
                if _we_stopped(reply) and len(cases) > 1:
                    continue
                if not reply.agrees_with(alone):
                    self.finding = self._judge.flaky(reply, alone)
                    return True
        return False

    def _shrink_run(self) -> None:
        """Leave out cases, and when none can go, shrink their profiles. Repeat while that helps."""
        # A good guess saves most of the work.
        self._adopt_first(chain(pairs(self.finding.reply), uniform_contexts(self.finding.reply)))
        while len(self.finding.reply.run) > 1:
            context = Context.of(self.finding.reply)
            if not self._adopt_first(chain(shorter_contexts(context), pairs(self.finding.reply))):
                for stretch in reversed(list(context.stretches())):
                    case = context.run[stretch.start]
                    self._offer_smaller(case, partial(self._adopt_if_unlike_with, stretch))
            if Context.of(self.finding.reply) == context:
                return

    def _adopt_first(self, candidates: Iterable[Context]) -> bool:
        """Adopt the first of these runs that qualifies, and return whether there was one."""
        return any(self._adopt_if_unlike_alone(context) for context in candidates)

    def _adopt_if_unlike_with(self, stretch: range, profile: Profile) -> bool:
        """Try the finding's run, with another profile at these places."""
        context = Context.of(self.finding.reply)
        return self._adopt_if_unlike_alone(context.with_profile(stretch, profile))

    def _adopt_if_unlike_alone(self, context: Context) -> bool:
        """The run qualifies if its watched case gets a bad reply there, and another one alone."""
        # The finding must stay at the triple that is on trial.
        if context.case.triple != self._judge.triple:
            return False
        alone = self.finding.other
        if alone is None or alone.run != (context.case,):
            [alone] = self._spend_a_run((context.case,))
        reply = _watched_reply(context, self._spend_a_run(context.run))
        if reply is None or reply.agrees_with(alone):
            return False
        # A run of copies of a slow case may be merely too long. That must not replace an answer.
        if _we_stopped(reply) and self.finding.reply.fault is None:
            return False
        # If it is the reply alone that is wrong, a replay of this run would show nothing.
        if self._judge.assess(reply).problem is None:
            return False
        self.finding = self._judge.flaky(reply, alone)
        return True

    # What all of those share

    def _offer_smaller(self, case: Case, adopt: Callable[[Profile], bool]) -> None:
        """Offer ever smaller profiles than the case's to `adopt`, until it takes no more."""
        _, is_finished = shrink(
            case.triple,
            case.profile,
            floor=self._floor_at(case.triple),
            lengths=None,
            fails=adopt,
            attempts=_CANDIDATES_A_RUN * self._allowance,
        )
        if not is_finished:
            raise _Spent

    def _spend_a_run(self, cases: Cases) -> list[Reply]:
        """Ask the subject, at the cost of the allowance."""
        if self._runs_left <= 0:
            raise _Spent
        replies = self._subject.ask(cases, self._hurried)
        has_hung = any(reply.fault == TIMEOUT for reply in replies)
        if has_hung and not self._hurried:
            self._runs_left -= self._allowance // _MOST_WAITS
        else:
            self._runs_left -= 1
        return replies

    def _case(self, profile: Profile) -> Case:
        return Case(self._judge.triple, profile)

    def _alone(self, profile: Profile) -> Cases:
        return (self._case(profile),)


def _we_stopped(reply: Reply) -> bool:
    """Whether a program's run ended at our limit on time or on output."""
    return reply.fault is not None and reply.status is None


def _watched_reply(context: Context, replies: list[Reply]) -> Reply | None:
    """Of the replies to a run, the watched case's. None if it has none."""
    if not replies:
        return None
    # A run that ended badly has one reply, which counts as its last case's.
    if replies[0].fault:
        return None if context.later else replies[0]
    return replies[len(context.earlier)]
