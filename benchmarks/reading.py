"""Reading large files: guessed and stated, and against an earlier commit, from the git history."""

import json
import random
import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Figure, agree, python
from benchmarks.release import ROOT, checked_out

EARLIER = "700dc37"
_AT_MOST = 1.2
RELEASED = "7474ba2"
_STATED_AT_MOST = 1.1
_ROUNDS = 3

# A header, a row, what parts its heights, and --columns. In a row, {0} is its number, and {1} its
# heights.
_LAYOUTS = (
    ("a0,a1,a2,a3,a4", "{1}", ",", "a0..a4"),
    ("a0,a1,a2,a3,a4", "{0},{1}", ",", "2.."),
    ("id,a0,a1,a2,a3,a4,K", "{0},{1},3", ",", "a0..a4"),
    ("L,V,W,a0,a1,a2,a3,a4,remark", '3,6,4,{1},"run {0}, by hand"', ",", "a0..a4"),
    ("# h0 h1 h2 h3 h4 K", "{1} 3", " ", "h0..h4"),
    ("id,profile", '{0},"[{1}]"', ", ", "profile"),
)
# Every row has a spare cell, runs past the names, has a comment, or is cut short.
_WITH_MORE_TO_MIND = (
    ("a0,a1,a2,a3,a4", "{1},", ",", "a0..a4"),
    ('"a0" "a1" "a2" "a3" "a4"', "{1} ", " ", "a0..a4"),
    ("a0,a1,a2,a3", "{1}", ",", "a0.."),
    ("a0,a1,a2,a3,a4", "{1} # low", ",", "a0..a4"),
    ("a0,a1,a2,a3,a4,remark", "{1}", ",", "a0..a4"),
)

# It prints the seconds of the read, or with "traced" its peak bytes, and the profiles' sum, which
# is null if the file is refused. A third argument is for --columns.
_READ = """
import json, sys, time, tracemalloc
from explorer import InputError, Triple
from explorer.reading import profiles
path, how, *columns = sys.argv[1:]
if columns:
    from explorer.reading.selection import Selection
    from explorer.reading.statement import Statement
    statement = Statement(dict(L=3, V=6, W=4), Selection.parse("--columns", *columns))
    read = lambda: profiles.from_stated_file(statement, path).cases
else:
    read = lambda: profiles.from_file(Triple(3, 6, 4), path).profiles
if how == "traced":
    tracemalloc.start()
start = time.process_time()
try:
    cases = read()
except InputError:
    cases = None
cost = tracemalloc.get_traced_memory()[1] if how == "traced" else time.process_time() - start
print(json.dumps([cost, cases and sum(sum(case[-1]) for case in cases)]))
"""


def _files() -> Iterator[tuple[str, str, int]]:
    """What each file is, its text, and the sum of its heights."""
    rng = random.Random(0)
    long = [rng.randint(10, 99) for _ in range(10**6)]
    row = ",".join(map(str, long))
    names = ",".join(f"a{column}" for column in range(len(long)))
    yield "10^6 columns", row, sum(long)
    yield "10^6 columns under a title", f"Heights of May\n{row}", sum(long)
    yield "10^6 columns under a header", f"{names},K\n{row},3", sum(long)

    for work, text, total, _ in _tables(10**5):
        yield work, text, total


def _tables(count: int, layouts: Iterable[tuple] = _LAYOUTS) -> Iterator[tuple[str, str, int, str]]:
    """The same of tables with so many rows, and the --columns that state each."""
    rng = random.Random(0)
    profiles = [[rng.randint(10, 99) for _ in range(5)] for _ in range(count)]
    for header, template, separator, columns in layouts:
        rows = [
            template.format(number, separator.join(map(str, profile)))
            for number, profile in enumerate(profiles)
        ]
        work = f"{count:,} rows like `{rows[0]}` under `{header}`"
        yield work, "\n".join([header, *rows]), sum(map(sum, profiles)), columns


