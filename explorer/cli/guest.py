"""A command in another program's process, as under IPython's `%run -m explorer`.

It sets up only what the command needs, and undoes that afterwards.
"""

import contextlib
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from explorer import jit
from explorer.cli import main, notices
from explorer.cli.interrupts import Interrupts

# The digit limit and the log belong to the whole process, so two commands would undo each other's.
_ONE_AT_A_TIME = threading.Lock()


def run_as_guest(arguments: Sequence[str]) -> int:
    with (
        _ONE_AT_A_TIME,
        Interrupts(command=main.run) as interrupts,
        _with_long_numbers(),
        _watching_the_compiler(before_each_function=interrupts.release),
    ):
        return main.run(arguments)


@contextlib.contextmanager
def _with_long_numbers() -> Iterator[None]:
    theirs = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(main.DIGIT_LIMIT)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(theirs)


@contextlib.contextmanager
def _watching_the_compiler(before_each_function: Callable[[], None]) -> Iterator[None]:
    with contextlib.ExitStack() as undo:

        @cache
        def watch() -> None:
            from explorer.jit import compiling

            undo.enter_context(notices.watch_compiler())
            undo.enter_context(compiling.watch("numba:compile", before_each_function))

        jit.on_loading.append(watch)
        undo.callback(jit.on_loading.remove, watch)
        # An earlier command may have loaded numba.
        if "explorer.jit.compiling" in sys.modules:
            watch()
        yield
