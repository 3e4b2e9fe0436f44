"""Dropping comments, and what LaTeX or a language puts around numbers. Lines keep their numbers."""

import re
from collections.abc import Callable

from explorer.reading.brackets import ROW_END

# A spreadsheet's error values start with # too, and are no comments.
_ERROR_VALUE = r"#(?:N/A|NV|[A-Z/0]+[!?]|#{2,})"
_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}(?:[,;\t\"]| +[0-9])")
_LAST_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}\s*$")
# R labels each line of a vector with the position of its first entry.
_R_VECTOR = re.compile(r"(?m)^ *\[1\] +[-0-9N].*(?:\n+ *\[(?!1\])[0-9]+\] .*)*")

_Rewrites = dict[str, str | Callable[[re.Match[str]], str]]

_LATEX: _Rewrites = {
    # A row's end; environments and rules; delimiters and thin spaces.
    r"\\\\(?:\[[0-9.]+[a-z]{2}\])?(?:[ \t]*%.*)?": ROW_END,
    r"\\begin\{\w+\*?\}(?:\{.*?\}(?=\s))?|\\end\{\w+\*?\}|\\(?:hline|(?:top|mid|bottom)rule)": "",
    r"\$|\\[][()]|\\(?:left|right|[bB]igg?[lr]?)\b|\\(?=[{}])|(?<=,)\\[,;: ]": "",
    # Only in a row that has no other separator, since a name may hold an ampersand.
    r"(?m)^[^,;\n&]*&[^,;\n]*$": lambda row: row[0].replace("&", ", "),
}
_TYPE_CALL = r"(?:\w+\.)?(?:array|tensor|matrix|vector|u?int\d+|double|single|Vec\w*|List|Mat)"
_CODE: _Rewrites = {
    # A type's name: np.int64(17), int32([17 16]), BigInt[17, 16], and PARI's ~ for a column.
    r"\b(?:np|numpy)\.(?:u?int|float)[0-9]*\(([^()\n]*)\)": r"\1",
    rf"\b{_TYPE_CALL}\((\[[^()]*\]),?(\s*)(?:dtype *= *[\w.'\"]+)?\)": r"\1\2",
    r"\b[A-Z]\w{2,}(?:\{[\w{}, ]*\})?(?=\[[^][]*[\s,;[])|(?<=[0-9]\])~": "",
    # R's vectors, in which 17L is an integer, and its lists of them.
    r"\blist(?=\(c\()": "",
    r"\bc(\(\s*(?:[-0-9]|NA)[^()]*)": lambda vector: re.sub(r"(?<=[0-9])L\b", "", vector[1]),
    # A name that is given a list, unless it names block sizes; and a C or C++ declaration.
    r"(?m)(?:^|(?<=\][,;]))[ \t]*(?:const )?(?!(?i:triple)|[LVW]\b)[A-Za-z_][\w.{}]*"
    r"[ \t]*(?::?=|<-)[ \t]*(?=[\[({]|[0-9]+[, ]+[0-9])": "",
    r"(?m)^[\w:<> \t]+(?:(?:\[\w*\])+|> \w+)[ \t]*=[ \t]*(?=\{)": "",
}


def with_plain_line_ends(text: str) -> str:
    return re.sub(r"[\r\x85\u2028\u2029](?:(?<=\r)\r*\n)?", "\n", text)


def without_notation(text: str) -> str:
    text = "\n".join(map(_without_comment, text.split("\n")))
    # Plain numbers, which may be millions, are spared the patterns.
    for signs, rewrites in ((r"[\\$&]", _LATEX), (r"[=(<~[](?:(?<!\[)|(?<=[\w}]\[))", _CODE)):
        for pattern, plain in rewrites.items() if re.search(signs, text) else ():
            text = re.sub(pattern, plain, text)
    return _R_VECTOR.sub(_on_its_first_line, text) if "[1]" in text else text


def _on_its_first_line(vector: re.Match[str]) -> str:
    """A label that does not count the entries before it stays, so that the row is refused."""
    entries: list[str] = []
    for piece in vector[0].split():
        if piece != f"[{len(entries) + 1}]":
            entries.append(piece)
    return " ".join(entries) + "\n" * vector[0].count("\n")


def _without_comment(line: str) -> str:
    if line.startswith("```"):
        return ""
    before, mark, after = line.partition("#")
    if not mark:
        return line
    rest, starts_a_cell = mark + after, not before or before[-1] in ',;\t" '
    is_an_error = _ERROR_CELL.match(rest) or (before.strip() and _LAST_ERROR_CELL.match(rest))
    # A name such as "run #2" must not hide the list beside it.
    if (starts_a_cell and is_an_error) or (before.strip() and re.search(r'[,;\t]"c?[\[(]', after)):
        return line
    # A spreadsheet quotes a comment that has a comma.
    return "" if before.strip() == '"' else before
