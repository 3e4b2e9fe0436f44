"""Reading large files, against the reader of an earlier commit. It needs the git history."""

import json
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Figure, agree, python
from benchmarks.release import ROOT, checked_out

EARLIER = "df7fdd2"
_AT_MOST = 1.2
_ROUNDS = 3

# It prints the seconds of the read, or with "traced" its peak bytes, and the profiles' sum.
_READ = """
import json, sys, time, tracemalloc
from explorer import Triple
from explorer.reading.profiles import from_file
if is_traced := sys.argv[2] == "traced":
    tracemalloc.start()
start = time.process_time()
found = from_file(Triple(3, 6, 4), sys.argv[1])
cost = tracemalloc.get_traced_memory()[1] if is_traced else time.process_time() - start
print(json.dumps([cost, sum(sum(profile) for _, profile in found.profiles)]))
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

    profiles = [long[start : start + 5] for start in range(0, 5 * 10**5, 5)]
    # In a row, {0} is its number, and {1} its heights.
    for header, template, separator in (
        ("a0,a1,a2,a3,a4", "{1}", ","),
        ("a0,a1,a2,a3,a4", "{0},{1}", ","),
        ("id,a0,a1,a2,a3,a4,K", "{0},{1},3", ","),
        ("# h0 h1 h2 h3 h4 K", "{1} 3", " "),
        ("id,profile", '{0},"[{1}]"', ", "),
    ):
        rows = [
            template.format(number, separator.join(map(str, profile)))
            for number, profile in enumerate(profiles)
        ]
        work = f"10^5 rows like `{rows[0]}` under `{header}`"
        yield work, "\n".join([header, *rows]), sum(map(sum, profiles))


def _cost(path: Path, how: str, folder: str, total: int) -> float:
    cost, read_total = json.loads(python("-c", _READ, str(path), how, folder=folder).stdout)
    agree(read_total == total, "reading a large file")
    return cost


def against_the_earlier_reader() -> Iterator[Figure]:
    with checked_out(EARLIER) as old, tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "profiles.txt")
        folders = (old, str(ROOT))
        for work, text, total in _files():
            path.write_text(text)
            rounds = [[_cost(path, "timed", at, total) for at in folders] for _ in range(_ROUNDS)]
            before, now = (min(side) for side in zip(*rounds, strict=True))
            bytes_before, bytes_now = (_cost(path, "traced", at, total) for at in folders)
            time, memory = now / before, bytes_now / bytes_before
            yield Figure(
                work=f"reading {work}, against {EARLIER}",
                measured=f"{time:.2f}× its time ({now:.2f} s), {memory:.2f}× its memory",
                target=f"{_AT_MOST}× at most",
                met=max(time, memory) <= _AT_MOST,
            )
