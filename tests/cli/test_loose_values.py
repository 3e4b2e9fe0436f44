import pytest


@pytest.mark.parametrize(
    ("command", "fix"),
    [
        ("sweep --L 2 3", "write --L 2..3"),
        ("sweep --L 2 3 4 5 --V 2", "write --L 2..5"),
        ("sweep --L=2 --L=3 --L=5", "write --L 2..3,5"),
        ("lemma --v 2, 4", "write --v 2,4"),
        ("lengths --n 3..5 9", "write --n 3..5,9"),
        ("falsify --W 2 4 -- true", "write --W 2,4"),
        ("search --L 3 --V 6 --W 4 --n 3 4", "write --n 3..4"),
        ("search --L 2 3 --V 6 --W 4", "takes one value"),
        ("check --L 2 3 --V 6 --W 4 17 16 13", "takes one value"),
        ("check --L 3 --V 6 --W 4 5 --file -", "takes one value"),
        ("sweep --L {2..5}", "write 2..5"),
        ("sweep --L 2-5", "write 2..5"),
        ("sweep --L [2,4]", "write 2,4"),
    ],
)
def test_the_message_says_the_fix(cli, command, fix):
    outcome = cli(command)
    assert (outcome.status, outcome.out) == (2, "")
    assert fix in outcome.err


@pytest.mark.parametrize(
    ("arguments", "profiles"),
    [
        ("--L 3 --V 6 --W 4 17 16 13", [[17, 16, 13]]),
        ("--L 3 17 16 13 --V 6 --W 4", [[17, 16, 13]]),
        ("--L 3 1,2,3 --V 6 --W 4 4,5,6", [[1, 2, 3], [4, 5, 6]]),
    ],
)
def test_a_profile_may_follow_a_size(cli, arguments, profiles):
    results = cli(f"check {arguments} --format json").results
    assert [result["profile"] for result in results] == profiles
