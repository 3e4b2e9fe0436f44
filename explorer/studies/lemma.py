"""Lemma B2, read as three claims that are tested apart."""

from dataclasses import dataclass
from functools import partial

from explorer.model.bound import Needs, class_needs, optimal_needs
from explorer.model.profile import Profile
from explorer.model.thresholds import B2, paper_threshold
from explorer.model.triple import Triple
from explorer.proof.sketch import largest_gap, least_gap_above, least_word, worst_need
from explorer.search.each import Advance, for_each
from explorer.search.hunt import conclude
from explorer.search.request import Grid, Settings
from explorer.search.results import Failure
from explorer.shown import Shown

CLAIMS = ("reserve", "frobenius", "conclusion")


@dataclass(frozen=True, slots=True)
class NeedyWord:
    """A word in which every optimal target asks too much of some class."""

    word: Profile
    needs: Needs


@dataclass(frozen=True, slots=True)
class Claim:
    """That a quantity stays within `allowed`. It is `measured` or more, and at most `upper`.

    `from_small_needs` marks an `upper` that the small-needs lemma gave, in place of a search.
    """

    allowed: int
    measured: int
    upper: int | None
    example: NeedyWord | int | Failure | None
    from_small_needs: bool = False

    @property
    def holds(self) -> bool | None:
        if self.measured > self.allowed:
            return False
        return True if self.upper is not None and self.upper <= self.allowed else None

    @property
    def slack(self) -> int | None:
        return self.allowed - self.measured if self.measured == self.upper else None


@dataclass(frozen=True, slots=True)
class LemmaResult(Shown):
    L: int
    V: int
    W: int
    reserve: Claim
    frobenius: Claim
    conclusion: Claim

    def __repr__(self) -> str:
        holds = (f"{name}.holds={claim.holds}" for name, claim in self.claims.items())
        return f"LemmaResult({self.triple}, {', '.join(holds)})"

    @property
    def triple(self) -> Triple:
        return Triple(self.L, self.V, self.W)

    @property
    def claims(self) -> dict[str, Claim]:
        return {name: getattr(self, name) for name in CLAIMS}

    @property
    def only_sketch_breaks(self) -> bool:
        steps = (self.reserve.holds, self.frobenius.holds)
        return self.conclusion.holds is True and False in steps


def examine_all(
    grid: Grid, settings: Settings, jobs: int | None, advance: Advance
) -> list[LemmaResult]:
    return for_each(partial(examine_lemma, settings), list(grid), jobs, advance)


def examine_lemma(settings: Settings, triple: Triple) -> LemmaResult:
    B = paper_threshold(triple)
    gap = largest_gap(triple)
    result = conclude(settings, lengths=None, case=(triple, B), efforts={})
    return LemmaResult(
        L=triple.L,
        V=triple.V,
        W=triple.W,
        reserve=_reserve(triple, settings.proof_budget),
        frobenius=Claim(allowed=B, measured=gap, upper=gap, example=least_gap_above(triple, B)),
        conclusion=Claim(
            allowed=B, measured=result.lower, upper=result.upper, example=result.counterexample
        ),
    )


def _reserve(triple: Triple, budget: int) -> Claim:
    worst = worst_need(triple, budget)
    allowed = B2(triple)
    measured = triple.W * worst.blocks
    example = None
    if measured > allowed:
        word = least_word(triple, worst.needs)
        example = NeedyWord(word, optimal_needs(triple, class_needs(triple, word) or ())[0])
    return Claim(
        allowed=allowed,
        measured=measured,
        upper=triple.W * worst.at_most,
        example=example,
        from_small_needs=worst.from_small_needs,
    )
