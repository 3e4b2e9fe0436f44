from pathlib import Path

import pytest

ONE = "--L 3 --V 6 --W 4"


def test_check_draws_and_explains(cli):
    outcome = cli(f"check {ONE} 17,16,13,16,17")
    assert "K̂ = 1, K* = 4. The bound is not exact: undercount." in outcome.out
    drawing = outcome.out.split("vertical (s×6)\n")[1].split("column")[0]
    assert sum(map(drawing.count, "▒█░")) == 2 * (17 + 16 + 13 + 16 + 17)
    assert drawing.count("█") == 2 * 4 * 4
    assert "class 2 needs 1 W-block" in outcome.prose
    assert "Column 2 must then carry at least 15 from" in outcome.prose
    assert "= 19, but its height is only 13." in outcome.prose


def test_check_sums_up_a_long_profile(cli):
    Path("long").write_text(",".join(["30"] * 5000))
    out = cli(f"check {ONE} --file long").out
    assert "5,000 columns" in out
    assert len(out) < 500


@pytest.mark.parametrize(
    ("case", "words", "contradicts"),
    [
        ("--L 2 --V 2 --W 3 1,2", "contradicts Theorem 1 as stated: its least height 1", True),
        (f"{ONE} 17,16,13,16,17", "not contradicted: its least height 13 is below B = 14", False),
        (f"{ONE} 17,16,19,16,17", "Theorem 1 covers this profile, and holds for it", False),
        (f"{ONE} 1,1,1", "does not cover this profile: its least height 1 is below B = 14", False),
        ("--L 5 --V 9 --W 8 89,88,87,95,87,95,87,88,89 --budget 1", "does not cover", False),
    ],
)
def test_check_says_what_a_profile_means_for_theorem_1(cli, case, words, contradicts):
    assert words in " ".join(" ".join(cli(f"check {case}").out.splitlines()[:5]).split())
    assert cli(f"check {case} --format json").results[0]["contradicts_theorem_1"] is contradicts


def test_many_profiles_are_summed_up_first(cli):
    assert cli("check --L 2 --V 2 --W 3 1,2 0,1 4,4 5,5,5").prose.startswith(
        "4 profiles at (2,2,3): 2 exact, 2 not exact, 0 undecided. Theorem 1 covers the 3 with no "
        "height below B = 1, and is contradicted by 1."
    )
