"""Signals that stop a command: Ctrl-C, Ctrl-\\, SIGTERM and the closing of the terminal.

Each raises KeyboardInterrupt, so that the command cleans up and shows what it has. This is for a
process of our own, which it may end at once. Under a host, interrupts.py takes its place.
"""

import contextlib
import os
import signal
import traceback
from types import FrameType

INTERRUPTED = 130

_HANG_UP = getattr(signal, "SIGHUP", None)
STOPS = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
    if hasattr(signal, name)
]

was_stopped = False
_compilations_under_way = 0


def handle_signals() -> None:
    for number in STOPS:
        # Whoever started us with a signal ignored, as nohup does, wants it to stay so.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)


def _stop(number: int, frame: FrameType | None) -> None:
    global was_stopped
    if was_stopped and number == _HANG_UP:
        # A closing terminal hangs up twice, and the second must not cut the clean-up short.
        return
    # A second signal is for when the clean-up stalls. And an exception raised inside an import,
    # or inside one of LLVM's callbacks, would be garbled or ignored.
    if was_stopped or _compilations_under_way or _is_importing(frame):
        _leave_at_once()
    was_stopped = True
    raise KeyboardInterrupt


def _is_importing(frame: FrameType | None) -> bool:
    files = (caller.f_code.co_filename for caller, _ in traceback.walk_stack(frame))
    return "<frozen importlib._bootstrap>" in files


def _leave_at_once() -> None:
    show_cursor = b"\x1b[?25h\n" if os.isatty(2) else b""
    with contextlib.suppress(OSError):
        os.write(2, show_cursor + b"explorer: interrupted\n")
    os._exit(INTERRUPTED)


def spare_the_compiler() -> None:
    """Keep KeyboardInterrupt out of the compiler. This loads numba."""
    from explorer.jit import compiling

    for kind in ("numba:compile", "numba:compiler_lock"):
        compiling.watch(kind, _enter_compiler, _leave_compiler)


def _enter_compiler() -> None:
    global _compilations_under_way
    _compilations_under_way += 1


def _leave_compiler() -> None:
    global _compilations_under_way
    _compilations_under_way -= 1
