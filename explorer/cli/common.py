"""The steps that several commands take between parsing and showing."""

from collections.abc import Iterable
from pathlib import Path

from rich.console import RenderableType

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.output import console
from explorer.output.exports import EXPORTS, Sheet
from explorer.output.filing.atomic import check_file
from explorer.output.prose import wording
from explorer.search.ranges import format_values, parse_values
from explorer.search.request import Grid, choose
from explorer.search.results import VERDICTS


def one_triple(L: str, V: str, W: str) -> Triple:
    sizes = []
    for name, given in zip("LVW", (L, V, W), strict=True):
        first, *others = parse_values(name, given)
        if others:
            raise InputError(
                f"this command takes one value of {name}, not {given}; sweep takes ranges"
            )
        sizes.append(first)
    return Triple(*sizes)


def failing_verdicts(fail_on: str | None) -> tuple[str, ...]:
    return () if fail_on is None else choose("verdict", fail_on, VERDICTS)


def note_skipped(grid: Grid) -> None:
    if skipped := [L for L in grid.L if L not in grid.usable_L]:
        triples = wording.plural(len(skipped) * len(grid.V) * len(grid.W), "triple")
        console.note(
            f"Skipped {triples} with L = {format_values(skipped)}: every n asked is below L."
        )


def check_plot(path: Path | None, count: int = 1, most: int = 1, noun: str = "") -> None:
    if path is None:
        return
    if path.suffix.lower() not in (".svg", ".png", ".pdf"):
        raise InputError(f"--plot writes .svg, .png or .pdf, and {path} is none of these")
    if count > most:
        raise InputError(f"--plot draws at most {most} {noun}, and there are {count:,}")
    check_file("--plot", path)


def note_written(path: Path) -> None:
    console.note(f"Wrote {path}.")


def emit(format: str, view: Iterable[RenderableType], json: Iterable[str], sheet: Sheet) -> None:
    """Write one of three lazy forms of the results to stdout."""
    if format == "table":
        console.show(view)
    else:
        console.write(json if format == "json" else EXPORTS[format](sheet))
