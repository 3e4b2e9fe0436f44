"""Which line above the data names the columns? The lowest that can.

Each line, comments too, gets a verdict from the first rule in `RULES` that gives one.

- PROSE: it says nothing of the columns.
- HEADER: it names them, and columns.py gives each its role.
- IN_DOUBT: it may name them. Every column is read as a height, and a note names those outside its
  family. Such a line does not take the place of a header above it that marks columns. (If it has
  one name too few, rows.py may still find that the first column numbers the rows.)

To *mark* a column is to leave it out, or to read it as a whole profile. lines.py says which
lines are *loose*.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from itertools import islice, pairwise
from typing import NamedTuple

from explorer.reading.cells import is_number
from explorer.reading.guessing import prose
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.columns import Layout, Role, lay_out, with_nothing_left_out
from explorer.reading.guessing.lines import LineAbove, is_written_as_names
from explorer.reading.guessing.names import Names, is_label_name, is_short_name
from explorer.reading.guessing.unnamed_index import with_a_name_for_the_index


class Verdict(Enum):
    PROSE = "says nothing of the columns"
    HEADER = "names the columns"
    IN_DOUBT = "may name the columns"


@dataclass(frozen=True)
class Header:
    """A line, taken as the header. `names` start with an empty one if the index has none.

    `overruled` is a header above it that would have marked columns.
    """

    line: LineAbove
    names: Names
    layout: Layout
    fits: bool
    is_in_doubt: bool = False
    overruled: "Header | None" = None

    @property
    def is_sure(self) -> bool:
        """Whether no title would look like it.

        It is no comment, it fits, and it has L, V and W, a column of profiles, the paper's own
        family a_c, or a label beside another family.
        """
        if self.line.is_comment or self.is_in_doubt or not self.fits:
            return False
        family = self.names.family
        if self.layout.has(Role.SIZE, Role.PROFILE) or family.stem == "a":
            return True
        return self.layout.has(Role.LABEL) and bool(family.places)


class Candidate(NamedTuple):
    """A line to be judged, with the `layout` that it would give, and the header `above` it."""

    line: LineAbove
    names: Names
    layout: Layout
    body: Body
    above: Header | None

    @property
    def words(self) -> list[str]:
        """The names, for telling them from prose. A colon may follow a column's name, as in n:."""
        return [
            name[:-1] if name.endswith(":") and self._heads_a_column(name[:-1]) else name
            for name in self.names.written
        ]

    def _heads_a_column(self, name: str) -> bool:
        family = self.names.family
        if not family.places or not self.body.matches(self.names):
            return False
        if prose.is_seldom_a_height(name):
            return True
        # Only under a length are rows expected to differ in width.
        suits_the_rows = name.casefold() == "length" or len(self.body.widths(self.names)) == 1
        return family.stem == "a" and is_label_name(name) and suits_the_rows

    @property
    def is_set_like_a_table(self) -> bool:
        """Whether it has a family, matches a row, and is separated as no sentence is.

        Either separators or wide gaps separate its names, and no word leads up to the family as in
        "profiles P1, P2, P3". Or else the rows too have more than numbers beside the family: any
        text beside a_c, and beside another the line's own sign, as under "h1 h2 h3 | K".
        """
        family = self.names.family.places
        if not family or not self.body.matches(self.names):
            return False
        if self.names.separator is not None or "  " in self.line.text.strip():
            return len({self.names.written[place].count(" ") for place in family}) == 1
        others = self.layout.places(Role.OTHER)
        rows = (cells for _, cells in self.body.under(self.names) if len(cells) == len(self.names))
        beside = ((cells[at], self.names.written[at]) for cells in rows for at in others)
        if self.names.family.stem == "a":
            return bool(others) and any(not is_number(cell) for cell, _ in beside)
        return bool(others) and any(cell == name and not is_number(cell) for cell, name in beside)


def a_sentence(it: Candidate) -> Verdict | None:
    """A loose line with a sign or a word that names no column is prose.

    >>> show("# profiles P1 P2 P3 and more", "14 16 18 20 22 24", notes=True)
    (14, 16, 18, 20, 22, 24)
    >>> show("V does not divide W", "17 16 13 16 17", notes=True)
    (17, 16, 13, 16, 17)
    note: skipped line 1 as a header: 'V does not divide W'

    But not if it is set like a table.

    >>> show("a0 & a1 & a2 & this paper", "14 & 16 & 18 & 3")
    (14, 16, 18)
    """
    is_a_sentence = it.line.is_loose and any(map(prose.is_never_a_name, it.words))
    return Verdict.PROSE if is_a_sentence and not it.is_set_like_a_table else None


