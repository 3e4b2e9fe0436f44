"""Writing files so that a reader sees the old one or the new one, and never a part."""

import contextlib
import logging
import os
import secrets
import stat
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from explorer.errors import InputError


def write_atomically(path: Path, pieces: Iterable[str | bytes], like: Path | None = None) -> None:
    """The file gets the permissions of `like`, or else of the one that it replaces."""
    target = real_path(path)
    draft = _draft_in(target.parent)
    try:
        with draft.open("xb") as file:
            _inherit_access(draft, like or target)
            for piece in pieces:
                file.write(
                    piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece
                )
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
    tell_of_link(path)


def real_path(path: Path) -> Path:
    """Where its links lead, though nothing need be there yet. A loop of links is an OSError."""
    with contextlib.suppress(FileNotFoundError):
        path.stat()
    return path.resolve()


def tell_of_link(written: Path) -> None:
    if written.is_symlink():
        logging.getLogger("explorer").warning(
            "%s is a link, so the writing went to %s.", written, real_path(written)
        )


def _draft_in(folder: Path) -> Path:
    return folder / f".explorer-{secrets.token_hex(8)}.tmp"


def _inherit_access(draft: Path, original: Path) -> None:
    # There may be no original, and some file systems have neither owners nor modes.
    with contextlib.suppress(OSError):
        status = original.stat()
        if sys.platform != "win32":
            for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
                with contextlib.suppress(OSError):
                    os.chown(draft, owner, group)
        draft.chmod(stat.S_IMODE(status.st_mode))


def check_folder(option: str, folder: Path, *, create: bool) -> None:
    """Find out now, and not after the work, whether the folder can be written."""
    try:
        if not real_path(folder).exists() and create:
            folder.mkdir(parents=True, exist_ok=True)
        # Not through tempfile, which on Windows retries almost without end.
        probe = _draft_in(folder)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise InputError(f"{option}: cannot write in {folder}: {error.strerror}") from None


@contextlib.contextmanager
def provisional(folder: Path | None) -> Iterator[None]:
    """After an error, remove this folder and its parents, where they are new and still empty."""
    lineage = [folder, *folder.parents] if folder else []
    new = [path for path in lineage if not os.path.lexists(path)]
    try:
        yield
    except Exception:
        for path in new:
            with contextlib.suppress(OSError):
                path.rmdir()
        raise


def check_file(option: str, path: Path) -> None:
    try:
        target = real_path(path)
        if target.exists() and not target.is_file():
            raise InputError(f"{option}: cannot write {path}: it is not a regular file")
    except OSError as error:
        raise InputError(f"{option}: cannot write {path}: {error.strerror}") from None
    check_folder(option, (target if path.is_symlink() else path).parent, create=False)


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Take turns with other sweeps. The lock is on the folder itself, so it leaves no file."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        # Some network file systems can't lock a folder. Each write is still atomic there.
        with contextlib.suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
