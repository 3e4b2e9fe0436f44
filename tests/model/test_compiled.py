import json
import shutil
import subprocess
import sys

import pytest

from tests import oracles, processes
from tests.known import ROOT

CHECK = "check --L 3 --V 6 --W 4 17,16,13,16,17 --format json"


def compiles(folder, env):
    status, out, err = processes.run(CHECK, folder, env)
    assert (status, json.loads(out)["results"][0]["optimum"]) == (0, 4)
    return "Compiling" in err


@pytest.fixture
def installed(tmp_path):
    """A copy of the package, which `python -m explorer` finds first from this folder."""
    ignore = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(ROOT / "explorer", tmp_path / "explorer", ignore=ignore)


def test_a_damaged_or_stale_cache_is_rebuilt(tmp_path, installed):
    env = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert compiles(tmp_path, env)
    assert not compiles(tmp_path, env)

    for path in tmp_path.rglob("*.nbc"):
        data = bytearray(path.read_bytes())
        data[1000:1200] = bytes(200)
        path.write_bytes(data)
    for path in tmp_path.rglob("placement*.nbi"):
        path.write_bytes(path.read_bytes()[:30])
    assert compiles(tmp_path, env)
    assert not compiles(tmp_path, env)

    with (installed / "model" / "placement.py").open("a") as callee:
        callee.write("# changed\n")
    assert compiles(tmp_path, env)


def test_it_runs_where_no_cache_can_be_written(tmp_path, installed):
    # Permissions don't bind root, so a file stands where each cache folder would go.
    for folder in [installed, *(path for path in installed.rglob("*") if path.is_dir())]:
        (folder / "__pycache__").touch()
    blocked = str(installed / "__pycache__" / "cache")
    assert compiles(tmp_path, dict.fromkeys(["NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"], blocked))
    assert not list(tmp_path.rglob("*.nbi"))


def test_a_long_kernel_does_not_hold_up_ctrl_c():
    program = """
import os, signal, threading, numpy
from explorer.model.column_dp import column_dp
from explorer.model.compiled import interruptibly

column_dp(2, 2, 2, numpy.full(2, 2))
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    # Hours of work: without the thread, this test runs into its timeout.
    interruptibly(10**12, lambda: column_dp(7, 9, 8, numpy.full(10**6, 200)))
except KeyboardInterrupt:
    raise SystemExit(130)
"""
    assert (
        subprocess.run([sys.executable, "-c", program], timeout=processes.PATIENCE).returncode
        == 130
    )


@pytest.mark.parametrize("name", ["FunctionCache", "IndexDataCacheFile"])
def test_it_runs_uncached_when_numba_renames_its_private_classes(tmp_path, name):
    program = f"""
    import numba
    # numba's own modules take their reference first, as they would under the new name.
    numba.njit(lambda: 1)()
    del numba.core.caching.{name}

    import explorer
    print(explorer.sweep(2, 3, 2, strategies="random", prove=False)[0].lower)
    """
    out = processes.run_python(program, tmp_path, {"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
    assert int(out) == oracles.paper_B(2, 3, 2)
    assert not list(tmp_path.rglob("*.nbi"))
