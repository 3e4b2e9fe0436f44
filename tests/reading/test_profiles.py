import json

import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_arguments, from_file

TRIPLE = Triple(3, 6, 4)
ROWS = [(17, 16, 13, 16, 17), (4, 0, 1200)]
CLEAN = "17,16,13,16,17\n4,0,1200\n"


def read(tmp_path, content):
    path = tmp_path / "profiles.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return from_file(TRIPLE, str(path))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.strip(),
        *(
            CLEAN.replace(",", separator)
            for separator in (";", "\t", " ", ", ", " ; ", "  ", ",\t")
        ),
        *(
            CLEAN.replace("\n", end)
            for end in ("\r\n", "\r", ",,\n", ";;\n", "\n\n,,,\n", " # note\n")
        ),
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        "# heights\n### second run\n" + CLEAN,
        "[17, 16, 13, 16, 17]\n(4, 0, 1200),\n",
        "[[17 16 13\n  16 17]\n [4 0 1200]]",
        json.dumps(ROWS),
        json.dumps(ROWS, indent=2),
        '"17","16","13","16","17"\n"4","0","1200","",""\n',
        '"17,16,13,16,17"\n"4,0,1200"\n',
        "17.0,16.00,+13,016,1.700000000000000000e+01\n4.000,0.000,1200.000\n",
        "17,0;16,0;13;16;17\n4;0;1200\n",
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    source = read(tmp_path, content)
    assert [profile for _, profile in source.profiles] == ROWS
    assert source.notes == []


@pytest.mark.parametrize(
    "header",
    [
        "a0,a1,a2,a3,a4",
        "Höhen – März",
        "Table 1",
        "Profiles for L = 3, V = 6",
        "sep=,",
        "2026 test run",
    ],
)
def test_a_header_is_skipped_with_a_note(tmp_path, header):
    source = read(tmp_path, f"{header}\n{CLEAN}".encode("cp1252"))
    assert source.profiles == list(enumerate(ROWS, start=2))
    [note] = source.notes
    assert f"skipped line 1 as a header: {header!r}" in note


@pytest.mark.parametrize("before", ["", CLEAN])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("17,17.5,3", "entry 2, '17.5', is not a whole number"),
        ("17;17,5;3", "not a whole number"),
        ("17,-1,3", "negative"),
        ("17,,3,4", "hole"),
        (",17,3,4", "hole"),
        ("17\t\t3\t4", "hole"),
        ("17,3", "at least L = 3"),
        ("17,l6,13", "not a number"),
        ("l7,16,13", "not a number"),
        ("17,x,y", "not a number"),
        ("17,16,13,NaN", "not a number"),
        ("17,16,13,#N/A,4", "not a number"),
        ("17,16,13,#DIV/0!", "not a number"),
        ("#REF!,17,16,13", "not a number"),
        ("1.000;3;4", "grouped thousands"),
        ('"1,200",3,4', "grouped thousands"),
        ("1\xa0200 3 4", "grouped thousands"),
        ("1.23457E+11,3,4", "rounded"),
        ("1e999999999,3,4", "limit"),
        ("[17,16,13", "never closed"),
        ("[]", "at least L"),
        ("[[17,16,13],4]", "brackets"),
        ("[[[17,16,13]]]", "brackets"),
        ("[[17,null,13]]", "not a number"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(tmp_path, before, row, cause):
    with pytest.raises(InputError, match=f"line {3 if before else 1}: .*{cause}"):
        read(tmp_path, f"{before}{row}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no profile"),
        ("a,b,c\n", "no profile"),
        (CLEAN + "total,1,2\n", "line 3"),
        (b"PK\x03\x04", "save it as CSV"),
        (bytes(9), "not text"),
        ("[" * 10**5, "never closed"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_file_is_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)


@pytest.mark.parametrize("separator", ", ")
def test_too_many_columns_are_refused(tmp_path, separator):
    with pytest.raises(InputError, match="limit of 10,000,000"):
        read(tmp_path, f"1{separator}" * 10**7 + "1")


@pytest.mark.parametrize(
    ("arguments", "profiles"),
    [
        (["1,2,3"], [(1, 2, 3)]),
        (["(1, 2, 3)"], [(1, 2, 3)]),
        (["1", "2", "3"], [(1, 2, 3)]),
        (["1,", "2,", "3"], [(1, 2, 3)]),
        (["1,2,3", "4,5,6"], [(1, 2, 3), (4, 5, 6)]),
    ],
)
def test_profiles_as_arguments(arguments, profiles):
    assert [profile for _, profile in from_arguments(TRIPLE, arguments).profiles] == profiles
