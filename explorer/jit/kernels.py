"""How kernels are run: as plain Python while the work is slight, and compiled from then on.

Loading numba takes longer than a short command does, so nothing here loads it until a kernel needs
it. A kernel gives the same results either way.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np

from explorer.jit import on_loading
from explorer.waiting import result_of

Function = TypeVar("Function", bound=Callable[..., Any])
Value = TypeVar("Value")

# 0 as a 64-bit number. numba takes a literal for a type of its own, and would compile a callee
# once for that and once more for the values that follow.
ZERO = cast(int, np.int64(0))
# What one straight pass takes for each column, in the steps that `run_kernel` is told of.
STEPS_A_PASS = 5

_MOST_STEPS_WITHOUT_A_THREAD = 10**7
_STEPS_UNCOMPILED = 30_000
# After this much plain Python, loading numba would have been as quick. The first few calls stay
# plain however long they take. Or else one short profile might load numba for its last call.
_SECONDS_UNCOMPILED = 0.3
_CALLS_UNCOMPILED = 16


class _Compiler:
    def __init__(self) -> None:
        self.loaded = False
        self.seconds_uncompiled = 0.0
        self.calls_uncompiled = 0
        self.this_thread = threading.local()
        self._waiting: list[_Kernel] = []
        self._lock = threading.RLock()

    def add(self, kernel: "_Kernel") -> Callable[..., Any]:
        with self._lock:
            self._waiting.append(kernel)
            if not self.loaded:
                return kernel
            self.load()
            return kernel.compiled

    def load(self) -> None:
        """Hand every kernel to numba, which compiles each on its first call."""
        with self._lock:
            from explorer.jit import compiling

            if not self.loaded:
                for call in on_loading:
                    call()
            for kernel in self._waiting:
                kernel.compiled = (
                    partial(_as_if_compiled, kernel.plain)
                    if compiling.IS_DISABLED
                    else compiling.dispatcher_for(kernel.plain, kernel.allocates)
                )
            # numba looks a kernel's callees up in its module, and can't call a stand-in.
            for kernel in self._waiting:
                _replace_stand_ins(kernel.plain.__globals__)
            self.loaded = True
            self._waiting = []


class _Kernel:
    """Stands in for a kernel until numba is loaded."""

    compiled: Callable[..., Any]

    def __init__(self, plain: Callable[..., Any], allocates: bool) -> None:
        self.plain = plain
        self.allocates = allocates

    def __call__(self, *arguments: Any) -> Any:
        if _compiler.loaded:
            return self.compiled(*arguments)
        if getattr(_compiler.this_thread, "uncompiled", False):
            return self.plain(*arguments)
        _compiler.load()
        return self.compiled(*arguments)


_compiler = _Compiler()


def _replace_stand_ins(module_globals: dict[str, Any]) -> None:
    for name, value in list(module_globals.items()):
        if isinstance(value, _Kernel):
            module_globals[name] = value.compiled


def _as_if_compiled(function: Callable[..., Any], *arguments: Any) -> Any:
    """Run it as plain Python, but return Python's numbers as numba does: JSON refuses numpy's."""
    if getattr(_compiler.this_thread, "in_a_kernel", False):
        return function(*arguments)
    _compiler.this_thread.in_a_kernel = True
    try:
        with np.errstate(over="ignore"):
            return _unboxed(function(*arguments))
    finally:
        _compiler.this_thread.in_a_kernel = False


def _unboxed(value: Any) -> Any:
    if type(value) is tuple:
        return tuple(map(_unboxed, value))
    return value.item() if isinstance(value, np.generic) else value


def kernel(function: Function) -> Function:
    """Mark a function that allocates nothing, which spares it all reference counting."""
    return cast(Function, _compiler.add(_Kernel(function, allocates=False)))


def allocating_kernel(function: Function) -> Function:
    """Mark a function that makes arrays."""
    return cast(Function, _compiler.add(_Kernel(function, allocates=True)))


def load_compiler() -> None:
    """From now on, run even slight work compiled."""
    _compiler.load()


def run_kernel(steps: int, call: Callable[..., Value], *arguments: Any) -> Value:
    """Make a call that may take `steps` in kernels, in the way that suits its size."""
    if steps > _MOST_STEPS_WITHOUT_A_THREAD:
        return _in_a_thread(lambda: call(*arguments))
    if _compiler.loaded or steps > _STEPS_UNCOMPILED:
        return call(*arguments)
    _compiler.calls_uncompiled += 1
    _compiler.this_thread.uncompiled = (
        _compiler.seconds_uncompiled < _SECONDS_UNCOMPILED
        or _compiler.calls_uncompiled <= _CALLS_UNCOMPILED
    )
    start = time.perf_counter()
    try:
        # Hashes wrap round on purpose.
        with np.errstate(over="ignore"):
            return call(*arguments)
    finally:
        _compiler.this_thread.uncompiled = False
        _compiler.seconds_uncompiled += time.perf_counter() - start


def _in_a_thread(call: Callable[[], Value]) -> Value:
    """Ctrl-C can't reach compiled code, but it does reach a thread that waits for it."""
    outcome: Future[Value] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return result_of(outcome)