def a_caption(it: Candidate) -> Verdict | None:
    """So is a caption, such as `Case 1`, though `case` may head a label.

    >>> show("Case 1", "14,16,18,20")
    (14, 16, 18, 20)

    If anything but numbers follows the word, the line must be separated by spaces and match no row.

    >>> show("Instance B", "14,16,18,20")
    (14, 16, 18, 20)

    It is none if its last word stands for all the heights.

    >>> show("length profile", "3 14 16 18")
    (14, 16, 18)

    A short name does so too, if each row starts with a word, or under `length` with its length.

    >>> show("length h", "3 14 16 18")
    (14, 16, 18)
    """
    first, *rest = it.names.written
    if not prose.may_open_a_caption(first) or it.names.family.places or it.names.sizes:
        return None
    if all(map(is_number, rest)):
        return Verdict.PROSE
    names_nothing = not it.body.matches(it.names) and not it.names.end_in_all_the_heights
    if not it.line.is_separated_by_spaces or not names_nothing:
        return None
    return None if _heads_labelled_rows(it) else Verdict.PROSE


def _heads_labelled_rows(it: Candidate) -> bool:
    last = it.names.written[-1]
    if len(it.names) != 2 or not is_short_name(last) or last.isupper():
        return False
    rows = (cells for _, cells in it.body.under(it.names))
    is_a_length = it.names.written[0].casefold() == "length"
    return all(
        (is_a_length and cells[0] == str(len(cells) - 1)) or cells[0].isalpha() for cells in rows
    )


def no_heights(it: Candidate) -> Verdict | None:
    """A line that would leave no heights is prose.

    pandas gives the index's name a line of its own.

    >>> show("h0 h1 h2 cost", "id", "0 14 16 18 3")
    (14, 16, 18)
    >>> show("id", "14,16,18")
    (14, 16, 18)
    """
    return None if it.layout.has(Role.HEIGHT, Role.UNEXPLAINED, Role.PROFILE) else Verdict.PROSE


def units(it: Candidate) -> Verdict | None:
    """Below a header, a line that repeats a name and has no family gives units or types.

    >>> show("h0,h1,h2,time", "cm,cm,cm,s", "14,16,18,3")
    (14, 16, 18)
    """
    # A line of mere words above it may be a title, and is no reason to pass this one over.
    if it.above is None or not (it.above.layout.marks_columns or it.above.names.family.places):
        return None
    repeats = len(set(it.names.written)) < len(it.names)
    return Verdict.PROSE if repeats and not it.names.family.places else None


def a_title_below_a_header(it: Candidate) -> Verdict | None:
    """Below a header that fits and marks columns, a line that fits no row is a title.

    >>> show("h1,h2,h3,h4,K", "Lemma 3, Lemma 4, Lemma 5", "14,16,18,20,3")
    (14, 16, 18, 20)

    But a last name such as `heights` may stand for many columns.

    >>> show("Run 1,Run 2,Run 3,merged", "id,heights", "7,14,16,18")
    (14, 16, 18)
    """
    if it.above is None or not (it.above.fits and it.above.layout.marks_columns):
        return None
    return None if it.body.fits(it.names) or it.names.end_in_all_the_heights else Verdict.PROSE


def a_remark_on_a_sure_header(it: Candidate) -> Verdict | None:
    """Below a sure header, a comment or a line of mere words only describes the columns.

    `Header.is_sure` says what is sure. Words are *mere* if they have no family and mark no column.
    They do overrule a header that marks none either.

    >>> show("id,a0,a1,a2", "run,first,second,third", "7,14,16,18")
    (14, 16, 18)
    >>> show("a0,a1,a2,a3", "# t0 t1 t2 free", "14,16,18,20")
    (14, 16, 18, 20)
    """
    if it.above is None or not it.above.is_sure:
        return None
    are_mere_words = not it.names.family.places and not it.layout.marks_columns
    describes = are_mere_words and it.above.layout.marks_columns
    return Verdict.PROSE if it.line.is_comment or describes else None


