"""Why a run of an outside program ended badly: by a fault, or by its length alone.

A run is *good* if it ended well, with an answer for each case, and *bad* if not. A *beginning* of a
run is its first so many cases. A right program may have bad runs too, if they are too long for it:
it runs out of time, or its answers pass our limit on output, or it is *full*, which is to say that
it has room for only so many cases and ignores the rest.

An inquest has two steps.

1. Find a good beginning, and a bad one that is one case longer. That case is the *culprit*.
2. Ask whether the bad beginning was merely too long. If not, the program is at fault.

    the program                     step 1 finds      step 2 finds
    is slow                         a timeout         a good part took over half the time: too long
    is full after 100 cases         case 101          other runs of 101 lack lines too: too long
    drops the answer after a -1     that case         another run as long is good: a fault
    crashes on long profiles        the first one     it is bad alone: a fault
    crashed once, and never again   the run's last    length excuses no crash: a fault

In the last row every shorter beginning is good, so the culprit is innocent. The replays of
`shrinking.py` find that out, and then no case is blamed.
"""

from dataclasses import dataclass
from functools import partial
from typing import Protocol

from explorer.studies.falsify.pace import Pace
from explorer.studies.falsify.runs import TOO_FEW_LINES, Attempt, case_line, narrow
from explorer.studies.falsify.subject import TIMEOUT, Cases


class Runner(Protocol):
    def __call__(self, cases: Cases, hurried: bool = False) -> Attempt:
        """Start the program on these cases."""


@dataclass(frozen=True)
class Verdict:
    """`good` is the longest good beginning that was seen, or None if the first case is the culprit.

    `bad` is a bad beginning, or the culprit alone. It shows a fault unless it `is_excused`.
    `room` is set if the program lacked lines but proved not to be full: it can take so many cases.
    """

    good: Attempt | None
    bad: Attempt
    is_excused: bool
    room: int | None = None


class Inquest:
    """`first_case` is the first that the program was ever given, as a run of one."""

    def __init__(self, attempt: Runner, pace: Pace, first_case: Cases) -> None:
        self._attempt = attempt
        self._pace = pace
        self._first_case = first_case

    def hold(self, spoilt: Attempt) -> Verdict:
        """Run the program on parts of the bad run `spoilt`, until its cause is known."""
        # Each bad beginning of a run that hung would cost the whole timeout, so those are hurried.
        good, bad = self._find_culprit(spoilt, good=None, hurried=spoilt.trouble == TIMEOUT)

        # No run is shorter than one case.
        if good is None or len(bad.cases) == 1:
            return Verdict(good, bad, is_excused=False)

        # The good beginning may already take most of the time or of the output.
        if self._pace.was_too_long(bad, good):
            return Verdict(good, bad, is_excused=True)

        # Or it may do so together with the culprit. That was good alone a moment ago, so if it is
        # bad now, the program is flaky, and the replays will show it.
        alone = self._attempt(bad.cases[-1:])
        if alone.trouble:
            return Verdict(good, bad, is_excused=False)
        if self._pace.was_too_long(bad, good, alone):
            return Verdict(good, bad, is_excused=True)

        if not _only_lacks_lines(bad, good, alone):
            return Verdict(good, bad, is_excused=False)

        # A full program lacks lines in every run as long, so one good run shows that it is not.
        for cases in self._fillers(good, alone):
            if not self._attempt(_stretched(cases, to_match=bad.cases)).trouble:
                return Verdict(good, bad, is_excused=False, room=len(bad.cases))
        return Verdict(good, bad, is_excused=True)

    def _find_culprit(
        self, spoilt: Attempt, good: Attempt | None, hurried: bool
    ) -> tuple[Attempt | None, Attempt]:
        """A good beginning of `spoilt`, and a bad run that ends with the culprit.

        The search starts from `good`. It stops short of the culprit if a good beginning shows that
        the run was too long.
        """
        good, bad = narrow(
            partial(self._attempt, hurried=hurried),
            is_marked=lambda attempt: attempt.trouble is not None,
            clean=good,
            marked=spoilt,
            is_enough=self._pace.was_too_long,
        )
        if good:
            if self._pace.was_too_long(bad, good):
                return good, bad
            # The culprit alone is the simplest bad run that there could be.
            alone = self._attempt(bad.cases[-1:])
            if alone.trouble:
                return good, alone
        if not bad.was_cut_short:
            return good, bad

        # A short wait only points to a case. The full wait must bear it out.
        waited_for = self._attempt(bad.cases)
        if waited_for.trouble:
            return good, waited_for
        # That beginning was only slow, so the culprit comes after it. Go on with full waits.
        return self._find_culprit(spoilt, good=waited_for, hurried=False)

    def _fillers(self, good: Attempt, alone: Attempt) -> list[Cases]:
        """Cases to make runs of, which a faulty program would answer in full, and a full one not.

        Each avoids something that may have made a faulty program lose its answer.
        """
        if len(good.cases) > 1:
            # Neither the culprit nor the case before it. That suits a program that skips some kind
            # of case, and one that stops after some kind.
            fillers = [good.cases[:-1]]
        else:
            # The bad run has no other case, so each filler is one case, to be repeated. The first
            # that we ever sent avoids both, as above. The good case suits a program that skips the
            # culprit's kind, and the culprit one that stops after the good case's kind.
            fillers = [self._first_case, good.cases, alone.cases]
        # Those must be repeated to fill a run, which a program that drops repeats would not answer.
        # This one has enough cases as it is. If it lacks bytes it is repeated too, and then such a
        # program passes for full. The user is told that shorter runs may hide a fault.
        return [*fillers, self._first_case + good.cases]


def _only_lacks_lines(bad: Attempt, good: Attempt, alone: Attempt) -> bool:
    """Whether all that is wrong with the output is too few lines, as it is for a full program.

    A program that prints no newline counts as full after one case. It answers two cases with one
    line that may be no number, such as "0-1", but is just what it prints for each alone.
    """
    if bad.trouble != TOO_FEW_LINES:
        return False
    if bad.is_readable:
        return True
    return len(good.cases) == 1 and _unspaced(bad) == _unspaced(good) + _unspaced(alone)


def _unspaced(attempt: Attempt) -> str:
    return "".join(attempt.run.stdout.split())


def _stretched(cases: Cases, to_match: Cases) -> Cases:
    """Each case repeated, as ab to aaabbb, until the run is at least as long as `to_match`.

    That is in lines and in bytes, since a program's room may be in either.
    """
    copies_for_lines = -(-len(to_match) // len(cases))
    copies_for_bytes = -(-_bytes_in(to_match) // _bytes_in(cases))
    copies = max(copies_for_lines, copies_for_bytes)
    return tuple(case for case in cases for _ in range(copies))


def _bytes_in(cases: Cases) -> int:
    return sum(len(case_line(*case)) + 1 for case in cases)
