import json
import shlex
from dataclasses import replace
from pathlib import Path

import pytest

from explorer import Failure, sweep
from explorer.output.filing.atomic import write_atomically
from explorer.output.filing.folder import file_counterexamples
from explorer.search.request import Grid, Request, Settings
from tests.known import ROOT
from tests.processes import contents

SWEEP = "sweep --L 2 --V 4 --W 6..7"


def test_a_page_makes_its_case_and_its_commands_replay(cli):
    cli(SWEEP)
    page = Path("reports/counterexamples/L2-V4-W7.md").read_text()
    for part in (
        "Theorem 1",
        "(10,12)",
        "K̂ = 2",
        "**no tiling**",
        "true threshold is 12",
        "## Why no tiling exists",
        "can hold at most (1,1)",
        "target 0 takes at least 2 in class 0; target 1 takes at least 3 in class 0",
        "max(V,W) − 1 if L = p = 2",
        "p = 4 and it gives 12",
        "formal/Statement.v",
    ):
        assert part in page
    commands = [
        shlex.split(line)[1:] for line in page.splitlines() if line.startswith("    explorer")
    ]
    checked, swept = (cli("", *command, "--format", "json").results[0] for command in commands)
    assert (checked["profile"], checked["bound"], checked["optimum"]) == ([10, 12], 2, None)
    assert swept["lower"] == 12


def test_the_filed_report_is_the_json_output_and_a_rerun_changes_nothing(cli, tmp_path):
    printed = cli(SWEEP, "--format", "json").out
    first = contents(tmp_path)
    assert first["reports/sweep-L2-V4-W6..7.json"].decode() == printed
    assert len(first) == 4
    cli("sweep --w 7,6 --v 4 --l 2")
    assert contents(tmp_path) == first


def test_different_sweeps_never_share_a_name(cli):
    options = ["", "--seed 1", "--budget 9", "--no-prove", "--n 2..3", "--strategy random"]
    options += ["--threshold B+1", "--threshold B-1", "--threshold B/1", "--proof-budget 99"]
    options += [f"--n {','.join(map(str, range(2, end, 2)))} --budget 5" for end in (150, 152)]
    for option in options:
        assert cli(f"{SWEEP} {option}").status == 0
    reports = [json.loads(path.read_text()) for path in Path("reports").glob("*.json")]
    assert len(reports) == len(options)
    assert cli("verify reports").status == 0


def test_a_counterexample_gives_way_only_to_a_smaller_one_for_the_same_claim(tmp_path):
    [result] = sweep(2, 2, 5)
    request = Request(Grid.parse(2, 2, 5), "paper", Settings())

    def file(profile, request=request):
        filed = replace(result, counterexample=Failure(profile, 1, float("inf"), "local"))
        [page] = file_counterexamples(tmp_path, request, [filed])
        return page

    assert "    (3,4)\n" in file((3, 4)).read_text()
    assert "    (3,4)\n" in file((1, 1, 1)).read_text()
    assert "    (3,4)\n" in file((4, 3)).read_text()
    assert file((1, 2), replace(request, threshold="B-1")) != file((3, 4))
    assert "    (1,2)\n" in file((1, 2)).read_text()

    file((1, 2)).write_text("my own notes")
    assert "    (1,2)\n" in file((1, 2)).read_text()
    assert b"my own notes" in contents(tmp_path).values()


def test_a_page_in_an_older_wording_is_brought_up_to_date_and_notes_are_never_lost(cli, tmp_path):
    cli(SWEEP)
    page = Path("reports/counterexamples/L2-V4-W7.md")
    current = page.read_bytes()

    page.write_bytes(b"My note.\n" + current)
    cli(SWEEP)
    assert page.read_bytes() == b"My note.\n" + current

    older = b"My note.\n" + (ROOT / "tests/samples/pages-1" / page.name).read_bytes()
    page.write_bytes(older)
    assert ".kept" in cli(SWEEP).err
    assert page.read_bytes() == current
    assert [path.read_bytes() for path in tmp_path.rglob("*.kept")] == [older]


def test_only_an_edited_page_is_kept_when_the_wording_moves_on(cli, tmp_path, monkeypatch):
    cli(SWEEP)
    untouched, edited = sorted(tmp_path.glob("reports/counterexamples/*"))
    edited.write_text(edited.read_text() + "A note at the end.\n")
    for module in ("filing.folder", "filing.marks"):
        monkeypatch.setattr(f"explorer.output.{module}.WORDING", 99)
    cli(SWEEP)
    assert all("wording 99" in page.read_text() for page in (untouched, edited))
    [kept] = tmp_path.rglob("*.kept")
    assert kept.read_text().endswith("A note at the end.\n")


def test_a_write_that_breaks_off_leaves_the_old_file_alone(tmp_path):
    def pieces():
        yield "new"
        raise KeyboardInterrupt

    (tmp_path / "report").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "report", pieces())
    assert contents(tmp_path) == {"report": b"old"}
