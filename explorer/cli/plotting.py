"""The option --plot. A command's figure is the same whatever matplotlib's settings are."""

import contextlib
import os
import sys
from pathlib import Path

from explorer.answers.lists import DrawnAnswer
from explorer.cli import main
from explorer.cli.common import note_written
from explorer.errors import InputError
from explorer.output.filing.atomic import check_file, write_atomically


def check_path(path: Path | None) -> None:
    if path is None:
        return
    if path.suffix.lower() not in (".svg", ".png", ".pdf"):
        raise InputError(f"--plot writes .svg, .png or .pdf, and {path} is none of these")
    check_file("--plot", path)


def save(answer: DrawnAnswer, path: Path | None) -> None:
    if path is None:
        return
    if main.owns_the_process or not _import_matplotlib_as_the_host_would():
        _import_matplotlib_unconfigured()
    from explorer.output.plots.figure import image_for

    write_atomically(path, [image_for(answer.figure(), path)])
    note_written(path)


def _import_matplotlib_as_the_host_would() -> bool:
    """Whether that worked. It reads its settings only once, and a notebook's figures need them."""
    try:
        import matplotlib  # noqa: F401
    except ValueError:
        # A bad setting. The parts that were loaded would spoil the next import.
        for name in [name for name in sys.modules if name.startswith("matplotlib.")]:
            del sys.modules[name]
        return False
    return True


def _import_matplotlib_unconfigured() -> None:
    """On import it obeys MPLBACKEND and a matplotlibrc, and a bad one of either stops it."""
    ours = {"MPLBACKEND": "", "MATPLOTLIBRC": os.devnull}
    theirs = {name: os.environ[name] for name in ours if name in os.environ}
    os.environ.update(ours)
    try:
        # The working folder is searched first, whatever MATPLOTLIBRC says.
        with contextlib.chdir(Path(__file__).parent):
            import matplotlib  # noqa: F401
    finally:
        for name in ours:
            del os.environ[name]
        os.environ.update(theirs)
