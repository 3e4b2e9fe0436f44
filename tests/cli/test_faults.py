"""Each fault is really caused, in a real process."""

import json
import os
import resource
import signal
import socket
import subprocess
import sys
import tomllib
from pathlib import Path

import psutil
import pytest

from tests import oracles
from tests.known import ROOT
from tests.processes import (
    contents,
    finish,
    is_gone,
    journalled,
    loopback_cluster,
    run,
    start,
    wait_until,
)

SWEEP = "sweep --L 2..4 --V 2..7 --W 3..7 --budget 21000 --out ."
SMALL = "sweep --L 2 --V 2..9 --budget 9 --jobs 1"


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    assert run(f"{SWEEP} --jobs 1", folder)[0] == 0
    return contents(folder)


def under_way(folder, options="--jobs 2"):
    process = start(f"{SWEEP} {options}", folder)
    wait_until(lambda: journalled(folder) >= 10 or process.poll() is not None)
    return process, psutil.Process(process.pid).children()


def test_two_sweeps_on_two_jobs_share_a_folder_and_match_one_job(tmp_path, unbroken):
    both = [start(f"{SWEEP} --jobs 2", tmp_path) for _ in range(2)]
    assert [finish(process)[0] for process in both] == [0, 0]
    assert contents(tmp_path) == unbroken


@pytest.mark.parametrize(
    "stop",
    [signal.SIGINT, signal.SIGQUIT, signal.SIGHUP, signal.SIGTERM, signal.SIGKILL],
    ids=lambda s: s.name,
)
def test_a_stopped_sweep_leaves_no_worker_and_resumes(cli, tmp_path, unbroken, stop):
    process, children = under_way(tmp_path)
    # A terminal sends its signals to the workers too.
    (os.kill if stop in (signal.SIGTERM, signal.SIGKILL) else os.killpg)(process.pid, stop)
    status, out, err = finish(process)
    assert children
    wait_until(lambda: all(map(is_gone, children)))
    if stop != signal.SIGKILL:
        assert status == 130
        assert "Interrupted after" in out
        assert "violated by" in out
        assert "Warning" not in err
    [journal] = tmp_path.iterdir()
    journal.write_bytes(journal.read_bytes()[:-25])

    resumed = cli(f"{SWEEP} --jobs {2 if stop == signal.SIGKILL else 1}")
    assert resumed.status == 0
    assert "Resuming" in resumed.err
    assert contents(tmp_path) == unbroken


def test_signals_that_were_ignored_at_the_start_stay_ignored(tmp_path, unbroken):
    ignored = (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)

    def as_nohup_does():
        for number in ignored:
            signal.signal(number, signal.SIG_IGN)

    process = start(f"{SWEEP} --jobs 2", tmp_path, preexec_fn=as_nohup_does)
    wait_until(lambda: journalled(tmp_path))
    for number in ignored:
        os.killpg(process.pid, number)
    assert finish(process)[0] == 0
    assert contents(tmp_path) == unbroken


def test_a_parallel_sweep_ends_with_nothing_on_the_path(tmp_path):
    assert run("sweep --L 2 --budget 9 --jobs 2", tmp_path, {"PATH": str(tmp_path)})[0] == 0
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert any(name.startswith("psutil") for name in project["dependencies"])


def test_a_killed_worker_costs_only_a_retry(tmp_path, unbroken):
    process, children = under_way(tmp_path)
    next(child for child in children if "LokyProcess" in " ".join(child.cmdline())).kill()
    assert finish(process)[0] == 0
    assert contents(tmp_path) == unbroken


def test_ctrl_c_keeps_the_best_failure_of_a_search(tmp_path):
    options = "--strategy hill-climb --budget 1000000000000 --format json"
    process = start(f"search --L 3 --V 6 --W 4 {options}", tmp_path)
    while "below 13" not in (line := process.stderr.readline()):
        assert line
    process.send_signal(signal.SIGINT)
    status, out, _ = finish(process)
    [result] = json.loads(out)["results"]
    assert (status, result["lower"], result["upper"], result["verdict"]) == (
        130,
        14,
        None,
        "undecided",
    )
    assert oracles.fails(3, 6, 4, result["witness"]["profile"])


