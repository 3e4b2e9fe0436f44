"""Workers start in anyone's folder, or else the work goes on without them."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import explorer
from explorer.workers.local import NoProcesses, Processes
from explorer.workers.pool import Pool, run_all
from tests import processes

SWEEP = "sweep --L 2 --V 2..4 --budget 9 --no-file --format json"
INSTALLED = Path(sys.executable).with_name("explorer")
EVERY_MODULE = [*sys.stdlib_module_names, "joblib", "numpy", "psutil", "explorer"]
LOADED_LATER = ["numbers", "random", "queue", "token", "joblib"]


@pytest.mark.parametrize(
    ("command", "scripts"),
    [
        ([INSTALLED], EVERY_MODULE),
        ([sys.executable, "-E", INSTALLED], EVERY_MODULE),
        # Here Python itself looks in the folder, until our first line runs.
        (processes.COMMAND, LOADED_LATER),
        ([sys.executable, "-E", "-m", "explorer"], LOADED_LATER),
        ([sys.executable, "-P", "-m", "explorer"], EVERY_MODULE),
        ([sys.executable, "-I", "-m", "explorer"], EVERY_MODULE),
    ],
    ids=["installed", "as pipx installs it", "-m", "-E -m", "-P -m", "-I -m"],
)
def test_nothing_in_the_users_folder_is_run(cli, tmp_path, command, scripts):
    expected = cli(f"{SWEEP} --jobs 1").out
    for name in scripts:
        Path(f"{name}.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'a').write({name!r})")
    done = subprocess.run([*command, *SWEEP.split(), "--jobs", "2"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, Path("ran").exists()) == (0, expected, False)
    assert [line for line in done.stderr.splitlines() if "Compiling" not in line] == []


def test_a_python_port_still_imports_the_file_beside_it(cli, monkeypatch):
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    before = dict(os.environ)
    explorer.sweep(2, "2..4", budget=9, jobs=2)
    assert dict(os.environ) == before
    Path("beside.py").write_text("ANSWER = 0")
    Path("port.py").write_text("import sys, beside\nfor _ in sys.stdin: print(beside.ANSWER)")
    command = "falsify --L 2 --V 1 --W 1 --against bound --budget 5 --"
    assert cli(command, sys.executable, "port.py").status == 0


@pytest.mark.parametrize(
    ("breakage", "cause"),
    [
        ("sys.executable = '/no/python'", "/no/python"),
        ("sys.executable = shutil.which('false')", "exited with status 1"),
        ("os.environ['PYTHONPATH'] = 'broken'", "ImportError: no numbers today"),
        ("os.environ['PYTHONPATH'] = 'deadly'", "died as they started"),
        ("os.mkdir('gone'); os.chdir('gone'); os.rmdir('../gone')", "No such file"),
    ],
)
def test_where_no_worker_comes_up_one_line_says_so(cli, tmp_path, breakage, cause):
    for folder, name, code in (
        ("broken", "numbers", "raise ImportError('no numbers today')"),
        ("deadly", "sitecustomize", "import os, sys\nif '--pipe' in sys.orig_argv: os._exit(1)"),
    ):
        Path(folder).mkdir()
        Path(folder, f"{name}.py").write_text(code)
    preparation = f"import os, shutil, sys, explorer.answers.sweep\n{breakage}"
    status, out, err = processes.run_after(preparation, f"{SWEEP} --jobs 2", tmp_path)
    assert (status, out) == (0, cli(f"{SWEEP} --jobs 1").out)
    [line] = (line for line in err.splitlines() if "Compiling" not in line)
    assert cause in line
    assert "one process" in line


def test_what_is_left_is_done_here_if_workers_cannot_be_started_again(monkeypatch, caplog):
    parent, starts = os.getpid(), [Processes._start]

    def start_once(processes):
        if not starts:
            raise NoProcesses("no more")
        starts.pop()(processes)

    def task(item):
        if item == 12 and os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        return item * item

    monkeypatch.setattr(Processes, "_start", start_once)
    assert sorted(run_all(task, range(30), Pool(2), 2)) == [(i, i * i) for i in range(30)]
    assert caplog.text.count("one process") == 1
