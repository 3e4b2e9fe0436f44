"""Finding the index of a table whose header has no cell above it, and so one name too few."""

import re
from dataclasses import replace

from explorer.reading.cells import are_row_numbers
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.lines import LineAbove
from explorer.reading.guessing.names import Names
from explorer.reading.guessing.prose import is_seldom_a_height

# "1",14 or "first" 14: R's write.table quotes the index alone.
_QUOTED_INDEX = re.compile(r'"[^",;]*"[ \t,;][0-9"]')


def with_a_name_for_the_index(line: LineAbove, body: Body) -> Names:
    """R and pandas may put no cell above the index. It then gets an empty name.

    Some row must be one cell too wide, and one of three signs must show why. Without any, rows.py
    may still find such an index.
    """
    names = line.names
    if line.is_comment:
        return names
    signs = (_is_quoted_by_r, _is_printed_by_pandas, _has_a_family_and_more_above_an_index)
    if any(sign(line, body) for sign in signs) and len(names) + 1 in body.widths(names):
        return replace(names, written=["", *names.written])
    return names


def _is_quoted_by_r(line: LineAbove, body: Body) -> bool:
    """The names and each index are in quotes.

    >>> show('"V1" "V2" "V3"', '"first" 14 16 18')
    (14, 16, 18)
    """
    rows = body.under(line.names)
    return line.text.startswith('"') and all(_QUOTED_INDEX.match(row.text) for row, _ in rows)


def _is_printed_by_pandas(line: LineAbove, body: Body) -> bool:
    """The names are indented, and the first cells number the rows.

    >>> show("   a1  a2  an", "0  14  16  18")
    (14, 16, 18)
    """
    if not line.is_indented or len(line.names) < line.names.L:
        return False
    are_one_wider = body.widths(line.names) == {len(line.names) + 1}
    return are_one_wider and are_row_numbers([cells[0] for _, cells in body.under(line.names)])


def _has_a_family_and_more_above_an_index(line: LineAbove, body: Body) -> bool:
    """A further name stands beside a family, every row is too wide, and the first cells count.

    >>> show("a0,a1,a2,optimum", "0,14,16,18,3")
    (14, 16, 18)

    pandas may have dropped some rows. So under indented names it is enough that one is 0 or 1.

    >>> show("   a0  a1  a2  optimum", "5  20  21  22  4", "0  14  16  18  3")
    (20, 21, 22)
    (14, 16, 18)

    So may R, which counts from 1, and need not indent.

    >>> show("a0 a1 a2 K", "1 14 16 18 3", "3 20 21 22 4")
    (14, 16, 18)
    (20, 21, 22)
    """
    names = line.names
    known = names.family.places | names.labels
    further = [name for place, name in enumerate(names.written) if name and place not in known]
    if not names.family.places or not further:
        return False
    are_too_wide = all(
        len(cells) > len(names) or row.ends_in_a_separator for row, cells in body.under(names)
    )
    if not are_too_wide:
        return False
    firsts = {cells[0] for _, cells in body.under(names)}
    if are_row_numbers(list(firsts)) or (line.is_indented and firsts & {"0", "1"}):
        return True
    is_spaced_a_c = line.is_separated_by_spaces and names.family.stem == "a"
    return (
        (is_spaced_a_c or any(map(is_seldom_a_height, further)))
        and firsts & {"0", "1"} == {"1"}
        and len(firsts) == sum(1 for _ in body.under(names))
        and body.widths(names) == {len(names) + 1}
    )
