"""Tables that are read as their owner says."""

import random

import pytest

from explorer import InputError
from tests.reading.known_tables import known_table, options_for
from tests.reading.stating import read_with

A, B = (14, 16, 18), (20, 21, 22)
TABLE = "id,left,c1,c2,right,remark\n7,14,16,18,20,low\n#8,20,21,22,,"


@pytest.mark.parametrize("separator", [",", ";", "\t", ", "])
@pytest.mark.parametrize("above", ["", "Table 1\n\n", "# left to right, by hand\n"])
@pytest.mark.parametrize(
    ("columns", "profiles"),
    [
        ("left..right", [(*A, 20), B]),
        ("2..5", [(*A, 20), B]),
        ("left,c1..c2,right", [(*A, 20), B]),
        ("left..4", [A, B]),
        ("c2..left", [A[::-1], B[::-1]]),
        ("4,2,2", [(18, 14, 14), (22, 20, 20)]),
    ],
)
def test_choosing_columns(stated, separator, above, columns, profiles):
    read = stated(above + TABLE.replace(",", separator), f"--columns {columns}")
    assert (read.profiles, read.notes) == (profiles, [])


@pytest.mark.parametrize(
    ("content", "options", "profiles"),
    [
        ("7 14 16 18\n\n8  20 21 22 23\n# the end", "--columns 2..", [A, (*B, 23)]),
        ("1,2,3\n14,16,18", "--skip 1 --columns 1..", [A]),
        ("a0,a1,a2\n1,2,3\nK,a1,a2,a3\n3,14,16,18", "--skip 2", [A]),
        ("a0,f0,a2,f1,a1\n14,0,18,0,16", "--columns a0..a2", [A]),
        ("# seed x y z\n7 14 16 18", "--columns x..z", [A]),
        ("%x;y;z\n14,0;16,0;1,8e1", "--columns x..z", [A]),
        ("Heights a0 to a2\nid,a0,a1,a2\n7,14,16,18", "--columns a0..a2", [A]),
        ("# a0 a1 a2 and more\nTable 1\nid,a0,a1,a2\n7,14,16,18", "--columns a0..a2", [A]),
        ("# a0 a1 a2\n# a0 is left of a2\n14 16 18\n20 21 22 # low", "--columns a0..a2", [A, B]),
        ('"x" "y" "z"\n"1" 14 16 18\n"5" 20 21 22', "--columns x..z", [A, B]),
        ("    x   y   z\n0  14  16  18", "--columns x..z", [A]),
        ('"upper\nbound",x,y,z\n"a\n""b""",14,16,18', "--columns x..z", [A]),
        ('id,profile\n1,"[14, 16, 18]"\n2,"20,21,22"\n3,c(14L 16L 18L)', "--skip 0", [A, B, A]),
        ("id;h\n1;(14, 16, 18)\n2;20 21 22", "--columns 2", [A, B]),
        ("profile\n14,16,18\n20 21 22", "--skip 0", [A, B]),
        ("my heights\n14\n16\n18", "--columns 'my heights'", [A]),
        ("x,y\n14,1\n16,2\n18,3\n,4", "--columns x", [A]),
        ("x;y\n14,0;1\n16,0;2\n18,0;3", "--columns 1", [A]),
        ("L,V,W,x,y,z\n3,6,4,14,16,18\n2,2,3,1,2,", "--columns 4..", [A]),
        ('ID,Profile\n7,"14,16,18"', "--keep id", [A]),
        ("A0,A1,A2\n14,16,18", "--skip 0", [A]),
        ("a0,a1,a2,A3\n14,16,18,3", "--skip 0", [A]),
        ("H1,h1,h2,h3\n7,14,16,18", "--columns h1..h3", [A]),
        ("L V W a0 a1 a2 a3\n2 4 6 5 4 5\n3 6 4 14 16 18", "--columns 4..", [A]),
        ("L,V,W,heights\n# by hand\n2,4,6,5,4,5\n3,6,4,14,16,18", "--columns 4..", [A]),
        ("L V W all vary\n7 14 16 18", "--columns 2..", [A]),
        ("a0 a1 a2\n14 16 18\n# run 2\n20 21 22", "--columns a0..a2", [A, B]),
        ("14,16,18 # low, flat\n20,21,22", "--columns 1..", [A, B]),
        ("14 16 18 # low\n20 21 22", "--columns 1..", [A, B]),
        ("a0,a1,a2,,,K\n14,16,18,20,,3", "--columns a0..5", [(*A, 20)]),
        ("L,V,W,profile\n3,6,4,100 200 300", "--skip 0", [(100, 200, 300)]),
        ("L,V,W\n3,6,4\n\nid,n,K,a0,a1,a2\n1,3,4,14,16,18", "--columns 4..6", [A]),
        ("# checked for fixed L V W\n14 16 18", "--columns 1..3", [A]),
        ("L,V,W,x,y,z\n,,,cm,cm,cm\n2,4,6,5,4,5\n3,6,4,14,16,18", "--columns 4..", [A]),
        ("L,V,W,a0,a1,a2\n2,?,,1,2,3\n3,6,4,14,16,18", "--skip 0", [A]),
        ("U,V,W\n14,16,18", "--columns U..W", [A]),
        ("0,1,2,L,V,W\n14,16,18,3,6,4", "--columns 1..3", [A]),
        ("# L V W 0 1 2\n3 6 4 14 16 18", "--columns 4..", [A]),
        ("14 16 18 # at L V W", "--columns 1..3", [A]),
        ('"a0" "a1" "a2" "why"\n"1" 14 16 18 ""', "--skip 0", [A]),
        ('"id","a0","a1","a2","why"\n"1",7,14,16,18,""\n"5","x",20,21,22,""', "--keep id", [A, B]),
        ('"id","a0","a1","a2"\n"007",14,16,18,""', "--keep id", [A]),
        ('"a0","a1","a2"\n"14","16","18",', "--skip 0", [A]),
        ('"id","why","a0","a1","a2"\n"x","run 7 of 9","14","16","18",""', "--keep id", [A]),
        ('"profile" "why"\n"1" "14,16,18" ""\n"2" "20,21,22" ""', "--columns profile", [A, B]),
        ("x,y\n14,1\n16,2\n18,3\nNA,4", "--columns x", [A]),
        ("#######\n14 16 18\n### the rest ###\n# less #N/A\n20 21 22", "--columns 1..", [A, B]),
        ("#L/V/W = 3/6/4\n14 16 18", "--columns 1..", [A]),
        ("\f\n14 16 18\n\f\n20 21 22", "--columns 1..", [A, B]),
        ("id|a0|a1|a2\n7|14|16|18", "--separator |", [A]),
        ("14，16，18", "--separator ， --columns 1..", [A]),
    ],
)
def test_layouts(stated, content, options, profiles):
    assert stated(content, options).profiles == profiles


