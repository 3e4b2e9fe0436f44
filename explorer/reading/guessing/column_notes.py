"""Telling the user what became of the columns. Each note is written from the roles themselves.

A note on a guess says how to get the other reading. The notes on single rows are in cutting.py.
"""

from collections.abc import Sequence

from explorer.reading.collection import Collection
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.guessing.headers import Header

_NAME_ALL_HEIGHTS = "name all the heights a0, a1, …"
_NAME_JUST_THE_HEIGHTS = "name just the heights a0, a1, …"
_WRITE_A_HEADER = (
    "head the rows with a line like a0,a1,a2,other: a name for each column, commas, no #"
)
_MOST_DOUBTS_NAMED = 40


def note_the_columns(header: Header, body: Body, found: Collection) -> None:
    # Rows in brackets are never cut.
    left_out = [] if body.is_all_in_brackets else _on_what_is_left_out(header.layout)
    doubts = _on_doubts(header, body) + _on_unnamed_columns(header, body)
    # A comment that names only heights changes nothing, unless it overrules another header.
    has_an_effect = header.layout.marks_columns or doubts or header.overruled
    on_the_comment = [_on_a_comment(header)] if header.line.is_comment and has_an_effect else []
    for note in on_the_comment + _on_the_overruled(header) + left_out + doubts:
        found.note(note)


def _on_a_comment(header: Header) -> str:
    line = header.line
    quoted = repr(f"{line.comment_mark} {line.text.strip()}"[:60])
    if header.is_in_doubt:
        return f"the comment on line {line.number} may be a header: {quoted}"
    return (
        f"took the comment on line {line.number} for a header: {quoted}; if it is none, delete it"
    )


def _on_the_overruled(header: Header) -> list[str]:
    """Two lines disagree if the upper leaves out a column that the lower reads as a height."""
    upper = header.overruled
    if upper is None:
        return []
    heights = set(header.layout.heights)
    left_out = upper.layout.beside_the_heights
    if not (kept := [place for place in left_out if place in heights]):
        return []
    lower = header.line.number
    return [
        f"went by the names on line {lower}, and so kept what line {upper.line.number} calls "
        f"{named(upper.layout, kept)}; if that is no height, delete line {lower}"
    ]


def _on_what_is_left_out(layout: Layout) -> list[str]:
    notes = []
    if sizes := layout.places(Role.SIZE):
        notes.append(f"left out {named(layout, sizes)}, which give each row's triple")
    # Outside our own exports, cutting.py notes these row by row, as it does without a header.
    if layout.is_an_export and (unused := layout.places(Role.UNUSED)):
        notes.append(f"left out {named(layout, unused)}, as another column holds the profile")
    for place in layout.places(Role.LABEL):
        name = layout.names[place]
        reason = f"since it is named {name!r}" if name else "since it has no name"
        notes.append(
            f"left out column {place + 1} as an index, {reason}; "
            f"if it is a height, {_NAME_ALL_HEIGHTS}"
        )
    if others := layout.places(Role.OTHER):
        notes.append(
            f"left out {named(layout, others)}, as the header seems to name only other columns as "
            f"the heights; if {'one' if others[1:] else 'it'} is a height too, {_NAME_ALL_HEIGHTS}"
        )
    return notes


def _on_doubts(header: Header, body: Body) -> list[str]:
    """There is no doubt about a lone name, or where the profiles are lists in cells."""
    layout = header.layout
    if not layout.has(Role.UNEXPLAINED) or len(layout.heights) < 2:
        return []
    is_matched = body.matches(header.names)
    if body.has_a_list(layout.separator) or (body.is_all_in_brackets and not is_matched):
        return []
    widest = len(layout.names) if is_matched else max(body.widths(header.names), default=0)
    places = [place for place in layout.places(Role.UNEXPLAINED) if place < widest]
    if not places:
        return []
    half = _MOST_DOUBTS_NAMED // 2
    if len(places) > _MOST_DOUBTS_NAMED:
        listed = f"{named(layout, places[:half])}, …, {named(layout, places[-half:])}"
    else:
        listed = named(layout, places)
    advice = _NAME_JUST_THE_HEIGHTS if is_matched and not header.is_in_doubt else _WRITE_A_HEADER
    return [f"read {listed} as heights; if one is not, {advice}"]


def _on_unnamed_columns(header: Header, body: Body) -> list[str]:
    """Every row goes on past the last name of a family. If nothing is marked, rows.py says so."""
    if header.fits or not header.layout.marks_columns or not header.names.family.places:
        return []
    if header.layout.has(Role.PROFILE) or body.is_all_in_brackets:
        return []
    if min(body.widths(header.names), default=0) < len(header.names):
        return []
    first = len(header.names) + 1
    return [f"read column {first} and any further as heights; if one is not, give it a name"]


def named(layout: Layout, places: Sequence[int]) -> str:
    """The columns by their names, or by number where they have none.

    >>> named(Layout(names=["a0", "", "K"]), [1, 2])
    "column 2, 'K'"
    """
    names = layout.names
    return ", ".join(repr(names[at]) if names[at] else f"column {at + 1}" for at in places)
