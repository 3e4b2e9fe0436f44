"""Closed sets of states, which show the tied pattern exact where capacity leaves it open."""

from collections.abc import Iterator
from itertools import pairwise, permutations

from explorer.checker.problem import Counts, Problem, Record, integer, integers, require

# An order of the pattern, the next column, the class sums so far, and the totals placeable so far.
State = tuple[Counts, int, Counts, tuple[Counts, ...]]


def check_walk(problem: Problem, walk: Record, floor: int, lengths: Counts) -> int | None:
    """Confirm a walk, and return its length (None: every length)."""
    n = None if walk["n"] is None else integer(walk["n"], "a walk's length")
    require(problem.tied and (n is None or n in lengths), "a walk does not belong here")
    states = set(integers(walk["states"], "a walk"))
    if "below" in walk:
        require(problem.L == problem.p == 2 and not states, "a walk does not belong here")
        _check_interval(problem, integer(walk["below"], "a walk's interval"), floor)
    else:
        _check_states(problem, states, floor, n)
    return n


def _check_interval(problem: Problem, below: int, floor: int) -> None:
    """For L = p = 2, where one block in any column will do, and a state is just the last t.

    Until a column can take the block, t stays in 0 … below − 1. But a tied word ends on t = V/2.
    """
    require(0 < below <= problem.V // 2, "a walk fails")
    # After t, a column too low for the block leaves a remainder in floor − t … W − 1.
    remainders = range(floor - (below - 1), problem.W)
    require(all(rest % problem.V < below for rest in remainders), "a walk is not closed")


def _check_states(problem: Problem, states: set[State], floor: int, n: int | None) -> None:
    L, p = problem.L, problem.p
    capacities = [] if n is None else problem.capacities(n, floor)
    reached = set()
    for order in permutations(range(p // L, p, p // L)):
        queue: list[State] = [((0, *order), 0, (0,) * L, ((0,) * L,))]
        while queue:
            pattern, c, sums, _ = state = queue.pop()
            require(state in states, "a walk is not closed")
            may_end = c >= L if n is None else c == n
            require(not (may_end and _agree(problem, pattern, sums, range(L))), "a walk fails")
            if state not in reached:
                reached.add(state)
                queue += successors(problem, state, floor, n, capacities)
    require(reached == states, "a walk lists states that it never reaches")


def _agree(problem: Problem, pattern: Counts, sums: Counts, columns: range) -> bool:
    """Whether the classes of these columns have the sums that the pattern calls for."""
    classes = (c % problem.L for c in columns)
    return len({(sums[r] - problem.W * pattern[r]) % problem.V for r in classes}) <= 1


def successors(
    problem: Problem, state: State, floor: int, n: int | None, capacities: list[int]
) -> Iterator[State]:
    """The states one column on that might still end in a failure with this pattern."""
    L, V, W = problem.L, problem.V, problem.W
    pattern, c, sums, placed = state
    r = c % L
    targets = [tuple((need + shift) % problem.p for need in pattern) for shift in pattern]
    room = [sum(capacities[c + 1 + (s - c - 1) % L :: L]) for s in range(L)]
    for a in range(floor, floor + V):
        problem.spend(1)
        raised = [total + a * (s == r) for s, total in enumerate(sums)]
        new_sums = tuple((total - raised[0]) % V for total in raised)
        if n is not None and not _agree(problem, pattern, new_sums, range(n - L, c + 1)):
            continue
        useful = set()
        for counts in placed:
            z = [sums[s % L] - W * counts[s % L] for s in range(r, r + L)]
            covered = sum((late - early) % V for early, late in pairwise(z))
            for f in range(min((a - covered) // W, max(pattern) - counts[r]) + 1):
                problem.spend(L)
                u = (*counts[:r], counts[r] + f, *counts[r + 1 :])
                for needs in targets:
                    if all(u[s] <= needs[s] for s in range(L)):
                        if all(needs[s] - u[s] <= room[s] for s in range(L)):
                            return  # The rest fits, here and under any taller column.
                        useful.add(u)
        after = L if n is None and c + 1 == 2 * L else c + 1
        yield pattern, after, new_sums, tuple(sorted(useful))
