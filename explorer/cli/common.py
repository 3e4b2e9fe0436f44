"""The steps that several commands take between parsing and showing."""

from collections.abc import Iterable
from pathlib import Path

from rich.console import RenderableType

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.output import console
from explorer.output.exports import Sheet, as_csv, as_page
from explorer.search.ranges import parse_values
from explorer.search.request import choose
from explorer.search.results import VERDICTS


def one_triple(L: str, V: str, W: str) -> Triple:
    return Triple(one_size("L", L), one_size("V", V), one_size("W", W))


def one_size(name: str, given: str) -> int:
    first, *others = parse_values(name, given)
    if others:
        raise InputError(f"this command takes one value of {name}, not {given}; sweep takes ranges")
    return first


def verdicts(given: str | None) -> tuple[str, ...]:
    return () if given is None else choose("verdict", given, VERDICTS)


def note_written(path: Path) -> None:
    console.note(f"Wrote {path}.")


def emit(
    format: str,
    view: Iterable[RenderableType],
    json: Iterable[str],
    sheet: Sheet,
    tables: Iterable[Sheet] | None = None,
    *,
    csv_encoding: str = "utf-8",
) -> None:
    """Write one of the lazy `Forms` of the results to stdout."""
    if format == "table":
        console.show(view)
    elif format == "json":
        console.write(json)
    elif format == "csv":
        console.write(as_csv(sheet), csv_encoding)
    else:
        console.write(as_page(format, [sheet] if tables is None else tables))
