"""Which line names the columns, and the note on each column that is left out or in doubt."""

import json
import random
import re
import string
from itertools import permutations
from pathlib import Path

import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_text
from tests import oracles
from tests.reading.known_tables import is_doubt_named, known_table

A = (17, 16, 13, 16, 17)
SPACED, PACKED = "17 16 13 16 17", "17,16,13,16,17"
SHEET = [*string.ascii_uppercase, "AA", "AB"]


@pytest.mark.parametrize(
    ("content", "triple", "profiles"),
    [
        ("# V < W\n3 0 3", (2, 2, 3), [(3, 0, 3)]),
        ("# V equals W\n3 0 3", (2, 2, 3), [(3, 0, 3)]),
        (f"V does not divide W\n{SPACED}", (2, 2, 3), [A]),
        (f"# profiles P1 P2 and P3\n{SPACED}", (3, 6, 4), [A]),
        (f"# columns: a0 a1 a2 a3\n{SPACED}", (3, 6, 4), [A]),
        (f"Profiles P1, P2, P3, P4, and so on\n{PACKED}", (3, 6, 4), [A]),
        ("# a0, a1, a2, etc.\n17,16,13,16\n14,15,16,17,18", (3, 6, 4), [A[:4], (*range(14, 19),)]),
        *(
            (f"{title}\n{PACKED}", (3, 6, 4), [A])
            for title in ("Case 1", "Case A", "Length 5", "No. 4", "profile 1", "Case,1,,,")
        ),
        ("Case 1\n14 16\n20 21", (2, 2, 3), [(14, 16), (20, 21)]),
        (f"% a0 a1 a2 a3\n{SPACED}", (3, 6, 4), [A]),
        ("# L=3,V=6,W=4\n17,16,13", (3, 6, 4), [A[:3]]),
        (f"a1,a2,a3,a4,an\n{PACKED}", (3, 6, 4), [A]),
        (f"$a_0$,$a_1$,$a_2$,$a_3$,$a_{{n-1}}$\n{PACKED}", (3, 6, 4), [A]),
        (f"a[i],a[i+1],a[i+2],a[i+3],a[i+4]\n{PACKED}", (3, 6, 4), [A]),
        (f"a[i-2],a[i-1],a[i],a[i+1],a[i+2]\n{PACKED}", (3, 6, 4), [A]),
        (f"h(1),h(2),h(3),h(end-1),h(end)\n{PACKED}", (3, 6, 4), [A]),
        (f"a_first,a_1,a_2,a_3,a_last\n{PACKED}", (3, 6, 4), [A]),
    ],
)
def test_read_whole_and_without_doubt(read, content, triple, profiles):
    found, notes = read(content, triple)
    assert found == profiles
    assert all(note.startswith("skipped line") for note in notes.split(" | ") if note)


@pytest.mark.parametrize(
    "header",
    [
        "a0,a1,a2,..,an",
        "a0,a1,a2,a3,etc.",
        "Run 1,Run 2,Run 3,merged,final\nleft,near,middle,far,right",
        "Runs P1 P2 P3 today",
        '"Case study number two"',
        "a_1,a_2,a_3,a_r",
        "x1 x2 x3 each",
        "V,W,left,middle,right",
        "g,h,i,j,K",
        ",".join(SHEET),
    ],
)
def test_read_whole_with_the_doubt_named(read, header):
    names = header.split("\n")[-1].strip('"').replace(" ", ",").split(",")
    profile = tuple(range(20, 20 + len(names)))
    found, notes = read(f"{header}\n{','.join(map(str, profile))}", (2, 2, 3))
    assert found == [profile]
    assert f"{names[-1]!r} as heights; to leave out" in notes


@pytest.mark.parametrize(
    ("header", "row", "profile", "doubted"),
    [
        ("left,c1,c2,c3,right", A, A[1:4], "'left', 'right'"),
        ("a,Var2,Var3,Var4,Var5", A, A[1:], "'a'"),
        ("a1,a2,a3,least", (14, 16, 18, 14), (14, 16, 18), "'least'"),
        ("n,left,middle,right", (14, 16, 18, 14), (16, 18, 14), "'n'"),
        (",a1,a2,a3", (14, 16, 18, 14), (16, 18, 14), "column 1"),
    ],
)
def test_a_guess_says_how_to_get_the_other_reading(read, stated, header, row, profile, doubted):
    content = f"{header}\n{','.join(map(str, row))}"
    found, notes = read(content)
    assert found == [profile]
    on_the_guess, options = notes.split(" | ")[1].split(", use ")
    assert doubted in on_the_guess
    assert stated(content, options).profiles == [row]


