"""An independent check of a report's rows, in plain Python integers.

It shares no code with the search. Failures are checked from the definitions. The rest relies on
five lemmas, each proved in docs/mathematics.md:

1. Placement. Some optimal tiling has every t below V and every f below p. Then f forces t, and
   the class totals of f are one target's needs, give or take multiples of p.
2. Lifting. A floor is exact if it is exact on the profiles with entries in floor … floor + V − 1.
3. Small needs. Some optimal target needs at most m blocks a class, unless the needs are the tied
   pattern (0, q, …, (L−1)q), where each class in turn needs m + 1.
4. Capacity. A column takes up to its capacity whatever happens elsewhere, and from n = 2L − 1 on,
   L more columns take no capacity from any class.
5. Frontier. A closed set of states without a failing end shows the tied pattern exact.

It does not look at `minimal` or `strategies`.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement, pairwise, permutations, product
from math import comb, gcd, lcm
from typing import Any

Row = dict[str, Any]
Counts = tuple[int, ...]
State = tuple[Counts, int, Counts, tuple[Counts, ...]]


class NotConfirmed(Exception):
    """A claim is false, malformed, or more work than the budget allows."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise NotConfirmed(complaint)


def integers(value: Any, name: str) -> Any:
    """The value with lists made tuples, provided that it holds nothing but integers ≥ 0."""
    if isinstance(value, list):
        return tuple(integers(item, name) for item in value)
    require(type(value) is int and value >= 0, f"{name} must be made of whole numbers from 0 up")
    return value


