"""The profiles read so far, with notes on what was left out or may have been misread."""

from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cells import parse_entries

# The columns and keys under which our own exports hold a profile.
PROFILE_NAMES = ("profile", "witness", "counterexample", "mismatch")


class Collection:
    """Stages keep `line` on the line that they read, or in JSON on the result. 0 is none."""

    def __init__(self, triple: Triple, name: str | None) -> None:
        self.triple, self.sizes, self.name = triple, (triple.L, triple.V, triple.W), name
        self.line, self.unit, self._of_other_triples = 0, "line", 0
        self.profiles: list[tuple[int, Profile]] = []
        self._lines_noted: dict[str, list[int]] = {}

    def add(self, *lists: list[str]) -> None:
        """This line's profiles. A result's witness and counterexample may be the same one."""
        for cells in (cells for place, cells in enumerate(lists) if cells not in lists[:place]):
            self.profiles.append((self.line, parse_entries(cells)))
            check_length(self.triple, len(cells))

    def admits(self, sizes: list[str]) -> bool:
        """Whether a row with these L, V and W, or with none, is for our triple."""
        is_ours = not sizes or parse_entries(sizes) == self.sizes
        self._of_other_triples += not is_ours
        return is_ours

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
