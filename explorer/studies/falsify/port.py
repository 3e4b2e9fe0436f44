"""An outside program as a subject: sending it cases in runs, and recording all that goes amiss.

A *run* is one start of the program, with many cases on its stdin. `Port.replies` is the main loop.

1. Send as many cases as `pace.py` allows.
2. If the run ends well, hand on its answers. Whether they are right is not decided here.
3. If it ends badly, `inquest.py` finds the case at which it went bad, and whether the run was
   merely too long. Hand on the answers before that case.
   - A run that was too long is *excused*, as for a program that is slow or full. Later runs are
     shorter, the cases that are left are sent again, and the user is told. That is no finding.
   - Any other is a fault, such as a crash or a dropped answer, and is handed on as that case's
     reply. `shrinking.py` then replays it, through `Port.ask`.
"""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.studies.falsify.inquest import Inquest
from explorer.studies.falsify.pace import RUN_SIZES, Pace
from explorer.studies.falsify.runs import TOO_FEW_LINES, Attempt, case_line, narrow
from explorer.studies.falsify.simpler import shorter_runs
from explorer.studies.falsify.sources import DEFAULT_BUDGET, sources
from explorer.studies.falsify.subject import Case, Cases, Reply
from explorer.studies.falsify.trial import Plan
from explorer.workers.program import run_program

_MAX_TIMEOUT = 10**6
_MOST_COPIES = 256
_RUNS_TO_SHORTEN_A_WARNING = 60
_BUDGET_FOR_A_GRID = 78_000
_LEAST_BUDGET = 20


class Port:
    """The program as a subject, with a record of all that went amiss in its runs."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        if not command:
            raise InputError("name the program after --, as in: explorer falsify -- ./port")
        if not 0 < timeout <= _MAX_TIMEOUT:
            raise InputError(
                f"timeout must be above 0 and at most {_MAX_TIMEOUT:,} seconds, not {timeout:g}"
            )
        # Not as a Path, which would turn ./port into a name to look for on the PATH.
        self.command = (os.path.expanduser(command[0]), *command[1:])  # noqa: PTH111
        self.pace = Pace(timeout)
        # For each way to end badly, the shortest run that did so.
        self.spoilt: dict[str, Attempt] = {}
        # For each way to end badly, the first run that was excused for it.
        self.excused: dict[str, Attempt] = {}
        # How many runs ended in each kind of fault, be they excused or an inquest's own. A count
        # of 1 shows a fault that never came again.
        self.faults: Counter[str | None] = Counter()
        # The first run that ended well but wrote to stderr, as a sanitizer does.
        self.warned: Attempt | None = None
        # None until `trace_warning` has tried.
        self.warning_came_again: bool | None = None
        self._first_case: Cases = ()
        # An inquest showed that the program has room for at least this many cases.
        self._known_room = 1

    @property
    def longest_run(self) -> int:
        return min(_MOST_COPIES, self.pace.longest_run)

    @property
    def stops_early(self) -> bool:
        """Whether we get one answer out of a run, and no more."""
        return self.pace.most_cases == 1 and TOO_FEW_LINES in self.excused

    def replies(self, cases: Iterator[Case]) -> Iterator[Reply]:
        unanswered: Cases = ()
        while True:
            size = self.pace.next_size()
            unanswered += tuple(islice(cases, max(0, size - len(unanswered))))
            if not unanswered:
                return
            attempt = self._attempt(unanswered[:size])
            replies = self._salvage(attempt) if attempt.trouble else attempt.replies()
            unanswered = unanswered[len(replies) :]
            yield from replies

    def _salvage(self, spoilt: Attempt) -> list[Reply]:
        """The answers before the case at which a run went bad, then its fault if not excused."""
        verdict = Inquest(self._attempt, self.pace, self._first_case).hold(spoilt)
        if verdict.room is not None:
            self._known_room = verdict.room
        answered = verdict.good.replies() if verdict.good else []
        if not verdict.is_excused:
            return [*answered, verdict.bad.fault()]

        # Not the good beginning's length: other cases may be slower, or take more room. If the new
        # limit is still too high, the next inquest lowers it again.
        self.pace.keep_below(len(spoilt.cases))
        # The user is told of the whole run, unless that ended badly in another way than its part.
        told = spoilt if spoilt.trouble == verdict.bad.trouble else verdict.bad
        self.excused.setdefault(str(told.trouble), told)
        return answered

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        attempt = self._attempt(cases, hurried)
        # No inquest is held here, so missing lines are a fault only if there is known to be room.
        may_be_full = attempt.trouble == TOO_FEW_LINES and len(cases) > self._known_room
        if may_be_full and attempt.is_readable:
            # No replies, and so no evidence either way.
            return []
        return attempt.replies()

    def _attempt(self, cases: Cases, hurried: bool = False) -> Attempt:
        """Run the program, and record how that went. Every run goes through here."""
        wait = self.pace.short_wait(len(cases)) if hurried else self.pace.timeout
        attempt = self._run(cases, wait)
        self.pace.learn(attempt)
        if not self._first_case:
            self._first_case = cases[:1]
        if attempt.trouble is None:
            if attempt.warning and self.warned is None:
                self.warned = attempt
        elif not attempt.was_cut_short:
            self.faults[attempt.fault().fault] += 1
            shortest = self.spoilt.get(attempt.trouble)
            if shortest is None or len(cases) < len(shortest.cases):
                self.spoilt[attempt.trouble] = attempt
        return attempt

    def _run(self, cases: Cases, wait: float) -> Attempt:
        """The one place that starts a process."""
        stdin = "".join(f"{case_line(*case)}\n" for case in cases)
        run = run_program(self.command, stdin, wait)
        return Attempt(cases, run, run.seconds, hurried=wait < self.pace.timeout)

    def trace_warning(self) -> None:
        """Cut the run that warned down to the case that warns, and the earlier ones it needs."""
        if self.warned is None:
            return
        _, self.warned = narrow(
            self._attempt,
            is_marked=lambda attempt: bool(attempt.warning),
            clean=None,
            marked=self.warned,
        )
        cases = self.warned.cases
        culprit = cases[-1:]
        self.warning_came_again = self._adopt_if_it_warns(culprit) or self._adopt_if_it_warns(cases)
        if not self.warning_came_again:
            return

        candidates = shorter_runs(self.warned.cases[:-1])
        for _ in range(_RUNS_TO_SHORTEN_A_WARNING):
            earlier = next(candidates, None)
            if earlier is None:
                return
            if self._adopt_if_it_warns(earlier + culprit):
                candidates = shorter_runs(earlier)

    def _adopt_if_it_warns(self, cases: Cases) -> bool:
        """Run the cases. If the program writes to stderr, make that run `warned`, and say so."""
        attempt = self._attempt(cases)
        if attempt.warning:
            self.warned = attempt
        return bool(attempt.warning)


def default_sources(
    port: Port, plan: Plan, triples: int, triple: Triple
) -> Iterator[Iterator[Profile]]:
    """Sources with less budget on a large grid, and less again if each case needs its own run."""
    floor = plan.floor_at(triple)
    # `port.stops_early` is known only after two runs, so enough small profiles for those come
    # first. The rest of this generator runs once they are used up, and sends them again.
    smallest, *_ = sources(triple, floor, sum(RUN_SIZES[:2]), plan.seed)
    yield smallest

    budget = min(DEFAULT_BUDGET, _BUDGET_FOR_A_GRID // triples)
    if port.stops_early:
        budget //= 10
    yield from sources(triple, floor, max(budget, _LEAST_BUDGET), plan.seed)
