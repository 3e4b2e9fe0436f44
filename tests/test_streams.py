"""Only a reader that left our own output is forgiven, and any stream that takes text will do."""

import contextlib
import errno
import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from explorer.answers.lists import Forms
from explorer.checker import __main__ as checker
from explorer.checker import streams
from tests import processes
from tests.checker.folders import SAMPLE, false_report

CHECK = "check --L 2 --V 2 --W 3 1,2"
FORMATS = ["table", "json", "csv", "markdown", "latex"]


@pytest.fixture
def platform(monkeypatch):
    return lambda name: monkeypatch.setattr(streams, "sys", SimpleNamespace(platform=name))


@pytest.fixture
def status_of(cli, monkeypatch):
    """Verify a false report, by the checker or in a format, with this as stdout."""
    false_report("false.json")
    monkeypatch.setattr(sys, "argv", ["checker", "false.json"])

    def status(door, stdout):
        with contextlib.redirect_stdout(stdout):
            if door != "checker":
                return cli(f"verify false.json --format {door}").status
            try:
                return checker.main()
            except SystemExit as stop:
                return stop.code

    return status


def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return writing


class Invalid(io.FileIO):
    def write(self, data):
        if not os.path.samestat(os.fstat(self.fileno()), Path(os.devnull).stat()):
            raise OSError(errno.EINVAL, "Invalid argument")
        return len(data)


@pytest.mark.parametrize("door", ["checker", "table", "json"])
@pytest.mark.parametrize(
    ("system", "kind", "status"), [("win32", "pipe", 1), ("win32", "file", 2), ("linux", "pipe", 2)]
)
def test_an_invalid_argument_is_a_closed_pipe_only_for_a_pipe_on_windows(
    status_of, platform, door, system, kind, status
):
    platform(system)
    raw = Invalid(closed_pipe() if kind == "pipe" else "file", "w")
    with io.TextIOWrapper(io.BufferedWriter(raw), "utf-8") as stdout:
        assert status_of(door, stdout) == status


@pytest.mark.parametrize("system", ["win32", "linux"])
@pytest.mark.parametrize("number", [errno.EINVAL, errno.EPIPE])
@pytest.mark.parametrize("place", ["ask", "VerifyAnswer.forms"])
def test_the_same_errors_in_the_work_are_errors(cli, monkeypatch, platform, system, number, place):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    def lazily(_):
        return Forms(None, map(fail, [0]), None)

    platform(system)
    monkeypatch.setattr(f"explorer.answers.verify.{place}", fail if place == "ask" else lazily)
    outcome = cli("verify --format json", SAMPLE)
    assert (outcome.status, outcome.err) == (2, f"explorer: error: {os.strerror(number)}\n")


@pytest.mark.parametrize("door", ["checker", "table", "json"])
def test_a_broken_stdout_is_left_where_it_led(status_of, door):
    with os.fdopen(closed_pipe(), "w") as stdout:
        before = os.fstat(stdout.fileno())
        assert status_of(door, stdout) == 1
        assert os.path.samestat(os.fstat(stdout.fileno()), before)
        assert (stdout.errors, os.get_inheritable(stdout.fileno())) == ("strict", False)


@pytest.mark.parametrize("command", ["--help", "--version", "completion bash"])
def test_what_no_view_prints_may_meet_a_closed_pipe_too(tmp_path, command):
    with os.fdopen(closed_pipe(), "w") as stdout:
        assert processes.run(command, tmp_path, stdout=stdout) == (0, None, "")


@pytest.mark.parametrize("format", FORMATS)
def test_a_stdout_that_takes_only_text_gets_the_same(cli, format):
    command = f"{CHECK} --format {format}"
    with contextlib.redirect_stdout(io.StringIO()) as stdout:
        assert cli(command).status == 0
    assert stdout.getvalue() == cli(command).out != ""


@pytest.mark.parametrize("door", ["checker", *FORMATS])
def test_without_a_stdout_the_status_is_kept(status_of, door):
    assert status_of(door, None) == 1


def test_a_letter_that_the_stream_lacks_is_escaped(cli):
    false_report("é.json")
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "ascii")) as stdout:
        assert cli("verify é.json").status == 1
    assert rb"\xe9.json" in stdout.buffer.getvalue()
