"""Matrices as they are typed in MATLAB, Octave and Julia, and lists that are merely wrapped."""

from pathlib import Path

import numpy as np
import pytest

from explorer import InputError, Triple
from explorer.reading.profiles import from_arguments, from_file

A, C = (17, 16, 13, 16, 17), (20, 21, 22, 21, 20)
AS_ROWS, AS_ONE = "each line of the list was read as a profile", "read as one profile"


@pytest.mark.parametrize(
    "content",
    [
        "A = [17 16 13 16 17; 20 21 22 21 20];",
        "[17,16,13,16,17;20,21,22,21,20]",
        "A = [17, 16, 13, 16, 17;\n     20, 21, 22, 21, 20];",
        "A = [\n  17 16 13 16 17;\n  20 21 22 21 20;\n];",
        "A = [ ...\n  17 16 13 16 17; ...\n  20 21 22 21 20 ...\n];",
        "A = [17 16 13 ...\n  16 17;\n  20 21 ... % goes on\n  22 21 20];",
        "A = [17 16 13 16 17; % low (fails\n  % next\n  20 21 22 21 20]; % high",
        "const A = [17 16 13 16 17; 20 21 22 21 20]",
        "A = [17.0 16.0 13.0 16.0 17.0; 20.0 21.0 22.0 21.0 20.0]",
        "A = [[17 16 13 16 17]; [20 21 22 21 20]];",
        "A = {[17 16 13 16 17], ...\n  [20 21 22 21 20]};",
        "a = [17 16 13 16 17]; c = [20 21 22 21 20];",
        "a = [17; 16; 13; 16; 17]\nc = [20\n21\n22\n21\n20]",
        "\\left[\\begin{matrix}17 & 16 & 13 & 16 & 17\\\\20&21&22&21&20\\end{matrix}\\right]",
        "\\left[\n17&16&13&16&17\\\\\n20&21&22&21&20\n\\right]",
    ],
)
def test_marked_rows_are_a_profile_each(read, content):
    assert read(content) == ([A, C], "")


@pytest.mark.parametrize(
    "content",
    [
        "A = [17 16 13 16 17\n     20 21 22 21 20]",
        "[17 16 13 16 17\n 20 21 22 21 20]",
        "A = [17, 16, 13, 16, 17\n     20, 21, 22, 21, 20];",
        "A = [\n\t17\t16\t13\t16\t17\n\n\t20\t21\t22\t21\t20\n]",
        "A = [17 16 13 16 17  # low\n     20 21 22 21 20] # high",
        "(17 16 13 16 17\n 20 21 22 21 20)",
        "A = [17 16 13 ...\n 16 17\n 20 21 22 ...\n 21 20]",
        "A = [17, 16, 13,\n 16, 17\n 20, 21, 22,\n 21, 20]",
    ],
)
def test_equally_long_lines_are_a_profile_each_with_a_note(read, content):
    profiles, notes = read(content)
    assert profiles == [A, C]
    assert f"line 1: {AS_ROWS}" in notes


@pytest.mark.parametrize(
    "content",
    [
        "[17, 16, 13, 16, 17,\n 20, 21, 22, 21, 20]",
        "[17, 16, 13, 16, 17, # low\n\n 20, 21, 22, 21, 20]",
        "[17, 16, 13, 16, 17\n, 20, 21, 22, 21, 20\n]",
        "[17 16 13 16 17,\n 20 21 22 21 20]",
        "a = [17 16 13 16 17 ...\n     20 21 22 21 20];",
        "a = [17, 16, 13, 16, 17, ...\n     20, 21, 22, 21, 20];",
        "[17; 16; 13; 16; 17;\n 20; 21; 22; 21; 20]",
        "[17; 16; 13; 16; 17; ...\n 20; 21; 22; 21; 20]",
        "[17; 16; 13; 16; 17; 20; 21; 22; 21; 20;;]",
    ],
)
def test_a_wrapped_list_or_a_column_is_one_profile(read, content):
    assert read(content) == ([A + C], "")


