import csv
import json
from pathlib import Path

import pytest

from tests.known import ROOT, VIOLATED

SAMPLES = ROOT / "tests" / "samples"
SAMPLE = SAMPLES / "format-1" / "formula.json"


def test_every_released_format_still_verifies(cli):
    outcome = cli("verify", SAMPLES)
    assert outcome.status == 0
    assert f"in {len(list(SAMPLES.glob('*/*.json')))} reports" in outcome.prose
    assert "every claim" not in outcome.out.lower()
    rows = cli("verify --format json", SAMPLES).results
    # Only that sample has failures marked `local`.
    assert {row["file"] for row in rows if not row["minimal"]} == {"walks-L3.json"}


@pytest.mark.parametrize(("name", "lists_states"), [("walks-L3", True), ("sampled", False)])
def test_it_says_when_listed_states_were_passed_over(cli, name, lists_states):
    sample = SAMPLE.with_stem(name)
    assert ("states are not read" in cli("verify", sample).prose) == lists_states
    document = json.loads(cli("verify --format json", sample).out)
    assert ("states" in document["not_checked"]) == lists_states


@pytest.mark.parametrize("format", ["table", "json", "csv", "markdown", "latex"])
def test_the_papers_theorem_cannot_be_had_by_overwriting_the_violated_rows(cli, format):
    report = json.loads(next((ROOT / "reports").glob("*.json")).read_text())
    rows = report["results"]
    rows[:] = [rows[0] if row["verdict"] == "violated" else row for row in rows]
    rows[5] = rows[5] | {"W": 77}
    Path("false.json").write_text(json.dumps(report))
    outcome = cli("verify false.json --format", format)
    assert outcome.status == 1
    for word in ("missing", "repeated", "unasked", "77"):
        assert word in outcome.out
    if format == "json":
        document = json.loads(outcome.out)
        assert document["confirmed"] is False
        assert {*map(tuple, document["reports"][0]["missing"])} == {*VIOLATED, (2, 2, 6)}
    else:
        assert "L = 2..5, V = 2..9, W = 1..9; every length; against the paper's B" in outcome.prose


@pytest.mark.parametrize("claim", ["paper", "corrected", "B+1"])
def test_a_whole_grid_verifies(cli, claim):
    cli("sweep --budget 20 --jobs 1 --threshold", claim)
    outcome = cli("verify reports")
    assert outcome.status == 0
    assert "288 of 288 rows confirmed" in outcome.out


def test_a_false_row_is_named_and_not_counted(cli):
    report = json.loads(SAMPLE.read_text())
    report["results"][1]["witness"]["bound"] += 1
    report["results"][2] = 7
    Path("false.json").write_text(json.dumps(report))
    outcome = cli("verify false.json", SAMPLE)
    assert outcome.status == 1
    assert "(2,4,7) not confirmed: the witness's bound is 2" in outcome.out
    assert "2 of 4 rows confirmed" in outcome.out


def test_claimed_must_be_what_the_named_formula_gives(cli):
    Path("other.json").write_text(SAMPLE.read_text().replace("B+1", "B+2"))
    outcome = cli("verify other.json")
    assert outcome.status == 1
    assert "0 of 4 rows confirmed" in outcome.out


def test_a_spent_budget_confirms_nothing(cli):
    outcome = cli("verify --budget 5", SAMPLE)
    assert outcome.status == 1
    assert "--budget buys more" in outcome.prose


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:900], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "[1]", "not a report"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "unknown format version '2'"),
        (lambda text: text.replace('"request"', '"asked"'), "what was asked"),
        (lambda text: text.replace('"n": null, "threshold"', '"threshold"'), "which lengths"),
        (lambda text: text.replace('"upper"', '"upper": 0, "upper"'), "given twice"),
        (lambda text: text.split('"results"')[0] + '"results": []}', "no results"),
        (lambda text: "[" * 30 + "]" * 30, "nested"),
        (lambda text: "[" * 10**6, "nested"),
    ],
)
def test_a_damaged_file_is_refused_alone_or_among_good_ones(cli, damage, cause):
    Path("bad.json").write_text(damage(SAMPLE.read_text()))
    for others, status in (([], 2), ([SAMPLE], 1)):
        outcome = cli("verify bad.json", *others)
        assert outcome.status == status
        assert cause in outcome.err


def test_no_report_or_a_huge_one_is_bad_input(cli):
    assert "no report" in cli("verify .").err
    assert cli("verify .").status == cli("verify missing").status == 2
    with Path("huge.json").open("wb") as sparse:
        sparse.truncate(2**31 + 1)
    assert "past the limit" in cli("verify huge.json").err
    Path("huge.json").unlink()


def test_two_reports_of_one_name_are_told_apart(cli):
    paths = [str(Path(run, "a.json")) for run in ("run1", "run2", "run3")]
    sample = (ROOT / "tests/samples/format-1/formula.json").read_text()
    for path, content in zip(paths, [sample, sample, "{"], strict=True):
        Path(path).parent.mkdir()
        Path(path).write_text(content)
    document = json.loads(cli("verify run1 run2 run3 --format json").out)
    assert sorted({result["path"] for result in document["results"]}) == paths[:2]
    assert [each["path"] for each in document["reports"] + document["damaged"]] == paths
    names, *rows = csv.reader(cli("verify run1 run2 run3 --format csv").out.splitlines())
    assert names[-2:] == ["scope", "path"]
    assert sorted({(row[3], row[-1]) for row in rows}) == [("a.json", path) for path in paths]
