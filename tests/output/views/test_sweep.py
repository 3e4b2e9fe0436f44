import re
from pathlib import Path
from statistics import median

import pytest

from tests.known import VIOLATED
from tests.oracles import corrected_B

ONE = "--L 3 --V 6 --W 4"


def test_the_report_shows_maps_and_what_is_not_sharp(cli):
    outcome = cli("sweep --budget 20 --jobs 1")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "\x1b" not in outcome.out
    assert outcome.out.count("▲") == len(VIOLATED) + 1
    assert "(2,4,7) 10 12 violated by 2 (10,12) 10 2 no tiling" in outcome.prose
    answer = outcome.prose.split(". ")[0]
    assert all(fact in answer for fact in ("Theorem 1 is false", "10 of 288", "278"))
    assert "explorer note" in outcome.out
    assert "278 sharp, 10 violated" in outcome.prose
    assert "floor" not in outcome.out
    assert "(3,6,4)" not in outcome.out
    assert (
        "(3,6,4) 14 14 sharp (17,16,13,16,17) 13 1 4"
        in cli("sweep --L 3 --budget 20 --jobs 1 --details").prose
    )


def test_a_wide_row_folds_without_cutting_a_number(cli):
    command = "sweep --L 12 --V 101 --W 100 --no-file --threshold B+3"
    out = cli(command).out
    [result] = cli(command, "--format", "json").results
    assert max(map(len, out.splitlines())) <= 80
    assert "loose by 3" in out
    assert "…" not in out
    pieces = [
        word for word in out.split("─\n")[1].split("\n\n")[0].split() if "," in word or ")" in word
    ]
    assert "".join(pieces[1:]) == f"({','.join(map(str, result['witness']['profile']))})"


def test_the_finding_is_not_pinned_on_another_claim(cli):
    assert "Theorem 1" not in cli(f"sweep {ONE} --threshold B-1").out
    assert "Theorem 1" not in next(Path("reports/counterexamples").iterdir()).read_text()


def test_a_spent_budget_is_not_shown_as_proved(cli):
    for command in ("sweep", "search"):
        outcome = cli(
            f"{command} --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --budget 500"
        )
        assert "undecided" in outcome.out
        assert "proved" not in outcome.out
        assert "established" not in outcome.out
        assert "--proof-budget" in outcome.out


@pytest.mark.parametrize("format", ["csv", "markdown", "latex"])
def test_a_spent_budget_is_not_exported_or_filed_as_proved(cli, format):
    command = "sweep --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --format"
    for text in (cli(command, format).out, next(Path("reports").glob("*.md")).read_text()):
        assert "bounded but not settled" in text
        assert "proved" not in text


@pytest.mark.parametrize(
    ("options", "shown"),
    [("--W 7", True), ("--W 5", False), ("--W 5 --threshold corrected", True)],
)
def test_the_corrected_threshold_is_shown_where_B_fails_or_it_is_the_claim(cli, options, shown):
    outcome = cli(f"sweep --L 2 --V 4 --html page.html --details {options}")
    files = [Path("page.html"), *Path("reports").glob("*.md")]
    for text in [outcome.prose, *(file.read_text() for file in files)]:
        assert ("max(B, (L−1)(lcm(V,W) − V)/L) otherwise" in text) == shown
        assert ("W ≤ V" in text) == ("explorer note" in text) == (options == "--W 7")


@pytest.mark.parametrize(
    ("options", "facts"),
    [
        ("--W 4 --no-prove", ["undecided", "(3,6,4)"]),
        ("--W 4 --n 3..4", ["only at n = 3..4", "higher than needed"]),
        ("--W 3..4 --threshold 13", ["13", "too low for 1 of 2"]),
    ],
)
def test_the_first_sentence_says_no_more_than_was_established(cli, options, facts):
    answer = cli(f"sweep --L 3 --V 6 --no-file {options}").prose.split(". ")[0]
    assert [fact for fact in facts if fact not in answer] == []
    assert "Theorem 1" not in answer


def test_a_large_grid_fits_two_screens_unless_details_are_asked(cli):
    command = "sweep --L 2..3 --V 2..12 --W 1..30 --budget 1 --jobs 1 --no-file --threshold B+1"
    assert len(cli(command).out.splitlines()) <= 48
    assert len(cli(command, "--details").out.splitlines()) > 660


def test_the_main_job_fits_sixty_lines_and_ends_with_its_answer(cli, monkeypatch, default_sweep):
    monkeypatch.setenv("COLUMNS", "100")
    outcome = cli("sweep --jobs 1 --html page.html")
    lines = outcome.out.splitlines()
    assert len(lines) <= 60
    assert lines[-3:-1] == lines[:2]
    assert lines[-1].startswith("Filed reports/sweep-")
    assert "lcm" not in outcome.out
    pages = (path.read_text() for path in (Path("page.html"), *Path("reports").glob("*.md")))
    texts = [outcome.prose, *(" ".join(re.sub(r"</?t.>|\|", " ", page).split()) for page in pages)]
    for name in ("exhaustive", "random", "hill-climb", "bottleneck"):
        efforts = {sizes: result.strategies[name] for sizes, result in default_sweep.items()}
        took = [e.reached_at for sizes, e in efforts.items() if e.lower == corrected_B(*sizes)]
        assert all(f"{name} {len(took)} of 288 {median(took):,g}" in text for text in texts)


def test_the_csv_ends_with_each_strategys_lower_bound(cli):
    command = f"sweep {ONE} --no-file --strategy bottleneck,random --budget 50 --format"
    header, row = cli(command, "csv").out.splitlines()
    names = "exhaustive_lower,random_lower,hill_climb_lower,bottleneck_lower,hypothesis_lower"
    assert header.endswith(f",threshold,{names}")
    by_chance = cli(command, "json").results[0]["strategies"]["random"]["lower"]
    assert row.endswith(f",paper,,{by_chance},,14,")


@pytest.mark.parametrize("wrong", ["--plot map.gif", "--html no/page.html", "--threshold 1/(V-6)"])
def test_a_refusal_leaves_no_folder(cli, wrong):
    assert cli(f"sweep {ONE} --out new/reports {wrong}").status == 2
    assert cli("lemma --out new --jobs 0").status == 2
    assert not list(Path().iterdir())
    assert cli(f"sweep {ONE} --out new --plot new/map.svg").status == 0
