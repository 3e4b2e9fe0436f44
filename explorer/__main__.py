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


def _is_the_current_folder_first_on_the_path() -> bool:
    """`python -m` puts it there, where a user's numbers.py would pass for Python's."""
    try:
        current = Path.cwd()
    except OSError:
        # The folder is gone, and Python could not add it either.
        return False
    # -P and -I keep it off. A checkout stays on, as workers may have no other way to find us.
    if sys.flags.safe_path or current == Path(__file__).parents[1]:
        return False
    return bool(sys.path) and Path(sys.path[0]).absolute() == current


if __name__ == "__main__":
    taken_off = sys.path.pop(0) if _is_the_current_folder_first_on_the_path() else None
    try:
        if _has_a_host():
            from explorer.cli.guest import run_as_guest

            # Even on success: if this file ran to its end, IPython would copy its names over the
            # user's variables.
            sys.exit(run_as_guest(sys.argv[1:]))
        from explorer.cli.main import main

        main()
    finally:
        # A host gets its path back. Without one it stays short, since Python may import on exit.
        if taken_off is not None and _has_a_host():
            sys.path.insert(0, taken_off)
