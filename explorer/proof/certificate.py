"""What a proof hands over, as plain data, and the budget that it works within."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Walk:
    """How tied lengths that capacity left open were settled. The name is the report format's.

    Length n was searched. Or n is None and L = p = 2: then the values of t `below` a number settle
    them all. `states` is empty but in some released reports, which load whole; nothing reads it.
    """

    n: int | None
    states: tuple[Any, ...] = ()
    below: int | None = None


@dataclass(frozen=True, slots=True)
class Certificate:
    """Why every profile of the lengths asked is exact at `floor`.

    `capacity` has a row (n, least, most) of class capacities for each length that no shorter one
    covers. `walks` decide the tied lengths above L that the table leaves open.
    """

    floor: int
    capacity: tuple[tuple[int, int, int], ...]
    walks: tuple[Walk, ...]


class OutOfSteps(Exception):
    """A proof's budget is spent. This is never evidence either way."""


class Steps:
    """A budget, in rough units of one operation on one class."""

    def __init__(self, budget: int) -> None:
        self.left = budget

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfSteps
