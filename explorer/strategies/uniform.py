"""Uniform random words, with an equal share for each length."""

from itertools import cycle

from explorer.strategies.ledger import Ledger


def uniform(ledger: Ledger) -> None:
    share = max(1, ledger.budget // (2 * len(ledger.lengths)))
    for n in cycle(ledger.lengths):
        if not ledger.remaining:
            return
        ledger.score(ledger.draw(min(share, ledger.batch_size(n)), n) % ledger.triple.V)
