"""The profiles read so far, with notes on what was left out or may have been misread."""

from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cells import parse_entries

# The columns and keys under which our own exports hold a profile.
PROFILE_NAMES = ("profile", "witness", "counterexample", "mismatch")


class Collection:
    """Stages keep `line` on the line that they read, or in JSON on the result. 0 is none."""

    def __init__(self, triple: Triple, name: str | None) -> None:
        self.triple = triple
        self.sizes = (triple.L, triple.V, triple.W)
        self.name = name
        self.line = 0
        self.unit = "line"
        self.profiles: list[tuple[int, Profile]] = []
        self._lines_noted: dict[str, list[int]] = {}
        self._of_other_triples = 0

    def add(self, *lists: list[str]) -> None:
        """This line's profiles. A result's witness and counterexample may be the same one."""
        for place, cells in enumerate(lists):
            if cells in lists[:place]:
                continue
            self.profiles.append((self.line, parse_entries(cells)))
            check_length(self.triple, len(cells))

    def is_another_triple(self, sizes: list[str]) -> bool:
        """Whether these are the L, V and W of another triple. A row without any is for ours."""
        return bool(sizes) and parse_entries(sizes) != self.sizes

    def count_row_of_another_triple(self) -> None:
        self._of_other_triples += 1

    def note(self, remark: str, line: int = 0) -> None:
        """All the lines with the same remark share one note."""
        self._lines_noted.setdefault(remark, []).append(line)

    @property
    def notes(self) -> list[str]:
        notes = []
        for remark, (first, *others) in self._lines_noted.items():
            more = f" and {len(others):,} more" if others else ""
            notes.append(f"{self.unit} {first}{more}: {remark}" if first else remark)
        if count := self._of_other_triples:
            rows = "1 row of another triple" if count == 1 else f"{count:,} rows of other triples"
            notes.append(f"left out {rows}: this is a check of {self.triple}")
        return notes
