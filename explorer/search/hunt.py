"""One triple: the strategies push the lower bound up, and the proof pushes the upper one down."""

import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from explorer.errors import Contradiction
from explorer.model.profile import Profile, lift
from explorer.model.triple import Triple
from explorer.proof.certificate import Certificate
from explorer.proof.decision import decide
from explorer.search.minimal import minimal_failure
from explorer.search.request import Case, Settings, lengths_for
from explorer.search.results import Effort, Failure, Result
from explorer.strategies import STRATEGIES
from explorer.strategies.ledger import Ledger

Watcher = Callable[[str, Effort], None]


def hunt(
    settings: Settings, asked: tuple[int, ...] | None, case: Case, watch: Watcher | None = None
) -> Result:
    """Settle one triple. `watch` hears of each strategy's progress as it is made."""
    triple, _ = case
    lengths = lengths_for(triple, asked)
    efforts = {
        name: run_strategy(name, triple, lengths, settings, watch) for name in settings.strategies
    }
    return conclude(settings, lengths, case, efforts)


def run_strategy(
    name: str,
    triple: Triple,
    lengths: tuple[int, ...] | None,
    settings: Settings,
    watch: Watcher | None = None,
) -> Effort:
    # Each stream depends on nothing but these, so neither workers nor order can matter.
    key = (triple.L, triple.V, triple.W, zlib.crc32(name.encode()))
    seed = np.random.SeedSequence(settings.seed, spawn_key=key)
    on_record = partial(_report, watch, name) if watch else None
    budget = settings.scores_for(name, triple, lengths)
    ledger = Ledger(triple, lengths, budget, seed, on_record)
    STRATEGIES[name](ledger)
    if watch:
        _report(watch, name, ledger)
    return _effort(ledger)


def _report(watch: Watcher, name: str, ledger: Ledger) -> None:
    watch(name, _effort(ledger))


def _effort(ledger: Ledger) -> Effort:
    profile = ledger.word and lift(ledger.triple, ledger.word, ledger.lower - 1)
    finished = tuple(ledger.finished)
    return Effort(ledger.lower, ledger.evaluations, ledger.reached_at, profile, finished)


def conclude(
    settings: Settings, lengths: tuple[int, ...] | None, case: Case, efforts: dict[str, Effort]
) -> Result:
    """Add the proof to what the strategies reached, and shrink the failures that matter."""
    triple, claimed = case
    failures = [effort.profile for effort in efforts.values() if effort.profile]
    certificate = None
    if settings.prove:
        decision = decide(triple, lengths, settings.proof_budget)
        certificate = decision.certificate
        failures += [decision.failure] if decision.failure else []
    uppers = _upper_bounds(certificate, lengths, efforts)
    evidence = min(uppers, key=uppers.__getitem__, default="sampled")
    upper = uppers.get(evidence)

    minimal = partial(minimal_failure, triple, lengths=lengths, budget=settings.proof_budget)
    for profile in failures:
        check_below(triple, profile, upper)
    witness = _witness(failures, minimal)
    lower = min(witness.profile) + 1 if witness else 0
    counterexample = None
    if witness and lower > claimed:
        counterexample = minimal(witness.profile, claimed) or replace(witness, minimal=None)
    for failure in filter(None, (witness, counterexample)):
        check_below(triple, failure.profile, upper)
    return Result(
        L=triple.L,
        V=triple.V,
        W=triple.W,
        claimed=claimed,
        lower=lower,
        upper=upper,
        witness=witness,
        evidence=evidence,
        counterexample=counterexample,
        strategies=efforts,
        certificate=certificate if evidence == "proved" else None,
    )


def check_below(triple: Triple, failure: Profile, upper: int | None) -> None:
    if upper is not None and min(failure) >= upper:
        raise Contradiction(f"{triple} was shown exact from floor {upper}, yet {failure} fails")


def _upper_bounds(
    certificate: Certificate | None, lengths: tuple[int, ...] | None, efforts: dict[str, Effort]
) -> dict[str, int]:
    uppers = {"proved": certificate.floor} if certificate else {}
    for effort in efforts.values():
        if effort.finished == lengths:
            uppers["exhaustive"] = effort.lower
    return uppers


def _witness(
    failures: list[Profile], minimal: Callable[[Profile, int], Failure | None]
) -> Failure | None:
    """The minimal failure at the highest floor at which the solver confirms one."""
    for profile in sorted(failures, key=lambda profile: (-min(profile), len(profile))):
        if witness := minimal(profile, min(profile)):
            return witness
    return None


def failed(case: Case, error: str) -> Result:
    """The result of a triple whose hunt kept crashing: nothing is established."""
    triple, claimed = case
    return Result(
        L=triple.L,
        V=triple.V,
        W=triple.W,
        claimed=claimed,
        lower=0,
        upper=None,
        witness=None,
        evidence="sampled",
        counterexample=None,
        strategies={},
        certificate=None,
        error=error,
    )
