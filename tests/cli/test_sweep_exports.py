"""What a referee takes from a sweep: the counterexamples, the rows chosen, and the scope."""

import csv
import io
import json
from pathlib import Path

import pytest

import explorer
from tests import oracles

GRID = "--L 2 --V 2..3 --W 1..7 --jobs 1"
VIOLATED = [["2", "2", W] for W in "357"]


def markdown_rows(out):
    lines = [line for line in out.splitlines() if line.startswith("|")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def test_a_violated_triple_has_its_minimal_counterexample(cli):
    headings, _, row = markdown_rows(cli("sweep --L 2 --V 2 --W 7 --format markdown").out)
    assert headings[3:5] == ["B", "true threshold"]
    assert headings[7:11] == ["minimal counterexample", "K̂", "K\\*", "witness"]
    assert row[3:5] == [str(oracles.paper_B(2, 2, 7)), "6"]
    assert row[7:] == ["(1,2)", "1", "∞", "(5,6)", "1", "∞"]
    latex = cli("sweep --L 2 --V 2 --W 7 --format latex").out
    assert r"(1,2) & 1 & $\infty$ & (5,6)" in latex
    assert r"$\hat K$ & $K^*$" in latex


def test_a_counterexample_is_called_minimal_only_if_that_was_proved(cli):
    command = "sweep --L 5 --V 9 --W 8 --threshold 60 --proof-budget 1000 --no-file --format"
    [result] = cli(f"{command} json").results
    assert result["counterexample"]["minimal"] != "proved"
    out = cli(f"{command} markdown").out
    assert "| counterexample |" in out
    assert "minimal" not in out.split("\n")[0]
    assert "(5,9,8) may have a smaller" in out


@pytest.mark.parametrize("format", ["table", "csv", "markdown", "latex"])
def test_only_chooses_the_rows_and_says_how_many(cli, format):
    outcome = cli(f"sweep {GRID} --only violated --format {format}")
    lines = outcome.out.splitlines()
    rows = {
        "table": [line[1:6].split(",") for line in lines if line.startswith("(2,")],
        "csv": [line.split(",")[:3] for line in lines[1:]],
        "markdown": [row[:3] for row in markdown_rows(outcome.out)[2:]],
        "latex": [line.split(" & ")[:3] for line in lines if line.startswith("2 & ")],
    }
    assert rows[format] == VIOLATED
    said = " ".join((outcome.err if format == "csv" else outcome.out).split())
    assert "shows 3 of 14 triples" in said
    assert format == "csv" or "too low for 3 of 14 triples" in said


def test_only_leaves_the_status_and_the_json_whole(cli):
    whole = cli(f"sweep {GRID} --format json --no-file").out
    outcome = cli(f"sweep {GRID} --only loose,undecided --fail-on violated --format json")
    assert (outcome.status, outcome.out) == (1, whole)
    [report] = Path("reports").glob("*.json")
    assert json.loads(report.read_text()) == json.loads(whole)
    assert "shows 0 of 14 triples" in cli(f"sweep {GRID} --only loose").prose


def test_an_unknown_verdict_is_refused_before_any_work(cli):
    outcome = cli(f"sweep {GRID} --only broken")
    assert (outcome.status, "unknown verdict 'broken'" in outcome.err) == (2, True)
    assert not Path("reports").exists()


@pytest.mark.parametrize("command", ["sweep", "search --budget 50 --out reports"])
def test_the_csv_ends_with_verifys_scope(cli, command):
    out = cli(f"{command} --L 3 --V 3 --W 7 --n 4 --format csv").out
    headings, row, *_ = csv.reader(io.StringIO(out))
    [verified] = explorer.verify("reports").rows()
    assert (headings[-1], row[-1]) == ("scope", verified["scope"])
    assert "only n = 4" in row[-1]
    assert list(explorer.sweep(3, 3, 7, n=4).rows()[0].items())[-1] == ("scope", row[-1])
