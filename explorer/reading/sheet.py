"""Where a stated table starts, what separates its cells, and the cells of each line.

A *record* is a line's cells, or those of several lines if a quoted cell runs over them. Lines are
numbered from 1, so line n is `lines[n - 1]`.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading.cells import first_record, is_number, separator_of
from explorer.reading.notation import without_notation
from explorer.reading.selection import Names, Selection

SPACES = " "
# Under a lone name each line is one cell. No text has this character, as text.py refuses it.
NO_SEPARATOR = "\0"
# The comma comes after these two, between which it may be a decimal mark.
_SEPARATORS = ("\t", ";", ",", SPACES)

# A table must start within so many lines, not counting comments and blank ones.
_MOST_LINES_ABOVE = 1000
# A stray quote above the table is followed for only so many lines.
_LONGEST_HEADER = 20
_LINES_SAMPLED = 50

# "# ", "% " or "// " at the start of a line.
_COMMENT_MARK = re.compile(r"\s*(?:#+|%+|//)\s*")
# Any letter but the e of an exponent, or a comment's mark.
_NO_PART_OF_A_NUMBER = re.compile(r"[#%]|[^\W\d_](?!(?<=[0-9.][eE])[-+]?[0-9])")


class Record(NamedTuple):
    """Its `cells` may end in empty ones. It stands on the lines from `line` to `last_line`."""

    line: int
    last_line: int
    cells: list[str]


class Start(NamedTuple):
    """The rows begin at line `first_row`. If no line gives names, `header` is 0."""

    separator: str
    header: int
    names: Names
    first_row: int


class OpenQuote(InputError):
    def __init__(self, line: int) -> None:
        super().__init__('a cell opens with a quote, and is not closed by one; write " as ""')
        self.line = line


def is_comment(line: str) -> bool:
    return _COMMENT_MARK.match(line) is not None


def holds_numbers(cell: str) -> bool:
    """Whether it is a number or a list of them, however badly written.

    >>> [holds_numbers(cell) for cell in ("-1.5", "14 000", "c(14L, 16L)", "a0", "Table 1", "#3")]
    [True, True, True, False, False, False]
    """
    if is_number(cell):
        return True
    if cell.startswith("#") or not re.search("[0-9]", cell):
        return False
    return _NO_PART_OF_A_NUMBER.search(without_notation(cell)) is None


def enough_hold_numbers(cells: Iterable[str], enough: int) -> bool:
    """It looks no further than it must, as a row may be very long."""
    return len(list(islice(filter(holds_numbers, cells), enough))) == enough


def cells_at(cells: Sequence[str], places: Sequence[int]) -> list[str]:
    return [cells[place] if place < len(cells) else "" for place in places]


def records(lines: Sequence[str], first: int, separator: str) -> Iterator[Record]:
    """Those from line `first` on that have anything in them."""
    line = first
    while line <= len(lines):
        record = record_at(lines, line, separator, last=len(lines))
        if any(record.cells):
            yield record
        line = record.last_line + 1


def record_at(lines: Sequence[str], line: int, separator: str, last: int) -> Record:
    """The record that starts at this line, and must end by the line `last`.

    >>> record_at(['007, "low,', 'steep" ,14'], 1, ",", last=2)
    Record(line=1, last_line=2, cells=['007', 'low,\\nsteep', '14'])
    """
    text = lines[line - 1]
    if '"' not in text:
        if separator == SPACES:
            # A no-break space groups thousands, and must not split the number.
            return Record(line, line, re.findall(r"[^ \t]+", text))
        return Record(line, line, list(map(str.strip, text.split(separator))))
    following = (lines[index] for index in range(line - 1, last))
    if separator == SPACES:
        following = (each.strip() for each in following)
    cells, count = _quoted_record(following, separator)
    # A stray quote would swallow the rows below it, up to the next that opens a cell.
    closing = r'(?:[^"]|"")*" *(?:$|' + re.escape(separator) + ")"
    if line + count - 1 > last or (count > 1 and not re.match(closing, lines[line + count - 2])):
        raise OpenQuote(line)
    return Record(line, line + count - 1, list(map(str.strip, cells)))


def _quoted_record(lines: Iterator[str], separator: str) -> tuple[list[str], int]:
    """The first record's cells, and how many lines it took: one too many if it never ends."""
    return first_record(chain((f"{line}\n" for line in lines), ["\n"]), separator)


def top_lines(lines: Sequence[str], skip: int) -> Iterator[int]:
    """The numbers of the lines at which the table may start."""
    plain = 0
    for line in range(skip + 1, len(lines) + 1):
        if lines[line - 1].strip(" \t,;"):
            yield line
            plain += not is_comment(lines[line - 1])
            if plain > _MOST_LINES_ABOVE:
                return


def as_headers(lines: Sequence[str], line: int) -> Iterator[Start]:
    """Each way to take this line for the names, the likeliest first.

    >>> [start.names.written for start in as_headers(["# id;low, steep"], 1)][:3]
    [['id', 'low, steep'], ['# id', 'low, steep'], ['id;low', 'steep']]
    """
    text = lines[line - 1]
    likeliest = separator_of(text[:10_000]) or SPACES
    others = (separator for separator in _SEPARATORS if separator in text)
    for separator in dict.fromkeys([likeliest, *others, NO_SEPARATOR]):
        yield from _as_headers_with(lines, line, separator)


