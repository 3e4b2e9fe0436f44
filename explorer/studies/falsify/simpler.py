"""Simpler runs that may show the same fault as a given one. Nothing here runs a subject.

In the examples a letter is a case, and the capital is the one whose reply we watch.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from explorer.model.bound import bound_of
from explorer.model.profile import Profile
from explorer.search.shrink import halvings
from explorer.studies.falsify.subject import Case, Cases, Reply


class Context(NamedTuple):
    """A run, split at the case whose reply we watch."""

    earlier: Cases
    case: Case
    later: Cases

    @classmethod
    def of(cls, reply: Reply) -> "Context":
        return cls(reply.cases[:-1], reply.cases[-1], reply.later)

    @property
    def run(self) -> Cases:
        return (*self.earlier, self.case, *self.later)

    def stretches(self) -> Iterator[range]:
        """The places of each stretch of equal cases. The watched case is a stretch of its own."""
        start = 0
        for part in (self.earlier, (self.case,), self.later):
            for _, copies in groupby(part):
                stop = start + len(list(copies))
                yield range(start, stop)
                start = stop

    def with_profile(self, stretch: range, profile: Profile) -> "Context":
        run = tuple(
            Case(case.triple, profile) if place in stretch else case
            for place, case in enumerate(self.run)
        )
        watched = len(self.earlier)
        return Context(run[:watched], run[watched], run[watched + 1 :])


def shorter_runs(cases: Cases) -> Iterator[Cases]:
    """The run with a stretch of its cases left out, the longest stretches first.

    The run abcd gives cd and ab, then bcd, acd, abd and abc. None is empty.
    """
    for width in halvings(len(cases) // 2):
        previous: Cases = ()
        for first in range(0, len(cases), width):
            left_out = cases[first : first + width]
            # To leave out either of two equal neighbours gives the same run.
            if left_out != previous:
                yield cases[:first] + cases[first + width :]
            previous = left_out


def shorter_contexts(context: Context) -> Iterator[Context]:
    """Cases left out: abCde gives abC and Cde, then abCe, abCd, bCde, aCde and aBde."""
    earlier, case, later = context
    if later:
        yield Context(earlier, case, ())
    if earlier and later:
        yield Context((), case, later)
    for fewer in shorter_runs(later):
        yield Context(earlier, case, fewer)
    # The watched case may go too, and then the one before it is watched.
    for fewer in shorter_runs((*earlier, case)):
        yield Context(fewer[:-1], fewer[-1], later)


def pairs(reply: Reply) -> Iterator[Context]:
    """The watched case and one other, in either order: abCde gives bC, Cb, dC, Cd and so on.

    Leaving cases out may never get there. If a program prints its answers in reverse order, the
    fault moves to another line with each case that goes.
    """
    if reply.fault or len(reply.run) <= 2:
        return
    case = reply.cases[-1]
    for other in _likely_causes(reply):
        yield Context((other,), case, ())
        yield Context((), case, (other,))


def uniform_contexts(reply: Reply) -> Iterator[Context]:
    """Runs as long, with copies of one case for all the others: abCde gives bbCbb, ddCdd and so on.

    If a fault needs a thousand cases, such a run still has a short replay.
    """
    if reply.fault:
        return
    earlier, case, later = Context.of(reply)
    if len({*earlier, *later}) > 1:
        for other in _likely_causes(reply):
            yield Context((other,) * len(earlier), case, (other,) * len(later))


def _likely_causes(reply: Reply) -> list[Case]:
    """The few cases of the run that are most likely to have changed this answer."""
    earlier, _, later = Context.of(reply)
    neighbours = earlier[-1:] + later[:1]
    ends = earlier[:1] + later[-1:]
    causes = [*neighbours, *ends]
    # The answer may be another case's, on the wrong line. Algorithm 1 is a cheap guess at whose.
    owner = next((case for case in earlier + later if bound_of(*case) == reply.answer), None)
    if owner:
        causes.append(owner)
    return list(dict.fromkeys(causes))
