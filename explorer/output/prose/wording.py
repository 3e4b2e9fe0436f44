"""The phrases that every view shares, so that all of them say the same and no more."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from explorer.model.profile import Profile
from explorer.model.thresholds import NAMED, corrected_threshold, paper_threshold, parse_threshold
from explorer.model.triple import Triple
from explorer.output.escaping import printable
from explorer.question import Question
from explorer.search.ranges import format_values
from explorer.search.request import Grid, Request
from explorer.search.results import VERDICTS, Bounds, Failure, Result

PAPER = (
    "FuWei Xie, WenTao Luo and GuanYuhan Yang, “A Linear-Time Residue Bound for a One-Dimensional "
    "(L,V,W) Block-Cover Problem, and a Sharp Heavy-Base Threshold for its Exactness”"
)
NOTE = 'the note that "explorer note" prints'
# For a reader who has the caption alone.
OUR_PROOF = "a Coq-checked proof that comes with the software behind these results"
FINDING = (
    "With no height below B, Algorithm 1 can return a finite count for a profile that has no "
    "tiling, but its count is right for one that has a tiling."
)
CAVEAT = (
    "Theorem 1 does hold if K* is read as defined only where a tiling exists, but Problem 1 also "
    "asks whether one exists, and Lemma 6 is used to promise one whenever K̂ is finite."
)
REPAIR = (
    "One more linear pass repairs Algorithm 1, and the paper's B is then sharp for every triple: "
    'run "explorer note".'
)
CORRECTED = (
    ("B", "if L does not divide p"),
    ("max(V,W) − 1", "if L = p = 2"),
    ("max(B, (L−1)(lcm(V,W) − V)/L)", "otherwise"),
)
CORRECTED_OPENING = "Algorithm 1's corrected threshold, checked in Coq, with p = V/gcd(V,W), is"
CORRECTED_CASES = "; ".join(map(" ".join, CORRECTED))
CORRECTION = f"{CORRECTED_OPENING} {CORRECTED_CASES}."
SAFE = "Theorem 1 is safe whenever W ≤ V."
TRUE_THRESHOLD = "The true threshold is the least heavy base that makes the bound exact."
NO_TILING = "K* = ∞ means that the profile has no tiling."
INFINITY = "∞ means that there is no tiling."
MEANINGS = {"sharp": "just right", "loose": "higher than needed", "violated": "too low"}
MARKS = {"sharp": "", "loose": "▽", "violated": "▲", "undecided": "?"}

# Longer profiles are summed up rather than spelled out.
SHORT = 64


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def count_text(count: float | None) -> str:
    return "?" if count is None else "∞" if count == math.inf else str(count)


def range_text(least: float, most: float) -> str:
    """A count that lies between these two, which are equal if it was settled."""
    return count_text(most) if least == most else f"{least}..{count_text(most)}"


def counts_text(bound: float, optimum: float | None, kind: str | None) -> str:
    """K̂ and K* of a failure, with its kind."""
    if optimum is None:
        return f"K̂ = {count_text(bound)}; K* is larger, and was not settled"
    return f"K̂ = {count_text(bound)}, K* = {count_text(optimum)} ({kind})"


def vector(entries: Sequence[int]) -> str:
    return f"({','.join(map(str, entries))})"


def profile_text(profile: Profile, most: int = SHORT) -> str:
    if len(profile) <= most:
        return vector(profile)
    return f"{len(profile):,} columns from {min(profile)} to {max(profile)}"


def claim_name(threshold: str) -> str:
    names = {"paper": "the paper's B", "corrected": "the corrected threshold"}
    return names.get(threshold, printable(threshold))


def claim_heading(threshold: str) -> str:
    return "B" if threshold == "paper" else "claim"


def uses_n(threshold: str) -> bool:
    return parse_threshold(threshold, by_length=True).uses_n


def claim_with_value(threshold: str | None, value: int) -> str:
    if threshold is None or parse_threshold(threshold, by_length=True).is_constant:
        return f"the claim {value}"
    name = claim_name(threshold)
    return f"({name}) = {value}" if " if " in name else f"{name} = {value}"


def not_verified(question: Question) -> str | None:
    return question.source and f"Read from {question.source!r}, and not verified."


def listed(clauses: Sequence[str]) -> str:
    *earlier, last = clauses
    return f"{', '.join(earlier)}, and {last}" if earlier else last


def claimed(threshold: str) -> str:
    """What is under test, for the caption of an export."""
    claim = f"Claimed: {claim_name(threshold)}."
    return f"{claim} {CORRECTION}" if threshold == "corrected" else claim


def among(results: Sequence[Any]) -> Callable[[Sequence[Any]], str]:
    """A function that names some of these results: "10 of 288 triples", or "all 288 triples".

    If there is only one result, it names the triple: "(3,6,4)".
    """

    def some(chosen: Sequence[Any]) -> str:
        if len(results) == 1:
            return str(results[0].triple)
        count = "all" if len(chosen) == len(results) else f"{len(chosen):,} of"
        return f"{count} {len(results):,} triples"

    return some


def lengths_text(asked: Sequence[int] | None) -> str:
    return "every length" if asked is None else f"n = {format_values(asked)}"


def true_threshold_means(at: str | None) -> str:
    """`at` names the lengths, as "that length" does, unless it is of all of them."""
    return f"{TRUE_THRESHOLD.removesuffix('.')} at {at}." if at else TRUE_THRESHOLD


def grid_text(grid: Grid) -> str:
    return ", ".join(f"{name} = {format_values(getattr(grid, name))}" for name in "LVW")


def grid_of(results: Sequence[Bounds]) -> str:
    """The same, from the results of a whole grid."""
    L, V, W = (tuple(sorted({getattr(result, size) for result in results})) for size in "LVW")
    return grid_text(Grid(L, V, W, n=None))


def true_threshold(bounds: Bounds) -> str:
    if bounds.upper is None:
        return f"≥ {bounds.lower}"
    return str(bounds.lower) if bounds.lower == bounds.upper else f"{bounds.lower}..{bounds.upper}"


def cell_text(bounds: Bounds) -> str:
    """A map's number for one triple: the true threshold, or a lower bound on it with a plus."""
    return f"{bounds.lower}{'' if bounds.lower == bounds.upper else '+'}"


