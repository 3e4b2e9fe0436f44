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
    """A run is planned for a quarter of the time that the program's start leaves it.

    Only one that needs half of the `timeout` is too long, so a hang is not taken for slowness.
    """

    def __init__(self, timeout: float) -> None:
        self.timeout, self.most_cases = timeout, RUN_SIZES[-1]
        self._sizes = iter(RUN_SIZES)
        # Seconds: in the quickest and the slowest run of one case, and for each case more.
        self._start, self._slowest, self._each = timeout, 0.0, 0.0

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
        """Whether parts of the run, which ended well, took over half of what it ran out of."""
        assert not any(part.trouble for part in parts)
        if spoilt.trouble == TIMEOUT:
            as_one_run = self._start + sum(part.seconds - self._start for part in parts)
            return 2 * as_one_run > self.timeout
        printed = sum(len(part.run.stdout.encode()) for part in parts)
        return spoilt.trouble == FLOOD and 2 * printed > MAX_STDOUT_BYTES
