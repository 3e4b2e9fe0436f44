"""Labels, grouped digits and declared structure, under every separator, line end and encoding."""

import re
from pathlib import Path

import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_file

A, C = (17, 16, 13, 16, 17), (20, 21, 22, 21, 20)
OCTAVE = "# Created by Octave 7.3.0\n"
SCALAR = "# name: L\n# type: scalar\n3\n\n\n"
COLUMN = "# name: a\n# type: matrix\n# rows: 5\n# columns: 1\n 17\n 16\n 13\n 16\n 17\n\n\n"
ROWS = "# name: a\n# type: matrix\n# rows: 2\n# columns: 5\n 17 16 13 16 17\n 20 21 22 21 20\n"
RANGE = "# name: a\n# type: double_range\n# base, limit, increment\n14 18 1\n"
R_PRINTOUT = "     [,1] [,2] [,3]\n[1,]   17   16   13\n[2,]   20   21   22\n"


@pytest.fixture(params=["\n utf-8", "\r\n utf-8-sig", "\r cp1252", "\r\n utf-16"])
def saved(request, tmp_path):
    line_end, encoding = request.param.split(" ")

    def read(content, triple=(3, 6, 4)):
        (tmp_path / "file").write_bytes(content.replace("\n", line_end).encode(encoding))
        source = from_file(Triple(*triple), str(tmp_path / "file"))
        return [profile for _, profile in source.profiles], " | ".join(source.notes)

    return read


every_separator = pytest.mark.parametrize("separator", [",", ";", "\t", " "])


@every_separator
@pytest.mark.parametrize(
    ("content", "note"),
    [
        ('"1",17,16,13,16,17\n"2",20,21,22,21,20\n', "left out column 1"),
        ("V1,V2,V3,V4,V5\n1,17,16,13,16,17\n2,20,21,22,21,20\n", "left out column 1"),
        ("0,1,2,3,4\n0,17,16,13,16,17\n1,20,21,22,21,20\n", "left out column 1"),
        ('"0","1","2","3","4"\n17,16,13,16,17\n20,21,22,21,20\n', "skipped line 1"),
    ],
)
def test_labels_that_the_file_marks_are_left_out(saved, separator, content, note):
    profiles, notes = saved(content.replace(",", separator))
    assert profiles == [A, C]
    assert note in notes


@every_separator
@pytest.mark.parametrize(
    ("content", "profiles", "note"),
    [
        ("0\n1\n2\n", [(0, 1, 2)], "header"),
        ("0,1\n1,2\n", [(0, 1), (1, 2)], "header"),
        ("1,2,3\n7,8,9\n", [(1, 2, 3), (7, 8, 9)], "header"),
        ("0,7\n1,9\n", [(0, 7), (1, 9)], "row numbers"),
        ("1,7,8\n", [(1, 7, 8)], "row numbers"),
    ],
)
def test_labels_that_nothing_marks_get_a_note(saved, separator, content, profiles, note):
    found, notes = saved(content.replace(",", separator), (2, 2, 3))
    assert found == profiles
    assert note in notes


@every_separator
@pytest.mark.parametrize("mark", [",", ".", " ", "\xa0", "'"])
@pytest.mark.parametrize("digits", ["000", "250"])
def test_grouped_digits_in_a_cell_are_refused(saved, separator, mark, digits):
    cells = [f'"{thousands}{mark}{digits}"' for thousands in (14, 15, 16)]
    for content in (separator.join(cells), "\n".join(cells)):
        with pytest.raises(InputError, match="grouped thousands"):
            saved(content + "\n")


@pytest.mark.parametrize(
    ("content", "profiles"),
    [
        (f'{{"profile":{list(A)}}}\n{{"profile":{list(C)}}}\n', [A, C]),
        (f"{list(A)}\n{list(C)}\n", [A, C]),
        (OCTAVE + COLUMN, [A]),
        (OCTAVE + ROWS, [A, C]),
        (f"BigInt{list(A)}\n", [A]),
        (f"Vector{{Int32}}[{list(A)}, {list(C)}]\n", [A, C]),
        ("Int32[17 16 13 16 17; 20 21 22 21 20]", [A, C]),
        ("A = int32([17 16 13 16 17; 20 21 22 21 20]);", [A, C]),
        (f"matrix([{list(A)},\n        {list(C)}])", [A, C]),
        (f"Vecsmall({list(A)})", [A]),
    ],
)
def test_structure_and_type_names_are_read(saved, content, profiles):
    assert saved(content) == (profiles, "")


def test_a_scalar_that_octave_saved_is_no_height(saved):
    profiles, notes = saved(OCTAVE + SCALAR + COLUMN)
    assert profiles == [A]
    assert "left out 'L'" in notes


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (OCTAVE + RANGE, 3, 'is a double_range.*save\\("-ascii"'),
        (OCTAVE + ROWS.replace("rows: 2", "rows: 3"), 3, "not a whole plain matrix"),
        (R_PRINTOUT, 1, "R printed this.*write.table"),
        ("0    17\n1    16\n2    x\ndtype: object\n", 4, "pandas.*to_csv"),
        ("UInt8[0x11, 0x10, 0x0d]\n", 1, "hexadecimal.*Julia"),
        ('{"profile": [1, 2, 3]}\n{"profile": [1, 2\n', 3, "JSON is damaged"),
        ("17,16,13\nb = c(17L, NA, 13L) # second\n", 2, "'NA', is not a number"),
    ],
)
def test_a_refusal_names_the_cause_and_quotes_the_line(saved, content, line, cause):
    quoted = re.escape(content.split("\n")[line - 1])
    with pytest.raises(InputError, match=f"line {line}: .*{cause}.* The line is: {quoted}$"):
        saved(content)


def test_the_command_names_the_file_in_its_notes(cli):
    Path("series.csv").write_text("0\n1\n2\n")
    assert "series.csv: line 1: " in cli("check --L 2 --V 2 --W 3 --file series.csv").err
