from tests.known import SHARP


def test_lengths_shows_where_B_is_needed_and_what_is_open(cli):
    rows = cli("lengths --L 3 --V 5 --W 3 --n 1..11 --format json").results
    assert [(row["n"], row["upper"]) for row in rows] == list(
        enumerate(SHARP[3, 5, 3][-1], start=3)
    )
    assert "floor 17 is needed at n = 5." in cli("lengths --L 3 --V 5 --W 3").prose
    assert cli("lengths --L 2 --V 4 --W 6").prose.startswith(
        "For (2,4,6) over n = 2..8, the true threshold is 5: floor 5 is needed at n = 3..8. So "
        "the paper's B = 3 is too low"
    )
    open_end = cli("lengths --L 2 --V 6 --W 9 --n 3 --proof-budget 1").out
    assert "8..9" in open_end
    assert "--proof-budget" in open_end


def test_a_claim_that_holds_at_one_length_and_fails_at_another_is_flagged(cli):
    for command in ("lengths", "census"):
        flagged = cli(f"{command} --L 3 --V 3 --W 7 --n 4").prose
        assert "over every length the threshold of (3,3,7) is 12" in flagged
        for unflagged in ("--W 7 --n 3", "--W 2 --n 4"):
            assert "whole story" not in cli(f"{command} --L 3 --V 3 {unflagged}").prose
