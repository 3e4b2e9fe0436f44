from pathlib import Path

from explorer.strategies import STRATEGIES


def test_fail_on_and_skipped_triples(cli):
    assert cli("sweep --L 2 --V 2 --W 3 --fail-on violated,undecided").status == 1
    assert cli("sweep --L 2 --V 2 --W 1 --fail-on violated").status == 0
    outcome = cli("sweep --L 2..4 --V 3 --W 2 --n 1..3 --format json")
    assert [result["L"] for result in outcome.results] == [2, 3]
    assert "Skipped 1 triple with L = 4" in outcome.err


def test_a_triple_that_keeps_failing_is_undecided_and_retried_alone(cli, monkeypatch):
    hunted = []

    def fragile(ledger):
        hunted.append(ledger.triple.W)
        if ledger.triple.W == 2 and hunted.count(2) <= 2:
            raise RuntimeError("broken")

    monkeypatch.setitem(STRATEGIES, "random", fragile)
    command = "sweep --L 3 --V 4 --W 1..3 --jobs 1 --format json"
    outcome = cli(command)
    assert [row["verdict"] for row in outcome.results] == ["sharp", "undecided", "sharp"]
    assert outcome.results[1]["error"] == "RuntimeError: broken"
    assert "(3,4,2) failed" in outcome.err
    assert [row["verdict"] for row in cli(command).results] == ["sharp"] * 3
    assert hunted == [1, 2, 2, 3, 2]


def test_a_crashed_hunt_is_counted_apart_from_an_undecided_one(cli, monkeypatch):
    monkeypatch.setitem(STRATEGIES, "random", lambda ledger: 1 / (ledger.triple.W - 2))
    outcome = cli("sweep --L 3 --V 4 --W 1..3 --jobs 1 --no-prove")
    for text in (outcome.prose, next(Path("reports").glob("*.md")).read_text()):
        assert "2 undecided, 1 crashed" in text
