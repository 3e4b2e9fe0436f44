"""--brief gives the table that a report needs, and claims no more than the screen does."""

import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from tests import oracles
from tests.known import VIOLATED

ONE = "--L 3 --V 6 --W 4"
SHEET = """id,L,V,W,a0,a1,a2,a3,a4,source,remark
A1,3,6,4,17,16,13,16,17,Section 6,"the paper's boundary example, one below B"
A2,3,6,4,17,16,19,16,17,Mu\u0308ller,the same with α = 6 added in the middle
B2,2,2,3,1,2,,,,referee,smallest counterexample to Theorem 1
B3,2,4,7,10,12,,,,referee,see https://example.org/a_b
C1,2,3,2,7,8,9,,,random,
"""
REPORT = [
    "sweep --no-file --budget 9 --jobs 1",
    "lemma --jobs 1",
    f"census {ONE} --kinds --plot census.pdf",
    f"failures {ONE} --floor 12",
    "check --file sheet.csv --keep id,source,remark",
]
# A command, and the conditions that its caption must keep.
STARVED = {
    f"sweep {ONE} --no-file --no-prove --budget 1": ["undecided for (3,6,4)", "not settled"],
    "sweep --L 2..3 --V 6 --no-file --no-prove --budget 1 --n 3": ["undecided", "n = 3", "V = 6"],
    "sweep --L 2 --V 6 --W 9 --no-file --threshold corrected --proof-budget 1": [
        "not settled",
        "budget ran out",
    ],
    "sweep --L 5 --V 9 --W 8 --no-file --threshold 60 --proof-budget 1000": ["too low"],
    "lemma --L 2 --V 6 --W 8..9 --proof-budget 1": ["W = 8..9", "not searched", "budget ran out"],
    "lemma --L 2 --V 4 --W 2 --proof-budget 1": ["L = 2, V = 4, W = 2", "fails just where"],
    f"check {ONE} --budget 1{' 17,16,13,16,17' * 4}": ["4 undecided", "not settled"],
    "lengths --L 4 --V 8 --W 9 --n 8 --proof-budget 1 --budget 1": ["n = 8", "not settled"],
    "lengths --L 4 --V 8 --W 3..9 --n 8 --proof-budget 1 --budget 1": ["n = 8", "not settled"],
    f"census {ONE} --budget 9 --kinds": ["n = 5", "sample of 9", "95% interval", "taller"],
    "census --L 2 --V 3..6 --W 9 --budget 99 --proof-budget 1": ["2 of the 4 cases", "V = 3..6"],
    "census --L 3 --V 3 --W 7 --budget 9": [
        "over every length the threshold of (3,3,7) is 12",
        "by a formula",
    ],
    f"failures {ONE} --floor 6 --budget 1": ["at least 1 profile", "the budget ran out"],
}
STRONG_WORDS = "largest|exactly|holds|enough|just right|none fails|contradicted"


def shown(cli, command, more=""):
    """The rows of the one table, and its caption, as a reader sees them."""
    page = MarkdownIt().enable("table").render(cli(f"{command} --format markdown {more}").out)
    table, *paragraphs = ElementTree.XML(f"<div>{page}</div>")
    rows = [[cell.text or "" for cell in row] for row in table.iter("tr")]
    return rows, " ".join(paragraph.text for paragraph in paragraphs)


def brief(cli, command):
    rows, caption = shown(cli, command, "--brief")
    assert len(re.findall(r"\.(?: |$)", caption)) <= (4 if "failures" in command else 3), caption
    assert not re.search("explorer|--[a-z]", caption + str(rows))
    return rows, caption


@pytest.mark.parametrize(("command", "conditions"), STARVED.items())
def test_a_starved_budget_claims_no_more_than_the_screen(cli, command, conditions):
    (headings, *_), caption = brief(cli, command)
    screen = cli(command).prose
    assert [condition for condition in conditions if condition not in caption] == []
    for word in re.findall(STRONG_WORDS, " ".join([caption, *headings])):
        assert word in screen
    answer = screen.partition(". ")[0]
    assert "undecided" in caption or "undecided" not in answer
    assert set(re.findall(r"\d+", answer)) <= set(re.findall(r"\d+", caption))


def test_a_counterexample_is_called_minimal_only_if_that_was_proved(cli):
    command = "sweep --L 5 --V 9 --W 8 --no-file --threshold 60 --proof-budget 1000"
    [result] = cli(f"{command} --format json").results
    assert result["counterexample"]["minimal"] != "proved"
    assert "minimal" not in str(brief(cli, command))


def test_a_large_sweep_gives_its_violated_triples(cli):
    (headings, *rows), caption = brief(cli, REPORT[0])
    assert headings == ["L", "V", "W", "B", "true threshold", "minimal counterexample", "K̂"]
    assert [tuple(map(int, row[:3])) for row in rows] == sorted(VIOLATED)
    assert [int(row[4]) for row in rows] == [oracles.corrected_B(*t) for t in sorted(VIOLATED)]
    for fact in ("10 of 288", "L = 2..5, V = 2..9, W = 1..9, over every length", "K* = ∞"):
        assert fact in caption
    assert brief(cli, f"{REPORT[0]} --W 1")[0][1:] == [["just right", "32"]]


