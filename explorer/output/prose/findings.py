"""A statement about many things splits them in three: established, refuted and undecided.

So one count never follows from another. A claim that is refuted for 10 of 288 triples need not
hold for 278, as some of those may be undecided.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

Item = TypeVar("Item")


@dataclass(frozen=True)
class Findings(Generic[Item]):
    established: list[Item]
    refuted: list[Item]
    undecided: list[Item]


def findings(items: Iterable[Item], holds: Callable[[Item], bool | None]) -> Findings[Item]:
    sets: dict[bool | None, list[Item]] = {True: [], False: [], None: []}
    for item in items:
        sets[holds(item)].append(item)
    return Findings(sets[True], sets[False], sets[None])


def all_hold(answers: Iterable[bool | None]) -> bool | None:
    seen = set(answers)
    if False in seen:
        return False
    return None if None in seen else True
