"""The true threshold at each length."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from explorer.errors import InputError
from explorer.model.thresholds import parse_threshold
from explorer.model.triple import Triple
from explorer.proof.decision import decide
from explorer.search.each import Advance, for_each
from explorer.search.hunt import check_below, run_strategy
from explorer.search.minimal import confirm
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


def every_length(request: Request, jobs: int | None, advance: Advance) -> list[AtLength]:
    claim = parse_threshold(request.threshold, by_length=True)
    items = []
    for triple in request.grid:
        asked = lengths_asked(triple, request.grid.n)
        items.append((triple, tuple((n, claim.at(triple, n)) for n in asked)))
    groups = for_each(partial(_by_length, request.settings), items, jobs, advance)
    return [result for group in groups for result in group]


def _by_length(
    settings: Settings, item: tuple[Triple, tuple[tuple[int, int], ...]]
) -> list[AtLength]:
    triple, claims = item
    return [at_length(settings, (triple, claimed), n) for n, claimed in claims]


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
    return AtLength(
        L=triple.L,
        V=triple.V,
        W=triple.W,
        claimed=claimed,
        lower=lower,
        upper=upper,
        witness=witness,
        n=n,
    )
