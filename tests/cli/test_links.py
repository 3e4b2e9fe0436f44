"""Writing where a symbolic link stands: the real file is named, and a loop is refused."""

import errno
import os
from pathlib import Path

import pytest

from explorer import InputError, sweep

SWEEP = "sweep --L 2 --V 2 --W 3 --jobs 1 --out d"
REPORT, PAGE = "d/sweep-L2-V2-W3.json", "d/counterexamples/L2-V2-W3.md"
FILES = [
    ("note --out d", "d/note.tex"),
    ("note --out d", "d/formal/check"),
    (SWEEP, REPORT),
    (SWEEP, PAGE),
    (f"{SWEEP} --html d/page.html", "d/page.html"),
    (f"{SWEEP} --plot d/plot.svg", "d/plot.svg"),
    ("search --L 2 --V 2 --W 3 --out d", PAGE),
]
FOLDERS = [("note --out d", "d/formal"), (SWEEP, "d/counterexamples")]


def link(name, target):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).symlink_to(Path(target).absolute())


@pytest.mark.parametrize(("command", "name"), FILES)
def test_the_file_behind_a_link_is_named(cli, command, name):
    outside = Path("outside").resolve()
    outside.write_text("mine")
    link(name, outside)
    outcome = cli(command)
    assert outcome.status == 0
    assert f"{name} is a link, so the writing went to {outside}." in outcome.err
    assert Path(name).is_symlink()
    assert outside.read_text() != "mine"


@pytest.mark.parametrize(("command", "name"), FOLDERS)
def test_so_is_the_folder(cli, command, name):
    outside = Path("outside").resolve()
    outside.mkdir()
    link(name, outside)
    assert f"{name} is a link, so the writing went to {outside}." in cli(command).err
    written = min(outside.iterdir())
    written.write_text("mine")
    err = cli(command).err
    [kept] = Path(name).glob("*.kept")
    assert f"Rewrote {written}. In case you had edited it, the old one is {kept}." in err
    assert kept.read_text() == "mine"


@pytest.mark.parametrize(
    ("command", "name"), [*FILES, *FOLDERS, ("note --out d", "d"), (SWEEP, "d")]
)
def test_a_loop_is_refused_in_one_line(cli, command, name):
    link(name, "other")
    link("other", name)
    outcome = cli(command)
    [line] = [line for line in outcome.err.splitlines() if not line.startswith("best so far")]
    assert outcome.status == 2
    assert name in line
    assert line.endswith(os.strerror(errno.ELOOP))
    assert Path(name).is_symlink()


def test_a_link_into_a_missing_folder_is_refused_before_the_work(cli):
    link(REPORT, "gone/report.json")
    outcome = cli(SWEEP)
    assert (outcome.status, f"cannot write in {Path('gone').resolve()}" in outcome.err) == (2, True)


def test_python_refuses_a_loop_too(tmp_path):
    link(tmp_path / "d", tmp_path / "d")
    with pytest.raises(InputError, match=os.strerror(errno.ELOOP)):
        sweep(2, 2, 3).file(tmp_path / "d")
