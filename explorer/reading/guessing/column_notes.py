"""Telling the user what became of the columns. Each note is written from the roles themselves.

Nothing here changes what is read. A note on a doubt ends with the options that give the other
reading. The notes on lines are in line_notes.py, and those on single rows in cutting.py.
"""

import re
from collections.abc import Collection as Places
from dataclasses import dataclass

from explorer.reading.cells import are_row_numbers
from explorer.reading.collection import PROFILE_NAMES, Collection
from explorer.reading.guessing.body import Body
from explorer.reading.guessing.columns import Layout, Role
from explorer.reading.guessing.headers import Header
from explorer.reading.guessing.names import is_label_name
from explorer.reading.guessing.other_readings import Other, OtherReadings
from explorer.reading.guessing.prose import is_seldom_a_height
from explorer.reading.notes import named

# The advice for a file that no options can read, such as a table in LaTeX.
NAME_THE_HEIGHTS = "head just the heights a0, a1, …, and give each other column a name"
# rk or xm: an index that nothing sets off from its stem, other than the n of an.
_STEM_AND_LETTER = re.compile(r"[^\W\d_]+[i-m]")
_INDEX = re.compile(r"[0-9]{1,9}")


def is_known(name: str) -> bool:
    """Whether people give it to a column that holds no heights, as they do `id` and `total`."""
    return is_label_name(name) or is_seldom_a_height(name)


