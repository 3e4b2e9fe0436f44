"""The verdict on Lemma B2 in words, for the terminal and for the filed page alike."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from explorer.model.thresholds import B_is_too_low
from explorer.model.triple import Triple
from explorer.output.prose import wording
from explorer.output.prose.findings import Findings, all_hold, findings
from explorer.output.prose.wording import plural, vector
from explorer.search.results import Failure
from explorer.studies.lemma import Claim, LemmaResult, NeedyWord

LEMMA = "Lemma B2 (the paper's Lemma 6)"
PERIOD = "p = V/gcd(V,W)"
_MOST_NAMED = 10
PAPERS_EXAMPLE = Triple(3, 6, 4)
FROM_SMALL_NEEDS = (
    "the cases were too many to list, so the answer comes from the small-needs lemma, which Coq "
    f"has checked; see {wording.NOTE}"
)


@dataclass(frozen=True)
class SketchStep:
    """A step of the sketch and our reading. `pattern` is printed only if the results fit it."""

    title: str
    sketch: str
    tested: str
    pattern: str
    fits_pattern: Callable[[Triple], bool]


SKETCH = {
    "reserve": SketchStep(
        title="The reserve",
        sketch="in the worst class, closing the residues forces at most B2 onto a column",
        tested="if K̂ is finite, some residue τ attains it with every W·F_r ≤ B2",
        pattern="L divides p = V/gcd(V,W)",
        fits_pattern=lambda t: t.period % t.L == 0,
    ),
    "frobenius": SketchStep(
        title="The Frobenius step",
        sketch="B dominates the Frobenius number of ⟨V,W⟩",
        tested="every multiple of gcd(V,W) above B is a sum of Vs and Ws",
        pattern="⌊p/L⌋·W > L(V−1) + 1, with p = V/gcd(V,W)",
        fits_pattern=lambda t: t.period // t.L * t.W > t.L * (t.V - 1) + 1,
    ),
    "conclusion": SketchStep(
        title="The conclusion",
        sketch="with no height below B the residuals stay feasible, whence Theorem 1",
        tested="K̂ = K* on every profile with no height below B",
        pattern="L divides p and W > (L−1)(V−1+V/L)",
        fits_pattern=B_is_too_low,
    ),
}


def on(results: Sequence[LemmaResult], name: str) -> Findings[LemmaResult]:
    return findings(results, lambda result: result.claims[name].holds)


def _broken_sketches(held: Sequence[LemmaResult]) -> str | None:
    """For how many of these a step of the sketch fails, as "3 of them", or None if for none."""
    broken = sum(result.only_sketch_breaks for result in held)
    is_open = any(all_hold([r.reserve.holds, r.frobenius.holds]) is None for r in held)
    return f"{'at least ' if is_open else ''}{broken:,} of them" if broken else None


def verdict(results: Sequence[LemmaResult]) -> str:
    found = on(results, "conclusion")
    among = wording.among(results)
    if found.refuted:
        rest = f", and is undecided for {len(found.undecided):,}" if found.undecided else ""
        return f"{LEMMA} is false as stated: its conclusion fails for {among(found.refuted)}{rest}."
    if found.undecided:
        return f"{LEMMA} was not refuted here, and is undecided for {among(found.undecided)}."
    broken = _broken_sketches(results)
    count = f" for {broken}" if len(results) > 1 else ""
    but = f", but a step of its sketch fails{count}" if broken else ""
    return f"The conclusion of {LEMMA} holds for {among(results)}{but}."


def summary(results: Sequence[LemmaResult]) -> Iterator[str]:
    """The smallest example, and what survives."""
    found = on(results, "conclusion")
    if not found.refuted:
        opening = (
            "Apart from this run, Coq has checked for which triples the conclusion fails"
            if found.undecided
            else "The conclusion fails for some other triples"
        )
        yield f"{opening}: with p = V/gcd(V,W), those where {SKETCH['conclusion'].pattern}."
        yield wording.REPAIR
        return
    yield (
        f"{example(found, 'conclusion')} We read the lemma as Theorem 1 "
        "uses it: as a promise that a tiling exists whenever K̂ is finite."
    )
    held = found.established
    survives = f"The conclusion holds for {plural(len(held), 'triple')} here. " if held else ""
    if broken := _broken_sketches(held):
        survives += f"For {broken} a step of the sketch fails, and only the proof needs mending. "
    yield (
        f"What survives. {survives}Whatever the triple, K̂ = K* on any profile that has a tiling "
        f"and no height below B. {wording.SAFE} Both follow from proofs that Coq has checked."
    )
    yield wording.REPAIR


def account(results: Sequence[LemmaResult], name: str) -> Iterator[tuple[str, str]]:
    """One step: labelled lines for the sketch, the test, the outcome and an example."""
    part = SKETCH[name]
    found = on(results, name)
    among = wording.among(results)
    yield "sketch", part.sketch
    yield "read as", part.tested
    if false := found.refuted:
        pattern = f": just those where {part.pattern}" if _fit_the_pattern(results, name) else ""
        has_own = PAPERS_EXAMPLE in (result.triple for result in false) and len(results) > 1
        own = f"; the paper's {PAPERS_EXAMPLE} is one" if has_own else ""
        yield "fails", f"for {among(false)}{pattern}{own}"
        if name != "conclusion":
            yield "example", example(found, name)
    elif found.established:
        yield "holds", f"for {among(found.established)}"
    if by_lemma := [result for result in results if result.claims[name].from_small_needs]:
        yield "source", f"for {among(by_lemma)}, {FROM_SMALL_NEEDS}"
    if still_open := len(found.undecided):
        yield "undecided", f"for {plural(still_open, 'triple')}; a larger --proof-budget may help"


def _fit_the_pattern(results: Sequence[LemmaResult], name: str) -> bool:
    found = on(results, name)
    fitting = [result for result in results if SKETCH[name].fits_pattern(result.triple)]
    return len(results) > 1 and not found.undecided and found.refuted == fitting


def where_it_fails(results: Sequence[LemmaResult], name: str) -> str:
    """For a cell of a table: how many triples, and which."""
    found = on(results, name)
    false = [str(result.triple) for result in found.refuted]
    which = ", ".join(false[:_MOST_NAMED])
    if false[_MOST_NAMED:]:
        which += f" and {len(false) - _MOST_NAMED:,} more"
    if _fit_the_pattern(results, name):
        which = f"just where {SKETCH[name].pattern.removesuffix(f', with {PERIOD}')}"
    count = f"{len(false):,} of {len(results):,} triples: " if results[1:] else ""
    fails = f"{count}{which}" if false else "none"
    if found.undecided:
        return f"{fails if false else 'none found'}; undecided for {len(found.undecided):,}"
    return fails


def _least_refuted(outcome: Findings[LemmaResult], name: str) -> LemmaResult:
    def size(result: LemmaResult) -> tuple[int, ...]:
        found = result.claims[name].example
        if isinstance(found, Failure):
            return len(found.profile), sum(found.profile)
        return (result.L + result.V + result.W,)

    return min(outcome.refuted, key=size)


def example_in_a_cell(results: Sequence[LemmaResult], name: str) -> str:
    found = on(results, name)
    if not found.refuted:
        return ""
    result = _least_refuted(found, name)
    claim = result.claims[name]
    if not isinstance(failure := claim.example, Failure):
        return example(found, name)
    truth = "no tiling" if failure.kind == "no tiling" else "a larger K*"
    return (
        f"at {result.triple}, B = {claim.allowed}, and the profile {vector(failure.profile)} has "
        f"K̂ = {failure.bound} but {truth}"
    )


def example(outcome: Findings[LemmaResult], name: str) -> str:
    """The least example that was found."""
    result = _least_refuted(outcome, name)
    claim = result.claims[name]
    triple = result.triple
    found = claim.example
    if isinstance(found, Failure):
        minimal = {getattr(r.claims[name].example, "minimal", None) for r in outcome.refuted}
        is_least = minimal == {"proved"} and not outcome.undecided
        which = "The smallest example here" if is_least else "An example"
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
