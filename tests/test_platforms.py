"""Other people's machines: an old Python, Windows's ways, hidden files and no semaphores."""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import Future
from pathlib import Path

import pytest

from explorer import waiting
from explorer.checker import __main__ as checker
from explorer.output.escaping import shell_argument
from tests import processes
from tests.known import ROOT

SWEEP = "sweep --L 2 --V 2..4 --budget 9 --no-file --format json"


def old_python(version):
    installed = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for python in [*installed.glob(f"versions/{version}.*/bin/python"), f"python{version}"]:
        if shutil.which(python) and not subprocess.call([python, "-V"], stderr=subprocess.DEVNULL):
            return python
    pytest.skip(f"there is no Python {version}")


def in_the_checkout(*command):
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.mark.parametrize("version", ["3.9", "3.10"])
def test_the_checker_runs_on_the_python_of_a_mac(version):
    arguments = "-B", "-m", "explorer.checker", "reports", "tests/samples"
    old, new = (in_the_checkout(p, *arguments) for p in (old_python(version), sys.executable))
    assert "288 of 288 rows confirmed" in old.stdout
    assert (old.returncode, old.stdout, old.stderr) == (new.returncode, new.stdout, "")


@pytest.mark.parametrize(
    ("version", "module", "needs"), [(8, "explorer.checker", "3.9"), (10, "explorer", "3.11")]
)
def test_a_python_that_is_too_old_is_told_what_is_needed(version, module, needs):
    program = f"import runpy, sys; sys.version_info = (3, {version}); runpy.run_module({module!r})"
    done = in_the_checkout(sys.executable, "-c", program)
    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert f"{needs} or later" in line


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
class TestMake:
    @pytest.fixture
    def make(self, tmp_path):
        """Run `make install` where the only Pythons are stand-ins, which install nothing."""
        project, tools = tmp_path / "project", tmp_path / "bin"
        shutil.copytree(ROOT / ".ci", project / ".ci")
        tools.mkdir()
        for name in ("Makefile", "pyproject.toml"):
            shutil.copy(ROOT / name, project)
        for tool in ("make", "rm", "touch", "mkdir", "cp"):
            (tools / tool).symlink_to(shutil.which(tool))

        def run(pythons, *arguments):
            for name, minor in pythons.items():
                as_that_version = f"import sys; sys.version_info = (3, {minor})"
                (tools / name).write_text(f"""#!/bin/sh
                case $2 in
                venv) rm -rf .venv; mkdir -p .venv/bin
                    cp $0 .venv/bin/python; cp $0 .venv/bin/pip;;
                pip) echo installed with 3.{minor};;
                *) exec {sys.executable} -c "{as_that_version}$2";;
                esac""")
                (tools / name).chmod(0o755)
            command, path = ["make", "install", *arguments], {"PATH": str(tools)}
            return subprocess.run(command, cwd=project, env=path, capture_output=True, text=True)

        return run

    @pytest.mark.parametrize("arguments", [[], ["PYTHON=python3"]])
    def test_it_says_what_is_needed_and_leaves_nothing(self, make, tmp_path, arguments):
        done = make({"python3": 9, "python3.10": 10}, *arguments)
        first, _ = (done.stdout + done.stderr).splitlines()
        assert (done.returncode, "Python 3.11 or later" in first) == (2, True)
        assert not (tmp_path / "project/.venv").exists()

    def test_it_takes_a_newer_python(self, make):
        assert "installed with 3.12" in make({"python3": 9, "python3.12": 12}).stdout

    def test_what_an_old_python_left_is_replaced(self, make, tmp_path):
        make({"python3": 9})
        subprocess.run([tmp_path / "bin/python3", "-m", "venv"], cwd=tmp_path / "project")
        assert "installed with 3.11" in make({"mine": 11}, "PYTHON=mine").stdout


