"""Timing calls and whole commands, and drawing the profiles to time them on."""

import contextlib
import math
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import psutil

from explorer import Triple, residue_bound

Value = TypeVar("Value")


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    target: str
    met: bool


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    stdout: bytes
    stderr: bytes


def agree(condition: bool, work: str) -> None:
    if not condition:
        raise SystemExit(f"wrong answer in: {work}")


def timed(call: Callable[[], Value], repeats: int = 1) -> tuple[float, Value]:
    """Mean seconds a call, and its value."""
    start = time.perf_counter()
    for _ in range(repeats):
        value = call()
    return (time.perf_counter() - start) / repeats, value


def best_time(call: Callable[[], Value]) -> tuple[float, Value]:
    """The least seconds of up to 20 calls. A slow call is made twice, or once if very slow."""
    times: list[float] = []
    while len(times) < 20 and sum(times) < (0.2 if len(times) < 2 else 0.005):
        seconds, value = timed(call)
        times.append(seconds)
    return min(times), value


def explorer(*arguments: str, **options: Any) -> Run:
    """Run our command, or that of the copy of the package in `folder`."""
    return python("-m", "explorer", *arguments, **options)


def python(
    *arguments: str,
    stdin: bytes = b"",
    folder: str | None = None,
    status: int = 0,
    **environment: str,
) -> Run:
    """Memory is the peak of the resident sizes summed over all its processes."""
    with (
        tempfile.TemporaryFile() as given,
        tempfile.TemporaryFile() as stdout,
        tempfile.TemporaryFile() as stderr,
    ):
        given.write(stdin)
        given.seek(0)
        command = [sys.executable, *arguments]
        start, peak = time.perf_counter(), 0
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=given,
            stdout=stdout,
            stderr=stderr,
            env=os.environ | environment,
        )
        # Popen.wait with a timeout polls, which would blur the time of a short command.
        waiter = threading.Thread(target=process.wait)
        waiter.start()
        while waiter.is_alive():
            with contextlib.suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children()]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            waiter.join(0.1)
        seconds = time.perf_counter() - start
        stdout.seek(0)
        stderr.seek(0)
        run = Run(seconds, peak / 2**20, stdout.read(), stderr.read())
    agree(process.returncode == status, f"{' '.join(arguments)}: {run.stderr.decode()}")
    return run


def draw_profiles(triple: Triple, n: int, least: int, count: int) -> list[list[int]]:
    """Entries are least + rand mod 4V. An infinite bound makes the work trivial, so none has."""
    rng, found = random.Random(0), []
    while len(found) < count:
        profile = [least + rng.randrange(4 * triple.V) for _ in range(n)]
        if residue_bound(triple, profile) < math.inf:
            found.append(profile)
    return found
