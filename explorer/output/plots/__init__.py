"""Figures as SVG, PNG or PDF. The same results give the same bytes."""

import contextlib
import os
from pathlib import Path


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


_import_matplotlib_unconfigured()
