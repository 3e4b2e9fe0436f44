"""The solver against the paper's DP, looking for where we do worst."""

import math
import random
from collections.abc import Iterator
from functools import partial
from itertools import product
from statistics import median

import numpy as np

from benchmarks.measure import Figure, agree, best_time, explorer, timed
from explorer import BudgetExhausted, Triple, optimum
from explorer.studies.reproduce.column_dp import column_dp
from tests.known import DEFAULT_GRID, light_profile

Sizes = tuple[int, int, int]
Ratio = tuple[float, str]

_LIGHT = ("stacked", 0.25, 0.4)
# The paper's DP is given no case with more moves than this, which take it about a second.
_MOST_MOVES = 10**9


def _named(kind: str | float) -> str:
    return kind if isinstance(kind, str) else f"floor {kind}·B"


def _ratios(triples: list[Sizes], n: int, kinds: tuple[str | float, ...]) -> list[Ratio]:
    """The paper's time over ours. Both get the same 64-bit array."""
    rng, ratios = random.Random(n), []
    for sizes, kind in product(triples, kinds):
        if n * sizes[1] ** sizes[0] <= _MOST_MOVES:
            profile = np.array(light_profile(sizes, n, kind, rng))
            triple = Triple(*sizes)
            case = f"{triple}, n = {n:,}, {_named(kind)}"
            theirs, truth = best_time(partial(column_dp, *sizes, profile))
            ours, answer = best_time(partial(optimum, triple, profile))
            agree(answer == (math.inf if truth < 0 else truth), case)
            ratios.append((theirs / ours, case))
    return ratios


def _figure(work: str, ratios: list[Ratio], target: float | None) -> Figure:
    (worst, case), middle = min(ratios), median(ratio for ratio, _ in ratios)
    measured = f"median {middle:,.1f}×, worst {worst:.2f}× at {case}; {len(ratios):,} cases"
    if target is None:
        return Figure(work, measured, "none", True)
    misses = sum(ratio < target for ratio, _ in ratios)
    return Figure(work, measured + f", {misses} short" * bool(misses), f"{target}×", not misses)


def _warm_up() -> None:
    column_dp(2, 2, 2, np.full(2, 2))
    optimum(Triple(2, 2, 3), np.full(10**4, 3))


def light_profiles() -> Iterator[Figure]:
    _warm_up()
    for many_states, target in ((False, 1), (True, 5)):
        triples = [
            s for s in DEFAULT_GRID if (Triple(*s).period ** (s[0] - 1) >= 256) == many_states
        ]
        ratios = _ratios(triples, 10**3, _LIGHT) + _ratios(triples[::5], 10**4, _LIGHT)
        ratios += _ratios(triples[::11], 10**5, _LIGHT)
        states = "p^(L−1) ≥ 256" if many_states else "p^(L−1) < 256"
        yield _figure(f"`optimum`, light, 10^3 to 10^5 columns, {states}", ratios, target)
    yield _figure("the same at (5,7,3), n = 1,000", _ratios([(5, 7, 3)], 1000, _LIGHT), 5)


def every_floor() -> Iterator[Figure]:
    _warm_up()
    triples = [*DEFAULT_GRID[::17], (2, 101, 7), (3, 30, 29), (3, 12, 500), (7, 5, 3), (12, 2, 1)]
    for n in (10, 100, 10**3, 10**4, 10**5):
        fitting = [sizes for sizes in triples if sizes[0] <= n]
        ratios = _ratios(fitting, n, (0, 0.15, 0.3, 0.45, 0.6, 0.8, 1))
        yield _figure(f"`optimum`, floors 0 to B, n = {n:,}", ratios, None)


def reach() -> Iterator[Figure]:
    """The dearest default triple in full, and triples on either side of the dense DP's reach."""
    _warm_up()
    rng = random.Random(0)
    profile = ",".join(map(str, light_profile((5, 9, 8), 10**5, "stacked", rng)))
    check = ("check", "--L", "5", "--V", "9", "--W", "8", "--format", "json", "--file", "-")
    run = [explorer(*check, stdin=profile.encode()) for _ in range(2)][-1]
    agree(b'"tiling": {' in run.stdout, "the long light profile")
    measured = f"{run.seconds:.1f} s, {run.mebibytes:.0f} MiB"
    work = "`check`, (5,9,8), 10^5 light columns, with the tiling"
    yield Figure(work, measured, "1 GiB", run.mebibytes < 1024)
    dear = [(sizes, "stacked") for sizes in ((7, 9, 8), (5, 29, 7), (8, 9, 8))]
    for sizes, kind in [*dear, ((12, 17, 5), 0.35)]:
        profile = light_profile(sizes, 1000, kind, rng)
        seconds, outcome = timed(partial(_outcome, Triple(*sizes), profile))
        work = f"`optimum`, {Triple(*sizes)}, n = 1,000, {_named(kind)}"
        yield Figure(work, f"{outcome} in {seconds:.1f} s", "none", True)


def _outcome(triple: Triple, profile: list[int]) -> str:
    try:
        optimum(triple, profile)
    except BudgetExhausted:
        return "bounds only"
    return "settled"
