"""The profiles read so far, with notes on what was left out or may have been misread."""

from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cases import Case, Reading, Source
from explorer.reading.cells import parse_entries
from explorer.reading.notes import Note, Notes, on_other_triples

# The columns and keys under which our own exports hold a profile.
PROFILE_NAMES = ("profile", "witness", "counterexample", "mismatch")


class Collection(Notes):
    """Stages keep `line` on the line that they read, or in JSON on the result. 0 is none."""

    def __init__(self, triple: Triple, name: str | None) -> None:
        super().__init__()
        self.triple = triple
        self.sizes = (triple.L, triple.V, triple.W)
        self.name = name
        self.line = 0
        self.profiles: list[tuple[int, Profile]] = []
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

    def all_notes(self) -> list[Note]:
        count = self._of_other_triples
        return super().all_notes() + ([on_other_triples(count, self.triple)] if count else [])

    @property
    def notes(self) -> list[str]:
        return [note.text for note in self.all_notes()]

    def as_reading(self) -> Reading:
        cases = [Case(line, self.triple, profile) for line, profile in self.profiles]
        return Reading(cases, Source(self.name, self.all_notes()))
