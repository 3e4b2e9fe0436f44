"""What one run of an outside program showed, and which case spoilt a run that ended badly.

Nothing here starts a process or reads a clock.
"""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.studies.falsify.subject import CRASH, TIMEOUT, UNREADABLE, Cases, Reply
from explorer.workers.program import Run

# Two more ways to end badly, which may be due to no more than the length of the run.
FLOOD = "flood"
TOO_FEW_LINES = "too few lines"

_KEPT_STDOUT = 400
_NUMBER = re.compile(r"[-+]?[0-9]{1,100}(?:\.[0-9]{0,100})?(?:e[-+]?[0-9]{1,2})?")


def case_line(triple: Triple, profile: Profile) -> str:
    return " ".join(map(str, (triple.L, triple.V, triple.W, len(profile), *profile)))


@dataclass(frozen=True)
class Attempt:
    """One start of the program on these `cases`. `run` is the process's status and output.

    If it was `hurried`, we waited less than the user's limit.
    """

    cases: Cases
    run: Run
    seconds: float
    hurried: bool = False

    @cached_property
    def _answers(self) -> dict[int, float | None]:
        """What is on each line that is not blank, by the line's number. None is no answer."""
        lines = enumerate(map(str.strip, self.run.stdout.split("\n")), 1)
        return {number: _answer(line) for number, line in lines if line}

    @cached_property
    def trouble(self) -> str | None:
        """How it ended badly, or None if it ended well."""
        if self.run.flooded:
            return FLOOD
        if self.run.status != 0:
            return TIMEOUT if self.run.status is None else CRASH
        # Even a full program answers its first case, so no line at all is never down to length.
        if 0 < len(self._answers) < len(self.cases):
            return TOO_FEW_LINES
        return None if self.is_readable and len(self._answers) == len(self.cases) else UNREADABLE

    @property
    def is_readable(self) -> bool:
        return None not in self._answers.values()

    @property
    def was_cut_short(self) -> bool:
        """Whether we stopped a hurried run. It might have ended in time, so it shows no fault."""
        return self.hurried and self.trouble == TIMEOUT

    @property
    def warning(self) -> str:
        return self.run.stderr_start if self.run.stderr_start.strip() else ""

    def replies(self) -> list[Reply]:
        """A reply for each case, or one for its fault."""
        if self.trouble:
            return [self.fault()]
        return [
            Reply(self.cases, answer, count, line=line)
            for count, (line, answer) in enumerate(self._answers.items(), 1)
        ]

    def fault(self) -> Reply:
        """The reply of a run that ended badly. A flood and too few lines count as unreadable."""
        run = self.run
        fault = self.trouble if self.trouble in (CRASH, TIMEOUT) else UNREADABLE
        stdout = run.stdout if len(run.stdout) <= _KEPT_STDOUT else f"{run.stdout[:_KEPT_STDOUT]}…"
        return Reply(self.cases, fault=fault, status=run.status, stdout=stdout, stderr=run.stderr)


@lru_cache(maxsize=256)
def _answer(line: str) -> float | None:
    """The count on a line, or None. "2", "2.0" and R's "[1] 2" are 2; "-1" and "inf" infinite."""
    text = line.lower().removeprefix("[1] ")
    if text.removeprefix("+") in ("inf", "infinity"):
        return math.inf
    if not _NUMBER.fullmatch(text) or (number := Decimal(text)) != int(number):
        return None
    return math.inf if number == -1 else int(number)


def narrow(
    attempt: Callable[[Cases], Attempt],
    is_marked: Callable[[Attempt], object],
    clean: Attempt | None,
    marked: Attempt,
    is_enough: Callable[[Attempt, Attempt], bool] = lambda marked, clean: False,
) -> tuple[Attempt | None, Attempt]:
    """Halve the gap between two beginnings of one run, down to the case that brings the mark.

    A *mark* is what we are tracing, such as a crash or a warning. Returns the longest beginning
    that was seen without it, and the shortest with it. They differ by one case, unless `is_enough`
    said of an earlier pair that it would do.

    Counting the answers before a crash would not name the case, since buffered output is lost. Only
    the end of the run is ever cut, so each case keeps all that came before it.
    """
    # Invariant: `clean` was seen without the mark, and `marked` with it. None is the empty run.
    while True:
        clean_length = len(clean.cases) if clean else 0
        if clean_length + 1 >= len(marked.cases) or (clean and is_enough(marked, clean)):
            return clean, marked
        middle = attempt(marked.cases[: (clean_length + len(marked.cases)) // 2])
        if is_marked(middle):
            marked = middle
        else:
            clean = middle