def test_the_papers_failure_is_not_called_exact(cli):
    Path("a.csv").write_text(f"a1,a2,a3,a4,an\n{PACKED}\n")
    [result] = cli("check --L 3 --V 6 --W 4 --file a.csv --format json").results
    assert result["profile"] == list(A)
    assert result["bound"] == oracles.algorithm_1(3, 6, 4, A) < result["optimum"]


@pytest.mark.parametrize(
    ("content", "profile", "said"),
    [
        ("# L V W a0 a1 a2\n3 6 4 17 16 13", A[:3], ["comment on line 1", "'L', 'V', 'W'"]),
        (f"Run 1,Run 2,Run 3,merged,final\na0,a1,a2,a3,a4\n{PACKED}", A, ["kept", "'final'"]),
        ("Example & $a_0$ & $a_1$ & $a_2$ \\\\\n1 & 17 & 16 & 13 \\\\", A[:3], ["out 'Example'"]),
        ("id, a0, a1, a2, with gaps\n7,17,16,13,4", A[:3], ["out 'id', 'with gaps'"]),
        (" a0  a1  a2  runs\n 17  16  13     4", A[:3], ["out 'runs'"]),
        ("a0 a1 a2 -> K\n17 16 13 -> 4", A[:3], ["out '->', 'K'"]),
        ("% a0 a1 a2 K\n17 16 13 4", A[:3], ["'% a0 a1 a2 K'", "out 'K'"]),
        ("# a0, a1, a2, with gaps\n17,16,13,16", A[:4], ["'with gaps' as heights"]),
        ("id,left,mid,right\nint,int,int,int\n7,17,16,13", A[:3], ["'id'"]),
        (",h,h,h,K\n,0,1,2,\n0,17,16,13,16", A[:4], ["'K' as heights"]),
        ("id,a0,a1,a2\n7,17,16,13,16", A[:4], ["read column 5"]),
        ("x1,x2,x3,all,end\nid,K,0,1,2\n7,4,17,16,13", A[:3], ["out 'id', 'K'"]),
        ("h1,h2,h3,lo,hi\n17,16,13,13,17", A[:3], ["out 'lo', 'hi'"]),
        ("n1,n2,n3,n_V,n_W\n17,16,13,2,1", A[:3], ["out 'n_V', 'n_W'"]),
        ("#,a0,a1,a2,K\n7,17,16,13,4", A[:3], ["out column 1, 'K'"]),
        ("# id,a0,a1,a2,runs\n7,17,16,13,4", A[:3], ["out 'id', 'runs'"]),
        ("Lemma 3, Lemma 4, Lemma 5, draft\nid profile\n1 17 16 13", A[:3], ["out 'id'"]),
        ("# h1 h2 h3 h_T\n17 16 13 16", A[:4], ["'h_T' as heights"]),
        ("id a_1 a_2 a_3 a_r\nfoo 17 16 13 16", A[:4], ["out 'id'", "'a_r' as heights"]),
        ("L V W a_1 a_2 a_r\n3 6 4 17 16 13", A[:3], ["out 'L'", "'a_r' as heights"]),
        ("   h1  h2  h_T\n0  17  16   13", A[:3], ["out column 1", "'h_T' as heights"]),
        ("# h1 h2 h_T from May\n17 16 13 16 17", A, ["read 'h_T', 'from', 'May'"]),
        ("name profile\nfoo 17 16 13", A[:3], ["out 'name'"]),
        ("id,a0,a1,a2\nCase 1,,,\n7,17,16,13", A[:3], ["skipped line 2", "out 'id'"]),
        ("name heights\nGroup 1\nfoo 17 16 13", A[:3], ["skipped line 2", "out 'name'"]),
        ("L,V,W,a0,a1,a2\n3,6,4,17,16,13", A[:3], ["left out 'L', 'V', 'W'"]),
        ("May\n# a0 a1 a2 K\n# by hand\n\n17 16 13 4", A[:3], ["comment on line 2", "out 'K'"]),
        ("x1,x2,x3,K\n# a0,a1,a2,a3\n17,16,13,16", A[:4], ["comment on line 2"]),
        ('L,V,W,K,profile\n3,6,4,1,"[17, 16, 13]",9', A[:3], ["'W', 'K'", "out column 6"]),
        ("a0,a1,a2,optimum\n[14,16,18,3]", (14, 16, 18, 3), ["'optimum' as heights"]),
        ("# a0 a1 a2 optimum\n[14 16 18 3]", (14, 16, 18, 3), ["'optimum' as heights"]),
        ("left,mid,right,total\n(4,6,8,18)", (4, 6, 8, 18), ["'total' as heights"]),
        ("id left mid right\n7 17 16 13", (7, *A[:3]), ["read 'id', 'left'"]),
        ("# id left mid right\n7 17 16 13", (7, *A[:3]), ["may be a header", "read 'id'"]),
    ],
)
def test_no_column_goes_without_a_note(read, content, profile, said):
    found, notes = read(content)
    assert found == [profile]
    assert [words for words in said if words not in notes] == []


