"""Every failure at one floor."""

import csv
import io
import json
import math
import pickle
from functools import cache
from itertools import count, product
from pathlib import Path

import pytest

import explorer
from explorer.errors import Contradiction
from explorer.proof.listing import Suspect
from explorer.solver.outcomes import Knowledge
from explorer.studies import failures as study
from tests import oracles

PAPERS = "failures --L 3 --V 6 --W 4 --n 5"
FOUR = [(16, 15, 12, 16, 17), (17, 15, 12, 15, 17), (17, 16, 12, 15, 16), (17, 16, 13, 16, 17)]
SMALL = [
    (L, V, W, n)
    for L, V, W in product((2, 3, 4), range(1, 7), (1, 2, 3, 4, 6, 7))
    for n in range(L, 2 * L + 2)
    if V**n <= 64 and (n - L) * W < 10
]


def test_the_small_pairs_are_of_every_kind():
    kinds = [
        (V // math.gcd(V, W) % L == 0, V == 1, V > 1 and W % V == 0, n == L, V > 1 and n > 2 * L)
        for L, V, W, n in SMALL
    ]
    assert len([pair for pair in SMALL if pair[1] > 1]) >= 100
    assert all(map(any, zip(*kinds, strict=True)))


@pytest.mark.parametrize("L", [2, 3, 4])
def test_it_equals_the_definitions_at_every_floor(monkeypatch, L):
    monkeypatch.setattr(oracles, "enumerated_optimum", cache(oracles.enumerated_optimum))
    for *sizes, n in (pair for pair in SMALL if pair[0] == L):
        for floor in count():
            found = explorer.failures(sizes, n, floor)
            expected = [
                (a, oracles.algorithm_1(*sizes, a), oracles.enumerated_optimum(*sizes, a))
                for a in oracles.failures(*sizes, n, floor)
            ]
            assert [(r.profile, r.bound, r.optimum) for r in found] == expected, (sizes, n, floor)
            assert found.complete
            if not expected:
                assert explorer.failures(sizes, n).floor == max(0, floor - 1)
                break


@pytest.mark.parametrize(
    ("sizes", "n"), [((3, 6, 4), 5), ((3, 5, 3), 6), ((2, 4, 7), 6), ((4, 4, 5), 7), ((2, 6, 9), 5)]
)
def test_its_counts_are_those_of_a_full_census(sizes, n):
    [census] = explorer.census(*sizes, n, kinds=True)
    assert census.exhaustive
    for floor in {0, len(census.failing) // 2, len(census.failing) - 1}:
        kinds = [listed.kind for listed in explorer.failures(sizes, n, floor)]
        assert len(kinds) == census.failing[floor]
        assert kinds.count("no tiling") == census.no_tiling[floor]


def test_where_a_sample_sees_none():
    lists = [explorer.failures((5, 9, 8), 9, floor) for floor in (88, None, "B-2", 85, 84)]
    assert [(found.floor, len(found), found.complete) for found in lists] == [
        (88 - below, size, True) for below, size in enumerate([0, 1, 10, 55, 220])
    ]


def test_the_answer_comes_first(cli):
    outcome = cli(f"{PAPERS} --floor 12")
    assert outcome.prose.startswith(
        "At (3,6,4), n = 5 and heavy base 12, the bound fails on 4 profiles with heights from 12 "
        "to 17: 4 undercounts. The largest gap K* − K̂ is 3. None "
        "contradicts Theorem 1"
    )
    assert outcome.prose.count("lowers to one of these") == 1
    assert "none fails" in cli(f"{PAPERS} --floor B").prose[:60]
    assert (
        "1,672 with no tiling, and 9 undercounts. Among those" in cli(f"{PAPERS} --floor 0").prose
    )


def test_the_terminal_shows_twenty(cli):
    def rows(options):
        return cli(f"{PAPERS} --floor 6 {options}").out.count("  undercount")

    assert (rows(""), rows("--details")) == (20, 136)


def test_theorem_1_is_never_cleared_by_a_list_below_B(cli):
    command = "failures --L 2 --V 4 --W 7"
    assert "but others of this length do contradict it." in cli(f"{command} --n 2 --floor 3").prose
    assert "contradict Theorem 1 as stated" in cli(f"{command} --n 2").prose
    assert (
        "length with no height below 12. Theorem 1 is about heavy base B = 10, where it is "
        "false at this length."
    ) in cli(f"{command} --n 2 --floor 12").prose
    assert "not the whole story" in cli(f"{command} --n 3 --floor B").prose


@pytest.mark.parametrize("floor", [5, 12])
def test_its_exports_are_as_check_has_them(cli, floor):
    document = json.loads(cli(f"{PAPERS} --floor {floor} --format json").out)
    assert (document["n"], document["floor"], document["complete"]) == (5, floor, True)
    table = cli(f"{PAPERS} --floor {floor} --format csv").out
    Path("list.csv").write_text(table, encoding="utf-8")
    checked = cli("check --file list.csv --format json").results
    for ours, theirs in zip(document["results"], checked, strict=True):
        gap = ours.pop("gap")
        assert gap == (theirs["optimum"] and theirs["optimum"] - theirs["bound"])
        assert ours.items() <= theirs.items()
    rows = explorer.failures((3, 6, 4), 5, floor).rows()
    as_text = [{key: str(value).lower() for key, value in row.items()} for row in rows]
    assert as_text == list(csv.DictReader(io.StringIO(table)))


def test_in_python():
    found = explorer.failures((3, 6, 4), 5, 12)
    assert [(r.profile, r.bound, r.optimum, r.gap) for r in found] == [(a, 1, 4, 3) for a in FOUR]
    assert "(17,16,13,16,17)" in found._repr_mimebundle_()["text/html"]
    assert "K̂ = 1, K* = 4 (undercount)" in str(found[0])
    assert pickle.loads(pickle.dumps(found)).complete
    found.pop()
    assert not found.complete


def assert_it_is_called_incomplete(cli, command):
    for format in ("table", "markdown", "latex"):
        prose = cli(f"{command} --format {format}").prose
        assert "not complete" in prose
        assert "largest" not in prose
        assert "none fails" not in prose
        assert "at least" in prose or "does not show that there is none" in prose
    assert json.loads(cli(f"{command} --format json").out)["complete"] is False
    rows = csv.DictReader(io.StringIO(cli(f"{command} --format csv").out))
    assert {row["complete"] for row in rows} == {"false"}


@pytest.mark.parametrize("budget", [1, 10**5])
def test_a_spent_budget(cli, budget):
    assert_it_is_called_incomplete(cli, f"{PAPERS} --floor 6 --budget {budget}")
    some = explorer.failures((3, 6, 4), 5, 6, budget=budget)
    assert set() < set(some) < set(explorer.failures((3, 6, 4), 5, 6))


def test_a_hopeless_walk_ends_and_has_the_known_failure():
    found = explorer.failures((32, 9999, 10000), budget=10**6)
    assert not found.complete
    assert len(found) == 1
    [failure] = explorer.failures((12, 17, 5), budget=10**7)
    assert failure.optimum_at_least > oracles.algorithm_1(12, 17, 5, failure.profile)


def test_too_many(cli, monkeypatch):
    monkeypatch.setattr(study, "MAX_FAILURES", 4)
    assert explorer.failures((3, 6, 4), 5, 12).complete
    assert_it_is_called_incomplete(cli, f"{PAPERS} --floor 11")


@pytest.mark.parametrize(("lower", "listed"), [(1, 0), (2, 4)])
def test_a_solver_that_gives_up(cli, monkeypatch, lower, listed):
    monkeypatch.setattr(study, "settle", lambda job, budget: Knowledge(lower, math.inf))
    assert_it_is_called_incomplete(cli, f"{PAPERS} --floor 12")
    assert [r.gap for r in explorer.failures((3, 6, 4), 5, 12)] == [None] * listed


@pytest.mark.parametrize("walked", [[], [FOUR[3], (12, 12, 12, 12, 12)]])
def test_a_walk_that_misses_a_failure_or_invents_one_stops_the_run(monkeypatch, walked):
    monkeypatch.setattr(study, "suspects", lambda *_: (Suspect(a, True) for a in walked))
    with pytest.raises(Contradiction):
        explorer.failures((3, 6, 4), 5, 12)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("failures --L 3 --V 6", "missing: --W"),
        ("failures --L 2..3 --V 6 --W 4", "takes one value of L"),
        ("failures --L 3 --V 6 --W 4 --n 5..6", "takes one value of n, not 5..6; run it once for"),
        ("failures --L 3 --V 6 --W 4 --n 5 6", "takes one value; run it once for each"),
        ("failures --L 3 --V 6 --W 4 --n 2", "n must be at least 3"),
        (f"{PAPERS} --floor -1", "floor must be at least 0"),
        (f"{PAPERS} --floor B-", "--floor: "),
        (f"{PAPERS} --only violated", "unknown kind 'violated'; choose from undercount, no-tiling"),
        (f"{PAPERS} --budget 0", "budget must be at least 1"),
    ],
)
def test_bad_input(cli, command, cause):
    outcome = cli(command)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_only_a_sampled_census_points_here(cli):
    census = "census --L 3 --V 6 --W 4"
    assert f'"explorer {PAPERS}"' in cli(f"{census} --budget 100").prose
    assert "explorer failures" not in cli(census).prose


@pytest.mark.parametrize("format", ["table", "markdown", "latex"])
@pytest.mark.parametrize("W", ["7", "1..9"])
def test_lengths_shows_the_witness_of_a_violated_length(cli, format, W):
    command = f"lengths --L 2 --V 4 --W {W}"
    violated = [r for r in cli(f"{command} --format json").results if r["verdict"] == "violated"]
    [witness] = (r["witness"]["profile"] for r in violated if r["W"] == 7)
    assert oracles.fails(2, 4, 7, witness)
    shown = cli(f"{command} --format {format}").out
    assert "({},{})".format(*witness) in shown