def test_a_remark_of_two_lines_is_no_doubt(stated):
    read = stated('why;a0;a1;a2\n"two\nlines";14;16;18', "--keep WHY")
    assert (read.profiles, read.kept, read.notes) == ([A], {"why": ["two\nlines"]}, [])


def test_nor_is_one_under_no_name(stated):
    assert stated("id,a0,a1,a2,,\n1,14,16,18,,my remark", "--keep id").notes == []


SIZED = "W,name,L,V,a0,a1,a2\n4,x,3,6,14,16,18\n3,y,2,2,1,2,\n4.0,z,2,6,20,21,22"


def test_each_row_has_its_own_triple(stated):
    read = stated(SIZED, triple=None)
    assert read.profiles == [A, (1, 2), B]
    assert read.triples == [(3, 6, 4), (2, 2, 3), (2, 6, 4)]


def test_what_the_command_gives_of_the_triple_chooses_rows(stated):
    read = stated(SIZED, triple=(2,))
    assert read.triples == [(2, 2, 3), (2, 6, 4)]
    assert "left out 1 row of another triple: this is a check of L = 2" in read.notes
    assert stated("W,a0,a1\n3,1,2\n5,1,2", triple=(2, 2)).triples == [(2, 2, 3), (2, 2, 5)]


@pytest.mark.parametrize(
    ("content", "options", "kept"),
    [
        (TABLE, "--columns 2..4 --keep remark,id", {"remark": ["low", ""], "id": ["7", "#8"]}),
        (TABLE, "--columns 2..4 --keep 5..", {"right": ["20", ""], "remark": ["low", ""]}),
        ("i,x,y,z\n7,14,16,18,low", "--columns 2..4 --keep 5..", {"column 5": ["low"]}),
        ("007,14,16,18", "--columns 2.. --keep 1", {"column 1": ["007"]}),
        ("#,a0,a1,a2\n007,14,16,18", "--keep '#'", {"#": ["007"]}),
        ("x,x,a0,a1,a2\n'p',q,14,16,18", "--keep 1..2", {"column 1": ["'p'"], "column 2": ["q"]}),
        ("id,h\nx,14\n,16\nx,18", "--columns h --keep id", {"id": ["x"]}),
    ],
)
def test_what_is_kept(stated, content, options, kept):
    assert stated(content, options).kept == kept


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        ("1,2,3\nx,y,z\n14,16,18", "--columns x..z", "line 1: not read"),
        ("# 7 14 16 18\n8 20 21 22", "--columns 2..4", "line 1: read as a row, though"),
        ("id,a0,a1,a2\n1,14,16,18\n# 2,20,21,22", "--keep id", "line 3: read as a row, though"),
        ("a0,a1,a2,,,K\n14,16,18,,,3\n14,16,18,20,,3", "--skip 0", "use --columns a0..5"),
        ("L,a0,a1,a2,a3\n3,14,16,18,\n4,14,16,18,20", "--skip 0", "going by the column L"),
        ('profile\n"100,120,130"', "--skip 0", "line 2: not read as grouped thousands"),
        ('a0,a1,a2,x\n14,16,18,"\n20,21,22,"', "--skip 0", "line 2: a quoted cell runs on"),
        ("id x y z w K\n7 14 16 18 3", "--columns x..w", "line 2: it has fewer cells"),
        ("14,000,16,000", "--columns 1..", "grouped thousands"),
        (
            "14,16,18\n20,21,22\n34,37,40",
            "--columns 1..",
            "line 3: read as heights, but is the sum",
        ),
        ("14\n16\n\n18", "--columns 1", "line 4: a gap"),
        ("profile,a0,a1\n1,2,3\n2,2,3\n3,2,3", "--skip 0", "use --columns a0..a1"),
        ("a0,a1,a2,K\n14,16,1", "--skip 0", "line 2: it has fewer cells"),
        ("a0,a1,a2,id\n14,16,1", "--columns 1..3 --keep 4", "line 2: it has fewer cells"),
        ('"id","a0","a1","a2","why"\n"3",7,14,16,18,', "--skip 0", "--row-names"),
        ('"id","a0","a1","a2","why"\n"x",7,14,16,18,""', "--skip 0", "--row-names"),
        ('"id","a0","a1","a2","why"\n"1","7","14","16","18",""', "--skip 0", "--row-names"),
        (",0,1,2\n0,14,16,18", "--columns 2..", "use --skip 1"),
        ("Table 1,,,\nid,0,1,2\nx,14,16,18", "--columns 2..4", "use --skip 2"),
    ],
)
def test_what_may_be_a_slip_gets_a_note(stated, content, options, note):
    assert note in " | ".join(stated(content, options).notes)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (
            f"Table 1\n{TABLE}",
            "--columns c1..c9",
            "line 2: no column is named 'c9'; .*'id', 'left'",
        ),
        (TABLE, "--columns 2..4 --keep note", "line 1: no column is named 'note'; .*'remark'"),
        (TABLE, "--keep id", "line 1: .*give --columns; this line has 'id', 'left'"),
        ("14,16,18", "--skip 0", "line 1: .*positions will do"),
        (TABLE, "--columns 2..9", "no column 9; the table has only 6"),
        (TABLE, "--columns 2..", r"line 2: column 6 \('remark'\) has 'low', which is not a number"),
        (TABLE, "--columns right,c1,c2", r"line 3: column 5 \('right'\) is empty, .* a hole"),
        (TABLE, "--columns c1..right", "line 3: .* has 2 heights, and needs at least L = 3"),
        ("x\n14\n-16\n18", "--columns x", r"line 3: column 1 \('x'\) has '-16', which is negative"),
        ("x,y\n14,1\n,2\n18,3", "--columns x", "line 3: column 1 .* a hole"),
        ('profile\n"[14, 1.5, 18]"', "--skip 0", "line 2: entry 2 of column 1 .* not a whole"),
        ('x\n"14,000"\n"16,000"\n"18,000"', "--columns x", "line 2: .*grouped thousands"),
        ("id,h\np,14\nq,16\nr,18", "--columns h --keep id", "line 3: .*can't be kept"),
        ("x,y,z\n#N/A,16,18", "--columns x..z", "line 2: column 1 .* has '#N/A'"),
        ("x,y,z\n#DIV/0!,#NAME?,\n14,16,18", "--columns 1..3", "line 2: .* has '#DIV/0!'"),
        ("L,V,W,a0,a1,a2\n#REF!,6,4,,,", "--skip 0", "line 2: .* has '#REF!'"),
        ("id|a0|a1|a2\n7|14|16|18", "--keep id", "--separator must say"),
        ("x|14|16|18", "--columns 2..4", "if more, give --separator"),
        ("a0,a1,a2\n14,16,18\n#ССЫЛКА!,#ССЫЛКА!,", "--skip 0", "line 3: column 1"),
        (TABLE, "--columns 2..4 --keep 2..9999999", "no column 9,999,999"),
        ("x\n100 200 300", "--columns x", "or put a list in brackets"),
        ("a0,a1,a2,a3,a4\n14,16,18,#,20", "--skip 0", "line 2: column 4 .* has '#'"),
        ("K,x,y\n1,2,3", "--columns k,x,y", "no column is named 'k'"),
        ("Id,ID,a0,a1,a2\n1,2,3,4,5", "--keep id", "columns 1 and 2 are both named 'id'"),
        ("x,x,y,z\n1,2,3,4", "--columns x..z", "columns 1 and 2 are both named 'x'"),
        ("why,x,y,z\nlow, 3,14,16,18", "--columns x..z", "line 2: it has 5 cells, .* only 4"),
        ('x,y,z,why\n14,16,18,"low\n20,21,22,', "--columns x..z", "line 2: a cell opens"),
        ('x,y,z,why\n1,2,3,"low\n2,3,4,"high"', "--columns x..z", "line 2: a cell opens"),
        ("L,V,W,a0,a1,a2\n3,6,x,1,2,3", "--skip 0", r"line 2: column 3 \(W\) has 'x'"),
        ("L,V,W,a0,a1,a2\n2,6,4,1,2,3", "--skip 0", "no profile in it; left out 1 row"),
        ('{"profile": [14, 16, 18]}', "--keep id", "JSON has no columns to choose"),
        ("A = [14 16 18\n 20 21 22]", "--columns 1..3", "line 1: .*has no columns to choose"),
        ("[[14, 16, 18], [20, 21, 22]]", "--skip 0", "line 1: .*has no columns to choose"),
        (TABLE, "--skip 9", "nothing follows the 9 lines"),
        ("a,b\nc,d", "--columns 1..", "no line has a number"),
        (TABLE, "--columns 0..3", "the first is 1"),
        (TABLE, "--columns 1,,3", "takes names, positions and ranges"),
        (TABLE, "--columns 1..99999999999", "past the limit"),
    ],
)
def test_refusals(stated, content, options, cause):
    with pytest.raises(InputError, match=cause):
        stated(content, options)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("L,V,a0,a1\n2,2,1,2", "line 1: check needs the triple .* missing: --W; .*'L', 'V', 'a0'"),
        ("L,V,W,a0,a1\n2,,3,1,2", r"line 2: column 2 \(V\) is empty"),
        ("L,V,W,a0,a1\n1,2,3,1,2", "line 2: L must be at least 2"),
        ("L,V,W,a0,a1\n2,2,3,1,2\n3,2,3,1,2", "line 3: .* at least L = 3"),
    ],
)
def test_refusals_of_a_rows_triple(stated, content, cause):
    with pytest.raises(InputError, match=cause):
        stated(content, triple=None)


def check_is_read_rightly(table):
    options = options_for(table)
    assert read_with(table.text, options, (table.L, 6, 4)).profiles == table.profiles, table.text


def test_every_known_table_is_read_rightly():
    rng = random.Random(5)
    for _ in range(1500):
        check_is_read_rightly(known_table(rng))
