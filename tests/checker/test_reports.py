import ast
import json
import shutil
import subprocess
import sys

import pytest

from explorer.checker.files import Unreadable
from explorer.checker.reports import (
    DEFAULT_STEPS,
    MISSING,
    REPEATED,
    UNASKED,
    RowCheck,
    check_paths,
)
from explorer.checker.summary import summary
from tests import oracles
from tests.checker.forging import failure_of, failures, forged
from tests.known import ROOT

SAMPLES = ROOT / "tests" / "samples" / "format-1"


@pytest.fixture
def report():
    return json.loads((SAMPLES / "sampled.json").read_text())


@pytest.fixture
def check(tmp_path):
    def checked(report, *options, encoding="utf-8", budget=DEFAULT_STEPS):
        (tmp_path / "report.json").write_text(json.dumps(report), encoding)
        [outcome] = check_paths([tmp_path], budget, *options)
        return outcome

    return checked


def said(*checks):
    return "\n".join(line for line, _ in summary(checks))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_it_says_what_was_confirmed_against_what(report, check, encoding):
    outcome = check(report, encoding=encoding)
    assert outcome.confirmed
    assert [row.minimal for row in outcome.rows] == [True] * 4
    assert said(outcome).splitlines() == [
        "Confirmed: the thresholds, verdicts and failures in 1 report.",
        "",
        str(outcome.path),
        "  L = 2..3, V = 6, W = 4,9; every length; against the paper's B",
        "  4 of 4 rows confirmed: 3 undecided, 1 violated",
        "  5 of 5 failures confirmed to be minimal",
        "",
        "Not checked: what each strategy reached, and the Markdown pages.",
    ]


def test_a_released_walk_over_every_length_still_passes():
    def one_more(triple):
        return oracles.paper_B(*triple) + 1

    [outcome] = check_paths([SAMPLES / "formula.json"], DEFAULT_STEPS, {"B+1": one_more}.get)
    assert outcome.confirmed


def test_a_large_file_is_read_from_its_start(tmp_path):
    (tmp_path / "long.json").write_text("x" * 2**20 + (SAMPLES / "walks.json").read_text())
    with pytest.raises(Unreadable):
        check_paths([tmp_path], DEFAULT_STEPS)


def test_a_report_on_some_lengths_says_so():
    [outcome] = check_paths([SAMPLES / "enumerated.json"], DEFAULT_STEPS)
    assert outcome.confirmed
    assert "L = 2..3, V = 3..4, W = 5,8; only n = 2..4; against the corrected" in said(outcome)


@pytest.mark.parametrize(
    ("change", "complaint", "named", "tally"),
    [
        (lambda rows: rows[:1] + rows[2:], MISSING, (2, 6, 9), "3 undecided; 1 missing"),
        (lambda rows: [*rows, rows[0]], REPEATED, (2, 6, 4), "4 of 5 rows confirmed"),
        (lambda rows: [*rows, forged((2, 2, 1))], UNASKED, (2, 2, 1), "4 of 5 rows confirmed"),
    ],
)
def test_the_rows_are_exactly_the_triples_asked(report, check, change, complaint, named, tally):
    outcome = check(report | {"results": change(report["results"])})
    assert not outcome.confirmed
    assert [(row.triple, row.complaint) for row in outcome.rows if row.complaint] == [
        (named, complaint)
    ]
    assert said(outcome).startswith("NOT confirmed: 1 of 1 report.")
    assert f"  {complaint.split(':')[0]}: {str(named).replace(' ', '')}\n" in said(outcome)
    assert tally in said(outcome)


def test_a_triple_is_asked_if_some_length_reaches_its_L(check):
    request = {"L": [2, 3, 4], "V": [2], "W": [1], "n": [1, 3], "threshold": "paper"}
    rows = [forged((L, 2, 1)) for L in (2, 3, 4)]
    outcomes = [check({"format": 1, "request": request, "results": rows[:k]}) for k in (1, 2, 3)]
    assert [outcome.confirmed for outcome in outcomes] == [False, True, False]


def test_rows_are_judged_by_the_lengths_and_the_claim_of_their_report(report, check):
    for change in ({"n": [3, 4]}, {"threshold": "corrected"}):
        assert not check(report | {"request": report["request"] | change}).confirmed


def test_a_malformed_row_is_not_confirmed(report, check):
    first, *others = report["results"]
    for row in (7, {}, first | {"L": 2.0}, {"L": 2, "V": 6, "W": 4}):
        outcome = check(report | {"results": [row, *others]})
        assert outcome.rows[0].complaint
        assert "3 of 4 rows confirmed" in said(outcome)


