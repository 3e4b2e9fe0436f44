"""Worker processes on this machine.

They run on joblib's loky, in an executor of our own. `joblib.Parallel` shares one executor among
all its users and obeys their `parallel_config`, so it would hang or fail inside a caller's loop.
joblib does not promise its copy of loky. This is the one file that uses it, and without it, as
without semaphores, it raises `NoProcesses`.
"""

import contextlib
import multiprocessing.resource_tracker
import os
import signal
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from itertools import islice
from typing import Any, Self

from explorer.waiting import first_done, result_of
from explorer.workers.batch import ATTEMPTS, Batch, Runner

# No task does linear algebra, and idle BLAS threads slow every start.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "PYTHONSAFEPATH": "1"}
_ONE_START_AT_A_TIME = threading.Lock()
_QUEUEING_SECONDS = 1


class NoProcesses(Exception):
    """Workers can't be started here. The message names the cause."""


def usable_cores() -> int:
    """joblib also minds the limits of a container or a batch system."""
    try:
        with _importing_joblib():
            from joblib import cpu_count

        return int(cpu_count())
    except ImportError:
        return os.cpu_count() or 1


@contextlib.contextmanager
def _importing_joblib() -> Iterator[None]:
    """On import it warns of missing semaphores, in words that are of no use to our users.

    It also sets a variable for processes that fork, which ours don't. The environment may be a
    caller's, so that is taken out again.
    """
    with warnings.catch_warnings(action="ignore"), contextlib.ExitStack() as undo:
        if "KMP_INIT_AT_FORK" not in os.environ:
            undo.callback(os.environ.pop, "KMP_INIT_AT_FORK", None)
        yield


@cache
def _rehearse() -> None:
    """Load what a worker first loads. A real one that fails here prints tracebacks to our user."""
    command = [sys.executable or "", "-c", "import joblib.externals.loky"]
    done = subprocess.run(command, env=os.environ | _ENVIRONMENT, input=b"", capture_output=True)
    if done.returncode:
        last_words = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise NoProcesses(last_words or f"{sys.executable} exited with status {done.returncode}")


def _cause(error: Exception) -> str:
    """Why no worker started, in words for the user."""
    try:
        # Making a lock shows whether there are semaphores. One for "spawn" would also start a
        # resource tracker, which is a process, so ask for "fork" where there is that.
        multiprocessing.get_context("fork" if os.name == "posix" else None).Lock()
    except (ImportError, AttributeError, OSError):
        return "this system offers no POSIX semaphores"
    if not isinstance(error, OSError | RuntimeError):
        return "this version of joblib lacks a part that 1.5 and 1.6 have"
    return "they died as they started" if isinstance(error, BrokenProcessPool) else str(error)


class Processes:
    attempts = ATTEMPTS

    def __init__(self, count: int) -> None:
        self._count = count
        self._executor: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def run(
        self, runner: Runner, batches: Iterable[Batch]
    ) -> Iterator[tuple[Batch, list[Any] | None]]:
        waiting = iter(batches)
        under_way: dict[Future[list[Any]], Batch] = {}
        while True:
            # One task runs and one waits for each worker, so few are in doubt when one dies.
            for batch in islice(waiting, 2 * self._count - len(under_way)):
                under_way[self._submit(runner, batch)] = batch
            if not under_way:
                return
            for future in first_done(under_way):
                died = isinstance(future.exception(), BrokenProcessPool)
                yield under_way.pop(future), None if died else future.result()

    def alongside(
        self, here: Callable[[], object], runner: Runner, batches: Iterable[Batch]
    ) -> None:
        """Call `here` while the workers do these batches, whose values are of no interest."""
        futures = [self._submit(runner, batch) for batch in batches]
        here()
        for future in futures:
            first_done([future])

    def _submit(self, runner: Runner, batch: Batch) -> "Future[list[Any]]":
        while True:
            if self._executor is None:
                self._start()
            with _interrupts_held_back(), contextlib.suppress(BrokenProcessPool):
                return self._executor.submit(runner, batch)  # type: ignore[no-any-return]
            self._stop()

    def _start(self) -> None:
        """Wait for a first answer, so that no task is blamed for workers that never came up."""
        options = {"initializer": _serve, "initargs": (os.getpid(),), "env": _ENVIRONMENT}
        try:
            with _importing_joblib():
                from joblib.externals.loky import ProcessPoolExecutor
            _rehearse()
            with _away_from_the_users_folder(), _interrupts_held_back():
                self._executor = ProcessPoolExecutor(self._count, **options)
                greeting = self._executor.submit(int)
            result_of(greeting)
        except (ImportError, TypeError, AttributeError, OSError, RuntimeError) as error:
            raise NoProcesses(_cause(error)) from None

    def _stop(self) -> None:
        if self._executor is None:
            return
        try:
            with _interrupts_held_back(), contextlib.suppress(OSError, RuntimeError):
                _await_queueing(self._executor)
        finally:
            # Even after a second Ctrl-C: a caller's process lives on, and so would the workers.
            self._executor.shutdown(kill_workers=True)
            self._executor = None


def _await_queueing(executor: Any) -> None:
    """loky prints a traceback if it is stopped with a task not yet queued. It queues in order."""
    last = executor.submit(int)
    deadline = time.monotonic() + _QUEUEING_SECONDS
    while not (last.running() or last.done()) and time.monotonic() < deadline:
        time.sleep(0.001)


@contextlib.contextmanager
def _away_from_the_users_folder() -> Iterator[None]:
    """A Python started in here imports nothing from the current folder, where a numbers.py may be.

    Workers are given PYTHONSAFEPATH directly. The resource trackers, which are helper processes,
    can only inherit it, so it is set here for a moment. It must not stay set: a user's program
    under `falsify` could then not import the file beside it. Under -E, as pipx runs us, the
    trackers ignore the variable, so they are started in another folder.
    """
    with _ONE_START_AT_A_TIME, contextlib.ExitStack() as undo:
        if sys.flags.ignore_environment and not sys.flags.safe_path:
            undo.enter_context(contextlib.chdir(sys.prefix))
        if "PYTHONSAFEPATH" in os.environ:
            undo.callback(os.environ.update, PYTHONSAFEPATH=os.environ["PYTHONSAFEPATH"])
        else:
            undo.callback(os.environ.pop, "PYTHONSAFEPATH", None)
        os.environ["PYTHONSAFEPATH"] = "1"
        yield


@contextlib.contextmanager
def _interrupts_held_back() -> Iterator[None]:
    """Processes started in here never see the terminal's signals, not even while they load."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from_the_terminal = {signal.SIGINT, signal.SIGQUIT, signal.SIGHUP}
    # Each such call may raise a pending KeyboardInterrupt, so the one before `try` changes nothing.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, from_the_terminal)
        # Starting this tracker unblocks SIGINT, so it must not be left to the first worker.
        multiprocessing.resource_tracker.ensure_running()
        signal.pthread_sigmask(signal.SIG_BLOCK, from_the_terminal)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Set up a local worker to leave when its parent does, even after `kill -9`."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        import psutil

        # It takes both tests. On Windows os.getppid() stays the same when the parent dies.
        # Elsewhere psutil calls a dead parent running, until its own parent has waited for it.
        with contextlib.suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and not (psutil.POSIX and os.getppid() != parent):
                time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