def a_comment_unlike_numpys_header(it: Candidate) -> Verdict | None:
    """A comment is prose or in doubt, unless it has a family and matches a row.

    That is how numpy writes a header.

    >>> show("# seed a0 a1 a2", "14 16 18 20 22")
    (14, 16, 18, 20, 22)
    >>> show("# my best guess", "14 16 18", notes=True)
    (14, 16, 18)

    Without a family, it is in doubt if it looks like names all the same.

    >>> show("# left right total", "14 16 30", notes=True)
    (14, 16, 30)
    note: the comment on line 1 may be a header: '# left right total'
    note: read 'left', 'right', 'total' as heights

    To leave out a column beside any family but a_c, it must also stand just above the rows, and not
    read like a heading.

    >>> show("# tests T1 T2 T3", "# by hand", "14 16 18 20")
    (14, 16, 18, 20)
    >>> show("% Lemma B1 B2", "5 4 5", L=2)
    (5, 4, 5)

    It must match every row too, unless the other names are such as `seed`, and lead the family or
    are packed with it.

    >>> show("# seed,h0,h1,h2,h3", "7,17,16,13,16", "9,14,15,16")
    (17, 16, 13, 16)
    (14, 15, 16)
    """
    if not it.line.is_comment:
        return None
    if not it.body.matches(it.names):
        return Verdict.PROSE
    if not it.names.family.places or any(map(is_number, it.names.written)):
        return Verdict.IN_DOUBT if _looks_like_names(it.line) else Verdict.PROSE
    if it.names.family.stem == "a" or not it.layout.has(Role.OTHER):
        return None
    is_just_above = it.line.number + 1 == it.body.rows[0].line
    others = it.layout.places(Role.OTHER)
    are_known = all(prose.is_seldom_a_height(it.words[place]) for place in others)
    may_be_ragged = are_known and (_is_packed(it.line) or others[-1] < min(it.names.family.places))
    suits_the_rows = may_be_ragged or len(it.body.widths(it.names)) == 1
    is_a_header = is_just_above and suits_the_rows and (are_known or not _is_like_a_heading(it))
    return None if is_a_header else Verdict.IN_DOUBT


def _is_like_a_heading(it: Candidate) -> bool:
    """Whether a word leads up to the family, and each has a capital, as in "Lemma B1 B2".

    numpy heads a table with # too, so there a family of more than two is trusted. So is any line
    whose word stands above numbers that go up one by one, as steps and years do.
    """
    word, *family = it.names.written
    if not it.line.is_separated_by_spaces or it.names.family.places != set(it.names.places[1:]):
        return False
    firsts = [cells[0] for _, cells in islice(it.body.under(it.names), 3)]
    if firsts[1:] and all(
        re.fullmatch("[0-9]{1,9}", a) and b == str(int(a) + 1) for a, b in pairwise(firsts)
    ):
        return False
    may_be_numpys = it.line.comment_mark.startswith("#") and len(family) > 2
    return word.istitle() and len(word) > 1 and family[0][0].isupper() and not may_be_numpys


def _is_packed(line: LineAbove) -> bool:
    return line.names.separator is not None and " " not in line.text.strip()


def _looks_like_names(comment: LineAbove) -> bool:
    """Whether it is packed as in left,right, or has L V W or a name such as "total".

    "# seed 42", "# L=3,V=6" and "# bound is exact" are not names, but say something.
    """
    written = comment.names.written
    has_a_value = any(map(is_number, written)) and not comment.names.family.places
    if has_a_value or "=" in comment.text or any(map(prose.is_seldom_a_name, written)):
        return False
    is_telling = any(map(prose.is_seldom_a_height, written))
    return _is_packed(comment) or bool(comment.names.sizes) or is_telling


