"""Words of length 2L − 1, whose middle column is alone in its class and under every window."""

import numpy as np

from explorer.model.profile import coverage
from explorer.strategies.ledger import Ledger


def bottleneck(ledger: Ledger) -> None:
    """Try each count of W-blocks on the middle: under full windows, then with one t lower."""
    L, V, W, period = ledger.triple.L, ledger.triple.V, ledger.triple.W, ledger.triple.period
    n = 2 * L - 1
    if n not in ledger.lengths:
        return
    for lowered in [None, *range(L if V > 1 else 0)]:
        starts = np.full(L, V - 1, dtype=np.int64)
        if lowered is not None:
            starts[lowered] -= 1
        first = 0
        while first < period and ledger.remaining:
            counts = np.arange(first, min(period, first + ledger.batch_size(n)))
            words = np.tile(coverage(L, starts), (len(counts), 1))
            words[:, L - 1] += W * counts
            ledger.score(words % V)
            first += len(counts)
