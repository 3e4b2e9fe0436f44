"""Ctrl-C and SIGTERM, which must be answered at once even while numba compiles."""

import os
import signal
from collections.abc import Callable
from typing import Any

INTERRUPTED = 130

_compiling = 0


def handle_signals() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt)


def _interrupt(_number: int, _frame: object) -> None:
    # A second signal ends the program, should the clean-up after the first one stall.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _leave)
    if _compiling:
        # An exception raised inside one of LLVM's callbacks would be printed and then ignored.
        _leave()
    raise KeyboardInterrupt


def _leave(*_: object) -> None:
    show_cursor = b"\x1b[?25h" if os.isatty(2) else b""
    os.write(2, show_cursor + b"\nInterrupted.\n")
    os._exit(INTERRUPTED)


def watch_compiler(announce: Callable[[], None]) -> None:
    """Call `announce` when numba first has to compile, as opposed to loading its cache."""
    from numba.core import event

    class Listener(event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, _event: Any) -> None:
            global _compiling
            _compiling += 1
            if not self.announced:
                self.announced = True
                announce()

        def on_end(self, _event: Any) -> None:
            global _compiling
            _compiling -= 1

    event.register("numba:compile", Listener())