@pytest.mark.parametrize("command", [*STARVED, "sweep --L 2 --V 2 --W 3 --no-file"])
def test_a_caption_says_whose_proof_it_cites_and_what_a_true_threshold_is(cli, command):
    rows, caption = brief(cli, command)
    assert caption.count("Coq") == caption.count("comes with the software")
    if "true threshold" in caption + str(rows):
        assert "true threshold is the least heavy base that makes the bound exact" in caption
        is_of_every_length = command.startswith("sweep") and "--n " not in command
        assert ("makes the bound exact at " not in caption) == is_of_every_length


def test_the_lemma_has_three_rows(cli):
    (_, *rows), caption = brief(cli, REPORT[1])
    assert [row[2].partition(":")[0] for row in rows] == [
        f"{n} of 288 triples" for n in (65, 25, 10)
    ]
    assert all("just where" in row[2] and row[3].startswith("at (2,2,") for row in rows)
    assert caption.startswith("Lemma B2 (the paper's Lemma 6) is false as stated")
    assert brief(cli, "lemma --L 2 --V 2 --W 3")[0][3][2] == "(2,2,3)"


def test_what_never_varies_moves_into_the_caption(cli):
    rows, caption = brief(cli, REPORT[3])
    assert (rows[0], len(rows)) == (["profile", "K̂", "K*"], 5)
    assert "the gap is 3, and the kind is undercount" in caption
    rows, caption = brief(cli, f"failures {ONE} --floor 6")
    assert (len(rows), "the first 20" in caption, "136 profiles" in caption) == (21, True, True)


def test_a_gap_is_not_quoted_as_the_worst_case(cli):
    taller = (2, 5, 3, (14, 2, 0, 12))
    assert oracles.enumerated_optimum(*taller) - oracles.algorithm_1(*taller) == 8
    _, caption = brief(cli, "failures --L 2 --V 5 --W 3 --n 4 --floor 0")
    assert "is 2; taller failures are not counted, and may be undercounts with a larger" in caption


@pytest.mark.parametrize("case", ["--L 2 --V 2 --W 3", "--L 2 --V 2 --W 4 --floor 0"])
def test_no_undercount_is_held_out_where_the_note_proves_that_there_is_none(cli, case):
    _, caption = brief(cli, f"failures {case}")
    assert ("with no tiling" in caption, "undercount" in caption) == (True, False)
    assert "may differ" not in cli(f"failures {case}").prose


def test_a_doubt_is_kept_without_its_advice(cli):
    Path("f").write_text("left,c1,c2,c3,right\n17,16,13,16,17\n")
    assert "in doubt (left out 'left', 'right')" in brief(cli, f"check {ONE} --file f")[1]
    Path("f").write_text('"id","a0","a1","a2","why"\n"x",7,14,16,18,""\n')
    assert "one column too far left)" in brief(cli, f"check {ONE} --file f --keep id")[1]


@pytest.mark.parametrize(
    "command",
    [f"failures {ONE} --floor B", f"check {ONE}{' 20,20,20' * 101}"],
    ids=["failures", "check"],
)
def test_with_no_rows_there_is_no_table(cli, command):
    page = cli(f"{command} --format markdown --brief").out
    assert ("|" in page, "table" in page, "exact" in page) == (False, False, True)


def test_a_long_check_points_to_brief_which_has_the_failures(cli):
    Path("f").write_text("20,20,20\n" * 100)
    assert cli(f"check {ONE} --file f --format latex").err == ""
    Path("f").write_text("20,20,20\n" * 100 + "17,16,13,16,17")
    assert "101 rows. --brief" in cli(f"check {ONE} --file f --format latex").err
    assert "--brief" not in cli(f"check {ONE} --file f --format csv").err
    assert len(shown(cli, f"check {ONE} --file f")[0]) == 102
    (_, row), caption = brief(cli, f"check {ONE} --file f")
    assert ("(17,16,13,16,17)" in row, "100 exact" in caption) == (True, True)


@pytest.mark.parametrize(
    "command", ["sweep", "lemma", "check 1,2,3", "census", "lengths", "failures"]
)
@pytest.mark.parametrize("format", ["", "--format json", "--format csv"])
def test_other_formats_are_refused_before_any_work(cli, command, format):
    outcome = cli(f"{command} {ONE} --brief {format}")
    assert (outcome.status, outcome.out, list(Path().iterdir())) == (2, "", [])
    assert "--brief is for --format markdown or latex" in outcome.err


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_a_whole_report_takes_two_pages(cli):
    Path("sheet.csv").write_text(SHEET, encoding="utf-8")
    tables = [cli(f"{command} --format latex --brief").out for command in REPORT]
    tables.insert(3, r"\includegraphics[width=0.8\linewidth]{census}")
    Path("report.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}"
        + "\n".join(tables)
        + r"\end{document}",
        encoding="utf-8",
    )
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "report"], capture_output=True)
    assert (done.returncode, b"(2 pages" in done.stdout) == (0, True), done.stdout
    assert b"Overfull" not in done.stdout
    assert r"$W\cdot F_r \le B_2$" in tables[1]
    for as_typed in ("id: B2;", "Müller", r"with $\alpha$ = 6", "counterexample to Theorem 1"):
        assert as_typed in tables[-1]
