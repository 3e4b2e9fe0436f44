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
        self._lines_in_doubt: dict[str, list[int]] = {}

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
        if not sizes or parse_entries(sizes) == self.sizes:
            return True
        self._of_other_triples += 1
        return False

    def doubt(self, line: int, reading: str) -> None:
        """Say which of two readings was taken. All lines with the same one share a note."""
        self._lines_in_doubt.setdefault(reading, []).append(line)

    def all_notes(self) -> list[str]:
        notes = list(self.notes)
        for reading, (first, *others) in self._lines_in_doubt.items():
            more = f" and {len(others):,} more" if others else ""
            notes.append(f"line {first}{more}: {reading}")
        if count := self._of_other_triples:
            rows = "1 row of another triple" if count == 1 else f"{count:,} rows of other triples"
            notes.append(f"left out {rows}: this is a check of {self.triple}")
        return notes
