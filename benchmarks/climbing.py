"""How often hill-climbing alone reaches the true threshold."""

import random
from collections.abc import Iterator, Sequence
from itertools import product

from benchmarks.measure import Figure, agree
from explorer import Triple
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from tests.oracles import corrected_B


def _share(work: str, triples: Sequence[tuple[int, ...]], budget: int | None) -> Figure:
    reached = 0
    for sizes in triples:
        lower = run_strategy("hill-climb", Triple(*sizes), None, Settings(budget=budget)).lower
        agree(lower <= corrected_B(*sizes), f"hill-climbing at {sizes}")
        reached += lower == corrected_B(*sizes)
    share = reached / len(triples)
    return Figure(work, f"{reached:,} of {len(triples):,} ({share:.0%})", "90%", share >= 0.9)


def reach() -> Iterator[Figure]:
    # Not the seed that the climber was tuned on.
    rng = random.Random(2026)
    large = [(rng.randint(2, 8), rng.randint(31, 1000), rng.randint(1, 1000)) for _ in range(300)]
    yield _share("hill-climbing, 20,000 scores, L ≤ 8, V 31 … 1,000, W ≤ 1,000", large, 20_000)
    grid = list(product(range(2, 9), range(2, 31), range(1, 31)))
    yield _share("hill-climbing, default budget, the 6,090 triples", grid, None)
