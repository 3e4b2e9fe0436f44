"""The true threshold at each length."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.proof.decision import decide
from explorer.search.each import Advance, for_each, unwatched
from explorer.search.hunt import check_below, run_strategy
from explorer.search.minimal import confirm
from explorer.search.ranges import Values
from explorer.search.request import Case, Grid, Request, Settings, lengths_for
from explorer.search.results import Bounds

MAX_WITNESS_COLUMNS = 10**8


@dataclass(frozen=True, slots=True)
class AtLength(Bounds):
    """One triple at one length. The witness has that length, and is not shrunk."""

    n: int


def lengths_asked(triple: Triple, asked: tuple[int, ...] | None) -> Sequence[int]:
    return lengths_for(triple, asked) or range(triple.L, 4 * triple.L + 1)


def check_size(grid: Grid) -> None:
    per_pair = sum(sum(lengths_asked(Triple(L, 1, 1), grid.n)) for L in grid.usable_L)
    columns = per_pair * len(grid.V) * len(grid.W)
    if columns > MAX_WITNESS_COLUMNS:
        raise InputError(
            f"the witnesses would hold {columns:,} columns, past the limit of "
            f"{MAX_WITNESS_COLUMNS:,}; ask for fewer lengths or triples"
        )


def lengths(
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
) -> list[AtLength]:
    """The true threshold at each length, as `explorer lengths` gives it. n defaults to L … 4L.

    >>> [result.upper for result in lengths(L=3, V=5, W=3, n="3..8")]
    [9, 13, 17, 10, 11, 14]
    """
    settings = Settings.parse(budget=budget, proof_budget=proof_budget, seed=seed)
    request = Request.parse(Grid.parse(L, V, W, n), threshold, settings)
    check_size(request.grid)
    return every_length(request, jobs, unwatched)


def every_length(request: Request, jobs: int | None, advance: Advance) -> list[AtLength]:
    task = partial(by_length, request.settings, request.grid.n)
    groups = for_each(task, request.grid.cases(request.threshold), jobs, advance)
    return [result for group in groups for result in group]


def by_length(settings: Settings, asked: tuple[int, ...] | None, case: Case) -> list[AtLength]:
    return [at_length(settings, case, n) for n in lengths_asked(case[0], asked)]


def at_length(settings: Settings, case: Case, n: int) -> AtLength:
    triple, claimed = case
    decision = decide(triple, [n], settings.proof_budget)
    upper = decision.certificate.floor
    failures = [decision.failure] if decision.failure else []
    if max(map(min, failures), default=-1) + 1 < upper:
        climbed = run_strategy("hill-climb", triple, (n,), settings).profile
        failures += [climbed] if climbed else []
    witness = None
    for profile in sorted(failures, key=min, reverse=True):
        check_below(triple, profile, upper)
        witness = witness or confirm(triple, profile, settings.proof_budget)
    lower = min(witness.profile) + 1 if witness else 0
    return AtLength(triple.L, triple.V, triple.W, claimed, lower, upper, witness, n)
