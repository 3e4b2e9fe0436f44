"""How fast a census counts, and how fast the failures are listed."""

import json
from collections.abc import Iterator
from functools import partial
from statistics import median

from benchmarks.measure import Figure, agree, explorer, timed
from explorer import census
from tests.known import DEFAULT_GRID


def census_rate() -> Iterator[Figure]:
    yield from _words_a_second()
    yield from _kinds_against_a_sweep()


def _kinds_against_a_sweep() -> Iterator[Figure]:
    """Time every default triple in this process, and then the slowest as whole commands."""
    census(3, 6, 4, kinds=True)
    seconds = {}
    for sizes in DEFAULT_GRID:
        seconds[sizes], [result] = timed(partial(census, *sizes, kinds=True, jobs=2))
        agree(not result.unsettled and not any(result.kind_unsettled), f"kinds of {sizes}")
    sweep = partial(explorer, "sweep", "--no-file", "--jobs", "2")
    sweep()
    sweeps, memory = {}, {}
    for sizes in {*sorted(seconds, key=seconds.get)[-3:], (5, 9, 8)}:
        triple = (f"--{name}={size}" for name, size in zip("LVW", sizes, strict=True))
        run = explorer("census", "--kinds", "--jobs", "2", *triple)
        sweeps[sizes], memory[sizes] = run.seconds / sweep().seconds, run.mebibytes
    worst = max(sweeps, key=sweeps.get)
    measured = f"{sweeps[worst]:.1f} sweeps at {worst}; {sweeps[5, 9, 8]:.1f} at (5, 9, 8)"
    work = "`census --kinds` of the slowest default triple"
    yield Figure(work, measured, "5 sweeps", sweeps[worst] <= 5)
    most = max(memory.values())
    yield Figure("its memory", f"{most:.0f} MiB", "500 MiB", most < 500)


def _words_a_second() -> Iterator[Figure]:
    census(3, 6, 4)
    rates: dict[bool, list[tuple[float, tuple[int, int, int]]]] = {True: [], False: []}
    # Smaller cells are done in a moment, whatever the rate.
    for sizes in (s for s in DEFAULT_GRID if s[1] ** (2 * s[0] - 1) >= 50_000):
        seconds, [result] = timed(partial(census, *sizes, jobs=2))
        agree(len(result.failing) <= result.upper and not result.unsettled, f"census of {sizes}")
        rates[result.exhaustive].append((result.counted / seconds / 1e6, sizes))
    for exhaustive, found in rates.items():
        (worst, sizes), middle = min(found), median(rate for rate, _ in found)
        work = f"`census` of the default triples, {'every word' if exhaustive else 'sampled'}"
        measured = f"median {middle:.1f} million words a second, worst {worst:.1f} at {sizes}"
        yield Figure(work, measured, "1 million", worst >= 1)


def listing() -> Iterator[Figure]:
    triple = ("--L=5", "--V=9", "--W=8", "--format=json")
    sweep = partial(explorer, "sweep", "--no-file", "--jobs", "2")
    failures = partial(explorer, "failures", *triple, "--floor=80")
    # The first round compiles.
    _, *rounds = [(sweep(), failures()) for _ in range(4)]
    swept, listed = (min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True))
    counted = explorer("census", *triple, f"--budget={9**9}", "--jobs=2")
    document, [full] = json.loads(listed.stdout), json.loads(counted.stdout)["results"]
    agree(document["complete"] and len(document["results"]) == full["failing"][80], "floor 80")
    work = f"`failures`, the {full['failing'][80]:,} of (5,9,8) at floor 80"
    sweeps, gain = listed.seconds / swept.seconds, counted.seconds / listed.seconds
    yield Figure(work, f"{sweeps:.2f} sweeps ({listed.seconds:.1f} s)", "1.5 sweeps", sweeps <= 1.5)
    yield Figure("its memory", f"{listed.mebibytes:.0f} MiB", "300 MiB", listed.mebibytes <= 300)
    measured = f"{gain:.0f}× as fast as its {counted.seconds:.0f} s"
    yield Figure("against the full census", measured, "20×", gain >= 20)
