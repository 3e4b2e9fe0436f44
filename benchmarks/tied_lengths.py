"""What settling the tied lengths adds to a run of `lengths`."""

import json
from collections.abc import Iterator

from benchmarks.measure import Figure, explorer

_RUN = ("lengths", "--L", "2..6", "--V", "2..24", "--W", "1..24", "--jobs", "2", "--format", "json")


def tied_lengths() -> Iterator[Figure]:
    explorer("sweep", "--no-file")
    unproved, proved = explorer(*_RUN, "--proof-budget", "1", "--budget", "1"), explorer(*_RUN)
    rows = json.loads(proved.stdout)["results"]
    still_open = sum(row["lower"] != row["upper"] for row in rows)
    work = "`lengths`, L 2..6, V 2..24, W 1..24"
    yield Figure(work, f"{still_open} of {len(rows):,} lengths open", "none", not still_open)
    ratio = proved.seconds / unproved.seconds
    measured = f"{ratio:.1f}× ({proved.seconds:.1f} s against {unproved.seconds:.1f} s)"
    yield Figure("the same, against both budgets at 1", measured, "4× at most", ratio <= 4)
