"""Where a stated table starts, and what separates its cells; or why no table starts."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.cells import separator_of
from explorer.reading.comments import has_a_mark, without_its_mark
from explorer.reading.declared import is_json
from explorer.reading.notation import without_notation
from explorer.reading.notes import named, quoted
from explorer.reading.selection import Names, Selection
from explorer.reading.sheet import (
    NO_SEPARATOR,
    SPACES,
    CsvRecord,
    OpenQuote,
    enough_hold_numbers,
    holds_numbers,
    quoted_record,
    record_at,
    records,
)
from explorer.reading.stated_heights import BadRow
from explorer.reading.statement import Statement, sizes_among, usual_heights

# The comma comes after these two, between which it may be a decimal mark.
_SEPARATORS = ("\t", ";", ",", SPACES)

# A table must start within so many lines, not counting comments and blank ones.
_MOST_LINES_ABOVE = 1000
# A stray quote above the table is followed for only so many lines.
_LONGEST_HEADER = 20
_LINES_SAMPLED = 50

_THE_TRIPLE = "as in --L 3 --V 6 --W 4"
_WITHOUT_OPTIONS = (
    f"has no columns to choose. Give the triple, {_THE_TRIPLE}, and no --columns, --skip or --keep"
)
# "[14 16 18]", "[[14, 16, 18]," or "[": a line that is all a list, or the start of one.
_IN_BRACKETS = re.compile(r"[\[({][-+\[({\s0-9.,;eE]*(?:[\])}]+[\s,;]*[\[({][-+\s0-9.,;eE]*)?")


class Start(NamedTuple):
    """The rows begin at line `first_row`. If no line gives names, `header` is 0."""

    separator: str
    header: int
    names: Names
    first_row: int


def refuse_what_has_no_columns(text: str, lines: Sequence[str], skip: int) -> None:
    if is_json(text):
        raise InputError(f"JSON {_WITHOUT_OPTIONS}")
    for line in _top_lines(lines, skip):
        if not has_a_mark(lines[line - 1]):
            plain = without_notation(lines[line - 1][:1000]).strip()
            if _IN_BRACKETS.fullmatch(plain.rstrip(",;").rstrip("])}")):
                raise BadRow(line, f"a list or a matrix in brackets {_WITHOUT_OPTIONS}")
            return


def start_of(statement: Statement, lines: Sequence[str]) -> Start:
    columns, skip = statement.columns, statement.skip
    asked = [*(columns.names if columns else []), *statement.keep.names]
    if columns and not asked and not statement.missing_sizes:
        if start := _start_by_positions(lines, skip, columns, partial(_has_a_triple, columns)):
            return start
        raise InputError(f"no line has a number in a chosen column{_what_it_has(lines, skip)}")

    def lacks(names: Names) -> list[str]:
        causes = []
        if missing := [size for size in statement.missing_sizes if size not in sizes_among(names)]:
            causes.append(
                f"check needs the triple (L,V,W), {_THE_TRIPLE}, or columns of those names; "
                f"missing: {', '.join(f'--{size}' for size in missing)}"
            )
        causes += [f"no column is named {quoted(name)}" for name in asked if name not in names]
        if not columns and not usual_heights(names):
            causes.append("no column is named profile, or a0, a1, …, so give --columns")
        return causes

    if start := _start_by_names(lines, skip, lambda names: not lacks(names)):
        return start
    # The header that was meant lacks the least. Of several, it has the most words.
    ways = (way for line in _top_lines(lines, skip) for way in _as_headers(lines, line))
    nearest = min(
        islice(ways, 200),
        key=lambda way: (len(lacks(way.names)), -_count_of_words(way)),
        default=None,
    )
    if nearest is None:
        raise InputError(f"there is no table in it{_what_it_has(lines, skip)}")
    written = nearest.names.written
    has = f"this line has {named(written, range(len(written)))}"
    if _count_of_words(nearest) <= 0:
        has = "no line seems to give names, but positions will do, as in --columns 2..6"
    raise BadRow(nearest.header, "; ".join([*lacks(nearest.names)[:5], has]))


def _count_of_words(way: Start) -> float:
    """Words less numbers. A sentence has words too, so between spaces they count for little."""
    words = sum(-1 if holds_numbers(name) else 1 for name in way.names.written[:100] if name)
    return words / (100 if way.separator in (SPACES, NO_SEPARATOR) else 1)


def _what_it_has(lines: Sequence[str], skip: int) -> str:
    if last := list(islice(_top_lines(lines, skip), 10))[-1:]:
        cells = next(_as_headers(lines, last[0]), None)
        return f"; line {last[0]} has {len(cells.names.written):,} columns" if cells else ""
    return f"; nothing follows the {skip:,} lines of --skip" if skip else ""


def _has_a_triple(heights: Selection, names: Names, row: list[str]) -> bool:
    """Whether L, V and W name numbers in this row, beside the heights at the chosen positions."""
    chosen = set(heights.places(Names(), len(row)))
    others = [
        name
        for place, (name, cell) in enumerate(zip(names.written, row, strict=False))
        if place not in chosen and holds_numbers(cell)
    ]
    return len(sizes_among(Names(others))) == len("LVW")


def _top_lines(lines: Sequence[str], skip: int) -> Iterator[int]:
    """The numbers of the lines at which the table may start."""
    plain = 0
    for line in range(skip + 1, len(lines) + 1):
        if lines[line - 1].strip(" \t,;"):
            yield line
            plain += not has_a_mark(lines[line - 1])
            if plain > _MOST_LINES_ABOVE:
                return


def _as_headers(lines: Sequence[str], line: int) -> Iterator[Start]:
    """Each way to take this line for the names, the likeliest first.

    >>> [start.names.written for start in _as_headers(["# id;low, steep"], 1)][:3]
    [['id', 'low, steep'], ['# id', 'low, steep'], ['id;low', 'steep']]
    """
    text = lines[line - 1]
    likeliest = separator_of(text[:10_000]) or SPACES
    others = (separator for separator in _SEPARATORS if separator in text)
    for separator in dict.fromkeys([likeliest, *others, NO_SEPARATOR]):
        yield from _as_headers_with(lines, line, separator)


def _as_headers_with(lines: Sequence[str], line: int, separator: str) -> Iterator[Start]:
    text, *below = lines[line - 1 : line - 1 + _LONGEST_HEADER]
    # In "#,a0,a1" the mark is a column's name.
    is_a_name = separator != SPACES and text.partition(separator)[0].strip() in ("#", "%")
    for version in dict.fromkeys([text] if is_a_name else [without_its_mark(text), text]):
        try:
            record = record_at([version, *below], 1, separator, last=len(below) + 1)
        except OpenQuote:
            continue
        between = separator if record.cells[1:] else NO_SEPARATOR
        yield Start(between, line, Names(record.cells), line + record.last_line)


def _start_by_names(
    lines: Sequence[str], skip: int, has_them_all: Callable[[Names], bool]
) -> Start | None:
    """The first line that has the names.

    A title or a comment may only speak of them, as in "heights a0 to a4". So if several have them
    before any row comes, the one that is as wide as that row wins, and then the lowest plain one.
    """
    headers: list[Start] = []
    first_row = ""
    for line in _top_lines(lines, skip):
        text = lines[line - 1]
        if headers and not has_a_mark(text):
            cells, _ = quoted_record(iter([text]), headers[-1].separator)
            # A title may have one number too, as "Table 1" has.
            enough = 1 if len(cells) == len(headers[-1].names.written) else 2
            if enough_hold_numbers(map(str.strip, cells), enough):
                first_row = text
                break
        headers += islice((way for way in _as_headers(lines, line) if has_them_all(way.names)), 1)

    def merit(header: Start) -> tuple[bool, bool, int]:
        cells, _ = quoted_record(iter([first_row.strip()]), header.separator)
        is_plain = not has_a_mark(lines[header.header - 1])
        return len(cells) == len(header.names.written), is_plain, header.header

    return _with_row_names(lines, max(headers, key=merit)) if headers else None


def _with_row_names(lines: Sequence[str], start: Start) -> Start:
    """R and pandas put no name above the rows' names. R quotes both, and pandas indents the header.

    >>> start = next(_as_headers(lines := ["   a0  a1", "0  14  16"], 1))
    >>> _with_row_names(lines, start).names.written
    ['', 'a0', 'a1']
    """
    header, names = lines[start.header - 1], start.names.written
    is_indented = start.separator == SPACES and header.startswith(" ")

    def has_a_name(row: CsvRecord) -> bool:
        is_quoted = header.startswith('"') and lines[row.line - 1].startswith('"')
        return (is_indented or is_quoted) and len(row.cells) == len(names) + 1

    if all(map(has_a_name, records(lines, start.first_row, start.separator))):
        return start._replace(names=Names(["", *names]))
    return start


def _start_by_positions(
    lines: Sequence[str],
    skip: int,
    chosen: Selection,
    gives_its_triple: Callable[[Names, list[str]], bool],
) -> Start | None:
    """The first line with a number in a chosen cell.

    The line above it may give names. So does one further up that names this row's triple.
    """
    separator = _likeliest_separator(lines, skip)
    above: list[int] = []
    for line in _top_lines(lines, skip):
        try:
            cells = record_at(lines, line, separator, min(line + _LONGEST_HEADER, len(lines))).cells
        except OpenQuote:
            # If it is a row, it is refused when the rows are read.
            cells = lines[line - 1].split(separator)
        places = [place for place in chosen.places(Names(), len(cells)) if place < len(cells)]
        if any(holds_numbers(cells[place]) for place in places):
            break
        if not has_a_mark(lines[line - 1]) and enough_hold_numbers(cells, 2):
            # Any names so far were those of another table.
            above.clear()
        above.append(line)
    else:
        return None
    tried = reversed(above[-_LONGEST_HEADER:])
    ways = (next(_as_headers_with(lines, number, separator), None) for number in tried)
    headers = [_with_row_names(lines, way) for way in ways if way]
    header = next((way for way in headers if gives_its_triple(way.names, cells)), None)
    if not header and headers and headers[0].header == above[-1]:
        spare = len(headers[0].names.written) - len(cells)
        # A title gives no names. Between spaces a row can't have lost empty cells.
        if spare == 0 or (spare > 0 and separator != SPACES):
            header = headers[0]
    if not header:
        return Start(separator, 0, Names(), line)
    return Start(separator, header.header, header.names, line)


def _likeliest_separator(lines: Sequence[str], skip: int) -> str:
    """The one that most of the lines with digits have. The rows win a tie with a title above them.

    >>> _likeliest_separator(["Table 1", "7,14,16,18"], skip=0)
    ','
    """
    texts = (lines[line - 1][:1000] for line in _top_lines(lines, skip))
    with_digits = [text for text in texts if re.search(r"(?<![^\W\d])[0-9]", text)]
    sample = [text for text in with_digits if not has_a_mark(text)] or with_digits
    votes = Counter(map(_separator_in, reversed(sample[:_LINES_SAMPLED])))
    return max(votes, key=votes.__getitem__, default=SPACES)


def _separator_in(text: str) -> str:
    """The one that cuts out the most in numbers. Remarks have spaces, so those come last.

    >>> _separator_in("7,14,16,low; see run 12345678"), _separator_in("low;[14, 16, 18]")
    (',', ';')
    """

    def in_numbers(separator: str) -> int:
        cells, _ = quoted_record(iter([text]), separator)
        return sum(len(cell) for cell in cells if cells[1:] and holds_numbers(cell.strip()))

    best = max((separator for separator in _SEPARATORS if separator != SPACES), key=in_numbers)
    return best if in_numbers(best) else SPACES
