"""Testing an outside program: sending it cases in runs, and following up each that ends badly."""

from collections import Counter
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


def _as_long_as(model: Cases, cases: Cases) -> Cases:
    """Each case, often enough to match the model in lines and in bytes: either may fill up."""
    wanted, size = (sum(len(case_line(*case)) + 1 for case in run) for run in (model, cases))
    copies = max(-(-len(model) // len(cases)), -(-wanted // size))
    return tuple(case for case in cases for _ in range(copies))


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
        # How many runs had each fault.
        self.faults: Counter[str | None] = Counter()
        # The first run that ended well but wrote to stderr, as a sanitizer does.
        self.warned: Attempt | None = None
        self.warning_came_again: bool | None = None
        self._first_case: Cases = ()
        # The program was shown to have room for this many cases, although it lost an answer.
        self._room = 1

    @property
    def longest_run(self) -> int:
        return min(_MOST_COPIES, self.pace.longest_run)

    @property
    def stops_early(self) -> bool:
        """Whether we get one answer out of a run, and no more."""
        return self.pace.most_cases == 1 and TOO_FEW_LINES in self.excused

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        attempt = self._attempt(cases, hurried)
        may_be_full = attempt.trouble == TOO_FEW_LINES and len(cases) > self._room
        return [] if may_be_full and attempt.is_readable else attempt.replies()

    def _run(self, cases: Cases, wait: float) -> Attempt:
        """The one place that starts a process."""
        stdin = "".join(f"{case_line(*case)}\n" for case in cases)
        run = run_program(self.command, stdin, wait)
        return Attempt(cases, run, run.seconds, wait < self.pace.timeout)

    def _attempt(self, cases: Cases, hurried: bool = False) -> Attempt:
        """Every run goes through here, so that none is forgotten."""
        wait = self.pace.short_wait(len(cases)) if hurried else self.pace.timeout
        attempt = self._run(cases, wait)
        self.pace.learn(attempt)
        self._first_case = self._first_case or cases[:1]
        if attempt.trouble is None:
            self.warned = self.warned or (attempt if attempt.warning else None)
        elif not attempt.was_cut_short:
            self.faults[attempt.fault().fault] += 1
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
        """The replies up to the case that spoilt the run, and its fault unless length was why."""
        good, bad = self._pin_down(spoilt, None, hurried=spoilt.trouble == TIMEOUT)
        if not bad.trouble:
            # The short waits were too short. Go on from there with full ones.
            good, bad = self._pin_down(spoilt, bad, hurried=False)
        answered = good.replies() if good else []
        if good and len(bad.cases) > 1 and self._was_too_long(bad, good):
            self.pace.keep_below(len(spoilt.cases))
            first = spoilt if spoilt.trouble == bad.trouble else bad
            self.excused.setdefault(str(bad.trouble), first)
            return answered
        return [*answered, bad.fault()]

    def _pin_down(
        self, spoilt: Attempt, good: Attempt | None, hurried: bool
    ) -> tuple[Attempt | None, Attempt]:
        """A good beginning of the run, and a bad one. Or the next case, if that is bad alone."""
        attempt = partial(self._attempt, hurried=hurried)
        good, bad = narrow(attempt, attrgetter("trouble"), good, spoilt, self.pace.was_too_long)
        if good and self.pace.was_too_long(bad, good):
            return good, bad
        if good and (alone := self._attempt(bad.cases[-1:])).trouble:
            return good, alone
        # Short waits only point to a case. The full wait must bear them out.
        return good, self._attempt(bad.cases) if bad.was_cut_short else bad

    def _was_too_long(self, bad: Attempt, good: Attempt) -> bool:
        if self.pace.was_too_long(bad, good):
            return True
        alone = self._attempt(bad.cases[-1:])
        return not alone.trouble and (
            self.pace.was_too_long(bad, good, alone) or self._lacks_lines(bad, good, alone)
        )

    def _lacks_lines(self, bad: Attempt, good: Attempt, alone: Attempt) -> bool:
        """Whether any run as long lacks lines: the program is full, or never prints a newline."""
        both, first, second = ("".join(part.run.stdout.split()) for part in (bad, good, alone))
        is_glued = len(good.cases) == 1 and both == first + second
        if bad.trouble != TOO_FEW_LINES or not (bad.is_readable or is_glued):
            return False
        # Either of the last two cases may be the cause, or a repeat. One whole run is enough.
        fill = [good.cases[:-1]] if good.cases[1:] else [self._first_case, good.cases, alone.cases]
        for cases in (*fill, self._first_case + good.cases):
            if not self._attempt(_as_long_as(bad.cases, cases)).trouble:
                self._room = len(bad.cases)
                return False
        return True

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