class Checker:
    def __init__(self, L: int, V: int, W: int, budget: int) -> None:
        require(L >= 2 and V >= 1 and W >= 1, "L, V and W are not a triple")
        self.L, self.V, self.W, self.budget = L, V, W, budget
        self.p = V // gcd(V, W)
        self.m = ((L - 1) * self.p - 1) // L
        self.tied = self.p % L == 0
        self.spend(self.p)
        self.need = {W * f % V: f for f in range(self.p)}

    def spend(self, steps: int) -> None:
        self.budget -= steps
        require(self.budget >= 0, "the check ran out of steps; --budget buys more")

    def named_threshold(self, name: str) -> int:
        L, V, W = self.L, self.V, self.W
        B = self.m * W + (L - 1) * (V - 1)
        if name == "paper" or not self.tied:
            return B
        return max(V, W) - 1 if self.p == 2 else max(B, (L - 1) * (lcm(V, W) - V) // L)

    # One profile: K̂ and K*. None stands for infinity.

    def targets(self, a: Sequence[int], every: bool) -> list[Counts]:
        """The needs of every target, or only of those where some class needs nothing.

        The optimal targets are among the latter: otherwise each class could give up a block.
        """
        sums = [sum(a[r :: self.L]) % self.V for r in range(self.L)]
        taus = [sums[0] - residue for residue in self.need] if every else sorted(set(sums))
        self.spend(len(a) + len(taus))
        if any((total - sums[0]) % self.V not in self.need for total in sums):
            return []
        return [tuple(self.need[(total - tau) % self.V] for total in sums) for tau in taus]

    def moves(self, a: Sequence[int], c: int, window: Counts, most: int) -> Iterator[Any]:
        """Each f that column c can take after these L − 1 values of t, with the next window."""
        room = a[c] - sum(window)
        for f in reversed(range(min(most, self.p - 1, room // self.W) + 1)):
            self.spend(1)
            t = (room - self.W * f) % self.V
            if t == 0 or c <= len(a) - self.L:
                yield f, (*window[1:], t)

    def placeable(self, a: Sequence[int], totals: Counts) -> bool:
        """Whether a tiling has these class totals of W-blocks."""
        L, n = self.L, len(a)
        self.spend(n)
        later = [0] * (n + L)
        for c in reversed(range(n)):
            later[c] = later[c + L] + a[c] // self.W
        stack = [(0, (0,) * (L - 1), totals)] if all(map(int.__le__, totals, later)) else []
        seen = set()
        while stack:
            c, window, left = state = stack.pop()
            if c == n:
                return True
            if state not in seen:
                seen.add(state)
                r = c % L
                for f, following in reversed(list(self.moves(a, c, window, left[r]))):
                    if left[r] - f <= later[c + L]:
                        stack.append((c + 1, following, (*left[:r], left[r] - f, *left[r + 1 :])))
        return False

    def exact(self, a: Sequence[int]) -> bool:
        targets = self.targets(a, every=False)
        bound = min(map(sum, targets), default=None)
        return not targets or any(self.placeable(a, F) for F in targets if sum(F) == bound)

    def optimum(self, a: Sequence[int], hint: int | None) -> int | None:
        """K*. The hint only picks the method: the cheapest few class totals, or every column."""
        targets = self.targets(a, every=True)
        bound = min(map(sum, targets))
        if hint is not None and hint < bound + 2 * self.p:
            options = [
                tuple(need + self.p * raised.count(r) for r, need in enumerate(needs))
                for needs in targets
                for periods in range((hint - sum(needs)) // self.p + 1)
                for raised in combinations_with_replacement(range(self.L), periods)
            ]
            for totals in sorted(options, key=sum):
                if self.placeable(a, totals):
                    return sum(totals)
        costs = {(0,) * (self.L - 1): 0}
        for c in range(len(a)):
            before, costs = costs, {}
            for window, cost in before.items():
                for f, following in self.moves(a, c, window, self.p):
                    costs[following] = min(cost + f, costs.get(following, cost + f))
        return min(costs.values(), default=None)

    def check_failure(self, name: str, failure: Row, floor: int, lengths: Counts | None) -> None:
        a = integers(failure["profile"], f"the {name}")
        require(len(a) >= self.L, f"the {name} is shorter than L")
        require(lengths is None or len(a) in lengths, f"the {name}'s length was not asked for")
        require(min(a) >= floor, f"the {name} is not at floor {floor}")
        require(not self.exact(a), f"the bound is exact on the {name}")
        bound = min(map(sum, self.targets(a, every=False)))
        require(integers(failure["bound"], "bound") == bound, f"the {name}'s bound is {bound}")
        kind = None
        if "optimum" in failure:
            stated = None if failure["optimum"] is None else integers(failure["optimum"], "optimum")
            truth = self.optimum(a, stated)
            require(stated == truth, f"the {name}'s optimum is {truth or 'infinite'}")
            kind = "no tiling" if truth is None else "undercount"
        require(failure.get("kind", kind) == kind, f"the {name}'s kind does not match its optimum")

    # Upper bounds.

    def check_all_exact(self, profiles: Iterable[Sequence[int]]) -> None:
        for a in profiles:
            if not self.exact(a):
                raise NotConfirmed(f"{tuple(a)} fails at the upper bound")

    def capacities(self, n: int, floor: int) -> list[int]:
        self.spend(n // self.L)
        other_windows = [min(c, n - self.L) - max(0, c - self.L + 1) for c in range(n)]
        return [(floor - others * (self.V - 1)) // self.W for others in other_windows]

    def check_certificate(self, certificate: Row, floor: int, lengths: Counts | None) -> None:
        L, V = self.L, self.V
        require(
            integers(certificate["floor"], "floor") == floor, "the certificate is not for upper"
        )
        walked = [self.check_walk(walk, floor, lengths or ()) for walk in certificate["walks"]]
        table, covered = [], set()
        for n in lengths or range(L, 3 * L - 1):
            if n % L in covered:
                continue
            capacities = self.capacities(n, floor)
            totals = [sum(capacities[r::L]) for r in range(L)]
            require(min(capacities) >= 0 and min(totals) >= self.m, f"no room at n = {n}")
            table.append((n, min(totals), max(totals)))
            if not self.tied or max(totals) > self.m:
                covered |= {n % L} if n >= 2 * L - 1 else set()
            elif n == L:
                # Under one window the order is immaterial, and tied words are evenly spaced.
                firsts = range(floor, floor + V // L)
                self.check_all_exact(range(first, first + V, V // L) for first in firsts)
            else:
                require(None in walked or n in walked, f"n = {n} is left open")
        stated = integers(certificate["capacity"], "the capacity table")
        require(stated == tuple(table), "the certificate's capacity table is wrong")

    def check_walk(self, walk: Row, floor: int, lengths: Counts) -> int | None:
        """Confirm a closed set of states, and return its length (None: every length)."""
        L, p = self.L, self.p
        n = None if walk["n"] is None else integers(walk["n"], "a walk's length")
        require(self.tied and (n is None or n in lengths), "a walk does not belong here")
        capacities = [] if n is None else self.capacities(n, floor)
        states = set(integers(walk["states"], "a walk"))
        orders = permutations(range(p // L, p, p // L))
        reached = set()
        for order in orders:
            queue: list[State] = [((0, *order), 0, (0,) * L, ((0,) * L,))]
            while queue:
                pattern, c, sums, _ = state = queue.pop()
                require(state in states, "a walk is not closed")
                may_end = c >= L if n is None else c == n
                require(not (may_end and self.agree(pattern, sums, range(L))), "a walk fails")
                if state not in reached:
                    reached.add(state)
                    queue += self.successors(state, floor, n, capacities)
        require(reached == states, "a walk lists states that it never reaches")
        return n

    def agree(self, pattern: Counts, sums: Counts, columns: range) -> bool:
        """Whether the classes of these columns have the sums that the pattern calls for."""
        classes = (c % self.L for c in columns)
        return len({(sums[r] - self.W * pattern[r]) % self.V for r in classes}) <= 1

    def successors(self, state: State, floor: int, n: int | None, capacities: list[int]) -> Any:
        """The states one column on that might still end in a failure with this pattern."""
        L, V, W = self.L, self.V, self.W
        pattern, c, sums, placed = state
        r = c % L
        targets = [tuple((need + shift) % self.p for need in pattern) for shift in pattern]
        room = [sum(capacities[c + 1 + (s - c - 1) % L :: L]) for s in range(L)]
        for a in range(floor, floor + V):
            self.spend(1)
            raised = [total + a * (s == r) for s, total in enumerate(sums)]
            new_sums = tuple((total - raised[0]) % V for total in raised)
            if n is not None and not self.agree(pattern, new_sums, range(n - L, c + 1)):
                continue
            useful, guaranteed = set(), False
            for counts in placed:
                z = [sums[s % L] - W * counts[s % L] for s in range(r, r + L)]
                covered = sum((late - early) % V for early, late in pairwise(z))
                for f in range(min((a - covered) // W, max(pattern) - counts[r]) + 1):
                    self.spend(L)
                    u = (*counts[:r], counts[r] + f, *counts[r + 1 :])
                    for needs in targets:
                        if all(u[s] <= needs[s] for s in range(L)):
                            useful.add(u)
                            guaranteed |= all(needs[s] - u[s] <= room[s] for s in range(L))
            if guaranteed:
                return  # A taller column takes all that this one does.
            after = L if n is None and c + 1 == 2 * L else c + 1
            yield pattern, after, new_sums, tuple(sorted(useful))

    def check_enumeration(self, floor: int, lengths: Counts) -> None:
        heights = range(floor, floor + self.V)
        for n in lengths:
            # Order is immaterial under one window, and a mirror image fails as its original does.
            self.spend(comb(self.V + n - 1, n) if n == self.L else self.V**n // 2)
            if n == self.L:
                self.check_all_exact(combinations_with_replacement(heights, n))
            else:
                self.check_all_exact(a for a in product(heights, repeat=n) if a <= a[::-1])


def check_row(row: Row, asked: Sequence[int] | None, threshold: str | int, budget: int) -> None:
    """Confirm every claim of a row, or raise NotConfirmed.

    `asked` are the report's lengths (None: all). `threshold` is "paper", "corrected", or the
    value of the report's formula at this triple.
    """
    try:
        _check_row(row, asked, threshold, budget)
    except KeyError as error:
        raise NotConfirmed(f"{error} is missing") from None
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise NotConfirmed("the row is malformed") from None


def _check_row(row: Row, asked: Sequence[int] | None, threshold: str | int, budget: int) -> None:
    L, V, W, claimed, lower = (integers(row[k], k) for k in ("L", "V", "W", "claimed", "lower"))
    upper = None if row["upper"] is None else integers(row["upper"], "upper")
    checker = Checker(L, V, W, budget)
    lengths = None if asked is None else tuple(sorted({n for n in asked if n >= L}))
    require(lengths != (), "no length asked reaches L")

    formula = checker.named_threshold(threshold) if isinstance(threshold, str) else threshold
    require(claimed == formula, f"claimed is {claimed}, but the formula gives {formula}")
    verdict = "sharp" if lower == claimed == upper else "undecided"
    verdict = "loose" if upper is not None and upper < claimed else verdict
    verdict = "violated" if lower > claimed else verdict
    require(row["verdict"] == verdict, f"the bounds make the verdict {verdict}")

    for name, floor, due in (
        ("witness", lower - 1, lower > 0),
        ("counterexample", claimed, verdict == "violated"),
    ):
        require((row[name] is not None) == due, f"the {name} is {'missing' if due else 'not due'}")
        if due:
            checker.check_failure(name, row[name], floor, lengths)

    evidence, certificate = row["evidence"], row.get("certificate")
    require((certificate is not None) == (evidence == "proved"), "proved means a certificate")
    if upper is None:
        require(evidence == "sampled", "without an upper bound the evidence is sampled")
    elif certificate is not None:
        checker.check_certificate(certificate, upper, lengths)
    else:
        require(evidence == "exhaustive" and lengths, "nothing supports the upper bound")
        checker.check_enumeration(upper, lengths or ())
