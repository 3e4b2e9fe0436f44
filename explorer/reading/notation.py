"""From text to rows: comments, and what LaTeX or a language puts around numbers."""

import re
from collections.abc import Callable, Iterator

from explorer.errors import InputError
from explorer.reading.brackets import ROW_END, split_rows
from explorer.reading.cells import Row
from explorer.reading.collection import Collection
from explorer.reading.printouts import with_whole_rows

# A spreadsheet's error values start with # too, and are no comments.
_ERROR_VALUE = r"#(?:N/A|NV|[A-Z/0]+[!?]|#{2,})"
_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}(?:[,;\t\"]| +[0-9])")
_LAST_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}\s*$")
_LATER_LIST_CELL = re.compile(r'[,;\t]"c?[\[(]')
# These calls list a matrix column by column, or give its shape apart from its entries.
_RESHAPING = re.compile(
    r"\b(structure|matrix|array|reshape|cbind|hcat|data\.frame)"
    r"\(\s*(?:\w+ *= *)?(?:c\(|list\(|\[[^][]*\], *[0-9(\[])"
)

_Rewrites = dict[str, str | Callable[[re.Match[str]], str]]

_LATEX: _Rewrites = {
    r"\\\\(?:\[[0-9.]+[a-z]{2}\])?(?:[ \t]*%.*)?": ROW_END,
    r"\\begin\{\w+\*?\}(?:\{.*?\}(?=\s))?|\\end\{\w+\*?\}|\\(?:hline|(?:top|mid|bottom)rule)": "",
    r"\$|\\[][()]|\\(?:left|right|[bB]igg?[lr]?)\b|\\(?=[{}])|(?<=,)\\[,;: ]": "",
    # Only in a row that has no other separator, since a name may hold an ampersand.
    r"(?m)^[^,;\n&]*&[^,;\n]*$": lambda row: row[0].replace("&", ", "),
}
# A name for the block sizes stays, so that its line is skipped as a header.
_ASSIGNMENT = (
    r"[ \t]*(?:const )?(?!(?i:triple)|[LVW]\b)(?:[A-Za-z_][\w.{}]*|`[^`\n]*`)"
    r"[ \t]*(?::?=|<-)[ \t]*"
)
_CODE: _Rewrites = {
    # A call that only gives a type to one number, or to a list.
    r"\b(?:np|numpy)\.(?:u?int|float)[0-9]*\(([^()\n]*)\)": r"\1",
    r"\b(?:\w+\.)?(?:array|matrix|tensor|u?int[0-9]+)\((\[[^()]*\]),?(\s*)"
    r"(?:dtype *= *[\w.'\"]+)?\)": r"\1\2",
    # The word that R or Julia puts before a list's bracket.
    r"\b(?:c(?=\(\s*(?:[-0-9]|NA))|(?:list|rbind)(?=\(\s*(?:[^=()]+=\s*)?c\()"
    r"|(?:U?Int|BigInt|Float|Any)[0-9]*(?=\[\s*[0-9.]+[\s,;]))": "",
    # A name that is given a list, or bare numbers; and a C or C++ declaration.
    rf"(?m)(?:^|(?<=[(,;])){_ASSIGNMENT}(?=[\[({{])|^{_ASSIGNMENT}(?=[0-9]+[, ]+[0-9])": "",
    r"(?m)^[\w:<> \t]+(?:(?:\[\w*\])+|> \w+)[ \t]*=[ \t]*(?=\{)": "",
}


def lines_of(text: str) -> list[str]:
    return re.split(r"\r*\n|[\r\x85\u2028\u2029]", text)


def rows_of(text: str, found: Collection) -> Iterator[Row]:
    text = with_whole_rows("\n".join(map(_without_comment, lines_of(text))))
    # Plain numbers, which may be millions, are spared the patterns.
    if any(sign in text for sign in "\\$&"):
        text = _rewritten(text, _LATEX)
    if any(sign in text for sign in ("=", "(", "<", "Int", "Float", "Any")):
        _refuse_reshaping(text)
        text = _rewritten(text, _CODE)
    return split_rows(text, found)


def _rewritten(text: str, rewrites: _Rewrites) -> str:
    for pattern, plain in rewrites.items():
        text = re.sub(pattern, plain, text)
    return text


def _refuse_reshaping(text: str) -> None:
    if "(" in text and (call := _RESHAPING.search(text)):
        line = text.count("\n", 0, call.start()) + 1
        raise InputError(
            f"line {line}: {call[1]}(…) may not list its entries row by row; "
            "print the matrix, or save it as CSV"
        )


def _without_comment(line: str) -> str:
    if line.startswith("```"):
        return ""
    before, mark, after = line.partition("#")
    if not mark:
        return line
    starts_a_cell = not before or before[-1] in ',;\t" '
    if starts_a_cell and _ERROR_CELL.match(mark + after):
        return line
    if before.strip() and starts_a_cell and _LAST_ERROR_CELL.match(mark + after):
        return line
    # A name such as "run #2" must not hide the list beside it.
    if before.strip() and _LATER_LIST_CELL.search(after):
        return line
    # A spreadsheet quotes a comment that has a comma.
    return "" if before.strip() == '"' else before
