import json
import math
import re
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path

import pytest

from explorer import census
from explorer.output.plots.census import plot_census
from explorer.solver.outcomes import UNSETTLED
from explorer.studies import census as study
from tests import oracles

ONE = "census --L 3 --V 6 --W 4"
FAILING = [1681, 1434, 1122, 718, 389, 221, 136, 93, 60, 36, 20, 10, 4, 1]


def test_the_papers_triple(cli):
    [row] = cli(f"{ONE} --format json").results
    assert row == {
        **{"L": 3, "V": 6, "W": 4, "n": 5, "claimed": 14, "lower": 14, "upper": 14},
        **{"verdict": "sharp", "exhaustive": True, "counted": 7776, "unsettled": 0},
        "failing": FAILING,
        "finite": 1944,
    }
    prose = cli(ONE).prose
    assert all(fact in prose[:200] for fact in ("7,776", "1,944", "13", "1 fails"))
    assert "14 0 none none ◀ B, true threshold" in prose
    assert " 0 1,681 21.6% 86.5% " in prose
    header, first = cli(f"{ONE} --format csv").out.splitlines()[:2]
    assert (header.split(",")[-1], first.split(",")[-1]) == ("finite", "1944")
    assert "21.6%" in first


@pytest.mark.parametrize(
    ("sizes", "n"),
    [
        ((2, 2, 3), 2),
        ((2, 4, 6), 3),
        ((2, 5, 3), 4),
        ((3, 3, 7), 3),
        ((3, 4, 2), 5),
        ((2, 1, 3), 70),
    ],
)
def test_it_counts_what_the_enumerator_does(sizes, n):
    [result] = census(*sizes, n)
    floors = range(oracles.corrected_B(*sizes))
    counts = [len(list(oracles.failures(*sizes, n, floor))) for floor in floors]
    assert list(result.failing) == [count for count in counts if count]
    assert (result.exhaustive, result.counted) == (True, sizes[1] ** n)
    words = product(range(sizes[1]), repeat=n)
    assert result.finite == sum(oracles.algorithm_1(*sizes, word) < math.inf for word in words)


def test_a_sample_counts_its_finite_words_apart(cli):
    [result] = census(3, 6, 4, budget=4000)
    assert 900 < result.finite < 1100
    low, high = study.share_at(result, 0, of_finite=True)
    assert low < FAILING[0] / 1944 < high < low + 0.06
    assert "finite" not in cli("census --L 3 --V 5 --W 3").out
    for seed in range(5):
        assert cli(f"{ONE} --budget 1 --plot one.svg --seed {seed}").status == 0


def test_just_one_word_fails_one_floor_below_B_however_many_there_are():
    [result] = census(5, 5, 3)
    assert (result.exhaustive, result.counted) == (True, 5**9)
    assert result.failing[oracles.paper_B(5, 5, 3) - 1 :] == (1,)


def test_a_sample_gives_intervals_that_hold_the_truth_and_never_zero(cli):
    [result] = census(3, 6, 4, budget=1000)
    assert (result.exhaustive, result.counted) == (False, 1000)
    intervals = [study.share_at(result, floor) for floor in range(14)]
    held = [
        low <= count / 7776 <= high for count, (low, high) in zip(FAILING, intervals, strict=True)
    ]
    assert sum(held) >= 12
    assert all(0 < high - low < 0.06 for low, high in intervals)
    prose = cli("census --L 5 --V 9 --W 8 --budget 1000").prose
    assert "none was seen to fail, though some profile does" in prose
    assert "87 0 below 0.478%" in prose


@pytest.mark.parametrize("words", [1, 5, 40, 1350])
def test_an_interval_holds_every_share_at_least_93_times_in_100(words):
    [result] = census(3, 6, 4, budget=words)
    intervals = [study.share_at(replace(result, failing=(k,)), 0) for k in range(words + 1)]
    ways = [math.log(math.comb(words, k)) for k in range(words + 1)]
    # The chance is least just outside the end of some interval.
    ends = {end + step for interval in intervals for end in interval for step in (-1e-9, 1e-9)}
    for share in [1 / 7776, *(end for end in ends if 0 < end < 1)]:
        chance = sum(
            math.exp(ways[k] + k * math.log(share) + (words - k) * math.log(1 - share))
            for k, (low, high) in enumerate(intervals)
            if low <= share <= high
        )
        assert chance >= 0.93, share


def test_only_the_seed_decides_a_sample(cli):
    command = "census --L 4 --V 9 --W 7 --budget 50000 --format json"
    assert cli(command, "--jobs", 1).out == cli(command, "--jobs", 3).out
    assert cli(command).out != cli(command, "--seed", 1).out


