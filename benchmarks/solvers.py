"""The exact solver and the score, against other ways to the same answers."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import partial
from statistics import median

import highspy
import numpy as np

from benchmarks.measure import Figure, agree, draw_profiles, timed
from explorer import Triple, optimum, residue_bound
from explorer.jit.kernels import load_compiler
from explorer.model.profile import lift
from explorer.model.thresholds import paper_threshold
from explorer.model.triple import constants_of
from explorer.solver import score as scoring
from explorer.solver.placement import dead_ends, scratch
from explorer.studies.reproduce.column_dp import column_dp
from tests.oracles import cp_sat_model, cp_sat_solve

_SECONDS = 5


def _highs_model(triple: Triple, profile: list[int]) -> highspy.Highs:
    L, V, W = triple.L, triple.V, triple.W
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("time_limit", float(_SECONDS))
    t = [model.addIntegral(0, V - 1) for _ in range(len(profile) - L + 1)]
    for c, height in enumerate(profile):
        f = model.addIntegral(0, min(height // W, triple.period - 1), obj=1)
        s = model.addIntegral(0, height // V)
        model.addConstr(sum(t[max(0, c - L + 1) : c + 1]) + V * s + W * f == height)
    return model


def _highs_solve(model: highspy.Highs) -> float | None:
    model.run()
    if model.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return round(model.getObjectiveValue())
    return math.inf if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible else None


def against_general_solvers() -> Iterator[Figure]:
    load_compiler()
    for triple in (Triple(3, 6, 4), Triple(3, 5, 3), Triple(5, 9, 8)):
        for weight, least in (("light", 0), ("heavy", paper_threshold(triple))):
            work, times = f"`optimum`, {triple}, n = 9, {weight}", []
            for profile in draw_profiles(triple, 9, least, 41):
                ours, answer = timed(partial(optimum, triple, profile), 100)
                model = cp_sat_model(triple.L, triple.V, triple.W, profile)
                cp_sat, first = timed(partial(cp_sat_solve, model, _SECONDS))
                highs, second = timed(partial(_highs_solve, _highs_model(triple, profile)))
                agree({first, second} - {None} == {answer}, f"{work}: {profile}")
                times.append((ours, cp_sat, highs))
            ours, cp_sat, highs = map(median, zip(*times, strict=True))
            ratio = min(cp_sat, highs) / ours
            detail = (
                f"{ours * 1e6:.1f} µs; CP-SAT {cp_sat * 1e3:.2f} ms, HiGHS {highs * 1e3:.2f} ms"
            )
            target, is_met = ("100×", ratio >= 100) if weight == "heavy" else ("none", True)
            yield Figure(work, f"{ratio:,.0f}× ({detail})", target, is_met)


def against_the_column_dp() -> Iterator[Figure]:
    triple = Triple(5, 9, 8)
    dp = partial(column_dp, triple.L, triple.V, triple.W)

    def by_bisection(word: list[int]) -> int:
        bound = residue_bound(triple, word)
        floors = range(triple.L * triple.V + triple.period * triple.W)
        return bisect_left(floors, True, key=lambda b: dp(np.array(lift(triple, word, b))) == bound)

    work, dead = scratch(9), dead_ends(scoring.DEAD_END_BITS)
    contests = (
        (
            "`optimum` against the column DP, (5,9,8), n = 30, heavy",
            draw_profiles(triple, 30, paper_threshold(triple), 41),
            lambda profile: partial(optimum, triple, profile),
            lambda profile: partial(dp, np.array(profile)),
            10,
        ),
        (
            "a score against bisection with that DP, (5,9,8), n = 9",
            draw_profiles(triple, 9, 0, 101),
            lambda word: partial(
                scoring.score, constants_of(triple), np.array(word), 0, work, dead
            ),
            lambda word: partial(by_bisection, word),
            100,
        ),
    )
    for name, profiles, new, old, target in contests:
        new(profiles[0])(), old(profiles[0])()
        times = []
        for profile in profiles:
            (ours, answer), (theirs, expected) = timed(new(profile), 100), timed(old(profile))
            agree(answer == expected, f"{name}: {profile}")
            times.append((ours, theirs))
        ours, theirs = map(median, zip(*times, strict=True))
        measured = f"{theirs / ours:,.0f}× ({ours * 1e6:.1f} µs against {theirs * 1e3:.2f} ms)"
        yield Figure(name, measured, f"{target}×", theirs / ours >= target)
