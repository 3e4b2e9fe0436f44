from pathlib import Path

ONE = "--L 3 --V 6 --W 4"


def test_check_draws_and_explains(cli):
    outcome = cli(f"check {ONE} 17,16,13,16,17")
    assert "K̂ = 1, K* = 4. The bound fails: undercount." in outcome.out
    drawing = outcome.out.split("An optimal tiling\n")[1].split("column")[0]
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
