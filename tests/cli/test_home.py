"""A leading ~ is the home folder in every path that we take, and ./~ is a folder of that name."""

from pathlib import Path

import pytest

import explorer

ONE = "--L 2 --V 2 --W 3"


@pytest.fixture(params=["~", "./~"])
def place(request, cli, tmp_path, monkeypatch):
    """What the user types, and the folder that it means. Nothing may land in the other."""
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    meant, other = Path("home"), Path("~")
    if request.param == "./~":
        meant, other = other, meant
    meant.mkdir()
    yield request.param, meant
    assert not other.exists() or not list(other.glob("[!.]*"))


@pytest.mark.parametrize(
    "command",
    [
        f"sweep {ONE} --out={{}}/x",
        f"sweep {ONE} --no-file --html={{}}/x",
        f"search {ONE} --budget 9 --out={{}}/x",
        f"lemma {ONE} --out={{}}/x",
        "note --out={}/x",
        f"check {ONE} 1,2 --plot={{}}/x.svg",
    ],
)
def test_what_a_command_writes(cli, place, command):
    typed, meant = place
    assert cli(command.format(typed)).status == 0
    assert list(meant.glob("x*"))


def test_what_a_command_reads_or_runs(cli, place):
    typed, meant = place
    (meant / "x.csv").write_text("1,2")
    (meant / "x").write_text("#!/bin/sh\nexit 7")
    (meant / "x").chmod(0o755)
    assert cli(f"check {ONE} --file={typed}/x.csv --format json").results[0]["profile"] == [1, 2]
    assert "exited with status 7" in cli(f"falsify {ONE} -- {typed}/x").prose


def test_python(place):
    typed, meant = place
    results = explorer.sweep(2, 2, 3)
    report = results.file(f"{typed}/x")
    assert report.samefile(meant / "x" / report.name)
    assert explorer.load_report(f"{typed}/x/{report.name}") == results
    assert explorer.verify(report)
    results.plot().savefig(f"{typed}/map.svg")
    assert (meant / "map.svg").exists()
