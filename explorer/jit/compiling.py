"""Handing a kernel to numba. Importing this loads it.

numba does not promise the parts that this file, cache.py and lanes_llvm.py use. Where one is
gone or takes other arguments, a fallback gives the same results, and takes longer. The exception
is the `context` that lanes_llvm.py is handed while a kernel compiles: a change in it raises.
"""

import contextlib
from collections.abc import Callable
from functools import cache
from typing import Any

import numba
from numba.extending import overload

from explorer.jit.lanes import least_sums, least_sums_in_loops

# By NUMBA_DISABLE_JIT.
IS_DISABLED = bool(numba.config.DISABLE_JIT)

# The options that numba documents.
_PROMISED = {"nogil": True, "error_model": "numpy"}

# Whether every kernel so far has a cache on disk.
is_cached = True

try:
    import explorer.jit.lanes_llvm  # noqa: F401
except (ImportError, AttributeError, TypeError):
    overload(least_sums, strict=False)(lambda *_: least_sums_in_loops)


def dispatcher_for(function: Callable[..., Any], allocates: bool) -> Any:
    """It compiles the function on its first call."""
    global is_cached
    try:
        dispatcher = _lean_dispatcher(function, allocates)
    except Exception:
        dispatcher = numba.njit(**_PROMISED)(function)
    try:
        from explorer.jit.cache import attach_cache

        attach_cache(dispatcher, function)
    except Exception:
        # No folder is writable, or numba's classes have changed.
        is_cached = False
    return dispatcher


def _lean_dispatcher(function: Callable[..., Any], allocates: bool) -> Any:
    """With no wrapper for C, and no reference counting unless it `allocates`."""
    from numba.core.compiler import Flags

    options = {"no_cfunc_wrapper": True, "_nrt": allocates}
    dispatcher = numba.njit(**_PROMISED, **options)(function)
    # numba would refuse an unknown option only when it compiles.
    dispatcher.targetdescr.options.parse_as_flags(Flags(), options)
    return dispatcher


def announced(say: Callable[[str], object]) -> contextlib.ExitStack:
    """Say why there is a wait, the first time that anything is compiled before this is closed."""

    @cache
    def announce() -> None:
        say(
            "Compiling the kernels; later runs reuse them."
            if is_cached
            else "Compiling the kernels. They can't be saved, so every run will do this; "
            "NUMBA_CACHE_DIR can name a folder for them."
        )

    return watch("numba:compile", announce)


def watch(
    kind: str, on_start: Callable[[], object], on_end: Callable[[], object] = lambda: None
) -> contextlib.ExitStack:
    """Report each of numba's events of this kind, until the stack is closed."""
    undo = contextlib.ExitStack()
    with contextlib.suppress(ImportError, AttributeError, TypeError, ValueError):
        from numba.core.event import Listener, register, unregister

        class Watcher(Listener):  # type: ignore[misc]
            def on_start(self, _event: Any) -> None:
                on_start()

            def on_end(self, _event: Any) -> None:
                on_end()

        register(kind, watcher := Watcher())
        undo.callback(unregister, kind, watcher)
    return undo