@pytest.fixture
def both_checkers(cli, capsys, monkeypatch):
    shutil.copytree(ROOT / "reports", "reports")

    def statuses(path):
        monkeypatch.setattr(sys, "argv", ["checker", path])
        try:
            bare = checker.main()
        except SystemExit as stop:
            bare = stop.code
        return bare, cli("verify", path).status

    return statuses


def test_hidden_files_are_no_reports_unless_they_are_named(both_checkers):
    [report] = Path("reports").glob("*.json")
    Path("reports/.ipynb_checkpoints").mkdir()
    Path("reports/.ipynb_checkpoints/old.json").write_text("{}")
    Path(f"reports/._{report.name}").write_bytes(b"\0\5\26\7")
    assert both_checkers("reports") == both_checkers("reports/*.json") == (0, 0)
    assert both_checkers(f"reports/._{report.name}") == (2, 2)
    Path("reports").rename(".hidden")
    assert both_checkers(".hidden") == (0, 0)


def test_a_wildcard_is_expanded_where_no_shell_did(both_checkers):
    Path("reports").rename("run [1]")
    assert both_checkers("run [1]/sweep-L?..*.json") == both_checkers("run*") == (0, 0)
    assert both_checkers("run [1]/lengths*") == (2, 2)


def test_a_folder_is_not_probed_through_tempfile(cli, monkeypatch):
    """On Windows that would never return."""
    monkeypatch.delattr(tempfile, "_mkstemp_inner")
    assert "cannot write in /sys" in cli("sweep --out /sys").err


def test_no_wait_is_endless(monkeypatch):
    """On Windows such a wait would not see Ctrl-C."""
    future, timeouts, wait = Future(), [], waiting.wait

    def watched(futures, timeout, when):
        timeouts.append(timeout)
        if len(timeouts) == 2:
            future.set_result(7)
        return wait(futures, timeout, when)

    monkeypatch.setattr(waiting, "wait", watched)
    assert waiting.result_of(future) == 7
    assert max(timeouts) <= 1
    waits = [p.name for p in (ROOT / "explorer").rglob("*.py") if ".result()" in p.read_text()]
    # The other two ask only futures that are done.
    assert sorted(waits) == ["cluster.py", "local.py", "waiting.py"]


def test_a_worker_leaves_although_getppid_never_changes(tmp_path):
    parent = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    program = f"""
import os, time
from explorer.workers.local import _serve
os.getppid = lambda: {parent.pid}
_serve({parent.pid})
print(flush=True)
time.sleep(600)"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as worker:
        try:
            worker.stdout.readline()
            assert worker.poll() is None
            parent.communicate(b"\n")
            assert worker.wait(processes.PATIENCE) == 1
        finally:
            worker.kill()


@pytest.mark.parametrize("formula", ["B+1", "B - 1", "(L^2)*V % 3", "B if L != 2 else 0"])
def test_a_line_to_paste_has_no_single_quote(formula):
    assert "'" not in shell_argument(formula)


@pytest.mark.parametrize("text", ["2,4..6", "B * (L < 3)", 'B # "$HOME" `id` \\ ! it\'s'])
def test_a_pasted_word_arrives_as_it_was(text):
    assert in_the_checkout("sh", "-c", f"printf %s {shell_argument(text)}").stdout == text


@pytest.mark.parametrize(
    "loss",
    [
        "def refuse(*_, **__): raise OSError(38, 'Function not implemented')\n"
        "refuse.SEM_VALUE_MAX = 9; _multiprocessing.SemLock = refuse",
        "del _multiprocessing.SemLock",
    ],
    ids=["refused", "not built"],
)
def test_without_semaphores_a_sweep_goes_on_in_one_process(cli, tmp_path, loss):
    status, out, err = processes.run_after(
        f"import _multiprocessing\n{loss}", f"{SWEEP} --jobs 2", tmp_path
    )
    assert (status, out) == (0, cli(f"{SWEEP} --jobs 1").out)
    [line] = (line for line in err.splitlines() if "Compiling" not in line)
    assert "semaphores" in line
    assert "one process" in line
