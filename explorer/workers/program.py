"""Running an outside program once: for a limited time, with limited output, leaving nothing."""

import contextlib
import errno
import os
import selectors
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from explorer.errors import InputError
from explorer.workers.orphans import no_orphans

MAX_STDOUT_BYTES = 2**20
KEPT_STDERR_BYTES = 4000

# How soon we notice that a program has ended while a child of its own holds its streams open.
_POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Run:
    """`status` is minus the signal that killed the program, and None if we had to stop it.

    `stderr_start` and `stderr` are the start and the end of what it wrote there. `seconds` leaves
    out the time in which we were stopped.
    """

    status: int | None
    stdout: str
    stderr_start: str
    stderr: str
    flooded: bool
    seconds: float = 0


def run_program(command: Sequence[str], stdin: str, seconds: float) -> Run:
    """Run without a shell. Raises InputError if the program can't be started."""
    # From a file, the program may read as little as it likes, and as late.
    with tempfile.TemporaryFile() as source:
        source.write(stdin.encode())
        source.seek(0)
        with no_orphans(), _start(command, source) as process:
            try:
                return _watch(process, seconds)
            finally:
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)


def _start(command: Sequence[str], source: IO[bytes]) -> subprocess.Popen[bytes]:
    if os.name != "posix":
        raise InputError("running a program needs Linux or macOS; on Windows, use WSL")
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            command, stdin=source, stdout=pipe, stderr=pipe, start_new_session=True
        )
    except OSError as error:
        raise InputError(f"cannot run {command[0]!r}: {_cause(command[0], error)}") from None


def _cause(name: str, error: OSError) -> str:
    is_file = os.path.isfile(name)  # noqa: PTH113 - Path's raises on a name that is too long
    if error.errno == errno.ENOENT and is_file:
        if os.sep in name:
            return "the interpreter that it asks for is missing"
        return f"it is not on the PATH; write ./{name}"
    if error.errno == errno.ENOENT:
        several = "; give the program and its arguments as separate words" if " " in name else ""
        return f"there is no such program{several}"
    if error.errno in (errno.EACCES, errno.ENOEXEC) and is_file:
        return "it is not executable; compile it, or put its interpreter before it"
    if error.errno == errno.EACCES and Path(name).is_dir():
        return "it is a folder"
    return error.strerror or str(error)


def _watch(process: subprocess.Popen[bytes], limit: float) -> Run:
    assert process.stdout and process.stderr
    stdout, stderr = bytearray(), bytearray()
    status = None
    seconds = 0.0
    then = time.monotonic()
    with selectors.DefaultSelector() as streams:
        streams.register(process.stdout, selectors.EVENT_READ, stdout)
        streams.register(process.stderr, selectors.EVENT_READ, stderr)
        is_over = False
        while not is_over and len(stdout) <= MAX_STDOUT_BYTES and seconds < limit:
            wait = min(limit - seconds, _POLL_SECONDS)
            status = process.poll()
            # A program that has closed both streams may still be running.
            if not streams.get_map():
                with contextlib.suppress(subprocess.TimeoutExpired):
                    status = process.wait(wait)
            ready = streams.select(wait if status is None and streams.get_map() else 0)
            is_over = status is not None and not ready
            for stream, _ in ready:
                if chunk := os.read(stream.fd, 2**16):
                    stream.data.extend(chunk)
                else:
                    streams.unregister(stream.fd)
            # Of stderr, only the start and the end are kept.
            del stderr[KEPT_STDERR_BYTES:-KEPT_STDERR_BYTES]
            # A round that took far longer than its wait was held up, as by Ctrl-Z.
            now = time.monotonic()
            seconds += min(now - then, 2 * _POLL_SECONDS)
            then = now
    flooded = len(stdout) > MAX_STDOUT_BYTES
    return Run(
        status=None if flooded else status,
        stdout=_text(stdout),
        stderr_start=_text(stderr[:KEPT_STDERR_BYTES]),
        stderr=_text(stderr[-KEPT_STDERR_BYTES:]),
        flooded=flooded,
        seconds=seconds,
    )


def _text(data: bytearray) -> str:
    return data[:MAX_STDOUT_BYTES].decode(errors="backslashreplace")
