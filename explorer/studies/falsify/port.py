"""Testing an outside program: the lines that it reads and writes, and the batches they go in."""

import math
import re
import time
from collections.abc import Iterator, Sequence
from itertools import islice

from explorer.errors import InputError
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.studies.falsify.sources import DEFAULT_BUDGET, sources
from explorer.studies.falsify.subject import CRASH, TIMEOUT, UNREADABLE, Cases, Reply
from explorer.studies.falsify.trial import Plan
from explorer.workers.program import Run, run_program

_MAX_TIMEOUT = 10**6
_LONGEST_RUN = 256
_GROWTH = 4
_SHORTEST_WAIT = 0.25
_KEPT_STDOUT = 400
_BUDGET_FOR_A_GRID = 75_000
_LEAST_BUDGET = 20
_ANSWER = re.compile(r"[-+]?[0-9]{1,100}")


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
        self.longest_run = _LONGEST_RUN
        self.stops_early = False
        # The first that it wrote to stderr in a run that ended well, such as a sanitizer's report.
        self.first_warning: tuple[Triple, str] | None = None
        self._next_run = 1
        self._slowest_answer = 0.0

    def ask(self, triple: Triple, cases: Cases, hurried: bool = False) -> list[Reply]:
        short_wait = min(self.timeout, max(_SHORTEST_WAIT, 5 * self._slowest_answer))
        stdin = "".join(f"{case_line(triple, profile)}\n" for profile in cases)
        started = time.monotonic()
        run = run_program(self.command, stdin, short_wait if hurried else self.timeout)
        replies = _read(cases, run)
        ended_well = not any(reply.fault for reply in replies)
        if ended_well and run.stderr_start.strip() and not self.first_warning:
            self.first_warning = triple, run.stderr_start
        if len(cases) == 1 and not replies[0].fault:
            self._slowest_answer = max(self._slowest_answer, time.monotonic() - started)
        return replies

    def replies(self, triple: Triple, profiles: Iterator[Profile]) -> Iterator[Reply]:
        # Runs start short, since a spoiled one is repeated case by case.
        while cases := tuple(islice(profiles, min(self._next_run, self.longest_run))):
            replies = self.ask(triple, cases)
            if len(replies) == len(cases):
                self._next_run = min(_GROWTH * self._next_run, _LONGEST_RUN)
                yield from replies
            else:
                yield from self._one_by_one(triple, cases, replies)

    def _one_by_one(self, triple: Triple, cases: Cases, spoiled: list[Reply]) -> Iterator[Reply]:
        """Buffered output dies with its program, so only a run of one case names the culprit."""
        busy = 0.0
        for profile in cases:
            started = time.monotonic()
            replies = self.ask(triple, (profile,))
            busy += time.monotonic() - started
            yield from replies
        # No case is at fault alone. A program may be slow, or stop early; else the run is at fault.
        is_slow = busy > self.timeout / _GROWTH
        if not spoiled or (spoiled[0].fault == TIMEOUT and is_slow):
            self.longest_run = max(1, len(cases) // _GROWTH)
            self.stops_early |= not spoiled
        else:
            yield from spoiled


def default_sources(
    port: Port, triple: Triple, plan: Plan, triples: int
) -> Iterator[Iterator[Profile]]:
    """Sources with less budget on a large grid, and less again if each case needs its own run."""
    floor = plan.floor_at(triple)
    # The first two runs show whether it does.
    yield sources(triple, floor, 1 + _GROWTH, plan.seed)[0]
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
        return [Reply(cases[:count], answer) for count, answer in enumerate(answers, start=1)]
    stdout = run.stdout if len(run.stdout) <= _KEPT_STDOUT else f"{run.stdout[:_KEPT_STDOUT]}…"
    return [Reply(cases, fault=fault, status=run.status, stdout=stdout, stderr=run.stderr)]


def _answer(line: str) -> float | None:
    if line.lower() in ("-1", "inf", "infinity"):
        return math.inf
    return int(line) if _ANSWER.fullmatch(line) else None
