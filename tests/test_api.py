"""Python can do what the commands can."""

import json
from dataclasses import replace

import numpy as np
import pandas
import pytest

import explorer
from explorer import InputError
from explorer.search.records import result_record
from tests import oracles
from tests.known import ROOT


def has_keys_of(value, record):
    if isinstance(record, dict):
        return all(has_keys_of(getattr(value, key), item) for key, item in record.items())
    return json.loads(json.dumps(value).replace("Infinity", "null")) == record


@pytest.mark.parametrize("name", ["lengths", "lemma", "census"])
def test_results_have_the_keys_of_their_json_and_a_short_repr(cli, name):
    results = getattr(explorer, name)(L=2, V=4, W=range(5, 8))
    records = cli(f"{name} --L 2 --V 4 --W 5..7 --format json").results
    for result, record in zip(results, records, strict=True):
        assert has_keys_of(result, record)
        assert len(repr(result)) <= 160


def test_a_sweep_makes_a_data_frame_with_its_verdicts():
    results = explorer.sweep(2, 4, "5..7")
    assert list(pandas.DataFrame(results)["verdict"]) == ["sharp", "violated", "violated"]
    assert replace(results[0], claimed=99).verdict == "loose"
    assert len(repr(explorer.sweep(32, 10_000, 9999, budget=1)[0])) <= 160


def test_a_threshold_may_be_an_int():
    verdicts = [explorer.sweep(3, 6, 4, threshold=b)[0].verdict for b in (13, np.int64(14), 15)]
    assert verdicts == ["violated", "sharp", "loose"]
    for wrong in (True, 2.5, None):
        with pytest.raises(InputError, match="threshold"):
            explorer.sweep(3, 6, 4, threshold=wrong)


@pytest.mark.parametrize("form", [tuple, list, np.array])
def test_three_numbers_serve_as_a_triple(form):
    triple, profile = form([2, 4, 7]), [17, 10]
    assert explorer.paper_threshold(triple) == oracles.paper_B(2, 4, 7)
    assert explorer.corrected_threshold(triple) == oracles.corrected_B(2, 4, 7)
    solution = explorer.solve(triple, profile)
    assert explorer.residue_bound(triple, profile) == solution.bound == 1
    assert explorer.optimum(triple, profile) == solution.optimum == 1
    assert oracles.covers(2, 4, 7, profile, **vars(solution.tiling))


@pytest.mark.parametrize("triple", [(2, 4), (2, 4, 7, 1), "247", None, (2, 4.5, 7)])
def test_what_is_no_triple_is_refused(triple):
    with pytest.raises(InputError):
        explorer.paper_threshold(triple)


def test_a_filed_report_loads_as_the_sweep_that_made_it(default_sweep):
    [path] = (ROOT / "reports").glob("*.json")
    assert explorer.load_report(path) == list(default_sweep.values())


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests/samples/format-1").iterdir()), ids=lambda p: p.name
)
def test_every_released_report_loads_whole(path):
    records = [result_record(result) for result in explorer.load_report(str(path))]
    assert json.loads(json.dumps(records)) == json.loads(path.read_text())["results"]


def test_what_is_no_report_is_refused(tmp_path):
    sample = (ROOT / "tests/samples/format-1/walks.json").read_text()
    (tmp_path / "bad.json").write_text(sample.replace('"lower": 6', '"lower": "6"', 1))
    for path in (tmp_path / "bad.json", tmp_path / "missing.json", tmp_path, 7):
        with pytest.raises(InputError):
            explorer.load_report(path)
