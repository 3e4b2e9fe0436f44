"""What the prose says at a starved budget must be true of the results at a full one."""

import math
import random
import re
from pathlib import Path

import pytest

import explorer
from explorer.search.ranges import parse_values
from tests import oracles

GRID = "--L 2..3 --V 2..4 --W 5..9"
SIZES = "2..3", "2..4", "5..9"
every_seed = pytest.mark.parametrize("seed", range(8))


def starved(seed):
    rng = random.Random(seed)
    return rng.choice([1, 2, 3, 5, 8, 13, 40]), rng.choice([1, 2, 9]), rng


def count_before(words, prose):
    found = re.search(rf"{words} for (?:all )?([0-9]+)", prose)
    return int(found[1]) if found else 0


def lengths_after(words, prose):
    found = re.search(rf"{words} n = ([0-9]+(?:(?:,|\.\.)[0-9]+)*)", prose)
    return set(parse_values("n", found[1])) if found else set()


def assert_between(said, undecided, truth):
    assert said <= truth <= said + undecided


@every_seed
def test_sweep(cli, seed):
    steps, budget, rng = starved(seed)
    proof = rng.choice(["--no-prove", f"--proof-budget {steps}"])
    prose = cli(f"sweep {GRID} {proof} --budget {budget} --seed {seed} --html page.html").prose
    full = [result.verdict for result in explorer.sweep(*SIZES, jobs=1)]
    pages = [path.read_text() for path in (Path("page.html"), *Path("reports").glob("*.md"))]
    for text in (prose, *pages):
        undecided = count_before("undecided", text)
        assert_between(count_before("too low", text), undecided, full.count("violated"))
        sharp = count_before("exactly the true threshold", text)
        assert_between(sharp, undecided, full.count("sharp"))
        assert sharp + undecided + count_before("too low", text) == len(full)
        assert "not sharp" not in text


def test_rows_that_are_left_out_are_called_undecided(cli):
    prose = cli("sweep --L 4 --V 5..7 --no-prove --no-file --jobs 1").prose
    assert "12 more are not shown: 12 undecided." in prose


@every_seed
def test_lengths(cli, seed):
    steps, budget, _ = starved(seed)
    options = f"--proof-budget {steps} --budget {budget} --seed {seed}"
    full = explorer.lengths(*SIZES, jobs=1)
    too_low = {result.triple for result in full if result.lower > result.claimed}
    brief = cli(f"lengths {GRID} {options}").prose
    undecided = count_before("undecided", brief)
    assert_between(count_before("too low at some length", brief), undecided, len(too_low))
    assert_between(count_before("enough at every length", brief), undecided, 30 - len(too_low))

    answers = re.findall(
        r"For (\S+) over (.*?) n +true", cli(f"lengths {GRID} {options} --details").prose
    )
    assert len(answers) == 30
    for triple, answer in answers:
        rows = [result for result in full if str(result.triple) == triple]
        top = max(result.lower for result in rows)
        low, high = re.search(r"threshold is ([0-9]+)(?:\.\.([0-9]+))?", answer).groups()
        assert int(low) <= top <= int(high or low)
        needed, perhaps = lengths_after("needed at", answer), lengths_after("perhaps at", answer)
        assert not (high and needed)
        assert high or needed <= {r.n for r in rows if r.lower == top} <= needed | perhaps
        if said := lengths_after("too low, at", answer):
            truth = {r.n for r in rows if r.lower > r.claimed}
            assert said <= truth <= said | lengths_after("undecided at", answer)
        assert "just right" not in answer or top == rows[0].claimed


def test_no_length_is_said_to_need_a_threshold_that_was_not_settled(cli):
    prose = cli("lengths --L 2 --V 4 --W 7 --proof-budget 1 --budget 1").prose
    assert "10..14, and was not settled" in prose
    assert "needed" not in prose