@dataclass(frozen=True)
class ColumnNotes:
    header: Header
    body: Body
    other_readings: OtherReadings
    found: Collection

    @property
    def layout(self) -> Layout:
        return self.header.layout

    def write(self) -> None:
        self._on_the_header()
        self._on_the_overruled()
        self._on_what_may_be_a_height()
        self._on_what_may_be_no_height()
        self._on_unnamed_columns()
        self._on_names_that_count_down()
        self._on_a_list_beside_a_family()

    def _named(self, places: Places[int]) -> str:
        return named(self.layout.names, sorted(places))

    def _with(self, places: Places[int]) -> Other:
        """The reading with these heights, and with any columns past the names, as in the guess."""
        count = len(self.layout.names)
        has_more = max(self.body.widths(self.header.names), default=0) > count
        return Other(sorted(places), rest=count if has_more else None)

    def _offer_without(self, remark: str, places: Places[int]) -> None:
        rest = {*self.layout.heights} - {*places}
        # A single column is read downwards, which is likely only beside such as `seed` or `i`.
        if len(rest) < 2 and not all(is_known(self.layout.names[place]) for place in places):
            self.found.note(remark)
            return
        other = self._with(rest)
        to = f"leave out {self._named(places)}"
        if len(rest) == 1 and other.rest is None:
            to += " and read the other column downwards"
        self.other_readings.offer(remark, to, other, or_else=NAME_THE_HEIGHTS)

    def _left_out(self) -> list[int]:
        # Rows in brackets are never cut. Outside our own exports, cutting.py notes what stands
        # beside a list, as it does without a header.
        if self.body.is_all_in_brackets:
            return []
        unused = self.layout.places(Role.UNUSED) if self.layout.is_an_export else []
        return sorted(self.layout.beside_the_heights + unused)

    def _on_the_header(self) -> None:
        """One note has the header and all that it plainly leaves out.

        >>> show("id,a0,a1,a2,remark", "7,14,16,18,low", notes=True)
        (14, 16, 18)
        note: skipped line 1 as a header, and left out 'id', 'remark'
        """
        line = self.header.line
        left_out = {*self._left_out()} - {*self._may_be_heights()}
        written = repr(f"{line.comment_mark} {line.text.strip()}".strip()[:60])
        and_left_out = f", and left out {self._named(left_out)}" if left_out else ""
        # A comment that names only heights changes nothing, unless it overrules another header.
        has_an_effect = self.layout.marks_columns or self.header.overruled or self._unexplained()
        if not line.is_comment:
            self.found.note(
                f"skipped line {line.number} as a header{and_left_out or f': {written}'}"
            )
        elif has_an_effect and self.header.is_in_doubt:
            self.found.note(f"the comment on line {line.number} may be a header: {written}")
        elif has_an_effect:
            took = f"took the comment on line {line.number} for a header: {written}"
            self.found.note(took + and_left_out)

    def _on_the_overruled(self) -> None:
        """Two lines disagree if the upper leaves out a column that the lower reads as a height."""
        upper = self.header.overruled
        if upper and (kept := {*upper.layout.beside_the_heights} & {*self.layout.heights}):
            self._offer_without(
                f"went by the names on line {self.header.line.number}, and so kept what line "
                f"{upper.line.number} calls {named(upper.layout.names, sorted(kept))}",
                kept,
            )

    def _may_be_heights(self) -> list[int]:
        """The columns that are left out on a guess.

        None is beside a0, a1, …, which the manual tells users to write. Nor is a column of text, or
        one with a name such as id or total.
        """
        if self.body.is_all_in_brackets or self.layout.has(Role.PROFILE):
            return []
        names, family = self.layout.names, self.header.names.family
        places = self.layout.places(Role.LABEL, Role.OTHER)
        is_index_in_doubt = 0 in places and not names[0] and not self._is_numbered()
        if is_index_in_doubt and len(names) > len(self.header.line.names):
            # If the index was wrongly guessed, then so was the place of every name.
            return list(filter(self.other_readings.holds_numbers, places))
        if family.stem == "a" and "0" in names[min(family.places)]:
            return []

        def is_plain(place: int) -> bool:
            name = names[place]
            if not name:
                return place == 0 and not is_index_in_doubt
            return is_known(name) and (len(name) > 1 or bool(family.places))

        guessed = (place for place in places if not is_plain(place))
        return list(filter(self.other_readings.holds_numbers, guessed))

    def _is_numbered(self) -> bool:
        """Whether the first cells count the rows, or are in quotes as R writes its row names."""
        rows = list(self.body.under(self.header.names))
        are_quoted = all(row.text.startswith('"') for row, _ in rows)
        return are_quoted or are_row_numbers([cells[0] for _, cells in rows])

    def _on_what_may_be_a_height(self) -> None:
        """
        >>> show("left,c1,c2,c3,right", "17,16,13,16,17", notes=True)
        (16, 13, 16)
        ...
        note: left out 'left', 'right'; to read them too, use --columns left..right
        """
        if places := self._may_be_heights():
            self.other_readings.offer(
                f"left out {self._named(places)}",
                f"read {'them' if places[1:] else 'it'} too",
                self._with({*self.layout.heights, *places}),
                or_else="head all the heights a0, a1, …",
            )

    def _unexplained(self) -> list[int]:
        """The columns that are read though their names may not be those of heights.

        There is no doubt about a lone name, or where the profiles are lists in cells.
        """
        layout, names, body = self.layout, self.header.names, self.body
        places = layout.places(Role.UNEXPLAINED)
        # The k of r1,r2,rk may be an index or a part of a word, and the K of I,J,K a count.
        last = max(names.family.places, default=None)
        if last is not None and last not in places:
            name = layout.names[last]
            is_a_count = names.family.stem is None and is_seldom_a_height(name)
            places += [last] if is_a_count or _STEM_AND_LETTER.fullmatch(name) else []
        if not places or len(layout.heights) < 2 or body.has_a_list(layout.separator):
            return []
        if body.matches(names):
            return places
        widest = 0 if body.is_all_in_brackets else max(body.widths(names), default=0)
        return [place for place in places if place < widest]

    def _on_what_may_be_no_height(self) -> None:
        """The other reading is without the likeliest: all beside a family, or such as `total`."""
        if not (places := self._unexplained()):
            return
        remark = f"read {self._named(places)} as heights"
        names, family = self.layout.names, self.header.names.family.places
        if family and self.body.widths(self.header.names) == {len(names) + 1}:
            other = Other([place + 1 for place in sorted(family)])
            to = f"take column 1 for an index without a name, and leave out {self._named(places)}"
            self.other_readings.offer(remark, to, other, or_else=NAME_THE_HEIGHTS)
            return
        known = [at for at in places if is_known(names[at]) or at in self.header.names.sizes]
        words = [at for at in places if not self.other_readings.holds_numbers(at)]
        self._offer_without(remark, places if family else {*known, *words} or places[-1:])

    def _on_unnamed_columns(self) -> None:
        """Every row goes on past a family's last name. If nothing is marked, rows.py says so."""
        header, body = self.header, self.body
        if header.fits or not self.layout.marks_columns or not header.names.family.places:
            return
        if self.layout.has(Role.PROFILE) or body.is_all_in_brackets:
            return
        if min(body.widths(header.names), default=0) >= len(header.names):
            self.other_readings.offer(
                f"read column {len(header.names) + 1} and any further as heights",
                "read only those with names",
                Other(self.layout.heights),
                or_else=NAME_THE_HEIGHTS,
            )

    def _on_names_that_count_down(self) -> None:
        """
        >>> show("a2,a1,a0", "18,16,14", notes=True)
        (18, 16, 14)
        ...
        note: read 'a2' first, as the file has it; to start at 'a0', use --columns a0..a2
        """
        heights = self.layout.heights
        if len(heights) < 2 or {*heights} != self.header.names.family.places:
            return
        ends = [_INDEX.search(self.layout.names[place]) for place in (heights[0], heights[-1])]
        if ends[0] and ends[1] and int(ends[0][0]) - int(ends[1][0]) == len(heights) - 1:
            self.other_readings.offer(
                f"read {self._named(heights[:1])} first, as the file has it",
                f"start at {self._named(heights[-1:])}",
                Other(heights[::-1]),
                or_else="reverse the columns",
            )

    def _on_a_list_beside_a_family(self) -> None:
        """
        >>> show("profile,K1,K2,K3", '"14,16,18",4,5,5', notes=True)
        (4, 5, 5)
        ...
        note: left out 'profile'; to read it instead, use --columns profile
        """
        names = self.layout.names
        for place in self.layout.beside_the_heights:
            is_so_named = names[place].lower() in PROFILE_NAMES
            if is_so_named and self.body.has_a_bare_list(self.header.names, place):
                remark = f"left out {self._named([place])}"
                or_else = "put its lists in brackets"
                self.other_readings.offer(remark, "read it instead", Other([place]), or_else)
