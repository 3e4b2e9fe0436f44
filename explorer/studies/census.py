"""How often the bound fails, floor by floor. A word fails at just the floors below its score."""

import contextlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from explorer.errors import Contradiction, InputError
from explorer.jit.kernels import kernel
from explorer.limits import MAX_CENSUS_FLOORS
from explorer.model.profile import Ints
from explorer.model.thresholds import corrected_threshold, parse_threshold
from explorer.model.triple import Constants, constants_of
from explorer.search.each import Advance
from explorer.search.request import Case, Request, Settings, budget_or, lengths_for
from explorer.solver.outcomes import IMPOSSIBLE, UNSETTLED
from explorer.solver.placement import dead_ends, find_needs, scratch
from explorer.solver.score import DEAD_END_BITS, score
from explorer.studies import census_kinds
from explorer.studies.lengths import AtLength, at_length
from explorer.workers.threads import in_threads

DEFAULT_WORDS = 2_000_000
CONFIDENCE = 0.95

# Ctrl-C waits for the chunks under way, so a chunk is this many steps of the costliest words.
_STEPS_A_CHUNK = 10**8


@dataclass(frozen=True, slots=True, repr=False)
class Census(AtLength):
    """Of `counted` words of length n, `failing[b]` fail at floor b.

    They are all V^n if `exhaustive`, and otherwise a uniform sample. `unsettled` of them are
    neither known to fail nor known to be exact, at any floor below `upper`. `finite` of them have
    a finite K̂, and only those can fail.
    """

    exhaustive: bool
    counted: int
    unsettled: int
    failing: tuple[int, ...] = field(repr=False)
    finite: int

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """An older pickle lacks `finite`. It follows from the triple, except in a sample."""
            if name != "finite":
                raise AttributeError(f"'Census' object has no attribute {name!r}")
            # K̂ is finite just where the L class sums agree mod gcd(V,W).
            one_in = math.gcd(self.V, self.W) ** (self.L - 1)
            return self.counted // one_in if self.exhaustive or one_in == 1 else None

    def __repr__(self) -> str:
        counts = f"exhaustive={self.exhaustive}, counted={self.counted}"
        bounds = f"lower={self.lower}, upper={self.upper}"
        return f"{type(self).__name__}({self.triple}, n={self.n}, {bounds}, {counts})"


@dataclass(frozen=True, slots=True, repr=False)
class CensusByKind(Census):
    """At each floor, `failing` is the sum of `no_tiling`, `undercount` and `kind_unsettled`.

    The four have the same length. They count profiles with heights from the floor b to b + V − 1,
    and a taller profile may be an undercount where the counted one has no tiling.

    `tiled_from` is the least floor from which every profile of length n with a finite K̂ has a
    tiling. It is None unless all words were counted, and all were settled.
    """

    no_tiling: tuple[int, ...]
    undercount: tuple[int, ...]
    kind_unsettled: tuple[int, ...]
    tiled_from: int | None


def failing_at(result: Census, floor: int, kind: str = "failing") -> int:
    """How many fail there: in all, or in the way that `kind`, a field of the result, names."""
    counts: tuple[int, ...] = getattr(result, kind)
    return counts[floor] if floor < len(counts) else 0


def by_kind(results: Sequence[Census]) -> list[CensusByKind]:
    """All the results of a run that split its failures, and none of any other run."""
    return [result for result in results if isinstance(result, CensusByKind)]


def has_infinite(result: Census) -> bool:
    return result.finite not in (result.counted, None)


def share_at(
    result: Census, floor: int, of_finite: bool = False, kind: str = "failing"
) -> tuple[float, float]:
    """Bounds on the share that fails: of all words, or of those with a finite K̂.

    From a sample they are Wilson's interval with the continuity correction. Without that it holds
    the truth only 84% of the time where a failure or two are seen, just below a threshold.
    """
    if result.upper is not None and floor >= result.upper:
        return 0.0, 0.0
    if kind == "undercount" and result.W % result.V == 0:
        # Vertical blocks can replace each W-block, so any tiling gives K* = 0.
        return 0.0, 0.0
    least = failing_at(result, floor, kind)
    total = result.finite if of_finite else result.counted
    most = least + result.unsettled
    if kind != "failing":
        most += failing_at(result, floor, "kind_unsettled")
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
    """One triple at one length, how many of its words to count, and whether by kind."""

    case: Case
    n: int
    words: int
    exhaustive: bool
    kinds: bool


