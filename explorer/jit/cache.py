"""A cache for compiled kernels that survives damage, and notices a change in any of their files.

It builds on classes that numba keeps private. Whoever uses it must be ready for it to fail.
"""

import contextlib
import hashlib
import pickle
import tempfile
from collections.abc import Callable
from typing import Any

from numba.core import caching, config, serialize

from explorer.version import source_digest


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
    _cache_file: Any

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # numba watches only the function's own file. It would miss a change in a callee, and
        # would load unchecked kernels when NUMBA_BOUNDSCHECK asks for checked ones.
        sources = source_digest("jit", "model", "solver", "strategies", "proof", "studies")
        stamp = sources, bool(config.BOUNDSCHECK)
        if not isinstance(self._cache_file, caching.IndexDataCacheFile):
            raise TypeError("numba keeps its cache in a way that we don't know")
        self._cache_file = _CheckedCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        with contextlib.suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(signature, data)


def attach_cache(dispatcher: Any, function: Callable[..., Any]) -> None:
    if not hasattr(dispatcher, "_cache"):
        raise TypeError("numba keeps its cache in a way that we don't know")
    # numba tries each folder with a temporary file. On Windows, where the folder can't be written,
    # tempfile would try 2^31 names.
    most_names = tempfile.TMP_MAX
    tempfile.TMP_MAX = 20  # type: ignore[misc]
    try:
        dispatcher._cache = _KernelCache(function)
    finally:
        tempfile.TMP_MAX = most_names  # type: ignore[misc]
