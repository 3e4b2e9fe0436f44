"""Where a stated table starts, and what separates its cells; or why no table starts.

If the user goes by any name, the table starts at the line that has the names. If by positions
alone, it starts at the first line with a number there. The receipt gives what was found.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading import comments, row_names
from explorer.reading.cells import separator_of
from explorer.reading.declared import is_json
from explorer.reading.notation import without_notation
from explorer.reading.notes import named, quoted
from explorer.reading.selection import Names, Selection
from explorer.reading.sheet import (
    NO_SEPARATOR,
    SPACES,
    OpenQuote,
    enough_hold_numbers,
    holds_numbers,
    quoted_record,
    record_at,
    records,
)
from explorer.reading.stated_heights import BadRow
from explorer.reading.statement import Statement, has_the_triple, sizes_among, usual_heights

# The comma comes after these two, between which it may be a decimal mark.
_SEPARATORS = ("\t", ";", ",", SPACES)

# A table must start within so many lines, not counting comments and blank ones.
_MOST_LINES_ABOVE = 1000
# A stray quote above the table is followed for only so many lines.
_LONGEST_HEADER = 20
_LINES_SAMPLED = 50

_THE_TRIPLE = "as in --L 3 --V 6 --W 4"
_WITHOUT_OPTIONS = (
    f"has no columns to choose. Give the triple, {_THE_TRIPLE}, and no --columns, --skip, --keep, "
    "--separator, --row-names or --no-row-names"
)
# "[14 16 18]", "[[14, 16, 18]," or "[": a line that is all a list, or the start of one.
_IN_BRACKETS = re.compile(r"[\[({][-+\[({\s0-9.,;eE]*(?:[\])}]+[\s,;]*[\[({][-+\s0-9.,;eE]*)?")


class Start(NamedTuple):
    """The `names` stand on the lines `header`, if on any. The rows begin at line `first_row`.

    If the names are shifted, the first column has the rows' own names, and nothing above it.
    """

    separator: str
    header: range
    names: Names
    first_row: int
    is_shifted: bool = False

    def shifted(self) -> "Start":
        return self._replace(names=Names(["", *self.names.written]), is_shifted=True)


def start_of(statement: Statement, text: str, lines: Sequence[str]) -> Start:
    if is_json(text):
        raise InputError(f"JSON {_WITHOUT_OPTIONS}")
    top = _Top(statement, lines)
    top.refuse_brackets()
    if statement.columns and not statement.goes_by_names:
        return top.start_by_positions(statement.columns)
    return top.start_by_names()


class _Top:
    """The top of a file, in which the table is looked for."""

    def __init__(self, statement: Statement, lines: Sequence[str]) -> None:
        self.statement = statement
        self.lines = lines

    def _numbered(self) -> Iterator[tuple[int, str]]:
        """The lines at which the table may start."""
        plain = 0
        for line in range(self.statement.skip + 1, len(self.lines) + 1):
            if (text := self.lines[line - 1]).strip(" \t,;"):
                yield line, text
                plain += not comments.has_a_mark(text)
                if plain > _MOST_LINES_ABOVE:
                    return

    def refuse_brackets(self) -> None:
        for line, text in self._numbered():
            if not comments.has_a_mark(text):
                plain = without_notation(text[:1000]).strip()
                if _IN_BRACKETS.fullmatch(plain.rstrip(",;").rstrip("])}")):
                    raise BadRow(line, f"a list or a matrix in brackets {_WITHOUT_OPTIONS}")
                return

    def _as_headers(self, line: int, separator: str | None = None) -> Iterator[Start]:
        """Each way to take this line for the names, the likeliest first."""
        text, *below = self.lines[line - 1 : line - 1 + _LONGEST_HEADER]
        known = separator or self.statement.separator
        for each in [known] if known else _separators_to_try(text):
            for version in comments.as_a_header(text, each):
                try:
                    record = record_at([version, *below], 1, each, last=len(below) + 1)
                except OpenQuote:
                    continue
                between = each if record.cells[1:] or known else self._under_a_lone_name(below)
                header = range(line, line + record.last_line)
                way = Start(between, header, Names(record.cells), first_row=header.stop)
                # An empty first name, as in pandas's ",a0,a1", already stands above the rows' own.
                yield way.shifted() if self.statement.has_row_names and way.names.at(0) else way

    def _under_a_lone_name(self, below: Sequence[str]) -> str:
        """The separator there. Each line is one cell, unless it starts with the row's name."""
        if not self.statement.has_row_names:
            return NO_SEPARATOR
        rows = (text for text in below if text.strip() and not comments.has_a_mark(text))
        return row_names.separator_after_the_name(next(rows, ""))

    def start_by_names(self) -> Start:
        """The first line that has the names.

        A title or a comment may only speak of them, as in "heights a0 to a4". So if several have
        them before any row comes, the one that is as wide as that row wins, and then the lowest
        plain one.
        """
        headers: list[Start] = []
        first_row = ""
        for line, text in self._numbered():
            if headers and not comments.has_a_mark(text):
                cells, _ = quoted_record(iter([text]), headers[-1].separator)
                # A title may have one number too, as "Table 1" has.
                enough = 1 if len(cells) == len(headers[-1].names.written) else 2
                if enough_hold_numbers(map(str.strip, cells), enough):
                    first_row = text
                    break
            headers += islice((way for way in self._as_headers(line) if not self._lacks(way)), 1)
        if not headers:
            raise self._why_no_header()

        def merit(way: Start) -> tuple[bool, bool, int]:
            cells, _ = quoted_record(iter([first_row.strip()]), way.separator)
            is_plain = not comments.has_a_mark(self.lines[way.header.start - 1])
            return len(cells) == len(way.names.written), is_plain, way.header.start

        return self._past_any_row_names(max(headers, key=merit))

    def _lacks(self, way: Start) -> list[str]:
        """Why these are not the names that the user goes by."""
        statement, names = self.statement, way.names
        causes = []
        if missing := [size for size in statement.missing_sizes if size not in sizes_among(names)]:
            causes.append(
                f"check needs the triple (L,V,W), {_THE_TRIPLE}, or columns of those names; "
                f"missing: {', '.join(f'--{size}' for size in missing)}"
            )
        causes += [f"no column is named {quoted(n)}" for n in statement.names if n not in names]
        if not statement.columns and not usual_heights(names):
            causes.append("no column is named profile, or a0, a1, …, so give --columns")
        return causes

    def _why_no_header(self) -> InputError:
        """The header that was meant lacks the least. Of several, it has the most words."""
        ways = (way for line, _ in self._numbered() for way in self._as_headers(line))
        nearest = min(
            islice(ways, 200),
            key=lambda way: (len(self._lacks(way)), -_count_of_words(way)),
            default=None,
        )
        if nearest is None:
            return InputError(f"there is no table in it{self._what_it_has()}")
        written = nearest.names.written
        has = f"this line has {named(written, range(len(written)))}"
        if _count_of_words(nearest) <= 0:
            has = "no line seems to give names, but positions will do, as in --columns 2..6"
        elif len(written) == 1:
            has += "; if that is several names, --separator must say what parts them"
        return BadRow(nearest.header.start, "; ".join([*self._lacks(nearest)[:5], has]))

    def _what_it_has(self) -> str:
        for line, _ in list(islice(self._numbered(), 10))[-1:]:
            way = next(self._as_headers(line), None)
            count = len(way.names.written) if way else 1
            columns = f"{count:,} columns" if count > 1 else "one column; if more, give --separator"
            return f"; line {line} has {columns}"
        skip = self.statement.skip
        return f"; nothing follows the {skip:,} lines of --skip" if skip else ""

    def start_by_positions(self, chosen: Selection) -> Start:
        """The line above the first row may give names. So does one that names that row's triple."""
        separator = self.statement.separator or self._likeliest_separator()
        first_row, cells, above = self._first_row(chosen, separator)
        tried = reversed(above[-_LONGEST_HEADER:])
        ways = (next(self._as_headers(line, separator), None) for line in tried)
        headers = [
            self._past_any_row_names(way) for way in ways if way and way.first_row <= first_row
        ]
        for way in headers:
            if _names_its_triple(way.names, cells, chosen):
                return way._replace(first_row=first_row)
        if headers and headers[0].header.start == above[-1]:
            spare = len(headers[0].names.written) - len(cells)
            # A title gives no names. Between spaces a row can't have lost empty cells.
            fits = spare == 0 or (spare > 0 and separator != SPACES)
            if fits or self._fits_but_for_empty_cells(headers[0], first_row, cells):
                return headers[0]._replace(first_row=first_row)
        return Start(separator, range(0), Names(), first_row)

    def _fits_but_for_empty_cells(self, way: Start, line: int, cells: list[str]) -> bool:
        """That is enough once the user has settled the first column."""
        if self.statement.has_row_names is None:
            return False
        count = len(way.names.written)
        header, row = self.lines[way.header.start - 1], self.lines[line - 1]
        cells = row_names.with_its_empty_cells(row, cells, count, way.separator, header)
        return len(cells) >= count and not any(cells[count:])

    def _first_row(self, chosen: Selection, separator: str) -> tuple[int, list[str], list[int]]:
        """Its line and its cells, and the lines above it that may have its names."""
        above: list[int] = []
        for line, text in self._numbered():
            last = min(line + _LONGEST_HEADER, len(self.lines))
            try:
                cells = record_at(self.lines, line, separator, last).cells
            except OpenQuote:
                # If it is a row, it is refused when the rows are read.
                cells = text.split(separator)
            heights = [cells[place] for place in chosen.places_within(len(cells))]
            has_heights = any(map(holds_numbers, heights))
            is_a_row = has_heights or comments.has_an_error(cells, heights, separator)
            # pandas heads the heights 0, 1, 2, and a row has no cells L, V and W.
            if is_a_row and not has_the_triple(Names(comments.words_in(cells, separator))):
                return line, cells, above
            if not comments.has_a_mark(text) and enough_hold_numbers(cells, 2):
                # Any names so far were those of another table.
                above.clear()
            above.append(line)
        raise InputError(f"no line has a number in a chosen column{self._what_it_has()}")

    def _likeliest_separator(self) -> str:
        """The one that most of the lines with digits have. The rows win a tie with a title."""
        texts = (text[:1000] for _, text in self._numbered())
        with_digits = [text for text in texts if re.search(r"(?<![^\W\d])[0-9]", text)]
        sample = [text for text in with_digits if not comments.has_a_mark(text)] or with_digits
        votes = Counter(map(_separator_in, reversed(sample[:_LINES_SAMPLED])))
        return max(votes, key=votes.__getitem__, default=SPACES)

    def _past_any_row_names(self, way: Start) -> Start:
        """If the user has said whether there are any, `way` already follows that."""
        if self.statement.has_row_names is not None:
            return way

        def rows() -> Iterator[tuple[str, list[str]]]:
            for line, _, cells in records(self.lines, way.first_row, way.separator):
                yield self.lines[line - 1], cells

        header, names = self.lines[way.header.start - 1], len(way.names.written)
        are_there = row_names.are_taken_to_be_there(header, names, way.separator, rows)
        return way.shifted() if are_there else way


