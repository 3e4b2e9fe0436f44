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
