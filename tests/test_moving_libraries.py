"""Each part that a library does not promise is taken away, and the results stay the same."""

import random

import pytest

from tests import processes
from tests.known import by_the_papers_dp, light_profile

SWEEP = "sweep --L 2..3 --V 2..4 --budget 9 --no-file --format json"

# numba's own modules take their references first, as they would under a new name.
NUMBA = "import numba, numba.extending\nnumba.njit(lambda: 1)()\n"
LOSSES = {
    "_nrt": "del numba.core.cpu._options_mixin._nrt\n"
    "numba.core.cpu._options_mixin.nrt = numba.core.options.DefaultOptions._nrt",
    "no_cfunc_wrapper": "del numba.core.cpu._options_mixin.no_cfunc_wrapper",
    "lower_builtin": "del numba.extending.lower_builtin",
    "type_callable": "del numba.extending.type_callable",
    "cgutils": """
def changed(helper):
    ours = lambda: sys._getframe(2).f_globals["__name__"].startswith("explorer")
    return lambda *given, **more: helper() if ours() else helper(*given, **more)
import sys
for name in ("for_range", "alloca_once_value"):
    setattr(numba.core.cgutils, name, changed(getattr(numba.core.cgutils, name)))""",
    "event": "import sys; sys.modules['numba.core.event'] = None",
}


@pytest.mark.parametrize("part", LOSSES)
def test_without_a_part_of_numba(tmp_path, part):
    sizes = (3, 5, 3)
    profile = light_profile(sizes, 300, "stacked", random.Random(1))
    program = f"""{NUMBA}{LOSSES[part]}
from explorer import Triple
from explorer.cli import notices
from explorer.jit.kernels import load_compiler
from explorer.solver.dense_dp import dense_dp
from explorer.solver.job import Job, as_heights

job = Job(Triple{sizes}, as_heights(Triple{sizes}, {profile}), wants_tiling=False)
notices.watch_compiler()
load_compiler()
print(dense_dp(job, job.heights).upper)
"""
    out = processes.run_python(program, tmp_path, {"NUMBA_CACHE_DIR": str(tmp_path / "cache")})
    assert int(out) == by_the_papers_dp(sizes, profile)


@pytest.mark.parametrize(
    "loss",
    [
        "import sys, joblib; sys.modules['joblib.externals.loky'] = None",
        "import joblib.externals.loky as loky; del loky.ProcessPoolExecutor",
    ],
)
def test_without_joblibs_loky(cli, tmp_path, loss):
    status, out, err = processes.run_after(loss, f"{SWEEP} --jobs 2", tmp_path)
    assert (status, out) == (0, cli(f"{SWEEP} --jobs 1").out)
    assert "joblib lacks a part that 1.5" in err


@pytest.mark.parametrize(
    "part",
    [
        "configuration.storage_directory",
        "configuration.set_hypothesis_home_dir",
        "core.deliver_observation",
    ],
)
def test_without_a_part_of_hypothesis(cli, monkeypatch, part):
    command = "sweep --L 3 --V 7 --W 2 --strategy hypothesis --budget 30 --no-file --format json"
    whole = cli(command).results
    monkeypatch.delattr(f"hypothesis.{part}")
    assert cli(command).results == whole


def test_with_the_jit_disabled_the_results_are_the_same(cli, tmp_path):
    for command in (f"{SWEEP} --jobs 2", "census --L 2 --V 5 --W 3 --format json"):
        status, out, err = processes.run(command, tmp_path, {"NUMBA_DISABLE_JIT": "1"})
        assert (status, out) == (0, cli(command.replace("--jobs 2", "--jobs 1")).out)
        [line] = err.splitlines()
        assert "NUMBA_DISABLE_JIT" in line


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_sweep_in_which_every_hunt_crashes_did_not_run(tmp_path, jobs):
    command = f"sweep --L 2 --V 2..4 --budget 9 --jobs {jobs}"
    assert processes.run(command, tmp_path)[0] == 0
    good = processes.contents(tmp_path / "reports")
    # Workers read this too.
    (tmp_path / "sitecustomize.py").write_text("import numpy.random; del numpy.random.PCG64")
    status, out, err = processes.run(command, tmp_path, {"PYTHONPATH": str(tmp_path)})
    assert (status, out, err.count("PCG64")) == (70, "", 1)
    assert processes.contents(tmp_path / "reports") == good
