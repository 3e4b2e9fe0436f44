"""What the user is told of a file: what was left out, and what may have been misread."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.model.triple import Triple

MAY_BE_GROUPED = "not read as grouped thousands; if it is, write plain digits"
RUNS_ON = "a quoted cell runs on over a line that looks like a row; if it is one, drop the quotes"

_MOST_PLAIN_NOTES = 12
_MOST_NAMED = 12
_LONGEST_NAME = 40


class Note(NamedTuple):
    """A note *is a doubt* if the file has another reading that its owner may well have meant."""

    text: str
    is_a_doubt: bool

    @property
    def without_options(self) -> str:
        """For a reader who never ran us. Advice on an option is always a clause of its own.

        >>> Note("left out 'K'; to read it, use --columns 1..", True).without_options
        "left out 'K'"
        """
        return "; ".join(clause for clause in self.text.split("; ") if " --" not in clause)


@dataclass
class _Lines:
    first: int
    is_a_doubt: bool
    more: int = 0


class Notes:
    """However large the file is, they stay few. `unit` is what a line is called in it."""

    def __init__(self) -> None:
        self.unit = "line"
        self._remarks: dict[str, _Lines] = {}

    def note(self, remark: str, line: int = 0, is_a_doubt: bool = False) -> None:
        """All the lines with the same remark share one note. Line 0 is none."""
        if remark in self._remarks:
            self._remarks[remark].more += 1
        else:
            self._remarks[remark] = _Lines(line, is_a_doubt)

    def doubt(self, remark: str, line: int = 0) -> None:
        self.note(remark, line, is_a_doubt=True)

    def all_notes(self) -> list[Note]:
        notes = []
        plain = 0
        for remark, lines in self._remarks.items():
            more = f" and {lines.more:,} more" if lines.more else ""
            text = f"{self.unit} {lines.first}{more}: {remark}" if lines.first else remark
            plain += not lines.is_a_doubt
            if lines.is_a_doubt or plain <= _MOST_PLAIN_NOTES:
                notes.append(Note(text, lines.is_a_doubt))
        if plain > _MOST_PLAIN_NOTES:
            notes.append(Note(f"{plain - _MOST_PLAIN_NOTES:,} more notes are not shown", False))
        return notes


def on_other_triples(count: int, wanted: Triple | str) -> Note:
    rows = "1 row of another triple" if count == 1 else f"{count:,} rows of other triples"
    return Note(f"left out {rows}: this is a check of {wanted}", is_a_doubt=False)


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