def a_family_in_a_phrase(it: Candidate) -> Verdict | None:
    """A loose line is in doubt if a word splits its family, or a word beside it is seldom a name.

    Only a line that would leave out a column beside its family needs this care. One that is set
    like a table does not, unless it is a comment with ", " in it.

    >>> show("P1 P2 und P3", "14 16 18 20")
    (14, 16, 18, 20)
    >>> show("# P1 P2 P3 from Monday", "14 16 18 20 22")
    (14, 16, 18, 20, 22)
    """
    if not it.line.is_loose or not it.layout.has(Role.OTHER):
        return None
    if it.is_set_like_a_table and not (it.line.is_comment and ", " in it.line.text):
        return None
    written = it.words
    family = it.names.family.places
    inside = [place for place in range(min(family), max(family)) if place not in family]
    is_split = it.names.separator is None and any(
        prose.is_a_plain_word(written[place]) for place in inside
    )
    no_labels = (written[place] for place in it.layout.places(Role.HEIGHT, Role.OTHER))
    has_prose = any(map(prose.is_seldom_a_name, no_labels))
    return Verdict.IN_DOUBT if is_split or has_prose else None


def a_title(it: Candidate) -> Verdict | None:
    """A line without a family that matches no row is a title, unless it is written as names.

    Words between spaces must match every row, as among many widths one may match by chance.
    `is_written_as_names` says what is written so, and such a line is in doubt. A line that marks
    columns is spared if it fits, or has no unexplained word (see the next rule).

    >>> show("Heights, measured yesterday", "14,16,18", notes=True)
    (14, 16, 18)
    note: skipped line 1 as a header: 'Heights, measured yesterday'
    >>> show("id,heights", "7,14,16,18")
    (14, 16, 18)
    """
    if it.names.family.places or it.layout.has(Role.PROFILE):
        return None
    may_be_chance = it.line.is_separated_by_spaces and len(it.body.widths(it.names)) > 1
    if it.body.matches(it.names) and not may_be_chance:
        return None
    if it.layout.marks_columns and (it.body.fits(it.names) or not _has_unexplained_words(it)):
        return None
    return Verdict.IN_DOUBT if is_written_as_names(it.line.text) else Verdict.PROSE


def words_that_may_be_a_title(it: Candidate) -> Verdict | None:
    """A line with unexplained words is in doubt if spaces separate it, or if it fits no row.

    An *unexplained word* is a name outside the family whose role in columns.py is UNEXPLAINED, and
    that is not short like x or V1. So a first word such as "case" does not cost a title's rows
    their first height.

    >>> show("Case study number two", "7 14 16 18")
    (7, 14, 16, 18)
    """
    may_be_a_title = it.line.is_separated_by_spaces or not it.body.fits(it.names)
    return Verdict.IN_DOUBT if may_be_a_title and _has_unexplained_words(it) else None


def _has_unexplained_words(it: Candidate) -> bool:
    places = set(it.layout.places(Role.UNEXPLAINED)) - it.names.family.places
    return not all(is_short_name(it.names.written[place]) for place in places)


def any_other_line(it: Candidate) -> Verdict | None:
    """Any other line is a header, and overrules those above it.

    >>> show("Run 1,Run 2,Run 3,merged", "a0,a1,a2,a3", "14,16,18,20", notes=True)
    (14, 16, 18, 20)
    ...
    note: went by the names on line 2, and so kept what line 1 calls 'merged'; to leave out
        'a3', use --columns a0..a2
    >>> show("# a0 a1 a2 optimum", "14 16 18 3")
    (14, 16, 18)
    """
    return Verdict.HEADER


RULES: list[Callable[[Candidate], Verdict | None]] = [
    a_sentence,
    a_caption,
    no_heights,
    units,
    a_title_below_a_header,
    a_remark_on_a_sure_header,
    a_comment_unlike_numpys_header,
    a_family_in_a_phrase,
    a_title,
    words_that_may_be_a_title,
    any_other_line,
]


def header_among(lines: Iterable[LineAbove], body: Body) -> Header | None:
    """The header among these lines, which come from the top down."""
    header = None
    for line in lines:
        if not line.names.written:
            continue
        names = with_a_name_for_the_index(line, body)
        layout = lay_out(names, body)
        candidate = Candidate(line=line, names=names, layout=layout, body=body, above=header)
        verdict = next(verdict for rule in RULES if (verdict := rule(candidate)))
        above_marks_columns = header is not None and header.layout.marks_columns
        if verdict is Verdict.PROSE or (verdict is Verdict.IN_DOUBT and above_marks_columns):
            continue
        header = Header(
            line=line,
            names=names,
            layout=layout if verdict is Verdict.HEADER else with_nothing_left_out(layout),
            fits=body.fits(names),
            is_in_doubt=verdict is Verdict.IN_DOUBT,
            overruled=header if above_marks_columns else None,
        )
    return header
