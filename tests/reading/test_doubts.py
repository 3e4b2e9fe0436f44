"""A note on a doubt ends with options, and pasting them gives the reading that it promised."""

import json
import random
import re
from pathlib import Path

import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_text
from tests.reading.known_tables import known_table
from tests.reading.stating import read_with

ONE = "--L 3 --V 6 --W 4"
ROW, PACKED = (17, 16, 13, 16, 17), "17,16,13,16,17"
LONG, A, B = (14, 16, 18, 20, 22), (14, 16, 18), (20, 21, 22)

# A file, the guess, words of the note, and the other reading.
DOUBTS = [
    (f"id,a0,a1,a2,a3,a4\n#1,{PACKED}\n3,14,16,18,20,22", [LONG], "line 2", [ROW, LONG]),
    (f"id,a0,a1,a2,a3,a4\nrun #1,{PACKED}\n3,14,16,18,20,22", [LONG], "line 2", [ROW, LONG]),
    ('id,a0,a1,a2\n1,20,21,22\n"#2",14,16,18\n#3,14,16,18', [B], "line 3 and 1 more", [B, A, A]),
    ("id a0 a1 a2\n1 20 21 22\n#2 14 16 18", [B], "line 3", [B, A]),
    ("id a0 a1 a2 why\n1 20 21 22 ok\n#2 14 16 18 too low", [B], "line 3", [B, A]),
    ("70" + "\n14" * 70, [(70, *[14] * 70)], "line 1", [(14,) * 70]),
    ("id;a0;a1;a2\n1;20;21;22\n%2;14;16;18", [B], "line 3", [B, A]),
    ('id,profile\n#1,"[14, 16, 18]"\n2,"[20, 21, 22]"', [B], "line 2", [A, B]),
    ("r1,r2,r3,rk\n14,16,18,2", [(*A, 2)], "'rk'", [A]),
    ("id,a2,a1,a0\n7,18,16,14", [A[::-1]], "'a2' first", [A]),
    ("# L,V,W,low,mid,high\n3,6,4,14,16,18", [(3, 6, 4, *A)], "'L', 'V', 'W',", [A]),
    ('L,V,W,profile,K1,K2,K3\n3,6,4,"14,16,18",4,5,5', [(4, 5, 5)], "'profile'", [A]),
    ("H,I,J,K\n14,16,18,2", [(*A, 2)], "'K'", [A]),
    ("# columns: seed a0 a1 a2\n7 14 16 18", [(7, *A)], "'seed'", [A]),
    ("# columns: a0 a1 a2 score\n14 16 18 7", [(*A, 7)], "'score'", [A]),
    ("# n a1 a2 ... an\n3 14 16 18", [(3, *A)], "'n'", [A]),
    ("# n a1 a2 ... an\n4 14 16 18 20\n3 14 16 18", [(4, *A, 20), (3, *A)], "'n'", [(*A, 20), A]),
    (f"left,c1,c2,c3,right\n{PACKED}", [ROW[1:4]], "'left', 'right'", [ROW]),
    (f"left side,c1,c2,c3,right side\n{PACKED}", [ROW[1:4]], "'left side'", [ROW]),
    ("Table 1\nleft,middle,right,total\n14,16,18,48", [(*A, 48)], "out 'total'", [A]),
    ("% Lemma B1 B2 B3\n5 14 16 18", [(5, *A)], "'Lemma'", [A]),
    ("a0 a1 a2 K\n1 14 16 18 3\n3 20 21 22 4", [A, B], "'K'", [(1, *A, 3), (3, *B, 4)]),
    ("a0,a1,a2\n0,14,16,18", [A], "column 1", [(0, *A)]),
    ("a0,a1,a2\n7,14,16,18", [(7, *A)], "column 1", [A]),
    ("0,14,16,18\n1,20,21,22", [(0, *A), (1, *B)], "column 1", [A, B]),
    ("id,a0,a1,a2\n7,14,16,18,20", [(*A, 20)], "column 5", [A]),
    ("0,1,2\n14,16,18", [(0, 1, 2), A], "line 1", [A]),
    ("3\n14\n16\n18", [(3, *A)], "line 1", [A]),
    ("3 6 4\n14 16 18", [(3, 6, 4), A], "line 1", [A]),
    ("3 6 4 3 14 16 18", [(3, 6, 4, 3, *A)], "line 1", [A]),
    ("x1,x2,x3,K\na0,a1,a2,a3\n14,16,18,3", [(*A, 3)], "'K'", [A]),
    ("L,V,W,x,c1,c2,c3\n3,6,4,7,14,16,18\n2,2,3,1,1,2,1", [A], "'x'", [(7, *A)]),
]


def profiles_in(outcome):
    return [tuple(result["profile"]) for result in outcome.results]


@pytest.mark.parametrize(("content", "guess", "words", "other"), DOUBTS)
def test_pasting_the_options_gives_the_other_reading(cli, content, guess, words, other):
    Path("file").write_text(content + "\n")
    command = f"check {ONE} --file file --format json"
    guessed = cli(command)
    assert profiles_in(guessed) == guess
    [doubt] = [note for note in json.loads(guessed.out)["notes"] if ", use --" in note]
    assert words in doubt
    assert f"file: {doubt}\n" in guessed.err
    options = doubt.rpartition(", use ")[2]
    assert re.fullmatch(r"[-\w., ]+", options)
    assert profiles_in(cli(f"{command} {options}")) == other


