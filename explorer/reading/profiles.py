"""Profiles from a file or from the command line. docs/profile-files.md has the rules.

A file passes through these stages, in this order:

1. text.py decodes its bytes.
2. declared.py reads JSON, and Octave's save files, by the structure that they declare.
3. notation.py drops comments, and what LaTeX or a language puts around numbers.
4. brackets.py cuts the text into rows: lines, and the rows of lists and matrices.
5. above.py finds the lines above the data: titles, ruled lines and headers.
6. headers.py says which of them names the columns, with the help of names.py.
7. columns.py gives each column a role, and writes the notes on them.
8. cutting.py cuts each row by those roles, down to its heights.
9. rows.py makes a profile of each row, or of a single column.

cells.py turns a row into numbers, and collection.py keeps what was found. Any stage may raise
`InputError`. refusals.py then adds the line, and the real cause where the writer can be told.

The examples in this folder call `show`, from example.py, with the lines of a file.
"""

import re
from collections.abc import Sequence

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading.above import split_off_headers
from explorer.reading.brackets import split_rows
from explorer.reading.cells import split_cells
from explorer.reading.collection import Collection
from explorer.reading.columns import note_what_is_left_out
from explorer.reading.cutting import cut
from explorer.reading.declared import is_json, read_json, without_octaves_frame
from explorer.reading.notation import with_plain_line_ends, without_notation
from explorer.reading.refusals import refusal
from explorer.reading.rows import Table, read_rows
from explorer.reading.text import read_text


def from_file(triple: Triple, path: str) -> Collection:
    """Read a file, or standard input for `-`."""
    name = "stdin" if path == "-" else path
    try:
        text = with_plain_line_ends(read_text(path))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return from_text(triple, text, name)


def from_text(triple: Triple, text: str, name: str) -> Collection:
    """Read a file's text, which has plain line ends. One bad row refuses the whole of it."""
    found = Collection(triple, name)
    try:
        if is_json(text):
            read_json(text, found)
        else:
            _read_table(text, found)
        if not found.profiles:
            found.line = 0
            raise InputError("there is no profile in it")
    except InputError as error:
        raise InputError(refusal(str(error), text, found)) from None
    return found


def _read_table(text: str, found: Collection) -> None:
    rows = list(split_rows(without_notation(without_octaves_frame(text, found)), found))
    line_above, layout, rows = split_off_headers(rows, text, found)
    note_what_is_left_out(layout, found)
    read_rows(Table(list(cut(rows, layout, found)), line_above, layout.marks_columns), found)


def from_arguments(triple: Triple, arguments: Sequence[str]) -> Collection:
    """`1,2,3 4,5,6` is two profiles. `1 2 3` and `1, 2, 3` are one."""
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
