"""Running Hypothesis without leaving files behind or disturbing a caller's own settings."""

import contextlib
import tempfile
import threading
from collections.abc import Callable, Iterator
from typing import Any

import hypothesis
from hypothesis import configuration

# The home folder is global, and a cluster worker may run several triples in threads.
_HOME_LOCK = threading.RLock()


@contextlib.contextmanager
def _temporary_home() -> Iterator[None]:
    with _HOME_LOCK, tempfile.TemporaryDirectory() as folder:
        home = configuration.storage_directory(intent_to_write=False).path
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(home)


def feed(
    examples: hypothesis.strategies.SearchStrategy[Any],
    consume: Callable[[Any], None],
    *,
    count: int,
    seed: int,
) -> None:
    """Call `consume` on about `count` examples, steered by any `target()` that it reports."""

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(examples)
    def run(example: Any) -> None:
        consume(example)

    with _temporary_home():
        run()
