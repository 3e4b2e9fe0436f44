import json
import math
import random
import shutil
import subprocess
import sys
from collections import Counter
from itertools import product
from pathlib import Path

import pytest

from explorer import Triple
from explorer.strategies import STRATEGIES
from explorer.studies import reproduce
from tests import oracles, processes
from tests.known import SHARP, VIOLATED

ONE = "--L 3 --V 6 --W 4"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("sweep --L 1", "L must be at least 2"),
        ("sweep --L 33", "limit of 32"),
        ("sweep --V 9..2", "runs backwards"),
        ("sweep --V x", "not 'x'"),
        ("sweep --V 2..999999999999", "limit of 10,000"),
        ("sweep --V 1..10000 --W 1..10000", "limit of 1,000,000"),
        ("sweep --L 2 --L 3", "multiple times"),
        ("sweep --strategy guess", "unknown strategy 'guess'"),
        ("sweep --L 4..5 --n 2..3", "no triple is left"),
        ("sweep --n 2..99999999", "limit of 10,000"),
        ("sweep --out a-file/reports", "cannot write"),
        ("sweep --out a-file", "cannot write"),
        ("sweep --budget 0", "budget must be at least 1"),
        ("sweep --jobs 0", "jobs must be at least 1"),
        ("sweep --fail-on wrong", "unknown verdict"),
        ("sweep --format xml", "xml"),
        ("sweep --threshold B/(V-9)", "at (2,9,1): division by zero"),
        ("sweep --no-file --plot map.gif", ".svg, .png or .pdf"),
        ("sweep --no-file --html missing/page.html", "cannot write"),
        ("sweep --bogus", "--bogus"),
        ("search --L 2..3 --V 6 --W 4", "one value of L"),
        ("search --L 3", "--V"),
        (f"check {ONE}", "give either"),
        (f"check {ONE} 1,2,3 --file a-file", "give either"),
        (f"check {ONE} -1,2,3", "negative"),
        (f"check {ONE} 1,2,3 --bogus", "--bogus"),
        (f"check {ONE} --file missing", "missing: cannot be read"),
        ("lengths --plot all.svg", "at most 36 triples"),
        ("lengths --n 2..10000", "past the limit"),
        ("reproduce --scale 0", "scale must be above 0"),
        ("reproduce --scale nan", "scale must be above 0"),
        ("verify", "name a report"),
        ("frobnicate", "frobnicate"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_nothing(cli, tmp_path, command, cause):
    Path("a-file").touch()
    outcome = cli(command)
    assert (outcome.status, outcome.out) == (2, "")
    [message] = outcome.err.splitlines()
    assert cause in message
    assert [path.name for path in tmp_path.iterdir()] == ["a-file"]


def test_the_report_shows_maps_and_what_is_not_sharp(cli):
    outcome = cli("sweep --budget 20 --jobs 1")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "\x1b" not in outcome.out
    assert outcome.out.count("▲") == len(VIOLATED) + 1
    assert "(2,4,7) 10 12 violated by 2 (10,12) 2 ∞ no tiling" in outcome.prose
    assert "Where a tiling exists, its count is right." in outcome.prose
    assert (
        "288 triples: 278 sharp, 10 violated. Evidence: 288 proved. Filed reports/" in outcome.prose
    )
    assert "(3,6,4)" not in outcome.out
    assert "(3,6,4) 14 14 sharp" in cli("sweep --L 3 --budget 20 --jobs 1 --details").prose


def test_a_wide_row_folds_without_cutting_a_number(cli):
    command = "sweep --L 12 --V 101 --W 100 --no-file --threshold B+3"
    out = cli(command).out
    [result] = cli(command, "--format", "json").results
    assert max(map(len, out.splitlines())) <= 80
    assert "loose by 3" in out
    assert "…" not in out
    pieces = [
        word for word in out.split("─\n")[1].split("\n\n")[0].split() if "," in word or ")" in word
    ]
    assert "".join(pieces[1:]) == f"({','.join(map(str, result['witness']['profile']))})"


def test_the_finding_is_not_pinned_on_another_claim(cli):
    assert "Theorem 1" not in cli(f"sweep {ONE} --threshold B-1").out
    assert "Theorem 1" not in next(Path("reports/counterexamples").iterdir()).read_text()


def test_a_spent_budget_is_not_shown_as_proved(cli):
    for command in ("sweep", "search"):
        outcome = cli(
            f"{command} --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --budget 500"
        )
        assert "undecided" in outcome.out
        assert "proved" not in outcome.out
        assert "--proof-budget" in outcome.out


@pytest.mark.parametrize("format", ["csv", "markdown", "latex"])
def test_a_spent_budget_is_not_exported_or_filed_as_proved(cli, format):
    command = "sweep --L 2 --V 6 --W 9 --threshold corrected --proof-budget 1 --format"
    for text in (cli(command, format).out, next(Path("reports").glob("*.md")).read_text()):
        assert "bounded but not settled" in text
        assert "proved" not in text


def test_lemma_calls_an_example_smallest_only_if_that_is_proved(cli):
    command = "lemma --L 2 --V 4 --W 7 --format csv"
    assert "perhaps not the smallest" in cli(command, "--proof-budget", 50).out
    assert "perhaps" not in cli(command).out


def test_fail_on_and_skipped_triples(cli):
    assert cli("sweep --L 2 --V 2 --W 3 --fail-on violated,undecided").status == 1
    assert cli("sweep --L 2 --V 2 --W 1 --fail-on violated").status == 0
    outcome = cli("sweep --L 2..4 --V 3 --W 2 --n 1..3 --format json")
    assert [result["L"] for result in outcome.results] == [2, 3]
    assert "Skipped 1 triple with L = 4" in outcome.err


def test_a_triple_that_keeps_failing_is_undecided_and_retried_alone(cli, monkeypatch):
    hunted = []

    def fragile(ledger):
        hunted.append(ledger.triple.W)
        if ledger.triple.W == 2 and hunted.count(2) <= 2:
            raise RuntimeError("broken")

    monkeypatch.setitem(STRATEGIES, "random", fragile)
    command = "sweep --L 3 --V 4 --W 1..3 --jobs 1 --format json"
    outcome = cli(command)
    assert [row["verdict"] for row in outcome.results] == ["sharp", "undecided", "sharp"]
    assert outcome.results[1]["error"] == "RuntimeError: broken"
    assert "(3,4,2) failed" in outcome.err
    assert [row["verdict"] for row in cli(command).results] == ["sharp"] * 3
    assert hunted == [1, 2, 2, 3, 2]


def test_search_shows_all_five_strategies(cli):
    outcome = cli(f"search {ONE} --budget 100")
    assert all(name in outcome.out for name in STRATEGIES)
    assert "Claimed 14, true 14: sharp (proved)." in outcome.out
    assert "best so far: (17,16,13,16,17)" in outcome.err
    assert not list(Path().iterdir())


def test_check_draws_and_explains(cli):
    outcome = cli(f"check {ONE} 17,16,13,16,17")
    assert "K̂ = 1, K* = 4. The bound fails: undercount." in outcome.out
    drawing = outcome.out.split("An optimal tiling\n")[1].split("column")[0]
    assert sum(map(drawing.count, "▒█░")) == 2 * (17 + 16 + 13 + 16 + 17)
    assert drawing.count("█") == 2 * 4 * 4
    assert "class 2 needs 1 W-block" in outcome.prose
    assert "Column 2 must then carry at least 15 from" in outcome.prose
    assert "= 19, but its height is 13: 6 too low." in outcome.prose


def test_check_sums_up_a_long_profile(cli):
    Path("long").write_text(",".join(["30"] * 5000))
    out = cli(f"check {ONE} --file long").out
    assert "5,000 columns" in out
    assert len(out) < 500


@pytest.mark.parametrize("sizes", [(3, 6, 4), (2, 5, 3), (3, 5, 3), (2, 4, 9), (4, 7, 5)])
def test_check_agrees_with_cp_sat(cli, sizes):
    L, V, W = sizes
    rng, B = random.Random(L * V * W), oracles.paper_B(*sizes)
    floors = [0, 0, V, B // 2, B] * 12
    rows = [[b + rng.randrange(2 * V) for _ in range(rng.randint(L, 8))] for b in floors]
    Path("rows.json").write_text(json.dumps(rows))
    results = cli(f"check --L {L} --V {V} --W {W} --file rows.json --format json").results
    for row, result in zip(rows, results, strict=True):
        truth = oracles.cp_sat_solve(oracles.cp_sat_model(*sizes, row))
        assert (result["profile"], result["optimum"]) == (row, None if truth == math.inf else truth)
        assert result["exact"] == (oracles.algorithm_1(*sizes, row) == truth)
        assert truth == math.inf or oracles.covers(*sizes, row, **result["tiling"])
    assert {result["tiling"] is None for result in results} == {True, False}


def test_check_leaves_out_an_optimum_that_it_did_not_settle(cli):
    outcome = cli("check --L 5 --V 9 --W 8 89,88,87,95,87,95,87,88,89 --budget 1 --format json")
    assert "optimum" not in outcome.results[0]
    assert (outcome.results[0]["exact"], outcome.results[0]["tiling"]) == (None, None)
    assert "--budget" in outcome.err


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
    assert "sketch fails but the conclusion holds" in cli(f"lemma {ONE}").prose


def kindest_need(V, W, sums):
    targets = [
        [next((f for f in range(V) if (total - W * f - tau) % V == 0), math.inf) for total in sums]
        for tau in range(V)
    ]
    cost, largest = min((sum(needs), max(needs)) for needs in targets)
    return 0 if cost == math.inf else largest


def test_lemma_is_undecided_where_it_could_not_look_at_every_need(cli):
    [row] = cli("lemma --L 7 --V 29 --W 3 --proof-budget 10 --format json").results
    assert (row["reserve"]["holds"], row["reserve"]["slack"]) == (None, None)


def test_lengths_shows_where_B_is_needed_and_what_is_open(cli):
    rows = cli("lengths --L 3 --V 5 --W 3 --n 1..11 --format json").results
    assert [(row["n"], row["upper"]) for row in rows] == list(
        enumerate(SHARP[3, 5, 3][-1], start=3)
    )
    assert "needed at n = 5." in cli("lengths --L 3 --V 5 --W 3").out
    open_end = cli("lengths --L 2 --V 6 --W 9 --n 3 --proof-budget 1").out
    assert "8..9" in open_end
    assert "--proof-budget" in open_end


def test_reproduce(cli):
    outcome = cli("reproduce --scale 0.01 --format json")
    assert sum(row["instances"] for row in outcome.results) == 14_800
    assert [row["disagreements"] for row in outcome.results] == [0] * 6
    document = json.loads(outcome.out)
    assert (document["probe"]["bound"], document["probe"]["optimum"]) == (1, 4)
    beyond = document["beyond"]
    assert beyond["disagreements"] == beyond["no_tiling"] > 0
    assert oracles.fails(beyond["L"], beyond["V"], beyond["W"], beyond["example"]["profile"])
    assert cli("reproduce --scale 0.01 --format json --jobs 1").out == outcome.out


def test_reproduce_fails_on_a_row_that_does_not_hold(cli, monkeypatch):
    monkeypatch.setitem(reproduce.TABLE_1, Triple(2, 2, 9), reproduce.Printed(1, 300_000, 0))
    outcome = cli("reproduce --scale 0.001")
    assert outcome.status == 1
    assert "NOT reproduced" in outcome.out


@pytest.mark.parametrize(
    "command", ["sweep", "search", "check", "verify", "lemma", "lengths", "reproduce"]
)
def test_help_has_an_example_and_loads_nothing_heavy(tmp_path, command):
    status, out, err = processes.run(
        f"{command} --help", tmp_path, {"PYTHONPROFILEIMPORTTIME": "1"}
    )
    assert status == 0
    assert f"Example: explorer {command}" in out
    assert "cyclopts" in err
    assert " numpy\n" not in err


def test_bash_completes_a_command(cli):
    Path("script").write_text(cli("completion bash").out)
    shell = """. ./script; COMP_WORDS=(explorer rep); COMP_CWORD=1
    $(complete -p explorer | sed 's/.*-F \\([^ ]*\\).*/\\1/'); echo "${COMPREPLY[@]}" """
    assert subprocess.run(["bash", "-c", shell], capture_output=True).stdout == b"reproduce\n"


@pytest.mark.skipif(not shutil.which("zsh"), reason="zsh is not installed")
def test_zsh_registers_its_completion(cli):
    Path("script").write_text(cli("completion zsh").out)
    shell = "autoload -U compinit; compinit -u -D; . ./script; echo $+functions[$_comps[explorer]]"
    assert subprocess.run(["zsh", "-fc", shell], capture_output=True).stdout == b"1\n"


def test_a_legacy_console_gets_ascii_and_stdin_is_read(tmp_path):
    command = [sys.executable, "-m", "explorer", "check", "--L=2", "--V=2", "--W=3", "--file", "-"]
    tall = b"9" * 5000
    done = subprocess.run(
        command,
        input=b"1,2\n%s,4\n" % tall,
        capture_output=True,
        env={"PYTHONIOENCODING": "cp1252"},
    )
    assert done.returncode == 0, done.stderr
    assert b"K^ = 1, K* = inf" in done.stdout
