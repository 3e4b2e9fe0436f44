"""Every word, shortest lengths first, one from each set of words that must score alike."""

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.strategies.ledger import Ledger

# With V = 1 there is one word a length, and the budget alone would not end the climb in n.
_LONGEST = 64


def exhaustive(ledger: Ledger) -> None:
    L, V = ledger.triple.L, ledger.triple.V
    lengths = range(L, _LONGEST + 1) if ledger.asked is None else ledger.asked
    for n in lengths:
        word = np.zeros(n, dtype=np.int64)
        more = True
        unsettled_before = ledger.unsettled
        while more:
            if not ledger.remaining:
                return
            batch = np.empty((ledger.batch_size(n), n), dtype=np.int64)
            count, more = _fill(V, n == L, word, batch)
            ledger.score(batch[:count])
        if ledger.unsettled == unsettled_before:
            ledger.finished.append(n)


@kernel
def _fill(V: int, single_window: bool, word: Ints, batch: Ints) -> tuple[int, bool]:
    """Copy words from `word` on into the batch. Return how many, and whether any are left.

    A word scores as its mirror image does, and under a single window as any permutation does.
    """
    n = len(word)
    for row in range(len(batch)):
        for column in range(n):
            batch[row, column] = word[column]
        while True:
            column = n - 1
            while column >= 0 and word[column] == V - 1:
                column -= 1
            if column < 0:
                return row + 1, False
            word[column] += 1
            for later in range(column + 1, n):
                word[later] = word[column] if single_window else 0
            word[n - 1] = max(word[n - 1], word[0])
            left = 0
            while left < n // 2 and word[left] == word[n - 1 - left]:
                left += 1
            if word[left] <= word[n - 1 - left]:
                break
    return len(batch), True
