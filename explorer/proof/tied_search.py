"""The search for a failing tied word, at a length n > L where every class has a capacity of m.

Let q = p/L. A tied word has the needs q·π_0 … q·π_{L−1}, where the *order* π is a permutation of
0 … L − 1 with π_0 = 0. For a column c, take the optimal target at which c's class needs m + 1. Give
c one block more than its capacity, and keep every other column within its own. Only c can then be
overloaded, so the word is exact unless

    a_c < W·(capacity of c + 1) + the least cover of c,

where the *least cover* is the least sum of the L − 1 values of t before c that such a placement
allows. It depends on the columns before c alone. So we list, from the left, the words that meet
this limit at every column, and solve each exactly.

To find a least cover, write z_c for t_0 + … + t_c mod V, and 0 for c < 0. The horizontal blocks
over column c add up to z_c − z_{c−L}, and mod V they must fill what its W-blocks leave. So

    z_c = (the heights of c's class, up to c) − W·(the W-blocks of c's class, up to c)   mod V,
    t_c = z_c − z_{c−1}   mod V.

Think of z as a point on a circle of V places, and of each t as a *stride* forward to the next z.
With V = 6, going through z = 1, 5, 2 takes the strides 4 and 3, which make a cover of 7.
"""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.proof.capacity import column_capacity
from explorer.proof.certificate import Steps
from explorer.proof.tied import settled_score

# All that a prefix passes on: π so far, the next column c, and the sums so far of the classes of
# columns c − L … c − 1, in that order. Only their differences matter, so the first sum is made 0.
Order = tuple[int, ...]
Sums = tuple[int, ...]
State = tuple[Order, int, Sums]

# We charge more steps than the checker does for the same work, so that its default budget repeats
# what ours has settled. Its charges are the calls of `spend` in checker/ties.py and profiles.py.
_STEPS_A_STATE = 8
_PASSES_A_TARGET = 4


def failing_tied_word(triple: Triple, n: int, floor: int, steps: Steps) -> Profile | None:
    """A tied word of length n that fails at this floor, or None if all are exact."""
    for word in Suspects(triple, n, floor, steps).words():
        steps.spend(_PASSES_A_TARGET * n * triple.L)
        if settled_score(triple, word, floor + 1) > floor:
            return word
    return None


class Suspects:
    """The tied words in which no column is tall enough to go one block over its capacity."""

    def __init__(self, triple: Triple, n: int, floor: int, steps: Steps) -> None:
        self.L, self.V, self.W = triple.L, triple.V, triple.W
        self.q = triple.period // triple.L
        self.n = n
        self.floor = floor
        self.steps = steps
        steps.spend(n)
        self.capacity = [column_capacity(triple, n, floor, column) for column in range(n)]
        # The capacity of a column together with the earlier ones of its class.
        self.capacity_up_to = list(self.capacity)
        for column in range(self.L, n):
            self.capacity_up_to[column] += self.capacity_up_to[column - self.L]
        self._block_residues = cache(self._list_block_residues)

    def words(self) -> Iterator[Profile]:
        """Depth first, on a stack of our own, as n may be far above Python's recursion limit."""
        start: State = ((), 0, (0,) * self.L)
        # The states that led to no word. Any other state must be visited again under each new
        # prefix, because the exact test looks at the whole word.
        dead_ends: set[State] = set()
        word = [0] * self.n
        words_listed = 0
        stack = [(start, self._moves(start), words_listed)]
        while stack:
            state, moves, listed_before = stack[-1]
            for height, following in moves:
                word[len(stack) - 1] = height
                if len(stack) == self.n:
                    words_listed += 1
                    yield tuple(word)
                elif following not in dead_ends:
                    stack.append((following, self._moves(following), words_listed))
                    break
            else:
                stack.pop()
                if words_listed == listed_before:
                    dead_ends.add(state)

    def _moves(self, state: State) -> Iterator[tuple[int, State]]:
        """Each height that the next column may have, with the state that it leads to."""
        order_so_far, column, sums = state
        V = self.V
        # This column's class moves from the front of the sums, where it is 0, to the back, where
        # it is the height. The second sum becomes the first, so it is taken off all of them.
        second = sums[1]
        kept = [(total - second) % V for total in sums[1:]]
        for order in self._orders(order_so_far):
            self.steps.spend(2 * self.L)
            for height in self._heights(order, column, sums):
                self.steps.spend(_STEPS_A_STATE)
                yield height, (order, column + 1, (*kept, (height - second) % V))

    def _orders(self, order: Order) -> list[Order]:
        """π_c is chosen on reaching column c, so that one dead prefix rules out many orders."""
        if not order:
            return [(0,)]
        if len(order) == self.L:
            return [order]
        return [(*order, place) for place in range(self.L) if place not in order]

    def _heights(self, order: Order, column: int, sums: Sums) -> range:
        """The heights that keep this column below its limit, and the word tied."""
        L, V, W, floor = self.L, self.V, self.W, self.floor
        limit = W * (self.capacity[column] + 1) + self._least_cover(order, column, sums)
        if column <= self.n - L:
            return range(floor, min(floor + V, limit))
        # This column and the one before it are each the last of its class. The order says by how
        # much those two class sums differ, which leaves one height mod V.
        forced = sums[-1] + W * self.q * (order[column % L] - order[(column - 1) % L])
        return range(floor + (forced - floor) % V, min(floor + V, limit), V)

    def _least_cover(self, order: Order, column: int, sums: Sums) -> int:
        """The least sum of the strides through z_{c−L} … z_{c−1}, where c is this column.

        Each z after the first has a few places to choose from, by how many of its class's blocks
        lie before c. We take the nearest each time. That is best, since from a nearer place the
        next z is reached no later.
        """
        L, V = self.L, self.V
        # This is z_{c−L}: c's own class has the sum 0 so far, and is filled to its capacity.
        z = -self.W * self.capacity_up_to[column - L] if column >= L else 0
        own_place = order[column % L]
        cover = 0
        for earlier in range(max(0, column - L + 1), column):
            # What the earlier column's class needs, at the target where c's needs m + 1.
            need = self.q * ((order[earlier % L] - own_place - 1) % L)
            residues = self._block_residues(self.capacity_up_to[earlier], need)
            # The index is negative on purpose: `sums` ends at column c − 1, so that is sums[−1].
            class_sum = sums[earlier - column]
            stride_without_blocks = (class_sum - z) % V
            # Blocks shorten the stride by their residue, so take the largest that is not above it.
            # If all are above it, this index is −1, again on purpose: the stride must then wrap
            # round, and the largest of all shortens it most. With V = 6 and the residues [2, 4],
            # a stride of 3 becomes 3 − 2 = 1, and a stride of 1 becomes 1 − 4 + 6 = 3.
            best = bisect_right(residues, stride_without_blocks) - 1
            stride = (stride_without_blocks - residues[best]) % V
            z += stride
            cover += stride
        return cover

    def _list_block_residues(self, capacity_so_far: int, need: int) -> list[int]:
        """W·F mod V, sorted, for each count F that a class with this need may have so far."""
        m = (self.L - 1) * self.q - 1
        # The blocks that it does not have yet must fit its later columns.
        capacity_later = m - capacity_so_far
        counts = range(max(0, need - capacity_later), min(need, capacity_so_far) + 1)
        self.steps.spend(len(counts))
        return sorted(self.W * count % self.V for count in counts)
