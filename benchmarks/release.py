"""This checkout against a release, in alternating runs. It needs the git history."""

import contextlib
import json
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.commands import LARGE_GRID, all_proved
from benchmarks.measure import Figure, agree, explorer, python
from benchmarks.worst_case import light_cases

RELEASE = "5cefdb1"
_SLOWER_AT_MOST = 1.1
ROOT = Path(__file__).parents[1]

# It uses public names alone, so that either side can run it. It prints [n, answer, seconds] a case.
_TIME_OPTIMUM = """
import json, sys, time, numpy, explorer
explorer.optimum((5, 9, 8), numpy.full(10**5, 99))
for sizes, profile in json.load(sys.stdin):
    triple, heights, times = explorer.Triple(*sizes), numpy.array(profile), []
    while len(times) < 2 or (len(times) < 20 and sum(times) < 0.01):
        start = time.perf_counter()
        answer = explorer.optimum(triple, heights)
        times.append(time.perf_counter() - start)
    print(json.dumps([len(profile), answer, min(times)]))
"""


def _figure(work: str, before: float, now: float, more: str = "") -> Figure:
    measured = f"{now / before:.2f}× its time ({now:.2f} s against {before:.2f} s){more}"
    is_met = now <= _SLOWER_AT_MOST * before
    return Figure(f"{work}, against {RELEASE}", measured, f"{_SLOWER_AT_MOST}× at most", is_met)


def _sweep(grid: tuple[str, ...], triples: int, folder: str) -> float:
    with tempfile.TemporaryDirectory() as out:
        run = explorer("sweep", *grid, "--jobs", "2", "--out", out, folder=folder)
        agree(all_proved(out, triples), f"the sweep of {triples} triples")
    return run.seconds


def _one_optimum(folder: str) -> float:
    program = "import explorer; print(explorer.optimum((3, 6, 4), [17, 16, 13, 16, 17]))"
    run = python("-c", program, folder=folder)
    agree(int(run.stdout) == 4, "the paper's example")
    return run.seconds


def _best_of(rounds: int, seconds: Callable[[str], float], folders: list[str]) -> list[float]:
    times = [[seconds(folder) for folder in folders] for _ in range(rounds)]
    return [min(side) for side in zip(*times, strict=True)]


def _light_profiles(folders: list[str]) -> Iterator[Figure]:
    cases = json.dumps(list(light_cases())).encode()
    printed = (python("-c", _TIME_OPTIMUM, stdin=cases, folder=folder) for folder in folders * 2)
    runs = [list(map(json.loads, run.stdout.splitlines())) for run in printed]
    by_length: dict[int, list[tuple[float, float]]] = {}
    for case in zip(*runs, strict=True):
        lengths, answers, times = zip(*case, strict=True)
        agree(len(set(answers)) == 1, "a long light profile")
        by_length.setdefault(lengths[0], []).append((min(times[::2]), min(times[1::2])))
    for n, pairs in by_length.items():
        ratios = [now / before for before, now in pairs]
        delay = median(now - before for before, now in pairs) * 1e6
        more = f"; a median call {median(ratios):.2f}× or {delay:+.0f} µs, worst {max(ratios):.1f}×"
        before, now = map(sum, zip(*pairs, strict=True))
        yield _figure(f"`optimum`, {len(pairs)} light profiles of {n:,} columns", before, now, more)


@contextlib.contextmanager
def checked_out(commit: str = RELEASE) -> Iterator[str]:
    """A folder that holds this commit."""
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.run(["git", "archive", commit], capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", old], input=archive.stdout, check=True)
        yield old


def against_the_release() -> Iterator[Figure]:
    with checked_out() as old:
        folders = [old, str(ROOT)]
        # The first of these rounds compiles.
        yield _figure("the default sweep", *_best_of(6, partial(_sweep, (), 288), folders))
        yield _figure("an import and one `optimum`", *_best_of(20, _one_optimum, folders))
        yield _figure("6,090 triples", *_best_of(2, partial(_sweep, LARGE_GRID, 6090), folders))
        yield from _light_profiles(folders)
