"""Compiling each kernel once, so that workers find it in the cache and don't all compile it."""

from functools import partial

import numpy as np

from explorer.model.triple import Triple
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from explorer.solver.choice import densely, settle
from explorer.solver.placement import ROWS

_TRIPLE = Triple(2, 3, 2)


def _strategy(name: str) -> None:
    run_strategy(name, _TRIPLE, None, Settings(budget=10))


def _solver() -> None:
    settle(_TRIPLE._constants, np.zeros(2, np.int64), np.zeros((ROWS, 2), np.int64), 1, True)


def _dense_dp() -> None:
    densely(_TRIPLE._constants, np.zeros(2, np.int64), np.zeros((ROWS, 2), np.int64), True)


# The first compiles the score, on which the others build. Those go longest first.
WARM_UPS = (partial(_strategy, "random"), _solver, _dense_dp, partial(_strategy, "hill-climb"))
