"""The steps that several commands take between parsing and showing."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from explorer.answers.lists import Forms
from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.output import console
from explorer.output.exports import Sheet, as_csv, as_markdown
from explorer.output.latex import as_latex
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


def emit(format: str, forms: Forms, *, csv_encoding: str = "utf-8") -> None:
    """Write one of the lazy forms of the results to stdout."""
    if format == "table":
        console.show(forms.view)
    elif format == "json":
        console.write(forms.json)
    elif format == "csv":
        console.write(as_csv(forms.sheet), csv_encoding)
    else:
        console.write(_page(format, [forms.sheet] if forms.tables is None else forms.tables))


def _page(format: str, sheets: Iterable[Sheet]) -> Iterator[str]:
    """One table below another, in "markdown" or "latex"."""
    write, gap = (as_latex, "\\bigskip\n") if format == "latex" else (as_markdown, "\n")
    for index, sheet in enumerate(sheets):
        if index:
            yield gap
        yield from write(sheet)
