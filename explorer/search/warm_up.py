"""Compiling each kernel once, so that workers find it in the cache and don't all compile it."""

from collections.abc import Callable
from functools import partial

from explorer.jit.kernels import load_compiler
from explorer.model.profile import Ints
from explorer.model.triple import Triple
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from explorer.solver.dense_dp import dense_dp
from explorer.solver.exact import solve
from explorer.solver.job import Job, as_heights
from explorer.solver.reduced_heights import reduced_heights
from explorer.solver.sparse_dp import sparse_dp

_TRIPLE = Triple(2, 3, 2)


def _strategy(name: str) -> None:
    run_strategy(name, _TRIPLE, None, Settings(budget=10))


def _solver(method: Callable[[Job, Ints], object]) -> None:
    load_compiler()
    solve(_TRIPLE, (0, 0))
    job = Job(_TRIPLE, as_heights(_TRIPLE, (0, 0)), wants_tiling=True)
    reduced_heights(job)
    method(job, job.heights)


# The first compiles the score, on which the others build. Those go longest first.
WARM_UPS = (
    partial(_strategy, "random"),
    partial(_solver, partial(sparse_dp, steps=1, spread_evenly=False)),
    partial(_solver, dense_dp),
    partial(_strategy, "hill-climb"),
)
