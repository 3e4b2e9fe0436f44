"""`-m explorer` run by another program, which must get its process back as it was."""

import os
import signal
import subprocess
import sys

import psutil
import pytest

from tests.known import ROOT
from tests.processes import PATIENCE, run_python, wait_until

WITH_THE_TESTS = {"PYTHONPATH": str(ROOT)}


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


def test_no_command_changes_the_host(tmp_path):
    program = """
    import os, signal, sys
    from concurrent.futures import ThreadPoolExecutor
    from tests.hosting import command, state

    signal.signal(signal.SIGTERM, lambda *_: None)
    sys.set_int_max_str_digits(700)
    os.environ["PYTHONSAFEPATH"] = ""
    del os.environ["OPENBLAS_NUM_THREADS"]
    os.environ.pop("KMP_INIT_AT_FORK", None)
    sys.stdout.reconfigure(errors="strict")
    statuses = {
        "sweep --L 2 --V 2..4 --budget 9 --jobs 2 --fail-on violated": 1,
        f"check --L 2 --V 2 --W 3 --format json {'9' * 5000},4": 0,
        "falsify --L 2 --V 2 --W 3 -- true": 1,
        "search --L 2 --V 2 --W 3 --budget 9": 0,
        "verify reports": 0,
        "verify absent": 2,
    }
    before = state()
    for line, status in statuses.items():
        assert (command(line), state()) == (status, before), line
    assert (command("reports", "explorer.checker"), state()) == (0, before)
    with ThreadPoolExecutor(1) as thread:
        assert list(thread.map(command, statuses)) == list(statuses.values())
    assert state() == before
    """
    assert run_python(program, tmp_path, WITH_THE_TESTS).count("9" * 5000) >= 2


@pytest.mark.parametrize(("backend", "expected"), [("svg", "svg"), ("nonsense", "agg")])
def test_a_plot_leaves_the_host_its_backend(tmp_path, backend, expected):
    program = """
    from tests.hosting import command
    assert command("check --L 2 --V 2 --W 3 1,2 --plot a.png") == 0
    import matplotlib
    print(matplotlib.get_backend())
    """
    said = run_python(program, tmp_path, WITH_THE_TESTS | {"MPLBACKEND": backend, "DISPLAY": ""})
    assert said.split()[-1] == expected


@pytest.mark.parametrize(
    ("number", "on_ctrl_c"),
    [
        (signal.SIGINT, "SIG_DFL"),
        (signal.SIGTERM, "SIG_IGN"),
        (signal.SIGHUP, "default_int_handler"),
    ],
)
def test_a_signal_that_ends_the_host_ends_the_users_program_first(tmp_path, number, on_ctrl_c):
    (tmp_path / "slow.sh").write_text("echo $$ > started; mv started pid; exec sleep 300")
    program = f"""
import signal
from tests.hosting import command
signal.signal(signal.SIGINT, signal.{on_ctrl_c})
signal.signal(signal.SIGHUP, signal.SIG_DFL)
command("falsify --L 2 --V 2 --W 1 --timeout 200 -- sh slow.sh")
"""
    environment = os.environ | WITH_THE_TESTS
    with subprocess.Popen([sys.executable, "-c", program], cwd=tmp_path, env=environment) as host:
        wait_until((tmp_path / "pid").exists)
        host.send_signal(number)
        assert host.wait(PATIENCE) == -number
    assert not psutil.pid_exists(int((tmp_path / "pid").read_text()))


def test_a_stdout_needs_only_write(tmp_path):
    program = """
    import sys
    from types import SimpleNamespace
    from tests.hosting import command
    sys.stdout = SimpleNamespace(write=sys.stdout.write)
    status = command("check --L 2 --V 2 --W 3 1,2 --format csv")
    sys.stdout = sys.__stdout__
    assert status == 0
    """
    assert '"[1, 2]",1,inf' in run_python(program, tmp_path, WITH_THE_TESTS)


class TestCtrlC:
    @pytest.fixture
    def host(self, tmp_path):
        """Run this in a host that presses Ctrl-C twice, inside the import of `fragile`."""
        (tmp_path / "lib").mkdir()
        press = "signal.raise_signal(signal.SIGINT)"
        (tmp_path / "lib/fragile.py").write_text(f"import signal; {press}; {press}; whole = True")
        opening = """
        import signal, sys, time
        from explorer.cli import app, interrupts
        from tests.hosting import command, state

        def endless(arguments):
            import fragile
            while True:
                time.sleep(0.01)

        app.dispatch = endless
        sys.path.append("lib")
        signal.signal(signal.SIGINT, signal.default_int_handler)
        before = state()
        """
        return lambda program: run_python(opening + program, tmp_path, WITH_THE_TESTS).split()

    def test_it_waits_until_an_import_is_whole(self, host):
        program = "print(command(''), sys.modules['fragile'].whole, state() == before)"
        assert host(program) == ["130", "True", "True"]

    def test_but_not_for_the_hosts_own_import(self, host, tmp_path):
        (tmp_path / "theirs.py").write_text("from tests.hosting import command\nprint(command(''))")
        assert host("interrupts._MOST_SECONDS_HELD = 10**6; import theirs") == ["130"]

    def test_nor_for_one_that_has_stalled(self, host):
        program = "interrupts._MOST_SECONDS_HELD = -1; print(command(''), 'fragile' in sys.modules)"
        assert host(program) == ["130", "False"]

    def test_one_that_is_still_held_at_the_end_is_not_lost(self, host):
        program = """
        interrupts._SECONDS_A_TRY = 10**6
        app.dispatch = lambda arguments: __import__("fragile") and 0
        try:
            command("")
        except KeyboardInterrupt:
            print(state() == before)
        """
        assert host(program) == ["True"]

    def test_it_stays_ignored_if_the_host_ignores_it(self, host):
        program = """
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        app.dispatch = lambda arguments: __import__("fragile") and 7
        print(command(""), signal.getsignal(signal.SIGINT) == signal.SIG_IGN)
        """
        assert host(program) == ["7", "True"]

    def test_it_goes_to_the_hosts_own_handler(self, host):
        program = "signal.signal(signal.SIGINT, lambda *_: sys.exit(9)); print(command(''))"
        assert host(program) == ["9"]

    def test_it_stops_the_compiler_before_its_next_function(self, host):
        program = """
        import numba
        from numba.extending import overload
        from explorer.jit import compiling

        presses = [signal.SIGINT]

        def seven(): ...

        @overload(seven)
        def while_numba_finds_the_types():
            while presses:
                signal.raise_signal(presses.pop())
                print("held")
            return lambda: 7

        compiled = numba.njit(lambda: seven())
        app.dispatch = lambda arguments: compiled()
        interrupts._SECONDS_A_TRY = interrupts._MOST_SECONDS_HELD = 10**6
        print(command(""), len(compiled.signatures), command(""))
        """
        assert host(program) == ["held", "130", "0", "7"]
