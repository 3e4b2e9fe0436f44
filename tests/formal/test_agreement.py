"""The functions that the Coq proofs are about agree with ours on seeded inputs."""

import math
import random
import re
import subprocess
from collections import Counter
from itertools import product

import pytest

from explorer import Triple, repaired_bound, residue_bound
from explorer.model.thresholds import B_is_too_low, corrected_threshold, paper_threshold
from tests.formal.coq import COMPILER, needs_coq
from tests.known import DEFAULT_GRID, ROOT, SHARP, VIOLATED

pytestmark = needs_coq

PREAMBLE = """
From Coq Require Import List.
From Explorer Require Import Statement.
Import ListNotations.
Set Printing Depth 1000000.
"""


@pytest.fixture(scope="module")
def evaluate(tmp_path_factory):
    """Have Coq evaluate terms over Statement.v. Its `None` is our infinity."""
    assert COMPILER, "CI must install Coq: apt-get install --no-install-recommends coq"
    folder = tmp_path_factory.mktemp("formal")

    def coqc(name, source):
        (folder / name).write_text(source, encoding="utf-8")
        command = [*COMPILER, "-q", "-Q", ".", "Explorer", name]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def values(terms):
        printed = coqc("Cases.v", f"{PREAMBLE}Eval vm_compute in {coq_list(terms)}.\n")
        return [math.inf if x == "None" else int(x) for x in re.findall(r"None|\d+", printed)]

    coqc("Statement.v", (ROOT / "formal/Statement.v").read_text(encoding="utf-8"))
    return values


def coq_list(items):
    return f"[{'; '.join(map(str, items))}]"


def seeded_triples():
    """The two thresholds differ only where L divides V, so half of the random triples do that."""
    rng = random.Random(0)
    triples = [*DEFAULT_GRID, *product((2, 3), (1,), (1, 2, 5))]
    for _ in range(60):
        L = rng.randint(2, 6)
        triples.append((L, rng.randint(1, 20), rng.randint(1, 60)))
        triples.append((L, L * rng.randint(1, 3), rng.randint(1, 120)))
    return triples


def seeded_profiles():
    """Random heights seldom reach a target when V and W share a factor, so half are made to."""
    rng = random.Random(0)
    cases = [(triple, known[2]) for triple, known in VIOLATED.items()]
    cases += [(triple, known[1]) for triple, known in SHARP.items()]
    for _ in range(200):
        L, V, W = rng.randint(2, 6), rng.randint(1, 12), rng.randint(1, 15)
        n = rng.randint(L, 4 * L)
        for unit in (1, math.gcd(V, W)):
            cases.append(((L, V, W), [unit * rng.randint(0, 30 // unit) for _ in range(n)]))
    return cases


def seeded_ties():
    """Profiles whose needs are evenly spaced, with heights near what the repair asks of a column.

    Some are longer than L with p > 2, where the repair must leave the bound alone.
    """
    rng = random.Random(0)
    cases = []
    while len(cases) < 600:
        L, period = rng.choice([(2, 2), (2, 2), (2, 4), (2, 6), (3, 3), (3, 6), (4, 4)])
        unit = rng.randint(1, 3)
        V, W = unit * period, unit * rng.randint(1, 7)
        if math.gcd(V, W) != unit:
            continue
        n = rng.choice([L, rng.randint(L + 1, 3 * L)])
        heaviest = (L - 1) * math.lcm(V, W) // L
        floor = max(0, heaviest - rng.randint(0, V + 1))
        profile = [floor + rng.randrange(V) for _ in range(n)]
        target = rng.randrange(V)
        for r, need in enumerate(rng.sample(range(0, period, period // L), L)):
            others = sum(profile[r + L :: L])
            profile[r] = floor + (target + W * need - others - floor) % V
        cases.append(((L, V, W), profile))
    return cases


@pytest.mark.parametrize(
    ("name", "ours"), [("B", paper_threshold), ("corrected", corrected_threshold)]
)
def test_the_thresholds_agree(evaluate, name, ours):
    triples = seeded_triples()
    theirs = evaluate(f"{name} {L} {V} {W}" for L, V, W in triples)
    for triple, value in zip(triples, theirs, strict=True):
        assert value == ours(Triple(*triple)), triple


def test_the_bound_agrees(evaluate):
    cases = seeded_profiles()
    theirs = evaluate(f"residue_bound {L} {V} {W} {coq_list(a)}" for (L, V, W), a in cases)
    assert {0, 1, 10, math.inf} <= set(theirs)
    for (triple, profile), value in zip(cases, theirs, strict=True):
        assert value == residue_bound(Triple(*triple), profile), (triple, profile)


def test_the_repaired_bound_agrees(evaluate):
    cases = seeded_profiles() + seeded_ties()
    theirs = evaluate(f"repaired_bound {L} {V} {W} {coq_list(a)}" for (L, V, W), a in cases)
    changed, kept = Counter(), Counter()
    for (sizes, profile), value in zip(cases, theirs, strict=True):
        triple = Triple(*sizes)
        assert value == repaired_bound(triple, profile), (triple, profile)
        bound = residue_bound(triple, profile)
        if 2 * bound == (triple.L - 1) * triple.period:
            period = "p = 2" if triple.period == 2 else "p > 2"
            length = "n = L" if len(profile) == triple.L else "n > L"
            (kept if value == bound else changed)[period, length] += 1
    for case in [("p = 2", "n = L"), ("p = 2", "n > L"), ("p > 2", "n = L")]:
        assert min(changed[case], kept[case]) >= 10, (changed, kept)
    assert kept["p > 2", "n > L"] >= 10


def test_the_condition_agrees(evaluate):
    triples = seeded_triples()
    theirs = evaluate(f"if B_is_too_low {L} {V} {W} then 1 else 0" for L, V, W in triples)
    assert theirs == [B_is_too_low(Triple(*triple)) for triple in triples]
    assert sum(theirs) > len(VIOLATED)
