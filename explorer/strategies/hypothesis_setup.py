"""Running Hypothesis apart from a caller's own tests, settings and files.

Hypothesis has no public way to do that. The three context managers here use parts that it does
not promise, and do nothing where those are gone: no result depends on them.
"""

import contextlib
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from unittest import mock

import hypothesis
from hypothesis import strategies as st

from explorer.waiting import result_of

# The home folder is global, and a cluster worker may run several triples in threads.
_HOME_LOCK = threading.RLock()
_OUR_THREAD = "explorer-hypothesis"
_BASE = 100


def below(limit: int) -> st.SearchStrategy[int]:
    """The numbers 0 … limit − 1, drawn so that a seed alone decides them.

    Hypothesis mixes in constants from 100 up that it finds in whatever modules are loaded. So
    every integer that we ask it for is a digit in base 100.
    """
    if limit <= _BASE:
        return st.integers(0, limit - 1)
    digits = st.tuples(below(-(-limit // _BASE)), below(_BASE))
    return digits.map(lambda pair: (pair[0] * _BASE + pair[1]) % limit)


@contextlib.contextmanager
def _temporary_home() -> Iterator[None]:
    with _HOME_LOCK, tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as undo:
        with contextlib.suppress(ImportError, TypeError):
            from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

            # A plain path before Hypothesis 6.152.
            home: Any = storage_directory(intent_to_write=False)
            set_hypothesis_home_dir(folder)
            undo.callback(set_hypothesis_home_dir, getattr(home, "path", home))
        yield


@contextlib.contextmanager
def _unobserved() -> Iterator[None]:
    """Keep our cases from the caller's observability callbacks, which still get everyone else's.

    No setting turns off a callback that was added for all threads, so this steps in where
    Hypothesis hands an observation to any of them.
    """
    core = getattr(hypothesis, "core", None)
    deliver: Any = getattr(core, "deliver_observation", None)
    if deliver is None:
        yield
        return

    def deliver_unless_ours(*arguments: Any, **keywords: Any) -> None:
        if not threading.current_thread().name.startswith(_OUR_THREAD):
            deliver(*arguments, **keywords)

    with mock.patch.object(core, "deliver_observation", deliver_unless_ours):
        yield


@contextlib.contextmanager
def _without_its_gc_timer() -> Iterator[None]:
    """Hypothesis adds a callback to `gc` for good, and a Ctrl-C that lands in one is lost.

    We set no deadline, and so need no timer. For a while, its flag says that it has one already.
    """
    timers = sys.modules.get("hypothesis.internal.conjecture.junkdrawer")
    if not hasattr(timers, "_gc_initialized"):
        yield
        return
    with mock.patch.object(timers, "_gc_initialized", True):
        yield


def feed(
    examples: st.SearchStrategy[Any], consume: Callable[[Any], None], *, count: int, seed: int
) -> None:
    """Call `consume` on about `count` examples, steered by any `target()` that it reports."""
    stopped = threading.Event()

    def generate() -> None:
        # Whatever is left out here would come from the caller's profile.
        @hypothesis.seed(seed)
        @hypothesis.settings(
            backend="hypothesis",
            max_examples=count,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
            database=None,
            deadline=None,
            derandomize=False,
            print_blob=False,
            report_multiple_bugs=False,
            verbosity=hypothesis.Verbosity.quiet,
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(examples)
        def run(example: Any) -> None:
            if stopped.is_set():
                raise KeyboardInterrupt
            consume(example)

        run()

    # Hypothesis refuses a test inside a test, but each thread has a context of its own.
    with (
        _temporary_home(),
        _unobserved(),
        _without_its_gc_timer(),
        ThreadPoolExecutor(1, _OUR_THREAD) as thread,
    ):
        try:
            result_of(thread.submit(generate))
        finally:
            stopped.set()
