"""What Windows does in its own way. `make check-windows` runs this, beside a filed `reports`."""

import os
import subprocess
import sys
import time
from pathlib import Path

import psutil

PYTHON = [sys.executable, "-m"]
PATIENCE = 60


def run(*command, **options):
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run(command, text=True, timeout=PATIENCE, **streams | options)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.1)


def an_out_that_cannot_be_written_is_refused():
    # Not even root can write here.
    done = run(*PYTHON, "explorer", "sweep", "--out", "Z:\\sys")
    assert (done.returncode, "cannot write" in done.stderr) == (2, True), done


def ctrl_c_stops_a_long_kernel():
    program = """
import signal, threading, numpy
from explorer.jit.kernels import run_kernel
from explorer.studies.reproduce.column_dp import column_dp

column_dp(2, 2, 2, numpy.full(2, 2))
# Windows, too, raises the signal in a thread of its own.
threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
try:
    run_kernel(10**12, lambda: column_dp(7, 9, 8, numpy.full(10**6, 200)))
except KeyboardInterrupt:
    raise SystemExit(130)
"""
    assert run(sys.executable, "-c", program).returncode == 130


def workers_leave_with_a_killed_parent():
    program = """
import os, pathlib, time
from explorer.workers.pool import Pool, run_all

def task(item):
    pathlib.Path(f"{item}.new").write_text(str(os.getpid()))
    os.replace(f"{item}.new", f"{item}.pid")
    time.sleep(600)

pathlib.Path("parent.pid").write_text(str(os.getpid()))
list(run_all(task, range(2), Pool(2), 1))
"""
    # Not through the environment's launcher, which would end the workers itself.
    environment = os.environ | {"__PYVENV_LAUNCHER__": sys.executable}
    quiet = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.DEVNULL)
    parent = subprocess.Popen([sys._base_executable, "-c", program], env=environment, **quiet)
    files = [Path("0.pid"), Path("1.pid")]
    wait_until(lambda: all(file.exists() for file in files))
    workers = [int(file.read_text()) for file in files]
    assert parent.pid == int(Path("parent.pid").read_text()) not in workers
    parent.kill()
    parent.wait()
    wait_until(lambda: not set(workers) & set(psutil.pids()))


def a_closed_pipe_keeps_the_status():
    verify = ["explorer", "verify"]
    for command in (["explorer.checker"], verify, [*verify, "--format", "json"]):
        reading, writing = os.pipe()
        os.close(reading)
        done = run(*PYTHON, *command, "reports", stdout=writing)
        os.close(writing)
        assert (done.returncode, done.stderr) == (0, ""), done


def a_wildcard_is_expanded():
    for command in (["explorer.checker"], ["explorer", "verify"]):
        done = run(*PYTHON, *command, "reports\\*.json")
        assert "288 of 288 rows confirmed" in done.stdout, done


def a_wildcard_passes_over_files_and_folders_without_the_report():
    [report] = Path("reports").glob("*.json")
    Path("beside").touch()
    Path("empty").mkdir()
    for pattern in ("*\\sweep-*.json", f"*\\{report.name}"):
        done = run(*PYTHON, "explorer.checker", pattern)
        assert (done.returncode, "in 1 report." in done.stdout) == (0, True), done


def a_host_outlives_ctrl_c_in_an_import():
    program = """
import runpy, signal, sys

class Finder:
    def find_spec(self, name, *_):
        if name == "numpy._core.umath":
            signal.raise_signal(signal.SIGINT)

sys.meta_path.insert(0, Finder())
for budget in (10**12, 9):
    sys.argv[1:] = f"sweep --L 3 --V 6 --W 4 --no-file --budget {budget}".split()
    try:
        runpy.run_module("explorer", run_name="__main__")
    except SystemExit as stop:
        print("status", stop.code, signal.getsignal(signal.SIGINT) is signal.default_int_handler)
"""
    done = run(sys.executable, "-P", "-c", program)
    statuses = [line for line in done.stdout.splitlines() if line.startswith("status")]
    assert statuses == ["status 130 True", "status 0 True"], done


def a_printed_line_can_be_pasted_into_cmd():
    formula = "B - 1 if L^2 > 3 else (B % 7)"
    sweep = ["explorer", "sweep", "--L", "3", "--V", "6", "--W", "4", "--threshold", formula]
    run(*PYTHON, *sweep, "--out", "pasted", check=True)
    lines = [
        line.strip()
        for page in Path("pasted").rglob("*.md")
        for line in page.read_text("utf-8").splitlines()
        if line.startswith("    explorer sweep")
    ]
    assert len(lines) == 2
    for line in lines:
        pasted = f"{sys.executable} -m {line}"
        done = subprocess.run(pasted, shell=True, capture_output=True, text=True, timeout=PATIENCE)
        assert f"The threshold {formula} is too low" in done.stdout, done


if __name__ == "__main__":
    failed = False
    for trial in (
        an_out_that_cannot_be_written_is_refused,
        ctrl_c_stops_a_long_kernel,
        workers_leave_with_a_killed_parent,
        a_closed_pipe_keeps_the_status,
        a_wildcard_is_expanded,
        a_wildcard_passes_over_files_and_folders_without_the_report,
        a_host_outlives_ctrl_c_in_an_import,
        a_printed_line_can_be_pasted_into_cmd,
    ):
        try:
            trial()
        except (AssertionError, subprocess.SubprocessError) as error:
            failed = True
            print(f"FAILED: {trial.__name__}: {ascii(error)[:600]}", flush=True)
        else:
            print(f"passed: {trial.__name__}", flush=True)
    sys.exit(failed)
