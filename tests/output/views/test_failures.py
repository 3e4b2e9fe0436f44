"""A list of failures shows what it speaks of."""

import csv
import io
import math
import re
from functools import cache

import pytest

from explorer import Triple
from explorer.output.views.failure_rows import a_few
from explorer.studies.failures import Listed
from tests import oracles

PAPERS = "failures --L 3 --V 6 --W 4"
# L, V, W, n and a floor at which both kinds occur, and more than 20 fail.
CASES = [(2, 5, 3, 4, 0), (2, 3, 2, 5, 0), (2, 7, 2, 3, 2), (2, 6, 2, 4, 0), (3, 4, 2, 5, 0)]


@cache
def by_the_definitions(L, V, W, n, floor):
    """Each failure's gap, least profile first."""
    return {
        a: oracles.enumerated_optimum(L, V, W, a) - oracles.algorithm_1(L, V, W, a)
        for a in oracles.failures(L, V, W, n, floor)
    }


def command_for(case):
    return "failures --L {} --V {} --W {} --n {} --floor {}".format(*case)


def profiles_in(page):
    """Those that start a row, on the screen or in Markdown or LaTeX."""
    rows = re.findall(r"(?m)^(?:\| )?\(([\d,]+)\) +[\d|&]", page)
    return [tuple(map(int, row.split(","))) for row in rows]


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("only", ["undercount", "no-tiling", "no tiling"])
def test_only_lists_one_kind_and_counts_both(cli, case, only):
    gaps, command = by_the_definitions(*case), command_for(case)
    wanted = [a for a, gap in gaps.items() if (gap < math.inf) == (only == "undercount")]
    assert 0 < len(wanted) < len(gaps)
    said = f": {len(wanted):,} of {len(gaps):,} failures"
    for form in ("table --details", "markdown", "latex", "markdown --brief --details"):
        outcome = cli(f"{command} --format {form} --only {only}")
        assert profiles_in(outcome.out) == wanted
        assert f"fails on {len(gaps):,} profiles" in outcome.prose
        assert said in outcome.prose
        assert "one of these" not in outcome.prose
    outcome = cli(f"{command} --format csv --only", only)
    rows = csv.DictReader(io.StringIO(outcome.out))
    assert [row["profile"] for row in rows] == [str(list(a)) for a in wanted]
    assert said in outcome.err
    assert cli(f"{command} --format json --only", only) == cli(f"{command} --format json")


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("form", ["table", "markdown --brief", "latex --brief"])
def test_twenty_rows_bear_out_the_sentences(cli, case, form):
    gaps = by_the_definitions(*case)
    outcome = cli(f"{command_for(case)} --format {form}")
    shown = profiles_in(outcome.out)
    assert (len(shown), shown) == (20, [a for a in gaps if a in shown])
    largest = max(gap for gap in gaps.values() if gap < math.inf)
    assert int(re.search(r"the largest gap .*? is (\d+)", outcome.prose)[1]) == largest
    assert {gaps[a] for a in shown} >= {largest, math.inf}
    assert "the first few of each kind, by sum" in outcome.prose


def test_late_rows_are_shown_if_a_sentence_rests_on_them():
    def undercount(profile, gap):
        return Listed(Triple(3, 6, 4), profile, 0, gap, gap)

    # B is 14, and the list is made up.
    plain = [undercount((0, 0, last), gap=1) for last in range(30)]
    widest, against = undercount((1, 99, 99), gap=7), undercount((99, 99, 99), gap=1)
    rows, how = a_few([*plain, widest, against], complete=True)
    assert rows == [*plain[:18], widest, against]
    assert how == "the first 18, by sum, one that contradicts Theorem 1, and one with the gap 7"


def test_a_kind_that_does_not_occur(cli):
    command = f"{PAPERS} --floor 12 --only no-tiling"
    for form in ("table", "markdown", "latex", "markdown --brief"):
        outcome = cli(f"{command} --format {form}")
        assert (profiles_in(outcome.out), "0 of 4 failures" in outcome.prose) == ([], True)
    assert len(cli(f"{command} --format csv").out.splitlines()) == 1


@pytest.mark.parametrize("form", ["table", "markdown", "latex --brief", "csv"])
def test_a_partial_list_of_one_kind_claims_no_count(cli, form):
    command = f"{PAPERS} --floor 6 --budget 100000 --format {form} --only"
    some, none = (cli(command, kind) for kind in ("undercount", "no-tiling"))
    assert "undercounts, of which there are at least" in some.prose + some.err
    assert "we found none, which does not show that there is none" in none.prose + none.err
    assert form != "csv" or none.out.endswith(",5,6,false\n")
