"""A violated triple's page, for a reader who has the paper and nothing else.

It depends on the claim and the counterexample alone, so sweeps that find the same one agree on it.
"""

from collections.abc import Iterator

from explorer.model.thresholds import B1, B2, corrected_threshold
from explorer.model.triple import Triple
from explorer.output.escaping import markdown_text, shell_argument
from explorer.output.filing.marks import marked
from explorer.output.prose import wording
from explorer.output.prose.explanations import explain
from explorer.search.request import Request
from explorer.search.results import Failure, Result


def is_smallest(request: Request, failure: Failure) -> bool:
    """Whether it is proved minimal among the profiles of every length."""
    return failure.minimal == "proved" and request.grid.n is None


def counterexample_page(request: Request, result: Result, failure: Failure) -> str:
    triple = result.triple
    outcome = {
        "no tiling": "**no tiling** exists",
        "undercount": f"K\\* = {failure.optimum}: the bound is an **undercount**",
        None: "K\\* is larger; its value was not settled",
    }[failure.kind]
    smallest = " It is the smallest such profile." if is_smallest(request, failure) else ""
    heading, argument = explain(triple, failure.profile, failure.kind)
    paragraphs = [
        f"# A counterexample at (L,V,W) = {triple}",
        *_claim(request.threshold, triple, result.claimed),
        f"    {wording.vector(failure.profile)}",
        f"has no height below {result.claimed}. Algorithm 1 returns K̂ = {failure.bound}, but "
        f"{outcome}.{smallest}",
        f"## {heading}",
        *map(markdown_text, argument),
        "## What holds",
        *map(markdown_text, _what_holds(result)),
        "## Replay",
        _replay(request.threshold, triple, failure),
    ]
    return marked("\n\n".join(paragraphs) + "\n", failure.profile)


def _claim(threshold: str, triple: Triple, claimed: int) -> Iterator[str]:
    says = "says that Algorithm 1's count K̂ is the optimum K\\* when no height is below"
    if threshold == "paper":
        yield f"Theorem 1 of {wording.PAPER}, {says}"
        formula = "⌈(L−1)·lcm(V,W)/(L·W) − 1⌉·W + (L−1)(V−1)"
        yield f"    B = {formula} = {B2(triple)} + {B1(triple)} = {claimed}."
        yield "The profile"
    else:
        yield f"The problem and Algorithm 1 are from {wording.PAPER}."
        claim = markdown_text(wording.claim_name(threshold))
        yield f"The threshold under test is {claim}. It {says} {claimed}. The profile"


def _what_holds(result: Result) -> Iterator[str]:
    true = (
        f"For this triple the true threshold is {corrected_threshold(result.triple)}: "
        "Algorithm 1 is exact from that heavy base on."
    )
    if wording.contradicts_the_paper([result]):
        yield wording.CAVEAT
        yield f"{true} {wording.REPAIR}"
    else:
        yield f"{true} The formula for it is in {wording.NOTE}."


def _replay(threshold: str, triple: Triple, failure: Failure) -> str:
    sizes = f"--L {triple.L} --V {triple.V} --W {triple.W}"
    claim = "" if threshold == "paper" else f" --threshold {shell_argument(threshold)}"
    return (
        f"    explorer check {sizes} {','.join(map(str, failure.profile))}\n"
        f"    explorer sweep {sizes}{claim} --no-file"
    )
