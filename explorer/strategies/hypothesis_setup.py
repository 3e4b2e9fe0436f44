"""Running Hypothesis apart from a caller's own tests, settings and files."""

import contextlib
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import hypothesis
from hypothesis import configuration

# The home folder is global, and a cluster worker may run several triples in threads.
_HOME_LOCK = threading.RLock()


@contextlib.contextmanager
def _temporary_home() -> Iterator[None]:
    with _HOME_LOCK, tempfile.TemporaryDirectory() as folder:
        # A plain path before Hypothesis 6.152.
        home: Any = configuration.storage_directory(intent_to_write=False)
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(getattr(home, "path", home))


def feed(
    examples: hypothesis.strategies.SearchStrategy[Any],
    consume: Callable[[Any], None],
    *,
    count: int,
    seed: int,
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
    with _temporary_home(), ThreadPoolExecutor(1) as thread:
        try:
            thread.submit(generate).result()
        finally:
            stopped.set()
