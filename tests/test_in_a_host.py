"""`-m explorer` run by another program, which must get its `sys.path` back as it was."""

import os
import subprocess
import sys

import pytest

from tests.known import ROOT
from tests.processes import PATIENCE, run_python


@pytest.mark.parametrize("first", ["''", "os.getcwd()", "'elsewhere'"])
def test_runpy_leaves_the_path_alone_however_the_command_ends(tmp_path, first):
    program = f"""
    import os, runpy, sys
    import explorer.cli.main

    sys.path[0] = {first}
    path, before = sys.path, list(sys.path)

    def ending(module, *arguments, alter_sys):
        sys.argv[1:] = arguments
        try:
            runpy.run_module(module, run_name="__main__", alter_sys=alter_sys)
        except SystemExit as stop:
            return stop.code
        except ZeroDivisionError:
            return "crash"
        finally:
            assert sys.path is path and sys.path == before, (module, arguments, sys.path)

    for alter_sys in (False, True):
        assert ending("explorer", "--version", alter_sys=alter_sys) == 0
        assert ending("explorer", "verify", "absent", alter_sys=alter_sys) == 2
        assert ending("explorer.checker", "absent", alter_sys=alter_sys) == 2
    explorer.cli.main.run = lambda arguments: 1 / 0
    assert ending("explorer", alter_sys=True) == "crash"
    """
    run_python(program, tmp_path)


def python(*arguments, folder, **environment):
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


def test_ipython_keeps_its_path(tmp_path):
    pytest.importorskip("IPython")
    sweep = "%run -m explorer sweep --L 2 --V 2 --W 3..4 --budget 9 --no-file --jobs 2"
    opening = ["import sys", "sys.path.insert(0, 'mine')", "before = list(sys.path)"]
    cell = [*opening, sweep, sweep, sweep, "print(sys.path == before)"]
    done = python("-m", "IPython", "-c", "\n".join(cell), folder=tmp_path, IPYTHONDIR=str(tmp_path))
    assert done.stdout.count("Nothing was filed.") == 3, done.stderr
    assert done.stdout.split()[-1] == "True"


def test_a_deleted_current_folder_costs_no_other_entry(tmp_path):
    """Python then puts nothing first, so the first entry is that of PYTHONPATH."""
    (tmp_path / "gone").mkdir()
    (tmp_path / "sitecustomize.py").write_text(
        "import atexit, os, sys\nos.rmdir(os.getcwd())\natexit.register(lambda: print(sys.path[0]))"
    )
    path = os.pathsep.join([str(tmp_path), str(ROOT)])
    done = python("-m", "explorer", "--version", folder=tmp_path / "gone", PYTHONPATH=path)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, str(tmp_path))


def test_a_profiler_is_safe_from_a_script_named_like_a_module(tmp_path):
    (tmp_path / "numbers.py").write_text("raise ImportError('numbers.py ran')")
    check = ["check", "--L", "2", "--V", "2", "--W", "3", "--format", "csv", "1,2"]
    done = python("-m", "cProfile", "-o", "times", "-m", "explorer", *check, folder=tmp_path)
    assert '2,2,3,"[1, 2]",1,inf' in done.stdout, done.stderr
