import math
from collections import Counter
from itertools import product

from explorer import Triple
from explorer.proof.sketch import worst_need
from tests import oracles

ONE = "--L 3 --V 6 --W 4"


def test_lemma_calls_an_example_smallest_only_if_that_is_proved(cli):
    command = "lemma --L 2 --V 4 --W 7 --format csv"
    assert "perhaps not the smallest" in cli(command, "--proof-budget", 30).out
    assert "perhaps" not in cli(command).out


def test_lemma_counts_and_evidence(cli):
    rows = {(r["L"], r["V"], r["W"]): r for r in cli("lemma --format json").results}
    for claim, failing in (("reserve", 65), ("frobenius", 25), ("conclusion", 10)):
        assert Counter(r[claim]["holds"] for r in rows.values()) == {
            False: failing,
            True: 288 - failing,
        }
    for (L, V, W), row in rows.items():
        sums = {V * s + W * f for s in range(W + 1) for f in range(V + 1)}
        gaps = [x for x in range(0, V * W, math.gcd(V, W)) if x not in sums]
        assert (
            row["frobenius"]["measured"] == max(gaps) if gaps else row["frobenius"]["measured"] < 0
        )
        assert row["frobenius"]["example"] == next(
            (x for x in gaps if x > oracles.paper_B(L, V, W)), None
        )
        if V**L <= 729:
            kindest = {word: kindest_need(V, W, word) for word in product(range(V), repeat=L)}
            assert row["reserve"]["measured"] == W * max(kindest.values())
            needy = [
                list(w)
                for w in sorted(kindest, key=sum)
                if W * kindest[w] > row["reserve"]["allowed"]
            ]
            assert (row["reserve"]["example"] or {}).get("word") == next(iter(needy), None)
    verdict = cli(f"lemma {ONE}").prose.split(". ")[0]
    assert "holds for (3,6,4)" in verdict and "sketch fails" in verdict


def kindest_need(V, W, sums):
    targets = [
        [next((f for f in range(V) if (total - W * f - tau) % V == 0), math.inf) for total in sums]
        for tau in range(V)
    ]
    cost, largest = min((sum(needs), max(needs)) for needs in targets)
    return 0 if cost == math.inf else largest


def test_past_the_budget_the_reserve_comes_from_the_small_needs_lemma_and_says_so(cli):
    command = "lemma --L 12 --V 25 --W 7"
    [row] = cli(f"{command} --format json").results
    assert [row["reserve"][key] for key in ("holds", "slack", "from_small_needs")] == [
        True,
        0,
        True,
    ]
    assert "small-needs lemma" in cli(command).prose
    assert "small-needs lemma" in cli(f"{command} --format markdown").out
    assert "undecided" not in cli(command).out
    assert "small-needs" not in cli(f"lemma {ONE}").out


def test_the_small_needs_lemma_gives_what_the_listing_does():
    for sizes in product(range(2, 7), range(2, 19), (1, 2, 3)):
        listed, by_lemma = (worst_need(Triple(*sizes), budget) for budget in (10**6, 0))
        assert (listed.from_small_needs, by_lemma.from_small_needs) == (False, True)
        assert by_lemma.blocks == by_lemma.at_most == listed.blocks
