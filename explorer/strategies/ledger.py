"""The account that a strategy spends scores from, and where its best word is kept."""

from collections.abc import Callable, Sequence

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints, Profile
from explorer.model.triple import Constants, Triple, constants_of
from explorer.solver.outcomes import UNSETTLED
from explorer.solver.placement import dead_ends, scratch
from explorer.solver.score import DEAD_END_BITS, STEPS_A_COLUMN, STEPS_A_SCORE, score

# Ctrl-C is seen between batches, so even the costliest batch must end within a moment.
_STEPS_A_BATCH = 5 * 10**7


class Ledger:
    """One strategy's hunt on one triple. `asked` holds the lengths, or is None for all."""

    def __init__(
        self,
        triple: Triple,
        asked: Sequence[int] | None,
        budget: int,
        seed: "np.random.SeedSequence",
        on_record: Callable[["Ledger"], None] | None = None,
    ) -> None:
        self.triple = triple
        self.asked = asked
        self.lengths = range(triple.L, 2 * triple.L + 1) if asked is None else asked
        self.budget = budget
        self.evaluations = 0
        self.unsettled = 0
        self.finished: list[int] = []
        self.lower = 0
        self.word: Profile | None = None
        self.reached_at = 0
        self.dead = dead_ends(DEAD_END_BITS)
        self._bits = np.random.PCG64(seed)
        self._on_record = on_record

    @property
    def remaining(self) -> int:
        return self.budget - self.evaluations

    def batch_size(self, n: int) -> int:
        """How many words of this length to score in one go."""
        return min(self.remaining, _STEPS_A_BATCH // (STEPS_A_SCORE + STEPS_A_COLUMN * n))

    def draw(self, *shape: int) -> Ints:
        """Random 63-bit numbers. numpy keeps raw streams stable, unlike its distributions."""
        return (self._bits.random_raw(shape) >> np.uint64(1)).view(np.int64)

    def score(self, words: Ints) -> None:
        """Score these rows, as far as the budget goes."""
        words = np.ascontiguousarray(words[: self.remaining])
        work = scratch(words.shape[1])
        row, best, unsettled = _best_of(
            constants_of(self.triple), words, self.lower, work, self.dead
        )
        self.unsettled += unsettled
        if len(words):
            self.record(words[row], best, row + 1, len(words))

    def record(self, word: Ints, floor: int, found_after: int, spent: int) -> None:
        """Count `spent` more evaluations, and keep the word if its score, `floor`, is the best yet.

        `found_after` says which of those evaluations found it, counting from 1.
        """
        if floor > self.lower:
            self.word = tuple(word.tolist())
            self.lower = floor
            self.reached_at = self.evaluations + found_after
        self.evaluations += spent
        if self._on_record:
            self._on_record(self)


@kernel
def _best_of(
    constants: Constants, words: Ints, best: int, work: Ints, dead: Ints
) -> tuple[int, int, int]:
    best_row = 0
    unsettled = 0
    for row in range(len(words)):
        value = score(constants, words[row], best + 1, work, dead)
        unsettled += value == UNSETTLED
        if value > best:
            best_row, best = row, value
    return best_row, best, unsettled
