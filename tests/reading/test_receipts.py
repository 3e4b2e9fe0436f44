"""A stated table is refused, or comes with a receipt that accounts for each of its lines."""

import csv
import random
import re

import pytest

from explorer import InputError
from explorer.reading.notation import with_plain_line_ends
from tests.reading.stating import read_with
from tests.reading.test_refusals import PIECES, damaged_text
from tests.reading.test_stated import SIZED, TABLE


@pytest.mark.parametrize(
    ("content", "options", "receipt"),
    [
        (
            "id,a0,a1,a2\nx,14,16,18\ny,14,16,18\n#3,14,16,18\n\n,,,\nz,14,16,18",
            "--columns a1..a2,a0",
            "4 rows on lines 2 to 7, separated by commas; names on line 1; heights a1..a2,a0",
        ),
        (
            "Table 1\n\n7\t14\t16\t18\n8\t14\t16\t18\t20\t\n% the end",
            "--columns 2..",
            "2 rows on lines 3 to 4, separated by tabs; no names; heights in columns 2..5; "
            "not read: lines 1, 5",
        ),
        (
            'skipped\n"L" "V" "W" "a0" "a1" "a2"\n"1" 3 6 4 14 16 18\n"2" 2 2 3 1 2 NA',
            "--skip 1",
            "1 row on line 3, separated by spaces; names on line 2, shifted right by one column; "
            "heights a0..a2; L, V, W from the table; not read: line 4",
        ),
        (
            "a0,a1,a2,a4,id\n14,16,18,20,x",
            "--keep id",
            "1 row on line 2, separated by commas; names on line 1; heights a0..a2; left out 'a4'",
        ),
        (
            "#\n" * 9 + "my heights\n14\n16\n18\n",
            "--columns 'my heights'",
            "3 rows on lines 11 to 13, one cell a line; names on line 10; heights my heights, "
            "downwards as one profile; not read: 9 lines (1, 2, 3, 4, 5, …)",
        ),
        (
            'profile|"two\nlines"\n14 16 18|"x\ny"',
            "--separator | --keep 2",
            "1 row on lines 3 to 4, separated by '|'; names on lines 1 to 2; heights profile",
        ),
    ],
)
def test_its_words(stated, content, options, receipt):
    assert stated(content, options).receipt == receipt


def heights_in(receipt):
    return re.search(r"; heights (?:in columns? )?(.*?)(?:, downwards|; |$)", receipt)[1]


@pytest.mark.parametrize(
    ("names", "columns", "heights"),
    [
        ("id,a0,f0,a1,f1,a2", "2..6", "2..6"),
        ("id,a0,f0,a1,f1,a2", "a0..a2", "a0,a1,a2"),
        ("id,a0,a2,a1,a3,x", "2..5", "2..5"),
        ('id,"left, low",b,c,d,e', "2..4", "2..4"),
        ("id,b..,c,d,e,f", "2..4", "2..4"),
        (",".join(f"a{at},f{at}" for at in range(99)), "a0..a98", "a0..a98"),
    ],
)
def test_its_heights_choose_the_columns_that_were_read(stated, names, columns, heights):
    [written] = csv.reader([names])
    content = f"{names}\n{','.join(str(10 + at) for at in range(len(written)))}"
    read = stated(content, f"--columns {columns}")
    assert heights_in(read.receipt) == heights
    assert stated(content, f"--columns {heights}").profiles == read.profiles


@pytest.mark.parametrize("columns", ["h..", "2..", "3,2.."])
def test_so_they_do_where_a_row_runs_past_the_names(stated, columns):
    content = "id,h\n1,14,16,18\n2,17,16,13,16,17"
    read = stated(content, f"--columns {columns} --keep id")
    again = stated(content, f"--columns {heights_in(read.receipt)} --keep id")
    assert again.profiles == read.profiles


def test_so_they_do_under_any_names(stated):
    rng = random.Random(9)
    pool = ["a0", "a1", "a2", "a3", "A1", "f0", "f1", "", "2", "x y", "p,q", "b..", ".."]
    for _ in range(1000):
        names = ",".join(f'"{name}"' for name in ["id", *rng.choices(pool, k=6)])
        content = f"{names}\nx,11,12,13,14,15,16"
        first = rng.randint(2, 5)
        some = [f"{first}..", f"{first + 2}..{first}", ",".join(rng.choices("234567", k=4))]
        read = stated(content, f"--columns {rng.choice(some)} --keep id")
        again = stated(content, f"--columns '{heights_in(read.receipt)}' --keep id")
        assert again.profiles == read.profiles, (content, read.receipt)


