"""`show`, which the examples in this folder use to say what becomes of a file."""

import textwrap

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading.profiles import from_text


def show(*lines: str, L: int = 3, notes: bool = False) -> None:
    """Print the profiles of a file with these lines, or its refusal. The triple is (L,6,4).

    >>> show("17,16,13", "14,15,16,17")
    (17, 16, 13)
    (14, 15, 16, 17)
    >>> show("Table 1", "17,16,13", notes=True)
    (17, 16, 13)
    note: skipped line 1 as a header: 'Table 1'
    >>> show("17,-16,13")
    refused: line 1: entry 2, '-16', is negative. The line is: 17,-16,13
    """
    try:
        found = from_text(Triple(L, 6, 4), "\n".join(lines), name="refused")
    except InputError as refusal:
        print(_wrapped(str(refusal)))
        return
    for _, profile in found.profiles:
        print(profile)
    if notes:
        for note in found.notes:
            print(_wrapped(f"note: {note}"))


def _wrapped(message: str) -> str:
    return textwrap.fill(message, width=92, subsequent_indent="    ")
