"""A table as LaTeX that needs only booktabs."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, islice
from typing import NamedTuple

from explorer.output.columns import Column
from explorer.output.escaping import on_one_line
from explorer.output.exports import Cell, Sheet, cell_text
from explorer.output.latex_layout import (
    INDENT,
    LEAST_PADDING,
    LINE,
    USUAL_PADDING,
    Contents,
    Layout,
    lay_out,
    pieces,
    width,
)
from explorer.output.latex_text import as_math, as_text, formulas_in, printed_by_number

# A tabular can't break across pages, so a long table becomes several.
_LINES_A_PAGE = 40
_LINES_A_BOX = 20
_SPACE = "\\addlinespace[2pt]\n"
# In German, babel makes ä of "a, and other languages do the like with other signs. So each is made
# plain until the group ends, by its number, as ` and = may be among them. \languageshorthands would
# garble the paper's running heads. ^ must stay a superscript, and Spanish puts a space before \%.
_AS_WITHOUT_BABEL = (
    "% Keeps babel's shorthands out of this text.\n"
    + "".join(rf"\catcode{ord(sign)} 12 " for sign in "!\"',-.:;<=>?`")
    + "\\catcode94 7 \\chardef\\%37\\relax\n"
)


class _Row(NamedTuple):
    """The source of some rows that stay together, and about how many lines they take."""

    source: str
    lines: float


def as_latex(sheet: Sheet, by_number: dict[str, None]) -> Iterator[str]:
    """Each character that is printed by its number is added to the keys of `by_number`."""

    def noted(text: str) -> str:
        by_number.update(dict.fromkeys(printed_by_number(text)))
        return text

    columns, rows = sheet.for_reading()
    for column in columns:
        noted(on_one_line(column.title))
    yield "% Needs the booktabs package.\n"
    yield "\\par\\addvspace{\\medskipamount}\\begingroup\\footnotesize\\raggedright\n"
    yield _AS_WITHOUT_BABEL
    texts = ([noted(_cell(cell)) for cell in row] for row in rows)
    waiting: list[list[str]] = []
    is_a_sequel = False
    while waiting := waiting + list(islice(texts, _LINES_A_PAGE - len(waiting))):
        count = len(waiting)
        layout = _layout_of(columns, waiting, is_a_sequel)
        # Fewer rows may be laid out in another way, in which fewer still fit.
        while (fitting := _rows_that_fit(layout, count)) < count:
            count = fitting
            layout = _layout_of(columns, waiting[:count], is_a_sequel)
        for tabular in _tabulars(layout, count):
            yield "\\medskip\n" * is_a_sequel + tabular
            is_a_sequel = True
        del waiting[:count]
    yield "\\nopagebreak"
    for paragraph in (sheet.caption, *sheet.notes):
        yield f"\\smallskip\\noindent {_set(noted(paragraph), LINE)}\\par\n"
    yield "\\endgroup\\addvspace{\\medskipamount}\n"


def _layout_of(columns: Sequence[Column], rows: list[list[str]], is_a_sequel: bool) -> Layout:
    """After the first page, a column with nothing in it leaves its room to the others."""
    return lay_out(
        [
            Contents(column, on_one_line(column.title), cells)
            for column, cells in zip(columns, zip(*rows, strict=True), strict=True)
            if any(cells) or not is_a_sequel
        ]
    )


def _rows_that_fit(layout: Layout, count: int) -> int:
    """On one page. A row that is longer than that gets several pages to itself."""
    heights = accumulate(layout.height(row) for row in range(count))
    return next(
        (max(1, row) for row, height in enumerate(heights) if height > _LINES_A_PAGE), count
    )


def _cell(cell: Cell) -> str:
    return f"−{-cell}" if isinstance(cell, int) and cell < 0 else cell_text(cell)


def _set(text: str, room: float = math.inf, is_the_users: bool = False) -> str:
    """With our formulas as mathematics, and with breaks allowed in any word wider than `room`."""
    source, start = "", 0
    for formula in [] if is_the_users else formulas_in(text):
        if width(formula[0]) <= LINE:
            source += _breakable(text[start : formula.start()], room, as_text)
            source += f"${_breakable(formula[0], room, as_math)}$"
            start = formula.end()
    return source + _breakable(text[start:], room, as_text)


def _breakable(text: str, room: float, spelled: Callable[[str], str]) -> str:
    words = (r"\allowbreak{}".join(map(spelled, pieces(word, room))) for word in text.split(" "))
    return " ".join(words)


def _tabulars(layout: Layout, count: int) -> Iterator[str]:
    across = layout.across
    alignment = "".join(_alignment(each, layout) for each in across) or "l"
    is_tight = layout.padding != USUAL_PADDING
    name, specification = "tabular", f"{{@{{}}{alignment}@{{}}}}"
    # A tight table takes all the room there is. The lines under a row do so anyway.
    if is_tight or layout.under:
        name = "tabular*"
        specification = rf"{{\linewidth}}{{@{{\extracolsep{{\fill}}}}{alignment}@{{}}}}"
    heading = " & ".join(_heading(each, layout) for each in across)
    for page in _pages(part for row in range(count) for part in _parts(layout, row)):
        yield (
            f"{{{_padding(layout)}\\noindent\\begin{{{name}}}{specification}\n\\toprule\n"
            f"{heading} \\\\\n\\midrule\n{page}\\bottomrule\n\\end{{{name}}}\\par}}\n"
        )


def _padding(layout: Layout) -> str:
    """The usual gaps give way where the line is shorter than ours, as in one of two columns."""
    if layout.padding != USUAL_PADDING:
        return rf"\setlength{{\tabcolsep}}{{{layout.padding}pt}}"
    return rf"\ifdim\linewidth<{layout.width:.1f}em\setlength{{\tabcolsep}}{{{LEAST_PADDING}pt}}\fi"


def _alignment(contents: Contents, layout: Layout) -> str:
    if contents in layout.wrapped:
        return f"p{{{layout.wrapped[contents] / LINE:.3f}\\linewidth}}"
    return "l" if contents.column.is_flush_left else "r"


def _heading(contents: Contents, layout: Layout) -> str:
    stack = contents.stacked_heading if layout.is_stacked else [contents.heading]
    top, *below = (_set(line, is_the_users=contents.column.is_the_users) for line in stack)
    if not below:
        return top
    side = "l" if contents.column.is_flush_left else "r"
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{top}\\\\{below[0]}\\end{{tabular}}"


def _parts(layout: Layout, row: int) -> Iterator[_Row]:
    """One row with the lines under it. It comes in several parts only if it is very long."""
    cells = []
    for each in layout.across:
        room = layout.wrapped.get(each, math.inf)
        source = _set(each.cells[row], room, each.column.is_the_users)
        cells.append(f"\\raggedright {source}" if each in layout.wrapped else source)
    # In the last cell, \raggedright has taken \\ for itself.
    end = "\\tabularnewline" if cells and cells[-1].startswith("\\raggedright") else "\\\\"
    start = _SPACE * layout.is_spaced + f"{' & '.join(cells)} {end}\n"
    boxes = _boxes(layout, row)
    first = next(boxes, _Row("", 0))
    yield _Row(start + first.source, layout.height_across(row) + first.lines)
    yield from boxes


def _boxes(layout: Layout, row: int) -> Iterator[_Row]:
    """What stands under a row, in boxes that are short enough for a page."""
    span = max(1, len(layout.across))
    for is_the_users in (False, True):
        under = layout.lines_under(row, is_the_users)
        for start in range(0, len(under), _LINES_A_BOX):
            some = under[start : start + _LINES_A_BOX]
            text = _set("".join(some), LINE - INDENT, is_the_users)
            box = f"\\parbox[t]{{\\dimexpr\\linewidth-{INDENT}em}}{{\\raggedright {text}\\strut}}"
            # With no width of its own, it leaves the columns as they are.
            cell = f"\\rlap{{\\hspace{{{INDENT}em}}{box}}}"
            yield _Row(f"\\multicolumn{{{span}}}{{@{{}}l@{{}}}}{{{cell}}} \\\\\n", len(some))


def _pages(rows: Iterable[_Row]) -> Iterator[str]:
    page, height = "", 0.0
    for row in rows:
        if page and height + row.lines > _LINES_A_PAGE:
            yield page
            page, height = "", 0
        page += row.source if page else row.source.removeprefix(_SPACE)
        height += row.lines
    yield page
