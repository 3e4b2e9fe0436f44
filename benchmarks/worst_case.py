"""The solver against the paper's DP, looking for where we do worst."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import product
from statistics import median

import numpy as np

from benchmarks.measure import Figure, agree, best_time, explorer, timed
from explorer import BudgetExhausted, Triple, optimum, solve
from tests.known import DEFAULT_GRID, by_the_papers_dp, light_profile

Sizes = tuple[int, int, int]

# The paper's DP is given no case with more moves than this, which take it about a second.
_MOST_MOVES = 10**9


def light_cases() -> Iterator[tuple[Sizes, list[int]]]:
    """Long light profiles over the default grid, which is thinned at the greater lengths."""
    for n, stride in ((10**3, 1), (10**4, 5), (10**5, 11)):
        rng = random.Random(n)
        for sizes, kind in product(DEFAULT_GRID[::stride], ("stacked", 0.25, 0.4)):
            yield sizes, light_profile(sizes, n, kind, rng)


def _warm_up() -> None:
    by_the_papers_dp((2, 2, 2), [2, 2])
    solve((3, 5, 3), light_profile((3, 5, 3), 10**4, "stacked", random.Random(0)))


def light_profiles() -> Iterator[Figure]:
    _warm_up()
    ratios: dict[bool, list[tuple[float, str]]] = {False: [], True: []}
    for sizes, profile in light_cases():
        if len(profile) * sizes[1] ** sizes[0] <= _MOST_MOVES:
            triple, heights = Triple(*sizes), np.array(profile)
            case = f"{triple}, n = {len(profile):,}"
            theirs, truth = best_time(partial(by_the_papers_dp, sizes, heights))
            ours, answer = best_time(partial(optimum, triple, heights))
            agree(answer == truth, case)
            ratios[triple.period ** (triple.L - 1) >= 256].append((theirs / ours, case))
    for many_states, found in ratios.items():
        (worst, case), middle = min(found), median(ratio for ratio, _ in found)
        states = "p^(L−1) ≥ 256" if many_states else "p^(L−1) < 256"
        work = f"`optimum` against the paper's DP, light, 10^3 to 10^5 columns, {states}"
        yield Figure(work, f"median {middle:,.1f}×, worst {worst:.2f}× at {case}", "none", True)


def reach() -> Iterator[Figure]:
    """The costliest default triple in full, and triples on either side of the dense DP's reach."""
    _warm_up()
    rng = random.Random(0)
    profile = ",".join(map(str, light_profile((5, 9, 8), 10**5, "stacked", rng)))
    check = ("check", "--L", "5", "--V", "9", "--W", "8", "--format", "json", "--file", "-")
    run = [explorer(*check, stdin=profile.encode()) for _ in range(2)][-1]
    agree(b'"tiling": {' in run.stdout, "the long light profile")
    measured = f"{run.seconds:.1f} s, {run.mebibytes:.0f} MiB"
    work = "`check`, (5,9,8), 10^5 light columns, with the tiling"
    yield Figure(work, measured, "1 GiB", run.mebibytes < 1024)
    costly = [(sizes, "stacked") for sizes in ((7, 9, 8), (5, 29, 7), (8, 9, 8))]
    for sizes, kind in [*costly, ((12, 17, 5), 0.35)]:
        profile = light_profile(sizes, 1000, kind, rng)
        seconds, outcome = timed(partial(_outcome, Triple(*sizes), profile))
        work = f"`optimum`, {Triple(*sizes)}, n = 1,000, {kind}"
        yield Figure(work, f"{outcome} in {seconds:.1f} s", "none", True)


def _outcome(triple: Triple, profile: list[int]) -> str:
    try:
        optimum(triple, profile)
    except BudgetExhausted as reached:
        return f"bounds only, {reached.lower} … {reached.upper},"
    return "settled"
