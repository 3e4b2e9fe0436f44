"""The phrases that every view shares, so that all of them say the same and no more."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from explorer.model.profile import Profile
from explorer.model.thresholds import paper_threshold
from explorer.output.escaping import printable
from explorer.search.ranges import format_values
from explorer.search.request import Grid
from explorer.search.results import VERDICTS, Bounds, Result

PAPER = (
    "FuWei Xie, WenTao Luo and GuanYuhan Yang, “A Linear-Time Residue Bound for a One-Dimensional "
    "(L,V,W) Block-Cover Problem, and a Sharp Heavy-Base Threshold for its Exactness”"
)
FINDING = (
    "At floor B the algorithm can return a finite count for a profile that has no tiling, against "
    "Theorem 1 as stated and Lemma B2's claim of feasibility. Where a tiling exists, its count is "
    "right."
)
CORRECTED = (
    ("B", "if L does not divide p"),
    ("max(V,W) − 1", "if L = p = 2"),
    ("max(B, (L−1)(lcm(V,W) − V)/L)", "otherwise"),
)
CORRECTED_OPENING = "The corrected threshold, with p = V/gcd(V,W), is"
CORRECTED_CASES = "; ".join(map(" ".join, CORRECTED))
SAFE = "Theorem 1 is safe whenever W ≤ V."
WHERE_PROVED = (
    "That the count is right where a tiling exists, and that the corrected threshold is the true "
    "one, are proved for all triples in the explorer's docs/mathematics.md, and in Coq as "
    "B_is_right_where_tiled and corrected_is_sharp of formal/Statement.v."
)
MARKS = {"sharp": "", "loose": "▽", "violated": "▲", "undecided": "?"}

# Longer profiles are summed up rather than spelled out.
SHORT = 64


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def count_text(count: float | None) -> str:
    return "?" if count is None else "∞" if count == math.inf else str(count)


def counts_text(bound: float, optimum: float | None, kind: str | None) -> str:
    """K̂ and K* of a failure, with its kind."""
    if optimum is None:
        return f"K̂ = {count_text(bound)}; K* is larger, and was not settled"
    return f"K̂ = {count_text(bound)}, K* = {count_text(optimum)}: {kind}"


def vector(entries: Sequence[int]) -> str:
    return f"({','.join(map(str, entries))})"


def profile_text(profile: Profile) -> str:
    if len(profile) <= SHORT:
        return vector(profile)
    return f"{len(profile):,} columns from {min(profile)} to {max(profile)}"


def claim_name(threshold: str) -> str:
    names = {"paper": "the paper's B", "corrected": "the corrected formula"}
    return names.get(threshold, printable(threshold))


def lengths_text(asked: Sequence[int] | None) -> str:
    return "every length" if asked is None else f"n = {format_values(asked)}"


def grid_text(grid: Grid) -> str:
    return ", ".join(f"{name} = {format_values(getattr(grid, name))}" for name in "LVW")


def true_threshold(bounds: Bounds) -> str:
    if bounds.upper is None:
        return f"≥ {bounds.lower}"
    return str(bounds.lower) if bounds.lower == bounds.upper else f"{bounds.lower}..{bounds.upper}"


def cell_text(bounds: Bounds) -> str:
    """A map's number for one triple: the true threshold, or a lower bound on it with a plus."""
    return f"{bounds.lower}{'' if bounds.lower == bounds.upper else '+'}"


def verdict_text(bounds: Bounds) -> str:
    """The verdict, with how far the claim is off."""
    by = "by" if bounds.lower == bounds.upper else "by ≥"
    if bounds.verdict == "violated":
        return f"violated {by} {bounds.lower - bounds.claimed}"
    if bounds.verdict == "loose" and bounds.upper is not None:
        return f"loose {by} {bounds.claimed - bounds.upper}"
    return bounds.verdict


def evidence_text(result: Result) -> str:
    """The evidence, worded so that a proved upper bound can't pass for a settled threshold."""
    is_open = result.upper is not None and result.lower != result.upper
    return "bounded but not settled" if is_open else result.evidence


def verdict_counts(verdicts: Iterable[str | None]) -> str:
    counts = Counter(verdicts)
    return ", ".join(f"{counts[name]:,} {name}" for name in VERDICTS if counts[name])


def tally(results: Sequence[Result]) -> str:
    finished = [result for result in results if not result.error]
    evidence = Counter(map(evidence_text, finished))
    crashed = len(results) - len(finished)
    counts = [
        verdict_counts(result.verdict for result in finished),
        f"{crashed:,} crashed" * bool(crashed),
    ]
    sources = ", ".join(f"{count:,} {name}" for name, count in sorted(evidence.items()))
    summary = f"{plural(len(results), 'triple')}: {', '.join(filter(None, counts))}."
    return f"{summary} Evidence: {sources}." if sources else summary


def contradicts_the_paper(results: Sequence[Result]) -> bool:
    """Whether these results show FINDING: the claim is B, and only missing tilings violate it."""
    violated = [result for result in results if result.counterexample]
    return (
        bool(violated)
        and all(r.counterexample and r.counterexample.kind == "no tiling" for r in violated)
        and all(result.claimed == paper_threshold(result.triple) for result in violated)
    )


def advice(results: Sequence[Bounds]) -> str | None:
    """Which option would settle what is open."""
    if any(result.upper is None for result in results):
        return (
            "A search that finds nothing proves nothing. Without --no-prove, the proof gives an "
            "upper bound; a larger --budget may raise a lower one."
        )
    if any(result.lower != result.upper for result in results):
        return "Where two bounds are given, a larger --proof-budget may close the gap."
    return None
