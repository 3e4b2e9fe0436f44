"""Kinds of file that are easy to misjudge, each with neighbours that must be read the other way."""

import pytest

from explorer import InputError

ROW = (17, 16, 13, 16, 17)
SPACED, PACKED = "17 16 13 16 17", "17,16,13,16,17"
A, B = (14, 16, 18), (20, 21, 22)


@pytest.mark.parametrize(
    ("content", "profiles"),
    [
        # A colon after a column's name.
        (f"# n: a0 a1 a2 a3 a4\n5 {SPACED}", [ROW]),
        ("length: a1 a2 a3\n3 14 16 18", [A]),
        ("# seed: h0 h1 h2\n7 14 16 18", [A]),
        ("Case: P1 P2 P3\n7 14 16 18", [(7, *A)]),
        ("length: a1 a2 a3\n3 14 16 18\n4 20 21 22 23", [A, (*B, 23)]),
        ("name: a1 a2 a3\nlow 14 16 18", [A]),
        ("# case: a1 a2 a3\n12 14 16 18\n14 16 18", [(12, *A), A]),
        # A caption's word that heads a column.
        ("Profile a\n3 14 16 18", [(3, *A)]),
        (f"length h\n5 {SPACED}\n3 14 15 16", [ROW, (14, 15, 16)]),
        ("name x\nfoo 14 16 18", [A]),
        ("Length n\n14 16 18", [A]),
        ("Case B\n3 14 16 18", [(3, *A)]),
        # A table that R has filtered.
        ("a0 a1 a2 K\n1 14 16 18 3\n3 20 21 22 4", [A, B]),
        ("h1,h2,h3,K\n7,20,21,22,4\n1,14,16,18,3", [B, A]),
        (
            "a0 a1 a2 K\n1 14 16 18 3\n1 20 21 22 4\n3 20 21 22 4",
            [(1, *A, 3), (1, *B, 4), (3, *B, 4)],
        ),
        # A sign between the columns.
        ("h1 h2 h3 | K\n14 16 18 | 3", [A]),
        ("# x1 x2 x3 -> K\n14 16 18 -> 3", [A]),
        ("P1 P2 P3 - all\n14 16 18 20 22", [(*A, 20, 22)]),
        # A comment above rows of several lengths.
        ("# seed,h0,h1,h2,h3\n7,17,16,13,16\n9,14,15,16", [ROW[:4], (14, 15, 16)]),
        ("# seed h0 h1 h2 h3\n7 17 16 13 16\n9 14 15 16", [ROW[:4], (14, 15, 16)]),
        ("# tests T1 T2 T3\n14 16 18 20\n14 16 18", [(*A, 20), A]),
        ("# h1,h2,h3,K\n14,16,18,3\n20,21,22", [A, B]),
        ("# left,c1,c2,c3\n14,16,18,20\n14,16,18", [(*A, 20), A]),
        # A quoted cell stays whole.
        ('id,a0,a1,a2\nb,14,16,18\n"see #1",17,16,13', [A, ROW[:3]]),
        ('id,a0,a1,a2\nb,14,16,18\n"see\nthis",17,16,13', [A, ROW[:3]]),
        ('id;a0;a1;a2;remark\nb;14;16;18;"see\n\n1;2;3;4 ""x"""\nc;20;21;22;', [A, B]),
        ('id,why,a0,a1,a2\n"a\nb","c #\nd",14,16,18\nx,y,20,21,22', [A, B]),
        ('"my\nid",a0,a1,a2\n"C:\\\\runs",14,16,18', [A]),
        ('"id" "a0" "a1" "a2"\n"run #1" 14 16 18', [A]),
        ('a0,a1,a2,remark\n14,16,18,"\n20,21,22,"', [A, B]),
        ('# a 5" nail\n14,16,18\n# and a 6" nail\n20,21,22', [A, B]),
        ('"# low, flat",,\n14,16,"18 # low, flat"\n"20,21,22 # high"', [A, B]),
        # Ditto marks join no rows, and a remark's numbers make none.
        ('profile;why;K\n[14, 16, 18];";4\n[20, 21, 22];";4', [A, B]),
        ('name,a0,a1,a2\n",14,16,18\n",20,21,22', [A, B]),
        ('a0,a1,a2,why,K\n14,16,18,",3\n20,21,22,",4', [A, B]),
        ('id,a0,a1,a2,remark\n1,14,16,18,"compare with\n17,16,13,16,17"\n2,20,21,22,x', [A, B]),
        ('id,remark,a0,a1,a2\n1,"rows 1, 2, 3 agree\nok",14,16,18', [A]),
        # A word with a capital above numbers that count.
        ("% Year Q1 Q2 Q3\n2025 14 16 18\n2026 20 21 22", [A, B]),
        # A list without brackets.
        ('id,a0,a1,a2,witness\n1,14,16,18,"1,0,2"', [A]),
        ('L,V,W,a0,a1,a2,witness\n3,6,4,14,16,18,"1,0,2"', [A]),
        ('profile,left,mid,right\n"1,200",14,16,18', [A]),
        ("profile,a0,a1,a2\n2024-05-03 12:30,14,16,18", [A]),
        ('name,profile\nw,"100,120,130"\nv,"14,16,18"', [(100, 120, 130), A]),
        (f'name,profile,expected\nwitness,"{PACKED}",4', [ROW]),
        (f"L;V;W;profile\n3;6;4;{SPACED}\n3;6;4;14,16,18", [ROW, A]),
        # Comments that start with % or //.
        ("% 14 16 18\n14 16 18", [A]),
        ("// 14 16 18\n14 16 18", [A]),
        ("14,16,18\n%14,16,19\n  // the last\n20,21,22\n%%", [A, B]),
        ("% 3 6 4\nA = [14 16 18; 20 21 22];\n% end", [A, B]),
        ("% the triple (3,6,4)\n14,16,18\n% by hand, 3 May\n20,21,22", [A, B]),
        ("% triple, 3, 6, 4\n14,16,18\n// was,1,2,3\n20,21,22", [A, B]),
        ("id,a0,a1,a2\n% triple, 3, 6, 4\nx,14,16,18", [A]),
        ("a0,a1,a2\n% old,1,2,3\n14,16,18", [A]),
        ("id;a0;a1;a2\nlow;14;16;18\n// far up;20;21;22", [A, B]),
        ("id,a0,a1,a2\n//host/run,14,16,18\n%b,20,21,22", [A, B]),
    ],
)
def test_read_rightly(read, content, profiles):
    assert read(content + "\n")[0] == profiles


@pytest.mark.parametrize("mark", ["%", "//", "#"])
def test_a_heading_costs_no_height(read, mark):
    assert read(f"{mark} Lemma B1 B2\n5 4 5", (2, 4, 6))[0] == [(5, 4, 5)]
    assert read(f"{mark} Seed B1 B2\n5 4 5", (2, 4, 6))[0] == [(4, 5)]


@pytest.mark.parametrize(
    "header", ["id,a0,a1,a2,optimum", "seed,h1,h2,h3,K", "id a0 a1 a2 K", "id,a0,a1,a2,run_time"]
)
def test_no_other_column_makes_up_for_a_missing_height(read, header):
    row = "7,14,16,18,3".replace(",", " " if " " in header else ",")
    with pytest.raises(InputError, match="at least L = 4 columns, and this one has 3"):
        read(f"{header}\n{row}", (4, 6, 4))


@pytest.mark.parametrize(
    "header", ["left,c1,c2,right", "a_left,a1,a2,a_right", "x_0th,x1,x2,far_end"]
)
def test_but_other_heights_do(read, header):
    assert read(f"{header}\n14,16,18,20", (4, 6, 4))[0] == [(*A, 20)]