SEPARATORS = {"commas": ",", "semicolons": ";", "tabs": "\t", "spaces": " "}
FILLERS = ["", "# a note", "% 14,16,18", "Table 1", ",,,", "#7,14,16,18", "#####", "x,NA,NA,NA"]
TABLES = [TABLE, SIZED, "x\n14\n16\n18\n20", 'id;a0;a1;a2\n"a\n\nb";1;2;3\nc;4;5;6', "1 2 3\n4 5 6"]


def some_file(rng):
    lines = rng.choice([*TABLES, damaged_text(rng)]).split("\n")
    for _ in range(rng.choice([0, 1, 2, 8])):
        lines.insert(rng.randint(0, len(lines)), rng.choice(FILLERS + lines))
    text = "\n".join(lines)
    for _ in range(rng.choice([0, 0, 1, 3])):
        place = rng.randint(0, len(text))
        text = text[:place] + rng.choice(PIECES) + text[place + rng.choice([0, 1]) :]
    choices = ["1", "2", "1..", "2..4", "4..2", "a0..a2", "a0..", "profile", "left..c2", "id", "L"]
    options = {
        "--columns": (choices, 0.7),
        "--keep": (choices, 0.3),
        "--skip": ("012", 0.3),
        "--separator": ([",", ";", "space"], 0.15),
    }
    given = [
        f"{name} {rng.choice(some)}" for name, (some, p) in options.items() if rng.random() < p
    ]
    return with_plain_line_ends(text), " ".join(given), rng.choice([None, (2,), *[(2, 6, 4)] * 4])


def span_after(words, receipt):
    found = re.search(rf"{words} lines? (\d+)(?: to (\d+))?", receipt)
    return range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)


def lines_of_the_record(lines, first, separator):
    rest = (f"{line.strip() if separator == ' ' else line}\n" for line in lines[first - 1 :])
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True)
    next(reader)
    return range(first, first + reader.line_num)


def check_is_refused_or_accounted_for(rng):
    """Whether it was read. Any other exception passes through."""
    text, options, triple = some_file(rng)
    try:
        read = read_with(text, options, triple)
    except InputError as refusal:
        assert str(refusal).startswith("file: ")
        return False
    assert all(len(a) >= L for a, (L, _, _) in zip(read.profiles, read.triples, strict=True))
    assert all(len(texts) == len(read.profiles) for texts in read.kept.values())

    receipt, lines = read.receipt, text.split("\n")
    case = text, options, receipt
    assert receipt.isprintable(), case
    separator = next((sign for word, sign in SEPARATORS.items() if f"by {word}" in receipt), "\x07")
    skip = int(options.partition("--skip ")[2][:1] or 0)
    filled = {
        n for n, line in enumerate(lines, 1) if n > skip and line.replace(separator, "").strip()
    }
    others = sorted(filled - set(span_after("names on", receipt)))
    listed = list(map(int, re.findall(r"\d+", receipt.partition("not read:")[2])))
    count = listed.pop(0) if receipt.endswith("…)") else len(listed)
    rows, span = int(receipt.split()[0]), span_after("rows? on", receipt)
    if "downwards" in receipt:
        assert rows >= len(read.profiles[0]), case
        assert rows + count == len(others) or (rows + count < len(others) and '"' in text), case
        assert set(listed) <= set(others), case
        return True
    in_rows = {n for first in read.lines for n in lines_of_the_record(lines, first, separator)}
    not_read = [line for line in others if line not in in_rows]
    assert (rows, span[0], span[-1]) == (len(read.lines), min(in_rows), max(in_rows)), case
    assert (count, listed) == (len(not_read), not_read[:5]), case
    return True


def test_any_file_is_refused_or_accounted_for():
    rng = random.Random(6)
    assert sum(check_is_refused_or_accounted_for(rng) for _ in range(5000)) > 300
