"""What the tests' host programs import. It loads nothing of ours, nor any library that we use."""

import gc
import logging
import os
import runpy
import signal
import sys
import time
from pathlib import Path


def state():
    """What belongs to the whole process."""
    streams = sys.stdin, sys.stdout, sys.stderr
    return {
        "handlers": {number: signal.getsignal(number) for number in signal.valid_signals()},
        "blocked": signal.pthread_sigmask(signal.SIG_BLOCK, ()),
        "gc": (gc.isenabled(), gc.get_freeze_count(), gc.get_threshold(), [*gc.callbacks]),
        "digits": sys.get_int_max_str_digits(),
        "environment": dict(os.environ),
        "streams": [(stream, stream.encoding, stream.errors) for stream in streams],
        "descriptors": [os.fstat(descriptor).st_ino for descriptor in range(3)],
        "path": list(sys.path),
        "folder": Path.cwd(),
        "log": (logging.getLogger("explorer").level, [*logging.getLogger("explorer").handlers]),
    }


def command(line, module="explorer"):
    """Run it as a host does, and return its exit status."""
    sys.argv[1:] = line.split()
    try:
        runpy.run_module(module, run_name="__main__")
    except SystemExit as stop:
        return stop.code


def pause():
    """Say that we are here, and wait for Ctrl-C, or until the test takes the file away."""
    Path("paused").touch()
    while Path("paused").exists():
        time.sleep(0.01)


def pause_in_the_import_of(module):
    class Finder:
        def find_spec(self, name, *_):
            if name == module and not was_paused:
                was_paused.append(True)
                pause()

    was_paused = []
    sys.meta_path.insert(0, Finder())
