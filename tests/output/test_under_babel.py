"""An export has the same words in a paper of any language."""

import csv
import shutil
import string
import subprocess
from pathlib import Path

import pytest

import explorer

ONE = "--L 3 --V 6 --W 4"
REMARKS = [
    'the "flat" area',
    'a "V"-shape, "x"=1',
    "so: yes; no! why? 50% of 1.5 <<a>> -- b – c",
    " ".join(f"x{sign}a {sign}{sign} o{sign} e" for sign in string.punctuation),
]
WITH_A_BRIEF = [
    f"check {ONE} --file sheet.csv --keep 4",
    "sweep --L 2 --V 2 --W 3..4 --no-file --details --jobs 1",
    "sweep --L 2 --V 2 --W 3 --no-file --threshold corrected",
    "lemma --L 2 --V 2 --W 3..5 --jobs 1",
    "lengths --L 3 --V 3 --W 7 --n 4",
    f"census {ONE} --kinds --budget 99",
    f"failures {ONE} --floor 0 --only undercount",
]
COMMANDS = [
    *WITH_A_BRIEF,
    *(f"{command} --brief" for command in WITH_A_BRIEF),
    "search --L 2 --V 2 --W 7 --budget 9",
    "reproduce --scale 0.0001",
    "verify filed",
    "falsify --L 2 --V 2 --W 3 -- false",
]
# A shorthand of each language, and what babel makes of it.
SHORTHANDS = {
    "ngerman": ('"s', "ß"),
    "french": ("so!", "so !"),
    "spanish": ('1"o', "1.o"),
    "czech": ('a"=b', "a-b"),
}


def has(language):
    found = ["kpsewhich", f"{language}.ldf"]
    return shutil.which("pdftotext") and shutil.which("kpsewhich") and run(found).stdout


def run(command):
    return subprocess.run(command, capture_output=True)


def words(preamble, after=""):
    Path("paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{booktabs}}{preamble}\pagestyle{{empty}}"
        rf"\begin{{document}}\input{{tables}}THE END {after}\end{{document}}"
    )
    done = run(["pdflatex", "-interaction=nonstopmode", "paper"])
    assert done.returncode == 0, done.stdout
    page = " ".join(run(["pdftotext", "-raw", "paper.pdf", "-"]).stdout.decode().split())
    ours, _, theirs = page.partition("THE END")
    return ours, theirs.strip()


@pytest.mark.skipif(not has("ngerman"), reason="TeX's German or poppler is not installed")
def test_every_export_has_the_same_words_in_each_language_that_is_installed(cli):
    with Path("sheet.csv").open("w", encoding="utf-8", newline="") as file:
        rows = ([14, 16, 18, remark] for remark in REMARKS)
        csv.writer(file).writerows([["a0", "a1", "a2", 'is "a" so?'], *rows])
    explorer.sweep(2, 2, 3).file("filed").rename('filed/"a": b!.json')
    tables = [cli(command.replace(" ", " --format latex ", 1)).out for command in COMMANDS]
    assert all(r"\toprule" in table for table in tables)
    Path("tables.tex").write_text("".join(tables), encoding="utf-8")
    plain, _ = words("")
    assert all(text in plain for text in ("the “flat” area", "a “V”-shape, “x”=1", "is “a” so?"))
    for language in filter(has, SHORTHANDS):
        shorthand, meaning = SHORTHANDS[language]
        assert words(rf"\usepackage[{language}]{{babel}}", shorthand) == (plain, meaning), language


@pytest.mark.skipif(not has("ngerman"), reason="TeX's German or poppler is not installed")
def test_the_papers_running_heads_keep_their_shorthands(cli):
    Path("tables.tex").write_text(cli(f"failures {ONE} --floor 6 --format latex").out)
    heads = r'\AtBeginDocument{\pagestyle{myheadings}\markright{Gr"u"se}}'
    ours, _ = words(rf'\usepackage[ngerman]{{babel}}\shorthandon{{"}}{heads}')
    assert ours.count("ße") == ours.count("Gr") > 1


def test_no_quote_is_left_to_the_font(cli):
    """In T1, which usually goes with babel, a " is set straight, and two commas as a quote."""
    Path("f").write_text('a0;a1;a2;why\n14;16;18;the "flat" area ,,x --y a="b"\n')
    table = cli(f"check {ONE} --file f --keep why --format latex").out
    assert "the {``}flat{''} area ,{},x -{}-y a={``}b{''}" in table
