"""A verdict on a folder covers all of it: what is behind links, and what can't be read."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import explorer
from explorer.checker.files import Unreadable
from explorer.checker.reports import DEFAULT_STEPS, check_paths
from tests.checker.folders import SAMPLE, checked, false_report, true_report
from tests.known import ROOT
from tests.processes import PATIENCE

DENIED = f"cannot be read: {os.strerror(errno.EACCES)}"


@pytest.fixture(autouse=True)
def in_a_folder_that_anyone_may_enter(monkeypatch):
    """Not in `tmp_path`, which only its owner may reach."""
    umask = os.umask(0o022)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        monkeypatch.chdir(folder)
        yield
        os.chdir(ROOT)
    os.umask(umask)


class TestLinks:
    def test_a_false_report_behind_a_link_is_found_by_command_checker_and_function(self, cli):
        true_report("d/a.json")
        false_report("elsewhere/deep/b.json")
        Path("d/linked").symlink_to("../elsewhere")
        outcome = cli("verify d")
        command = [sys.executable, "-S", "-m", "explorer.checker", Path("d").absolute()]
        bare = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        assert (outcome.status, bare.returncode) == (1, 1)
        for said in (outcome.out, bare.stdout):
            assert said.startswith("NOT confirmed: 1 of 2 reports.")
            assert "d/linked/deep/b.json" in said
        assert not explorer.verify("d").confirmed

    def test_a_report_is_read_once_and_under_its_own_name(self):
        true_report("d/run/b.json")
        Path("d/a.json").symlink_to("run/b.json")
        Path("d/latest").symlink_to("run")
        assert checked("d") == [("d/run/b.json", True)]

    def test_two_arguments_that_lead_to_one_report_count_once(self):
        true_report("d/a.json")
        Path("link").symlink_to("d")
        assert checked("link", "d", "d/../d/a.json", Path("d").absolute()) == [
            ("link/a.json", True)
        ]

    def test_loops_end_and_hide_nothing(self):
        true_report("d/a.json")
        false_report("other/b.json")
        Path("d/here").symlink_to(".")
        Path("d/there").symlink_to("../other")
        Path("other/back").symlink_to("../d")
        assert checked("d") == [("d/a.json", True), ("d/there/b.json", False)]

    def test_a_link_to_the_parent_brings_in_its_other_reports(self):
        true_report("d/a.json")
        false_report("beside.json")
        Path("d/up").symlink_to("..")
        assert checked("d") == [("d/a.json", True), ("d/up/beside.json", False)]

    def test_the_name_of_the_link_decides_and_not_that_of_its_target(self):
        false_report(".store/b.json")
        false_report("outside/c.json")
        false_report("outside/blob")
        Path("d").mkdir()
        Path("d/.hidden").symlink_to("../outside")
        Path("d/.gone").symlink_to("nowhere")
        Path("d/blob.txt").symlink_to("../outside/blob")
        Path("d/c.txt").symlink_to("../outside/c.json")
        Path("d/named.json").symlink_to("../outside/blob")
        Path("d/shown").symlink_to("../.store")
        assert checked("d") == [("d/named.json", False), ("d/shown/b.json", False)]

    def test_a_report_that_is_a_link_to_nowhere_is_not_confirmed(self):
        name = "b.json"
        true_report("d/a.json")
        Path("d", name).symlink_to("unmounted")
        true, broken = check_paths([Path("d")], DEFAULT_STEPS)
        assert (true.confirmed, broken.confirmed, broken.path.name) == (True, False, name)
        assert os.strerror(errno.ENOENT) in broken.damage
        with pytest.raises(Unreadable, match="a link that leads nowhere"):
            checked(broken.path)

    @pytest.mark.parametrize("target", ["lost", "python"])
    def test_any_other_link_to_nowhere_changes_nothing(self, target):
        true_report("d/a.json")
        Path("d/python").symlink_to(target)
        assert checked("d") == [("d/a.json", True)]

    def test_a_report_that_is_a_link_to_itself_is_not_confirmed(self):
        true_report("d/a.json")
        Path("d/self.json").symlink_to("self.json")
        _, loop = check_paths([Path("d")], DEFAULT_STEPS)
        assert loop.damage == f"cannot be read: {os.strerror(errno.ELOOP)}"

    def test_a_drive_without_inode_numbers_loses_no_report(self, monkeypatch):
        def without_inode(call):
            def stat(*arguments, **options):
                mode, _, *rest = call(*arguments, **options)
                return os.stat_result((mode, 0, *rest))

            return stat

        true_report("d/a/a.json")
        false_report("other/b.json")
        Path("d/b").symlink_to("../other")
        Path("d/loop").symlink_to(".")
        with monkeypatch.context() as patch:
            patch.setattr(os, "stat", without_inode(os.stat))
            patch.setattr(os, "lstat", without_inode(os.lstat))
            assert checked("d") == [("d/a/a.json", True), ("d/b/b.json", False)]


def test_reports_are_sorted_part_by_part_and_a_folder_is_one_whatever_its_name():
    names = ["d/a/z.json", "d/a-b.json", "d/a.json/inside.json", "d/b.json"]
    for name in reversed(names):
        true_report(name)
    assert checked("d") == [(name, True) for name in names]


# Root may read anything, so it gives up its rights. It first loads all that it needs, by a run on
# a sample, as Python itself may be installed where only root can read.
AS_AN_ORDINARY_USER = """
import contextlib, io, os, sys

