"""How fast a census counts."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from benchmarks.measure import Figure, agree, timed
from explorer import census
from tests.known import DEFAULT_GRID


def census_rate() -> Iterator[Figure]:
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
