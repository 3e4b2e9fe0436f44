"""A caller's settings don't reach our results, and ours don't reach the caller."""

import json
import os
import stat
from pathlib import Path

import hypothesis
import pytest
from hypothesis import configuration
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers

import explorer
from tests import oracles
from tests.processes import run, run_python

PLOT = "check --L 2 --V 2 --W 3 1,2 --plot plot.svg"
SWEEP = "sweep --L 2 --V 2..3 --budget 9"

HOSTS = {
    "generator loop": """
        loop = Parallel(2, return_as="generator")(delayed(abs)(-n) for n in range(200))
        print(next(lowers(2) for n in loop if n == 1))
        assert list(loop) == list(range(2, 200))
    """,
    "two threads": """
        with ThreadPoolExecutor(2) as threads:
            first, second = threads.map(lowers, [2, 3])
        assert first == second
        print(first)
    """,
    "another back end": """
        with parallel_config(backend="multiprocessing"):
            print(lowers(2))
    """,
    "a daemon process": """
        with multiprocessing.Pool(1) as pool:
            print(pool.apply(lowers, [2]))
    """,
    "no stderr": """
        sys.stderr = None
        print(lowers(2))
    """,
}


@pytest.mark.parametrize("host", HOSTS)
def test_a_sweep_runs_inside_other_parallel_work(tmp_path, host):
    program = f"""
    import multiprocessing, sys
    from concurrent.futures import ThreadPoolExecutor
    from joblib import Parallel, delayed, parallel_config
    import explorer

    def lowers(jobs):
        return [result.lower for result in explorer.sweep(2, "2..4", budget=9, jobs=jobs)]

    if __name__ == "__main__":{HOSTS[host]}
    """
    expected = [oracles.corrected_B(2, V, W) for V in range(2, 5) for W in range(1, 10)]
    assert json.loads(run_python(program, tmp_path)) == expected


def steered():
    [result] = explorer.sweep(3, 7, 2, strategies="hypothesis", budget=60, prove=False)
    assert (result.error, result.strategies["hypothesis"].evaluations) == (None, 60)
    return result


def test_our_use_of_hypothesis_works_inside_a_given_test():
    alone = steered()

    @hypothesis.settings(max_examples=2, suppress_health_check=[])
    @hypothesis.given(st.integers(14, 20))
    def outer(floor):
        assert steered() == alone
        triple = explorer.Triple(3, 6, 4)
        assert explorer.falsify(explorer.residue_bound, triple, floor, budget=20) is None

    outer()


def test_a_callers_hypothesis_profile_changes_no_result(monkeypatch):
    alone, home = steered(), configuration.storage_directory(intent_to_write=False).path
    # A back end that can't be loaded shows at once if it is used.
    monkeypatch.setitem(providers.AVAILABLE_PROVIDERS, "theirs", "missing.Provider")
    hypothesis.settings.register_profile("theirs", backend="theirs", max_examples=1)
    hypothesis.settings.load_profile("theirs")
    try:
        with monkeypatch.context() as older:
            older.setattr(configuration, "storage_directory", lambda **_: home)
            assert steered() == alone
        assert hypothesis.settings().backend == "theirs"
    finally:
        hypothesis.settings.load_profile("seeded")
    assert configuration.storage_directory(intent_to_write=False).path == home


def test_a_plot_ignores_the_users_matplotlib_settings(cli, tmp_path):
    cli(PLOT)
    plain = Path("plot.svg").read_bytes()
    notebook = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    settings = b"axes.facecolor: black\nsavefig.bbox: tight\nno.such.key: 1\n"
    for content, env in ((settings, notebook), (b"# caf\xe9\n", {"MPLBACKEND": "nonsense"})):
        Path("plot.svg").unlink()
        Path("matplotlibrc").write_bytes(content)
        status, _, err = run(PLOT, tmp_path, env)
        assert (status, err.splitlines()[-1]) == (0, "Wrote plot.svg.")
        assert "key" not in err
        assert Path("plot.svg").read_bytes() == plain


@pytest.mark.parametrize("closed", [[2], [1], [0, 1, 2]], ids=["stderr", "stdout", "all"])
def test_a_closed_stream_loses_only_what_was_meant_for_it(cli, tmp_path, closed):
    report = cli(f"{SWEEP} --no-file --format json").out
    command = f"{SWEEP} --jobs 2 --format json --fail-on violated"
    status, out, _ = run(command, tmp_path, preexec_fn=lambda: list(map(os.close, closed)))
    assert (status, out) == (1, "" if 1 in closed else report)
    assert next(tmp_path.glob("reports/*.json")).read_text() == report


def test_a_file_that_is_written_again_keeps_its_mode(cli):
    command = f"{SWEEP} --jobs 1 --html page.html --plot map.svg"
    cli(command)
    files = [path for path in Path().rglob("*") if path.is_file()]
    for path in files:
        path.chmod(0o600)
    assert cli(command).status == 0
    assert {stat.S_IMODE(path.stat().st_mode) for path in files} == {0o600}


def test_the_callers_modules_change_no_profile_and_its_callbacks_see_none(tmp_path):
    (tmp_path / "theirs.py").write_text(f"NUMBERS = {list(range(100, 1500))}\n")
    program = """
    import explorer, hypothesis
    from hypothesis.internal import observability
    from explorer.studies.falsify import sources

    def tried():
        sources._deck.cache_clear()
        seen = []
        record = lambda triple, a: seen.append(a) or explorer.residue_bound(triple, a)
        explorer.falsify(record, (2, 211, 3), floor=400, against="bound", budget=600)
        return seen

    observed = []
    alone = tried()
    import theirs
    observability.add_observability_callback(lambda *seen: observed.append(seen), all_threads=True)
    if hasattr(hypothesis, "ObservabilityConfig"):
        config = hypothesis.ObservabilityConfig(coverage=False, callbacks=(observed.append,))
        hypothesis.settings.register_profile("theirs", observability=config)
        hypothesis.settings.load_profile("theirs")
    print(tried() == alone, len(observed))
    hypothesis.given(hypothesis.strategies.booleans())(lambda flag: None)()
    print(bool(observed))
    """
    assert run_python(program, tmp_path).split() == ["True", "0", "True"]