def checker(paths):
    from explorer.checker.__main__ import main
    sys.argv[1:] = paths
    return main()

def command(paths):
    from explorer.cli.main import run
    return run(["verify", *paths])

def function(paths):
    import explorer
    try:
        results = explorer.verify(*paths)
    except explorer.InputError as error:
        print(error)
        return 2
    print(results)
    return int(not results.confirmed)

door, sample, *paths = sys.argv[1:]
with contextlib.redirect_stdout(io.StringIO()):
    assert globals()[door]([sample]) == 0
if os.geteuid() == 0:
    os.setgroups([])
    os.setgid(65534)
    os.setuid(65534)
sys.exit(globals()[door](paths))
"""


def as_an_ordinary_user(door, *paths):
    """The exit status, and all that was said, on one line."""
    command = [sys.executable, "-c", AS_AN_ORDINARY_USER, door, SAMPLE, *paths]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        command, env=environment, capture_output=True, text=True, timeout=PATIENCE
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done.returncode, " ".join((done.stdout + done.stderr).split())


@pytest.fixture(params=[0o000, 0o444, 0o111], ids=["closed", "r but no x", "x but no r"])
def locked(request):
    """d/open has a true report. d/locked has a false one, two levels down."""
    true_report("d/open/deep/a.json")
    false_report("d/locked/deep/b.json")
    Path("d/locked").chmod(request.param)
    yield
    Path("d/locked").chmod(0o755)


@pytest.mark.usefixtures("locked")
class TestAFolderThatCannotBeRead:
    @pytest.mark.parametrize("door", ["checker", "command", "function"])
    def test_among_reports_it_fails_the_check(self, door):
        status, said = as_an_ordinary_user(door, "d")
        assert status == 1
        assert "NOT confirmed: 1 of 2 reports." in said
        assert f"d/locked not confirmed: {DENIED}" in said

    @pytest.mark.parametrize("door", ["checker", "command", "function"])
    def test_by_itself_it_is_bad_input(self, door):
        status, said = as_an_ordinary_user(door, "d/locked")
        assert status == 2
        assert said.endswith(f"d/locked: {DENIED}")

    @pytest.mark.parametrize("paths", [["d/locked", "d/open"], ["d/*/*/*.json"]], ids=" ".join)
    def test_it_counts_when_named_or_searched_by_a_wildcard(self, paths):
        status, said = as_an_ordinary_user("checker", *paths)
        assert (status, DENIED in said) == (1, True)
        assert "NOT confirmed: 1 of 2 reports." in said

    def test_a_wildcard_inside_it_is_told_the_cause(self):
        status, said = as_an_ordinary_user("function", "d/locked/*.json")
        assert (status, DENIED in said) == (2, True)

    def test_it_counts_behind_a_link_but_not_if_hidden(self):
        Path("d/open/.hidden").mkdir(mode=0o000)
        assert as_an_ordinary_user("checker", "d/open")[0] == 0
        Path("d/open/link").symlink_to("../locked")
        status, said = as_an_ordinary_user("checker", "d/open")
        assert (status, f"d/open/link not confirmed: {DENIED}" in said) == (1, True)