def test_ctrl_c_while_compiling(tmp_path):
    process = start(SMALL, tmp_path, {"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
    assert "Compiling" in process.stderr.readline()
    process.send_signal(signal.SIGINT)
    assert finish(process)[0] == 130


def test_the_hypothesis_strategy_gives_the_same_bytes_on_any_jobs(tmp_path):
    command = (
        "sweep --L 3 --V 7,150 --W 2 --strategy hypothesis --budget 150 --no-file --format json"
    )
    assert run(f"{command} --jobs 1", tmp_path)[:2] == run(f"{command} --jobs 2", tmp_path)[:2]
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("stage", ["journal", "report"])
def test_a_full_disk_leaves_no_half_written_report(tmp_path, stage):
    run(f"{SMALL} --out whole", tmp_path)
    whole = contents(tmp_path / "whole")
    # The journal is more compact than the report, so the larger allowance fits only the journal.
    room = 5000 if stage == "journal" else max(map(len, whole.values())) - 100

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    status, _, err = run(SMALL, tmp_path, preexec_fn=fill)
    assert status == 2
    assert (".journal: " if stage == "journal" else ".json: ") in err
    assert [path.suffix for path in (tmp_path / "reports").iterdir()] == [".journal"]
    assert "Resuming" in run(SMALL, tmp_path)[2]
    assert contents(tmp_path / "reports") == whole


@pytest.mark.parametrize("format", ["table", "json"])
def test_a_closed_pipe_is_quiet_and_keeps_the_status(tmp_path, unbroken, format):
    reading, writing = os.pipe()
    os.close(reading)
    status, _, err = run(f"{SMALL} --fail-on violated --format {format}", tmp_path, stdout=writing)
    os.close(writing)
    assert status == 1
    assert "pipe" not in err.lower()
    assert run("verify reports", tmp_path)[0] == 0


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_stdout_gets_a_message(tmp_path):
    with Path("/dev/full").open("w") as full:
        status, _, err = run(SMALL, tmp_path, stdout=full)
    assert status == 2
    assert err.endswith("No space left on device\n")


def test_an_unreachable_scheduler_gets_a_message(tmp_path):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        status, _, err = run(f"{SMALL} --scheduler {address}", tmp_path)
    assert status == 2
    assert f"cannot reach a dask scheduler at {address}" in err


def test_a_missing_extra_gets_a_message(tmp_path):
    program = (
        "import sys; sys.modules['distributed'] = None; from explorer.cli.main import main; main()"
    )
    command = [sys.executable, "-c", program, "sweep", "--scheduler", "tcp://127.0.0.1:8786"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert "`cluster` extra" in done.stderr


@pytest.fixture
def cluster():
    with loopback_cluster(workers=2) as running:
        yield running


def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(tmp_path, unbroken, cluster):
    process, children = under_way(tmp_path, f"--scheduler {cluster.scheduler_address}")
    assert not any("LokyProcess" in " ".join(child.cmdline()) for child in children)
    os.kill(cluster.workers[0].pid, signal.SIGKILL)
    assert 0 < journalled(tmp_path) < 90
    assert finish(process)[0] == 0
    assert contents(tmp_path) == unbroken


def test_a_lost_scheduler_gets_a_message_and_keeps_the_journal(tmp_path, unbroken, cluster):
    process, _ = under_way(tmp_path, f"--scheduler {cluster.scheduler_address}")
    cluster.close()
    status, _, err = finish(process)
    assert status == 2
    [message] = err.splitlines()
    assert "lost the dask scheduler" in message
    assert journalled(tmp_path) >= 10
