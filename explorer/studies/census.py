"""How often the bound fails, floor by floor. A word fails at just the floors below its score."""

import contextlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from statistics import NormalDist

import numpy as np

from explorer.errors import Contradiction, InputError
from explorer.jit.kernels import kernel
from explorer.limits import MAX_CENSUS_FLOORS
from explorer.model.profile import Ints
from explorer.model.thresholds import corrected_threshold
from explorer.model.triple import Constants, constants_of
from explorer.search.each import Advance, unwatched
from explorer.search.ranges import Values
from explorer.search.request import Case, Grid, Request, Settings, budget_or, lengths_for
from explorer.solver.outcomes import UNSETTLED
from explorer.solver.placement import dead_ends, scratch
from explorer.solver.score import DEAD_END_BITS, score
from explorer.studies.lengths import AtLength, at_length
from explorer.workers.pool import Pool
from explorer.workers.threads import in_threads

DEFAULT_WORDS = 2_000_000
CONFIDENCE = 0.95

# Ctrl-C waits for the chunks under way, so a chunk is this many steps of the dearest scores.
_STEPS_A_CHUNK = 10**8


@dataclass(frozen=True, slots=True, repr=False)
class Census(AtLength):
    """Of `counted` words of length n, `failing[b]` fail at floor b.

    They are all V^n if `exhaustive`, and otherwise a uniform sample. `unsettled` of them are
    neither known to fail nor known to be exact, at any floor below `upper`.
    """

    exhaustive: bool
    counted: int
    unsettled: int
    failing: tuple[int, ...] = field(repr=False)

    def __repr__(self) -> str:
        counts = f"exhaustive={self.exhaustive}, counted={self.counted}"
        return (
            f"Census({self.triple}, n={self.n}, lower={self.lower}, upper={self.upper}, {counts})"
        )


def failing_at(result: Census, floor: int) -> int:
    return result.failing[floor] if floor < len(result.failing) else 0


def share_at(result: Census, floor: int) -> tuple[float, float]:
    """Bounds on the share of all words that fail.

    From a sample they are Wilson's interval with the continuity correction. Without that it holds
    the truth only 84% of the time where a failure or two are seen, just below a threshold.
    """
    if result.upper is not None and floor >= result.upper:
        return 0.0, 0.0
    least, total = failing_at(result, floor), result.counted
    most = least + result.unsettled
    if result.exhaustive:
        return least / total, most / total
    z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)

    def wilson(count: float, side: int) -> float:
        spread = z * math.sqrt(count * (total - count) / total + z * z / 4)
        return (count + z * z / 2 + side * spread) / (total + z * z)

    low = wilson(least - 0.5, -1) if least > 0 else 0.0
    high = wilson(most + 0.5, 1) if most < total else 1.0
    return low, high


@dataclass(frozen=True)
class Count:
    """One triple at one length, and how many of its words to count."""

    case: Case
    n: int
    words: int
    exhaustive: bool