@pytest.mark.parametrize(
    ("content", "profile"),
    [
        ("[17 16 13\n 16 17]", A),
        ("[17 16\n 13 16]", A[:4]),
        ("[[17 16 13 16 17\n  20 21 22 21 20]]", A + C),
        ("[17; 16; 13; 16; 17\n 20; 21; 22; 21; 20]", A + C),
        ("[17,0; 16,0; 13,0]", A[:3]),
        ("[17\n16\n13,0]", A[:3]),
        (str(np.array((A * 10)[:48])), (A * 10)[:48]),
    ],
)
def test_a_list_that_may_be_a_matrix_gets_a_note(read, content, profile):
    profiles, notes = read(content)
    assert profiles == [profile]
    assert AS_ONE in notes


@pytest.mark.parametrize("kind", [int, float])
@pytest.mark.parametrize("heights", [(1, 2, 3), A, (4, 0, 120), (7, 10**6), (10**12, 1)])
def test_what_numpy_wraps_stays_whole(read, heights, kind):
    for length in range(3, 80):
        profile = (heights * length)[:length]
        vector = np.array(profile, dtype=kind)
        assert read(f"{vector}\na = {vector}\n{vector!r}")[0] == [profile] * 3
        assert read(str(np.array([vector, vector])))[0] == [profile] * 2


def test_numpy_with_a_short_last_line_needs_no_note(read):
    assert read(str(np.array(A * 12))) == ([A * 12], "")


def test_a_matrix_as_wide_as_numpys_lines_is_known_by_its_indent(read):
    row = (A * 5)[:24]
    text = " ".join(map(str, row))
    assert read(f"A = [{text}\n     {text}]")[0] == [row, row]


def test_dots_that_numpy_may_have_written_get_a_note(read):
    assert "numpy writes it for a gap" in read(str(np.full(2000, 10**17)))[1]


def test_rows_keep_their_lines_and_matrices_share_a_note(tmp_path):
    path = tmp_path / "file"
    path.write_text("A = [ ...\n1 2 ...\n3\n\n4 5 6; 7 8 9]\nB = [1 2 3\n4 5 6]")
    source = from_file(Triple(3, 6, 4), str(path))
    assert [line for line, _ in source.profiles] == [2, 5, 5, 6, 7]
    assert [note for note in source.notes if AS_ROWS in note] == source.notes[:1]
    assert source.notes[0].startswith("line 1 and 1 more: ")


def test_a_matrix_may_be_an_argument():
    source = from_arguments(Triple(3, 6, 4), ["[1 2 3\n4 5 6]"])
    assert [profile for _, profile in source.profiles] == [(1, 2, 3), (4, 5, 6)]
    assert AS_ROWS in source.notes[0]


def test_check_solves_each_row(cli):
    Path("matrix.txt").write_text("A = [17 16 13 16 17\n     20 21 22 21 20]\n")
    result = cli("check --L 3 --V 6 --W 4 --format csv --file matrix.txt")
    _, first, second = result.out.splitlines()
    assert first.startswith('3,6,4,"[17, 16, 13, 16, 17]",1,4,')
    assert second.startswith('3,6,4,"[20, 21, 22, 21, 20]",')
    assert AS_ROWS in result.err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("A = [17 20; 16 21; 13 22]';", "line 1: .* transposed"),
        ("A = [17 20 1\n 16 21 1]';", "line 2: .* transposed"),
        ("a = [17 16 13 ... first half\n 16 17];", "line 1: entry 4"),
        ("[17 16 13;; 20 21 22]", "line 1: entry 1"),
        ("A = reshape([17, 20, 16, 21, 13, 22], 2, 3)", "line 1: .* reshaped"),
        ("[17; 16; 13;; 20; 21; 22]", "hole"),
        ("[17 16 13;\n 20 x 22]", "line 2: entry 2"),
        ("[17 16 13; 20 21]", "at least L"),
        ("[17:21; 20:24]", "a range"),
        (str(np.arange(2000)), "line 1: .* leaves entries out"),
        (str(np.ones((2000, 3), dtype=int)), "line 4: .* leaves entries out"),
    ],
    ids=lambda text: text[:24],
)
def test_refusals(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
