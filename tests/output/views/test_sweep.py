from pathlib import Path

import pytest

from tests.known import VIOLATED

ONE = "--L 3 --V 6 --W 4"


def test_the_report_shows_maps_and_what_is_not_sharp(cli):
    outcome = cli("sweep --budget 20 --jobs 1")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "\x1b" not in outcome.out
    assert outcome.out.count("▲") == len(VIOLATED) + 1
    assert "(2,4,7) 10 12 violated by 2 (10,12) 2 ∞ no tiling" in outcome.prose
    assert "Where a tiling exists, its count is right." in outcome.prose
    assert (
        "288 triples: 278 sharp, 10 violated. Evidence: 288 proved. Filed reports/" in outcome.prose
    )
    assert "(3,6,4)" not in outcome.out
    assert "(3,6,4) 14 14 sharp" in cli("sweep --L 3 --budget 20 --jobs 1 --details").prose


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
        assert "--proof-budget" in outcome.out


@pytest.mark.parametrize("format", ["csv", "markdown", "latex"])
def test_a_spent_budget_is_not_exported_or_filed_as_proved(cli, format):
    command = "sweep --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --format"
    for text in (cli(command, format).out, next(Path("reports").glob("*.md")).read_text()):
        assert "bounded but not settled" in text
        assert "proved" not in text
