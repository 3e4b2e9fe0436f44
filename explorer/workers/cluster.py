"""Pointing joblib at a dask.distributed cluster."""

import contextlib
import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError

import joblib

from explorer.errors import ClusterError
from explorer.version import source_digest

_CONNECT_SECONDS = 5
_WORKER_SECONDS = 30


@contextlib.contextmanager
def connect(address: str) -> Iterator[type[BaseException]]:
    """Make the cluster joblib's backend. Yields the exception that means a worker died."""
    try:
        import distributed
    except ImportError:
        raise ClusterError(
            "--scheduler needs the `cluster` extra: run pip install '.[cluster]' in the checkout"
        ) from None
    if not address.strip():
        # dask would take no address as a wish for a new local cluster.
        raise ClusterError("the scheduler's address is empty; give one such as tcp://HOST:8786")
    # What goes wrong is raised, and said once. dask would also log it, with tracebacks.
    for logger in ("distributed", "distributed.client"):
        logging.getLogger(logger).setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise ClusterError(f"cannot reach a dask scheduler at {address}: {error}") from None
    try:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise ClusterError(f"the scheduler at {address} has no workers") from None
        try:
            client.run_on_scheduler(source_digest)
            client.run(source_digest)
        except ImportError:
            raise ClusterError("install explorer on the scheduler and on every worker") from None
        with joblib.parallel_config(backend="dask"):
            yield distributed.KilledWorker
    except (OSError, CancelledError):
        raise ClusterError(f"lost the dask scheduler at {address}") from None
    finally:
        with contextlib.suppress(OSError):
            client.close(timeout=1)
