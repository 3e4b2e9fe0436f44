"""One triple's constants, the steps left to spend on it, and how a claim is refused."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import Any

Record = dict[str, Any]
Counts = tuple[int, ...]


class NotConfirmed(Exception):
    """A claim is false, malformed, or more work than the budget allows."""


class OutOfSteps(NotConfirmed):
    def __str__(self) -> str:
        return "the check ran out of steps; --budget buys more"


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise NotConfirmed(complaint)


def integer(value: Any, name: str) -> int:
    require(type(value) is int and value >= 0, f"{name} must be made of whole numbers from 0 up")
    return int(value)


def integers(values: Any, name: str) -> Any:
    """Nested lists as tuples, provided that they hold nothing but integers ≥ 0."""
    require(isinstance(values, list), f"{name} must be a list")
    return tuple((integers if isinstance(item, list) else integer)(item, name) for item in values)


def spelled(entries: Sequence[int]) -> str:
    return f"({','.join(map(str, entries))})"


class Problem:
    """A triple's constants, and the `budget` of steps that is left for its row.

    Whatever takes a Problem may spend from that budget, and raises OutOfSteps when it is gone.
    That goes for questions too, such as `fails` and `placeable`: asking twice costs twice.
    """

    def __init__(self, L: int, V: int, W: int, budget: int) -> None:
        self.L = L
        self.V = V
        self.W = W
        self.budget = budget
        self.p = V // gcd(V, W)
        self.m = ((L - 1) * self.p - 1) // L
        self.B = self.m * W + (L - 1) * (V - 1)
        self.tied = self.p % L == 0
        self.spend(self.p)
        # The fewest W-blocks that make each residue mod V, for those that they can make.
        self.need = {W * f % V: f for f in range(self.p)}

    def spend(self, steps: int) -> None:
        self.budget -= steps
        if self.budget < 0:
            raise OutOfSteps

    def named_threshold(self, name: str) -> int:
        L, V, W = self.L, self.V, self.W
        if name == "paper" or not self.tied:
            return self.B
        return max(V, W) - 1 if self.p == 2 else max(self.B, (L - 1) * (lcm(V, W) - V) // L)

    def capacities(self, n: int, floor: int) -> list[int]:
        self.spend(n // self.L)
        other_windows = [min(c, n - self.L) - max(0, c - self.L + 1) for c in range(n)]
        return [(floor - others * (self.V - 1)) // self.W for others in other_windows]
