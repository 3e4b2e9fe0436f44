"""Profiles from the command line or from a file. docs/profile-files.md has the rules."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from explorer.errors import InputError
from explorer.limits import MAX_PROFILE_FILE_BYTES
from explorer.model.profile import Profile
from explorer.model.triple import Triple
from explorer.reading.cells import split_cells
from explorer.reading.collection import Collection, located
from explorer.reading.json_results import is_json_results, read_json_results
from explorer.reading.notation import rows_of
from explorer.reading.rows import read_rows
from explorer.reading.text import read_text


@dataclass(frozen=True)
class Source:
    """Profiles with the lines they start on, and notes on what was passed over."""

    name: str | None
    profiles: list[tuple[int, Profile]]
    notes: list[str]


def from_arguments(triple: Triple, arguments: Sequence[str]) -> Source:
    """`1,2,3 4,5,6` is two profiles. `1 2 3` and `1, 2, 3` are one."""
    each_has_several = all(re.search(r"[0-9][,; ]+\S*[0-9]", argument) for argument in arguments)
    runs_on = any(argument.rstrip().endswith((",", ";")) for argument in arguments[:-1])
    if runs_on or not each_has_several:
        arguments = [" ".join(arguments)]
    found = Collection(triple)
    for number, argument in enumerate(arguments, start=1):
        with located(f"profile {number}" if len(arguments) > 1 else "the profile"):
            rows = rows_of(argument, found)
            texts = [row.text for row in rows if row.bracketed or row.text.strip()]
            # An empty argument is refused, as a profile that is too short.
            for text in texts or [""]:
                found.add(len(found.profiles) + 1, split_cells(text))
    return Source(None, found.profiles, found.all_notes())


def from_file(triple: Triple, path: str) -> Source:
    """Read a file, or standard input for `-`. One bad row refuses the whole file."""
    name = "stdin" if path == "-" else path
    found = Collection(triple)
    with located(name):
        text = _text_of(path)
        if is_json_results(text):
            read_json_results(text, found)
        else:
            read_rows(text, found)
        notes = found.all_notes()
        if not found.profiles:
            raise InputError("; ".join(["there is no profile in it", *notes[-3:]]))
    return Source(Path(name).name, found.profiles, [f"{name}: {note}" for note in notes])


def _text_of(path: str) -> str:
    if path == "-" and sys.stdin is None:
        raise InputError("cannot be read: it is closed; pipe profiles in, or name a file")
    try:
        if path == "-":
            return read_text(sys.stdin.buffer, MAX_PROFILE_FILE_BYTES)
        with Path(path).open("rb") as file:
            return read_text(file, MAX_PROFILE_FILE_BYTES)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