def _as_headers_with(lines: Sequence[str], line: int, separator: str) -> Iterator[Start]:
    text, *below = lines[line - 1 : line - 1 + _LONGEST_HEADER]
    mark = _COMMENT_MARK.match(text)
    bare = text[mark.end() :] if mark else text
    # In "#,a0,a1" the mark is a column's name.
    is_a_name = separator != SPACES and text.partition(separator)[0].strip() in ("#", "%")
    for version in dict.fromkeys([text] if is_a_name else [bare, text]):
        try:
            record = record_at([version, *below], 1, separator, last=len(below) + 1)
        except OpenQuote:
            continue
        between = separator if record.cells[1:] else NO_SEPARATOR
        yield Start(between, line, Names(record.cells), line + record.last_line)


def start_by_names(
    lines: Sequence[str], skip: int, has_them_all: Callable[[Names], bool]
) -> Start | None:
    """The first line that has the names.

    A title or a comment may only speak of them, as in "heights a0 to a4". So if several have them
    before any row comes, the one that is as wide as that row wins, and then the lowest plain one.
    """
    headers: list[Start] = []
    first_row = ""
    for line in top_lines(lines, skip):
        text = lines[line - 1]
        if headers and not is_comment(text):
            cells, _ = _quoted_record(iter([text]), headers[-1].separator)
            # A title may have one number too, as "Table 1" has.
            enough = 1 if len(cells) == len(headers[-1].names.written) else 2
            if enough_hold_numbers(map(str.strip, cells), enough):
                first_row = text
                break
        headers += islice((way for way in as_headers(lines, line) if has_them_all(way.names)), 1)

    def merit(header: Start) -> tuple[bool, bool, int]:
        cells, _ = _quoted_record(iter([first_row.strip()]), header.separator)
        is_plain = not is_comment(lines[header.header - 1])
        return len(cells) == len(header.names.written), is_plain, header.header

    return _with_row_names(lines, max(headers, key=merit)) if headers else None


def _with_row_names(lines: Sequence[str], start: Start) -> Start:
    """R and pandas put no name above the rows' names. R quotes both, and pandas indents the header.

    >>> start = next(as_headers(lines := ["   a0  a1", "0  14  16"], 1))
    >>> _with_row_names(lines, start).names.written
    ['', 'a0', 'a1']
    """
    header, names = lines[start.header - 1], start.names.written
    is_indented = start.separator == SPACES and header.startswith(" ")

    def has_a_name(row: Record) -> bool:
        is_quoted = header.startswith('"') and lines[row.line - 1].startswith('"')
        return (is_indented or is_quoted) and len(row.cells) == len(names) + 1

    if all(map(has_a_name, records(lines, start.first_row, start.separator))):
        return start._replace(names=Names(["", *names]))
    return start


def start_by_positions(
    lines: Sequence[str],
    skip: int,
    chosen: Selection,
    gives_its_triple: Callable[[Names, list[str]], bool],
) -> Start | None:
    """The first line with a number in a chosen cell.

    The line above it may give names. So does one further up that names this row's triple.
    """
    separator = likeliest_separator(lines, skip)
    above: list[int] = []
    for line in top_lines(lines, skip):
        try:
            cells = record_at(lines, line, separator, min(line + _LONGEST_HEADER, len(lines))).cells
        except OpenQuote:
            # If it is a row, it is refused when the rows are read.
            cells = lines[line - 1].split(separator)
        places = [place for place in chosen.places(Names(), len(cells)) if place < len(cells)]
        if any(holds_numbers(cells[place]) for place in places):
            break
        if not is_comment(lines[line - 1]) and enough_hold_numbers(cells, 2):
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


def likeliest_separator(lines: Sequence[str], skip: int) -> str:
    """The one that most of the lines with digits have. The rows win a tie with a title above them.

    >>> likeliest_separator(["Table 1", "7,14,16,18"], skip=0)
    ','
    """
    texts = (lines[line - 1][:1000] for line in top_lines(lines, skip))
    with_digits = [text for text in texts if re.search(r"(?<![^\W\d])[0-9]", text)]
    sample = [text for text in with_digits if not is_comment(text)] or with_digits
    votes = Counter(map(_separator_in, reversed(sample[:_LINES_SAMPLED])))
    return max(votes, key=votes.__getitem__, default=SPACES)


def _separator_in(text: str) -> str:
    """The one that cuts out the most in numbers. Remarks have spaces, so those come last.

    >>> _separator_in("7,14,16,low; see run 12345678"), _separator_in("low;[14, 16, 18]")
    (',', ';')
    """

    def in_numbers(separator: str) -> int:
        cells, _ = _quoted_record(iter([text]), separator)
        return sum(len(cell) for cell in cells if cells[1:] and holds_numbers(cell.strip()))

    best = max((separator for separator in _SEPARATORS if separator != SPACES), key=in_numbers)
    return best if in_numbers(best) else SPACES
