"""The verdict on Lemma B2 in words, for the terminal and for the filed page alike."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from explorer.model.thresholds import corrected_threshold, paper_threshold
from explorer.model.triple import Triple
from explorer.output.prose import wording
from explorer.output.prose.wording import plural, vector
from explorer.search.results import Failure
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord

LEMMA = "Lemma B2 (the paper's Lemma 6)"
PAPERS_EXAMPLE = Triple(3, 6, 4)
FROM_SMALL_NEEDS = (
    "the cases were too many to list, so the answer comes from the small-needs lemma, which Coq "
    f"has checked; see {wording.NOTE}"
)


@dataclass(frozen=True)
class Step:
    """A step of the sketch and our reading. `pattern` is printed only if the results fit it."""

    title: str
    sketch: str
    tested: str
    pattern: str
    fits_pattern: Callable[[Triple], bool]


STEPS = {
    "reserve": Step(
        "The reserve",
        "in the worst class, closing the residues forces at most B2 onto a column",
        "if K̂ is finite, some residue τ attains it with every W·F_r ≤ B2",
        "L divides p = V/gcd(V,W)",
        lambda t: t.period % t.L == 0,
    ),
    "frobenius": Step(
        "The Frobenius step",
        "B dominates the Frobenius number of ⟨V,W⟩",
        "every multiple of gcd(V,W) above B is a sum of Vs and Ws",
        "⌊p/L⌋·W > L(V−1) + 1, with p = V/gcd(V,W)",
        lambda t: t.period // t.L * t.W > t.L * (t.V - 1) + 1,
    ),
    "conclusion": Step(
        "The conclusion",
        "with no height below B the residuals stay feasible, whence Theorem 1",
        "K̂ = K* on every profile with no height below B",
        "L divides p and W is above V (for p = 2) or (L−1)(V−1+V/L) (for p > 2)",
        lambda t: corrected_threshold(t) > paper_threshold(t),
    ),
}


def failing(results: Sequence[LemmaResult], name: str) -> list[LemmaResult]:
    return [result for result in results if result.claims[name].holds is False]


def verdict(results: Sequence[LemmaResult]) -> str:
    false = failing(results, "conclusion")
    among = wording.among(results)
    if false:
        return f"{LEMMA} is false as stated: its conclusion fails for {among(false)}."
    held = [result for result in results if result.conclusion.holds]
    if len(held) < len(results):
        still_open = [result for result in results if result.conclusion.holds is None]
        return f"{LEMMA} was not refuted here, and is undecided for {among(still_open)}."
    broken = [result for result in results if result.only_sketch_breaks]
    count = f" for {len(broken):,} of them" if len(results) > 1 else ""
    but = f", but a step of its sketch fails{count}" if broken else ""
    return f"The conclusion of {LEMMA} holds for {among(held)}{but}."


def summary(results: Sequence[LemmaResult]) -> Iterator[str]:
    """The smallest example, and what survives."""
    false = failing(results, "conclusion")
    if not false:
        pattern = STEPS["conclusion"].pattern
        yield f"It fails for some other triples: with p = V/gcd(V,W), those where {pattern}."
        yield wording.REPAIR
        return
    yield (
        f"{example(smallest(false, 'conclusion'), 'conclusion')} We read the lemma as Theorem 1 "
        "uses it: as a promise that a tiling exists whenever K̂ is finite."
    )
    held = sum(result.conclusion.holds is True for result in results)
    spared = sum(result.only_sketch_breaks for result in results)
    survives = f"The conclusion holds for {plural(held, 'triple')} here. " if held else ""
    if spared:
        survives += (
            f"For {spared:,} of them a step of the sketch fails, and only the proof needs mending. "
        )
    yield (
        f"What survives. {survives}Whatever the triple, K̂ = K* on any profile that has a tiling "
        f"and no height below B. {wording.SAFE} Both follow from proofs that Coq has checked."
    )
    yield wording.REPAIR


def account(results: Sequence[LemmaResult], name: str) -> Iterator[tuple[str, str]]:
    """One step: labelled lines for the sketch, the test, the outcome and an example."""
    step, false = STEPS[name], failing(results, name)
    yield "sketch", step.sketch
    yield "read as", step.tested
    decided = [result for result in results if result.claims[name].holds is not None]
    among = wording.among(results)
    if false:
        fits = false == [result for result in decided if step.fits_pattern(result.triple)]
        pattern = f": just those where {step.pattern}" if fits and len(results) > 1 else ""
        has_own = PAPERS_EXAMPLE in (result.triple for result in false) and len(results) > 1
        own = f"; the paper's {PAPERS_EXAMPLE} is one" if has_own else ""
        yield "fails", f"for {among(false)}{pattern}{own}"
        if name != "conclusion":
            yield "example", example(smallest(false, name), name)
    elif decided:
        yield "holds", f"for {among(decided)}"
    if by_lemma := [result for result in results if result.claims[name].from_small_needs]:
        yield "source", f"for {among(by_lemma)}, {FROM_SMALL_NEEDS}"
    if still_open := len(results) - len(decided):
        yield "undecided", f"for {plural(still_open, 'triple')}; a larger --proof-budget may help"


def smallest(false: Sequence[LemmaResult], name: str) -> LemmaResult:
    def size(result: LemmaResult) -> tuple[int, ...]:
        found = result.claims[name].example
        if isinstance(found, Failure):
            return len(found.profile), sum(found.profile)
        return (result.L + result.V + result.W,)

    return min(false, key=size)


def example(result: LemmaResult, name: str) -> str:
    claim, triple = result.claims[name], result.triple
    found = claim.example
    if isinstance(found, Failure):
        which = "The smallest example" if found.minimal == "proved" else "An example"
        truth = "no tiling exists" if found.kind == "no tiling" else "K* is larger"
        return (
            f"{which}: at (L,V,W) = {triple}, B = {claim.allowed} and the profile "
            f"{vector(found.profile)} has no height below it. Algorithm 1 returns "
            f"{found.bound}, but {truth}."
        )
    if isinstance(found, NeedyWord):
        return (
            f"at {triple}, class sums {vector(found.word)} mod {triple.V} put W·F_r = "
            f"{triple.W * max(found.needs)} on some class, and B2 = {claim.allowed}"
        )
    return f"at {triple}, B = {claim.allowed}, and {found} is no sum of {triple.V}s and {triple.W}s"


def brief_example(claim: Claim) -> str | None:
    if isinstance(claim.example, NeedyWord):
        return f"{vector(claim.example.word)} needs {vector(claim.example.needs)}"
    if isinstance(claim.example, Failure):
        doubt = "" if claim.example.minimal == "proved" else ", perhaps not the smallest"
        return f"{vector(claim.example.profile)} {claim.example.kind or 'fails'}{doubt}"
    return None if claim.example is None else f"gap at {claim.example}"