def test_an_index_without_a_name_may_shift_every_name(read, stated):
    content = "a0 a1 a2 K\n2 14 16 18 3\n5 20 21 22 4"
    assert stated(content, re.search(r"for an index.*?, use (.*?)( \||$)", read(content)[1])[1])[
        0
    ] == [A, B]


def check_the_promises(table):
    """The columns that hold no heights have numbers from 50 up, which shows what was read."""
    found = from_text(Triple(table.L, 6, 4), table.text, "file")
    guess = [profile for _, profile in found.profiles]
    doubts = [note.text for note in found.all_notes() if note.is_a_doubt]
    for doubt in doubts:
        promise, options = doubt.rpartition("; to ")[2].rsplit(", use ", 1)
        other = read_with(table.text, options, (table.L, 6, 4)).profiles
        if promise == "skip it":
            assert other == guess[1:], table.text
            continue
        if promise == "leave those out":
            assert other == [profile[4:] for profile in guess], table.text
            continue
        if promise.endswith("downwards"):
            assert other[0] in zip(*guess, strict=True), table.text
            continue
        adds = promise.startswith("read")
        named = doubt.partition("; to ")[0] if adds else promise
        names = re.findall(r"'[^']*'|column \d+", named)
        for before, after in zip(guess, other, strict=True):
            short, long = (before, after) if adds else (after, before)
            entries = iter(long)
            assert all(entry in entries for entry in short), table.text
            assert len(long) - len(short) == len(names), table.text
            if all(name.strip("'") in table.heights + table.others for name in names):
                others = sum(name.strip("'") in set(table.others) - set("LVW") for name in names)
                assert sum(e >= 50 for e in long) - sum(e >= 50 for e in short) == others, (
                    table.text
                )
    return len(doubts)


def test_so_it_does_on_generated_tables():
    rng = random.Random(4)
    assert sum(check_the_promises(known_table(rng)) for _ in range(1500)) > 100


def test_a_note_says_if_the_other_reading_is_one_profile():
    text = "# seed x\n7 14\n9 16"
    assert from_text(Triple(2, 6, 4), text, "file").notes[-1].endswith("downwards, use --columns x")
    assert read_with(text, "--columns x", (2, 6, 4)).profiles == [(14, 16)]


def test_a_quoted_cell_swallows_no_row_in_silence(read):
    profiles, notes = read('a0,a1,a2,why\n14,16,18,"see\n20,21,22"')
    assert profiles == [A]
    assert "line 2: a quoted cell runs on" in notes


def test_a_file_of_rows_labelled_like_comments_is_told_the_option(read):
    with pytest.raises(InputError, match="if it is part of a label, give --columns"):
        read("id,a0,a1,a2\n#1,14,16,18\n#2,20,21,22")


def test_numbers_and_then_words_may_be_a_row_only_below_the_header(read):
    assert "row" not in read("# 3 6 4 is the triple\na0 a1 a2 K\n14 16 18 3")[1]
    assert "line 3: not read" in read("a0 a1 a2 why\n14 16 18 ok\n#20 21 22 too low")[1]


def test_no_options_are_offered_that_would_not_work(read):
    _, notes = read("left & c1 & c2 & c3 \\\\\n12 & 14 & 16 & 18 \\\\")
    assert notes.endswith("left out 'left'; to read it too, head all the heights a0, a1, …")


@pytest.mark.parametrize("remark", ["low", "", "007", '"checked on\nMay 3, 2024"'])
def test_a_clean_table_gets_one_short_note(read, remark):
    assert read(f"id,a0,a1,a2,remark\n7,14,16,18,{remark}") == (
        [A],
        "skipped line 1 as a header, and left out 'id', 'remark'",
    )


@pytest.mark.parametrize("line", ["# 20 21 22", "#20 21 22", "% 20 21 22", "# [20, 21, 22]"])
def test_a_row_that_is_commented_out_gets_a_note(read, line):
    assert read(f"14 16 18\n{line}\n# seed 42") == ([A], "line 2: not read, as it is a comment")


@pytest.mark.parametrize("format", ["markdown", "latex"])
def test_only_a_doubt_stands_under_a_table(cli, format):
    Path("file").write_text(f"left,c1,c2,c3,right\n{PACKED}\n")
    out = cli(f"check {ONE} --file file --format {format}").out
    assert "In doubt: left out 'left', 'right'; to read them too" in out
    assert "skipped" not in out


@pytest.mark.parametrize(
    "content",
    [
        "% a remark\n" * 10_000 + "14 16 18",
        "% 14 16 18\n" * 10_000 + "14 16 18",
        "a0,a1,a2" + ",id" * 10**4 + "\n14,16,18" + ",7" * 10**4,
        "h1,h2,h3" + ",other" * 10**4 + "\n14,16,18" + ",7" * 10**4,
        '"[14, 16, 18]"' + ",7" * 10**4,
        "# name: n\n# type: scalar\n3\n" * 10_000
        + "# name: a\n# type: matrix\n# rows: 1\n14 16 18",
    ],
    ids=lambda content: content[:12],
)
def test_notes_stay_few_and_give_a_count(read, content):
    profiles, notes = read(content)
    assert profiles == [A]
    assert len(notes) < 800
    assert re.search(r"9,9\d\d more", notes)
