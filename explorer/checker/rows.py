"""One row of a report: its claim, its verdict, its failures and its upper bound."""

from __future__ import annotations

from collections.abc import Sequence

from explorer.checker.floors import check_certificate, check_enumeration
from explorer.checker.minimality import is_shown_minimal
from explorer.checker.problem import Counts, NotConfirmed, Problem, Record, integer, require
from explorer.checker.profiles import check_failure

# What became of a failure's `minimal`.
CONFIRMED, UNCHECKED, LOCAL = "confirmed", "unchecked", "local"


def check_row(
    row: Record, asked: Sequence[int] | None, threshold: str | int, budget: int
) -> dict[str, str]:
    """Confirm a row or raise NotConfirmed. Return what became of each claim of minimality.

    `asked` are the report's lengths (None: all). `threshold` is "paper", "corrected", or the
    value of the report's formula at this triple. The caller vouches for L, V and W.
    """
    try:
        problem = Problem(row["L"], row["V"], row["W"], budget)
        lengths = None if asked is None else tuple(sorted({n for n in asked if n >= problem.L}))
        require(lengths != (), "no length asked reaches L")
        floors = _check_bounds(problem, row, lengths, threshold)
        # Minimality comes last, so that it can't spend the steps that the bounds need.
        return {
            name: _check_minimal(problem, name, row[name], floor, lengths)
            for name, floor in floors.items()
            if row[name].get("minimal") is not None
        }
    except KeyError as error:
        raise NotConfirmed(f"{error} is missing") from None
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise NotConfirmed("the row is malformed") from None


def _check_bounds(
    problem: Problem, row: Record, lengths: Counts | None, threshold: str | int
) -> dict[str, int]:
    """Return the floor of each failure that the row holds."""
    claimed = integer(row["claimed"], "claimed")
    lower = integer(row["lower"], "lower")
    upper = None if row["upper"] is None else integer(row["upper"], "upper")
    formula = problem.named_threshold(threshold) if isinstance(threshold, str) else threshold
    require(claimed == formula, f"claimed is {claimed}, but the formula gives {formula}")
    verdict = _verdict(claimed, lower, upper)
    require(row["verdict"] == verdict, f"the bounds make the verdict {verdict}")

    floors = {}
    for name, floor in (("witness", lower - 1), ("counterexample", claimed)):
        due = 0 <= floor < lower
        require((row[name] is not None) == due, f"the {name} is {'missing' if due else 'not due'}")
        if due:
            check_failure(problem, name, row[name], floor, lengths)
            floors[name] = floor

    evidence = row["evidence"]
    certificate = row.get("certificate")
    require((certificate is not None) == (evidence == "proved"), "proved means a certificate")
    if upper is None:
        require(evidence == "sampled", "without an upper bound the evidence is sampled")
    elif certificate is not None:
        check_certificate(problem, certificate, upper, lengths)
    else:
        require(evidence == "exhaustive" and lengths, "nothing supports the upper bound")
        check_enumeration(problem, upper, lengths or ())
    return floors


def _verdict(claimed: int, lower: int, upper: int | None) -> str:
    if lower > claimed:
        return "violated"
    if upper is None:
        return "undecided"
    if upper < claimed:
        return "loose"
    return "sharp" if lower == claimed == upper else "undecided"


def _check_minimal(
    problem: Problem, name: str, failure: Record, floor: int, lengths: Counts | None
) -> str:
    require(failure["minimal"] in ("proved", "local"), f"the {name}'s `minimal` is no known label")
    if failure["minimal"] == "local":
        return LOCAL
    try:
        shown = is_shown_minimal(problem, tuple(failure["profile"]), floor, lengths)
    except NotConfirmed as reason:
        raise NotConfirmed(f"the {name} is not minimal at floor {floor}: {reason}") from None
    return CONFIRMED if shown else UNCHECKED
