"""Profiles from a file or from the command line.

text.py decodes a file's bytes. If the user states its layout, stated.py reads it. Otherwise
declared.py reads JSON by the structure that it declares, and guessing/table.py any other file.

cells.py turns a row into numbers, and collection.py keeps what was found. Any stage may raise
`InputError`. refusals.py then adds the line, and the real cause if forms.py knows it.

The examples in this folder call `show`, from example.py, with the lines of a file.
"""

import re
from collections.abc import Sequence

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading.brackets import split_rows
from explorer.reading.cases import Reading
from explorer.reading.cells import split_cells
from explorer.reading.collection import Collection
from explorer.reading.declared import is_json, read_json
from explorer.reading.guessing.table import read_by_guessing
from explorer.reading.notation import with_plain_line_ends, without_notation
from explorer.reading.refusals import NoProfile, refusal
from explorer.reading.stated import read_stated
from explorer.reading.statement import Statement
from explorer.reading.text import read_text

# An East Asian keyboard has a wide twin of each ASCII sign, and of the space.
_FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)} | {0x3000: 0x20}


def from_file(triple: Triple, path: str, encoding: str | None = None) -> Collection:
    """Read a file whose layout is guessed. `-` is standard input."""
    text = read_text(path, encoding)
    return from_text(triple, text.content, text.name)


def from_stated_file(statement: Statement, path: str, encoding: str | None = None) -> Reading:
    return read_stated(statement, read_text(path, encoding))


def from_text(triple: Triple, text: str, name: str) -> Collection:
    """Read a file's text, which has plain line ends. One bad row refuses the whole of it."""
    found = Collection(triple, name)
    try:
        if is_json(text):
            read_json(text, found)
        else:
            read_by_guessing(text, found)
        if not found.profiles:
            raise NoProfile
    except InputError as error:
        raise InputError(refusal(error, text, found)) from None
    return found


def from_arguments(triple: Triple, arguments: Sequence[str]) -> Collection:
    """`1,2,3 4,5,6` is two profiles. `1 2 3` and `1, 2, 3` are one."""
    arguments = [argument.translate(_FULL_WIDTH) for argument in arguments]
    each_has_several = all(re.search(r"[0-9][,; ]+\S*[0-9]", argument) for argument in arguments)
    runs_on = any(argument.rstrip().endswith((",", ";")) for argument in arguments[:-1])
    if runs_on or not each_has_several:
        arguments = [" ".join(arguments)]
    found = Collection(triple, None)
    for number, argument in enumerate(arguments, start=1):
        try:
            rows = split_rows(without_notation(with_plain_line_ends(argument)), found)
            # An empty argument is refused, as a profile that is too short.
            for text in [row.text for row in rows] or [""]:
                found.line = len(found.profiles) + 1
                found.add(split_cells(text))
        except InputError as error:
            place = f"profile {number}" if len(arguments) > 1 else "the profile"
            raise InputError(f"{place}: {error}") from None
    return found
