"""What a proof hands over, as plain data, and the budget that it works within."""

from dataclasses import dataclass

from explorer.model.bound import Needs

# A tied pattern, the next column, the class sums so far, and the block counts placeable so far.
State = tuple[Needs, int, tuple[int, ...], tuple[Needs, ...]]


@dataclass(frozen=True, slots=True)
class Walk:
    """A closed set of frontier states, for one length or (n = None) for every length.

    Where L = p = 2 a state is one value of t, and the set is given as those `below` a number.
    """

    n: int | None
    states: tuple[State, ...]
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
