"""The rows of a table whose layout the user states, each with its triple, heights and kept text.

start.py finds the table, sheet.py cuts its lines into cells, and selection.py says which are
chosen. stated_widths.py minds a row that doesn't match the names, and stated_heights.py makes
profiles of the rows. No name means more than the manual says.

receipt.py tells the user of every choice. A doubt is only for where a number may have been lost.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, takewhile

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading import comments, sheet
from explorer.reading.cases import Case, Reading, Source
from explorer.reading.cells import BadEntry, are_counting, each_entry
from explorer.reading.notes import (
    PAST_A_COMMENT,
    RUNS_ON,
    STARTS_AS_A_COMMENT,
    Note,
    Notes,
    named,
    on_other_triples,
    quoted,
)
from explorer.reading.receipt import Lines, receipt
from explorer.reading.refusals import with_its_line
from explorer.reading.selection import Names
from explorer.reading.start import start_of
from explorer.reading.stated_heights import (
    BadRow,
    Cases,
    ChosenCells,
    cases_in,
    drop_the_padding,
    may_be_grouped,
    one_profile,
)
from explorer.reading.stated_widths import Widths
from explorer.reading.statement import Statement, has_the_triple, sizes_among, usual_heights
from explorer.reading.text import Text

_ASSUMED = Note(
    "the file is not UTF-8, and was read as cp1252",
    is_a_doubt=True,
    advice="if its text is garbled, give the right --encoding, such as gbk, cp1251 or cp1250",
)


def read_stated(statement: Statement, text: Text) -> Reading:
    """One bad row refuses the whole file."""
    try:
        return _Table(statement, text).read()
    except InputError as error:
        cause = str(error)
        if text.is_assumed and not cause.isascii():
            cause += f"; {_ASSUMED.text}"
        if isinstance(error, BadRow | sheet.OpenQuote):
            raise InputError(with_its_line(text.name, error.line, cause, text.content)) from None
        raise InputError(f"{text.name}: {cause}") from None


class _Table:
    def __init__(self, statement: Statement, text: Text) -> None:
        self.statement = statement
        self.text = text
        self.lines = text.content.split("\n")
        self.start = start_of(statement, text.content, self.lines)
        self.names = self.start.names
        self.notes = Notes()
        self.account = Lines(self.lines, statement.skip, self.start)
        columns = statement.columns or usual_heights(self.names)
        assert columns is not None
        self.columns = columns
        self._refuse_a_position_past_the_table()
        # The places of the heights in a row of some width, which says where an open range ends.
        # With width 0 they are the places that every row must have.
        self.heights_in = cache(lambda width: columns.places(self.names, width))
        self.is_one_column = not columns.is_open and len(self.heights_in(0)) == 1
        self.longest_profile: Sequence[int] = self.heights_in(0)
        width = len(self.names.written)
        filled = (at + 1 for record in self._records() for at, c in enumerate(record.cells) if c)
        widest = max(width, max(filled, default=0)) if statement.keep.is_open else width
        self.kept = list(dict.fromkeys(statement.keep.places(self.names, widest)))
        self.sizes = self._places_of_the_sizes()
        self.triples: dict[tuple[str, ...], Triple | None] = {}
        self.rows_of_other_triples = 0
        self.widths = Widths(
            statement, self.lines, self.start, set(self.heights_in(width)), self.notes
        )

    def _places_of_the_sizes(self) -> dict[str, int]:
        """A column of heights is no size, whatever its name, unless the command lacks that size."""
        heights = set(self.heights_in(len(self.names.written)))
        others = Names(
            ["" if at in heights else name for at, name in enumerate(self.names.written)]
        )
        return {
            size: (others if name in others else self.names).place_of(name)
            for size, name in sizes_among(self.names).items()
            if name in others or size not in self.statement.sizes
        }

    def read(self) -> Reading:
        self._doubt_rows_above()
        self._doubt_the_choice_of_heights()
        try:
            cases, kept, is_downwards = self._cases()
        except BadRow as error:
            causes = [str(error), *self.widths.advice_on_a_refusal(error.line)]
            raise BadRow(error.line, "; ".join(causes)) from None
        if cases:
            self.widths.doubt_the_first_column()
        notes = self.notes.all_notes()
        if self.rows_of_other_triples:
            notes.append(self._on_other_triples())
        if not cases:
            causes = ["there is no profile in it", *(note.text for note in notes[-1:])]
            causes += self.widths.advice_on_a_refusal(self.start.first_row)
            raise InputError("; ".join(causes))
        text = self.text
        source = Source(
            name=text.name,
            notes=notes,
            kept=list(zip(map(self.names.unique_name, self.kept), kept, strict=True)),
            gives_the_triples=bool(self.statement.missing_sizes),
            receipt=receipt(
                self.start,
                self.account,
                heights=self.longest_profile,
                is_open=self.columns.spans[-1].last is None,
                is_downwards=is_downwards,
                sizes=list(self.sizes),
                others=self._other_columns(),
                encoding=None if text.is_utf8 else text.encoding,
            ),
            encoding=None if text.is_assumed else text.encoding,
            separator=None if self.start.separator == sheet.NO_SEPARATOR else self.start.separator,
        )
        if text.is_assumed and not source.keeps_only_ascii:
            source = replace(source, notes=[*notes, _ASSUMED])
        return Reading(cases, source)

    def _other_columns(self) -> list[int]:
        """Where we chose the heights, the named columns that nothing was taken from."""
        if self.statement.columns is not None:
            return []
        read = {*self.heights_in(0), *self.sizes.values(), *self.kept}
        return [
            place for place, name in enumerate(self.names.written) if name and place not in read
        ]

    def _cases(self) -> Cases:
        if self.is_one_column and (case := self._a_column_of_bare_digits()):
            return Cases([case], [], is_downwards=True)
        return cases_in(self._rows(), self.is_one_column, self.names, self.kept, self.notes)

    def _a_column_of_bare_digits(self) -> Case | None:
        """A file of one number a line may be very long, and needs no cutting into cells."""
        if self.kept or self.sizes or self.heights_in(0) != [0]:
            return None
        start = self.start.first_row
        cells = list(self.lines[start - 1 : None if self.lines[-1] else -1])
        if not cells or not all(map(str.isdecimal, cells)):
            return None
        first = next(self._rows())
        lines = range(start, start + len(cells))
        self.account.take(start + 1, lines[-1], rows=len(cells) - 1)
        profile = one_profile(first, cells, lines, self.names, self.notes)
        return Case(first.line, first.triple, profile)

    def _on_other_triples(self) -> Note:
        note = on_other_triples(self.rows_of_other_triples, self._sizes_given())
        if len(self.sizes) == len("LVW"):
            return note
        # By itself, a column L may hold the profiles' lengths.
        going_by = " and ".join(self.sizes)
        return Note(
            f"{note.text}, going by the column {going_by}; if it means something else, rename it",
            True,
        )

    def _sizes_given(self) -> str:
        if self.statement.missing_sizes:
            return ", ".join(f"{size} = {value}" for size, value in self.statement.sizes.items())
        return str(Triple(**self.statement.sizes))

    def _records(self) -> Iterator[sheet.CsvRecord]:
        return sheet.records(self.lines, self.start.first_row, self.start.separator)

    def _refuse_a_position_past_the_table(self) -> None:
        needed = max(each.width_needed(self.names) for each in (self.columns, self.statement.keep))
        widest = 0
        for cells in chain([self.names.written], (record.cells for record in self._records())):
            if (widest := max(widest, len(cells))) >= needed:
                return
        raise BadRow(
            self.start.header.start or self.start.first_row,
            f"there is no column {needed:,}; the table has only {widest:,}, "
            f"{sheet.separated(self.start.separator)} (--separator states another)",
        )

    def _has_numbers(self, cells: Sequence[str], enough: int = 1) -> bool:
        """Whether so many of its chosen cells hold numbers."""
        chosen = sheet.cells_at(cells, self.heights_in(len(cells)))
        return sheet.enough_hold_numbers(chosen, enough)

    def _looks_like_a_row(self, text: str) -> bool:
        cells = text.replace('"', "").split(self.start.separator.strip(" ") or None)
        return self._has_numbers(list(map(str.strip, cells)), min(len(self.heights_in(0)), 2))

    def _doubt_rows_above(self) -> None:
        for line in range(self.statement.skip + 1, self.start.header.start):
            text = self.lines[line - 1]
            if not comments.has_a_mark(text) and self._looks_like_a_row(text):
                self.notes.doubt("not read, as it stands above the names of the columns", line)

    def _doubt_rows_in_quotes(self, line: int, cells: Sequence[str]) -> None:
        """Two stray quotes make one cell of the rows between them."""
        heights = set(self.heights_in(len(cells)))
        others = (cell for place, cell in enumerate(cells) if place not in heights)
        if any(self._looks_like_a_row(text) for cell in others for text in cell.split("\n")):
            self.notes.doubt(RUNS_ON, line)

    def _doubt_the_choice_of_heights(self) -> None:
        counted = self.names.a0_and_so_on()
        if self.statement.columns is None and "profile" in self.names and counted:
            span = f"{counted[0]}..{counted[-1]}"
            self.notes.doubt(
                f"read the column 'profile' and not {span}",
                advice=f"for those, use --columns {span}",
            )
        sizes = sizes_among(self.names).values()
        heights = self.heights_in(len(self.names.written))
        shared = [place for place in heights if self.names.at(place) in sizes]
        if shared and (has_the_triple(self.names) or set(shared) & set(self.sizes.values())):
            self.notes.doubt(
                f"read the triple's own {named(self.names.written, shared)} as heights",
                advice="in --columns a number is a position, and no name",
            )

    def _rows(self) -> Iterator[ChosenCells]:
        size_places = list(self.sizes.values())
        width, spare_cells = len(self.names.written), self.widths.spare_cells
        unnamed, to_read_them = self._unnamed_beside_the_heights()
        for line, last_line, cells in self._records():
            text = self.lines[line - 1]
            if len(cells) < width:
                cells = self.widths.with_its_empty_cells(last_line, cells)
            if comments.has_a_mark(text):
                if self._is_a_comment(cells):
                    continue
                if comments.may_be_commented_out(text):
                    self.notes.doubt(STARTS_AS_A_COMMENT, line)
            if "#" in text:
                cells = self._without_a_comment(line, cells)
            if spare_cells.are_on_every_row:
                spare_cells.see(self.lines[last_line - 1], cells)
            sizes = tuple(sheet.cells_at(cells, size_places)) if size_places else ()
            triple = self._triple_in(line, sizes)
            if triple is None:
                self.rows_of_other_triples += 1
                continue
            if last_line > line:
                self._doubt_rows_in_quotes(line, cells)
            if len(cells) != width:
                self.widths.mind(line, cells)
            if unnamed and sheet.holds_numbers(*sheet.cells_at(cells, unnamed[:1])):
                self.notes.doubt("left out what has no name", line, advice=to_read_them)
            places = self.heights_in(len(cells))
            heights = sheet.cells_at(cells, places)
            if not self.is_one_column:
                drop_the_padding(heights)
            if len(heights) > len(self.longest_profile):
                self.longest_profile = places[: len(heights)]
            if not self.account.rows and self._may_number_the_columns(heights, places):
                self.notes.doubt(
                    "read as heights, but may number the columns", line, f"if so, use --skip {line}"
                )
            self.account.take(line, last_line)
            kept = sheet.cells_at(cells, self.kept) if self.kept else []
            yield ChosenCells(line, triple, places, heights, kept)

    def _unnamed_beside_the_heights(self) -> tuple[list[int], str]:
        """Their places, and advice. A spreadsheet saves a row that outgrew a0, a1, … like that."""
        if self.statement.columns is not None or "profile" in self.names:
            return [], ""
        written = self.names.written
        following = range(max(self.heights_in(0)) + 1, len(written))
        places = list(takewhile(lambda at: not written[at], following))
        if not places:
            return [], ""
        columns = f"{written[self.heights_in(0)[0]]}..{places[-1] + 1}"
        return places, f"to read it as heights, use --columns {columns}"

    def _is_a_comment(self, cells: list[str]) -> bool:
        places = [*self.heights_in(len(cells)), *self.sizes.values()]
        return comments.is_a_comment(
            cells,
            chosen=sheet.cells_at(cells, places),
            has_numbers=self._has_numbers(cells),
            has_a_label=0 not in places,
            separator=self.start.separator,
        )

    def _without_a_comment(self, line: int, cells: list[str]) -> list[str]:
        """A comment may follow the heights, as in "14,16 # low", if no column is read past it."""
        last_read = max([*self.kept, *self.sizes.values()], default=-1)
        places = (place for place in self.heights_in(len(cells)) if place > last_read)
        before = comments.up_to_a_comment(cells, places, self.start.separator)
        if len(before) < len(cells):
            # An open range ends with the names here, or any number in a comment would count.
            named_heights = self.heights_in(len(self.names.written))
            if sheet.has_numbers_past(len(before), cells, named_heights):
                self.notes.doubt(PAST_A_COMMENT, line)
        return before

    def _may_number_the_columns(self, heights: list[str], places: Sequence[int]) -> bool:
        # A spreadsheet pads a title with empty cells, so the width of a line says nothing.
        has_names = len(heights) > 1 and all(map(self.names.at, places[: len(heights)]))
        return not self.statement.goes_by_names and not has_names and are_counting(heights)

    def _triple_in(self, line: int, cells: tuple[str, ...]) -> Triple | None:
        """That of a row with these cells under L, V and W. None if the command has another."""
        if cells not in self.triples:
            try:
                self.triples[cells] = self._triple_of(cells)
            except InputError as error:
                raise BadRow(line, str(error)) from None
            if may_be_grouped(cells):
                self.notes.doubt(
                    "read its triple as decimals; if it has grouped thousands, write plain digits",
                    line,
                )
        return self.triples[cells]

    def _triple_of(self, cells: tuple[str, ...]) -> Triple | None:
        """The cells are read together, as a profile's are: 1.000 is 1 only beside other points."""
        sizes, values = dict(self.statement.sizes), each_entry(cells)
        for (size, place), cell in zip(self.sizes.items(), cells, strict=True):
            column = f"column {place + 1} ({size})"
            if not cell:
                raise InputError(f"{column} is empty")
            try:
                value = next(values)
            except BadEntry as error:
                raise InputError(f"{column} has {quoted(cell)}, which {error.because}") from None
            if sizes.setdefault(size, value) != value:
                return None
        return Triple(**sizes)