def plan(request: Request, budget: int | None, kinds: bool) -> list[Count]:
    most = budget_or("budget", budget, DEFAULT_WORDS)
    counts = []
    floors = 0
    claim = parse_threshold(request.threshold, by_length=True)
    for triple in request.grid:
        lengths = lengths_for(triple, request.grid.n) or [2 * triple.L - 1]
        for n in lengths:
            floors += corrected_threshold(triple) + n
            if floors > MAX_CENSUS_FLOORS:
                raise InputError(
                    f"a census lists every floor, and these are past the limit of "
                    f"{MAX_CENSUS_FLOORS:,} in all; ask for fewer or smaller triples"
                )
            every = triple.V ** min(n, 64)
            # Long words and a large V take longer to score, so by default fewer are sampled.
            affordable = min(most, 1000 * most // (n * n * triple.V))
            if kinds:
                affordable = min(affordable, census_kinds.most_words(triple, n))
            exhaustive = every <= most
            words = every if exhaustive else budget or max(1000, affordable)
            counts.append(Count((triple, claim.at(triple, n)), n, words, exhaustive, kinds))
    return counts


def count_all(
    settings: Settings, counts: Sequence[Count], jobs: int, advance: Advance
) -> list[Census]:
    return [_count(settings, count, jobs, advance) for count in counts]


def _count(settings: Settings, count: Count, jobs: int, advance: Advance) -> Census:
    known = at_length(settings, count.case, count.n)
    triple = known.triple
    upper = known.upper or 0
    # How many words have each score. UNSETTLED is a negative index, and so counts from the end:
    # the array is that much longer, to give it an entry of its own.
    by_score = np.zeros(upper + 1 - UNSETTLED, dtype=np.int64)
    # The same for the least and the most that a word's tiling floor can be.
    by_least, by_most = np.zeros((2, upper + 1 if count.kinds else 0), dtype=np.int64)
    task = partial(_score_chunk, count, settings.seed)
    finite = 0
    with contextlib.closing(in_threads(task, _chunks(count), jobs)) as chunks:
        for scores, copies, finite_here, floors in chunks:
            if scores.max() > upper:
                raise Contradiction(f"{triple} is exact from floor {upper}, yet a word fails there")
            np.add.at(by_score, scores, copies)
            if floors is not None:
                failures = scores > 0
                np.add.at(by_least, floors[0, failures], copies[failures])
                np.add.at(by_most, floors[1, failures], copies[failures])
            finite += finite_here
            advance(len(scores))
    failing = np.trim_zeros(_above(by_score[: upper + 1]), "b")
    unsettled = int(by_score[UNSETTLED])
    if count.exhaustive and not unsettled and len(failing) < known.lower:
        raise Contradiction(f"{triple} fails at floor {known.lower - 1}, yet no word was counted")
    result = Census(
        L=known.L,
        V=known.V,
        W=known.W,
        claimed=known.claimed,
        lower=known.lower,
        upper=known.upper,
        witness=known.witness,
        n=count.n,
        exhaustive=count.exhaustive,
        counted=count.words,
        unsettled=unsettled,
        failing=tuple(failing.tolist()),
        finite=finite,
    )
    return _split(result, _above(by_least), _above(by_most)) if count.kinds else result


def _above(by_value: Ints) -> Ints:
    """Entry b is how many words have a value above b."""
    return np.cumsum(by_value[:0:-1])[::-1]


def _split(result: Census, surely_untiled: Ints, maybe_untiled: Ints) -> CensusByKind:
    failing = np.array(result.failing, dtype=np.int64)
    surely, maybe = surely_untiled[: len(failing)], maybe_untiled[: len(failing)]
    is_whole = result.exhaustive and not result.unsettled and np.array_equal(surely, maybe)
    return CensusByKind(
        **{field.name: getattr(result, field.name) for field in fields(result)},
        no_tiling=tuple(surely.tolist()),
        undercount=tuple((failing - maybe).tolist()),
        kind_unsettled=tuple((maybe - surely).tolist()),
        tiled_from=int(np.count_nonzero(surely)) if is_whole else None,
    )


def _words_a_stream(count: Count) -> int:
    """A sample starts a new random stream after this many words, with or without kinds."""
    return max(1, min(16_384, _STEPS_A_CHUNK // (count.n * count.n * count.case[0].V)))


def _chunks(count: Count) -> Iterator[range]:
    """The words' numbers, in runs that each lie within one stream."""
    stream = size = _words_a_stream(count)
    if count.kinds:
        size = max(1, _STEPS_A_CHUNK // census_kinds.price(count.case[0], count.n))
    for start in range(0, count.words, stream):
        end = min(start + stream, count.words)
        yield from (range(first, min(first + size, end)) for first in range(start, end, size))


def _score_chunk(count: Count, seed: int, numbers: range) -> tuple[Ints, Ints, int, Ints | None]:
    """These words' scores, how many words each stands for, and how many have a finite K̂.

    Last come the bounds on their tiling floors, if kinds were asked for.
    """
    triple = count.case[0]
    n = count.n
    scores = np.zeros(len(numbers), dtype=np.int64)
    copies = np.ones(len(numbers), dtype=np.int64)
    if count.exhaustive:
        words = np.empty((len(numbers), n), dtype=np.int64)
        _spell(triple.V, numbers.start, words, copies)
    else:
        earlier = numbers.start % _words_a_stream(count)
        key = (triple.L, triple.V, triple.W, n, numbers.start - earlier)
        bits = np.random.PCG64(np.random.SeedSequence(seed, spawn_key=key))
        bits.advance(earlier * n)
        words = (bits.random_raw((len(numbers), n)) % np.uint64(triple.V)).view(np.int64)
    work, dead = scratch(n), dead_ends(DEAD_END_BITS)
    finite = _score_rows(constants_of(triple), words, copies, scores, work, dead)
    floors = census_kinds.tiling_floors(triple, words, scores) if count.kinds else None
    return scores, copies, int(finite), floors


@kernel
def _spell(V: int, first: int, words: Ints, copies: Ints) -> None:
    """Write the words from number `first` on: a word is its number's digits in base V.

    A word scores as its mirror image does. So (1,0,2) gets 2 `copies`, and (2,0,1) gets 0 and is
    never scored. A palindrome keeps the 1 that it came with.
    """
    n = words.shape[1]
    for column in range(n):
        words[0, column] = first % V
        first //= V
    for row in range(len(words)):
        if row > 0:
            # Add 1 to the word above.
            carry = 1
            for column in range(n):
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
) -> int:
    """Fill in the scores, and return how many words these stand for that have a finite K̂."""
    finite = 0
    for row in range(len(words)):
        if copies[row]:
            scores[row] = score(constants, words[row], 0, work, dead)
            # K̂ can be infinite only if gcd(V,W) > 1 and the score is 0. Only then do we look.
            is_finite = constants.gcd == 1 or scores[row] != 0
            if is_finite or find_needs(constants, words[row], work)[0] != IMPOSSIBLE:
                finite += copies[row]
    return finite
