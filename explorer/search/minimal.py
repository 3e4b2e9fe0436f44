"""From some failure to the minimal one, confirmed by the exact solver."""

from collections.abc import Sequence

from explorer.errors import Contradiction
from explorer.model.profile import Profile, lift
from explorer.model.triple import Triple
from explorer.proof.certificate import Certificate, OutOfSteps, Steps
from explorer.proof.decision import DEFAULT_PROOF_STEPS, examine
from explorer.proof.least import least_failure
from explorer.search.results import Failure
from explorer.search.shrink import shrink
from explorer.solver.exact import solve
from explorer.solver.score import critical_floor


def confirm(
    triple: Triple, profile: Profile, budget: int, minimal: str | None = None
) -> Failure | None:
    """The profile as a failure, or None if the solver cannot tell within the budget."""
    # A small proof budget is no reason to drop what the strategies found.
    solution = solve(triple, profile, max(budget, DEFAULT_PROOF_STEPS) // 5)
    if solution.exact:
        raise Contradiction(f"{profile} was scored as a failure of {triple}, but it is exact")
    if solution.exact is None:
        return None
    return Failure(profile, int(solution.bound), solution.optimum, minimal)


def minimal_failure(
    triple: Triple, known: Profile, floor: int, lengths: Sequence[int] | None, budget: int
) -> Failure | None:
    """The minimal failure at `floor`, given a failure at that floor or above."""
    known = lift(triple, known, floor)
    profile, proved = _shortest(triple, known, floor, lengths, Steps(budget))
    try:
        profile = least_failure(triple, len(profile), floor, budget // 10)
    except OutOfSteps:
        proved = False
    minimal: str | None = "proved"
    if not proved:

        def fails(candidate: Profile) -> bool:
            return (critical_floor(triple, candidate, floor + 1) or 0) > floor

        attempts = max(budget, DEFAULT_PROOF_STEPS) // (4 * len(profile))
        profile, stuck = shrink(triple, profile, floor, lengths, fails, attempts)
        minimal = "local" if stuck else None
    return confirm(triple, profile, budget, minimal) or confirm(triple, known, budget)


def _shortest(
    triple: Triple, known: Profile, floor: int, lengths: Sequence[int] | None, steps: Steps
) -> tuple[Profile, bool]:
    """A short failure, and whether every shorter length asked was proved exact."""
    proved = True
    asked = lengths or range(triple.L, len(known))
    for n in asked:
        if n >= len(known):
            break
        try:
            outcome = examine(triple, [n], floor, steps)
        except OutOfSteps:
            proved = False
            continue
        if not isinstance(outcome, Certificate):
            return outcome, proved
    return known, proved
