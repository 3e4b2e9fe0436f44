"""Ending the processes that left their group, as daemons do. Only Linux lets us find them."""

import contextlib
import ctypes
import os
import signal
import sys
from collections.abc import Iterator

import psutil

_PR_SET_CHILD_SUBREAPER = 36
_PR_GET_CHILD_SUBREAPER = 37


@contextlib.contextmanager
def no_orphans() -> Iterator[None]:
    """On the way out, kill what was started inside in a new session, however far it has strayed.

    No process can come back to our session. So a child in it is not the program's: another thread
    of a host has started it.
    """
    if sys.platform != "linux":
        yield
        return
    before = _children_in_other_sessions()
    did_adopt = _adopts_orphans()
    _adopt_orphans(True)
    try:
        yield
    finally:
        # Each one that dies leaves its own children to us.
        while strays := _children_in_other_sessions() - before:
            for pid in strays:
                with contextlib.suppress(ProcessLookupError, ChildProcessError):
                    os.kill(pid, signal.SIGKILL)
                    os.waitpid(pid, 0)
        _adopt_orphans(did_adopt)


def _adopts_orphans() -> bool:
    answer = ctypes.c_int()
    ctypes.CDLL(None).prctl(_PR_GET_CHILD_SUBREAPER, ctypes.byref(answer), 0, 0, 0)
    return bool(answer)


def _adopt_orphans(adopt: bool) -> None:
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, ctypes.c_ulong(adopt), 0, 0, 0)


def _children_in_other_sessions() -> set[int]:
    try:
        # This fails if there is no child, which spares most runs a look at every process.
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return set()
    found = set()
    for child in psutil.Process().children():
        with contextlib.suppress(ProcessLookupError):
            if os.getsid(child.pid) != os.getsid(0):
                found.add(child.pid)
    return found
