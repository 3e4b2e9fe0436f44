from dataclasses import replace
from pathlib import Path

from explorer import lemma
from explorer.output.prose.lemma_account import SKETCH, account


def test_the_verdict_comes_first_and_all_of_it_fits_fifty_lines(cli):
    outcome = cli("lemma --jobs 1 --out filed")
    verdict, example = outcome.out.replace("\n", " ").split("  ")[:2]
    assert all(fact in verdict for fact in ("Lemma 6", "false", "10 of 288"))
    assert all(fact in example for fact in ("(2,2,3)", "B = 1", "(1,2)"))
    assert "explorer note" in outcome.out
    assert len(outcome.out.splitlines()) <= 50
    assert max(map(len, outcome.out.splitlines())) <= 80
    for count in (65, 25, 10):
        assert f"fails for {count} of 288 triples: just those where" in outcome.prose
    page = Path("filed/lemma-L2..5-V2..9-W1..9.md").read_text()
    assert "is false as stated" in page
    assert page.count("| fails |") == 65 + 25 + 10


def test_details_list_every_triple_under_every_step(cli):
    assert cli("lemma --L 2 --V 5 --W 1..2 --details").out.count("\n(2,5,") == 6


def test_a_pattern_is_given_only_if_the_results_fit_it():
    results = lemma("2..4", "1..12", "1..20", jobs=1)
    for name in SKETCH:
        assert "just those" in dict(account(results, name))["fails"]
    results[0] = replace(results[0], reserve=lemma(2, 2, 1)[0].reserve)
    assert "just those" not in dict(account(results, "reserve"))["fails"]


def test_a_spent_budget_gives_no_verdict(cli):
    prose = cli("lemma --L 2 --V 6 --W 9 --proof-budget 1").prose
    assert "undecided" in prose.split(". ")[0]


def test_the_lemma_may_be_named_and_a_stray_word_is_explained(cli):
    assert cli("lemma B2 --L 2 --V 2").out == cli("lemma --L 2 --V 2").out != ""
    assert "only Lemma B2" in cli("lemma B1").err
    assert "census has no use for 'B2'" in cli("census B2").err
