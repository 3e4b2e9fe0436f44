"""The claims under test. Strategies and proofs may not import this module."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from explorer.errors import InputError
from explorer.limits import MAX_CLAIM, whole_number
from explorer.model.formula import Formula
from explorer.model.triple import Triple, TripleLike, as_triple


def B1(triple: Triple) -> int:
    return (triple.L - 1) * (triple.V - 1)


def B2(triple: Triple) -> int:
    L, V, W = triple.L, triple.V, triple.W
    return (-(-(L - 1) * math.lcm(V, W) // (L * W)) - 1) * W


def paper_threshold(triple: TripleLike) -> int:
    """B, as the paper defines it.

    >>> paper_threshold((2, 4, 7))
    10
    """
    triple = as_triple(triple)
    return B1(triple) + B2(triple)


def corrected_threshold(triple: TripleLike) -> int:
    """The least floor at which the bound is exact, by the formula that formal/ proves.

    >>> corrected_threshold((2, 4, 7))
    12
    """
    triple = as_triple(triple)
    L, V, W = triple.L, triple.V, triple.W
    if triple.period % L:
        return paper_threshold(triple)
    if triple.period == 2:
        return max(V, W) - 1
    return max(paper_threshold(triple), (L - 1) * (math.lcm(V, W) - V) // L)


NAMED: dict[str, Callable[[Triple], int]] = {
    "paper": paper_threshold,
    "corrected": corrected_threshold,
}

_VARIABLES: dict[str, Callable[[Triple], int]] = {
    "L": lambda triple: triple.L,
    "V": lambda triple: triple.V,
    "W": lambda triple: triple.W,
    "p": lambda triple: triple.period,
    "B": paper_threshold,
    "B1": B1,
    "B2": B2,
}


@dataclass(frozen=True)
class Threshold:
    """A claimed floor for every triple, under the name or formula that the user gave."""

    text: str
    at: Callable[[Triple], int]


def parse_threshold(text: str | int) -> Threshold:
    if hasattr(text, "__index__"):
        text = str(whole_number("threshold", text, -MAX_CLAIM, MAX_CLAIM))
    if not isinstance(text, str):
        raise InputError(f"a threshold is 'paper', 'corrected', a formula or an int, not {text!r}")
    text = " ".join(text.split())
    if text in NAMED:
        return Threshold(text, NAMED[text])
    formula = Formula(text, list(_VARIABLES), list(NAMED))

    def at(triple: Triple) -> int:
        values = {name: _VARIABLES[name](triple) for name in formula.variables}
        try:
            # No entry is negative, so a floor below 0 claims just what 0 does.
            return max(0, formula.ceiling(values))
        except ArithmeticError as error:
            raise InputError(f"threshold {text!r} at {triple}: {error}") from None

    return Threshold(text, at)
