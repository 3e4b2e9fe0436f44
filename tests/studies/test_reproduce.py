import json

from explorer import Triple
from explorer.studies.reproduce import table as reproduce
from tests import oracles


def test_reproduce(cli):
    outcome = cli("reproduce --scale 0.01 --format json")
    assert sum(row["instances"] for row in outcome.results) == 14_800
    assert [row["disagreements"] for row in outcome.results] == [0] * 6
    document = json.loads(outcome.out)
    assert (document["probe"]["bound"], document["probe"]["optimum"]) == (1, 4)
    beyond = document["beyond"]
    assert beyond["disagreements"] == beyond["no_tiling"] > 0
    assert oracles.fails(beyond["L"], beyond["V"], beyond["W"], beyond["example"]["profile"])
    assert cli("reproduce --scale 0.001").out.startswith("A shorter run agrees")
    assert cli("reproduce --scale 0.01 --format json --jobs 1").out == outcome.out


def test_reproduce_fails_on_a_row_that_does_not_hold(cli, monkeypatch):
    monkeypatch.setitem(reproduce.TABLE_1, Triple(2, 2, 9), reproduce.Printed(1, 300_000, 0))
    outcome = cli("reproduce --scale 0.001")
    assert outcome.status == 1
    assert "NOT reproduced" in outcome.out
