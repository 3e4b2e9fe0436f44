"""What the screen says of a result, Markdown and LaTeX say too."""

import csv
import io
import re

import pytest

import explorer

UNSETTLED = "check --L 3 --V 6 --W 4 --budget 1 17,16,13,16,17"

# A command, and phrases of its screen.
FINDINGS = {
    "sweep --L 2 --V 2 --W 3..4": ["Theorem 1 is false as stated", "is established for 2"],
    "sweep --L 3 --V 6 --W 4 --no-prove --budget 9": ["never that it is enough"],
    "sweep --L 2 --V 2 --W 7 --details": ["corrected threshold, checked in Coq"],
    "search --L 3 --V 6 --W 4 --no-prove --budget 9": ["never that it is enough"],
    "search --L 2 --V 2 --W 7 --budget 9": ["fails on (1,2)", "fails on (5,6)", "It is minimal"],
    "check --L 2 --V 2 --W 3 1,2 3,2 3,2 3,2": ["is contradicted by 1", "One more linear pass"],
    "lengths --L 3 --V 3 --W 7 --n 4": ["higher than needed here", "not the whole story"],
    "lemma --L 2 --V 2 --W 3": ["is false as stated", "What survives", "Algorithm 1 returns 1"],
    "reproduce --scale 0.001": ["A shorter run agrees", "The paper gives 1 and 4", "no tiling"],
    "failures --L 2 --V 2 --W 3 --n 2": ["Theorem 1 as stated", "lowers to one of these"],
    "verify filed": ["Confirmed: the thresholds", "1 of 1 rows confirmed"],
    "falsify --L 2 --V 2 --W 3 -- false": ["on 1 triple against the optimum"],
}


@pytest.mark.parametrize(("command", "phrases"), FINDINGS.items())
def test_each_finding_is_exported(cli, command, phrases):
    explorer.sweep(2, 2, 3).file("filed")
    for format in ("table", "markdown", "latex"):
        said = " ".join(cli(command.replace(" ", f" --format {format} ", 1)).out.split())
        assert [phrase for phrase in phrases if phrase not in said] == [], format


def test_so_is_the_range_of_an_optimum_that_was_not_settled(cli):
    [(least, most)] = re.findall(r"K\* = (\d+)\.\.(\d+|∞)", cli(UNSETTLED).prose)
    assert f"| {least}..{most} | undecided |" in cli(f"{UNSETTLED} --format markdown").out
    assert "Every format but CSV gives its bounds" in cli(f"{UNSETTLED} --format csv").err


def test_so_are_the_instances_with_a_finite_bound(cli):
    command = "reproduce --scale 0.001 --format"
    finite = [str(result["finite"]) for result in cli(command, "json").results]
    rows = csv.DictReader(io.StringIO(cli(command, "csv").out))
    assert sorted(row["finite"] for row in rows) == sorted(finite)
    assert sorted(re.findall(r"& (\d+) \\\\", cli(command, "latex").out)) == sorted(finite)
