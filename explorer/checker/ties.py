"""That the tied words of a length above L are exact, where capacity alone leaves them open."""

from bisect import bisect_left
from collections.abc import Iterator

from explorer.checker.problem import Counts, NotConfirmed, Problem, require, spelled
from explorer.checker.profiles import fails

# What a prefix passes on: each class's need at the target where class 0 needs nothing, as far as
# they are chosen; the next column; and the class sums so far, less that of class 0.
State = tuple[Counts, int, Counts]


def check_interval(problem: Problem, below: int, floor: int) -> None:
    """Every length at once, for L = p = 2, where one block in any column will do.

    Until a column can take the block, t stays in 0 … below − 1. But a tied word ends on t = V/2.
    The later columns must bear their horizontal blocks, so no capacity may be negative: at floor 0
    the interval closes for (2,2,1), although (1,0,1,0,1) has K̂ = 1 and K* = 3.
    """
    require(problem.L == problem.p == 2, "an interval serves only where L = p = 2")
    require(0 < below <= problem.V // 2, "the interval holds a tied word's last t")
    # After t, a column too low for the block leaves a remainder in floor − t … W − 1.
    remainders = range(floor - (below - 1), problem.W)
    require(all(rest % problem.V < below for rest in remainders), "the interval is not closed")


def check_by_search(problem: Problem, n: int, floor: int) -> None:
    """One length. No capacity may be negative, and every class must have exactly m in all."""
    for a in Search(problem, n, floor).suspects():
        if fails(problem, a):
            raise NotConfirmed(f"{spelled(a)} fails at the upper bound")


class Search:
    """A word is exact if some column can take one block over its capacity. This lists the rest."""

    def __init__(self, problem: Problem, n: int, floor: int) -> None:
        self.problem = problem
        self.n = n
        self.floor = floor
        self.capacities = problem.capacities(n, floor)
        # before[c] is the capacity of the columns of c's class that lie before c.
        self.before = [0] * problem.L
        for c, capacity in enumerate(self.capacities):
            self.before.append(self.before[c] + capacity)
        self._offsets: dict[range, list[int]] = {}

    def suspects(self) -> Iterator[Counts]:
        # A state is barren if no word got from it to the end. Only then may it be passed over.
        barren: set[State] = set()
        fruitful: list[bool] = [False]
        start: State = ((), 0, (0,) * self.problem.L)
        path = [(start, self._next_columns(start))]
        heights: list[int] = []
        while path:
            state, options = path[-1]
            option = next(options, None)
            if option is None:
                path.pop()
                del heights[-1:]
                if not fruitful.pop():
                    barren.add(state)
                elif fruitful:
                    fruitful[-1] = True
            elif len(path) == self.n:
                fruitful[-1] = True
                yield (*heights, option[0])
            elif option[1] not in barren:
                heights.append(option[0])
                fruitful.append(False)
                path.append((option[1], self._next_columns(option[1])))

    def _next_columns(self, state: State) -> Iterator[tuple[int, State]]:
        L, V, W, p = self.problem.L, self.problem.V, self.problem.W, self.problem.p
        chosen, c, sums = state
        r = c % L
        if c == 0:
            patterns: list[Counts] = [(0,)]
        elif c < L:
            patterns = [(*chosen, need) for need in range(0, p, p // L) if need not in chosen]
        else:
            patterns = [chosen]
        for needs in patterns:
            self.problem.spend(L)
            tall_enough = W * (self.capacities[c] + 1) + self.least_cover(needs, c, sums)
            heights = range(self.floor, min(self.floor + V, tall_enough))
            if c > self.n - L:
                # The class of column n − L is complete, and so has fixed the target.
                done = self.n % L
                height = sums[done] - W * needs[done] + W * needs[r] - sums[r]
                heights = heights[(height - self.floor) % V :: V]
            for height in heights:
                self.problem.spend(1)
                raised = [*sums[:r], sums[r] + height, *sums[r + 1 :]]
                yield height, (needs, c + 1, tuple([(total - raised[0]) % V for total in raised]))

    def least_cover(self, needs: Counts, c: int, sums: Counts) -> int:
        """The least t_{c−L+1} + … + t_{c−1}, when c's class is to take m + 1 blocks.

        That class is filled to capacity before c, and no other column goes over its own. Each t is
        the rise mod V from one z to the next, and a lower z never makes a later one higher.
        """
        L, V, W = self.problem.L, self.problem.V, self.problem.W
        p, m = self.problem.p, self.problem.m
        start = z = sums[c % L] - W * self.before[c]
        for j in range(max(0, c - L + 1), c):
            need = (needs[j % L] - needs[c % L] + m + 1) % p
            so_far = self.before[j + L]
            counts = range(max(0, need - (m - so_far)), min(need, so_far) + 1)
            z += self._least_rise((sums[j % L] - z) % V, counts)
        return z - start

    def _least_rise(self, rise: int, counts: range) -> int:
        """The least (rise − W·F) mod V over these counts F."""
        V, W = self.problem.V, self.problem.W
        if counts not in self._offsets:
            self.problem.spend(len(counts))
            self._offsets[counts] = sorted(-W * count % V for count in counts)
        offsets = self._offsets[counts]
        first_to_wrap = bisect_left(offsets, V - rise)
        return (rise + offsets[first_to_wrap % len(offsets)]) % V