def key_text(verdict: str) -> str:
    meaning = f" (the claim is {MEANINGS[verdict]})" if verdict in MEANINGS else ""
    return f"{MARKS[verdict] or 'no mark:'} {verdict}{meaning}"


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


def how_many_shown(shown: int, results: Sequence[Result], only: Sequence[str]) -> str:
    """For a table that has just the triples with the verdicts `only`."""
    triples = f"{shown:,} of {plural(len(results), 'triple')}"
    return f"The table shows {triples}: those with the verdict {' or '.join(only)}."


def answer(question: Question, results: Sequence[Result]) -> str:
    """What a sweep found of the claim, the worst news first."""
    some = among(results)
    threshold, lengths = question.threshold, question.lengths
    assert threshold is not None
    clauses: list[str] = []
    by_verdict = {name: [r for r in results if r.verdict == name] for name in VERDICTS}
    for name, finding in (
        ("violated", "too low"),
        ("sharp", "exactly the true threshold"),
        ("loose", "enough, but higher than needed,"),
        ("undecided", "undecided"),
    ):
        if chosen := by_verdict[name]:
            clauses.append(f"{finding} for {f'{len(chosen):,}' if clauses else some(chosen)}")
    scope = "" if lengths is None else f"looking only at {lengths_text(lengths)}, "
    finding = f"{scope}{claim_name(threshold)} is {listed(clauses)}."
    if threshold == "paper" and by_verdict["violated"]:
        return f"Theorem 1 is false as stated: {finding}"
    # A user's formula keeps its own spelling.
    is_formula = not scope and threshold not in NAMED
    return f"The threshold {finding}" if is_formula else finding[0].upper() + finding[1:]


def correction(request: Request, results: Sequence[Result]) -> str | None:
    """The corrected threshold, where B was violated or where it is the claim."""
    if contradicts_the_paper(results):
        return f"{CORRECTION} {SAFE}"
    return CORRECTION if request.threshold == "corrected" else None


def _is_loose_where_tiled(triple: Triple) -> bool:
    """By the note's theorem on profiles with a tiling. For V = 1, B is 0 and can't be lowered."""
    return triple.V > 1 and triple.W % triple.V == 0


def where_tiled(question: Question, results: Sequence[Result]) -> list[str]:
    """How B stands among the profiles that have a tiling. This rests on the note, not a search."""
    if question.threshold not in ("paper", "B") or question.lengths is not None:
        return []
    some = among(results)
    loose = sum(_is_loose_where_tiled(result.triple) for result in results)
    if sharp := [result for result in results if not _is_loose_where_tiled(result.triple)]:
        proviso = " and V > 1" if any(result.V == 1 for result in results) else ""
        rest = f" and loose for the {loose:,} where V divides W{proviso}" if loose else ""
        stands = f"sharp for {some(sharp)}{rest}"
    else:
        stands = f"loose for {some(results)}, as V divides W"
    return [f"Counting only profiles with a tiling, B is {stands}, by {NOTE}."]