def test_a_comment_that_names_only_heights_needs_no_note(read):
    assert read(f"# a0 a1 a2 a3 a4\n{SPACED}") == ([A], "")


def outcome(lines, L=3):
    try:
        found = from_text(Triple(L, 6, 4), "\n".join(lines), "file")
    except InputError:
        return "refused"
    return sorted(profile for _, profile in found.profiles)


@pytest.mark.parametrize(
    ("header", "rows", "expected"),
    [
        ("a0,a1,a2,K", ["17,16,13,12,99", "17,16,13,12"], "refused"),
        ("a0,a1,a2,id", ["17,16,13,12,99", "17,16,13,12"], "refused"),
        ("seed,a0,a1,a2", ["7,17,16,13,16", "8,17,16,13"], [A[:3], A[:4]]),
        ("seed,a0,a1,a2", ["1,17,16,13,16", "8,17,16,13"], [A[:3], A[:4]]),
        ("seed a0 a1 a2 a3", ["7 17 16 13 16", "8 17 16 13"], [A[:3], A[:4]]),
        ("a0,a1,a2,K", ["0,17,16,13,4", "1,20,21,22,4"], [A[:3], (20, 21, 22)]),
        ("a0,a1,a2", ["0,17,16,13", "1,20,21,22"], [A[:3], (20, 21, 22)]),
        ("a0,a1,a2,K", ["[17,16,13]", "20,21,22,4"], [A[:3], (20, 21, 22)]),
        ("a1,a2,a3,rest", ["3,0,3,2,1", "0,2,2,1,1"], [(0, 2, 2, 1, 1), (3, 0, 3, 2, 1)]),
        ("# id a0 a1 a2 a3", ["7 17 16 13", "8 17 16 13 16"], [A[:3], A[:4]]),
        ("# h0 h1 h2 K", ["17 16 13", "17 16 13 16"], [A[:3], A[:4]]),
        ("note,a0,a1,a2", [",0,1,2", "x,17,16,13"], [(0, 1, 2), A[:3]]),
        ("name,a0,a1,a2,a3,a4,a5,a6,K", ["x,17,16,13,,,,,4", f"y,{PACKED},,,4"], [A[:3], A]),
    ],
)
def test_the_order_of_the_rows_decides_nothing(header, rows, expected):
    for order in permutations(rows):
        assert outcome([header, *order]) == expected


def test_nor_does_it_under_any_header():
    rng = random.Random(1)
    others = ["id", "K", "seed", "n", "left", "run_id", "total"]
    for _ in range(1500):
        names = [f"a{column}" for column in range(rng.randint(2, 4))]
        for other in rng.sample(others, rng.randint(0, 2)):
            names.insert(rng.choice([0, len(names)]), other)
        separator = rng.choice(", ")
        header = rng.choice(["", "", "# "]) + separator.join(names)
        widths = [len(names) + rng.choice([0, 0, 1, 1, -1]) for _ in range(3)]
        rows = [
            separator.join([rng.choice("0127"), *(rng.choice("456") for _ in range(width - 1))])
            for width in widths
            if width > 1
        ]
        outcomes = {json.dumps(outcome([header, *order], L=2)) for order in permutations(rows)}
        assert len(outcomes) == 1, [header, *rows]


def test_known_tables_are_read_rightly_or_the_doubt_is_named():
    rng = random.Random(2)
    tables = [known_table(rng) for _ in range(1500)]
    right = 0
    for table in tables:
        found = from_text(Triple(table.L, 6, 4), table.text, "file")
        profiles = [profile for _, profile in found.profiles]
        if profiles == table.profiles:
            right += 1
            # Each column that was left out is named, or its number is.
            said = " ".join(
                re.sub(r"^skipped line \d+ as a header: .*", "", n) for n in found.notes
            )
            assert all(repr(name) in said for name in table.others), table.text
        else:
            assert len(profiles) == len(table.profiles), table.text
            assert is_doubt_named(table, profiles, found.notes), table.text
    # Doubting every column would pass the above.
    assert right > 0.85 * len(tables)
