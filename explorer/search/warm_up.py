"""Compiling each kernel once, so that workers find it in the cache and don't all compile it."""

from collections.abc import Callable
from functools import partial

from explorer.jit.kernels import load_compiler
from explorer.model.profile import Ints
from explorer.model.triple import Triple
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from explorer.solver.dense_dp import dense_dp
from explorer.solver.exact import checked_tiling
from explorer.solver.job import Job, as_heights
from explorer.solver.reduced_heights import reduced_heights
from explorer.solver.sparse_dp import sparse_dp

_TRIPLE = Triple(2, 3, 2)


def _scores() -> None:
    for name in ("random", "hill-climb"):
        run_strategy(name, _TRIPLE, None, Settings(budget=10))


def _solver(method: Callable[[Job, Ints], object]) -> None:
    # Before `load_compiler`, making a job runs as plain Python. After it, that would compile
    # `find_needs`, which `_scores` is compiling in another process meanwhile.
    job = Job(_TRIPLE, as_heights(_TRIPLE, (0, 0)), wants_tiling=True)
    load_compiler()
    method(job, job.heights)


def _dense_dp_and_the_passes(job: Job, heights: Ints) -> None:
    dense_dp(job, heights)
    reduced_heights(job)
    checked_tiling(job, (0, 0), heights, 0)


# They have next to no kernel in common, so they can run side by side. The longest is first.
WARM_UPS = (
    _scores,
    partial(_solver, partial(sparse_dp, steps=1, keeps_pace=False)),
    partial(_solver, _dense_dp_and_the_passes),
)