def _separators_to_try(header: str) -> list[str]:
    """
    >>> _separators_to_try("id;low, steep") == [";", ",", SPACES, NO_SEPARATOR]
    True
    """
    likeliest = separator_of(header[:10_000]) or SPACES
    others = (separator for separator in _SEPARATORS if separator in header)
    return list(dict.fromkeys([likeliest, *others, NO_SEPARATOR]))


def _separator_in(row: str) -> str:
    """The one that cuts out the most in numbers. Remarks have spaces, so those come last.

    >>> _separator_in("7,14,16,low; see run 12345678"), _separator_in("low;[14, 16, 18]")
    (',', ';')
    """

    def in_numbers(separator: str) -> int:
        cells, _ = quoted_record(iter([row]), separator)
        return sum(len(cell) for cell in cells if cells[1:] and holds_numbers(cell.strip()))

    best = max((separator for separator in _SEPARATORS if separator != SPACES), key=in_numbers)
    return best if in_numbers(best) else SPACES


def _count_of_words(way: Start) -> float:
    """Words less numbers. A sentence has words too, so between spaces they count for little."""
    words = sum(-1 if holds_numbers(name) else 1 for name in way.names.written[:100] if name)
    return words / (100 if way.separator in (SPACES, NO_SEPARATOR) else 1)


def _names_its_triple(names: Names, row: list[str], heights: Selection) -> bool:
    """Whether L, V and W name numbers in this row, beside the heights at the chosen positions."""
    chosen = set(heights.places_within(len(row)))
    others = [
        name
        for place, (name, cell) in enumerate(zip(names.written, row, strict=False))
        if place not in chosen and holds_numbers(cell)
    ]
    return has_the_triple(Names(others))
