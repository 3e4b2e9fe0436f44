"""Tilings of light profiles whose optimum is out of reach, against CP-SAT's."""

import math
import random
from collections.abc import Iterator
from functools import partial
from statistics import median

from ortools.sat.python import cp_model

from benchmarks.measure import Figure, agree, timed
from explorer import solve
from tests.known import light_profile
from tests.oracles import covers, cp_sat_model

_PROFILES = 50
_SECONDS = 3


def _cp_sat_cost(sizes: tuple[int, int, int], profile: list[int]) -> float:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = _SECONDS
    found = solver.solve(cp_sat_model(*sizes, profile)) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else math.inf


def against_cp_sat(seed: int = 2026) -> Iterator[Figure]:
    rng, costs, times = random.Random(seed), [], []
    for _ in range(_PROFILES):
        V = rng.randint(3, 9)
        sizes = rng.randint(20, 32), V, rng.choice([W for W in range(1, 6) if W % V])
        profile = light_profile(sizes, rng.randint(100, 300), rng.uniform(0.15, 0.4), rng)
        seconds, ours = timed(partial(solve, sizes, profile))
        theirs = _cp_sat_cost(sizes, profile)
        is_tiled = ours.tiling is None or covers(*sizes, profile, **vars(ours.tiling))
        agree(is_tiled and ours.lower <= theirs, f"{sizes}: {profile}")
        costs.append((ours.upper, theirs))
        times.append(seconds)
    tiled = [sum(cost < math.inf for cost in side) for side in zip(*costs, strict=True)]
    worse = sum(ours > theirs for ours, theirs in costs)
    ratios = [ours / theirs for ours, theirs in costs if 0 < theirs < math.inf]
    measured = (
        f"we tile {tiled[0]} and CP-SAT {tiled[1]}; we do worse on {worse}; our cost is a median "
        f"{median(ratios):.2f} of its; {median(times):.1f} s a profile, {max(times):.1f} at most"
    )
    work = f"{_PROFILES} light profiles, L 20 … 32, n 100 … 300, against {_SECONDS} s of CP-SAT"
    yield Figure(work, measured, "never worse", not worse)