def test_an_unsettled_word_is_never_counted_as_exact(cli, monkeypatch):
    score_chunk = study._score_chunk

    def giving_up(*arguments):
        scores, *counts = score_chunk(*arguments)
        scores[scores >= 13] = UNSETTLED
        return scores, *counts

    monkeypatch.setattr(study, "_score_chunk", giving_up)
    [row] = json.loads(cli(f"{ONE} --format json").out)["results"]
    assert (row["unsettled"], row["failing"]) == (4, [count - 4 for count in FAILING[:12]])
    assert "13 0 below 0.0515%" in cli(ONE).prose
    for format in ("table", "markdown", "latex"):
        assert "4 profiles could not be settled" in cli(ONE, "--format", format).prose


@pytest.mark.parametrize("command", ["census", "lengths"])
@pytest.mark.parametrize("n", [4, 5])
def test_a_length_at_which_B_holds_is_not_passed_off_as_every_length(cli, command, n):
    assert oracles.corrected_B(3, 3, 7) == 12
    warning = "over every length the threshold of (3,3,7) is 12"
    assert warning in cli(f"{command} --L 3 --V 3 --W 7 --n {n}").prose
    for unflagged in ("--W 7 --n 3", f"--W 5 --n {n}", f"--W 2 --n {n}"):
        prose = cli(f"{command} --L 3 --V 3 {unflagged}").prose
        assert "over every length" not in prose
        assert "whole story" not in prose


def test_the_plot_marks_the_threshold_of_its_length_and_that_of_the_triple(cli):
    cli("census --L 2 --V 4 --W 7 --plot plot.svg")
    # matplotlib draws text as paths, and names it in comments.
    figure = Path("plot.svg").read_text()
    assert f"10 at n = 3, and {oracles.corrected_B(2, 4, 7)} over every n" in figure
    assert "true threshold over every n" in figure


@pytest.mark.parametrize(
    "asked", [(3, 6, 4, "5,8,11"), (2, 1000, (2, 999), 3), (8, 100, 98, "15,100")], ids=str
)
def test_the_titles_of_a_plot_stay_on_the_page_and_apart(asked):
    results = census(*asked, budget=20, proof_budget=1)
    results = [replace(r, counted=2_000_000, finite=1_234_567) for r in results]
    figure = plot_census("paper", results)
    figure.draw_without_rendering()
    titles = [axes.title.get_window_extent() for axes in figure.axes]
    assert all(title.x0 >= 0 and title.x1 <= figure.bbox.width for title in titles)
    assert not any(one.overlaps(other) for one, other in combinations(titles, 2))


@pytest.mark.parametrize("format", ["markdown", "latex"])
@pytest.mark.parametrize(
    ("options", "facts"),
    [
        ("--L 3 --V 6 --W 4", ["86.5", "Of all 7,776", "1,944 of them", "never makes the bound"]),
        ("--L 3 --V 3 --W 7", ["over every length the threshold of (3,3,7) is 12"]),
        ("--L 2 --V 3 --W 6", ["V divides W, so no failure of any length has a tiling"]),
        ("--L 5 --V 9 --W 8 --budget 99", ["99 sampled", "though some profile does", "interval"]),
        ("--L 3 --V 3 --W 4..8", ["(3,3,7) is 12", "The same goes for 1 more"]),
    ],
)
def test_an_export_says_what_the_screen_says(cli, format, options, facts):
    screen, export = cli(f"census {options}"), cli(f"census {options} --format {format}")
    for fact in facts:
        assert fact in screen.prose
        assert fact in export.prose
    assert "U+" not in export.out


def test_an_export_of_many_results_says_how_each_was_counted(cli):
    page = cli("census --L 2 --V 2..5 --W 2 --budget 64 --format markdown").out
    for V in range(2, 6):
        finite = sum(
            oracles.algorithm_1(2, V, 2, a) < math.inf for a in product(range(V), repeat=3)
        )
        counts = f"{V**3} | no | {finite}" if V**3 <= 64 else "64 | yes | 64"
        B = oracles.paper_B(2, V, 2)
        assert f"| 2 | {V} | 2 | 3 | {B} | {B} | {counts} | 0 |" in page


def test_a_share_short_of_all_does_not_round_to_it(cli):
    command = "census --L 6 --V 7 --W 9 --n 7"
    [result] = cli(f"{command} --format json").results
    share = result["failing"][0] / 7**7
    assert 0.9995 < share < 1
    printed = re.search(rf"0 {result['failing'][0]:,} ([0-9.]+)%", cli(command).prose)[1]
    assert 100 * share - 0.05 < float(printed) < 100
