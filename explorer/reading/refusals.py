"""Wording a refusal. The forms below only ever explain one, and never decide how a file is read."""

import re

from explorer.reading.collection import Collection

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
_TEXT_FORMS = {
    r'\[,\d+\]|\[\d+,\] |^\[\[\d+\]\]$|^\$\w+$|\] "': f"R printed this; {_R}",
    r"^ ?(num|int) \[1|^'data.frame'|\n\d.*\n +V\d+ +V": f"R printed this; {_R}",
    r"\b(structure|matrix|[rc]bind)\(c\(|\blist\(\w+ =": f"this is R code, which is not run; {_R}",
    r"^ *Columns \d+ (through|and) |^Compressed Col": f"this is printed in pieces; {OCTAVE}",
    r"\breshape\(|\]\.?';?$": "a matrix that is reshaped or transposed is not read; print it first",
    r"[…⋮].*\d|\d.*\n *⋮": f"this printout leaves entries out; {_JULIA}",
    r"[\d.],? +\.\.\.,? +\d|^ *\.\.\.,?$": f"this printout leaves entries out; {_NUMPY}",
    r"\b0x[0-9a-f]+\b": f"hexadecimal numbers are not read; {_JULIA}",
    r"(^|[\[=-] *)\d+:\d+": "a range such as '17:21' is not read; write its entries out",
    r'^(\w+: .*)?dtype: |\A\[?\{"(0|columns|name":null|schema|\w+":\{"0)': _PANDAS,
    r"\\pmatrix\{|\x1b\[": 'this has TeX or colour codes; in PARI/GP, use write("a.txt", a)',
}


def refusal(cause: str, text: str, found: Collection) -> str:
    """The file, the place, the cause, and the line as it stands."""
    line = found.line
    unit = found.unit
    remarks = found.notes[-3:]
    # A form shows near the start, and the file may be huge.
    for pattern, real_cause in _TEXT_FORMS.items():
        if form := re.search(pattern, re.sub(r"(?m)^#.*", "", text[:10_000]), re.MULTILINE):
            line, unit = form.string.count("\n", 0, form.start()) + 1, "line"
            cause, remarks = real_cause, []
            break
    message = "; ".join([f"{unit} {line}: {cause}" if line else cause, *remarks])
    if line and unit == "line":
        quoted = text.split("\n", line)[line - 1]
        message += f". The line is: {quoted[:80]}{'…' if quoted[80:] else ''}"
    return f"{found.name}: {message}"
