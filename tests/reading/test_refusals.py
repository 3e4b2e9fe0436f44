"""A refusal names the real line and cause, and no text gives a traceback."""

import random
import re
from pathlib import Path

import numpy as np
import pandas
import pytest

from explorer import InputError, Triple
from explorer.reading import forms
from explorer.reading.notation import CODE, LATEX, with_plain_line_ends
from explorer.reading.profiles import from_arguments, from_text

FORMS = [*forms.PRINTOUTS, *forms.CODE, *forms.ENTRIES]
BAD_ROWS = {
    "14,15": "a profile needs at least L",
    "14,-15,16": "entry 2, '-15', is negative",
    "14,x,16": "entry 2, 'x', is not a number",
}
SIGNS = ["0x1f", "- 12:30", "1, 2, ..., 9", "1 … 9", "reshape(a)", "rbind(c(", "x[,1]", "a[0]'"]


@pytest.mark.parametrize(("row", "cause"), BAD_ROWS.items())
@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize(
    "above",
    [
        "17,16,13\n17,16,13 # seed {}",
        "17,16,13\n  # seed {}",
        "This is the run of the day, and it was made by the team, with {}\n17,16,13",
    ],
)
def test_a_form_in_a_comment_or_a_title_explains_nothing(read, above, sign, row, cause):
    with pytest.raises(InputError, match=f"line 3: {cause}.* The line is: {row}$"):
        read(f"{above.format(sign)}\n{row}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("17,16,13 # seed 0x1f\n14,15", "line 2: a profile needs at least L"),
        ("Run of 3 May - 12:30\n17,16,13\n14,-15,16", "line 3: entry 2, '-15', is negative"),
        ("Run of 3 May - 12:30", "there is no profile in it"),
        ("Column 2\n14,x,16", "line 2: entry 2, 'x'"),
        ("time,a0,a1,a2\n12:30,14,x,16", "line 2: entry 2, 'x'"),
        ("seed,a0,a1,a2\n0x1f,14,16", "line 2: a profile needs at least L"),
        ("14,x,16\n0x11,0x10,0x0d", "line 1: entry 2, 'x'"),
        ("A = [14 16 18; % reshape(a)\n 20 x 22]", "line 2: entry 2, 'x'"),
        ('{"seed": "0x1f", "profile": [1, -2, 3]}', "result 1: entry 2, '-2'"),
        ("[\n  [\n    14,\n    -16,\n    18\n  ]\n]", "line 4: entry 2, '-16'"),
        ("17,16,13\n" * 2000 + "17,0x10,13", "line 2001: hexadecimal"),
        ("a = [0x11, 0x10, 0x0d] # bytes", "line 1: hexadecimal"),
        ("3-element Vector{UInt8}:\n 0x11\n 0x10\n 0x0d", "line 2: hexadecimal"),
        (repr(np.arange(2000)), "line 1: this printout leaves entries out"),
        (repr(np.ones((2000, 3), dtype=int)), "line 4: this printout leaves entries out"),
        (str(pandas.Series(range(20, 120))), "line 12: pandas wrote this"),
    ],
    ids=lambda text: text[:24],
)
def test_the_real_line_and_cause(read, content, cause):
    with pytest.raises(InputError, match=f"file: {cause}"):
        read(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [("[[], [17,16,13]]", "at least L = 3"), ("[\v1,x,3]", "entry 2, 'x', is not a number")],
)
def test_odd_lists_are_bad_input(cli, content, cause):
    Path("odd").write_text(content)
    outcome = cli("check --L 3 --V 6 --W 4 --file odd")
    assert outcome.status == 2
    assert "odd: line 1: " in outcome.err
    assert cause in outcome.err


PIECES = [
    *"[](){},;\t \"'#%&$\\\n\n\n\r\v\f\x1c\xa0…-+.:=*0123ax²٣",
    *["...", "\\\\", "[]", '""', "c(", "000", "[1] ", "L,V,W", "profile", "1e5", "id", "a0,a1,a2"],
]
TEXTS = [
    *(form.example for form in FORMS),
    *(rewrite.example for rewrite in LATEX.rewrites + CODE.rewrites),
    "id,a0,a1,a2,K\n0,14,16,18,3",
    '"V1" "V2"\n"1" 14 16',
    'L,V,W,profile\n2,6,4,"[14, 16]"',
    "[[14 16 ...\n 18]\n [20 21 22]]",
    '{"results": [{"L": 2, "V": 6, "W": 4, "profile": [14, 16]}]}',
    "# name: a\n# type: matrix\n# rows: 2\n# columns: 1\n 14\n 16\n",
    "",
]


def damaged_text(rng):
    text = "\n".join(rng.choices(TEXTS, k=rng.choice([1, 1, 2])))
    for _ in range(rng.randint(1, 6)):
        place = rng.randint(0, len(text))
        text = text[:place] + rng.choice(PIECES) + text[place + rng.choice([0, 0, 1, 5]) :]
    return text


def check_is_read_or_refused(text, L):
    """Any other exception passes through. Each line that is named must exist."""
    text = with_plain_line_ends(text)
    try:
        found = from_text(Triple(L, 6, 4), text, "file")
    except InputError as refusal:
        lines = map(int, re.findall(r"^file: line (\d+)", str(refusal)))
    else:
        assert all(len(profile) >= L and min(profile) >= 0 for _, profile in found.profiles)
        lines = [line for line, _ in found.profiles if found.unit == "line"]
    assert all(1 <= line <= text.count("\n") + 1 for line in lines), text
    try:
        found = from_arguments(Triple(L, 6, 4), [text])
    except InputError as refusal:
        assert str(refusal).startswith("the profile: ")
    else:
        assert found.profiles


def test_any_text_is_read_or_refused():
    rng = random.Random(3)
    for _ in range(10_000):
        check_is_read_or_refused(damaged_text(rng), L=rng.choice([2, 3]))
