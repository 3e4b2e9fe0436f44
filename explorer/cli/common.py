"""The steps that several commands take between parsing and showing."""

import contextlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from rich.console import RenderableType

from explorer.cli.signals import watch_compiler
from explorer.errors import ClusterError, InputError
from explorer.model.triple import Triple
from explorer.output import console, wording
from explorer.output.atomic import check_file
from explorer.output.exports import EXPORTS, Sheet
from explorer.search.hunt import warm_up
from explorer.search.ranges import format_values, parse_values
from explorer.search.request import Grid, choose
from explorer.search.results import VERDICTS
from explorer.workers.batch import Crash
from explorer.workers.pool import Pool, run_all

Item = TypeVar("Item")
Value = TypeVar("Value")

# With fewer quick items than this, starting workers takes longer than the work.
_WORTH_WORKERS = 50

watch_compiler(lambda: console.note("Compiling the kernels; later runs reuse them."))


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


def map_triples(
    task: Callable[[Item], Value], items: Sequence[Item], jobs: int | None
) -> list[Value]:
    """The task's value for each item, in order, with a progress bar."""
    pool = Pool.parse(1 if jobs is None and len(items) < _WORTH_WORKERS else jobs)
    values = {}
    outcomes = run_all(task, items, pool, 16, warm_up)
    with console.progress("triples", len(items)) as advance, contextlib.closing(outcomes):
        for item, outcome in outcomes:
            if isinstance(outcome, Crash):
                raise ClusterError(f"the work on {item} failed: {outcome.cause}")
            values[item] = outcome
            advance(1)
    return [values[item] for item in items]


def emit(format: str, view: Iterable[RenderableType], json: Iterable[str], sheet: Sheet) -> None:
    """Write one of three lazy forms of the results to stdout."""
    if format == "table":
        console.show(view)
    else:
        console.write(json if format == "json" else EXPORTS[format](sheet))
