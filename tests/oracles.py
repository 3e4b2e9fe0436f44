"""Answers from the definitions, or from a solver we did not write. Nothing here uses explorer."""

from itertools import product
from math import gcd, inf, lcm


def algorithm_1(L, V, W, a):
    """The paper's pseudocode, line by line."""
    n, y = len(a), list(a)
    for i in range(n - L):
        y[i + L] += y[i]
    shift = (V - W) % V
    reach = [[inf] * V for _ in range(L)]
    for c in range(1, L + 1):
        for m in range(V):
            r = (y[n - c] + shift * m) % V
            reach[c - 1][r] = min(reach[c - 1][r], m)
    return min(sum(row[r] for row in reach) for r in range(V))


def enumerated_optimum(L, V, W, a):
    """Try every t and every f that the heights allow. No lemma is used."""
    n = len(a)

    def cheapest(t):
        c = len(t)
        if c == n:
            return 0
        room = a[c] - sum(t[max(0, c - L + 1) :])
        best = inf
        for start in range(room + 1) if c <= n - L else [0]:
            rest = room - start
            blocks = [f for f in range(rest // W + 1) if (rest - W * f) % V == 0]
            if blocks:
                best = min(best, blocks[0] + cheapest([*t, start]))
        return best

    return cheapest([])


def fails(L, V, W, a):
    bound = algorithm_1(L, V, W, a)
    return bound != inf and bound != enumerated_optimum(L, V, W, a)


def failures(L, V, W, n, floor):
    """The failures of length n with entries in floor … floor + V − 1, least first."""
    window = sorted(product(range(floor, floor + V), repeat=n), key=sum)
    return (a for a in window if fails(L, V, W, a))


def covers(L, V, W, a, t, s, f):
    sizes_fit = (len(t), len(s), len(f)) == (len(a) - L + 1, len(a), len(a))
    built = [sum(t[max(0, c - L + 1) : c + 1]) + V * s[c] + W * f[c] for c in range(len(a))]
    return sizes_fit and min(*t, *s, *f) >= 0 and built == list(a)


def paper_B(L, V, W):
    return (-(-(L - 1) * lcm(V, W) // (L * W)) - 1) * W + (L - 1) * (V - 1)


def corrected_B(L, V, W):
    p = V // gcd(V, W)
    if p % L:
        return paper_B(L, V, W)
    if L == p == 2:
        return max(V, W) - 1
    return max(paper_B(L, V, W), (L - 1) * (lcm(V, W) - V) // L)


def _cp_model():
    """OR-Tools is left out of the install where it has no wheel. A test that calls it skips."""
    try:
        from ortools.sat.python import cp_model
    except ModuleNotFoundError:
        import pytest

        pytest.skip("needs OR-Tools, which has no wheel for Python 3.15 or later")
    return cp_model


def cp_sat_model(L, V, W, a):
    """The cover equations, with the paper's two exchanges as bounds on t and f."""
    model = _cp_model().CpModel()
    t = [model.new_int_var(0, V - 1, "") for _ in range(len(a) - L + 1)]
    f = [model.new_int_var(0, min(height // W, V // gcd(V, W) - 1), "") for height in a]
    for c, height in enumerate(a):
        s = model.new_int_var(0, height // V, "")
        model.add(sum(t[max(0, c - L + 1) : c + 1]) + V * s + W * f[c] == height)
    model.minimize(sum(f))
    return model


def cp_sat_solve(model, seconds=60):
    """K*, or None if time ran out."""
    cp_model = _cp_model()
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    status = solver.solve(model)
    if status == cp_model.OPTIMAL:
        return round(solver.objective_value)
    return inf if status == cp_model.INFEASIBLE else None
