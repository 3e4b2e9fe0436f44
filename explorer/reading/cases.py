"""What every way of reading ends in: the profiles to check, and what came with them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.reading.notes import Note


class Case(NamedTuple):
    """`line` is where the profile stood in its file, or its place among the arguments."""

    line: int
    triple: Triple
    profile: Profile


@dataclass(frozen=True)
class Source:
    """Where some cases came from. `name` is the file's, as the user gave it.

    `kept` has, for each name that the user keeps, its text in each case, in the cases' order.
    A stated table has a `receipt`, and the `encoding` that it was read in, unless that was assumed.
    It has a `separator` too, unless each line is one cell.
    """

    name: str | None = None
    notes: Sequence[Note] = ()
    kept: Sequence[tuple[str, Sequence[str]]] = ()
    gives_the_triples: bool = False
    receipt: str | None = None
    encoding: str | None = None
    separator: str | None = None

    @property
    def kept_names(self) -> list[str]:
        return [name for name, _ in self.kept]

    @property
    def keeps_only_ascii(self) -> bool:
        """If so, what is kept is the same in any code page."""
        return all(name.isascii() and all(map(str.isascii, texts)) for name, texts in self.kept)

    def kept_in(self, case: int) -> dict[str, str]:
        return {name: texts[case] for name, texts in self.kept}


class Reading(NamedTuple):
    cases: Sequence[Case]
    source: Source
