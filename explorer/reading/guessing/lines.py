"""A line above the data, be it a comment or not, and how it is written."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.reading.brackets import Row
from explorer.reading.cells import separator_of, split_cells
from explorer.reading.collection import Collection
from explorer.reading.comments import without_comment
from explorer.reading.guessing.names import Names, is_short_name

# "# ", MATLAB's "% " or C's "// ", but not a column named %. A spreadsheet's column named #
# becomes one without a name, and so a label.
_COMMENT_MARK = re.compile(r" *(#+|%+(?= *[^\s,;%])|//)")
# A line that starts with % or //, but not with a label such as %a or //host/run, before numbers.
_MARKED_LINE = re.compile(r" *(?:%+(?!%)|//)(?![^\s\d][^\s,;]*[,;\t ] *\"?\d)")
# "% up,14,16": a mark, a word, and numbers that are packed as in no sentence.
_MARKED_LABEL = re.compile(r' *(?:%+|//) +[^\s\d,;][^\d,;\t]*(?:[,;\t]"?\d[\d."]*){2}')
# Only this many of the lowest comments are tried. Thousands of rows may be commented out.
_COMMENTS_TRIED = 20


class LineAbove(NamedTuple):
    """A line above the data. `text` is without its `comment_mark`, which may be empty."""

    number: int
    text: str
    names: Names
    comment_mark: str

    @classmethod
    def of(cls, number: int, written: str, L: int) -> "LineAbove":
        mark = _COMMENT_MARK.match(written)
        text = written[mark.end() :] if mark else written
        names = Names(written=split_cells(text), separator=separator_of(text), L=L)
        return cls(number=number, text=text, names=names, comment_mark=mark[1] if mark else "")

    @property
    def is_comment(self) -> bool:
        return bool(self.comment_mark)

    @property
    def is_separated_by_spaces(self) -> bool:
        """R's "a" "b" is not, as quotes show where each name ends. A quoted "Table 1" is."""
        has_quoted_names = self.text.count('"') >= min(2 * len(self.names), 4)
        return self.names.separator is None and not has_quoted_names

    @property
    def is_indented(self) -> bool:
        return self.is_separated_by_spaces and self.text.startswith(" ")

    @property
    def is_loose(self) -> bool:
        """Whether it is written as a sentence might be."""
        return self.is_comment or self.is_separated_by_spaces or ", " in self.text


def is_a_comment(row: Row, rows_have_labels: bool) -> bool:
    """Comments with a # are gone by now. These others are rows, as % and // have other uses.

    >>> show("% 14 16 18", "14 16 18", "// the same again", "14 16 18")
    (14, 16, 18)
    (14, 16, 18)
    >>> show("name,a0,a1,a2", "% up,14,16,18")
    (14, 16, 18)
    """
    if row.bracketed or not _MARKED_LINE.match(row.text):
        return False
    return not (rows_have_labels and _MARKED_LABEL.match(row.text))


def comments_above(first_row: int, text: str, found: Collection) -> Iterator[LineAbove]:
    """The # comments of the file's `text` that stand alone above the line `first_row`.

    Comments with any other mark are rows, and come from above.py.
    """
    lines = enumerate(text.split("\n", first_row - 1)[:-1], start=1)
    comments = [(number, written) for number, written in lines if written.lstrip().startswith("#")]
    for number, written in comments[-_COMMENTS_TRIED:]:
        found.line = number
        line = LineAbove.of(number, written.lstrip(), found.triple.L)
        if line.is_comment and not without_comment(written).strip():
            yield line


def is_written_as_names(text: str) -> bool:
    """Whether it is packed without spaces, or each name is short. One word may name whole rows.

    >>> [is_written_as_names(text) for text in ("left,right", "a b", "heights", "my heights")]
    [True, True, False, False]
    """
    names = split_cells(text)
    is_packed = separator_of(text) is not None and " " not in text
    are_names = is_packed or all(map(is_short_name, names))
    return are_names and (len(names) > 1 or len(text.strip()) == 1)
