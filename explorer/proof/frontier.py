"""An exact decision for the tied pattern, where capacity leaves it open.

A word is read from the left. All that a prefix passes on is its class sums mod V and the block
counts that can be placed in it, so there are finitely many states to visit.
"""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise, permutations

from explorer.model.bound import Needs, shifted
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.proof.capacity import column_capacity
from explorer.proof.certificate import State, Steps, Walk


def walk(triple: Triple, n: int, floor: int, steps: Steps) -> Walk | Profile:
    """A closed set of states, or a failure, among the tied words of length n."""
    step = triple.period // triple.L
    states: list[State] = []
    for order in permutations(range(step, triple.period, step)):
        outcome = _PatternWalk(triple, n, floor, (0, *order), steps).run()
        if isinstance(outcome, tuple):
            return outcome
        states += outcome
    return Walk(n, tuple(states))


class _PatternWalk:
    """The walk over words whose needs are the shifts of one ordering of (0, q, …, (L−1)q)."""

    def __init__(self, triple: Triple, n: int, floor: int, pattern: Needs, steps: Steps) -> None:
        self.triple, self.n, self.floor, self.pattern, self.steps = triple, n, floor, pattern, steps
        self.targets = [shifted(triple, pattern, need) for need in pattern]
        L = triple.L
        steps.spend(L * L + n)
        self.room = [0] * (n + L)
        for column in reversed(range(n)):
            self.room[column] = self.room[column + L] + column_capacity(triple, n, floor, column)

    def run(self) -> list[State] | Profile:
        L = self.triple.L
        start: State = (self.pattern, 0, (0,) * L, ((0,) * L,))
        came_from: dict[State, tuple[State, int] | None] = {start: None}
        queue = deque([start])
        while queue:
            state = queue.popleft()
            for height, following in self._successors(state):
                if following in came_from:
                    continue
                came_from[following] = state, height
                _, column, sums, _ = following
                if column == self.n and self._agree(sums, range(L)):
                    return self._spell(following, came_from)
                queue.append(following)
        return sorted(came_from)

    def _successors(self, state: State) -> Iterator[tuple[int, State]]:
        """The states one column on, less those that can't end in a failure with this pattern."""
        L, V, W = self.triple.L, self.triple.V, self.triple.W
        _, column, sums, placed = state
        r, after = column % L, column + 1
        complete = range(self.n - L, after)
        covered = [self._covered(sums, counts, r) for counts in placed]
        spare = [max(self.pattern) - counts[r] for counts in placed]
        known_for, useful = None, placed
        for height in range(self.floor, self.floor + V):
            self.steps.spend(L * (4 + len(placed)))
            raised = [*sums[:r], sums[r] + height, *sums[r + 1 :]]
            new_sums = tuple((total - raised[0]) % V for total in raised)
            if not self._agree(new_sums, complete):
                continue
            most = [
                min((height - load) // W, left) for load, left in zip(covered, spare, strict=True)
            ]
            self.steps.spend(L * L * sum(blocks + 1 for blocks in most))
            if most != known_for:
                known_for, useful = most, self._extended(placed, r, most)
                # A taller column takes all that this one does, so it is guaranteed too.
                if any(self._is_guaranteed(counts, after) for counts in useful):
                    return
            yield height, (self.pattern, after, new_sums, useful)

    def _extended(self, placed: tuple[Needs, ...], r: int, most: list[int]) -> tuple[Needs, ...]:
        """The counts with up to `most` more blocks in class r, if they stay within some target."""
        reached = {
            (*counts[:r], counts[r] + blocks, *counts[r + 1 :])
            for counts, limit in zip(placed, most, strict=True)
            for blocks in range(limit + 1)
        }
        return tuple(sorted(counts for counts in reached if self._targets_above(counts)))

    def _covered(self, sums: tuple[int, ...], counts: Needs, r: int) -> int:
        """The height of the L − 1 earlier windows over the next column, which is in class r."""
        z = [total - self.triple.W * count for total, count in zip(sums, counts, strict=True)]
        return sum((late - early) % self.triple.V for early, late in pairwise(z[r:] + z[:r]))

    def _agree(self, sums: tuple[int, ...], columns: range) -> bool:
        """Whether the classes of these columns have the sums that the pattern calls for."""
        L, V, W = self.triple.L, self.triple.V, self.triple.W
        return len({(sums[c % L] - W * self.pattern[c % L]) % V for c in columns}) <= 1

    def _targets_above(self, counts: Needs) -> list[Needs]:
        return [needs for needs in self.targets if all(map(int.__le__, counts, needs))]

    def _is_guaranteed(self, counts: Needs, column: int) -> bool:
        """Whether the capacity from this column on holds what some target still needs."""
        L = self.triple.L
        return any(
            all(needs[c % L] - counts[c % L] <= self.room[c] for c in range(column, column + L))
            for needs in self._targets_above(counts)
        )

    @staticmethod
    def _spell(state: State, came_from: dict[State, tuple[State, int] | None]) -> Profile:
        heights = []
        while step := came_from[state]:
            state, height = step
            heights.append(height)
        return tuple(reversed(heights))
