"""The capacity argument: needs are small, and columns have room (docs/mathematics.md)."""

from collections.abc import Iterator, Sequence

import numpy as np

from explorer.model.profile import Profile, coverage, lift
from explorer.model.triple import Triple, windows_over


def reserve(triple: Triple) -> int:
    """m. Unless a word is tied, some optimal target needs at most m blocks in every class."""
    return -(-(triple.L - 1) * triple.period // triple.L) - 1


def is_tied(triple: Triple) -> bool:
    return triple.period % triple.L == 0


def column_capacity(triple: Triple, n: int, floor: int, column: int) -> int:
    """The W-blocks that a column takes whatever happens elsewhere.

    It is negative if the horizontal blocks alone may overload the column.
    """
    return _capacity(triple, floor, windows_over(triple.L, n, column) - 1)


def _capacity(triple: Triple, floor: int, other_windows: int) -> int:
    return (floor - other_windows * (triple.V - 1)) // triple.W


def class_capacities(triple: Triple, n: int, floor: int) -> list[int]:
    """Each class's total capacity, or −1 for every class if some column's is negative."""
    L = triple.L
    inner = column_capacity(triple, n, floor, n // 2)
    if inner < 0:
        return [-1] * L
    totals = [inner * len(range(r, n, L)) for r in range(L)]
    # Only the columns near the two ends lie under fewer windows than the middle one.
    for others in range(windows_over(L, n, n // 2) - 1):
        gain = _capacity(triple, floor, others) - inner
        totals[others] += gain
        totals[(n - 1 - others) % L] += gain
    return totals


def leaves_tie_open(triple: Triple, most: int) -> bool:
    """Whether the roomiest class is too small for the tied pattern's m + 1 blocks."""
    return is_tied(triple) and most <= reserve(triple)


def lengths_to_examine(triple: Triple, lengths: Sequence[int] | None) -> Sequence[int]:
    """Those asked. For every length (None) they are L … 3L − 2, whose room passes on to n + L."""
    return range(triple.L, 3 * triple.L - 1) if lengths is None else lengths


def capacity_table(
    triple: Triple, lengths: Sequence[int] | None, floor: int
) -> Iterator[tuple[int, int, int]]:
    """(n, least, most) for each length asked that no shorter one in the table covers."""
    L = triple.L
    covered: set[int] = set()
    for n in lengths_to_examine(triple, lengths):
        if n % L in covered:
            continue
        totals = class_capacities(triple, n, floor)
        least, most = min(totals), max(totals)
        yield n, least, most
        # From 2L − 1 on, L more columns add one to each class and take no capacity away.
        if n >= 2 * L - 1 and least >= reserve(triple) and not leaves_tie_open(triple, most):
            covered.add(n % L)


def stretched_bottleneck(triple: Triple, n: int, floor: int) -> Profile:
    """A failure at this floor, given that some class's capacity falls short of m."""
    L, V, W = triple.L, triple.V, triple.W
    starts = np.full(n - L + 1, V - 1, dtype=np.int64)
    blocks = np.zeros(n, dtype=np.int64)
    totals = class_capacities(triple, n, floor)
    if min(totals) >= 0:
        columns = range(totals.index(min(totals)), n, L)
        blocks[columns] = [column_capacity(triple, n, floor, column) for column in columns]
        blocks[columns[-1]] += 1
        starts[list(columns[:-1])] = (V - 1 + W) % V
    return lift(triple, (coverage(L, starts) + W * blocks).tolist(), floor)
