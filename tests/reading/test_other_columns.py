"""Totals, seeds and answers that are kept beside the heights."""

import io
import re
from pathlib import Path

import numpy as np
import pandas
import pytest

from explorer import InputError

A, C = (14, 16, 18), (20, 21, 22)


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    ("header", "row", "other"),
    [
        ("a0,a1,a2,optimum", "14,16,18,3", "optimum"),
        ("K*,a_0,a_1,a_2", "3,14,16,18", "K*"),
        ('"","V1","V2","V3","opt"', '"1",14,16,18,3', "opt"),
        ('"V1","V2","V3","opt"', '"1",14,16,18,3', "opt"),
        ("optimum,a2,a1,a0", "3,14,16,18", "optimum"),
        ("a,b,c,cost", "14,16,18,3", "cost"),
        ("i,x,y,z,Summe", "7,14,16,18,48", "Summe"),
        ("a0,a1,a2,exact", "14,16,18,True", "exact"),
        ("0,1,2,K", "14,16,18,inf", "K"),
        ("seed,0,1,2", "77,14,16,18", "seed"),
        ("h[1],時間,h[2],h[3]", "14,-0.25,16,18", "時間"),
        ("A₀,a₁,a₂,B2", "14,16,18,4", "B2"),
        ("a0,a1,a2,f0,f1,f2", "14,16,18,0,1,2", "f2"),
        ("a0,a1,a2,tiling", '14,16,18,"[1, 2, 3]"', "tiling"),
        ("who,where,when,why,a0,a1,a2", "w,x,y,z,14,16,18", "why"),
        ("L,V,W,a0,a1,a2,bound", "3,6,4,14,16,18,3", "bound"),
        ("a0,a1,a2,time\ncm,cm,cm,s", "14,16,18,3", "time"),
    ],
)
def test_columns_beside_a_family_are_left_out_by_name(read, separator, header, row, other):
    content = f"{header}\n{row}\n{row}\n".replace(", ", "~").replace(",", separator)
    profiles, notes = read(content.replace("~", ", "))
    assert profiles == [A, A]
    assert re.search(f"left out [^|]*{re.escape(repr(other))}", notes)
    assert "as heights" not in notes


@pytest.mark.parametrize("names", [None, ["a0", "a1", "a2"]])
@pytest.mark.parametrize("place", [0, 3])
@pytest.mark.parametrize(
    "write",
    [
        pandas.DataFrame.to_csv,
        pandas.DataFrame.to_string,
        lambda frame: frame.to_csv(index=False),
        lambda frame: frame.to_csv(index_label=False),
    ],
)
def test_as_pandas_writes_them(read, names, place, write):
    frame = pandas.DataFrame([A, C], columns=names)
    frame.insert(place, "optimum", [3, 5])
    profiles, notes = read(write(frame))
    assert profiles == [A, C]
    assert re.search("left out (column 1, )?'optimum'", notes)


@pytest.mark.parametrize(
    ("header", "width"),
    [("a0 a1 a2 optimum", 3), ("some words go here", 4), ("triple 2 3 4", 4), ('""', 4)],
)
def test_numpys_header_is_a_comment(read, header, width):
    np.savetxt(file := io.StringIO(), [(*A, 3)], header=header)
    assert read(file.getvalue())[0] == [(*A, 3)[:width]]


@pytest.mark.parametrize("below", ["", "Mon,Tue,Wed,Thu\n"])
def test_a_comment_on_other_things_marks_no_column(read, below):
    comment = "# t0 t1 t2 free" if below else "# t0 t1 t2 are all free"
    assert read(f"{comment}\n{below}14,16,18,20\n")[0] == [(*A, 20)]


def test_the_papers_failure_is_not_taken_for_exact(cli):
    Path("a.csv").write_text("a0,a1,a2,a3,a4,optimum\n17,16,13,16,17,4\n14,16,18,,,3\n")
    outcome = cli("check --L 3 --V 6 --W 4 --file a.csv --format json")
    assert [(r["profile"], r["exact"]) for r in outcome.results] == [
        ([17, 16, 13, 16, 17], False),
        ([14, 16, 18], True),
    ]
    assert "left out 'optimum'" in outcome.err


def test_a_letter_of_the_family_is_no_index(read):
    assert read("f,g,h,i,cost\n14,16,18,20,3\n")[0] == [(*A, 20)]


@pytest.mark.parametrize("rule", ["", "---- ----\n"])
@pytest.mark.parametrize(
    "header",
    [
        "left,middle,right,total",
        "links,Mitte,rechts,Summe",
        "x,y,z,w",
        "X,Y,Z,AA",
        "a,a.1,a.2,a.3",
        "a0,a1,a2,a0_mod",
        "a0,a1,a2,...",
        "a0,a1,near,far",
    ],
)
def test_in_doubt_all_are_read_and_named(read, header, rule):
    profiles, notes = read(f"{header}\n{rule}14,16,18,48\n")
    assert profiles == [(*A, 48)]
    assert f"{header.split(',')[-1]!r} as heights" in notes


@pytest.mark.parametrize(
    "header",
    ["a0,a1,a2,a3", "1st,2nd,3rd,4th", "columns: a0, a1, a2, a3", "Heights, measured in May"],
)
def test_a_family_alone_or_a_title_raises_no_doubt(read, header):
    assert read(f"{header}\n14,16,18,48\n") == (
        [(*A, 48)],
        f"skipped line 1 as a header: {header!r}",
    )


def test_names_that_are_no_family_still_head_heights(read):
    assert read("left,middle,right\n14,16,18\n")[0] == [A]
    with pytest.raises(InputError, match="'exact' as heights"):
        read("left,middle,right,exact\n14,16,18,True\n")


def test_a_row_of_another_width_does_not_slip_in_silence(read):
    assert "line 3: it has no 'opt'" in read("a0,a1,a2,a3,opt\n1,2,3,4,5\n14,16,18,3\n")[1]
    assert "'opt' as heights" in read("a0,a1,a2,opt\n14,16,18,20,3\n")[1]
    with pytest.raises(InputError, match="line 3: it has 5 entries, and its header only 4"):
        read("a0,a1,a2,opt\n14,16,18,3\n14,16,18,20,3\n")
    assert read("seed,a0,a1,a2\n7,14,16,18\n7,14,16,18,20\n")[0] == [A, (*A, 20)]
    assert read("id,a0,a1,a2\n0,14,16,18,20\n")[0] == [(*A, 20)]


def test_data_that_counts_is_no_header(read):
    assert read("name,a,b,c\nfoo,0,1,2\n")[0] == [(0, 1, 2)]
    assert read("a0,a1,a2,note\n0,1,2,many\n")[0] == [(0, 1, 2)]
    with pytest.raises(InputError, match="'NA', is not a number"):
        read("0,1,2,NA\n4,5,6,7\n")
