"""Files as R, pandas, numpy, LaTeX, test harnesses and our own commands write them."""

import json
import os
import re
from pathlib import Path

import numpy as np
import pytest

from explorer import InputError
from tests import oracles, processes

A, B = (17, 16, 13, 16, 17), (9, 30, 8, 7, 11)
ONE = "--L 3 --V 6 --W 4"


def table(header, *labels, separator=","):
    rows = (separator.join(map(str, (label, *a))) for label, a in zip(labels, (A, B), strict=True))
    return "\n".join([header, *rows, ""])


@pytest.mark.parametrize(
    "content",
    [
        table('"","V1","V2","V3","V4","V5"', '"1"', '"2"'),
        table('"";"V1";"V2";"V3";"V4";"V5"', '"1"', '"2"', separator=";"),
        table('"V1" "V2" "V3" "V4" "V5"', '"1"', '"2"', separator=" "),
        table(",0,1,2,3,4", 0, 1),
        table("id,0,1,2,3,4", 5, 6),
        table("\t0\t1\t2\t3\t4", 0, 1, separator="\t"),
        table(",p,q,r,s,t", 40, 7),
        table("ID,h1,h2,h3,h4,h5", 101, 102),
        table("Heights,,,\n\nindex,a,b,c,d,e", 0, 1),
        table("case a0 a1 a2 a3 a4", 1, 2, separator=" "),
        table("label,h1,h2,h3,h4,h5", "low; steep", '"high, flat"'),
        table("id,heights", 1, 2),
        table(" & $a_0$ & $a_1$ & $a_2$ & $a_3$ & $a_4$", "x", "y", separator=" & "),
        table(",Unnamed: 0,0,1,2,3,4", "0,0", "1,1"),
        f'id,profile\n1,"{list(A)}"\n2,"{list(B)}"\n',
    ],
)
def test_a_marked_index_is_left_out_with_a_note(read, content):
    profiles, notes = read(content)
    assert profiles == [A, B]
    assert re.search(r"left out (column 1|'(id|ID|index|case|label)')", notes)


def test_an_index_may_stand_last(read):
    assert read("a0,a1,a2,run_id\n5,6,7,1\n")[0] == [(5, 6, 7)]


@pytest.mark.parametrize(
    "header",
    [
        "x,a,b,c,d,e",
        "i,j,k,l,m,n",
        "id,id,id,id,id,id",
        "Case study of six odd heights",
        ",Heights,,,,",
        "Name,First run",
    ],
)
def test_a_column_that_nothing_marks_is_a_height(read, header):
    profiles, notes = read(table(header, 1, 2))
    assert profiles == [(1, *A), (2, *B)]
    assert "left out" not in notes


@pytest.mark.parametrize(
    ("content", "profiles"),
    [
        ("17\n16\n13\n16\n17\n", [A]),
        ("17\n\n16\n\n13\n\n16\n\n17\n", [A]),
        ("5\n17 16 13 16 17\n5\n9 30 8 7 11\n", [A, B]),
        ("17 & 16 & 13 & 16 & 17 \\\\\n$(9,30,8,7,11)$\n", [A, B]),
        ("\\begin{pmatrix} 17&16&13&16&17 \\\\ 9&30&8&7&11 \\end{pmatrix}", [A, B]),
        ("\\begin{tabular}{|r|r|}\n\\hline\n17&16&13&16&17\\\\[2pt] % low\n\\end{tabular}", [A]),
        ("\\[ a = \\left(17,\\,16,\\,13,\\,16,\\,17\\right) \\]", [A]),
        (repr(np.array([A, B])), [A, B]),
        (repr(np.array([A, B], dtype=np.int32)), [A, B]),
        (repr(np.array(A * 9, dtype=float)), [A * 9]),
        (repr([np.array(A), np.array(B)]), [A, B]),
        (repr(list(np.array(A))), [A]),
        (f"heights = {list(A)}\nb = np.array({list(B)})\n", [A, B]),
        (f"a <- c{A}\n", [A]),
        ("```text\na = 17, 16, 13, 16, 17\n```", [A]),
        ("long long a[5] = {17, 16, 13, 16, 17};", [A]),
        ("std::vector<int> a = {17, 16, 13, 16, 17};", [A]),
    ],
)
def test_notation_is_dropped(read, content, profiles):
    assert read(content) == (profiles, "")


