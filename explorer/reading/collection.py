"""The profiles read so far, with notes on what was left out or may have been misread."""

import contextlib
from collections.abc import Iterator

from explorer.errors import InputError
from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cells import parse_entries

# The columns and keys under which our own exports hold a profile.
PROFILE_NAMES = ("profile", "witness", "counterexample", "mismatch")


@contextlib.contextmanager
def located(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


class Collection:
    def __init__(self, triple: Triple) -> None:
        self.triple = triple
        self.sizes = (triple.L, triple.V, triple.W)
        self.profiles: list[tuple[int, Profile]] = []
        self.notes: list[str] = []
        self._of_other_triples = 0

    def add(self, line: int, cells: list[str]) -> None:
        profile = parse_entries(cells)
        check_length(self.triple, len(profile))
        self.profiles.append((line, profile))

    def add_distinct(self, line: int, lists: list[list[str]]) -> None:
        """One result's profiles. Its witness and its counterexample may be the same."""
        for place, cells in enumerate(lists):
            if cells not in lists[:place]:
                self.add(line, cells)

    def admits(self, sizes: list[str]) -> bool:
        """Whether a row with these L, V and W, or with none, is for our triple."""
        is_ours = not sizes or parse_entries(sizes) == self.sizes
        self._of_other_triples += not is_ours
        return is_ours

    def all_notes(self) -> list[str]:
        if not (count := self._of_other_triples):
            return self.notes
        rows = "1 row of another triple" if count == 1 else f"{count:,} rows of other triples"
        return [*self.notes, f"left out {rows}: this is a check of {self.triple}"]