@every_seed
def test_lemma(cli, seed):
    steps, *_ = starved(seed)
    full, prose = explorer.lemma(*SIZES, jobs=1), cli(f"lemma {GRID} --proof-budget {steps}").prose
    opening, *parts = re.split(r" [123]\. The ", prose)
    for name, part in zip(("reserve", "frobenius", "conclusion"), parts, strict=True):
        truth = sum(result.claims[name].holds is False for result in full)
        assert_between(count_before("fails", part), count_before("undecided", part), truth)
        assert "just those" not in part or count_before("fails", part) == truth
    assert count_before("undecided", opening) == count_before("undecided", parts[-1])
    assert "smallest example" not in opening or "(2,2,5)" in opening


def test_the_lemma_gives_no_pattern_and_no_other_triples_while_one_is_undecided(cli):
    prose = cli("lemma --L 2..3 --V 2..4 --W 6..7 --proof-budget 8").prose
    assert "fails for 3 of 12 triples undecided for 1 triple" in prose
    assert "other triples" not in cli("lemma --L 2 --V 2 --W 3 --proof-budget 1").prose


@every_seed
def test_census(cli, seed):
    steps, budget, rng = starved(seed)
    L, V, W = rng.choice([(2, 4, 6), (2, 4, 7), (3, 3, 7), (2, 6, 9)])
    [full] = explorer.census(L, V, W)
    command = f"census --L {L} --V {V} --W {W} --proof-budget {steps} --budget {budget} --details"
    prose = cli(command).prose
    low, high = re.search(r"threshold is ([0-9]+)(?:\.\.([0-9]+))?", prose).groups()
    assert int(low) <= full.lower <= int(high or low)
    assert "Of all" not in prose
    assert min(map(int, re.findall(r"([0-9]+) 0 none", prose))) >= len(full.failing)


@every_seed
def test_search_and_check(cli, seed):
    steps, budget, rng = starved(seed)
    L, V, W = sizes = rng.choice([(2, 4, 6), (2, 6, 9), (3, 3, 7), (3, 6, 4)])
    triple, B = f"--L {L} --V {V} --W {W}", oracles.paper_B(*sizes)
    options = f"--proof-budget {steps} --budget {budget} --strategy random"
    answer = cli(f"search {triple} {options}").prose.split(". ")[0]
    truth = "too low" if oracles.corrected_B(*sizes) > B else "exactly the true"
    assert truth in answer or "undecided" in answer

    profiles = [[B - 1 + rng.randrange(V + 1) for _ in range(L)] for _ in range(30)]
    arguments = [",".join(map(str, profile)) for profile in profiles]
    prose = cli(f"check {triple} --budget {steps}", *arguments).prose
    failing = [profile for profile in profiles if oracles.fails(*sizes, profile)]
    said, undecided = map(int, re.search(r"([0-9]+) not exact, ([0-9]+) undecided", prose).groups())
    assert_between(said, undecided, len(failing))
    against = re.search(r"contradicted by (\w+)", prose)[1].replace("none", "0")
    assert_between(
        int(against), count_before("undecided", prose), sum(min(a) >= B for a in failing)
    )


@pytest.mark.parametrize("command", ["lengths", "census"])
@pytest.mark.parametrize("threshold", ["13", "12.5"])
def test_a_number_is_not_equated_with_itself(cli, command, threshold):
    prose = cli(f"{command} --L 3 --V 6 --W 4 --threshold {threshold}").prose
    assert "the claim 13" in prose
    assert "= 13" not in prose


def ramp(n):
    heights = [6 + 10200 * c // n for c in range(n - 8)] + [0, 1, 0, 6, 6, 6, 6, 6]
    heights[-1] += (sum(heights[::2]) - sum(heights[1::2]) + 1) % 3
    return heights


def test_an_explanation_keeps_to_its_steps_and_says_so(monkeypatch):
    from explorer.solver import obstruction

    passes, coverage = [], obstruction.coverage
    monkeypatch.setattr(obstruction, "coverage", lambda *a: passes.append(1) or coverage(*a))
    result = explorer.check((2, 3, 10_000), ramp(200_000))
    assert result.bound < result.optimum == math.inf
    assert "This explanation was cut short" in str(result)
    assert len(passes) <= 10
    assert "cut short" not in str(explorer.check((3, 6, 4), [17, 16, 13, 16, 17]))
