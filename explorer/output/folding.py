"""Folding a table's cells to the width of a LaTeX page. Widths are in digits of Computer Modern."""

import re
from collections.abc import Iterator, Sequence

from explorer.output.escaping import is_named_in_latex

# A text line of `article` at \footnotesize, whether its option is 10pt, 11pt or 12pt.
LINE = 77.8
GAP = 0.9
# Ends a line that had to be broken inside a number or a word.
CONTINUED = "↩"

# The widths are rounded up. Any other character counts as a wide letter, or if it is printed by
# its number, as wide as [U+4E2D].
_WIDTHS = {
    character: width
    for characters, width in (
        (",.:;'!il[]", 0.56),
        (" -()fjrst", 0.79),
        ("cez", 0.89),
        ("0123456789ago/*", 1),
        ("kqvxy", 1.06),
        ("bdhnpu", 1.12),
        ("Lw", 1.45),
        ("ABCDEFGHIJKNOPQRSTUVXYZm+=−≥≤≠", 1.67),
        (f"W∞{CONTINUED}", 2.25),
        ("…", 2.7),
    )
    for character in characters
}
_BREAK = re.compile(r"(?<=[, /])|(?<=\w-)|(?<=\.\.)")


def _width(text: str) -> float:
    characters = text.replace("K̂", "K")
    return sum(_WIDTHS.get(c) or (12 if is_named_in_latex(c) else 2.1) for c in characters)


def column_widths(names: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """The widest column gives way first. A number or a word is broken only as a last resort."""
    columns = list(zip(names, *rows, strict=True))
    unbroken = [
        max(_width(piece) for cell in column for piece in _BREAK.split(cell)) for column in columns
    ]
    widths = [
        min(LINE, max(least, *map(_width, cells)))
        for least, (_, *cells) in zip(unbroken, columns, strict=True)
    ]
    while sum(widths) + GAP * (len(widths) - 1) > LINE:
        places = range(len(widths))
        foldable = [place for place in places if widths[place] - 0.25 >= unbroken[place]]
        widths[max(foldable or places, key=widths.__getitem__)] -= 0.25
    return widths


def folded(text: str, width: float) -> Iterator[str]:
    line = ""
    for piece in _BREAK.split(text):
        if line and _width(line + piece) > width + 1e-6:
            yield line
            line = ""
        if _width(piece) <= width + 1e-6:
            line += piece
            continue
        # The piece is wider than a whole line, so it is broken between characters.
        for character in piece:
            if line and _width(line + character + CONTINUED) > width:
                yield line + CONTINUED
                line = ""
            line += character
    yield line
