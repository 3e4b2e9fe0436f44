"""Header rows, and what they say of the columns below them."""

import re
from collections.abc import Sequence
from itertools import dropwhile, pairwise
from typing import NamedTuple
from unicodedata import normalize

from explorer.reading.brackets import Row
from explorer.reading.cells import is_list, is_number, separator_of, split_cells
from explorer.reading.collection import PROFILE_NAMES, Collection

_INDEX_NAME = re.compile(
    r"(?i)(?:\w+[_ ])?(?:id|idx|index|name|label)|key|no\.?|nr\.?|num(?:ber)?|row|line|case"
    r"|instance|length|[in]|unnamed: [0-9]+|\.\.\.1"
)
# What names a column of heights, such as a, V1 or a[0], and is no word of a title.
_COLUMN_NAME = re.compile(r"\w|\S*[0-9]\S?|profile|heights?")
# R's write.table quotes the index alone, and puts no cell above it.
_QUOTED_INDEX = re.compile(r'"[^",;]*"[ \t,;][0-9"]')
# What may name a column among numbered ones, and is no missing value or answer.
_WORD = re.compile(r"(?i)(?!(?:na|nan|inf|none|null|true|false)$)[^\W\d].*")


class Layout(NamedTuple):
    """The places of the columns that are no heights: indexes, L, V and W, and whole profiles."""

    separator: str | None = None
    indexes: Sequence[int] = ()
    sizes: Sequence[int] = ()
    lists: Sequence[int] = ()
    # Those beside a family of heights. Only with them are the header's names kept.
    others: Sequence[int] = ()
    names: Sequence[str] = ()


def split_off_headers(
    rows: list[Row], text: str, found: Collection
) -> tuple[str, Layout, list[Row]]:
    """The last header, the last layout that any marks, and the rows below. `text` is the file."""
    header, layout = "", Layout()
    for place, row in enumerate(rows):
        found.line = row.line
        if not (cells := split_cells(row.text)) and not row.bracketed:
            continue
        if not row.bracketed and (header := header or _header_in_comment(row, cells, text, found)):
            layout = _layout_of(header, row.text, layout, found)
        cells = (layout.separator and split_cells(row.text, layout.separator)) or cells
        cells = [cell for at, cell in enumerate(cells) if at not in layout.others] or cells
        if row.bracketed or not _is_header(row.text, cells, is_first=layout == Layout()):
            return header, layout, rows[place:]
        if any(map(is_list, cells)):
            # A list above plain rows is part of a title.
            below = [cell for later in rows[place + 1 :] for cell in split_cells(later.text)]
            if layout.lists or not below or any(map(is_list, below)):
                return header, layout, rows[place:]
        is_a_rule, line = not row.text.strip("-=+ "), text.split("\n", row.line)[row.line - 1]
        header = header if is_a_rule else row.text
        found.note(f"skipped line {row.line} as a header: {line.strip()[:60]!r}")
    return header, layout, []


def _header_in_comment(row: Row, cells: list[str], text: str, found: Collection) -> str:
    """numpy writes one, above as many numbers. Any other comment stays a comment."""
    line = ["", *text.split("\n", row.line)][row.line - 1]
    names = split_cells(line[1:]) if line.startswith("#") and all(map(is_number, cells)) else []
    is_header = 0 < len(_family(names, found)) < len(names) == len(cells)
    return line[1:] if is_header and not any(map(is_number, names)) else ""


