import csv
import doctest
import importlib
import io
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from matplotlib import image

from tests.known import ROOT

ONE = "--L 3 --V 6 --W 4"
ROWS = {
    "sweep --L 2 --V 2..3 --W 3 --no-file": 2,
    f"search {ONE} --budget 20": 5,
    f"check {ONE} 17,16,13,16,17 1,2,3": 2,
    f"lengths {ONE}": 10,
    f"lemma {ONE}": 3,
    f"census {ONE}": 15,
    "reproduce --scale 0.0001": 6,
    f"verify {ROOT / 'tests/samples/format-1/formula.json'}": 4,
}
FORMULA = "+B*1*1 % 99^2 # [red]<b>&|_x_ $y$ :smile: \\input{z} ~ 漢"
WITH_FORMULA = ("sweep --L 2 --V 2 --W 3 --threshold", FORMULA)


@pytest.mark.parametrize("command", ROWS, ids=lambda command: command.split()[0])
def test_every_table_exports_in_every_format(cli, command):
    rows = list(csv.DictReader(io.StringIO(cli(command, "--format", "csv").out)))
    assert len(rows) == ROWS[command]
    assert all(None not in row and None not in row.values() and int(row["L"]) > 1 for row in rows)
    html = MarkdownIt().enable("table").render(cli(command, "--format", "markdown").out)
    assert html.count("<tr>") == ROWS[command] + 1
    latex = cli(command, "--format", "latex").out
    assert latex.isascii()
    assert latex.split("\\midrule")[1].split("\\bottomrule")[0].count("\\\\\n") == ROWS[command]


def test_a_formula_stays_text(cli):
    assert FORMULA in cli(*WITH_FORMULA).prose
    [row] = csv.DictReader(io.StringIO(cli(*WITH_FORMULA, "--format", "csv").out))
    assert row["threshold"] == "'" + FORMULA
    pages = [path.read_text() for path in Path("reports").rglob("*.md")]
    for page in [cli(*WITH_FORMULA, "--format", "markdown").out, *pages]:
        html = ElementTree.fromstring(f"<div>{MarkdownIt().enable('table').render(page)}</div>")
        assert FORMULA in "".join(html.itertext())
        assert not html.findall(".//b") + html.findall(".//em")
    assert r"\textbackslash{}input\{z\}" in cli(*WITH_FORMULA, "--format", "latex").out


def test_a_files_name_stays_text(cli):
    Path("=cmd\x1b[2J.csv").write_text("title\n1,2,3\n")
    outcome = cli(f"check {ONE} --format csv --file", "=cmd\x1b[2J.csv")
    assert "'=cmd\\x1b[2J.csv" in outcome.out
    assert "\x1b" not in outcome.out + outcome.err


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(cli):
    tables = [cli(command, "--format", "latex").out for command in [*ROWS, "lengths --L 2 --V 4"]]
    tables.append(cli(*WITH_FORMULA, "--format", "latex").out)
    Path("tables.tex").write_text("\n".join(tables))
    source = (
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\end{document}"
    )
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", source], capture_output=True)
    assert done.returncode == 0, done.stdout
    assert b"Overfull \\vbox" not in done.stdout


@pytest.mark.parametrize(
    ("suffix", "mark"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
@pytest.mark.parametrize(
    "command",
    [
        ("sweep --L 2 --V 2..4 --W 3 --no-file --threshold", FORMULA),
        ("lengths --L 2 --V 6 --W 9 --proof-budget 1 --threshold", FORMULA),
        (f"check {ONE} 17,16,13,16,17 1,2,3 0,0,2 {10**400},4,4",),
        ("census --L 2 --V 1,6 --W 9 --budget 50 --proof-budget 1 --threshold", FORMULA),
    ],
    ids=["sweep", "lengths", "check", "census"],
)
def test_plots_are_of_their_kind_and_repeatable(cli, command, suffix, mark):
    images = []
    for name in "ab":
        assert cli(*command, "--plot", f"{name}.{suffix}").status == 0
        images.append(Path(f"{name}.{suffix}").read_bytes())
    assert images[0].startswith(mark)
    assert images[0] == images[1]


def test_nothing_runs_off_the_side_of_the_headline_plot(cli):
    cli("check --L 2 --V 2 --W 3 1,2 --plot plot.png")
    assert (image.imread("plot.png")[:, [0, 1, -2, -1]] == 1).all()


@pytest.mark.parametrize(
    "name", ["brief", "escaping", "latex_layout", "latex_text", "prose.census"]
)
def test_the_examples_are_true(name):
    failed, tried = doctest.testmod(importlib.import_module(f"explorer.output.{name}"))
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize("marker", ["[U+110000]", "[U+4E2D]", "[U+D800]", "{[}U+110000{]}"])
@pytest.mark.parametrize("more", ["", "--brief"])
def test_text_that_looks_like_our_marker_stays_text(cli, marker, more):
    Path("f").write_text(f"a0,a1,a2,{marker}\n14,16,18,see {marker}\n")
    outcome = cli(f"check {ONE} --file f --keep 4 --format latex {more}")
    assert (outcome.status, len(outcome.err.splitlines())) == (0, 1)
    assert outcome.out.count(marker.strip("{[]}")) == 2


def test_what_is_printed_by_number_is_named_wherever_it_stands(cli):
    Path("丙").write_text("a0,a1,a2,甲\n14,16,18,乙 K̂ α\n", encoding="utf-8")
    assert cli(f"check {ONE} --file 丙 --keep 4 --format latex").err.endswith("]: 甲 乙 丙\n")
