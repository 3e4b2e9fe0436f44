"""Every strategy is held to the same contract."""

from itertools import product

import pytest

from explorer import Triple, sweep
from explorer.search.hunt import run_strategy
from explorer.search.request import Settings
from explorer.strategies import STRATEGIES
from tests import oracles

every_strategy = pytest.mark.parametrize("name", STRATEGIES)


def effort(name, sizes, budget, lengths=None, seed=0):
    return run_strategy(name, Triple(*sizes), lengths, Settings(budget=budget, seed=seed))


@every_strategy
@pytest.mark.parametrize("sizes", [(2, 3, 2), (3, 4, 3), (2, 4, 7), (3, 3, 3)])
def test_it_reports_a_real_failure_at_the_floor_it_claims(name, sizes):
    reached = effort(name, sizes, 150)
    assert 0 < reached.lower <= oracles.corrected_B(*sizes)
    assert min(reached.profile) == reached.lower - 1
    assert oracles.fails(*sizes, reached.profile)


@every_strategy
@pytest.mark.parametrize("budget", [1, 7, 100])
def test_it_keeps_to_its_budget(name, budget):
    reached = effort(name, (4, 9, 7), budget)
    assert reached.reached_at <= reached.evaluations <= budget
    assert reached.evaluations > 0


@every_strategy
def test_a_seed_decides_everything(name):
    assert effort(name, (4, 7, 5), 120, seed=5) == effort(name, (4, 7, 5), 120, seed=5)


@pytest.mark.parametrize("name", ["random", "hill-climb", "hypothesis"])
def test_another_seed_takes_another_path(name):
    assert effort(name, (4, 7, 5), 120, seed=5) != effort(name, (4, 7, 5), 120, seed=6)


@every_strategy
@pytest.mark.parametrize("lengths", [(5,), (4, 7)])
def test_it_keeps_to_the_lengths_asked(name, lengths):
    reached = effort(name, (3, 4, 3), 100, lengths)
    assert len(reached.profile) in lengths if reached.profile else name == "bottleneck"
    assert set(reached.finished) <= set(lengths)


@every_strategy
def test_it_finds_nothing_where_nothing_fails(name):
    reached = effort(name, (3, 1, 5), 50)
    assert (reached.lower, reached.profile) == (0, None)


@every_strategy
def test_it_copes_with_the_largest_triple_and_leaves_no_files(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert effort(name, (32, 10_000, 9999), 5).lower <= oracles.paper_B(32, 10_000, 9999)
    assert not list(tmp_path.iterdir())


@every_strategy
@pytest.mark.parametrize("n", [500, 10_000])
def test_it_copes_with_the_longest_words(name, n):
    reached = effort(name, (2, 2, 1), 200 if name == "exhaustive" else 20, (n,))
    if name == "bottleneck" or (name == "hypothesis" and n > 500):
        assert reached.evaluations == 0
    else:
        assert (reached.lower, len(reached.profile)) == (oracles.corrected_B(2, 2, 1), n)
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(2, 2, 1, reached.profile))
        assert oracles.algorithm_1(2, 2, 1, reached.profile) < truth


@pytest.mark.parametrize("n", [3, 4, 5, 6])
def test_exhaustive_scores_one_word_of_each_symmetry_class(n):
    words = product(range(4), repeat=n)
    classes = len({tuple(sorted(word)) if n == 3 else min(word, word[::-1]) for word in words})
    assert effort("exhaustive", (3, 4, 3), 10**6, (n,)).evaluations == classes
    assert effort("exhaustive", (3, 4, 3), classes, (n,)).finished == (n,)
    assert effort("exhaustive", (3, 4, 3), classes - 1, (n,)).finished == ()


@pytest.mark.parametrize("sizes", [(2, 997, 5), (5, 840, 611), (8, 301, 1000)])
def test_hill_climbing_finds_the_peak_when_V_is_large(sizes):
    assert effort("hill-climb", sizes, 20_000).lower == oracles.corrected_B(*sizes)


def test_hill_climbing_alone_reaches_every_true_threshold():
    results = sweep(strategies="hill-climb", prove=False, budget=20_000, jobs=1)
    assert len(results) == 288
    for r in results:
        assert r.strategies["hill-climb"].lower == r.lower == oracles.corrected_B(r.L, r.V, r.W)
        assert (r.upper, r.evidence) == (None, "sampled")
        assert r.verdict in ("undecided", "violated")
