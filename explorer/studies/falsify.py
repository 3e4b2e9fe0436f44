"""Testing someone else's algorithm against the exact optimum."""

import contextlib
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from hypothesis import strategies as st

from explorer.errors import BudgetExhausted, InputError
from explorer.limits import MAX_BUDGET, MAX_CLAIM, MAX_SEARCH_LENGTH, whole_number
from explorer.model.profile import Profile, lift, size
from explorer.model.solver import optimum
from explorer.model.triple import Triple
from explorer.search.hunt import hunt
from explorer.search.request import Settings
from explorer.search.shrink import shrink
from explorer.strategies.hypothesis_setup import feed

Algorithm = Callable[[Triple, list[int]], float]

_SOLVER_STEPS = 10**6
_SHRINK_ATTEMPTS = 50_000


@dataclass(frozen=True)
class Mismatch:
    """A profile on which the algorithm's `answer` is not the `optimum`.

    `optimum` is None if it was not settled, and the answer lies outside its bounds.
    """

    profile: Profile
    answer: float
    optimum: float | None


def profiles(
    triple: Triple, floor: int = 0, *, max_length: int | None = None
) -> st.SearchStrategy[list[int]]:
    """A Hypothesis strategy for profiles at `floor`, of L to `max_length` (4L) columns.

    Half are drawn freely. Half are stacked from blocks, so that their bound is finite.
    """
    L, V = triple.L, triple.V
    floor = whole_number("floor", floor, 0, MAX_CLAIM)
    longest = 4 * L if max_length is None else max_length
    longest = whole_number("max_length", longest, L, MAX_SEARCH_LENGTH)
    free = st.lists(st.integers(floor, floor + 4 * V - 1), min_size=L, max_size=longest)
    column = st.tuples(st.integers(0, V - 1), st.integers(0, triple.period - 1), st.integers(0, 1))
    stacks = st.lists(column, min_size=L, max_size=longest)
    return free | stacks.map(lambda columns: list(_stacked(triple, floor, columns)))


def _stacked(triple: Triple, floor: int, columns: list[tuple[int, int, int]]) -> Profile:
    """The profile of each column's (t, f, extra vertical blocks), lifted to the floor."""
    L, last = triple.L, len(columns) - triple.L
    word = [
        sum(t for t, _, _ in columns[max(0, c - L + 1) : min(c, last) + 1]) + triple.W * f
        for c, (_, f, _) in enumerate(columns)
    ]
    lifted = lift(triple, word, floor)
    return tuple(a + triple.V * extra for a, (_, _, extra) in zip(lifted, columns, strict=True))


def falsify(
    algorithm: Algorithm, triple: Triple, floor: int = 0, *, budget: int = 5000, seed: int = 0
) -> Mismatch | None:
    """Look for a profile at `floor` on which `algorithm(triple, profile)` is not the optimum.

    Returns a shrunk `Mismatch`, too high or too low, or None if none turned up, which proves
    nothing. `budget` is the number of profiles that each source may offer.

    >>> from explorer import residue_bound
    >>> falsify(residue_bound, Triple(3, 6, 4), floor=13)
    Mismatch(profile=(17, 16, 13, 16, 17), answer=1, optimum=4)
    """
    if not callable(algorithm):
        raise InputError(f"falsify needs a function of (triple, profile), not {algorithm!r}")
    floor = whole_number("floor", floor, 0, MAX_CLAIM)
    budget = whole_number("budget", budget, 1, MAX_BUDGET)
    settings = Settings.parse(budget=budget, seed=seed)
    found: dict[Profile, Mismatch] = {}

    def fails(profile: Profile) -> bool:
        if mismatch := _judge(algorithm, triple, profile):
            found[profile] = mismatch
        return mismatch is not None

    for source in (_smallest, _hard, _varied):
        next(filter(fails, source(triple, floor, budget, settings)), None)
    if not found:
        next(filter(fails, _from_hypothesis(triple, floor, budget, settings)), None)
    shrunk = [
        shrink(triple, start, floor, None, fails, _SHRINK_ATTEMPTS)[0] for start in list(found)
    ]
    return found[min(shrunk, key=size)] if shrunk else None


def _judge(algorithm: Algorithm, triple: Triple, profile: Profile) -> Mismatch | None:
    try:
        answer = algorithm(triple, list(profile))
    except Exception as error:
        error.add_note(f"while falsify tried {triple} on the profile {list(profile)}")
        raise
    try:
        truth = optimum(triple, profile, budget=_SOLVER_STEPS)
    except BudgetExhausted as reached:
        with contextlib.suppress(TypeError):
            if reached.lower <= answer <= reached.upper:
                return None
        return Mismatch(profile, answer, None)
    return None if answer == truth else Mismatch(profile, answer, truth)


def _smallest(triple: Triple, floor: int, budget: int, _: Settings) -> Iterator[Profile]:
    """Whole lengths of profiles close to the floor, smallest first."""
    for n in range(triple.L, 4 * triple.L + 1):
        budget -= triple.V**n
        if budget < 0:
            return
        yield from sorted(product(range(floor, floor + triple.V), repeat=n), key=size)


def _hard(triple: Triple, floor: int, _: int, settings: Settings) -> Iterator[Profile]:
    """The words on which the residue bound does worst, at all lengths and at each one."""
    for lengths in [None, *((n,) for n in range(triple.L, 2 * triple.L + 2))]:
        result = hunt(settings, lengths, (triple, floor))
        words = [failure.profile for failure in (result.counterexample, result.witness) if failure]
        words += [effort.profile for effort in result.strategies.values() if effort.profile]
        for word in words:
            yield lift(triple, word, floor)
            yield lift(triple, word, max(floor, min(word)))


def _varied(triple: Triple, floor: int, budget: int, settings: Settings) -> Iterator[Profile]:
    """Random stacks, now and then long, or tall enough to overflow a port's 32-bit sums."""
    L, V = triple.L, triple.V
    rng = random.Random(settings.seed)
    for _ in range(budget):
        n = rng.randint(L, rng.choice([2 * L] * 4 + [4 * L] * 3 + [20 * L]))
        extra = rng.choice([0, 0, 1, 4, 4, triple.W + L, 1000, 2**32 // V])
        columns = [
            (rng.randrange(V), rng.randrange(triple.period), rng.randint(0, extra))
            for _ in range(n)
        ]
        yield _stacked(triple, floor, columns)


def _from_hypothesis(
    triple: Triple, floor: int, budget: int, settings: Settings
) -> Iterator[Profile]:
    # Drawn first and judged after, so that Hypothesis never replays the user's exceptions.
    drawn: list[list[int]] = []
    feed(profiles(triple, floor), drawn.append, count=max(1, budget // 10), seed=settings.seed)
    return map(tuple, drawn)
