"""A table as LaTeX that needs only booktabs."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, islice, zip_longest
from string import ascii_letters

from explorer.output.escaping import latex_text
from explorer.output.exports import Cell, Sheet, cell_text
from explorer.output.folding import GAP, LINE, column_widths, folded

_LINES_A_PAGE = 40


def as_latex(sheet: Sheet) -> Iterator[str]:
    """booktabs tabulars. A tabular can't break across pages, so a long table becomes several."""
    names, flush_left, rows = sheet.for_reading()
    yield "% Needs the booktabs package.\n"
    # A digit is a little over half an em wide.
    yield f"\\begingroup\\footnotesize\\raggedright\\setlength{{\\tabcolsep}}{{{GAP / 4}em}}\n"
    is_a_sequel = False
    while some := [list(map(_latex_cell, row)) for row in islice(rows, _LINES_A_PAGE)]:
        # After the first page, a column with nothing in it leaves its room to the others.
        used = [any(column) or not is_a_sequel for column in zip(*some, strict=True)]
        headings, *cells = (list(compress(row, used)) for row in (names, *some))
        yield from _tabulars(headings, list(compress(flush_left, used)), cells)
        is_a_sequel = True
    for paragraph in (sheet.caption, *sheet.notes):
        *before, last = map(latex_text, folded(paragraph, LINE))
        breakable = "".join(line + r"\allowbreak{}" * (line[-1] != " ") for line in before)
        yield f"\\noindent {breakable}{last}\\par\\smallskip\n"
    yield "\\endgroup\n"


def _tabulars(names: list[str], flush_left: list[bool], rows: list[list[str]]) -> Iterator[str]:
    alignment = "".join("l" if left else "r" for left in flush_left)
    letters = [name for name in names if len(name) == 1 and name in ascii_letters]
    widths = column_widths(names, rows)
    heading = "".join(_latex_lines(names, widths, symbols=letters))
    for page in _pages(list(_latex_lines(row, widths)) for row in rows):
        yield f"\\noindent\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{heading}"
        yield f"\\midrule\n{page}\\bottomrule\n\\end{{tabular}}\\par\\smallskip\n"


def _pages(rows: Iterable[list[str]]) -> Iterator[str]:
    """Each row comes as its lines, and is cut only if it is longer than a page."""
    page: list[str] = []
    for lines in rows:
        for start in range(0, len(lines), _LINES_A_PAGE):
            part = lines[start : start + _LINES_A_PAGE]
            if len(page) + len(part) > _LINES_A_PAGE:
                yield "".join(page)
                page = []
            page += part
    yield "".join(page)


def _latex_cell(cell: Cell) -> str:
    return f"−{-cell}" if isinstance(cell, int) and cell < 0 else cell_text(cell)


def _latex_lines(
    row: Sequence[str], widths: Sequence[float], symbols: Sequence[str] = ()
) -> Iterator[str]:
    """A cell that is too wide goes on in the lines below. The `symbols` are in italics."""
    for line in zip_longest(*map(folded, row, widths), fillvalue=""):
        cells = (f"${c}$" if c in symbols else latex_text(c.strip()) for c in line)
        yield " & ".join(cells) + " \\\\\n"
