"""The profiles that an algorithm is tried on."""

import random
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from hypothesis import strategies as st

from explorer.limits import MAX_CLAIM, MAX_SEARCH_LENGTH, whole_number
from explorer.model.profile import Profile, lift, with_excess
from explorer.model.triple import Triple, TripleLike, as_triple
from explorer.proof.decision import DEFAULT_PROOF_STEPS
from explorer.search.hunt import hunt
from explorer.search.request import Settings
from explorer.strategies.hypothesis_setup import below, feed

DEFAULT_BUDGET = 5000
_DECKS = 3

# Of one column: the horizontal blocks that start there (t), its W-blocks (f), and how many V-blocks
# it has beyond those that lift it to the floor.
Counts = tuple[int, int, int]


def profiles(
    triple: TripleLike, floor: int = 0, *, max_length: int | None = None
) -> st.SearchStrategy[list[int]]:
    """A Hypothesis strategy for profiles at `floor`, of L to `max_length` (4L) columns.

    Half are drawn freely. Half are stacked from blocks, so that their bound is finite.
    """
    triple = as_triple(triple)
    L, V = triple.L, triple.V
    floor = whole_number("floor", floor, 0, MAX_CLAIM)
    longest = 4 * L if max_length is None else max_length
    longest = whole_number("max_length", longest, L, MAX_SEARCH_LENGTH)
    free = st.lists(below(4 * V).map(lambda extra: floor + extra), min_size=L, max_size=longest)
    column = st.tuples(below(V), below(triple.period), below(2))
    stacks = st.lists(column, min_size=L, max_size=longest)
    return free | stacks.map(lambda columns: list(_stacked(triple, floor, columns)))


def _stacked(triple: Triple, floor: int, columns: list[Counts]) -> Profile:
    """The profile of these columns, lifted to the floor."""
    L, V, W = triple
    last_start = len(columns) - L
    word = []
    # How many horizontal blocks lie over the column: those that started in the last L columns.
    covered = 0
    for c, (t, f, _) in enumerate(columns):
        if c <= last_start:
            covered += t
        if c >= L:
            covered -= columns[c - L][0]
        word.append(covered + W * f)
    lifted = lift(triple, word, floor)
    return tuple(a + V * extra for a, (_, _, extra) in zip(lifted, columns, strict=True))


def sources(triple: Triple, floor: int, budget: int, seed: int) -> list[Iterator[Profile]]:
    """Four lazy streams, each of at most `budget` profiles."""
    streams = [
        _smallest(triple, floor),
        _hard(triple, floor, budget, seed),
        _varied(triple, floor, budget, seed),
        _from_hypothesis(triple, floor, budget, seed),
    ]
    return [islice(stream, budget) for stream in streams]


def _smallest(triple: Triple, floor: int) -> Iterator[Profile]:
    """Every profile within V − 1 of the floor, smallest first."""
    most = triple.V - 1
    for n in range(triple.L, 4 * triple.L + 1):
        for excess in range(n * most + 1):
            yield from with_excess(n, floor, excess, most)


def _hard(triple: Triple, floor: int, budget: int, seed: int) -> Iterator[Profile]:
    """The words on which the residue bound does worst, at all lengths and at each one."""
    steps = DEFAULT_PROOF_STEPS * min(budget, DEFAULT_BUDGET) // DEFAULT_BUDGET
    settings = Settings(budget=budget, proof_budget=steps, seed=seed)
    for lengths in [None, *((n,) for n in range(triple.L, 2 * triple.L + 2))]:
        result = hunt(settings, lengths, (triple, floor))
        words = [failure.profile for failure in (result.counterexample, result.witness) if failure]
        words += [effort.profile for effort in result.strategies.values() if effort.profile]
        yield from dict.fromkeys(
            lift(triple, word, base) for word in words for base in (floor, max(floor, min(word)))
        )


def _varied(triple: Triple, floor: int, budget: int, seed: int) -> Iterator[Profile]:
    """Random stacks, now and then long, or tall enough to overflow a port's 32-bit sums."""
    L, V = triple.L, triple.V
    rng = random.Random(seed)
    for _ in range(budget):
        n = rng.randint(L, rng.choice([2 * L] * 4 + [4 * L] * 3 + [20 * L]))
        extra = rng.choice([0, 0, 1, 4, 4, triple.W + L, 1000, 2**32 // V])
        columns = [
            (rng.randrange(V), rng.randrange(triple.period), rng.randint(0, extra))
            for _ in range(n)
        ]
        yield _stacked(triple, floor, columns)


def _from_hypothesis(triple: Triple, floor: int, budget: int, seed: int) -> Iterator[Profile]:
    """Profiles like those of `profiles`, from one of a few decks that the triples of one L share.

    A draw takes Hypothesis milliseconds, which is far longer than all else that we do with a case.
    So a *deck* is a list of draws that suit any V and W. Its numbers are below `sides`, and are
    scaled to the triple: 50 of 100 becomes t = 3 at V = 6.
    """
    V = triple.V
    sides = 100 if 4 * V <= 100 else 10**6
    deck = _deck(triple.L, sides, count=max(1, budget // 10), seed=seed * _DECKS + V % _DECKS)
    for is_free, columns in deck:
        if is_free:
            yield tuple(floor + height * 4 * V // sides for height, _, _ in columns)
        else:
            counts = [(t * V // sides, f * triple.period // sides, s) for t, f, s in columns]
            yield _stacked(triple, floor, counts)


@lru_cache(maxsize=_DECKS)
def _deck(L: int, sides: int, count: int, seed: int) -> list[tuple[int, list[Counts]]]:
    """For each profile, whether it is free (1) or stacked (0), and its unscaled columns."""
    column = st.tuples(below(sides), below(sides), below(2))
    # Drawn first and judged after, so that Hypothesis never replays the user's exceptions.
    drawn: list[tuple[int, list[Counts]]] = []
    shapes = st.tuples(below(2), st.lists(column, min_size=L, max_size=4 * L))
    feed(shapes, drawn.append, count=count, seed=seed)
    return drawn
