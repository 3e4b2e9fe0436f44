from tests.known import SHARP


def test_lengths_shows_where_B_is_needed_and_what_is_open(cli):
    rows = cli("lengths --L 3 --V 5 --W 3 --n 1..11 --format json").results
    assert [(row["n"], row["upper"]) for row in rows] == list(
        enumerate(SHARP[3, 5, 3][-1], start=3)
    )
    assert "17, which is needed at n = 5." in cli("lengths --L 3 --V 5 --W 3").prose
    answer = cli("lengths --L 2 --V 4 --W 6").prose.split(" n true ")[0]
    assert all(fact in answer for fact in ("is 5", "n = 3..8", "B = 3 is too low"))
    open_end = cli("lengths --L 2 --V 6 --W 9 --n 3 --proof-budget 1").out
    assert "8..9" in open_end
    assert "--proof-budget" in open_end


def test_a_threshold_may_use_n(cli):
    formula, known = "2*n + 3", SHARP[3, 6, 4][-1]
    for command in ("lengths", "census"):
        arguments = f"{command} --L 3 --V 6 --W 4 --n 3..6 --plot plot.svg --threshold"
        rows = cli(arguments, formula, "--format", "json").results
        expected = list(zip([9, 11, 13, 15], known, strict=False))
        assert [(row["claimed"], row["lower"]) for row in rows] == expected
        assert [row["verdict"] for row in rows] == ["loose", "loose", "violated", "loose"]
        assert "whole story" not in cli(arguments, "n - 3").prose
    prose = cli("lengths --L 3 --V 6 --W 4 --n 3..6 --threshold", formula).prose
    assert "too low at n = 5, and higher than needed at n = 3..4,6" in prose
    for command in ("sweep", "search"):
        refused = cli(f"{command} --L 3 --V 6 --W 4 --n 5 --threshold", formula)
        assert (refused.status, "explorer lengths" in refused.err) == (2, True)
