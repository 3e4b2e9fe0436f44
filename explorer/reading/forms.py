"""Forms of file that we do not read, each with what to do about it.

A form only ever explains a refusal, and never decides how a file is read. refusals.py says when it
is taken for the cause.
"""

from typing import NamedTuple

_R = 'in R, use write.table(rbind(a), "a.txt", row.names = FALSE, col.names = FALSE)'
_JULIA = 'in Julia, use write("a.txt", repr(Int.(a)))'
_NUMPY = 'in Python, use numpy.savetxt("a.txt", a, fmt="%d")'
_PANDAS = 'pandas wrote this with its labels; use a.to_csv("a.csv")'
OCTAVE = 'in Octave or MATLAB, use a = full(double(a)); save("-ascii", "-double", "a.txt", "a")'

# By how the file starts.
BINARY_FORMS = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "this is a workbook or an archive, not text; save it as CSV",
    rb"\x1f\x8b|RD[AX][23]\n|[AX]\n[23\0]\n?[0-9\0]": f"this is packed, or is R's own form; {_R}",
    rb"MATLAB [0-9.]+ MAT|Octave-1-": f"this is a binary save file; {OCTAVE}",
    rb"\x93NUMPY": f"this is numpy's binary form; {_NUMPY}",
}


class Form(NamedTuple):
    """A file like `example` is refused with `cause`. In a `pattern`, ^ and $ are a line's ends."""

    example: str
    pattern: str
    cause: str


# A program's display, known by how a line starts. A group named `sign` is the line to quote.
PRINTOUTS = [
    Form(
        example="     [,1] [,2] [,3]\n[1,]   14   16   18",
        pattern=r'^ *\[(?:,\d+\]|\d+,\] |\[\d+\]\]$|\d+\] +")',
        cause=f"R printed this; {_R}",
    ),
    Form(
        example="$a\n[1] 14 16 18\n$b\n[1] 20 21 22",
        pattern=r"^\$\w+$",
        cause=f"R printed this; {_R}",
    ),
    Form(
        example="'data.frame':\t3 obs. of  1 variable:\n $ a: int  14 16 18",
        pattern=r"^(?: ?(?:num|int) \[1|'data.frame'| \$ .*: (?:num|int) )",
        cause=f"R printed this; {_R}",
    ),
    Form(
        example="  V1 V2 V3\n1 14 16 18\n  V4 V5\n1 20 22",
        pattern=r"^(?: +V\d+)+$",
        cause=f"R printed this; {_R}",
    ),
    Form(
        example="Columns 1 through 3\n14 16 18\nColumn 4\n20",
        pattern=r"^ *Columns? \d+(?: (?:through|and) \d+)?:?$",
        cause=f"this is printed in pieces; {OCTAVE}",
    ),
    Form(
        example="Compressed Column Sparse (rows = 1, cols = 3, nnz = 1)\n  (1, 1) -> 14",
        pattern=r"^(?:Compressed Col| *\(\d+, \d+\) -> )",
        cause=f"this is printed in pieces; {OCTAVE}",
    ),
    # A Series is refused at its first line, and known by its last.
    Form(
        example="0    14\n1    16\n2    18\ndtype: int64",
        pattern=r"^(?:(?:\S+ +\S+| +\.\.+ *)\n)*(?P<sign>(?:\w+: .*)?dtype: )",
        cause=_PANDAS,
    ),
    Form(
        example='{"0":{"0":14},"1":{"0":16},"2":{"0":18}}',
        pattern=r'\A\[?\{"(?:0|columns|name":null|schema|\w+":\{"0)',
        cause=_PANDAS,
    ),
]

# Code that would have to be run, anywhere in a statement.
CODE = [
    Form(
        example="m <- rbind(c(14, 16, 18),\n           c(20, 21, 22))",
        pattern=r"\b(?:structure|matrix|[rc]bind)\(c\(|\blist\(\w+ =",
        cause=f"this is R code, which is not run; {_R}",
    ),
    Form(
        example="A = [14 20; 16 21; 18 22]';",
        pattern=r"\breshape\(|\]\.?';? *$",
        cause="a matrix that is reshaped or transposed is not read; print it first",
    ),
    Form(
        example="\\pmatrix{ 14&16&18\\cr}",
        pattern=r"\\pmatrix\{|\x1b\[",
        cause='this has TeX or colour codes; in PARI/GP, use write("a.txt", a)',
    ),
]

# What stands in the place of one entry. The pattern is the whole entry.
ENTRIES = [
    Form(
        example="14 16 … 20 22",
        pattern=r"[…⋮⋱]",
        cause=f"this printout leaves entries out; {_JULIA}",
    ),
    Form(
        example="[14 16 ... 20 22]",
        pattern=r"\.\.\.",
        cause=f"this printout leaves entries out; {_NUMPY}",
    ),
    Form(
        example="UInt8[0x0e, 0x10, 0x12]",
        pattern=r"0x[0-9a-fA-F]+",
        cause=f"hexadecimal numbers are not read; {_JULIA}",
    ),
    Form(
        example="a = 14:18",
        pattern=r"\d+(?::\d+)+",
        cause="a range such as '17:21' is not read; write its entries out",
    ),
]