def test_a_formula_needs_an_evaluator(report, check):
    report["request"]["threshold"] = "mine"
    assert not check(report).confirmed
    assert "explorer verify" in said(check(report))
    claims = {(row["L"], row["V"], row["W"]): row["claimed"] for row in report["results"]}
    assert check(report, {"mine": claims.get}.get).confirmed
    assert not check(report, lambda _: lambda triple: claims[triple] + 1).confirmed


def test_minimality_that_was_passed_over_is_named_and_never_true(check):
    sizes = (3, 6, 4)
    request = {"L": [3], "V": [6], "W": [4], "n": None, "threshold": "paper"}
    for label, line in [
        ("proved", "0 of 1 failures confirmed to be minimal\n  1 unchecked"),
        ("proved", "is too low: (3,6,4)"),
        ("local", "1 marked `local`, which is not checked"),
    ]:
        witness = failure_of(sizes, failures(sizes, 5, 12)[0], minimal=label)
        rows = [forged(sizes, lower=13, witness=witness)]
        outcome = check({"format": 1, "request": request, "results": rows}, budget=2000)
        assert outcome.confirmed
        assert outcome.rows[0].minimal is None
        assert line in said(outcome)


def test_one_unchecked_claim_keeps_a_row_from_being_minimal():
    outcomes = {"witness": "confirmed", "counterexample": "unchecked"}
    row = RowCheck((2, 2, 3), None, "violated", outcomes)
    assert (row.minimal, row.unchecked) == (None, ["counterexample"])


@pytest.mark.parametrize(
    "change",
    [{"L": [1]}, {"V": [0]}, {"W": [0]}, {"W": []}, {"L": 2}, {"n": [2.0]}, {"threshold": None}],
    ids=str,
)
def test_a_request_must_make_sense(report, check, change):
    with pytest.raises(Unreadable):
        check(report | {"request": report["request"] | change})


def test_a_markdown_page_is_refused_with_the_file_to_give(tmp_path):
    (tmp_path / "sweep.md").write_text("# The true threshold\n")
    with pytest.raises(Unreadable, match=r"give the \.json report"):
        check_paths([tmp_path / "sweep.md"], DEFAULT_STEPS)


def test_every_file_counts_and_a_damaged_one_is_not_confirmed(tmp_path):
    (tmp_path / "deeper").mkdir()
    text = (SAMPLES / "walks.json").read_text()
    (tmp_path / "a.json").write_text(text.replace('"upper"', '"upper": 0, "upper"'))
    (tmp_path / "b.json").write_text(text.replace('"format": 1', '"format": 2'))
    (tmp_path / "c.json").write_text(text.replace('"format": 1', '"format": true'))
    (tmp_path / "deeper" / "d.json").write_text(text)
    outcomes = check_paths([tmp_path, SAMPLES / "walks.json"], DEFAULT_STEPS)
    assert [outcome.confirmed for outcome in outcomes] == [False, False, False, True, True]
    assert said(*outcomes).startswith("NOT confirmed: 3 of 5 reports.")
    for path in (tmp_path / "absent", tmp_path / "empty"):
        (tmp_path / "empty").mkdir(exist_ok=True)
        with pytest.raises(Unreadable):
            check_paths([path, SAMPLES], DEFAULT_STEPS)


class TestOnABarePython:
    def test_it_imports_only_the_standard_library(self):
        for file in (ROOT / "explorer" / "checker").glob("*.py"):
            tree = list(ast.walk(ast.parse(file.read_text())))
            modules = {node.module for node in tree if isinstance(node, ast.ImportFrom)}
            modules |= {a.name for n in tree if isinstance(n, ast.Import) for a in n.names}
            outside = {name for name in modules if not name.startswith("explorer.checker.")}
            assert {name.split(".")[0] for name in outside} <= sys.stdlib_module_names

    @pytest.mark.parametrize(
        ("path", "status", "words"),
        [
            (ROOT / "reports", 0, "288 of 288 rows confirmed: 278 sharp, 10 violated"),
            (SAMPLES / "formula.json", 1, "explorer verify"),
            (ROOT / "README.md", 2, "is not JSON"),
        ],
    )
    def test_it_runs_with_no_packages(self, tmp_path, path, status, words):
        unused = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "explorer", tmp_path / "explorer", ignore=unused)
        command = [sys.executable, "-S", "-E", "-m", "explorer.checker", path]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == status
        assert words in done.stdout + done.stderr

    @pytest.mark.parametrize("order", [1, -1])
    def test_one_bad_report_beside_a_good_one_fails_the_check(self, tmp_path, report, order):
        report["results"][0]["lower"] += 1
        (tmp_path / "bad.json").write_text(json.dumps(report))
        paths = [SAMPLES / "sampled.json", tmp_path / "bad.json"][::order]
        command = [sys.executable, "-S", "-E", "-m", "explorer.checker", *paths]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (1, "")
        assert "1 of 2 reports" in done.stdout
