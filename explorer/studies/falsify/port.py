"""Testing an outside program: sending it cases in runs, and following up each that ends badly."""

import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from operator import attrgetter

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.studies.falsify.pace import RUN_SIZES, Pace
from explorer.studies.falsify.runs import TOO_FEW_LINES, Attempt, narrow
from explorer.studies.falsify.shrinking import simpler_runs
from explorer.studies.falsify.sources import DEFAULT_BUDGET, sources
from explorer.studies.falsify.subject import TIMEOUT, Case, Cases, Reply
from explorer.studies.falsify.trial import Plan
from explorer.workers.program import run_program

_MAX_TIMEOUT = 10**6
_MOST_COPIES = 256
_RUNS_TO_SHORTEN_A_WARNING = 60
_BUDGET_FOR_A_GRID = 78_000
_LEAST_BUDGET = 20


def case_line(triple: Triple, profile: Profile) -> str:
    return " ".join(map(str, (triple.L, triple.V, triple.W, len(profile), *profile)))


class Port:
    """The program as a subject, with a record of all that went amiss in its runs."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        if not command:
            raise InputError("name the program after --, as in: explorer falsify -- ./port")
        if not 0 < timeout <= _MAX_TIMEOUT:
            raise InputError(
                f"timeout must be above 0 and at most {_MAX_TIMEOUT:,} seconds, not {timeout:g}"
            )
        self.command, self.pace = tuple(command), Pace(timeout)
        # By trouble: the shortest run that had it, and the first whose length was taken to be why.
        self.spoilt: dict[str, Attempt] = {}
        self.excused: dict[str, Attempt] = {}
        # The first run that ended well but wrote to stderr, as a sanitizer does.
        self.warned: Attempt | None = None
        self.warning_came_again: bool | None = None
        self._first: Attempt | None = None

    @property
    def longest_run(self) -> int:
        return min(_MOST_COPIES, self.pace.longest_run)

    @property
    def stops_early(self) -> bool:
        """Whether we get one answer out of a run, and no more."""
        return self.pace.most_cases == 1 and TOO_FEW_LINES in self.excused

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        return self._attempt(cases, hurried).replies()

    def _run(self, cases: Cases, wait: float) -> Attempt:
        """The one place that starts a process or reads a clock."""
        stdin = "".join(f"{case_line(*case)}\n" for case in cases)
        started = time.monotonic()
        run = run_program(self.command, stdin, wait)
        return Attempt(cases, run, time.monotonic() - started, wait < self.pace.timeout)

    def _attempt(self, cases: Cases, hurried: bool = False) -> Attempt:
        """Every run goes through here, so that none is forgotten."""
        wait = self.pace.short_wait(len(cases)) if hurried else self.pace.timeout
        attempt = self._run(cases, wait)
        self.pace.learn(attempt)
        self._first = self._first or attempt
        if attempt.trouble is None:
            self.warned = self.warned or (attempt if attempt.warning else None)
        elif not attempt.was_cut_short:
            known = self.spoilt.setdefault(attempt.trouble, attempt)
            self.spoilt[attempt.trouble] = min(known, attempt, key=lambda run: len(run.cases))
        return attempt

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
        """The replies up to the case that spoilt the run, and its fault unless that is excused."""
        good, hurried, was_too_long = None, spoilt.trouble == TIMEOUT, self.pace.was_too_long
        while True:
            attempt = partial(self._attempt, hurried=hurried)
            good, bad = narrow(attempt, attrgetter("trouble"), good, spoilt, was_too_long)
            if good and was_too_long(bad, good):
                return self._excuse(spoilt, bad, good)
            answered = good.replies() if good else []
            alone = self._attempt(bad.cases[-1:]) if good or bad.was_cut_short else bad
            if alone.trouble:
                return [*answered, alone.fault()]
            # Short waits only point to a case. The full wait must bear them out.
            bad = self._attempt(bad.cases) if bad.was_cut_short else bad
            if not bad.trouble:
                good, hurried = bad, False
            elif good and (was_too_long(bad, good, alone) or self._lacks_lines(bad, good, alone)):
                return self._excuse(spoilt, bad, good)
            else:
                return [*answered, bad.fault()]

    def _excuse(self, spoilt: Attempt, bad: Attempt, good: Attempt) -> list[Reply]:
        self.pace.keep_below(len(spoilt.cases))
        self.excused.setdefault(str(bad.trouble), spoilt if spoilt.trouble == bad.trouble else bad)
        return good.replies()

    def _lacks_lines(self, bad: Attempt, good: Attempt, alone: Attempt) -> bool:
        """Whether the program just stops early, or never puts a newline between two answers."""
        if bad.trouble != TOO_FEW_LINES:
            return False
        if bad.is_readable:
            return True
        assert self._first
        both, first, second = ("".join(part.run.stdout.split()) for part in (bad, good, alone))
        endings = {part.run.stdout.endswith("\n") for part in (self._first, good, alone)}
        return len(good.cases) == 1 and both == first + second and len(endings) == 1

    def trace_warning(self) -> None:
        """Cut the run that warned down to the case that warns, and the earlier ones it needs."""
        if self.warned is None:
            return
        _, self.warned = narrow(self._attempt, attrgetter("warning"), None, self.warned)
        cases = self.warned.cases
        self.warning_came_again = self._warns(cases[-1:]) or self._warns(cases)
        shorter = simpler_runs(self.warned.cases[:-1])
        for _ in range(_RUNS_TO_SHORTEN_A_WARNING if self.warning_came_again else 0):
            if (earlier := next(shorter, None)) and self._warns(earlier + cases[-1:]):
                shorter = simpler_runs(earlier)

    def _warns(self, cases: Cases) -> bool:
        if (attempt := self._attempt(cases)).warning:
            self.warned = attempt
        return bool(attempt.warning)


def default_sources(
    port: Port, plan: Plan, triples: int, triple: Triple
) -> Iterator[Iterator[Profile]]:
    """Sources with less budget on a large grid, and less again if each case needs its own run."""
    floor = plan.floor_at(triple)
    # The first two runs show whether it does.
    yield sources(triple, floor, sum(RUN_SIZES[:2]), plan.seed)[0]
    budget = min(DEFAULT_BUDGET, _BUDGET_FOR_A_GRID // triples) // (10 if port.stops_early else 1)
    yield from sources(triple, floor, max(budget, _LEAST_BUDGET), plan.seed)
