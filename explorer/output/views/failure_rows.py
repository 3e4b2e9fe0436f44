"""Which failures a table has: those of some kinds, or a few that stand for a long list."""

import math
from collections.abc import Sequence
from itertools import chain, takewhile, zip_longest
from typing import NamedTuple

from explorer.output.prose import wording
from explorer.studies.failures import Extent, Listed

_MOST_SHOWN = 20
_OF_A_KIND = {"undercount": "the undercounts", "no tiling": "those with no tiling"}


def of_kinds(results: Sequence[Listed], only: Sequence[str]) -> Sequence[Listed]:
    """All of them, if no kind is named."""
    return [listed for listed in results if listed.kind in only] if only else results


def on_the_kinds(results: Sequence[Listed], extent: Extent, only: Sequence[str]) -> list[str]:
    """A sentence on what --only leaves, if it was given and anything was found."""
    if not only or not results:
        return []
    count = len(of_kinds(results, only))
    limited = f"The list is limited to {' and '.join(_OF_A_KIND[kind] for kind in only)}"
    if extent.complete:
        return [f"{limited}: {count:,} of {wording.plural(len(results), 'failure')}."]
    if count:
        return [f"{limited}, of which there are at least {count:,}."]
    return [f"{limited}: we found none, which does not show that there is none."]


def with_the_largest_gap(results: Sequence[Listed]) -> Listed | None:
    """The first such, among those that have a tiling and a settled K*."""
    with_gaps = (listed for listed in results if listed.gap and listed.gap < math.inf)
    return max(with_gaps, key=lambda listed: listed.gap or 0, default=None)


class Few(NamedTuple):
    """`how` they were chosen is empty if they are all."""

    rows: Sequence[Listed]
    how: str = ""


def a_few(results: Sequence[Listed], complete: bool) -> Few:
    """In the list's order. They bear out what is said of it: its kinds, its gap and Theorem 1.

    The first by sum would nearly always be of one kind, so the kinds take turns.
    """
    if len(results) <= _MOST_SHOWN:
        return Few(results)
    by_kind: dict[str | None, list[Listed]] = {}
    for listed in results:
        by_kind.setdefault(listed.kind, []).append(listed)
    turns = zip_longest(*(some[:_MOST_SHOWN] for some in by_kind.values()))
    in_turn = [listed for listed in chain.from_iterable(turns) if listed]

    examples: dict[Listed, str] = {}
    if against := next((listed for listed in results if listed.contradicts_theorem_1), None):
        examples[against] = "one that contradicts Theorem 1"
    if widest := with_the_largest_gap(results):
        examples[widest] = f"one with the gap {widest.gap}"
    chosen = set(list(dict.fromkeys([*examples, *in_turn]))[:_MOST_SHOWN])

    first = list(takewhile(chosen.__contains__, in_turn))
    how_many = "few of each kind" if len(by_kind) > 1 else len(first)
    how = [f"the first {how_many}{'' if complete else ' among those found'}, by sum"]
    how += [words for listed, words in examples.items() if listed not in first]
    return Few([listed for listed in results if listed in chosen], wording.listed(how))
