"""What the user states of a file, and the line at which such a table starts, or why none does."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from explorer.errors import InputError
from explorer.reading import sheet
from explorer.reading.declared import is_json
from explorer.reading.notation import without_notation
from explorer.reading.notes import named, quoted
from explorer.reading.selection import Names, Selection, Span
from explorer.reading.stated_heights import BadRow

_THE_TRIPLE = "as in --L 3 --V 6 --W 4"
_WITHOUT_OPTIONS = (
    f"has no columns to choose. Give the triple, {_THE_TRIPLE}, and no --columns, --skip or --keep"
)
# "[14 16 18]", "[[14, 16, 18]," or "[": a line that is all a list, or the start of one.
_IN_BRACKETS = re.compile(r"[\[({][-+\[({\s0-9.,;eE]*(?:[\])}]+[\s,;]*[\[({][-+\s0-9.,;eE]*)?")


@dataclass(frozen=True)
class Statement:
    """What the command says of its file. `sizes` has those of L, V and W that it gives."""

    sizes: Mapping[str, int] = field(default_factory=dict)
    columns: Selection | None = None
    keep: Selection = field(default_factory=Selection)
    skip: int = 0

    @property
    def missing_sizes(self) -> list[str]:
        return [size for size in "LVW" if size not in self.sizes]


def refuse_what_has_no_columns(text: str, lines: Sequence[str], skip: int) -> None:
    if is_json(text):
        raise InputError(f"JSON {_WITHOUT_OPTIONS}")
    for line in sheet.top_lines(lines, skip):
        if not sheet.is_comment(lines[line - 1]):
            plain = without_notation(lines[line - 1][:1000]).strip()
            if _IN_BRACKETS.fullmatch(plain.rstrip(",;").rstrip("])}")):
                raise BadRow(line, f"a list or a matrix in brackets {_WITHOUT_OPTIONS}")
            return


def sizes_among(names: Names) -> dict[str, str]:
    """The names of the columns L, V and W. Small letters count only if all three are there."""
    if all(size in names for size in "lvw") and not any(size in names for size in "LVW"):
        return dict(zip("LVW", "lvw", strict=True))
    return {size: size for size in "LVW" if size in names}


def _has_a_triple(heights: Selection, names: Names, row: list[str]) -> bool:
    """Whether L, V and W name numbers in this row, beside the heights at the chosen positions."""
    chosen = set(heights.places(Names(), len(row)))
    others = [
        name
        for place, (name, cell) in enumerate(zip(names.written, row, strict=False))
        if place not in chosen and sheet.holds_numbers(cell)
    ]
    return len(sizes_among(Names(others))) == len("LVW")


def usual_heights(names: Names) -> Selection | None:
    """The columns that are chosen without --columns."""
    if "profile" in names:
        return Selection([Span("profile", "profile")])
    counted = names.a0_and_so_on()
    return Selection([Span(counted[0], counted[-1])]) if counted else None


def start_of(statement: Statement, lines: Sequence[str]) -> sheet.Start:
    columns, skip = statement.columns, statement.skip
    asked = [*(columns.names if columns else []), *statement.keep.names]
    if columns and not asked and not statement.missing_sizes:
        if start := sheet.start_by_positions(lines, skip, columns, partial(_has_a_triple, columns)):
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

    if start := sheet.start_by_names(lines, skip, lambda names: not lacks(names)):
        return start
    # The header that was meant lacks the least. Of several, it has the most words.
    ways = (way for line in sheet.top_lines(lines, skip) for way in sheet.as_headers(lines, line))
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


def _count_of_words(way: sheet.Start) -> float:
    """Words less numbers. A sentence has words too, so between spaces they count for little."""
    words = sum(-1 if sheet.holds_numbers(name) else 1 for name in way.names.written[:100] if name)
    return words / (100 if way.separator in (sheet.SPACES, sheet.NO_SEPARATOR) else 1)


def _what_it_has(lines: Sequence[str], skip: int) -> str:
    if last := list(islice(sheet.top_lines(lines, skip), 10))[-1:]:
        cells = next(sheet.as_headers(lines, last[0]), None)
        return f"; line {last[0]} has {len(cells.names.written):,} columns" if cells else ""
    return f"; nothing follows the {skip:,} lines of --skip" if skip else ""
