"""The `explorer` command: how its process is set up, and how errors become exit statuses."""

import contextlib
import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from explorer import jit
from explorer.checker.streams import Output
from explorer.cli import notices, signals
from explorer.errors import ClusterError, Contradiction, InputError, NothingRan
from explorer.limits import MAX_ENTRY_DIGITS

BAD_INPUT = 2
OUR_BUG = 70
# Sums and block counts are a few digits longer than the entries.
DIGIT_LIMIT = 2 * MAX_ENTRY_DIGITS

owns_the_process = False


def main() -> NoReturn:
    """For a process of our own, which it changes for good. guest.py is for someone else's."""
    global owns_the_process
    owns_the_process = True
    _replace_closed_streams()
    sys.set_int_max_str_digits(DIGIT_LIMIT)
    # No command does linear algebra, and idle BLAS threads slow every start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The help is printed straight to these.
    sys.stdout, sys.stderr = Output(sys.stdout), Output(sys.stderr)
    jit.on_loading += [signals.spare_the_compiler, notices.watch_compiler]
    signals.handle_signals()
    status = run(sys.argv[1:])
    # The last collection of garbage would add a tenth to a short command.
    gc.freeze()
    sys.exit(status)


def _replace_closed_streams() -> None:
    """Put the null device in the place of a closed stdin, stdout or stderr.

    After `2>&-`, the next file that we open would get descriptor 2, and messages would land in it.
    """
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.dup(descriptor), "w", encoding="utf-8"))
    os.close(descriptor)


def run(arguments: Sequence[str]) -> int:
    try:
        from explorer.cli.app import dispatch

        with notices.log_as_notes():
            status = dispatch(arguments)
        Output.of(sys.stdout).flush()
        return status
    except KeyboardInterrupt:
        return _stop("interrupted", signals.INTERRUPTED)
    except (InputError, ClusterError) as error:
        return _stop(f"error: {error}", BAD_INPUT)
    except Contradiction as error:
        return _stop(f"BUG, please report it; no result was filed: {error}", OUR_BUG)
    except NothingRan as error:
        return _stop(f"error: {error}", OUR_BUG)
    except MemoryError:
        return _stop("error: out of memory; ask for less, or lower the budget", BAD_INPUT)
    except OSError as error:
        if signals.was_stopped:
            # A terminal that was closed can't be shown what was found.
            return _stop("interrupted", signals.INTERRUPTED)
        place = f"{error.filename}: " if error.filename else ""
        return _stop(f"error: {place}{error.strerror or error}", BAD_INPUT)


def _stop(message: str, status: int) -> int:
    from explorer.output.escaping import printable

    # Python would change the status if it met a stream that it can't flush at exit.
    with contextlib.suppress(OSError):
        Output.of(sys.stdout).flush()
    with contextlib.suppress(OSError):
        print(f"explorer: {printable(message)}", file=Output.of(sys.stderr), flush=True)
    return status
