"""Guessing which lines and columns of a file hold heights.

The text passes through these stages, in this order. The first three are in the folder above,
and quoting.py keeps them from cutting through a quoted cell. long_column.py spares the later
ones the bulk of a single column.

1. declared.py reads Octave's save files by the structure that they declare.
2. notation.py drops comments, and what LaTeX or a language puts around numbers.
3. brackets.py cuts the text into rows: lines, and the rows of lists and matrices.
4. above.py finds the lines above the data: titles, ruled lines and headers.
5. headers.py says which of them, or of the comments among them, names the columns. lines.py
   has those lines, and unnamed_index.py supplies the name that R and pandas may leave out.
6. columns.py gives each column a role. column_notes.py and line_notes.py tell the user, and
   other_readings.py finds the options that overrule a guess.
7. cutting.py cuts each row by those roles, down to its heights.
8. rows.py makes a profile of each row, or of a single column. spare_cell_notes.py then says if
   the first column may lack a name.

Stages 4, 5, 6 and 8 are each a list `RULES`, which the manual repeats in the same order.
**The rules are frozen.** Answer a new doubt with a note that offers options, not with a rule.

The rules ask names.py what a name says, prose.py what a word says, and body.py what the rows say.
Stages 4 to 6 also call ahead: to judge a line, above.py asks for the header so far, and headers.py
asks for the roles that each line would give.

    term      defined in   in short
    place     names.py     a column's position, from 0
    family    names.py     L or more names that count, such as a0, a1, a2
    match     body.py      the names are just as many as some row's cells
    fit       body.py      they match, or a row may have lost empty cells at its end
    mark      columns.py   not to read a column as a height
    loose     lines.py     of a line: written as a sentence might be
    sure      headers.py   of a header: no title would look like it
    in doubt  headers.py   of a line: it may be a header, so it marks nothing, and gets a note
"""

from functools import partial
from itertools import filterfalse
from operator import attrgetter

from explorer.errors import InputError
from explorer.reading.brackets import split_rows
from explorer.reading.collection import Collection
from explorer.reading.declared import without_octaves_frame
from explorer.reading.guessing.above import split_at_the_data
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.column_notes import ColumnNotes
from explorer.reading.guessing.columns import Layout
from explorer.reading.guessing.cutting import cut
from explorer.reading.guessing.headers import header_among
from explorer.reading.guessing.line_notes import (
    LineNotes,
    note_rows_behind_a_mark,
    note_the_skipped,
)
from explorer.reading.guessing.lines import comments_above, is_a_comment
from explorer.reading.guessing.long_column import split_off_a_long_column
from explorer.reading.guessing.other_readings import OtherReadings
from explorer.reading.guessing.quoting import with_quoted_cells_whole
from explorer.reading.guessing.rows import Table, read_rows
from explorer.reading.guessing.spare_cell_notes import SpareCellNotes
from explorer.reading.notation import without_notation
from explorer.reading.refusals import NoProfile


def read_by_guessing(text: str, found: Collection) -> None:
    top, rest_of_the_column = split_off_a_long_column(without_octaves_frame(text, found))
    whole = with_quoted_cells_whole(top, found)
    skipped, above, data, rows_have_labels = split_at_the_data(
        list(split_rows(without_notation(whole), found)), found
    )
    if not data:
        note_the_skipped([row.line for row in skipped], text, found)
        note_rows_behind_a_mark(text, found)
        raise NoProfile
    has_comments = "%" in whole or "//" in whole
    is_left_out = partial(is_a_comment, rows_have_labels=rows_have_labels)
    comments_below = list(filter(is_left_out, data)) if has_comments else []
    body = Body(list(filterfalse(is_left_out, data)) if comments_below else data, found)
    lines = sorted([*above, *comments_above(data[0].line, text, found)], key=attrgetter("number"))
    header = header_among(lines, body)

    layout, header_line = (header.layout, header.line.number) if header else (Layout(), 0)
    # Options are tried on the lines that the rules saw.
    seen = _first_lines(text, top.count("\n") + 1) if rest_of_the_column else text
    other_readings = OtherReadings(seen, body.rows, layout, header_line, found)
    line_notes = LineNotes(whole, header_line, layout, body, other_readings, found)
    lost = line_notes.lost_rows([*skipped, *comments_below])
    titles = [row.line for row in skipped if row.line != header_line and row.line not in lost]
    note_the_skipped(titles, text, found)
    if header:
        ColumnNotes(header, body, other_readings, found).write()
    line_notes.on_names_that_were_taken_for_prose(lines)
    line_notes.on_lost_rows(lost)
    line_notes.on_comments_in_rows()

    line_above = header.line.text if header and not header.line.is_comment else ""
    spare_cells = SpareCellNotes.under(header, body.rows, found)
    try:
        rows = list(cut(body, layout, found))
        table = Table(rows, line_above, layout.marks_columns, other_readings, rest_of_the_column)
        read_rows(table, found)
        if not found.profiles:
            # Misplaced names can make every row seem to be of another triple.
            raise NoProfile
    except InputError:
        if spare_cells:
            spare_cells.advise_on_the_refused_row()
        raise
    if spare_cells and not table.has_row_numbers:
        spare_cells.doubt_them()


def _first_lines(text: str, count: int) -> str:
    return "\n".join(text.split("\n", count)[:count])