def _cost(path: Path, how: str, total: int | None, *columns: str, folder: str = str(ROOT)) -> float:
    run = python("-c", _READ, str(path), how, *columns, folder=folder)
    cost, read_total = json.loads(run.stdout)
    agree(read_total == total, "reading a large file")
    return cost


def _least_times(*reads: Callable[[], float]) -> list[float]:
    """They take turns, so that a busy spell of the machine slows all alike."""
    rounds = [[read() for read in reads] for _ in range(_ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _against(commit: str, most: float, verb: str, files: Iterable[tuple]) -> Iterator[Figure]:
    with checked_out(commit) as old, tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "profiles.txt")
        for work, text, total, *columns in files:
            path.write_text(text)
            timed, traced = (
                [partial(_cost, path, how, total, *columns, folder=at) for at in (old, str(ROOT))]
                for how in ("timed", "traced")
            )
            before, now = _least_times(*timed)
            bytes_before, bytes_now = (read() for read in traced)
            time, memory = now / before, bytes_now / bytes_before
            yield Figure(
                work=f"{verb} {work}, against {commit}",
                measured=f"{time:.2f}× its time ({now:.2f} s), {memory:.2f}× its memory",
                target=f"{most}× at most",
                met=max(time, memory) <= most,
            )


def against_the_earlier_reader() -> Iterator[Figure]:
    return _against(EARLIER, _AT_MOST, "reading", _files())


def stated_against_the_release() -> Iterator[Figure]:
    tables = _tables(10**5, _LAYOUTS + _WITH_MORE_TO_MIND)
    return _against(RELEASED, _STATED_AT_MOST, "stating", tables)


def stated_against_guessed() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        path, tenfold = Path(scratch, "profiles.txt"), Path(scratch, "tenfold.txt")
        for small, large in zip(_tables(10**5), _tables(10**6), strict=True):
            work, text, total, columns = small
            path.write_text(text)
            tenfold.write_text(large[1])
            guessed, stated, longer = _least_times(
                partial(_cost, path, "timed", total),
                partial(_cost, path, "timed", total, columns),
                partial(_cost, tenfold, "timed", large[2], columns),
            )
            memory = _cost(path, "traced", total, columns) / _cost(path, "traced", total)
            yield Figure(
                work=f"stating {work}, against guessing",
                measured=f"{stated / guessed:.2f}× the time ({stated:.2f} s), {memory:.2f}× the "
                f"memory; ten times the rows take {longer / stated:.1f}×",
                target="1× at most; 12× at most",
                met=stated <= guessed and memory <= 1 and longer <= 12 * stated,
            )


def odd_shapes() -> Iterator[Figure]:
    """Each file against one that it should take no more than some times as long as."""
    row, hashes = "14,16,18\n", "#" * 70 + "\n"
    pairs = [
        ("10^6 lines of one height", "the same row", 2, "14\n" * 10**6, "14," * 10**6, 14 * 10**6),
        (
            "refusing 10^7 + 1 lines",
            "the same row",
            10,
            "1\n" * (10**7 + 1),
            "1," * 10**7 + "1",
            None,
        ),
        ("40,000 lines of #", "4,000", 12, hashes * 40_000 + row, hashes * 4000 + row, 48),
        ("10^5 comments with %", "10^4", 12, "% a b\n" * 10**5 + row, "% a b\n" * 10**4 + row, 48),
    ]
    with tempfile.TemporaryDirectory() as scratch:
        paths = Path(scratch, "odd.txt"), Path(scratch, "plain.txt")
        for work, against, most, *texts, total in pairs:
            for path, text in zip(paths, texts, strict=True):
                path.write_text(text)
            odd, plain = _least_times(*(partial(_cost, path, "timed", total) for path in paths))
            yield Figure(
                work=f"{work}, against {against}",
                measured=f"{odd / plain:.1f}× the time ({odd:.2f} s)",
                target=f"{most}× at most",
                met=odd <= most * plain,
            )