def _layout_of(header: str, below: str, earlier: Layout, found: Collection) -> Layout:
    """What the header marks, or else what an `earlier` one did. `below` is the next row."""
    names, separator = split_cells(header), separator_of(header)
    cells = split_cells(below, separator)
    # pandas too may put no cell above its index. Under a family alone, rows.py sees to that.
    named = [name for name in names if name and not _INDEX_NAME.fullmatch(name)]
    is_counted = re.match(r" *[01][\s,;]", below) and 0 < len(_family(named, found)) < len(named)
    is_quoted = header.startswith('"') and _QUOTED_INDEX.match(below)
    if len(names) == len(cells) - 1 and (is_quoted or is_counted):
        names = ["", *names]
    lower = [name.lower() for name in names]
    starts = (place for place in range(len(names)) if lower[place : place + 3] == ["l", "v", "w"])
    sizes = next((range(start, start + 3) for start in starts), ())
    others = [place for place in range(len(names)) if place not in sizes]
    lists = [place for place in others if lower[place] in PROFILE_NAMES]
    if lists and (sizes or any(is_list(cells[place]) for place in lists if place < len(cells))):
        return Layout(separator, (), sizes, lists)
    # The first column may be an index under any header, and the rest if it names every column.
    # But among columns that are named by letters, i and n are heights too.
    candidates = others if len(names) == len(cells) else others[:1]
    lettered = all(len(names[place]) < 2 for place in others)
    indexes = [] if lettered else [at for at in candidates if _INDEX_NAME.fullmatch(names[at])]
    if names[0] in ("", "profile"):
        indexes.insert(0, 0)
    family = _family(names, found, sizes) or _family(names, found, [*sizes, *indexes])
    beside = [place for place in others if place not in family and place not in indexes]
    # Empty cells at a row's end are gone, so it may be shorter than its header.
    if family and beside and (len(names) == len(cells) or (separator and len(names) > len(cells))):
        return Layout(separator, sorted({*indexes} - family), sizes, (), beside, names)
    heights = [names[place] for place in others if place not in indexes]
    is_of_columns = family or len(names) == len(cells) or names_columns(header)
    is_above_heights = any(map(is_number, cells)) and not any(map(is_list, cells))
    if beside and heights[1:] and is_of_columns and is_above_heights and not earlier.others:
        doubted = ", ".join(repr(names[at]) for at in (*beside[:10], *beside[10:][-10:]))
        found.note(f"read {doubted} as heights; if one is not, name just the heights a0, a1, …")
    may_be_prose = separator is None or len(names) < len(cells)
    is_title = may_be_prose and not all(map(_COLUMN_NAME.fullmatch, heights))
    is_marked = heights and (indexes or sizes) and not is_title
    return Layout(separator, indexes, sizes) if is_marked else earlier


def _family(names: list[str], found: Collection, apart_from: Sequence[int] = ()) -> set[int]:
    """The places of the one family among these names, or none if that is in doubt.

    A family is at least L names that count: a0, a1, a2 with the stem a, or a, b, c with none.
    """
    by_stem: dict[str | None, dict[int, int]] = {}
    for place, name in enumerate(normalize("NFKC", name).lower() for name in names):
        if numbered := re.search(r"(?<![^\W\d_])([^\W\d_]*)[\W_]{0,3}(\d{1,9})", name):
            by_stem.setdefault(numbered[1], {})[place] = int(numbered[2])
        elif re.search(r"(?<!\S)[^\W\d]$", name) and place not in apart_from:
            by_stem.setdefault(None, {})[place] = ord(name[-1])
    steps = {stem: {y - x for x, y in pairwise(by_stem[stem].values())} for stem in by_stem}
    stems = [s for s in by_stem if steps[s] in ({1}, {-1}) and len(by_stem[s]) >= found.triple.L]
    # Among several, the paper's a_c are the heights.
    if len(stems := ["a"] if "a" in stems else stems) != 1:
        return set()
    # These may be heights too: the bare stem, what follows Z in a spreadsheet, and dots.
    kin = re.compile(rf"(?i){stems[0] or 'aa'}|heights?|.*(?:\.\.\.|…|dots)")
    return set() if any(map(kin.fullmatch, names)) else set(by_stem[stems[0]])


def names_columns(header: str) -> bool:
    """Whether each cell names a column. One word, such as "heights", may name whole rows."""
    names, is_packed = split_cells(header), separator_of(header) and " " not in header
    are_names = is_packed or all(map(_COLUMN_NAME.fullmatch, names))
    return bool(are_names) and (len(names) > 1 or len(header.strip()) == 1)


def _is_header(row: str, cells: list[str], is_first: bool) -> bool:
    """Words, with at most a stray number. A row of numbers with a typo must not pass for one."""
    # pandas numbers the columns that have no names, after the names of its indexes. Others with
    # names may stand beside them, but below another header such a row is data.
    unnamed = list(dropwhile(lambda cell: not cell or _INDEX_NAME.fullmatch(cell), cells))
    numbered = [c for c in unnamed if c.isdecimal() or not (is_first and _WORD.fullmatch(c))]
    is_labelled = unnamed != cells or (numbered != cells and numbered[:2] == ["0", "1"])
    if numbered and is_labelled and are_counting(numbered):
        return True
    is_prose = not re.search(r"[,;\t]", row)
    if is_number(cells[0]):
        return is_prose and len(cells) > 2 and all(cell.isalpha() for cell in cells[1:])
    if not any(character.isalpha() for character in row):
        return not any(character.isdigit() for character in row)
    numbers = sum(map(is_number, cells))
    if re.match(r"[-+([{]*[0-9]", cells[0]) and numbers:
        return False
    return 2 * numbers < len(cells) or (numbers == 1 and is_prose)


def are_counting(cells: list[str]) -> bool:
    """Whether they run 0, 1, 2 … or 1, 2, 3 …, as the numbers of rows and columns do."""
    return any(
        all(cell in (f"{count}", f"{count}.0") for count, cell in enumerate(cells, start))
        for start in (0, 1)
    )
