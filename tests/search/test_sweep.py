import math
from collections import Counter
from dataclasses import replace

import pytest

from explorer import InputError, Triple, sweep
from explorer.errors import Contradiction
from explorer.search import hunt
from explorer.search.journal import Journal
from explorer.search.request import Grid, Request, Settings
from explorer.search.shrink import shrink
from tests import oracles
from tests.known import DEFAULT_GRID, SHARP, VIOLATED


def test_the_default_grid_is_proved_throughout(default_sweep):
    assert list(default_sweep) == DEFAULT_GRID
    assert Counter(r.verdict for r in default_sweep.values()) == {"sharp": 278, "violated": 10}
    for sizes, r in default_sweep.items():
        assert (r.claimed, r.evidence) == (oracles.paper_B(*sizes), "proved")
        assert r.lower == r.upper == oracles.corrected_B(*sizes) == min(r.witness.profile) + 1
        assert r.witness.minimal == "proved"
        assert (r.counterexample is not None) == (sizes in VIOLATED)


def test_known_failures(default_sweep):
    for sizes, known in VIOLATED.items():
        r = default_sweep[sizes]
        assert (r.claimed, r.lower, r.counterexample.profile, r.witness.profile) == known
        assert (r.counterexample.optimum, r.counterexample.kind) == (math.inf, "no tiling")
    for sizes, (*known, _) in SHARP.items():
        r = default_sweep[sizes]
        assert [r.lower, r.witness.profile, r.witness.bound, r.witness.optimum] == known


def test_witnesses_are_minimal_by_brute_force(default_sweep):
    for (L, V, W), r in default_sweep.items():
        if V ** (2 * L - 1) <= 300:
            found = (a for n in range(L, 2 * L) for a in oracles.failures(L, V, W, n, r.lower - 1))
            assert r.witness.profile == next(found)


@pytest.mark.parametrize(
    ("claim", "verdicts"),
    [
        ("corrected", {"sharp": 288}),
        ("B+1", {"loose": 278, "sharp": 2, "violated": 8}),
        ("B-1", {"violated": 288}),
    ],
)
def test_the_verdict_follows_the_claim(claim, verdicts):
    assert Counter(r.verdict for r in sweep(threshold=claim, budget=50, jobs=1)) == verdicts


def test_the_proof_raises_a_lower_bound_that_the_strategies_missed():
    [r] = sweep(2, 6, 9, strategies="bottleneck")
    assert r.strategies["bottleneck"].lower < r.lower == r.upper == 8


def test_a_spent_proof_budget_gives_no_verdict():
    [r] = sweep(2, 6, 9, threshold="corrected", proof_budget=1)
    assert (r.lower, r.upper, r.verdict, r.witness.minimal) == (8, 9, "undecided", "local")


def test_enumeration_is_evidence_only_when_it_is_complete():
    [whole] = sweep(3, 6, 4, n="3..5", prove=False)
    assert (whole.upper, whole.evidence, whole.verdict) == (14, "exhaustive", "sharp")
    [part] = sweep(3, 6, 4, n="3..5", prove=False, budget=2000)
    assert (part.upper, part.evidence, part.verdict) == (None, "sampled", "undecided")


def test_a_failure_above_a_proved_bound_stops_the_run(monkeypatch):
    decide = hunt.decide

    def too_hopeful(*arguments):
        decision = decide(*arguments)
        return replace(decision, certificate=replace(decision.certificate, floor=13), failure=None)

    monkeypatch.setattr(hunt, "decide", too_hopeful)
    with pytest.raises(Contradiction, match="exact from floor 13"):
        sweep(3, 6, 4)


def test_triples_at_the_limits():
    for r in sweep([2, 32], [1, 9973, 10_000], [1, 10_000], budget=5, jobs=1):
        assert r.lower == r.upper == oracles.corrected_B(r.L, r.V, r.W)


@pytest.mark.parametrize("options", [{"V": range(2, 10**12)}, {"L": []}, {"W": 2.5}, {"seed": -1}])
def test_bad_arguments_are_refused(options):
    with pytest.raises(InputError):
        sweep(**options)


def test_the_shrinker_says_whether_it_finished():
    def fails(profile):
        return max(profile) >= 10

    start = (5, 90, 7, 33, 8, 41, 6)
    assert shrink(Triple(3, 6, 4), start, 2, None, fails, 10**4) == ((2, 2, 10), True)
    assert shrink(Triple(3, 6, 4), start, 2, None, fails, 3)[1] is False


def test_a_journal_returns_whole_records_of_the_same_request_and_build(tmp_path, monkeypatch):
    request = Request(Grid.parse(2, 4, "5..7"), "paper", Settings())
    journal, results = Journal(tmp_path, request), sweep(2, 4, "5..7")
    journal.append(results[0])
    journal.path.write_bytes(journal.path.read_bytes()[:-40])
    journal.append(results[1])
    journal.append(results[2])
    journal.append(results[2])
    assert journal.read() == results[1:]

    other_seed = Journal(tmp_path, replace(request, settings=Settings(seed=1)))
    monkeypatch.setattr("explorer.search.journal.source_digest", lambda: "another build")
    for foreign in (other_seed, Journal(tmp_path, request)):
        assert foreign.read() == []
        foreign.path.write_bytes(journal.path.read_bytes())
        assert foreign.read() == []
