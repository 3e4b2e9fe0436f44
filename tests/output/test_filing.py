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
    for fact in (
        "Theorem 1",
        "Xie",
        "+ (L−1)(V−1) = 7 + 3 = 10",
        "(10,12)",
        "K̂ = 2",
        "no tiling",
        "true threshold is 12",
        "(1,1)",
        "Problem 1",
        "explorer note",
    ):
        assert fact in page
    for unknown_to_the_reader in ("Lemma B2", "certificate", "floor"):
        assert unknown_to_the_reader not in page
    assert len(page) < len((ROOT / "tests/samples/pages-2/L2-V4-W7.md").read_text())
    assert "Xie" in next(Path("reports").glob("*.md")).read_text()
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


def test_an_edited_page_stays_as_it_is_whatever_the_sweeps_options(cli, tmp_path):
    cli(SWEEP)
    page = Path("reports/counterexamples/L2-V4-W7.md")
    edited = b"My note.\n" + page.read_bytes()
    page.write_bytes(edited)
    for options in ("", "--seed 3", "--no-prove", "--n 2", "--proof-budget 1"):
        cli(f"{SWEEP} {options}")
        assert page.read_bytes() == edited
    assert not list(tmp_path.rglob("*.kept"))


@pytest.mark.parametrize(
    ("sample", "note", "is_kept"),
    [("pages-1", b"", True), ("pages-2", b"", False), ("pages-2", b"My note.\n", True)],
)
def test_a_released_page_is_reworded_and_kept_if_it_may_hold_notes(cli, sample, note, is_kept):
    cli(SWEEP)
    page = Path("reports/counterexamples/L2-V4-W7.md")
    current = page.read_bytes()
    older = (ROOT / "tests/samples" / sample / page.name).read_bytes() + note
    page.write_bytes(older)
    assert (".kept" in cli(SWEEP).err) == is_kept
    assert page.read_bytes() == current
    assert [path.read_bytes() for path in Path().rglob("*.kept")] == ([older] if is_kept else [])


def test_a_page_says_smallest_only_of_a_counterexample_that_is_so_over_every_length(cli):
    page = Path("reports/counterexamples/L2-V4-W6.md")
    cli(f"{SWEEP} --n 3")
    assert "smallest" not in page.read_text()
    cli(SWEEP)
    assert "smallest" in page.read_text()


def test_a_write_that_breaks_off_leaves_the_old_file_alone(tmp_path):
    def pieces():
        yield "new"
        raise KeyboardInterrupt

    (tmp_path / "report").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "report", pieces())
    assert contents(tmp_path) == {"report": b"old"}
