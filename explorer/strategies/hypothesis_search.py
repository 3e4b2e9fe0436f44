"""Hypothesis as a strategy: it draws words, and `target()` tells it their scores."""

import numpy as np

from explorer.model.triple import constants_of
from explorer.solver.placement import scratch
from explorer.solver.score import score
from explorer.strategies.ledger import Ledger

# Hypothesis caps the size of an example, so longer words are left to the other strategies.
_LONGEST = 500


def hypothesis_search(ledger: Ledger) -> None:
    # Imported here because it is slow to load, and runs only when named.
    import hypothesis
    from hypothesis import strategies as st

    from explorer.strategies.hypothesis_setup import below, feed

    lengths = [n for n in ledger.lengths if n <= _LONGEST]
    if not lengths:
        return

    def words_of_length(index: int) -> st.SearchStrategy[tuple[int, ...]]:
        return st.tuples(*[below(ledger.triple.V)] * lengths[index])

    def consume(letters: tuple[int, ...]) -> None:
        if ledger.remaining:
            word = np.array(letters, dtype=np.int64)
            floor = score(constants_of(ledger.triple), word, 0, scratch(len(word)), ledger.dead)
            ledger.record(word, floor, 1, 1)
            hypothesis.target(floor)

    words = below(len(lengths)).flatmap(words_of_length)
    feed(words, consume, count=ledger.budget, seed=int(ledger.draw(1)[0]))
