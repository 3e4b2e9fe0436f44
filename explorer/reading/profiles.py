"""Profiles from a file or from the command line. docs/profile-files.md has the rules.

A file passes through these stages, in this order:

1. text.py decodes its bytes.
2. declared.py reads JSON, and Octave's save files, by the structure that they declare.
3. notation.py drops comments, and what LaTeX or a language puts around numbers.
4. brackets.py cuts the text into rows: lines, and the rows of lists and matrices.
5. above.py finds the lines above the data: titles, ruled lines and headers.
6. headers.py says which of them, or of the comments among them, names the columns. lines.py
   has those lines, and unnamed_index.py supplies the name that R and pandas may leave out.
7. columns.py gives each column a role, and column_notes.py tells the user.
8. cutting.py cuts each row by those roles, down to its heights.
9. rows.py makes a profile of each row, or of a single column.

Stages 5, 6, 7 and 9 are each a list `RULES`, which the manual repeats in the same order. To add a
rule, write a function with an example, and give it its place in both. The rules ask names.py what a
name says, prose.py what a word says, and body.py what the rows say. Stages 5 to 7 also call ahead:
to judge a line, above.py asks for the header so far, and headers.py asks for the roles that each
line would give.

    term      defined in   in short
    place     names.py     a column's position, from 0
    family    names.py     L or more names that count, such as a0, a1, a2
    match     body.py      the names are just as many as some row's cells
    fit       body.py      they match, or a row may have lost empty cells at its end
    mark      columns.py   not to read a column as a height
    loose     lines.py     of a line: written as a sentence might be
    sure      headers.py   of a header: no title would look like it
    in doubt  headers.py   of a line: it may be a header, so it marks nothing, and gets a note

cells.py turns a row into numbers, and collection.py keeps what was found. Any stage may raise
`InputError`. refusals.py then adds the line, and the real cause if forms.py knows it.

The examples in this folder call `show`, from example.py, with the lines of a file.
"""

import re
from collections.abc import Sequence
from operator import attrgetter

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading.above import split_at_the_data
from explorer.reading.body import Body
from explorer.reading.brackets import split_rows
from explorer.reading.cells import split_cells
from explorer.reading.collection import Collection
from explorer.reading.column_notes import note_the_columns
from explorer.reading.columns import Layout
from explorer.reading.cutting import cut
from explorer.reading.declared import is_json, read_json, without_octaves_frame
from explorer.reading.headers import header_among
from explorer.reading.lines import comments_above
from explorer.reading.notation import with_plain_line_ends, without_notation
from explorer.reading.refusals import NoProfile, refusal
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
            read_rows(_table_in(text, found), found)
        if not found.profiles:
            found.line = 0
            raise NoProfile("there is no profile in it")
    except InputError as error:
        raise InputError(refusal(error, text, found)) from None
    return found


def _table_in(text: str, found: Collection) -> Table:
    """Stages 2 to 8, for any file but JSON."""
    rows = list(split_rows(without_notation(without_octaves_frame(text, found)), found))
    skipped, data = split_at_the_data(rows, text, found)
    if not data:
        return Table(rows=[], line_above="", header_marks_columns=False)
    body = Body(data, found)
    comments = comments_above(data[0].line, text, found)
    header = header_among(sorted([*skipped, *comments], key=attrgetter("number")), body)
    layout = Layout()
    line_above = ""
    if header:
        note_the_columns(header, body, found)
        layout = header.layout
        if not header.line.is_comment:
            line_above = header.line.text
    return Table(list(cut(body, layout, found)), line_above, layout.marks_columns)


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
