"""Capacity and the tied cases together: is a floor exact, and which is the least that is?"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, cycle

from explorer.model.profile import Profile, lift
from explorer.model.triple import Triple
from explorer.proof.capacity import (
    capacity_table,
    class_capacities,
    leaves_tie_open,
    lengths_to_examine,
    reserve,
    stretched_bottleneck,
)
from explorer.proof.certificate import Certificate, OutOfSteps, Steps, Walk
from explorer.proof.tied import closed_interval, single_window_failure
from explorer.proof.tied_search import failing_tied_word
from explorer.solver.score import critical_floor

DEFAULT_PROOF_STEPS = 2 * 10**7


@dataclass(frozen=True)
class Decision:
    """The least floor that was proved exact, and the failure with the highest minimum met."""

    certificate: Certificate
    failure: Profile | None


def examine(
    triple: Triple, lengths: Sequence[int] | None, floor: int, steps: Steps
) -> Certificate | Profile:
    """Prove the floor exact at these lengths (None: all), or return a failure at it.

    Raises OutOfSteps when it can do neither.
    """
    table = tuple(capacity_table(triple, lengths, floor))
    for n, least, _ in table:
        if least < reserve(triple):
            return stretched_bottleneck(triple, n, floor)
    still_open = [n for n, _, most in table if leaves_tie_open(triple, most)]
    if triple.L in still_open:
        still_open.remove(triple.L)
        if failure := single_window_failure(triple, floor, steps):
            return failure
    # Over every length, capacity leaves a tie open above L only where L = p = 2.
    if still_open and triple.L == triple.period == 2:
        outcome = closed_interval(triple, still_open[0], floor, steps)
        return Certificate(floor, table, (outcome,)) if isinstance(outcome, Walk) else outcome
    assert lengths is not None or not still_open
    for n in still_open:
        if failure := failing_tied_word(triple, n, floor, steps):
            return failure
    return Certificate(floor, table, tuple(map(Walk, still_open)))


def decide(triple: Triple, lengths: Sequence[int] | None, budget: int) -> Decision:
    """Close in on the true threshold. Without budget, capacity alone still bounds it."""
    steps = Steps(budget)
    m = reserve(triple)
    low = _least_floor(triple, lengths, 0, lambda totals: min(totals) >= m)
    high = _least_floor(
        triple, lengths, low, lambda totals: not leaves_tie_open(triple, max(totals))
    )
    certificate = examine(triple, lengths, high, steps)
    failure = examine(triple, lengths, low - 1, steps) if low else None
    assert isinstance(certificate, Certificate) and not isinstance(failure, Certificate)
    # The answer usually lies at one end. Halving bounds the worst case.
    for probe in chain(["bottom", "top", "top"], cycle(["bottom", "middle"])):
        if low >= certificate.floor:
            break
        top = certificate.floor - 1
        floor = {"bottom": low, "middle": (low + top) // 2, "top": top}[probe]
        try:
            outcome = examine(triple, lengths, floor, steps)
        except OutOfSteps:
            break
        if isinstance(outcome, Certificate):
            certificate = outcome
        else:
            low = max(floor + 1, critical_floor(triple, outcome) or 0)
            failure = lift(triple, outcome, low - 1)
    return Decision(certificate, failure)


def _least_floor(
    triple: Triple, lengths: Sequence[int] | None, floor: int, suffice: Callable[[list[int]], bool]
) -> int:
    """The least floor from `floor` on at which the class capacities suffice at every length."""
    L = triple.L
    # At the end of this range each column's capacity is at least p, which suffices for anything.
    floors = range(L * triple.V + triple.period * triple.W)

    def suffices_at(n: int) -> Callable[[int], bool]:
        return lambda floor: suffice(class_capacities(triple, n, floor))

    for n in lengths_to_examine(triple, lengths):
        if not suffices_at(n)(floor):
            floor = bisect_left(floors, True, lo=floor, key=suffices_at(n))
    return floor
