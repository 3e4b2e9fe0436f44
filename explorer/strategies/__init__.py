"""Strategies hunt for words with a high score. Each takes a `Ledger` and spends from it."""

from collections.abc import Callable

from explorer.strategies.bottleneck import bottleneck
from explorer.strategies.exhaustive import exhaustive
from explorer.strategies.hill_climb import hill_climb
from explorer.strategies.hypothesis_search import hypothesis_search
from explorer.strategies.ledger import Ledger
from explorer.strategies.uniform import uniform

STRATEGIES: dict[str, Callable[[Ledger], None]] = {
    "exhaustive": exhaustive,
    "random": uniform,
    "hill-climb": hill_climb,
    "bottleneck": bottleneck,
    "hypothesis": hypothesis_search,
}

# These run only when named, and get a smaller default budget.
SLOW = ("hypothesis",)
