"""Where a path leads, through symbolic links and Windows's junctions."""

from __future__ import annotations

import contextlib
import errno
import os
from pathlib import Path

# Windows's own numbers for: no such file, no such path, and not a folder.
_ABSENT_ON_WINDOWS = (2, 3, 267)


def is_absent(error: OSError) -> bool:
    """Whether the error says that nothing has the name, and not that a drive is out of reach."""
    on_windows = getattr(error, "winerror", None)
    if on_windows is not None:
        return on_windows in _ABSENT_ON_WINDOWS
    return error.errno in (errno.ENOENT, errno.ENOTDIR)


def leads_nowhere(path: Path) -> bool:
    """Whether this is a link that is known to end at a name that nothing has, or in a loop."""
    if _target(path) is None:
        return False
    try:
        path.stat()
    except OSError as error:
        return _is_endless(path) if error.errno == errno.ELOOP else is_absent(error)
    return False


def _is_endless(link: Path) -> bool:
    """A chain that is merely too long for the system is not: `realpath` follows it to its end."""
    try:
        Path(os.path.realpath(link)).stat()
    except OSError as error:
        return error.errno == errno.ELOOP
    except RecursionError:
        pass
    return False


def real_path(path: Path) -> str:
    """The same for every route to one file or folder, where that can be told.

    Inode numbers would not do: some network drives give 0 for every file.
    """
    # A RecursionError comes from a chain of very many links, or from a loop.
    with contextlib.suppress(OSError, RecursionError):
        return os.path.realpath(path)
    with contextlib.suppress(OSError, RecursionError):
        return str(_link_by_link(path))
    return str(path)


def _link_by_link(path: Path) -> Path:
    """For the Windows drives on which `realpath` raises. A search must see loops there too."""
    path = Path(os.path.abspath(path))  # noqa: PTH100 - `resolve` is `realpath`
    if path == path.parent:
        return path
    folder = _link_by_link(path.parent)
    target = _target(path)
    return folder / path.name if target is None else _link_by_link(folder / target)


def _target(path: Path) -> Path | None:
    """None if it is no link. Unlike `is_symlink`, this knows a junction."""
    try:
        return path.readlink()
    except (OSError, ValueError):
        return None
