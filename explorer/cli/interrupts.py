"""Ctrl-C under a host. It goes to the host's own handler, but only where that can do no harm.

An exception that cuts an import or the compiler short may be lost, or may leave a library broken
for as long as the process lives. The `explorer` command leaves at once there (signals.py). A guest
may not, so it holds the interrupt back, and tries again a moment later.

A signal that would end the host, such as SIGTERM, still does. It first stops the command as Ctrl-C
would, so that no program that `falsify` started is left running.
"""

import _thread
import signal
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable
from types import FrameType
from typing import Any, Self

from explorer.cli.signals import STOPS

_IMPORTS = ("importlib._bootstrap",)
# These start and stop processes and threads, which would be left running.
_STARTERS = ("joblib.", "multiprocessing.", "rich.live")
# Python ignores an exception in the callback of a weak reference.
_FRAGILE = (*_IMPORTS, "numba.", "llvmlite.", *_STARTERS, "weakref", "_weakrefset")
_SECONDS_A_TRY = 0.01
# An import or a clean-up that has stalled must not lock the user out of their own program.
_MOST_SECONDS_HELD = 30


class Interrupts:
    """While this is entered, Ctrl-C is raised only inside `command`, and so spares our clean-up."""

    def __init__(self, command: Callable[..., object]) -> None:
        self._command = command.__code__
        # The host's handlers, for the signals that we take. Python runs handlers in the main thread
        # alone. At its default, each of these would end the host. One that it ignores stays so.
        self._theirs: dict[int, Any] = {}
        if _in_the_main_thread():
            self._theirs = {
                n: signal.SIG_DFL for n in STOPS if signal.getsignal(n) == signal.SIG_DFL
            }
            if callable(handler := signal.getsignal(signal.SIGINT)):
                self._theirs[signal.SIGINT] = handler
        # A flag that two threads can race to take: `pop` gives it to only one of them.
        self._held: deque[bool] = deque(maxlen=1)
        self._held_since: float | None = None
        self._ended_by: int | None = None
        self._is_over = threading.Event()
        self._retrying = threading.Thread(target=self._retry, daemon=True)

    def __enter__(self) -> Self:
        if self._theirs:
            for number in self._theirs:
                signal.signal(number, self._handle)
            try:
                self._retrying.start()
            except RuntimeError:
                self._give_back()
                raise
        return self

    def __exit__(self, *_: object) -> None:
        if self._theirs:
            # No retry may reach the host's next cell, so that thread ends first.
            self._is_over.set()
            self._retrying.join()
            self._give_back()
            if self._ended_by is not None:
                signal.raise_signal(self._ended_by)
            if self._take():
                self._pass_on(sys._getframe())

    def _give_back(self) -> None:
        for number, handler in self._theirs.items():
            signal.signal(number, handler)

    def release(self) -> None:
        """Pass on an interrupt that is held. Call it where a library is ready for an exception."""
        frame = sys._getframe()
        if _in_the_main_thread() and self._is_safe(frame, _IMPORTS) and self._take():
            self._pass_on(frame)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        if self._theirs[number] == signal.SIG_DFL:
            if self._ended_by is not None and self._held_since is None:
                # It was passed on. A closing terminal hangs up twice, and the second must not cut
                # the clean-up short.
                return
            self._ended_by = number
        if self._held_since is None:
            self._held_since = time.monotonic()
        is_overdue = time.monotonic() - self._held_since > _MOST_SECONDS_HELD
        if self._is_safe(frame, () if is_overdue else _FRAGILE):
            self._pass_on(frame)
        else:
            self._held.append(True)

    def _is_safe(self, frame: FrameType | None, fragile: tuple[str, ...]) -> bool:
        # The host's own frames don't count: it may have called us from inside an import.
        for caller, _ in traceback.walk_stack(frame):
            if caller.f_code is self._command:
                return True
            if str(caller.f_globals.get("__name__")).startswith(fragile):
                return False
        return False

    def _pass_on(self, frame: FrameType | None) -> None:
        self._held.clear()
        self._held_since = None
        if self._ended_by is not None:
            raise KeyboardInterrupt
        self._theirs[signal.SIGINT](signal.SIGINT, frame)

    def _take(self) -> bool:
        try:
            return self._held.pop()
        except IndexError:
            return False

    def _retry(self) -> None:
        while not self._is_over.wait(_SECONDS_A_TRY):
            if self._take():
                _thread.interrupt_main(signal.Signals(self._ended_by or signal.SIGINT))


def _in_the_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()
