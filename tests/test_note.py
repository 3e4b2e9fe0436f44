"""Every number in the note, against the definitions; and the command that hands it over."""

import math
import os
import re
import shutil
import subprocess
from itertools import product
from pathlib import Path

import pytest

from explorer import sweep
from tests import oracles, processes
from tests.known import ROOT

SOURCE = " ".join((ROOT / "docs/note.tex").read_text().split())
SMALL = list(product(range(2, 5), range(1, 9), range(1, 31)))


def says(pattern):
    """The numbers that stand in the note where the pattern has #."""
    found = re.search(re.escape(pattern).replace(r"\#", "([0-9]+)"), SOURCE)
    assert found, pattern
    return tuple(map(int, found.groups()))


def period(L, V, W):
    return V // math.gcd(V, W)


def reserve(L, V, W):
    return (oracles.paper_B(L, V, W) - (L - 1) * (V - 1)) // W


def meets_the_condition(L, V, W):
    return period(L, V, W) % L == 0 and (L - 1) * (V - 1 + V / L) < W


def staircase(L, V, W):
    return tuple(oracles.paper_B(L, V, W) + c * V // L for c in range(L))


def bottleneck_of(L, V, W):
    """The cover's loads, and the profile."""
    B, m = oracles.paper_B(L, V, W), reserve(L, V, W)
    loads = [(V - 1) * min(c + 1, 2 * L - 1 - c) + m * W * (c == L - 1) for c in range(2 * L - 1)]
    return loads, [B - 1 + (load - B + 1) % V for load in loads]


def has_a_count_and_no_tiling(sizes, profile):
    return (
        oracles.algorithm_1(*sizes, profile)
        < oracles.enumerated_optimum(*sizes, profile)
        == math.inf
    )


def test_the_counterexample():
    *sizes, m, B, a0, a1 = says(
        "$(L,V,W) = (#,#,#)$. Then $m = #$ and $B = #$, so Theorem~1 covers the heights $a = (#,#)$"
    )
    assert (m, B) == (reserve(*sizes), oracles.paper_B(*sizes))
    assert min(a0, a1) >= B
    assert has_a_count_and_no_tiling(sizes, (a0, a1))
    assert says(r"agree, so $\hat K = #$") == (oracles.algorithm_1(*sizes, (a0, a1)),)
    V = sizes[1]
    assert says("differ mod~#, and") == (V,)
    assert says("$# = t_0 + #s_0$ and $# = t_0 + #s_1$") == (a0, V, a1, V)


def test_the_figure():
    *sizes, B, bound, V = says(
        r"at $(#,#,#)$, where $B = #$ and $\hat K = #$. Its heights differ mod~#"
    )
    bars = re.findall(r"\\level\{(\d+)\}\{(\d+)\}\{(\d+)\}", SOURCE)
    *columns, lower, upper = [tuple(map(int, bar)) for bar in bars]
    profile, W = [height for _, _, height in columns], sizes[2]
    assert (lower[1:], upper) == ((0, W), (lower[0], W, W))
    assert (B, V, tuple(profile)) == (oracles.paper_B(*sizes), sizes[1], staircase(*sizes))
    assert bound == oracles.algorithm_1(*sizes, profile)
    assert max(profile) < 2 * W == says(r"\multiput(0,#)")[0]
    assert has_a_count_and_no_tiling(sizes, profile)


def test_the_infinite_families():
    L, V, least = says(r"$(#,#,W)$ for every odd $W \ge #$")
    assert [W for W in range(1, 99) if meets_the_condition(L, V, W)] == list(range(least, 99, 2))
    L, V, least, prime = says(r"$(#,#,W)$ for every $W \ge #$ prime to~#")
    expected = [W for W in range(least, 99) if W % prime]
    assert [W for W in range(1, 99) if meets_the_condition(L, V, W)] == expected


def test_the_errata():
    L, V, W, *profile, optimum, height, B2 = says(
        r"At $(#,#,#)$, the profile $(#,#,#)$ has $K^\star = \hat K = #$, but every optimum puts "
        "$W$-blocks of total height # in one column, and $B_2 = #$"
    )
    assert min(profile) >= oracles.paper_B(L, V, W)
    least = oracles.algorithm_1(L, V, W, profile)
    assert optimum == least == oracles.enumerated_optimum(L, V, W, profile)
    cheapest = [
        f
        for f in product(range(V), repeat=L)
        if sum(f) == least and len({(a - W * k) % V for a, k in zip(profile, f, strict=True)}) == 1
    ]
    assert {W * max(f) for f in cheapest} == {height}
    assert height > B2 == W * reserve(L, V, W)
    L, V, W, B, frobenius = says("$(#,#,#)$ has $B = #$, against #")
    sums = {V * s + W * f for s in range(V * W) for f in range(V * W)}
    assert (B, frobenius) == (oracles.paper_B(L, V, W), max(set(range(V * W)) - sums))


def test_the_counts_in_words():
    from explorer.studies.reproduce.table import TABLE_1

    assert "unlike the six triples of Table~1" in SOURCE
    assert [triple.W <= triple.V for triple in TABLE_1] == [True] * 6
    claims = (ROOT / "formal/Statement.v").read_text().split("all_claims")[-1]
    assert "Its eleven claims" in SOURCE
    assert len(claims.split("/\\")) == 11
    at_one_length = re.findall("room_decides_a_length|bottleneck_is_unique", claims)
    assert "Nine cover" in SOURCE
    assert "The other two" in SOURCE
    assert len(at_one_length) == 2
    assert "all five theorems" in SOURCE
    assert SOURCE.count(r"\begin{theorem}") == 5
    for opening, count in (("Four ways out", 4), ("We offer four", 4)):
        assert SOURCE.split(opening)[1].split(r"\end{itemize}")[0].count(r"\item") == count


def test_the_staircase_fails_just_under_the_condition():
    assert says(r"\text{ divides } p \quad\text{and}\quad W > (L-#)(V - # + V/L)") == (1, 1)
    for sizes in SMALL:
        fails = period(*sizes) % sizes[0] == 0 and oracles.fails(*sizes, staircase(*sizes))
        assert fails == meets_the_condition(*sizes), sizes
        assert not fails or has_a_count_and_no_tiling(sizes, staircase(*sizes))
        assert not fails or sizes[2] > sizes[1]


def test_the_third_line_in_terms_of_m():
    assert says("its second entry is $(m+#)W - (L-#)V/L$") == (1, 1)
    for L, V, W in SMALL:
        if period(L, V, W) % L == 0:
            assert (L - 1) * math.lcm(V, W) == L * (reserve(L, V, W) + 1) * W


@pytest.mark.parametrize(
    "sizes", [(2, 2, 3), (2, 4, 10), (2, 4, 7), (2, 8, 13), (3, 3, 7), (3, 3, 11)]
)
def test_the_staircase_is_minimal_and_only_a_pair_fails_at_other_lengths(sizes):
    (L, V, W), B, stairs = sizes, oracles.paper_B(*sizes), staircase(*sizes)
    assert says("Unless $L = p = #$, Theorem~1 fails only at $n = L$") == (2,)

    def failures(n, spread):
        profiles = product(range(B, B + spread), repeat=n)
        return [profile for profile in profiles if oracles.fails(*sizes, profile)]

    # No height of a profile whose sum is at most the staircase's is out of this range.
    shortest = failures(L, sum(stairs) - L * B + 1)
    assert {tuple(sorted(a)) for a in shortest if sum(a) <= sum(stairs)} == {stairs}
    assert bool(failures(L + 1, V)) == (L == period(L, V, W) == 2)


def test_what_a_move_adds():
    assert says("For $# < j < p$, the move by $j$ adds $Lj$ to their total, or $Lj - p$ once") == (
        0,
    )
    assert r"permutes these values and adds $j \bmod d$ to each" in SOURCE
    for L, V, W in SMALL:
        p, m = period(L, V, W), reserve(L, V, W)
        for j in range(1, p):
            added = (m + j) % p + (L - 1) * j - m
            assert 0 < added == L * j - p * (j >= p - m)
            if p % L == 0:
                tied = range(0, p, p // L)
                moved = sorted((need + j) % p for need in tied)
                assert moved == [need + j % (p // L) for need in tied]


def test_the_sweep_finds_the_staircase_by_search():
    results = sweep("2..4", "1..8", "1..30", budget=50, jobs=1)
    for sizes, result in zip(SMALL, results, strict=True):
        found = result.counterexample and result.counterexample.profile
        assert found == (staircase(*sizes) if meets_the_condition(*sizes) else None), sizes
        assert result.lower == result.upper == oracles.corrected_B(*sizes)


def test_the_witnesses_of_sharpness():
    drops = says("the profile $(W-#, W-#, W-#)$ is tied")
    for L, V, W in product((2, 3), range(2, 5), range(1, 11)):
        B, m = oracles.paper_B(L, V, W), reserve(L, V, W)
        loads, bottleneck = bottleneck_of(L, V, W)
        assert (loads[L - 1], bottleneck[L - 1]) == (B + V - 1, B - 1)
        assert oracles.algorithm_1(L, V, W, bottleneck) == m < (L - 1) * period(L, V, W) / 2
        assert oracles.fails(L, V, W, bottleneck)
        if L == period(L, V, W) == 2 and W > V:
            assert has_a_count_and_no_tiling((L, V, W), [W - drop for drop in drops])


def test_the_bottleneck_is_the_papers_at_its_triple():
    L, V, W = says("at $(#,#,#)$ it is Proposition~2's profile")
    assert bottleneck_of(L, V, W)[1] == [17, 16, 13, 16, 17]


def undercounts(sizes, profile):
    return (
        oracles.algorithm_1(*sizes, profile)
        < oracles.enumerated_optimum(*sizes, profile)
        < math.inf
    )


@pytest.mark.parametrize(
    "sizes",
    [
        *[(2, 1, 3), (2, 2, 2), (2, 3, 6), (3, 2, 4)],  # V divides W
        *[(2, 3, 1), (2, 3, 2), (2, 4, 1), (3, 2, 1)],  # m ≥ 1
        *[(2, 2, 1), (2, 2, 3), (2, 2, 5), (2, 4, 2), (2, 4, 6)],  # m = 0
    ],
)
def test_the_threshold_where_a_tiling_exists_by_listing(sizes):
    """No construction is used: the highest heavy base of an undercount is looked for in a box."""
    (L, V, W), B = sizes, oracles.paper_B(*sizes)
    threshold = 0 if W % V == 0 else B
    heights = range(max(0, threshold - 1), B + V + W)
    profiles = (a for n in range(L, L + 3) for a in product(heights, repeat=n))
    assert max((min(a) for a in profiles if undercounts(sizes, a)), default=-1) == threshold - 1


def raised_bottleneck(L, V, W):
    sides = enumerate(bottleneck_of(L, V, W)[1])
    return [height + math.lcm(V, W) * (c != L - 1) for c, height in sides]


def test_the_bottleneck_itself_may_have_no_tiling():
    *sizes, a0, a1, a2 = says("may have none: at $(#,#,#)$ it is $(#,#,#)$")
    assert bottleneck_of(*sizes)[1] == [a0, a1, a2]
    assert has_a_count_and_no_tiling(sizes, (a0, a1, a2))


def test_the_raised_bottleneck_fails_and_has_a_tiling():
    assert says("at least $B - # - L(V-#) = mW - V > -V$") == (1, 1)
    assert says(r"fails at heavy base $B-#$, as") == says(r"from $\tau = L(V-#)$, the") == (1,)
    for L, V, W in product((2, 3, 4), range(2, 7), range(1, 8)):
        B, m = oracles.paper_B(L, V, W), reserve(L, V, W)
        assert m * W - V == B - 1 - L * (V - 1)
        assert (m == 0) == (W % V == 0 or L == period(L, V, W) == 2)
        if W % V:
            profile = raised_bottleneck(L, V, W)
            optimum = oracles.cp_sat_solve(oracles.cp_sat_model(L, V, W, profile))
            assert min(profile) == B - 1
            assert oracles.algorithm_1(L, V, W, profile) == m < optimum < math.inf


def test_its_tiling_where_m_is_0():
    left, a0, a1, right, a2 = says("$(#W+V-#, V-#, #W+V-#)$")
    half, less = says("$t_0 = t_1 = V/#-#$")
    pairs = [(L, V, W) for L, V, W in SMALL if L == period(L, V, W) == 2]
    assert len(pairs) > 20
    for L, V, W in pairs:
        profile, t = [left * W + V - a0, V - a1, right * W + V - a2], V // half - less
        assert profile == raised_bottleneck(L, V, W)
        side = (profile[0] - t - W) // V
        assert oracles.covers(L, V, W, profile, (t, t), (side, 0, side), (1, 0, 1))


AT_MOST_V = [(L, V, W) for L, V, W in SMALL if W <= V]


def test_no_triple_with_W_at_most_V_meets_the_condition_or_needs_a_higher_threshold():
    assert "Every triple that fails has $W > V$" in SOURCE
    assert r"\emph{Assume $W \le V$}" in SOURCE
    for L, V in product(range(2, 13), range(1, 61)):
        for W in range(1, V + 1):
            assert not meets_the_condition(L, V, W)
            assert oracles.corrected_B(L, V, W) == oracles.paper_B(L, V, W)


@pytest.mark.parametrize("sizes", [(L, V, W) for L, V, W in AT_MOST_V if V**L <= 27], ids=str)
def test_assuming_W_at_most_V_keeps_exactness_deciding_and_sharpness(sizes):
    """By listing. Equality also where both are infinite is what "Decide whether" asks for."""
    (L, V, _), B = sizes, oracles.paper_B(*sizes)
    for n in range(L, 2 * L):
        for a in product(range(B, B + V), repeat=n):
            assert oracles.algorithm_1(*sizes, a) == oracles.enumerated_optimum(*sizes, a)
    assert B == 0 or any(oracles.failures(*sizes, 2 * L - 1, B - 1))


def test_the_reserve_is_exceeded_at_a_triple_with_W_at_most_V():
    L, V, W = says("Lemma~6's reserve can be exceeded at $(#,#,#)$")
    assert says(r"At $(#,#,#)$, the profile") == (L, V, W)
    assert W <= V


def test_the_papers_witness_survives_all_four_ways_out():
    assert says("Proposition~# survives all four") == (2,)
    assert undercounts((3, 6, 4), (17, 16, 13, 16, 17))
    assert oracles.corrected_B(3, 6, 4) == oracles.paper_B(3, 6, 4)


def test_the_command_prints_the_note(cli):
    outcome = cli("note")
    assert "Theorem 3.1. Theorem 1 fails for a triple if and only if" in outcome.prose
    assert "K* = ∞" in outcome.prose
    assert not re.search(r"\\|\]\(|<!--|\*\*", outcome.out)


def test_a_terminal_without_unicode_gets_the_note_in_ascii(tmp_path):
    status, out, _ = processes.run("note", tmp_path, {"PYTHONIOENCODING": "ascii"})
    assert status == 0
    assert "\\" not in out


def test_a_file_that_differs_is_kept(cli):
    assert cli("note --out x").status == 0
    first = processes.contents(Path("x"))
    assert first["note.pdf"] == (ROOT / "docs/note.pdf").read_bytes()
    listed = re.findall(r"\w+\.v", first["formal/_CoqProject"].decode())
    assert {f"formal/{name}" for name in listed} == {name for name in first if name.endswith(".v")}
    assert os.access("x/formal/check", os.X_OK)
    Path("x/note.tex").write_text("my remarks")
    assert "Rewrote" in cli("note --out x").err
    [kept] = Path("x").glob("*.kept")
    assert processes.contents(Path("x")) == first | {kept.name: b"my remarks"}


def test_a_folder_that_cannot_be_used_is_refused(cli):
    Path("file").touch()
    Path("x/note.pdf").mkdir(parents=True)
    for folder in ("file", "x"):
        outcome = cli("note --out", folder)
        assert (outcome.status, "cannot write" in outcome.err) == (2, True)


@pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")) and not os.environ.get("CI"),
    reason="no TeX",
)
def test_the_source_compiles_by_itself_to_the_pdf(cli):
    def pages():
        text = subprocess.run(["pdftotext", "note.pdf", "-"], capture_output=True, text=True).stdout
        return text.split("\f")[:-1]

    cli("note --out .")
    shipped = pages()
    for _ in range(2):
        command = ["pdflatex", "-interaction=nonstopmode", "note.tex"]
        subprocess.run(command, check=True, capture_output=True)
    assert not re.search("Overfull|Missing character|Warning", Path("note.log").read_text())
    assert 0 < len(shipped) <= 4
    assert "".join(pages()).split() == "".join(shipped).split()
