"""What the public functions share: how they read arguments, and how they show progress."""

import contextlib
import functools
import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

from explorer.checker.files import typed_path
from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.search.ranges import format_values
from explorer.search.request import Grid

if TYPE_CHECKING:
    # That module loads the workers, which `check` and `verify` do not need.
    from explorer.search.each import Advance

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

# Used as `with progress("triples", 288) as advance:`, and then `advance(1)` after each triple.
Progress = Callable[[str, int], AbstractContextManager["Advance"]]

_log = logging.getLogger("explorer")


def takes_a_triple(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Let a `Triple`, as the only positional argument, stand for L, V and W."""

    @functools.wraps(function)
    def call(*given: Any, **options: Any) -> Value:
        name = function.__name__
        if len(given) == 1 and isinstance(given[0], Triple):
            if options.keys() & set("LVW"):
                raise InputError(f"{name} takes a Triple or L, V and W, but not both")
            given = tuple(given[0])
        elif len(given) == 1 and isinstance(given[0], tuple) and len(given[0]) == 3:
            _log.warning(
                "%(name)s(%(values)s) means three values of L. For one triple write "
                "%(name)s(Triple%(values)s), and for the three values, without this warning, "
                "L=%(values)s.",
                {"name": name, "values": given[0]},
            )
        return function(*given, **options)

    return call


def as_path(function: str, wanted: str, given: object) -> Path:
    if not isinstance(given, str | PathLike):
        raise InputError(f"{function} takes the path of {wanted}, not {given!r}")
    return typed_path(given)


def bar_if(wanted: bool) -> Progress:
    if not wanted:
        from explorer.search.each import unwatched

        return lambda label, total: contextlib.nullcontext(unwatched)
    from explorer.output import console

    if console.in_a_notebook():
        from explorer.output import notebook

        return notebook.progress
    return _bar_on_stderr


@contextlib.contextmanager
def _bar_on_stderr(label: str, total: int) -> Iterator["Advance"]:
    from explorer.jit.compiling import announced
    from explorer.output import console

    with console.progress(label, total, kept=True) as advance, announced(console.note):
        yield advance


def note_skipped(grid: Grid) -> None:
    if skipped := [L for L in grid.L if L not in grid.usable_L]:
        count = len(skipped) * len(grid.V) * len(grid.W)
        triples = "1 triple" if count == 1 else f"{count:,} triples"
        _log.info(
            "Skipped %s with L = %s: every n asked is below L.", triples, format_values(skipped)
        )