def census(
    L: Values = range(2, 6),
    V: Values = range(2, 10),
    W: Values = range(1, 10),
    n: Values | None = None,
    *,
    threshold: str | int = "paper",
    budget: int | None = None,
    proof_budget: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
) -> list[Census]:
    """Count the words that fail at each floor, as `explorer census` does. n defaults to 2L − 1.

    >>> [result] = census(L=3, V=6, W=4)
    >>> result.counted, result.failing[0], result.failing[13:]
    (7776, 1681, (1,))
    """
    settings = Settings.parse(proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    return count_all(settings, plan(request, budget), Pool.parse(jobs).jobs, unwatched)


def plan(request: Request, budget: int | None) -> list[Count]:
    most = budget_or("budget", budget, DEFAULT_WORDS)
    counts, floors = [], 0
    for case in request.grid.cases(request.threshold):
        triple = case[0]
        for n in lengths_for(triple, request.grid.n) or [2 * triple.L - 1]:
            floors += corrected_threshold(triple) + n
            if floors > MAX_CENSUS_FLOORS:
                raise InputError(
                    f"a census lists every floor, and these are past the limit of "
                    f"{MAX_CENSUS_FLOORS:,} in all; ask for fewer or smaller triples"
                )
            every = triple.V ** min(n, 64)
            # The default sample shrinks as scores get dearer, never with the clock.
            sample = budget or max(1000, min(most, 1000 * most // (n * n * triple.V)))
            counts.append(Count(case, n, every if every <= most else sample, every <= most))
    return counts


def count_all(
    settings: Settings, counts: Sequence[Count], jobs: int, advance: Advance
) -> list[Census]:
    return [_count(settings, count, jobs, advance) for count in counts]


def _count(settings: Settings, count: Count, jobs: int, advance: Advance) -> Census:
    known = at_length(settings, count.case, count.n)
    triple, upper = known.triple, known.upper or 0
    # UNSETTLED is negative, so it indexes an entry of its own past the scores.
    by_score = np.zeros(upper + 1 - UNSETTLED, dtype=np.int64)
    task = partial(_score_chunk, count, settings.seed)
    with contextlib.closing(in_threads(task, _chunks(count), jobs)) as chunks:
        for scores, copies in chunks:
            if scores.max() > upper:
                raise Contradiction(f"{triple} is exact from floor {upper}, yet a word fails there")
            np.add.at(by_score, scores, copies)
            advance(len(scores))
    failing = np.trim_zeros(np.cumsum(by_score[upper:0:-1])[::-1], "b")
    unsettled = int(by_score[UNSETTLED])
    if count.exhaustive and not unsettled and len(failing) < known.lower:
        raise Contradiction(f"{triple} fails at floor {known.lower - 1}, yet no word was counted")
    return Census(
        *(known.L, known.V, known.W, known.claimed, known.lower, known.upper, known.witness),
        *(count.n, count.exhaustive, count.words, unsettled, tuple(failing.tolist())),
    )


def _chunks(count: Count) -> Iterator[range]:
    size = max(1, min(16_384, _STEPS_A_CHUNK // (count.n * count.n * count.case[0].V)))
    return (range(first, min(first + size, count.words)) for first in range(0, count.words, size))


def _score_chunk(count: Count, seed: int, numbers: range) -> tuple[Ints, Ints]:
    """The scores of these words, and how many words each stands for."""
    triple, n = count.case[0], count.n
    scores, copies = np.zeros(len(numbers), dtype=np.int64), np.ones(len(numbers), dtype=np.int64)
    if count.exhaustive:
        words = np.empty((len(numbers), n), dtype=np.int64)
        _spell(triple.V, numbers.start, words, copies)
    else:
        key = (triple.L, triple.V, triple.W, n, numbers.start)
        bits = np.random.PCG64(np.random.SeedSequence(seed, spawn_key=key))
        words = (bits.random_raw((len(numbers), n)) % np.uint64(triple.V)).view(np.int64)
    _score_rows(constants_of(triple), words, copies, scores, scratch(n), dead_ends(DEAD_END_BITS))
    return scores, copies


@kernel
def _spell(V: int, first: int, words: Ints, copies: Ints) -> None:
    """Write the words from number `first` on. Of a word and its mirror image, one counts twice."""
    n = words.shape[1]
    for column in range(n):
        words[0, column] = first % V
        first //= V
    for row in range(len(words)):
        carry = 1
        for column in range(n if row else 0):
            digit = words[row - 1, column] + carry
            carry = int(digit == V)
            words[row, column] = digit - carry * V
        left = 0
        while left < n // 2 and words[row, left] == words[row, n - 1 - left]:
            left += 1
        if left < n // 2:
            copies[row] = 2 if words[row, left] < words[row, n - 1 - left] else 0


@kernel
def _score_rows(
    constants: Constants, words: Ints, copies: Ints, scores: Ints, work: Ints, dead: Ints
) -> None:
    for row in range(len(words)):
        if copies[row]:
            scores[row] = score(constants, words[row], 0, work, dead)
