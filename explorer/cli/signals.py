"""Ctrl-C and SIGTERM, which must be answered at once even while numba loads or compiles."""

import contextlib
import os
import signal
from collections.abc import Callable, Iterator
from typing import Any

INTERRUPTED = 130

# While this is above zero, a signal ends the program on the spot. An exception raised inside a
# library's import, or inside one of LLVM's callbacks, would be garbled or ignored.
_inside_a_library = 1


def handle_signals() -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupt)


def _interrupt(_number: int, _frame: object) -> None:
    # A second signal ends the program, should the clean-up after the first one stall.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _leave)
    if _inside_a_library:
        _leave()
    raise KeyboardInterrupt


def _leave(*_: object) -> None:
    show_cursor = b"\x1b[?25h\n" if os.isatty(2) else b""
    os.write(2, show_cursor + b"explorer: interrupted\n")
    os._exit(INTERRUPTED)


def _count(change: int) -> None:
    global _inside_a_library
    _inside_a_library += change


def watch_compiler(announce: Callable[[], None]) -> None:
    """Call once a command's imports are done. `announce` is called when numba first compiles."""
    from explorer.jit import kernels

    @contextlib.contextmanager
    def loading() -> Iterator[None]:
        _count(1)
        try:
            yield
            _listen(announce)
        finally:
            _count(-1)

    kernels.around_loading = loading
    _count(-1)


def _listen(announce: Callable[[], None]) -> None:
    from numba.core import event

    class Listener(event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, started: Any) -> None:
            _count(1)
            if started.kind == "numba:compile" and not self.announced:
                self.announced = True
                announce()

        def on_end(self, _ended: Any) -> None:
            _count(-1)

    listener = Listener()
    for kind in ("numba:compile", "numba:compiler_lock"):
        event.register(kind, listener)
