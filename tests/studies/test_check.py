import json
import math
import random
from pathlib import Path

import pytest

from tests import oracles


@pytest.mark.parametrize("sizes", [(3, 6, 4), (2, 5, 3), (3, 5, 3), (2, 4, 9), (4, 7, 5)])
def test_check_agrees_with_cp_sat(cli, sizes):
    L, V, W = sizes
    rng, B = random.Random(L * V * W), oracles.paper_B(*sizes)
    floors = [0, 0, V, B // 2, B] * 12
    rows = [[b + rng.randrange(2 * V) for _ in range(rng.randint(L, 8))] for b in floors]
    Path("rows.json").write_text(json.dumps(rows))
    results = cli(f"check --L {L} --V {V} --W {W} --file rows.json --format json").results
    for row, result in zip(rows, results, strict=True):
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, row))
        assert (result["profile"], result["optimum"]) == (row, None if truth == math.inf else truth)
        assert result["exact"] == (oracles.algorithm_1(*sizes, row) == truth)
        assert truth == math.inf or oracles.covers(*sizes, row, **result["tiling"])
    assert {result["tiling"] is None for result in results} == {True, False}


def test_check_leaves_out_an_optimum_that_it_did_not_settle(cli):
    outcome = cli("check --L 5 --V 9 --W 8 89,88,87,95,87,95,87,88,89 --budget 1 --format json")
    assert "optimum" not in outcome.results[0]
    assert (outcome.results[0]["exact"], outcome.results[0]["tiling"]) == (None, None)
    assert "--budget" in outcome.err
