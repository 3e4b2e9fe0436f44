"""What a reading leaves out is said, wherever its answer goes."""

import json
from pathlib import Path

import pytest

T = "--L 3 --V 6 --W 4"
A = [14, 16, 18]


@pytest.fixture
def check(cli):
    def call(content, options):
        Path("f").write_text(content + "\n")
        return cli(f"check --file f {options}")

    return call


@pytest.mark.parametrize("options", ["", "--keep id", "--columns 2..6", "--columns a0.."])
@pytest.mark.parametrize(
    ("rest", "is_in_doubt"), [(",20,22", True), (", or not", False), (" 20", False), ("", False)]
)
def test_numbers_past_a_remark_among_the_heights(check, options, rest, is_in_doubt):
    content = f"id,a0,a1,a2,a3,a4\nq,14,16,18 # check{rest}"
    outcome = check(content, f"{T} {options} --format markdown")
    assert "| (14,16,18) |" in outcome.out
    assert ("In doubt: line 2: a # ends the profile" in outcome.out) == is_in_doubt


@pytest.mark.parametrize("options", ["", "--columns 1.."])
def test_a_number_in_a_comment_is_no_doubt_where_no_height_is_named(check, options):
    assert json.loads(check("14 16 18 # run 2", f"{T} {options} --format json").out)["notes"] == []


@pytest.mark.parametrize("mark", ["%", "//"])
def test_a_guessed_row_that_starts_as_a_comment_does(check, mark):
    content = f"id,a0,a1,a2\n1,14,16,18\n{mark} old,15,15,15"
    guessed, stated = (check(content, f"{T} {more} --format json") for more in ("", "--skip 0"))
    assert [result["profile"] for result in guessed.results] == [A, [15, 15, 15]]
    [doubt] = json.loads(stated.out)["notes"]
    assert doubt.startswith("line 3: read as a row")
    assert f"In doubt: {doubt}" in check(content, f"{T} --format markdown").out


@pytest.mark.parametrize("format", ["markdown", "latex", "markdown --brief", "latex --brief"])
@pytest.mark.parametrize("options", ["--L 3 --keep id", T])
def test_an_export_counts_the_rows_of_other_triples(check, options, format):
    ours = "id,L,V,W,a0,a1,a2\nx,3,6,4,14,16,18"
    command = f"{options} --format {format}"
    assert "We left out 1 row of another triple" in check(f"{ours}\ny,2,2,3,1,2,", command).prose
    assert "left out" not in check(ours, command).prose
