"""How kernels are compiled, cached and waited for."""

import contextlib
import hashlib
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, serialize

from explorer.version import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])
Value = TypeVar("Value")

_STEPS_WITHOUT_A_PAUSE = 10**8


class _CheckedCacheFile(caching.IndexDataCacheFile):  # type: ignore[misc]
    """A cache file that is a miss when damaged or stale, and is skipped when it can't be saved."""

    def _checksum(self, key: Any, payload: bytes) -> bytes:
        return hashlib.sha256(repr((self._source_stamp, key)).encode() + payload).digest()

    def load(self, key: Any) -> Any:
        # Unpickling damaged bytes can raise nearly anything.
        with contextlib.suppress(Exception):
            checksum, payload = super().load(key)
            if checksum == self._checksum(key, payload):
                return pickle.loads(payload)
        return None

    def save(self, key: Any, data: Any) -> None:
        payload = serialize.dumps(data)
        entry = (self._checksum(key, payload), payload)
        try:
            super().save(key, entry)
        except Exception:
            self.flush()
            super().save(key, entry)


class _KernelCache(caching.FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # numba watches only the function's own file, and would miss a change in a callee.
        stamp = source_digest("model", "strategies", "proof")
        self._cache_file = _CheckedCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def save_overload(self, signature: Any, data: Any) -> None:
        with contextlib.suppress(OSError):
            super().save_overload(signature, data)


def _compile(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    # numba raises RuntimeError when no folder is writable. Each run then compiles afresh.
    with contextlib.suppress(RuntimeError):
        dispatcher._cache = _KernelCache(function)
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
