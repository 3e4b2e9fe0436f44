"""The steps that several commands take between parsing and showing."""

from pathlib import Path

from explorer.cli.options import OF_ONE_TRIPLE
from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.output import console
from explorer.search.ranges import parse_values
from explorer.search.request import choose
from explorer.search.results import VERDICTS


def one_triple(command: str, L: str, V: str, W: str) -> Triple:
    return Triple(one_size(command, "L", L), one_size(command, "V", V), one_size(command, "W", W))


def one_size(command: str, name: str, given: str) -> int:
    first, *others = parse_values(name, given)
    if others:
        advice = OF_ONE_TRIPLE[command]
        raise InputError(f"this command takes one value of {name}, not {given}; {advice}")
    return first


def verdicts(given: str | None) -> tuple[str, ...]:
    return () if given is None else choose("verdict", given, VERDICTS)


def note_written(path: Path) -> None:
    console.note(f"Wrote {path}.")
