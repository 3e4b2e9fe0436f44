"""An answer keeps its conditions: out of its list, in a program, and in a pickle."""

import copy
import inspect
import json
import pickle
import random
import re
from dataclasses import asdict, fields, replace
from pathlib import Path

import pandas
import pytest

import explorer
from tests import oracles
from tests.known import ROOT

SAMPLES = ROOT / "tests/samples"
WARNING = "This is not the whole story"


def prose(shown):
    return " ".join(str(shown).split())


def opening(shown):
    return " ".join(" ".join(str(shown).splitlines()[:3]).split())


@pytest.mark.parametrize("seed", range(24))
def test_one_result_says_what_its_list_says(seed):
    rng, name = random.Random(seed), ("sweep", "lengths", "census")[seed % 3]
    formulas = ["paper", "corrected", "B+1", "11"] + ["12 if n==2 else B"] * (name != "sweep")
    options = {"threshold": rng.choice(formulas)}
    options |= rng.choice([{}, {"budget": 2, "proof_budget": 3}])
    options |= {"prove": rng.random() < 0.7} if name == "sweep" else {}
    n = rng.choice(["3", "2..4", "3,5"] + [None] * (name == "sweep"))
    ask = getattr(explorer, name)
    claim = {"paper": "the paper's B", "11": "11"}.get(options["threshold"], options["threshold"])
    for result in ask(2, 4, "5..7", n, **options):
        lengths = getattr(result, "n", n)
        alone, in_a_list = prose(result), prose(ask(*result.triple, lengths, **options))
        assert alone.split(". ")[0] == in_a_list.split(". ")[0]
        assert ("every length" if lengths is None else f"n = {lengths}") in opening(result)
        assert claim.lower() in opening(result).lower()
        for warning in (WARNING, "--proof-budget may", "never that it is enough", "sample is a"):
            assert (warning in alone) == (warning in in_a_list)
        is_too_low = result.claimed < oracles.corrected_B(*result.triple)
        is_hidden = is_too_low and result.verdict != "violated" and "n" not in claim
        assert (WARNING in alone) == (is_hidden and name != "sweep")


def test_a_result_at_one_length_does_not_pass_for_every_length(cli):
    assert prose(explorer.sweep(2, 4, 7, n=3)[0]).startswith("Looking only at n = 3,")
    assert "minimal among the lengths asked" in prose(explorer.sweep(2, 4, 7, n=3)[0])
    assert "over every length: violated by 2" in prose(explorer.sweep(2, 4, 7)[0])
    search = "search --L 3 --V 6 --W 4 --n 3 --budget 60"
    assert "below 4, it is exact on every profile of n = 3." in cli(search).prose
    assert "over n = 3: 4;" in cli(f"{search} --format latex").prose
    assert "over n = 2..4" in prose(explorer.verify(SAMPLES / "format-1/enumerated.json")[0])
    assert "smallest example here" in prose(explorer.lemma(2, 4, 7)[0])


def test_a_claim_that_is_right_at_each_length_gets_no_warning():
    results = explorer.census(2, 4, 7, n="2..3", threshold="12 if n==2 else 10")
    assert WARNING not in prose(results) + prose(results[1])
    assert "against (12 if n==2 else 10) = 10." in prose(results[1])


@pytest.mark.parametrize("name", ["sweep", "lengths", "census"])
def test_the_question_travels_with_a_result_but_is_no_field(name):
    [result] = getattr(explorer, name)(2, 4, 7, n=3, threshold="B+0")
    for twin in (pickle.loads(pickle.dumps(result)), copy.copy(result), copy.deepcopy(result)):
        assert (twin, str(twin)) == (result, str(result))
    made = replace(result)
    assert (made, repr(made), asdict(made)) == (result, repr(result), asdict(result))
    assert list(pandas.DataFrame([result])) == [field.name for field in fields(result)]
    assert not re.search(rf"B\+0|paper|every length|{WARNING}", prose(made))


@pytest.fixture
def forged(tmp_path):
    report = explorer.sweep(2, 4, "5..7").file(tmp_path / "forged")
    document = json.loads(report.read_text())
    document["results"][2] |= {"lower": 10, "upper": 10, "verdict": "sharp", "counterexample": None}
    report.write_text(json.dumps(document))
    return report


