"""Testing an outside program: the lines that it reads and writes, and the runs they go in."""

import math
import re
import time
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.studies.falsify.sources import DEFAULT_BUDGET, sources
from explorer.studies.falsify.subject import CRASH, TIMEOUT, UNREADABLE, Case, Cases, Reply
from explorer.studies.falsify.trial import Plan
from explorer.workers.program import Run, run_program

_MAX_TIMEOUT = 10**6
# The first runs are short, so that a wrong program is caught at once. The last size repeats, and
# leaves 64 bytes of stdout for each answer.
_RUN_SIZES = (1, 4, 128, 4096, 16_384)
# A spoiled run is asked again in this many parts.
_PARTS = 4
_MOST_COPIES = 256
_SHORTEST_WAIT = 0.25
_KEPT_STDOUT = 400
_BUDGET_FOR_A_GRID = 75_000
_LEAST_BUDGET = 20
_NUMBER = re.compile(r"[-+]?[0-9]{1,100}(?:\.[0-9]{0,100})?(?:e[-+]?[0-9]{1,2})?")


def case_line(triple: Triple, profile: Profile) -> str:
    return " ".join(map(str, (triple.L, triple.V, triple.W, len(profile), *profile)))


class Port:
    """The program as a subject. It learns how many cases a run may be given."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        if not command:
            raise InputError("name the program after --, as in: explorer falsify -- ./port")
        if not 0 < timeout <= _MAX_TIMEOUT:
            raise InputError(
                f"timeout must be above 0 and at most {_MAX_TIMEOUT:,} seconds, not {timeout:g}"
            )
        self.command, self.timeout = tuple(command), timeout
        # The first that it wrote to stderr in a run that ended well, such as a sanitizer's report.
        self.first_warning: tuple[Cases, str] | None = None
        self._sizes, self._most_cases = iter(_RUN_SIZES), _RUN_SIZES[-1]
        # Seconds: in all runs, in the quickest and the slowest run of one case, and for each more.
        self._busy, self._quickest, self._slowest, self._each = 0.0, timeout, 0.0, 0.0
        self.stops_early = False

    @property
    def longest_run(self) -> int:
        return min(_MOST_COPIES, self._in_time())

    def _in_time(self) -> int:
        """How many cases it should answer in half of the time that its start leaves."""
        fitting = (self.timeout - self._quickest) / 2 / self._each if self._each else math.inf
        return int(min(self._most_cases, max(_PARTS, fitting)))

    def ask(self, cases: Cases, hurried: bool = False) -> list[Reply]:
        expected = self._slowest + self._each * len(cases)
        wait = min(self.timeout, max(_SHORTEST_WAIT, 5 * expected)) if hurried else self.timeout
        stdin = "".join(f"{case_line(*case)}\n" for case in cases)
        started = time.monotonic()
        run = run_program(self.command, stdin, wait)
        seconds, replies = time.monotonic() - started, _read(cases, run)
        self._busy += seconds
        if any(reply.fault for reply in replies):
            return replies
        if run.stderr_start.strip() and not self.first_warning:
            self.first_warning = cases, run.stderr_start
        if len(cases) == 1:
            self._quickest = min(self._quickest, seconds)
            self._slowest = max(self._slowest, seconds)
        elif replies:
            self._each = max(0, seconds - self._quickest) / (len(cases) - 1)
        return replies

    def replies(self, cases: Iterator[Case]) -> Iterator[Reply]:
        while run := tuple(islice(cases, min(next(self._sizes, _RUN_SIZES[-1]), self._in_time()))):
            yield from self._answered(run, hurried=False)

    def _answered(self, cases: Cases, hurried: bool) -> Iterator[Reply]:
        """Buffered output dies with its program, so only a run of one case names a culprit.

        Only that run, and never a hurried one, can show that the case hangs.
        """
        outcome = self.ask(cases, hurried and len(cases) > 1)
        if len(outcome) == len(cases):
            yield from outcome
            return
        first, part, busy_before = 0, -(-len(cases) // _PARTS), self._busy
        while some := cases[first : first + min(part, self._most_cases)]:
            first += len(some)
            for place, reply in enumerate(self._answered(some, hurried=True), first - len(some)):
                if place < len(cases) - 1 or reply.fault:
                    yield reply
        if reply.fault:
            return
        # Every part ended well. A program may be slow, or stop early; else the run is at fault.
        timed_out = bool(outcome) and outcome[0].fault == TIMEOUT
        is_slow = self._busy - busy_before > self.timeout / _PARTS
        if not outcome or (timed_out and is_slow and not hurried):
            self._most_cases = min(self._most_cases, part)
            self.stops_early = not outcome and self._most_cases == 1
        elif not (timed_out and hurried):
            [reply] = outcome
        yield reply


def default_sources(
    port: Port, plan: Plan, triples: int, triple: Triple
) -> Iterator[Iterator[Profile]]:
    """Sources with less budget on a large grid, and less again if each case needs its own run."""
    floor = plan.floor_at(triple)
    # The first two runs show whether it does.
    yield sources(triple, floor, sum(_RUN_SIZES[:2]), plan.seed)[0]
    budget = min(DEFAULT_BUDGET, _BUDGET_FOR_A_GRID // triples) // (10 if port.stops_early else 1)
    yield from sources(triple, floor, max(budget, _LEAST_BUDGET), plan.seed)


def _read(cases: Cases, run: Run) -> list[Reply]:
    answers = [_answer(line.strip()) for line in run.stdout.split("\n") if line.strip()]
    if run.status:
        fault = CRASH
    elif run.status is None and not run.flooded:
        fault = TIMEOUT
    elif run.flooded or None in answers or not 0 < len(answers) <= len(cases):
        fault = UNREADABLE
    elif len(answers) < len(cases):
        return []
    else:
        return [Reply(cases, answer, count) for count, answer in enumerate(answers, start=1)]
    stdout = run.stdout if len(run.stdout) <= _KEPT_STDOUT else f"{run.stdout[:_KEPT_STDOUT]}…"
    return [Reply(cases, fault=fault, status=run.status, stdout=stdout, stderr=run.stderr)]


def _answer(line: str) -> float | None:
    """A program that uses floats for infinity prints 2 as 2.0, and R puts [1] before it."""
    text = line.lower().removeprefix("[1] ")
    if text.removeprefix("+") in ("inf", "infinity"):
        return math.inf
    if not _NUMBER.fullmatch(text) or (number := Decimal(text)) != int(number):
        return None
    return math.inf if number == -1 else int(number)