def only_untiled_fail(results: Sequence[Bounds]) -> list[str]:
    """A remark that only profiles with no tiling fail, if these results are of one such triple."""
    triple = results[0].triple
    if not _is_loose_where_tiled(triple) or any(result.triple != triple for result in results):
        return []
    return [
        f"At {triple} V divides W, so no failure of any length has a tiling. On the profiles that "
        'have one, the bound is exact at any heavy base: see "explorer note".'
    ]


def _hidden_violations(threshold: str | None, results: Sequence[Bounds]) -> list[Triple]:
    """Where a claim looks right at the lengths asked, and is too low at another."""
    if threshold is None or uses_n(threshold):
        return []
    violated = {result.triple for result in results if result.verdict == "violated"}
    too_low = {r.triple for r in results if r.claimed < corrected_threshold(r.triple)}
    return sorted(too_low - violated)


def _over_every_length(triple: Triple) -> str:
    return f"over every length the threshold of {triple} is {corrected_threshold(triple)}"


def other_lengths(threshold: str | None, results: Sequence[Bounds]) -> str | None:
    if not (hidden := _hidden_violations(threshold, results)):
        return None
    more = f" The same goes for {len(hidden) - 1:,} more." if hidden[1:] else ""
    return (
        f"This is not the whole story: {_over_every_length(hidden[0])}, which is above the "
        f'claim.{more} "explorer sweep" without --n shows where it fails.'
    )


def too_low_elsewhere(threshold: str, results: Sequence[Bounds]) -> str | None:
    """The same warning, as a clause of a brief caption."""
    if not (hidden := _hidden_violations(threshold, results)):
        return None
    more = f", and likewise for {len(hidden) - 1:,} more" if hidden[1:] else ""
    return (
        f"{_over_every_length(hidden[0])}, by a formula from {OUR_PROOF}, so "
        f"{claim_name(threshold)} is too low at some length{more}"
    )


def shown_failure(result: Result) -> Failure | None:
    """The one failure that a row shows."""
    return result.counterexample or result.witness


def minimality_text(failure: Failure, question: Question) -> str:
    is_of_every_length = question.threshold is not None and question.lengths is None
    among = "" if is_of_every_length else " among the lengths asked"
    return {
        "proved": f"It is minimal{among}: the shortest, then of least sum, then the first.",
        "local": "No shrinking step improves it, but a smaller one may exist.",
        None: "A smaller one may exist.",
    }[failure.minimal]


def failure_text(failure: Failure, floor: int, question: Question) -> str:
    counts = counts_text(failure.bound, failure.optimum, failure.kind)
    return (
        f"With no height below {floor}, the bound fails on {profile_text(failure.profile)}: "
        f"{counts}. {minimality_text(failure, question)}"
    )


def findings_on_B(question: Question, results: Sequence[Result]) -> list[str]:
    """What is wrong with Theorem 1 if these results show it, and what holds in its place."""
    finding = [f"{FINDING} {SAFE} {REPAIR}"] if contradicts_the_paper(results) else []
    return finding + where_tiled(question, results) + only_untiled_fail(results)


def tally(results: Sequence[Result]) -> str:
    finished = [result for result in results if not result.error]
    counts = [verdict_counts(result.verdict for result in finished)] if finished else []
    if crashed := len(results) - len(finished):
        counts.append(f"{crashed:,} crashed")
    known = Counter(map(evidence_text, finished))
    states = {
        "established": known["proved"] + known["exhaustive"],
        "bounded but not settled": known["bounded but not settled"],
        "bounded from below only": known["sampled"],
    }
    extent = ", ".join(f"{state} for {count:,}" for state, count in states.items() if count)
    summary = f"{plural(len(results), 'triple')}: {', '.join(counts)}."
    return f"{summary} The true threshold is {extent}." if extent else summary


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
            "A search can show that a threshold is too low, never that it is enough. Without "
            "--no-prove, the proof gives an upper bound; a larger --budget may raise a lower one."
        )
    if any(result.lower != result.upper for result in results):
        return "Where two bounds are given, a larger --proof-budget may close the gap."
    return None
