"""What was asked for, checked in full before any work starts."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from explorer.errors import InputError
from explorer.limits import MAX_BUDGET, MAX_SEED, MAX_TRIPLES, whole_number
from explorer.model.thresholds import parse_threshold
from explorer.model.triple import Triple
from explorer.proof.decision import DEFAULT_PROOF_STEPS
from explorer.question import Question
from explorer.search.ranges import Values, each_of, format_values, parse_values
from explorer.strategies import SLOW, STRATEGIES

DEFAULT_STRATEGIES = tuple(name for name in STRATEGIES if name not in SLOW)

# A triple, with the threshold that is claimed for it.
Case = tuple[Triple, int]


@dataclass(frozen=True)
class Grid:
    """The triples to look at, and the lengths (None: every n ≥ L)."""

    L: tuple[int, ...]
    V: tuple[int, ...]
    W: tuple[int, ...]
    n: tuple[int, ...] | None

    @classmethod
    def parse(cls, L: Values, V: Values, W: Values, n: Values | None = None) -> "Grid":
        lengths = None if n is None else parse_values("n", n)
        grid = cls(parse_values("L", L), parse_values("V", V), parse_values("W", W), lengths)
        if lengths and not grid.usable_L:
            raise InputError(
                f"no triple is left: n = {format_values(lengths)} is below "
                f"L = {format_values(grid.L)}, and a profile needs at least L columns"
            )
        if len(grid) > MAX_TRIPLES:
            raise InputError(f"{len(grid):,} triples are past the limit of {MAX_TRIPLES:,} a grid")
        return grid

    @property
    def usable_L(self) -> tuple[int, ...]:
        """The values of L that some length asked reaches. With n = 3, L = 4 has no profile."""
        return tuple(L for L in self.L if self.n is None or self.n[-1] >= L)

    def __len__(self) -> int:
        return len(self.usable_L) * len(self.V) * len(self.W)

    def __iter__(self) -> Iterator[Triple]:
        return (Triple(*sizes) for sizes in product(self.usable_L, self.V, self.W))

    def cases(self, threshold: str) -> list[Case]:
        claim = parse_threshold(threshold)
        return [(triple, claim.at(triple)) for triple in self]


def lengths_for(triple: Triple, asked: tuple[int, ...] | None) -> tuple[int, ...] | None:
    return None if asked is None else asked[bisect_left(asked, triple.L) :]


@dataclass(frozen=True)
class Settings:
    """How each triple is hunted. `budget` is None for the default, which depends on the triple."""

    strategies: tuple[str, ...] = DEFAULT_STRATEGIES
    budget: int | None = None
    prove: bool = True
    proof_budget: int = DEFAULT_PROOF_STEPS
    seed: int = 0

    @classmethod
    def parse(
        cls,
        strategies: str | Iterable[str] | None = None,
        budget: int | None = None,
        prove: bool = True,
        proof_budget: int | None = None,
        seed: int = 0,
    ) -> "Settings":
        if strategies is None:
            strategies = DEFAULT_STRATEGIES
        return cls(
            strategies=choose("strategy", strategies, STRATEGIES),
            budget=None if budget is None else whole_number("budget", budget, 1, MAX_BUDGET),
            prove=bool(prove),
            proof_budget=budget_or("proof budget", proof_budget, DEFAULT_PROOF_STEPS),
            seed=whole_number("seed", seed, 0, MAX_SEED),
        )

    def scores_for(self, strategy: str, triple: Triple, lengths: tuple[int, ...] | None) -> int:
        """A strategy's budget.

        The default is smaller for long words and a large V, whose scores take longer. It is never
        taken from a clock, so that every machine gives the same results.
        """
        if self.budget is not None:
            return self.budget
        longest = 2 * triple.L if lengths is None else lengths[-1]
        scores = min(20_000, max(100, 4_000_000 // (longest**2 * max(4, triple.V))))
        return max(50, scores // 40) if strategy in SLOW else scores


def budget_or(name: str, given: int | None, default: int) -> int:
    return default if given is None else whole_number(name, given, 1, MAX_BUDGET)


def choose(kind: str, given: str | Iterable[str], known: Iterable[str]) -> tuple[str, ...]:
    """The names given, in the order of `known`, so that "a,b" and "b,a" give the same report."""
    if isinstance(given, str):
        given = [name.strip() for name in given.split(",")]
    names = list(each_of(given))
    known = list(known)
    if not names:
        # An empty list is refused in the same words as an empty name.
        names = [""]
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise InputError(f"unknown {kind} {name!r}; choose from {', '.join(known)}")
    return tuple(name for name in known if name in names)


@dataclass(frozen=True)
class Request:
    """Everything that decides the bytes of a sweep's report."""

    grid: Grid
    threshold: str
    settings: Settings

    @classmethod
    def parse(
        cls, grid: Grid, threshold: str | int, settings: Settings, *, by_length: bool = False
    ) -> "Request":
        return cls(grid, parse_threshold(threshold, by_length=by_length).text, settings)

    @property
    def question(self) -> Question:
        return Question(self.threshold, self.grid.n)
