"""What R's print and dput write, and what MATLAB, Octave and Julia display."""

import pytest

from explorer import InputError

A, C = (17, 16, 13, 16, 17), (20, 21, 22, 21, 20)


@pytest.mark.parametrize(
    ("content", "profiles"),
    [
        ("c(17L, 16L, 13L, 16L, 17L)\n", [A]),
        ("a <-\tc(17L, 16L, 13L, 16L, 17L, \n20L, 21L, 22L, 21L, 20L\n)\n", [A + C]),
        ("c(17, 1e+05, 13)", [(17, 100_000, 13)]),
        ("list(c(17L, 16L, 13L, 16L, 17L), c(20, 21, 22, \n21, 20))", [A, C]),
        ("[1] 17 16 13 16 17\n", [A]),
        ("[1] 17 16 13 16 17\n[1] 20 21 22 21 20\n", [A, C]),
        (" [1] 17 16 13 16 17 20 21 22 21\n[10] 20\n[1] 17 16 13\n[4] 16 17", [A + C, A]),
    ],
)
def test_r_is_read(read, content, profiles):
    assert read(content) == (profiles, "")


@pytest.mark.parametrize(
    "content",
    [
        "% heights\nA = [17 16 13 16 17; 20 21 22 21 20];",
        "A =\n\n    17    16    13    16    17\n    20    21    22    21    20\n",
        "2×5 Matrix{Int64}:\n 17  16  13  16  17\n 20  21  22  21  20\n",
        f"2-element Vector{{Vector{{Int64}}}}:\n {list(A)}\n {list(C)}\n",
        "[2026] results\n17 16 13 16 17\n20 21 22 21 20\n",
        "Column 2\n17 16 13 16 17\n20 21 22 21 20\n",
    ],
)
def test_a_matrix_is_read_below_its_caption(read, content):
    profiles, notes = read(content)
    assert profiles == [A, C]
    assert "skipped line 1 as a header" in notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[1] 17 16 13\n[7] 16 17\n", r"line 1: entry 4, '\[7\]'"),
        ("[18] 17 16 13\n", "line 1: entry 1"),
        ("[1] 17 16 13\n[1] 17 NA 13\n", "line 2: entry 2, 'NA'"),
        ('[1] 17 16 13\n [ reached getOption("max.print") -- omitted 2 entries ]', "line 2"),
        ("[[1]]\n[1] 17 16 13\n\n[[2]]\n[1] 20 21 22\n", "line 1"),
        ("$a\n[1] 17 16 13\n\n$b\n[1] 20 21 22\n", "line 1: R printed this"),
        ("     [,1] [,2] [,3]\n[1,]   17   16   13\n     [,4]\n[1,]   16\n", "line 1"),
        ("  [,1] [,2] [,3]\n7   17   16   13\n", "line 1"),
        ("     10 20 30\n[1,] 17 16 13\n", "line 2"),
        ("      a  b  c\n[1,] 17 16 13\n", "line 2"),
        ("Columns 1 through 3\n1 2 3\n4 5 6\nColumn 4\n7\n8\n", "line 1"),
        ("Columns 1 through 3:\n1 2 3\nColumns 4 through 6:\n4 5 6\n", "line 1: .* in pieces"),
        ("list(a = c(17, 16, 13), b = c(20L, \n21L, 22L))", "line 1: this is R code"),
        ("m <- rbind(c(17, 16, 13),\n           c(20, 21, 22))", "line 1: this is R code"),
        ("structure(c(17L, 20L, 16L, 21L, 13L, 22L), dim = 2:3)", "line 1"),
        ("\nm <- matrix(c(17, 20, 16, 21, 13, 22), nrow = 2)", "line 2"),
        ("c(17L, NA, 13L)", "entry 2, 'NA'"),
        ("17:21", "a range"),
        ("2×40 Matrix{Int64}:\n 17  16  …  16  17\n", "line 2: .* leaves entries out; in Julia"),
    ],
    ids=lambda text: text[:24],
)
def test_refusals(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
