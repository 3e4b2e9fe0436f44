"""Running the real command in a process of its own."""

import os
import subprocess
import sys
import textwrap
import time

import psutil

COMMAND = [sys.executable, "-m", "explorer"]
PATIENCE = 180


def start(arguments, folder, env=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    return subprocess.Popen(
        [*COMMAND, *arguments.split()],
        cwd=folder,
        env=os.environ | (env or {}),
        start_new_session=True,
        **options,
    )


def finish(process):
    try:
        out, err = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert "Traceback" not in (err or ""), err
    return process.returncode, out, err


def run(arguments, folder, env=None, **options):
    return finish(start(arguments, folder, env, **options))


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.02)
    return value


def journalled(folder):
    return sum(path.read_bytes().count(b'"verdict"') for path in folder.glob("*.journal"))


def loopback_cluster(workers, threads=1):
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=workers,
        threads_per_worker=threads,
        host="127.0.0.1",
        processes=True,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def run_python(program, folder, env=None, **options):
    """Run a user's script that must end well, and return what it prints."""
    script = folder / "script.py"
    script.write_text(textwrap.dedent(program))
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    done = subprocess.run(
        [sys.executable, script],
        cwd=folder,
        env=os.environ | (env or {}),
        timeout=PATIENCE,
        **options,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def run_after(preparation, arguments, folder, env=None):
    """Run the command in a process that first runs this code."""
    program = f"{textwrap.dedent(preparation)}\nfrom explorer.cli.main import main\nmain()"
    command = [sys.executable, "-c", program, *arguments.split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return finish(subprocess.Popen(command, cwd=folder, env=os.environ | (env or {}), **pipes))
