import csv
import io
import pickle
import re
import shutil
import subprocess
from dataclasses import asdict
from functools import cache
from itertools import product
from math import inf
from pathlib import Path

import pytest

from explorer import census
from explorer.solver.outcomes import UNSETTLED
from explorer.studies import census as study
from explorer.studies import census_kinds
from tests import oracles

ONE = "census --L 3 --V 6 --W 4"
READ = ["table", "markdown", "latex"]
ADDED = ["no_tiling", "undercount", "kind_unsettled", "tiled_from"]


@cache
def enumerated(L, V, W, n):
    """At each floor with a failure, how many have no tiling, and how many are undercounts."""
    no_tiling, undercount = [], []
    for floor in range(oracles.corrected_B(L, V, W)):
        profiles = product(range(floor, floor + V), repeat=n)
        bounds = {a: bound for a in profiles if (bound := oracles.algorithm_1(L, V, W, a)) < inf}
        optima = {a: oracles.enumerated_optimum(L, V, W, a) for a in bounds}
        if failures := [optima[a] for a in bounds if optima[a] != bounds[a]]:
            no_tiling.append(failures.count(inf))
            undercount.append(len(failures) - failures.count(inf))
    return tuple(no_tiling), tuple(undercount)


@pytest.fixture
def few_steps(monkeypatch):
    monkeypatch.setattr(census_kinds, "STEPS_A_WORD", 4)
    monkeypatch.setattr(census_kinds, "STEPS_A_COLUMN", 0)


@pytest.mark.parametrize(
    "case",
    [
        # Not tied, with gcd(V,W) = 1 and then above 1.
        *[(2, 5, 3, 4), (2, 3, 2, 6), (3, 4, 1, 5), (3, 5, 2, 4), (2, 6, 4, 4), (3, 4, 2, 5)],
        # Tied, likewise.
        *[(2, 2, 3, 2), (2, 4, 7, 3), (3, 3, 7, 3), (3, 3, 2, 6), (2, 4, 6, 4), (3, 6, 4, 4)],
        # V divides W.
        *[(2, 3, 6, 4), (3, 4, 4, 5), (2, 1, 3, 3)],
    ],
    ids=str,
)
def test_the_kinds_are_those_of_the_enumerator(case):
    [result] = census(*case, kinds=True)
    no_tiling, undercount = enumerated(*case)
    assert (result.no_tiling, result.undercount) == (no_tiling, undercount)
    assert result.kind_unsettled == (0,) * len(no_tiling)
    assert result.tiled_from == [*no_tiling, 0].index(0)


def test_the_papers_triple_in_every_form(cli):
    no_tiling = [1672, 1413, 1085, 567, 139, 21, 0]
    undercount = [9, 21, 37, 151, 250, 200, 136]
    [record] = cli(f"{ONE} --kinds --format json").results
    assert (record["no_tiling"][:7], record["undercount"][:7]) == (no_tiling, undercount)
    rows = list(csv.DictReader(io.StringIO(cli(f"{ONE} --kinds --format csv").out)))[:7]
    assert [int(row["no_tiling"]) for row in rows] == no_tiling
    assert [int(row["undercount"]) for row in rows] == undercount
    assert float(rows[0]["undercount_share_of_finite_at_most"]) == 9 / 1944
    assert (record["tiled_from"], rows[0]["tiled_from"]) == (6, "6")
    assert rows[6]["tallest_counted"] == "11"
    views = [cli(f"{ONE} --kinds --format {format}").out for format in READ]
    for view in [*views, str(census(3, 6, 4, kinds=True)[0])]:
        words = " ".join(re.sub(r"[|&\\]", "", view).split())
        assert "1,672 with no tiling, and 9 undercounts" in words
        assert "guarantees a tiling from heavy base 6 on" in words
        assert " 4 139 7.15% 250 12.9% " in words
        assert "stand for all" not in words


@pytest.mark.parametrize("asked", [{}, {"L": 5, "V": 9, "W": 8, "budget": 20_000}], ids=str)
def test_the_option_only_adds(asked):
    asked = {"L": 3, "V": 6, "W": 4} | asked
    plain, split = census(**asked), census(**asked, kinds=True)
    before, after = asdict(plain[0]), asdict(split[0])
    assert list(after) == [*before, *ADDED]
    assert before.items() <= after.items()
    for short, long in zip(plain.rows(), split.rows(), strict=True):
        assert list(long.items())[: len(short)] == list(short.items())
    assert pickle.loads(pickle.dumps(split)) == split
    assert census(**asked, kinds=True, jobs=1) == census(**asked, kinds=True, jobs=3)


