"""Profile files: one profile a line, or a bracketed list of lists."""

import contextlib
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from explorer.errors import InputError
from explorer.limits import MAX_PROFILE_FILE_BYTES
from explorer.model.profile import Profile, check_length
from explorer.model.triple import Triple
from explorer.reading.cells import is_number, parse_entries, split_cells
from explorer.reading.text import read_text

# A spreadsheet's error values start with # too, and are no comments.
_ERROR_VALUE = r"#(?:N/A|NV|[A-Z/0]+[!?]|#{2,})"
_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}(?:[,;\t\"]| +[0-9])")
_LAST_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}\s*$")
_GROUP = re.compile(r"\[([^][(){}]*)\]|\(([^][(){}]*)\)|\{([^][(){}]*)\}")
# What may be left of a bracketed row once each innermost group is replaced by a star.
_SKELETON = re.compile(r"(?:\[(?:\*,?)+\]|\((?:\*,?)+\)|\{(?:\*,?)+\}|(?:\*[,;]?)+)[,;]*")


@dataclass(frozen=True)
class Source:
    """Profiles with the lines they start on, and notes on what was passed over."""

    name: str | None
    profiles: list[tuple[int, Profile]]
    notes: list[str]


def from_arguments(triple: Triple, arguments: Sequence[str]) -> Source:
    """`1,2,3 4,5,6` is two profiles. `1 2 3` and `1, 2, 3` are one."""
    separate = all(re.search(r"[0-9][,; ]+\S*[0-9]", argument) for argument in arguments)
    if not separate or any(argument.rstrip().endswith((",", ";")) for argument in arguments[:-1]):
        arguments = [" ".join(arguments)]
    profiles = []
    for number, argument in enumerate(arguments, start=1):
        with _located(f"profile {number}" if len(arguments) > 1 else "the profile"):
            profiles += [_profile(triple, split_cells(row)) for _, row in _groups(1, argument)]
    return Source(None, list(enumerate(profiles, start=1)), [])


def from_file(triple: Triple, path: str) -> Source:
    """Read a file, or standard input for `-`. One bad row refuses the whole file."""
    name = "stdin" if path == "-" else path
    with _located(name):
        try:
            with (
                contextlib.nullcontext(sys.stdin.buffer)
                if path == "-"
                else Path(path).open("rb") as file
            ):
                text = read_text(file, MAX_PROFILE_FILE_BYTES)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None
        profiles, notes = _parse(triple, text)
    return Source(Path(name).name, profiles, [f"{name}: {note}" for note in notes])


@contextlib.contextmanager
def _located(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _parse(triple: Triple, text: str) -> tuple[list[tuple[int, Profile]], list[str]]:
    profiles: list[tuple[int, Profile]] = []
    notes = []
    for first_line, statement in _statements(text):
        for line, row in _groups(first_line, statement):
            with _located(f"line {line}"):
                cells = split_cells(row)
                bracketed = row is not statement
                if not cells and not bracketed:
                    continue
                if not profiles and not bracketed and _is_header(row, cells):
                    notes.append(f"skipped line {line} as a header: {row.strip()[:60]!r}")
                else:
                    profiles.append((line, _profile(triple, cells)))
    if not profiles:
        raise InputError("; ".join(["there is no profile in it", *notes[:3]]))
    line, first = profiles[0]
    if len(profiles) > 1 and len(first) > 2 and first == tuple(range(len(first))):
        notes.append(f"line {line} looks like column numbers, but was read as a profile")
    return profiles, notes


def _profile(triple: Triple, cells: list[str]) -> Profile:
    profile = parse_entries(cells)
    check_length(triple, len(profile))
    return profile


def _is_header(row: str, cells: list[str]) -> bool:
    """Words, with at most a stray number. A row of numbers with a typo must not pass for one."""
    is_prose = not re.search(r"[,;\t]", row)
    if is_number(cells[0]):
        return is_prose and len(cells) > 2 and all(cell.isalpha() for cell in cells[1:])
    if not any(character.isalpha() for character in row):
        return not any(character.isdigit() for character in row)
    numbers = sum(map(is_number, cells))
    if re.match(r"[-+([{]*[0-9]", cells[0]) and numbers:
        return False
    return 2 * numbers < len(cells) or (numbers == 1 and is_prose)


def _without_comment(line: str) -> str:
    before, mark, after = line.partition("#")
    in_a_cell = not before or before[-1] in ',;\t" '
    if in_a_cell and _ERROR_CELL.match(mark + after):
        return line
    if before.strip() and in_a_cell and _LAST_ERROR_CELL.match(mark + after):
        return line
    return "" if mark and before.strip() == '"' else before


def _opens_bracket(text: str) -> bool:
    return text.lstrip().startswith(("[", "(", "{"))


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Lines without comments. A line that opens with a bracket runs on until that is closed."""
    pending: list[str] = []
    first, depth = 0, 0
    for number, whole in enumerate(re.split(r"\r*\n|[\r\x85\u2028\u2029]", text), start=1):
        line = _without_comment(whole)
        if not pending and not _opens_bracket(line):
            yield number, line
            continue
        first = first if pending else number
        pending.append(line)
        depth += sum(map(line.count, "[({")) - sum(map(line.count, "])}"))
        if depth <= 0:
            yield first, "\n".join(pending)
            pending, depth = [], 0
    if pending:
        raise InputError(f"line {first}: a bracket is opened and never closed")


def _groups(line: int, statement: str) -> Iterator[tuple[int, str]]:
    """The inside of each bracketed profile with its line, or else the statement as it is."""
    skeleton = "".join(_GROUP.sub("*", statement).split()) if _opens_bracket(statement) else ""
    if "*" in statement or not _SKELETON.fullmatch(skeleton):
        if "\n" in statement or statement.lstrip().startswith("[["):
            raise InputError(f"line {line}: the brackets do not form a list of profiles")
        yield line, statement
        return
    position = 0
    for group in _GROUP.finditer(statement):
        line += statement.count("\n", position, group.start())
        position = group.start()
        yield line, re.sub(r"\s*\n\s*", " ", group[0][1:-1])