@pytest.mark.parametrize(
    ("content", "profiles", "note"),
    [
        (f"3 6 4\n{A}", [(3, 6, 4), A], "line 1: read as a profile, but equals the triple"),
        ("3 6 4 3 7 8 9", [(3, 6, 4, 3, 7, 8, 9)], "begins with the triple"),
        ("0,7,8\n1,7,8\n2,7,8", [(0, 7, 8), (1, 7, 8), (2, 7, 8)], "looks like row numbers"),
        ("  a b c\n5 7 8 9", [(5, 7, 8, 9)], "one more entry than its header"),
        ("  a b c\n0 7 8 9", [(7, 8, 9)], "left out column 1"),
        ("id,a,b,c\nTotal,7,8,9", [(7, 8, 9)], "line 2: read as heights, but may sum up"),
        ("3\n7\n8\n9", [(3, 7, 8, 9)], "may count the lines"),
        (",0\n0,7\n1,8\n2,9", [(7, 8, 9)], "left out column 1"),
        (f"triple = (3,6,4)\na = {A}", [A], "skipped line 1"),
        ("L V W n a0 a1 a2\n3 6 4 3 7 8 9\n2 6 4 2 1 1", [(7, 8, 9)], "1 row of another triple"),
    ],
)
def test_what_is_in_doubt_or_left_out_gets_a_note(read, content, profiles, note):
    found, notes = read(content)
    assert found == profiles
    assert note in notes


def test_a_triple_that_is_too_short_for_a_profile_is_skipped(read):
    profiles, notes = read(f"4 6 4\n{A}", (4, 6, 4))
    assert profiles == [A]
    assert "equals the triple" in notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("4\n17 16 13 16 17\n", "line 1: .* it is 4 and line 2 has 5 entries"),
        ("17 16 13\n5\n", "line 2: .* no profile comes next"),
        ("7\n8\n9\n\n4\n5\n6\n", "may be several profiles"),
        ("id,height\n1,7\n1,8\n2,9\n2,4\n", "index repeats"),
        ("17\n1.000\n13\n", "grouped thousands"),
        ("17\n16\n", "at least L"),
        (repr(np.arange(2000)), "."),
        ("1\\,200 & 3 & 4", "."),
        ("id,a,b,c\n1,7,,9\n", "line 2: .*hole"),
        ('{"results": [{"profile": [1, 2.5, 3]}]}', "result 1: entry 2"),
        ('{"results": [{"profile": [1, true, 3]}]}', "result 1: entry 2"),
        ('{"results": 3}', "not a list"),
        ('{"results": [', "JSON is damaged"),
        ('{"L": 2, "V": 6, "W": 4, "profile": [1, 2]}', "no profile in it; left out 1 row"),
    ],
    ids=lambda text: text[:24],
)
def test_refusals(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("format", ["csv", "json"])
def test_what_check_writes_is_read_back(cli, read, format):
    long = (14,) * 40_000
    Path("a;b #1.txt").write_text(json.dumps([A, B, long]))
    written = cli(f"check {ONE} --format {format} --file", "a;b #1.txt").out
    assert read(written)[0] == [A, B, long]


@pytest.mark.parametrize("format", ["csv", "json"])
def test_what_sweep_writes_is_read_back(cli, read, format):
    written = cli(f"sweep --L 2 --V 1..4 --W 3,7 --no-file --jobs 1 --format {format}").out
    profiles, notes = read(written, (2, 4, 7))
    floors = oracles.corrected_B(2, 4, 7) - 1, oracles.paper_B(2, 4, 7)
    assert profiles == [next(oracles.failures(2, 4, 7, 2, floor)) for floor in floors]
    assert "left out 7 rows of other triples" in notes
    assert read(written, (2, 2, 3))[0] == [(1, 2)]


def test_a_closed_stdin_is_bad_input(tmp_path):
    arguments = f"check {ONE} --file -"
    status, out, err = processes.run(arguments, tmp_path, preexec_fn=lambda: os.close(0))
    assert (status, out) == (2, "")
    assert "stdin: cannot be read: it is closed" in err
