"""A researcher's sheet comes back with the answers, and its own text unharmed."""

import csv
import io
import math
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from tests import oracles

ODD = "50% of $x_1$ & <b>*y*</b> | \\z [red] «ő» 漢"
NAMES = ["id", "kind", "#", "=my_note"]
ROWS = [
    ((3, 6, 4), (17, 16, 13, 16, 17), ["007", "-3", "#1", ODD]),
    ((2, 2, 3), (1, 2), ["run #2", "=1+1", "", 'two\nlines, "quoted"']),
    ((3, 6, 4), (14, 16, 18), ["1e3", "", "", "a\xa0b"]),
    ((2, 4, 7), (10, 12), ["@x", "", "", "\x1b[2J"]),
]
CHECK = "check --file sheet.csv --keep " + ",".join(NAMES)


@pytest.fixture(autouse=True)
def sheet(cli):
    with Path("sheet.csv").open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["L", "V", "W", *(f"a{column}" for column in range(5)), *NAMES])
        writer.writerows([*triple, *a, *[""] * (5 - len(a)), *kept] for triple, a, kept in ROWS)


def test_each_row_is_checked_at_its_own_triple(cli):
    results = cli(f"{CHECK} --format json").results
    for result, (triple, profile, kept) in zip(results, ROWS, strict=True):
        assert (result["L"], result["V"], result["W"], *result["profile"]) == (*triple, *profile)
        optimum = oracles.enumerated_optimum(*triple, profile)
        assert result["optimum"] == (None if optimum == math.inf else optimum)
        assert result["bound"] == oracles.algorithm_1(*triple, profile)
        assert result["kept"] == dict(zip(NAMES, kept, strict=True))


@pytest.mark.parametrize("details", ["", "--details"])
def test_the_view_opens_with_the_answer_and_has_what_was_kept(cli, details):
    outcome = cli(f"{CHECK} {details}")
    assert outcome.prose.startswith("4 profiles at 3 triples: 1 exact, 3 not exact, 0 undecided.")
    assert "is contradicted by 2: lines 3, 6." in outcome.prose[:200]
    assert [text for text in ("007", "=1+1", "=my_note", ODD) if text not in outcome.prose] == []
    assert "\x1b" not in outcome.out


def test_in_csv_they_follow_our_columns(cli):
    ours = cli("check --file sheet.csv --format csv").out.splitlines()[0].split(",")
    names, *rows = csv.reader(io.StringIO(cli(f"{CHECK} --format csv").out))
    assert names == [*ours, "id", "kept_kind", "#", "'=my_note"]
    assert [row[len(ours) :] for row in rows] == [
        ["007", "-3", "#1", ODD],
        ["run #2", "'=1+1", "", 'two\nlines, "quoted"'],
        ["1e3", "", "", "a\xa0b"],
        ["'@x", "", "", "\\x1b[2J"],
    ]


def test_the_answers_can_be_checked_again(cli):
    Path("answers.csv").write_text(cli(f"{CHECK} --format csv").out, encoding="utf-8")
    again = cli("check --file answers.csv --keep kind,kept_kind --format csv").out
    assert again.splitlines()[0].endswith(",kept_kept_kind,kept_kind")
    assert [row["profile"] for row in csv.DictReader(io.StringIO(again))] == [
        str(list(profile)) for _, profile, _ in ROWS
    ]


def test_in_markdown_they_stay_text(cli):
    page = MarkdownIt().enable("table").render(cli(f"{CHECK} --format markdown").out)
    rows = [[cell.text for cell in row] for row in ElementTree.XML(f"<p>{page}</p>").iter("tr")]
    assert rows[0][-2:] == ["#", "=my_note"]
    assert rows[1][-4:] == ROWS[0][2]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_whatever_is_kept(cli):
    letters = " ".join(map(chr, range(0x21, 0x400))).replace('"', "")
    Path("letters.csv").write_text(f'%,a0,a1\n"{letters} “a” – …",1,2\n', encoding="utf-8")
    tables = [CHECK, "check --L 2 --V 2 --W 3 --file letters.csv --keep %"]
    source = "".join(cli(f"{command} --format latex").out for command in tables)
    Path("tables.tex").write_text(source, encoding="utf-8")
    page = (
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\end{document}"
    )
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", page], capture_output=True)
    assert done.returncode == 0, done.stdout
    assert "007" in source


def test_a_plot_names_each_triple(cli):
    cli(f"{CHECK} --plot plot.svg")
    assert "Line 3, at (2,2,3)" in Path("plot.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--L 2 --V 2 --W 3 1,2 --keep id", "name it with --file"),
        ("--file sheet.csv --skip -1", "--skip must be at least 0"),
        ("--file sheet.csv --skip 1 --columns 4..8", "check needs the triple"),
    ],
)
def test_bad_options(cli, options, cause):
    outcome = cli(f"check {options}")
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_a_stdin_of_text_alone(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("1,2\n"))
    assert cli("check --L 2 --V 2 --W 3 --file - --format json").results[0]["profile"] == [1, 2]


def test_greek_is_set_and_what_latex_lacks_is_named_on_stderr(cli):
    def kept(text, format="latex"):
        Path("f").write_text(f"a0,a1,why\n1,2,{text}\n", encoding="utf-8")
        return cli(f"check --L 2 --V 2 --W 3 --file f --keep why --format {format}")

    known = kept("Mu\u0308ller λΩΑ K* n = 5")
    assert r"Müller $\lambda$$\Omega$$\mathrm{A}$ K{*} n = 5" in known.out
    assert "by its number" not in known.err
    assert "Mu\u0308ller" in kept("Mu\u0308ller", "csv").out
    assert kept("反ą反").err.endswith("by its number, as [U+53CD]: 反 ą\n")


@pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")
def test_a_url_stays_as_typed_where_markdown_makes_links(cli):
    urls = "https://example.org/a_b?c=1&d=~e www.example.org/f_g* https://example.org/h"
    Path("f").write_text(f"a0,a1,why\n1,2,{urls}\n", encoding="utf-8")
    page = cli("check --L 2 --V 2 --W 3 --file f --keep why --format markdown").out
    pandoc = ["pandoc", "--from=gfm", "--to=html", "--wrap=none"]
    html = subprocess.run(pandoc, input=page, capture_output=True, encoding="utf-8").stdout
    assert urls in "".join(ElementTree.XML(f"<div>{html}</div>").itertext())
    assert " https://example.org/h |" in page
