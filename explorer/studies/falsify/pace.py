"""How many cases a program's next run may have, and whether a run was merely too long.

Nothing here starts a process or reads a clock.
"""

import math

from explorer.studies.falsify.runs import FLOOD, Attempt
from explorer.studies.falsify.subject import TIMEOUT
from explorer.workers.program import MAX_STDOUT_BYTES

# The first runs are short, so that a wrong program is caught at once. The last size repeats.
RUN_SIZES = (1, 4, 128, 4096, 16_384)
_CUT = 4
_SHORTEST_WAIT = 0.25


class Pace:
    """A run is planned to take a quarter of the time that is left once the program has started.

    With a `timeout` of 10 s, a program that starts in 2 s and takes 0.01 s a case gets 200 cases.
    A run that times out all the same was too long if a part of it takes over 5 s. If the part
    before some case takes far less, the program has hung on that case.
    """

    def __init__(self, timeout: float) -> None:
        self.timeout = timeout
        self.most_cases = RUN_SIZES[-1]
        self._sizes = iter(RUN_SIZES)
        # Seconds that the quickest run of one case took. We take that for the program's start.
        self._start = timeout
        # Seconds that the slowest run of one case took.
        self._slowest = 0.0
        # Seconds for each further case, in the latest run of several.
        self._each = 0.0

    def learn(self, attempt: Attempt) -> None:
        """Only a run that ended well says how fast the program is."""
        if attempt.trouble:
            return
        if len(attempt.cases) == 1:
            self._start = min(self._start, attempt.seconds)
            self._slowest = max(self._slowest, attempt.seconds)
        else:
            self._each = max(0, attempt.seconds - self._start) / (len(attempt.cases) - 1)

    @property
    def longest_run(self) -> int:
        fitting = (self.timeout - self._start) / 4 / self._each if self._each else math.inf
        return int(min(self.most_cases, max(RUN_SIZES[1], fitting)))

    def next_size(self) -> int:
        return min(next(self._sizes, RUN_SIZES[-1]), self.longest_run)

    def keep_below(self, length: int) -> None:
        """From now on, stay well below a length that was too much."""
        self.most_cases = min(self.most_cases, -(-length // _CUT))

    def short_wait(self, length: int) -> float:
        """Seconds after which a run of this length has probably hung."""
        expected = self._slowest + self._each * length
        return min(self.timeout, max(_SHORTEST_WAIT, 5 * expected))

    def was_too_long(self, spoilt: Attempt, *parts: Attempt) -> bool:
        """Whether parts of the run, which ended well, took over half of what it ran out of.

        That is time or output. Whether a program is full is for inquest.py to find.
        """
        assert not any(part.trouble for part in parts)
        if spoilt.trouble == TIMEOUT:
            as_one_run = self._start + sum(part.seconds - self._start for part in parts)
            return 2 * as_one_run > self.timeout
        printed = sum(len(part.run.stdout.encode()) for part in parts)
        return spoilt.trouble == FLOOD and 2 * printed > MAX_STDOUT_BYTES
