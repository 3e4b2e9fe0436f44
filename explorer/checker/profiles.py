"""One profile: its bound K̂, its optimum K*, and whether they differ. None stands for infinity."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from explorer.checker.problem import Counts, Problem, Record, integer, integers, require


def targets(problem: Problem, a: Sequence[int], every: bool) -> list[Counts]:
    """The needs of every target, or only of those where some class needs nothing.

    The optimal targets are among the latter: otherwise each class could give up a block.
    """
    L, V, need = problem.L, problem.V, problem.need
    sums = [sum(a[r::L]) % V for r in range(L)]
    taus = [sums[0] - residue for residue in need] if every else sorted(set(sums))
    problem.spend(len(a) + len(taus))
    if any((total - sums[0]) % V not in need for total in sums):
        return []
    return [tuple([need[(total - tau) % V] for total in sums]) for tau in taus]


def _moves(
    problem: Problem, a: Sequence[int], c: int, window: Counts, least: int, most: int
) -> Iterator[tuple[int, Counts]]:
    """Each f in least … most that column c can take, with the window that follows.

    A *window* is the L − 1 values of t before a column, whose blocks reach it. The f forces t_c.
    """
    V, W = problem.V, problem.W
    room = a[c] - sum(window)
    choices: Sequence[int] = range(least, min(most, problem.p - 1, room // W) + 1)
    if c > len(a) - problem.L:
        # No horizontal block starts here, which leaves one f at most.
        forced = problem.need.get(room % V, -1)
        choices = [forced] if forced in choices else []
    problem.spend(len(choices))
    return ((f, (*window[1:], (room - W * f) % V)) for f in choices)


def placeable(problem: Problem, a: Sequence[int], totals: Counts) -> bool:
    """Whether a tiling has these class totals of W-blocks."""
    L, n = problem.L, len(a)
    problem.spend(n)
    # later[c] is the most blocks that column c and the later ones of its class can hold.
    later = [0] * (n + L)
    for c in reversed(range(n)):
        later[c] = later[c + L] + a[c] // problem.W
    stack = [(0, (0,) * (L - 1), totals)] if all(map(int.__le__, totals, later)) else []
    seen = set()
    while stack:
        c, window, left = state = stack.pop()
        if c == n:
            return True
        if state not in seen:
            seen.add(state)
            r = c % L
            least = max(0, left[r] - later[c + L])
            for f, following in _moves(problem, a, c, window, least, most=left[r]):
                stack.append((c + 1, following, (*left[:r], left[r] - f, *left[r + 1 :])))
    return False


def fails(problem: Problem, a: Sequence[int]) -> bool:
    options = targets(problem, a, every=False)
    if not options:
        return False
    bound = min(map(sum, options))
    return not any(placeable(problem, a, needs) for needs in options if sum(needs) == bound)


def optimum(problem: Problem, a: Sequence[int], hint: int | None) -> int | None:
    """K*, given a finite K̂.

    `hint` is the optimum that the report states. It is not trusted, and only picks the quicker
    method: near K̂ we try class totals in order of cost, and otherwise a DP over the columns.
    """
    L, p = problem.L, problem.p
    every_target = targets(problem, a, every=True) if hint is not None else []
    if hint is not None and hint < min(map(sum, every_target)) + 2 * p:
        options = [
            tuple(need + p * raised.count(r) for r, need in enumerate(needs))
            for needs in every_target
            for periods in range((hint - sum(needs)) // p + 1)
            for raised in combinations_with_replacement(range(L), periods)
        ]
        for totals in sorted(options, key=sum):
            if placeable(problem, a, totals):
                return sum(totals)
    costs = {(0,) * (L - 1): 0}
    for c in range(len(a)):
        before = costs
        costs = {}
        for window, cost in before.items():
            for f, following in _moves(problem, a, c, window, least=0, most=p):
                costs[following] = min(cost + f, costs.get(following, cost + f))
    return min(costs.values(), default=None)


def check_failure(
    problem: Problem, name: str, failure: Record, floor: int, lengths: Counts | None
) -> None:
    a = integers(failure["profile"], f"the {name}")
    require(len(a) >= problem.L, f"the {name} is shorter than L")
    require(lengths is None or len(a) in lengths, f"the {name}'s length was not asked for")
    require(min(a) >= floor, f"the {name} is not at floor {floor}")
    require(fails(problem, a), f"the bound is exact on the {name}")
    bound = min(map(sum, targets(problem, a, every=False)))
    require(integer(failure["bound"], "bound") == bound, f"the {name}'s bound is {bound}")
    kind = None
    if "optimum" in failure:
        stated = None if failure["optimum"] is None else integer(failure["optimum"], "optimum")
        truth = optimum(problem, a, stated)
        require(stated == truth, f"the {name}'s optimum is {truth or 'infinite'}")
        kind = "no tiling" if truth is None else "undercount"
    require(failure.get("kind", kind) == kind, f"the {name}'s kind does not match its optimum")
