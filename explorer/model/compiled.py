"""How kernels are compiled, cached and waited for."""

import contextlib
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
Value = TypeVar("Value")

_STEPS_WITHOUT_A_PAUSE = 10**8


def _compile(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    # If no folder is writable, or numba's private classes have changed, each run compiles afresh.
    with contextlib.suppress(Exception):
        from explorer.model.kernel_cache import KernelCache

        dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    """Compile a function that allocates nothing, which spares it all reference counting."""
    return _compile(function, _nrt=False)


def allocating_kernel(function: Function) -> Function:
    """Compile a function that makes arrays."""
    return _compile(function, _nrt=True)


def interruptibly(steps: int, call: Callable[[], Value]) -> Value:
    """Run a kernel that may take `steps`. Ctrl-C can't reach it, so a long one gets a thread."""
    if steps <= _STEPS_WITHOUT_A_PAUSE:
        return call()
    outcome: Future[Value] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return outcome.result()
