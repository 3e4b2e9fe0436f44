"""Workers on a dask.distributed cluster.

These are dask's own futures. joblib's dask back end sizes its work by the threads that it finds at
the start, and never hears of a task whose workers keep dying.
"""

import contextlib
import logging
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from explorer.errors import ClusterError
from explorer.version import source_digest
from explorer.workers.batch import Batch, Runner

try:
    import distributed
except ImportError:
    raise ClusterError(
        '--scheduler needs the `cluster` extra: run pip install ".[cluster]" in the checkout'
    ) from None

_CONNECT_SECONDS = 5
_WORKER_SECONDS = 30
# The scheduler holds up to twice this many tasks, and hands them to workers as those arrive.
_TASKS_A_SUBMISSION = 5000


class Cluster:
    # dask itself tries a task on several workers before it gives up.
    attempts = 1

    def __init__(self, client: Any) -> None:
        self._client = client

    def run(
        self, runner: Runner, batches: Iterable[Batch]
    ) -> Iterator[tuple[Batch, list[Any] | None]]:
        waiting = iter(batches)
        under_way: dict[Any, Batch] = {}
        finished = distributed.as_completed(
            loop=self._client.loop, with_results=True, raise_errors=False
        )
        while True:
            if len(under_way) <= _TASKS_A_SUBMISSION and (
                more := list(islice(waiting, _TASKS_A_SUBMISSION))
            ):
                futures = self._client.map(runner, more, pure=False)
                under_way.update(zip(futures, more, strict=True))
                finished.update(futures)
            if not under_way:
                return
            future, values = next(finished)
            if not isinstance(values, list):
                values = None
                # The task failed. `result` raises its error, which we pass on unless a worker died.
                with contextlib.suppress(distributed.KilledWorker):
                    values = future.result()
            future.release()
            yield under_way.pop(future), values


@contextlib.contextmanager
def connect(address: str) -> Iterator[Cluster]:
    if not address.strip():
        # dask would take no address as a wish for a new local cluster.
        raise ClusterError("the scheduler's address is empty; give one such as tcp://HOST:8786")
    with _unlogged():
        try:
            client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise ClusterError(f"cannot reach a dask scheduler at {address}: {error}") from None
        try:
            _check_workers(client, address)
            yield Cluster(client)
        except Exception as error:
            if isinstance(error, OSError | CancelledError) or client.status != "running":
                raise ClusterError(f"lost the dask scheduler at {address}") from None
            raise
        finally:
            with contextlib.suppress(OSError):
                client.close(timeout=1)


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except TimeoutError:
        raise ClusterError(f"the scheduler at {address} has no workers") from None
    try:
        client.run_on_scheduler(source_digest)
        client.run(source_digest)
    except ImportError:
        raise ClusterError("install explorer on the scheduler and on every worker") from None


@contextlib.contextmanager
def _unlogged() -> Iterator[None]:
    """What goes wrong is raised, and said once. dask would also log it, with tracebacks."""
    loggers = map(logging.getLogger, ("distributed", "distributed.client"))
    with contextlib.ExitStack() as undo:
        for logger in loggers:
            undo.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        yield
