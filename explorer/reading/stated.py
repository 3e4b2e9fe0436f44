"""The rows of a table whose layout the user states, each with its triple, heights and kept text.

start.py finds the table, sheet.py cuts its lines into cells, and selection.py says which are
chosen. stated_heights.py makes profiles of the rows. No name means more than the manual says.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, takewhile

from explorer.errors import InputError
from explorer.model.triple import Triple
from explorer.reading import comments, sheet
from explorer.reading.cases import Case, Reading, Source
from explorer.reading.cells import BadEntry, are_counting, parse_entries
from explorer.reading.notes import RUNS_ON, Note, Notes, named, on_other_triples, quoted
from explorer.reading.refusals import with_its_line
from explorer.reading.selection import Names
from explorer.reading.start import Start, refuse_what_has_no_columns, start_of
from explorer.reading.stated_heights import BadRow, ChosenCells, cases_in, one_profile
from explorer.reading.statement import Statement, sizes_among, usual_heights


def read_stated(statement: Statement, text: str, name: str) -> Reading:
    """Read a file's text, which has plain line ends. One bad row refuses the whole of it."""
    lines = text.split("\n")
    try:
        refuse_what_has_no_columns(text, lines, statement.skip)
        return _Table(statement, lines, start_of(statement, lines)).read(name)
    except (BadRow, sheet.OpenQuote) as error:
        raise InputError(with_its_line(name, error.line, str(error), text)) from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


