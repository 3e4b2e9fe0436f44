"""The claims under test. Strategies and proofs may not import this module."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

from explorer.errors import InputError
from explorer.limits import MAX_CLAIM, read_whole, whole_number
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


def B_is_too_low(triple: Triple) -> bool:
    """Whether Theorem 1 fails for this triple, by the condition that formal/ proves."""
    L, V, W = triple.L, triple.V, triple.W
    return triple.period % L == 0 and (L - 1) * (V - 1 + V // L) < W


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
    formula: Formula | None = None

    @property
    def uses_n(self) -> bool:
        return self.formula is not None and "n" in self.formula.variables

    @property
    def is_constant(self) -> bool:
        return self.formula is not None and not self.formula.variables

    def at(self, triple: Triple, n: int = 0) -> int:
        if self.formula is None:
            return NAMED[self.text](triple)
        names = self.formula.variables
        values = {name: n if name == "n" else _VARIABLES[name](triple) for name in names}
        try:
            # No entry is negative, so a floor below 0 claims just what 0 does.
            return max(0, self.formula.ceiling(values))
        except ArithmeticError as error:
            where = f"{triple} and n = {n}" if self.uses_n else triple
            raise InputError(f"threshold {self.text!r} at {where}: {error}") from None


def parse_threshold(text: str | int, *, by_length: bool = False) -> Threshold:
    """Only a claim that is judged `by_length`, one length at a time, may use n."""
    if hasattr(text, "__index__"):
        text = str(whole_number("threshold", text, -MAX_CLAIM, MAX_CLAIM))
    if not isinstance(text, str):
        raise InputError(f"a threshold is 'paper', 'corrected', a formula or an int, not {text!r}")
    text = " ".join(text.split())
    if text in NAMED:
        return Threshold(text)
    if not by_length and re.search(r"(?<![A-Za-z_\\])n\b", text.partition("#")[0]):
        raise InputError(
            f"threshold {text!r} uses n, but here one value serves all the lengths; "
            "`explorer lengths` tries a formula in n"
        )
    names = [*_VARIABLES, "n"] if by_length else list(_VARIABLES)
    return Threshold(text, Formula(text, names, list(NAMED)))


def parse_floor(floor: int | str) -> int | Threshold:
    """What --floor takes: a number, or a threshold's name or formula."""
    if isinstance(floor, str):
        try:
            floor = read_whole(floor)
        except ValueError as fraction:
            if re.fullmatch(r"[-+]?[0-9.]+", str(floor)):
                raise InputError(f"--floor: {fraction}") from None
    if not isinstance(floor, str):
        return whole_number("floor", floor, 0, MAX_CLAIM)
    try:
        return parse_threshold(floor)
    except InputError as error:
        raise InputError(f"--floor: {error}") from None
