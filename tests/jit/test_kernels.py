import random
import shutil
import subprocess
import sys

import pytest

from explorer import Triple
from explorer.solver.exact import solve
from tests import oracles, processes
from tests.known import ROOT, light_profile

ONE = "--L 3 --V 6 --W 4"


def compiles(folder, env):
    """With a kernel that is quick to compile, and calls one from placement.py."""
    program = """
    import numpy
    from explorer.jit.kernels import load_compiler
    from explorer.model.triple import Triple, constants_of

    load_compiler()
    from explorer.strategies.hill_climb import _stack

    t, f = [5, 5, 5, 0, 0], [0, 0, 1, 0, 0]
    climber = numpy.array([t, f, f, f])
    _stack(constants_of(Triple(3, 6, 4)), climber)
    print(len(_stack.stats.cache_misses), *climber[-1])
    """
    misses, *word = map(int, processes.run_python(program, folder, env).split())
    assert word == [height % 6 for height in (17, 16, 13, 16, 17)]
    return misses > 0


@pytest.fixture
def installed(tmp_path):
    """A copy of the package, which a script in this folder finds first."""
    ignore = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(ROOT / "explorer", tmp_path / "explorer", ignore=ignore)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        (f"check {ONE} 17,16,13,16,17", 0),
        ("check --L 5 --V 9 --W 8 89,88,87,95,87,95,87,88,89 --format json", 0),
        (f"verify {ROOT / 'tests/samples'}", 0),
        (f"check {ONE} 1,2", 2),
        ("sweep --threshold B/(V-9)", 2),
        ("search --L 3 --V 6 --W 0", 2),
        ("lemma --jobs 0", 2),
        ("lengths --plot all.svg", 2),
        ("reproduce --scale 0", 2),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_first_answer_or_a_refusal_does_not_load_numba(tmp_path, command, status):
    outcome = processes.run(command, tmp_path, {"PYTHONPROFILEIMPORTTIME": "1"})
    assert outcome[0] == status
    assert "explorer.errors" in outcome[2]
    assert "numba" not in outcome[2]


def test_kernels_give_the_same_results_uncompiled(tmp_path):
    rng = random.Random(6)
    triples = [(rng.randint(2, 4), rng.randint(1, 9), rng.randint(1, 12)) for _ in range(150)]
    cases = [
        (sizes, light_profile(sizes, rng.randint(4, 14), rng.choice(["stacked", 0.4, 0.8]), rng))
        for sizes in [*triples, (2, 37, 5), (2, 9, 900)]
    ]
    # These go on to the dense DP.
    cases += [
        (sizes, light_profile(sizes, 300, "stacked", rng)) for sizes in [(3, 5, 3), (2, 19, 4)]
    ]
    program = f"""
    import sys, warnings
    from explorer import Triple
    from explorer import solve
    from explorer.jit import kernels

    warnings.simplefilter("error")
    kernels._SECONDS_UNCOMPILED = float("inf")
    print([solve(Triple(*sizes), profile) for sizes, profile in {cases}])
    assert "numba" not in sys.modules
    """
    solve(Triple(2, 2, 2), [2] * 10**5)
    compiled = [solve(Triple(*sizes), profile) for sizes, profile in cases]
    assert processes.run_python(program, tmp_path) == f"{compiled}\n"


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

    assert compiles(tmp_path, env | {"NUMBA_BOUNDSCHECK": "1"})
    assert compiles(tmp_path, env)

    with (installed / "solver" / "placement.py").open("a") as callee:
        callee.write("# changed\n")
    assert compiles(tmp_path, env)


def test_it_runs_where_no_cache_can_be_written(tmp_path, installed):
    # Permissions don't bind root, so a file stands where each cache folder would go.
    for folder in [installed, *(path for path in installed.rglob("*") if path.is_dir())]:
        (folder / "__pycache__").touch()
    blocked = str(installed / "__pycache__" / "cache")
    env = dict.fromkeys(["NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"], blocked)
    status, out, err = processes.run("census --L 2 --V 5 --W 3", tmp_path, env)
    assert (status, f"true threshold is {oracles.paper_B(2, 5, 3)}" in out) == (0, True)
    assert "can't be saved" in err
    assert "reuse" not in err
    assert not list(tmp_path.rglob("*.nbi"))


def test_a_long_kernel_does_not_hold_up_ctrl_c():
    program = """
import os, signal, threading, numpy
from explorer.studies.reproduce.column_dp import column_dp
from explorer.jit.kernels import run_kernel

column_dp(2, 2, 2, numpy.full(2, 2))
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    # Hours of work: without the thread, this test runs into its timeout.
    run_kernel(10**12, lambda: column_dp(7, 9, 8, numpy.full(10**6, 200)))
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
    from explorer.solver.score import critical_floor
    print(critical_floor(explorer.Triple(2, 3, 2), (5, 3, 5)))
    """
    out = processes.run_python(program, tmp_path, {"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
    assert int(out) == oracles.paper_B(2, 3, 2)
    assert not list(tmp_path.rglob("*.nbi"))
