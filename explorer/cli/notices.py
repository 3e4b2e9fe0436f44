"""What the layers below have to tell the user while they work, each as one line on stderr."""

import contextlib
import logging
from collections.abc import Iterator


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        _note(record.getMessage())


def _note(message: str) -> None:
    from explorer.output.console import note

    note(message)


@contextlib.contextmanager
def log_as_notes() -> Iterator[None]:
    logger = logging.getLogger("explorer")
    handler = _Notes()
    level = logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def watch_compiler() -> contextlib.ExitStack:
    """Say why there is a wait, until the stack is closed. This loads numba."""
    from explorer.jit import compiling

    if compiling.IS_DISABLED:
        _note(
            "NUMBA_DISABLE_JIT is set, so nothing is compiled. The results are the same, but "
            "seconds of work become many minutes; unset it to be quick."
        )
        return contextlib.ExitStack()
    return compiling.announced(_note)
