"""The two cases of the tied pattern that can fail at floor B: n = L, and L = p = 2."""

from collections.abc import Iterator
from itertools import pairwise

from explorer.model.profile import Profile, lift
from explorer.model.triple import Triple
from explorer.proof.certificate import OutOfSteps, Steps, Walk
from explorer.solver.score import critical_floor


def tied_words(triple: Triple, floor: int) -> Iterator[Profile]:
    """The tied words of length L, least first: heights V/L apart, whose order is immaterial.

    At (3,6,4) and floor 10 they are (10,12,14) and (11,13,15).
    """
    gap = triple.V // triple.L
    return (tuple(range(first, first + triple.V, gap)) for first in range(floor, floor + gap))


def settled_score(triple: Triple, word: Profile, at_least: int) -> int:
    score = critical_floor(triple, word, at_least)
    if score is None:
        raise OutOfSteps
    return score


def single_window_failure(triple: Triple, floor: int, steps: Steps) -> Profile | None:
    """The highest-scoring tied word of length L, if it fails at this floor."""
    steps.spend(triple.V * triple.L)
    score, word = max((settled_score(triple, word, 0), word) for word in tied_words(triple, 0))
    return lift(triple, word, floor) if score > floor else None


def closed_interval(triple: Triple, n: int, floor: int, steps: Steps) -> Walk | Profile:
    """For L = p = 2 and n ≥ 3: an interval for every length, or a tied failure of length n.

    One block in any column will do, so a state is just the last t. After t, a column too low for
    the block leaves a remainder in floor − t … W − 1, and the next t is that mod V. So the highest
    t reaches all that the others do. A word is tied if it ends on t = V/2, which is W mod V.
    """
    V, W = triple.V, triple.W
    steps.spend(n + V)
    highest = [0]
    for _ in range(n - 1):
        wraps = (floor - highest[-1]) // V < (W - 1) // V
        highest.append(V - 1 if wraps else (W - 1) % V)
    if floor - highest[-1] <= W - V:
        return lift(triple, map(sum, pairwise([*highest, V // 2])), floor)
    return Walk(None, below=highest[-1] + 1)
