"""`python -m explorer`. A host, such as IPython with `%run -m explorer`, runs this file too."""

import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("explorer needs Python 3.11 or later. This one can run only -m explorer.checker.")


def _has_a_host() -> bool:
    """Whether another program called us. Under `python -m`, every caller is in runpy.

    `__name__` and `sys.argv` can't tell, since a host sets them just as Python does.
    """
    frame = sys._getframe()
    while frame.f_back is not None:
        frame = frame.f_back
        if frame.f_globals is not globals() and frame.f_globals.get("__name__") != "runpy":
            return True
    return False


def _take_the_current_folder_off_the_path() -> None:
    """`python -m` puts it first, where a user's numbers.py would pass for Python's."""
    try:
        current = Path.cwd()
    except OSError:
        # The folder is gone, and Python could not add it either.
        return
    # -P and -I keep it off. A checkout stays on, as workers may have no other way to find us.
    was_added = not sys.flags.safe_path and Path(sys.path[0]) == current
    if was_added and current != Path(__file__).parents[1]:
        del sys.path[0]


if __name__ == "__main__":
    # A host's path is its own, and nothing was added to it for us.
    if not _has_a_host():
        _take_the_current_folder_off_the_path()
    from explorer.cli.main import main

    main()