def test_what_was_read_from_a_file_says_so_first_and_goes_on_saying_it(forged, tmp_path):
    results = explorer.load_report(forged)
    results.file(tmp_path / "again")
    document = json.loads(forged.read_text())
    del document["results"][0]
    forged.write_text(json.dumps(document))
    of_a_cut_one = explorer.load_report(forged)[-1]
    for shown in (results, results[2], pickle.loads(pickle.dumps(results[2])), of_a_cut_one):
        assert prose(shown).startswith(f"Read from '{forged.name}', and not verified.")
    assert "not verified" in " ".join(results.plot().get_suptitle().split())


def test_verify_is_true_only_if_it_is_confirmed(forged):
    good, bad = explorer.verify(SAMPLES / "format-1/walks.json"), explorer.verify(forged)
    assert good
    assert (len(bad), bool(bad)) == (3, False)
    del bad[2]
    assert not bad
    good += explorer.verify(forged)
    assert not good


@pytest.mark.parametrize("name", ["sweep", "lengths", "census", "lemma", "verify"])
def test_rows_follow_the_list(forged, name):
    if name == "verify":
        forged.with_name("a damaged one.json").write_text("{")
        results = explorer.verify(forged.parent)
    else:
        results = getattr(explorer, name)(2, 4, "5..7")
    before = results.rows()
    results.sort(key=lambda result: -result.W)
    assert results.rows() == sorted(before, key=lambda row: -(row["W"] or 0))
    assert results.rows()[0]["W"] == results[0].W == 7


@pytest.mark.parametrize("options", ["--L 5 --V 9 --no-prove", "--L 2..3 --V 1 --budget 1"])
def test_no_strategy_is_scored_against_itself_or_against_0(cli, options):
    shown = cli(f"sweep {options} --strategy random --html page.html").prose
    for text in (shown, Path("page.html").read_text(), next(Path().glob("*/*.md")).read_text()):
        assert "No strategy is scored" in text
        assert "by itself" not in text


def test_strategies_are_scored_against_the_true_threshold(cli):
    command = "sweep --L 2,5 --V 1,9 --strategy random --budget 300 --jobs 1 --no-file"
    rows = [row for row in cli(f"{command} --format json").results if row["V"] == 9]
    truths = [oracles.corrected_B(row["L"], 9, row["W"]) for row in rows]
    reached = sum(
        r["strategies"]["random"]["lower"] == b for r, b in zip(rows, truths, strict=True)
    )
    assert 0 < reached < 18
    assert f"random {reached} of 18 " in cli(command).prose


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("pickles/*")), ids=lambda path: path.stem)
def test_older_pickles_print_and_compare(path):
    """Each file was written by the commit that it is named after."""
    old = pickle.loads(path.read_bytes())
    assert old["sweep"] == explorer.sweep(2, 4, 7, n=3)
    assert old["lengths"] == explorer.lengths(2, 4, 7, n="2..3")
    assert old["census"] == explorer.census(3, 6, 4)
    assert old["coprime sample"] == explorer.census(2, 4, 7, n=5, budget=50)
    assert old["lemma"] == explorer.lemma(2, 4, 7)
    assert old["solve"] == explorer.solve((3, 6, 4), [17, 16, 13, 16, 17])
    assert old["sample"] == copy.deepcopy(old["sample"])
    for shown in old.values():
        assert all(map(str, [shown, *shown] if isinstance(shown, list) else [shown]))
    assert "no record of the lengths" in prose(old["sweep"][0])
    assert "Of 50 sampled" in prose(old["sample"][0])
    assert "None" not in prose(old["sample"][0])


@pytest.mark.parametrize("name", ["sweep", "lengths", "census", "lemma", "load_report", "verify"])
def test_help_explains_each_keyword_and_names_each_method(name):
    function = getattr(explorer, name)
    words = set(re.findall(r"\w+", function.__doc__.partition(">>>")[0]))
    returned = inspect.signature(function).return_annotation
    methods = {method for method in ("rows", "plot", "file") if hasattr(returned, method)}
    assert set(inspect.signature(function).parameters) - {"path"} | methods | {"rows"} <= words
