"""Whole commands, timed from start to exit."""

import json
import tempfile
import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measure import Figure, agree, draw_profiles, explorer, python, timed
from explorer import Triple, check
from explorer.answers.check import CheckAnswer
from explorer.reading.profiles import from_file
from tests.oracles import algorithm_1, corrected_B, covers

LARGE_GRID = ("--L", "2..8", "--V", "2..30", "--W", "1..30")


def all_proved(folder: str, count: int) -> bool:
    rows = json.loads(_report(folder))["results"]
    return len(rows) == count and all(
        row["evidence"] == "proved"
        and row["lower"] == row["upper"] == corrected_B(row["L"], row["V"], row["W"])
        for row in rows
    )


def _report(folder: str) -> bytes:
    return next(Path(folder).glob("*.json")).read_bytes()


def _within(work: str, seconds: float, limit: float) -> Figure:
    return Figure(work, f"{seconds:.{1 if limit > 1 else 2}f} s", f"{limit} s", seconds <= limit)


def everyday() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryDirectory() as out:
        sweep = ("sweep", "--jobs", "2", "--out", out)
        first, again = (explorer(*sweep, NUMBA_CACHE_DIR=cache) for _ in range(2))
        agree(b"Compiling" in first.stderr and not again.stderr, "the compiling line")
        agree(all_proved(out, 288), "the default sweep")
        yield _within("default sweep, first run (compiling)", first.seconds, 60)
        yield _within("default sweep, compiled", again.seconds, 10)
        yield _within("`verify` on its report", explorer("verify", out).seconds, 30)
    explorer("reproduce", "--scale", "0.001")
    yield _within("`reproduce`, in full", explorer("reproduce", "--jobs", "2").seconds, 60)
    commands = (
        "sweep",
        "search",
        "check",
        "verify",
        "lemma",
        "lengths",
        "census",
        "failures",
        "reproduce",
        "falsify",
    )
    helps = (min(explorer(name, "--help").seconds for _ in range(3)) for name in commands)
    yield _within("the slowest `--help`", max(helps), 0.5)


def first_answer() -> Iterator[Figure]:
    script = (
        "from tests.oracles import cp_sat_model, cp_sat_solve\n"
        "print(cp_sat_solve(cp_sat_model(3, 6, 4, [17, 16, 13, 16, 17])))"
    )
    check = ("check", "--L", "3", "--V", "6", "--W", "4", "17,16,13,16,17")
    times = []
    for _ in range(9):
        with tempfile.TemporaryDirectory() as empty:
            runs = python("-c", script), explorer(*check), explorer(*check, NUMBA_CACHE_DIR=empty)
        agree(runs[0].stdout == b"4\n" and all(b"K* = 4" in r.stdout for r in runs[1:]), "check")
        times.append([run.seconds for run in runs])
    theirs, *ours = map(median, zip(*times, strict=True))
    for state, seconds in zip(("compiled", "nothing compiled"), ours, strict=True):
        work = f"`check` on five columns against a CP-SAT script, {state}"
        measured = f"{seconds / theirs:.2f}× its time ({seconds:.2f} s against {theirs:.2f} s)"
        yield Figure(work, measured, "0.75×", seconds <= 0.75 * theirs)


def long_profiles() -> Iterator[Figure]:
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        for n in (9, 9, 10**5, 10**6):
            [profile] = draw_profiles(Triple(5, 9, 8), n, 88, 1)
            path = Path(folder, "profile.csv")
            path.write_text(",".join(map(str, profile)))
            sizes = ("--L", "5", "--V", "9", "--W", "8")
            runs.append(explorer("check", *sizes, "--file", str(path), "--format", "json"))
            [row] = json.loads(runs[-1].stdout)["results"]
            agree(covers(5, 9, 8, profile, **row["tiling"]), f"check, n = {n}")
            agree(sum(row["tiling"]["f"]) == algorithm_1(5, 9, 8, profile), f"check, n = {n}")
    shown = ", ".join(f"{run.seconds:.2f} s and {run.mebibytes:.0f} MiB" for run in runs[1:])
    short, long = _work_alone(10**5), _work_alone(10**6)
    ratios = [big / small for small, big in zip(short, long, strict=True)]
    measured = (
        f"{ratios[0]:.1f}× the time, {ratios[1]:.1f}× the memory; "
        f"the whole command at n = 9, 10^5 and 10^6: {shown}"
    )
    yield Figure(
        "`check`, 10^6 columns against 10^5", measured, "linear: 12× at most", max(ratios) <= 12
    )


def _work_alone(n: int) -> tuple[float, int]:
    """Seconds and peak bytes to read, solve and write one profile, without the start-up."""
    triple = Triple(5, 9, 8)
    with tempfile.NamedTemporaryFile("w") as file:
        print(*draw_profiles(triple, n, 88, 1)[0], sep=",", file=file, flush=True)

        def work() -> str:
            [(_, profile)] = from_file(triple, file.name).profiles
            return "".join(CheckAnswer([check(triple, profile)]).forms().json)

        seconds = min(timed(work)[0] for _ in range(5))
        tracemalloc.start()
        work()
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
    return seconds, peak


def large_grid() -> Iterator[Figure]:
    explorer("sweep", "--no-file")
    with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as two:
        rounds = [
            [
                explorer("sweep", *LARGE_GRID, "--jobs", jobs, "--out", out)
                for jobs, out in (("1", one), ("2", two))
            ]
            for _ in range(2)
        ]
        serial, parallel = (
            min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)
        )
        agree(_report(one) == _report(two) and all_proved(two, 6090), "the large grid")
        checked = explorer("verify", two, "--format", "json")
        agree(all(row["minimal"] for row in json.loads(checked.stdout)["results"]), "minimality")
    measured = f"{parallel.seconds:.1f} s, {parallel.mebibytes:.0f} MiB"
    met = parallel.seconds <= 60 and parallel.mebibytes < 1024
    yield Figure("6,090 triples, all proved", measured, "60 s, 1 GiB", met)
    ratio = serial.seconds / parallel.seconds
    measured = f"{ratio:.2f}× ({serial.seconds:.1f} s on one)"
    yield Figure("`--jobs 2` against `--jobs 1` on them", measured, "1.7×", ratio >= 1.7)
    yield _within("`verify` on their report, minimality included", checked.seconds, 15)


def ten_times_the_grid() -> Iterator[Figure]:
    explorer("sweep", "--no-file")
    runs = []
    # Steps of 11 over the same span keep the sizes, and their common factors with V, alike.
    for Ws in (range(1, 331, 11), range(1, 301)):
        with tempfile.TemporaryDirectory() as out:
            grid = ("--L", "3..6", "--V", "12..21", "--W", ",".join(map(str, Ws)))
            runs.append(explorer("sweep", *grid, "--jobs", "2", "--out", out))
            agree(all_proved(out, 40 * len(Ws)), "the tenfold grid")
    small, large = runs
    ratio = large.seconds / small.seconds
    extra = (large.mebibytes - small.mebibytes) * 1024 / (12_000 - 1200)
    times = f"{small.seconds:.1f} s, {large.seconds:.1f} s"
    measured = f"{ratio:.1f}× ({times}); {extra:.1f} KiB more a triple"
    yield Figure("12,000 triples against 1,200", measured, "12× at most", ratio <= 12)