@pytest.mark.parametrize("format", READ)
def test_no_undercount_among_the_counted_is_not_passed_off_as_none(cli, format):
    assert not any(enumerated(2, 4, 7, 3)[1])
    taller = [a for a in product(range(9, 18), repeat=3) if oracles.fails(2, 4, 7, a)]
    assert any(oracles.enumerated_optimum(2, 4, 7, a) < inf for a in taller)
    prose = cli(f"census --L 2 --V 4 --W 7 --kinds --format {format}").prose
    assert "No undercount was counted, but a taller profile may be one" in prose
    assert "every height from b to b + V" in prose
    assert "Theorem 4.4" in prose
    many = cli(f"census --L 2 --V 4 --W 4..7 --kinds --format {format}").prose
    assert all(words in many for words in ("none counted", "does not show that there is none"))
    divides = cli(f"census --L 2 --V 4 --W 8 --kinds --format {format}").prose
    assert "no failure of any length has a tiling" in divides
    assert "taller" not in divides


def test_a_sample_gives_intervals_and_no_guarantee(cli):
    [result] = census(2, 6, 4, 4, kinds=True, budget=600)
    assert result.tiled_from is None
    held = []
    for kind, counts in zip(ADDED, enumerated(2, 6, 4, 4), strict=False):
        for floor, count in enumerate(counts):
            low, high = study.share_at(result, floor, kind=kind)
            assert 0 < high - low < 0.1
            held.append(low <= count / 6**4 <= high)
    assert sum(held) >= len(held) - 1
    for format in READ:
        prose = cli(f"{ONE} --kinds --budget 600 --format {format}").prose
        assert "A sample does not show the least heavy base" in prose
        assert "tiling from heavy base" not in prose
    for seed in range(5):
        assert cli(f"{ONE} --kinds --budget 1 --plot one.svg --seed {seed}").status == 0


def test_only_a_default_sample_shrinks(cli):
    [default] = census(6, 9, 8, kinds=True)
    assert default.counted < census(6, 9, 8)[0].counted
    more = default.counted + 1
    assert census(6, 9, 8, kinds=True, budget=more)[0].counted == more


def test_an_unsettled_kind_is_counted_as_neither(cli, few_steps):
    [result] = census(2, 5, 3, 4, kinds=True)
    assert any(result.kind_unsettled)
    assert result.tiled_from is None
    for kind, counts in zip(ADDED, enumerated(2, 5, 3, 4), strict=False):
        for floor, count in enumerate(counts):
            least = getattr(result, kind)[floor]
            assert least <= count <= least + result.kind_unsettled[floor]
            low, high = study.share_at(result, floor, kind=kind)
            assert low <= count / 5**4 <= high
    parts = zip(result.no_tiling, result.undercount, result.kind_unsettled, strict=True)
    assert tuple(map(sum, parts)) == result.failing
    for format in READ:
        prose = cli(f"census --L 2 --V 5 --W 3 --n 4 --kinds --format {format}").prose
        assert "its kind was not settled" in prose
        assert "tiling from heavy base" not in prose


def test_an_unsettled_score_leaves_no_guarantee(monkeypatch):
    score_chunk = study._score_chunk

    def giving_up(*arguments):
        scores, *others = score_chunk(*arguments)
        scores[scores >= 13] = UNSETTLED
        return scores, *others

    monkeypatch.setattr(study, "_score_chunk", giving_up)
    [result] = census(3, 6, 4, kinds=True)
    assert (result.unsettled, result.tiled_from) == (4, None)
    assert study.share_at(result, 13, kind="no_tiling") == (0, 4 / 6**5)


def test_the_plot_draws_each_kind():
    [axes] = census(2, 5, 3, 4, kinds=True).plot().axes
    drawn = [[round(y * 5**4) if y > 0 else 0 for y in line.get_ydata()] for line in axes.lines]
    for counts in enumerated(2, 5, 3, 4):
        assert list(counts) in drawn
    [axes] = census(2, 4, 7, kinds=True).plot().axes
    assert "no undercount counted, but there may be one" in axes.get_title()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_tables_fit_an_article_with_no_number_broken(cli, few_steps):
    asked = ["--V 6 --W 4 --n 5,11", "--V 6,9 --W 4,9 --n 9 --budget 200000"]
    tables = "".join(cli(f"census --L 3 {options} --kinds --format latex").out for options in asked)
    assert "allowbreak" not in tables
    assert "U+" not in tables
    Path("tables.tex").write_text(tables)
    source = (
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{tables}\end{document}"
    )
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", source], capture_output=True)
    assert done.returncode == 0, done.stdout
    assert b"Overfull" not in done.stdout
