"""What the user is told of a file: what was left out, and what may have been misread."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.model.triple import Triple

MAY_BE_GROUPED = "not read as grouped thousands; if it is, write plain digits"
RUNS_ON = "a quoted cell runs on over a line that looks like a row; if it is one, drop the quotes"
STARTS_AS_A_COMMENT = "read as a row, though it starts as a comment does"
PAST_A_COMMENT = (
    "a # ends the profile, but numbers follow in columns of heights; if they are heights, move the "
    "comment to the row's end"
)

_MOST_PLAIN_NOTES = 12
_MOST_NAMED = 12
_LONGEST_NAME = 40


class Note(NamedTuple):
    """A note *is a doubt* if the file has another reading that its owner may well have meant.

    The `advice` names the options that give that reading. The `remark` names none, so that it suits
    a reader who never ran us. A note that `narrows_the_answer` is sure, but the answer would
    mislead without it.
    """

    remark: str
    is_a_doubt: bool
    advice: str = ""
    narrows_the_answer: bool = False

    @property
    def text(self) -> str:
        return f"{self.remark}; {self.advice}" if self.advice else self.remark


@dataclass
class _Lines:
    first: int
    more: int = 0


class Notes:
    """However large the file is, they stay few. `unit` is what a line is called in it."""

    def __init__(self) -> None:
        self.unit = "line"
        # A key has the first fields of a `Note`. Every row may repeat one, and a tuple is quicker.
        self._lines: dict[tuple[str, bool, str], _Lines] = {}

    def note(self, remark: str, line: int = 0, is_a_doubt: bool = False, advice: str = "") -> None:
        """All the lines with the same note share it. Line 0 is none."""
        if lines := self._lines.get(key := (remark, is_a_doubt, advice)):
            lines.more += 1
        else:
            self._lines[key] = _Lines(line)

    def doubt(self, remark: str, line: int = 0, advice: str = "") -> None:
        self.note(remark, line, is_a_doubt=True, advice=advice)

    def all_notes(self) -> list[Note]:
        notes = []
        plain = 0
        for (remark, is_a_doubt, advice), lines in self._lines.items():
            more = f" and {lines.more:,} more" if lines.more else ""
            where = f"{self.unit} {lines.first}{more}: " if lines.first else ""
            plain += not is_a_doubt
            if is_a_doubt or plain <= _MOST_PLAIN_NOTES:
                notes.append(Note(where + remark, is_a_doubt, advice))
        if plain > _MOST_PLAIN_NOTES:
            notes.append(Note(f"{plain - _MOST_PLAIN_NOTES:,} more notes are not shown", False))
        return notes


def on_other_triples(count: int, wanted: Triple | str) -> Note:
    rows = "1 row of another triple" if count == 1 else f"{count:,} rows of other triples"
    return Note(
        f"left out {rows}: this is a check of {wanted}", is_a_doubt=False, narrows_the_answer=True
    )


def named(names: Sequence[str], places: Iterable[int]) -> str:
    """The columns at these places: by their names, or by position where they have none.

    >>> named(["a0", "", "K"], [1, 2, 3])
    "column 2, 'K', column 4"
    >>> named([], range(1000))
    'column 1, ..., column 6, 988 more, column 995, ..., column 1000'
    """

    def one(place: int) -> str:
        name = names[place] if place < len(names) else ""
        return quoted(name) if name else f"column {place + 1}"

    places = list(places)
    if len(places) <= _MOST_NAMED + 1:
        return ", ".join(map(one, places))
    half = _MOST_NAMED // 2
    between = f"{len(places) - _MOST_NAMED:,} more"
    return ", ".join([*map(one, places[:half]), between, *map(one, places[-half:])])


def quoted(cell: str) -> str:
    return repr(f"{cell[:_LONGEST_NAME]}…" if cell[_LONGEST_NAME:] else cell)
