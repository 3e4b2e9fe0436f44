"""Ending the processes that left their group, as daemons do. Only Linux lets us find them."""

import contextlib
import ctypes
import os
import signal
import sys
from collections.abc import Iterator

import psutil

_PR_SET_CHILD_SUBREAPER = 36


@contextlib.contextmanager
def no_orphans() -> Iterator[None]:
    """On the way out, kill every process that was started inside, however far it has strayed."""
    if sys.platform != "linux":
        yield
        return
    before = _children()
    _adopt_orphans(True)
    try:
        yield
    finally:
        # Each one that dies leaves its own children to us.
        while strays := _children() - before:
            for pid in strays:
                with contextlib.suppress(ProcessLookupError, ChildProcessError):
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
        _adopt_orphans(False)


def _adopt_orphans(adopt: bool) -> None:
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, ctypes.c_ulong(adopt), 0, 0, 0)


def _children() -> set[int]:
    try:
        # This fails if there is no child, which spares most runs a look at every process.
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return set()
    return {child.pid for child in psutil.Process().children()}
