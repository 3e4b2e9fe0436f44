"""Words of length 2L − 1, whose middle column is alone in its class and under every window."""

from collections.abc import Iterator

import numpy as np

from explorer.model.profile import Ints, coverage
from explorer.strategies.ledger import Ledger


def bottleneck(ledger: Ledger) -> None:
    """Try each count of W-blocks on the middle column, with every t at or near its highest."""
    L, V, W, period = ledger.triple.L, ledger.triple.V, ledger.triple.W, ledger.triple.period
    n = 2 * L - 1
    if n not in ledger.lengths:
        return
    for starts in _highest_starts(L, V):
        first = 0
        while first < period and ledger.remaining:
            counts = np.arange(first, min(period, first + ledger.batch_size(n)))
            words = np.tile(coverage(L, starts), (len(counts), 1))
            words[:, L - 1] += W * counts
            ledger.score(words % V)
            first += len(counts)


def _highest_starts(L: int, V: int) -> Iterator[Ints]:
    """For L = 3 and V = 6, t is (5,5,5), and then (4,5,5), (5,4,5) and (5,5,4)."""
    highest = np.full(L, V - 1, dtype=np.int64)
    yield highest
    if V == 1:
        return
    for lowered in range(L):
        starts = highest.copy()
        starts[lowered] -= 1
        yield starts
