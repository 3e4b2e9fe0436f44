from pathlib import Path

import pytest

ONE = "--L 3 --V 6 --W 4"


def test_check_draws_and_explains(cli):
    outcome = cli(f"check {ONE} 17,16,13,16,17")
    assert all(fact in outcome.out.splitlines()[1] for fact in ("K̂ = 1", "K* = 4", "undercount"))
    drawing = outcome.out.split("vertical (s×6)\n")[1].split("column")[0]
    assert sum(map(drawing.count, "▒█░")) == 2 * (17 + 16 + 13 + 16 + 17)
    assert drawing.count("█") == 2 * 4 * 4
    explanation = outcome.prose.split("Why")[1]
    assert all(fact in explanation for fact in ("class 2", "Column 2", "15", "= 19", "13"))


def test_check_sums_up_a_long_profile(cli):
    Path("long").write_text(",".join(["30"] * 5000))
    out = cli(f"check {ONE} --file long").out
    assert "5,000 columns" in out
    assert len(out) < 500


@pytest.mark.parametrize(
    ("case", "words", "contradicts"),
    [
        ("--L 2 --V 2 --W 3 1,2", "contradicts Theorem 1", True),
        (f"{ONE} 17,16,13,16,17", "not contradicted", False),
        (f"{ONE} 17,16,19,16,17", "holds", False),
        (f"{ONE} 1,1,1", "below B = 14", False),
        ("--L 5 --V 9 --W 8 89,88,87,95,87,95,87,88,89 --budget 1", "does not cover", False),
    ],
)
def test_check_says_what_a_profile_means_for_theorem_1(cli, case, words, contradicts):
    assert words in " ".join(" ".join(cli(f"check {case}").out.splitlines()[:5]).split())
    assert cli(f"check {case} --format json").results[0]["contradicts_theorem_1"] is contradicts


def test_many_profiles_are_summed_up_first(cli):
    opening = cli("check --L 2 --V 2 --W 3 1,2 0,1 4,4 5,5,5").prose.split(" line ")[0]
    facts = ("4 profiles", "2 exact", "2 not exact", "covers the 3", "contradicted by 1")
    assert [fact for fact in facts if fact not in opening] == []


def test_a_summary_says_if_theorem_1_covers_no_profile(cli):
    below, at_B = "17,16,13,16,17", "17,16,14,16,17"
    sentence = "Theorem 1 covers only profiles with no height below B = 14, so it does not apply."
    assert sentence in cli(f"check {ONE} {below} --format markdown --brief").prose
    assert "covers the 1" in cli(f"check {ONE} {below} {at_B} --format markdown --brief").prose


def test_the_repaired_count_is_shown_where_it_differs_and_always_exported(cli):
    command = "check --L 2 --V 2 --W 3"
    assert "repaired count is ∞" in cli(f"{command} 1,2").prose
    assert "repair" not in cli(f"{command} 3,2").out + cli(f"{command} 3,2 3,2 3,2 3,2").out
    assert cli(f"{command} 1,2 3,2 3,2 3,2").out.count("1→∞") == 1
    results = cli(f"{command} 1,2 3,2 --format json").results
    assert [result["repaired"] for result in results] == [None, 1]
    lines = cli(f"{command} 1,2 3,2 --format csv").out.splitlines()
    assert [line.split(",")[-1] for line in lines] == ["repaired", "inf", "1"]
