"""Smaller runs that may show the same fault as a given one. Nothing here runs a subject."""

from collections.abc import Iterator

from explorer.search.shrink import halvings
from explorer.studies.falsify.subject import Cases


def shorter_runs(cases: Cases) -> Iterator[Cases]:
    """The run with a stretch of its cases left out, the longest stretches first.

    The run abcd gives cd and ab, then bcd, acd, abd and abc. None is empty.
    """
    for width in halvings(len(cases) // 2):
        for first in range(0, len(cases), width):
            yield cases[:first] + cases[first + width :]
