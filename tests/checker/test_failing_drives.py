"""No error of the system's hides a report. Windows's errors are mocked, as CPython maps them."""

import errno
import os
import threading
from pathlib import Path

import pytest

from explorer.checker.files import Unreadable
from explorer.checker.reports import DEFAULT_STEPS, check_paths
from tests.checker.folders import SAMPLE, checked, false_report, true_report
from tests.processes import PATIENCE, run

NOT_REGULAR = "it is not a regular file"


@pytest.fixture(autouse=True)
def beside_a_true_report(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    true_report("d/good/a.json")


@pytest.fixture
def failing(monkeypatch):
    """Make these calls fail on each path that has this text in it."""

    def fail(calls, text, number, winerror=None):
        def instead_of(call):
            def mock(path=".", *arguments, **options):
                if text not in str(path):
                    return call(path, *arguments, **options)
                error = OSError(number, "the drive failed", str(path))
                error.winerror = winerror
                raise error

            return mock

        for name in calls.split():
            monkeypatch.setattr(os, name, instead_of(getattr(os, name)))

    return fail


def refused(*paths):
    return [name for name, is_confirmed in checked(*paths) if not is_confirmed]


@pytest.mark.parametrize("number", [errno.EINVAL, errno.ENOENT, errno.ELOOP, errno.ENOTDIR])
@pytest.mark.parametrize("calls", ["scandir listdir", "stat lstat scandir listdir"])
@pytest.mark.parametrize("given", ["d", "d/*/*.json"])
def test_a_subfolder_that_fails_is_not_confirmed(failing, number, calls, given):
    true_report("d/cloud/a.json")
    failing(calls, "cloud", number)
    assert checked(given) == [("d/cloud", False), ("d/good/a.json", True)]


@pytest.mark.parametrize(("number", "winerror"), [(errno.EINVAL, 362), (errno.ENOENT, 53)])
class TestALostDrive:
    @pytest.mark.parametrize("given", ["d", "d/*/*.json", "d/*/a.json"])
    def test_a_link_to_it_does_not_lead_nowhere(self, failing, number, winerror, given):
        true_report("elsewhere/a.json")
        Path("d/cloud").symlink_to("../elsewhere")
        failing("stat scandir listdir", "cloud", number, winerror)
        assert refused(given) == ["d/cloud"]

    @pytest.mark.parametrize("given", ["d/*/a.json", "d/cloud/a.json"])
    def test_a_file_on_it_is_not_taken_for_absent(self, failing, number, winerror, given):
        true_report("d/cloud/a.json")
        failing("stat lstat", "cloud/a.json", number, winerror)
        assert refused("d/good", given) == ["d/cloud/a.json"]


def test_a_linked_folder_that_cannot_be_listed_is_not_confirmed(failing):
    true_report("elsewhere/a.json")
    Path("d/cloud").symlink_to("../elsewhere")
    failing("scandir", "cloud", errno.ENOENT)
    assert refused("d") == ["d/cloud"]


def test_a_wildcard_passes_over_what_holds_no_report(failing):
    Path("d/empty").mkdir()
    Path("d/file").touch()
    for name, target in {"gone": "nothing", "loop": "loop", "through": "file/x"}.items():
        Path("d", name).symlink_to(target)
    failing("stat lstat", "*", errno.EINVAL, 123)
    for given in ("d", "d/*/*.json", "d/*/a.json"):
        assert checked(given) == [("d/good/a.json", True)]
    with pytest.raises(Unreadable, match="does not exist"):
        checked("absent/*.json")


@pytest.mark.parametrize("length", [41, 1500])
def test_a_long_chain_of_links_is_no_loop(length):
    false_report("chain/0/b.json")
    for place in range(1, length):
        Path(f"chain/{place}").symlink_to(str(place - 1))
    Path("d/far").symlink_to(f"../chain/{length - 1}")
    assert refused("d") == refused("d/*/*.json") == ["d/far"]


def test_nor_are_many_links_on_one_way_down():
    false_report("41/b.json")
    Path("d/on").symlink_to("../1")
    for place in range(1, 41):
        Path(str(place)).mkdir()
        Path(f"{place}/on").symlink_to(f"../{place + 1}")
    [name] = refused("d")
    assert name.startswith("d/on/on/")


class TestWhereRealpathRaises:
    @pytest.fixture(autouse=True)
    def as_on_some_windows_drives(self, monkeypatch):
        def realpath(path, **_):
            raise OSError(errno.EINVAL, "The volume does not contain a recognized file system")

        with monkeypatch.context() as patch:
            patch.setattr(os.path, "realpath", realpath)
            yield

    def test_a_true_report_is_confirmed(self):
        for given in ("d", "d/good/a.json", "d/*/*.json"):
            assert checked(given) == [("d/good/a.json", True)]

    def test_loops_still_end_and_hide_nothing(self):
        false_report("other/b.json")
        Path("d/gone").symlink_to("nothing")
        Path("d/here").symlink_to(".")
        Path("d/there").symlink_to("../other")
        Path("other/back").symlink_to(Path("d").absolute())
        assert checked("d") == [("d/good/a.json", True), ("d/there/b.json", False)]


class TestPipesAndDevices:
    @pytest.mark.parametrize("given", ["d", "d/*/*.json"])
    def test_one_that_is_found_is_damaged_and_is_not_opened(self, tmp_path, given):
        os.mkfifo("d/good/pipe.json")
        os.mkfifo("d/good/no report")
        Path("d/good/device.json").symlink_to(os.devnull)
        # In a process of its own, since opening the pipe would never return.
        status, out, err = run(f"verify {given}", tmp_path)
        assert (status, out.splitlines()[0]) == (1, "NOT confirmed: 2 of 3 reports.")
        assert f"pipe.json: {NOT_REGULAR}" in err
        assert f"device.json: {NOT_REGULAR}" in err

    @pytest.mark.parametrize("before", [[], [Path("d")]], ids=["alone", "after its folder"])
    def test_one_that_is_named_is_read(self, before):
        pipe = Path("d/pipe.json")
        os.mkfifo(pipe)
        writer = threading.Thread(target=pipe.write_bytes, args=[SAMPLE.read_bytes()], daemon=True)
        writer.start()
        last = check_paths([*before, pipe], DEFAULT_STEPS)[-1]
        assert (last.path, last.confirmed) == (pipe, True)
        writer.join(PATIENCE)