class _Table:
    def __init__(self, statement: Statement, lines: Sequence[str], start: Start) -> None:
        self.statement = statement
        self.lines = lines
        self.start = start
        self.names = start.names
        self.notes = Notes()
        columns = statement.columns or usual_heights(start.names)
        assert columns is not None
        self.columns = columns
        # The places of the heights in a row of some width, which says where an open range ends.
        # With width 0 they are the places that every row must have.
        self.heights_in = cache(lambda width: columns.places(self.names, width))
        self.triple_of = cache(self._triple_of)
        width = len(self.names.written)
        filled = (at + 1 for record in self._records() for at, c in enumerate(record.cells) if c)
        widest = max(width, max(filled, default=0)) if statement.keep.is_open else width
        self.kept = list(dict.fromkeys(statement.keep.places(self.names, widest)))
        self.sizes = self._places_of_the_sizes()
        self.rows_of_other_triples = 0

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

    def read(self, name: str) -> Reading:
        self._refuse_a_position_past_the_table()
        self._note_rows_above()
        if self.statement.columns is None:
            self._note_the_usual_heights()
        cases, kept = self._cases()
        notes = self.notes.all_notes()
        if self.rows_of_other_triples:
            notes.append(self._on_other_triples())
        if not cases:
            causes = ["there is no profile in it", *(note.text for note in notes[-1:])]
            raise InputError("; ".join(causes))
        kept_by_name = list(zip(map(self.names.unique_name, self.kept), kept, strict=True))
        return Reading(cases, Source(name, notes, kept_by_name, bool(self.statement.missing_sizes)))

    def _cases(self) -> tuple[list[Case], list[list[str]]]:
        is_one_column = not self.columns.is_open and len(self.heights_in(0)) == 1
        if is_one_column and (case := self._a_column_of_bare_digits()):
            return [case], []
        return cases_in(self._rows(), is_one_column, self.names, self.kept, self.notes)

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
        needed = 1 + max(self.heights_in(0) + self.kept)
        widest = 0
        for cells in chain([self.names.written], (record.cells for record in self._records())):
            if (widest := max(widest, len(cells))) >= needed:
                return
        cause = f"there is no column {needed:,}; the table has only {widest:,}"
        raise BadRow(self.start.header or self.start.first_row, cause)

    def _has_numbers(self, cells: Sequence[str], enough: int = 1) -> bool:
        """Whether so many of its chosen cells hold numbers."""
        chosen = sheet.cells_at(cells, self.heights_in(len(cells)))
        return sheet.enough_hold_numbers(chosen, enough)

    def _looks_like_a_row(self, text: str) -> bool:
        cells = text.replace('"', "").split(self.start.separator.strip(" ") or None)
        return self._has_numbers(list(map(str.strip, cells)), min(len(self.heights_in(0)), 2))

    def _note_rows_above(self) -> None:
        for line in range(self.statement.skip + 1, self.start.header):
            text = self.lines[line - 1]
            if not comments.has_a_mark(text) and self._looks_like_a_row(text):
                self.notes.doubt("not read, as it stands above the names of the columns", line)

    def _note_rows_in_quotes(self, line: int, cells: Sequence[str]) -> None:
        """Two stray quotes make one cell of the rows between them."""
        heights = set(self.heights_in(len(cells)))
        others = (cell for place, cell in enumerate(cells) if place not in heights)
        if any(self._looks_like_a_row(text) for cell in others for text in cell.split("\n")):
            self.notes.doubt(RUNS_ON, line)

    def _note_the_usual_heights(self) -> None:
        written = self.names.written
        read = {*self.heights_in(0), *self.sizes.values(), *self.kept}
        left_out = [place for place, name in enumerate(written) if name and place not in read]
        if "profile" in self.names and (counted := self.names.a0_and_so_on()):
            span = f"{counted[0]}..{counted[-1]}"
            self.notes.doubt(f"read the column 'profile'; to read {span}, use --columns {span}")
        elif left_out:
            self.notes.note(f"left out {named(written, left_out)}")

    def _rows(self) -> Iterator[ChosenCells]:
        size_places = list(self.sizes.values())
        unnamed, on_the_unnamed = self._unnamed_beside_the_heights()
        is_first = True
        for line, last_line, cells in self._records():
            if comments.has_a_mark(self.lines[line - 1]) and not self._is_a_row(line, cells):
                continue
            if "#" in self.lines[line - 1]:
                cells = self._without_a_comment(cells)
            triple = self._triple_in(line, tuple(sheet.cells_at(cells, size_places)))
            if triple is None:
                self.rows_of_other_triples += 1
                continue
            if last_line > line:
                self._note_rows_in_quotes(line, cells)
            if len(cells) != len(self.names.written):
                self._mind_the_width(line, cells)
            if unnamed and sheet.holds_numbers(*sheet.cells_at(cells, unnamed[:1])):
                self.notes.doubt(on_the_unnamed, line)
            places = self.heights_in(len(cells))
            heights = sheet.cells_at(cells, places)
            while heights and not heights[-1]:
                heights.pop()
            if is_first and self._may_number_the_columns(heights):
                self.notes.doubt(
                    f"read as heights, but may number the columns; if so, use --skip {line}", line
                )
            is_first = False
            yield ChosenCells(line, triple, places, heights, sheet.cells_at(cells, self.kept))

    def _unnamed_beside_the_heights(self) -> tuple[list[int], str]:
        """Their places, and a note. A spreadsheet saves a row that outgrew a0, a1, … like that."""
        if self.statement.columns is not None or "profile" in self.names:
            return [], ""
        written = self.names.written
        following = range(max(self.heights_in(0)) + 1, len(written))
        places = list(takewhile(lambda at: not written[at] and at not in self.kept, following))
        if not places:
            return [], ""
        columns = f"{written[self.heights_in(0)[0]]}..{places[-1] + 1}"
        return places, f"left out what has no name; to read it as heights, use --columns {columns}"

    def _is_a_row(self, line: int, cells: list[str]) -> bool:
        """Of a line that starts with a comment's mark, as the label #3 and the error #N/A do."""
        if not self._has_numbers(cells):
            return False
        starts_with_a_number = 0 in (*self.heights_in(0), *self.sizes.values())
        if starts_with_a_number and not comments.is_an_error_value(cells[0]):
            if self._has_numbers(cells, enough=min(len(self.heights_in(len(cells))), 2)):
                self.notes.note("not read, as it is a comment", line)
            return False
        if comments.has_a_mark_and_a_space(self.lines[line - 1]):
            self.notes.doubt("read as a row, though it starts as a comment does", line)
        return True

    def _without_a_comment(self, cells: list[str]) -> list[str]:
        """A comment may follow the heights, as in "14,16 # low", if no column is read past it."""
        last_read = max([*self.kept, *self.sizes.values()], default=-1)
        places = (place for place in self.heights_in(len(cells)) if place > last_read)
        return comments.up_to_a_comment(cells, places, self.start.separator == sheet.SPACES)

    def _may_number_the_columns(self, heights: list[str]) -> bool:
        has_names = len(self.names.written) >= len(heights) > 1
        return not self._goes_by_names() and not has_names and are_counting(heights)

    def _goes_by_names(self) -> bool:
        return bool(self.columns.names or self.statement.keep.names or self.statement.missing_sizes)

    def _mind_the_width(self, line: int, cells: list[str]) -> None:
        """In a row that is wider or narrower than its names, a cell may be under the wrong one."""
        if not self._goes_by_names():
            return
        count = len(self.names.written)
        spare = [cell for cell in cells[count:] if cell]
        names = f"line {self.start.header} has names"
        if spare and not comments.has_a_mark(spare[0]):
            if not self.columns.is_open:
                raise BadRow(
                    line,
                    f"it has {count + len(spare):,} cells, and {names} for only {count:,}; name "
                    "every column, and put quotes around a cell that has the separator in it, or "
                    "choose by position",
                )
            self.notes.note(f"it has more cells than {names}; they were read as heights", line)
        elif len(cells) < count and self.start.separator == sheet.SPACES:
            # Between spaces an empty cell leaves no trace.
            self.notes.doubt(f"it has fewer cells than {names}; they got the first names", line)

    def _triple_in(self, line: int, cells: tuple[str, ...]) -> Triple | None:
        try:
            return self.triple_of(cells)
        except InputError as error:
            raise BadRow(line, str(error)) from None

    def _triple_of(self, cells: tuple[str, ...]) -> Triple | None:
        """That of a row with these cells under L, V and W. None if the command has another."""
        sizes = dict(self.statement.sizes)
        for (size, place), cell in zip(self.sizes.items(), cells, strict=True):
            column = f"column {place + 1} ({size})"
            if not cell:
                raise InputError(f"{column} is empty")
            try:
                [value] = parse_entries([cell])
            except BadEntry as error:
                raise InputError(f"{column} has {quoted(cell)}, which {error.because}") from None
            if sizes.setdefault(size, value) != value:
                return None
        return Triple(**sizes)
