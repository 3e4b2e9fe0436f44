"""From text to rows: comments, brackets, and what LaTeX or a language puts around numbers."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from explorer.errors import InputError

# A spreadsheet's error values start with # too, and are no comments.
_ERROR_VALUE = r"#(?:N/A|NV|[A-Z/0]+[!?]|#{2,})"
_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}(?:[,;\t\"]| +[0-9])")
_LAST_ERROR_CELL = re.compile(rf"{_ERROR_VALUE}\s*$")
_GROUP = re.compile(r"\[([^][(){}]*)\]|\(([^][(){}]*)\)|\{([^][(){}]*)\}")
# What may be left of a bracketed row once each innermost group is replaced by a star.
_SKELETON = re.compile(r"(?:\[(?:\*,?)+\]|\((?:\*,?)+\)|\{(?:\*,?)+\}|(?:\*[,;]?)+)[,;]*")

_Rewrites = dict[str, str | Callable[[re.Match[str]], str]]

# No text has this character, so it can stand for the end of a row inside a line.
_ROW_END = "\0"
_LATEX: _Rewrites = {
    r"\\\\(?:\[[0-9.]+[a-z]{2}\])?(?:[ \t]*%.*)?": _ROW_END,
    r"\\begin\{\w+\*?\}(?:\{.*?\}(?=\s))?|\\end\{\w+\*?\}|\\(?:hline|(?:top|mid|bottom)rule)": "",
    r"\$|\\[][()]|\\(?:left|right|[bB]igg?[lr]?)\b|\\(?=[{}])|(?<=,)\\[,;: ]": "",
    # Only in a row that has no other separator, since a name may hold an ampersand.
    r"(?m)^[^,;\n&]*&[^,;\n]*$": lambda row: row[0].replace("&", ";"),
}
_CODE: _Rewrites = {
    r"\b(?:np|numpy)\.(?:u?int|float)[0-9]*\(([^()\n]*)\)": r"\1",
    r"\b(?:\w+\.)?(?:array|tensor)\((\[[^()]*\]),?(\s*)(?:dtype *= *[\w.'\"]+)?\)": r"\1\2",
    # A name that is given a list, unless it names block sizes; and a C or C++ declaration.
    r"(?m)^[ \t]*(?!(?i:triple)|[LVW]\b)[A-Za-z_][\w.{}]*[ \t]*(?::?=|<-)[ \t]*"
    r"(?=c?[\[({]|[0-9]+[, ]+[0-9])": "",
    r"(?m)^[\w:<> \t]+(?:(?:\[\w*\])+|> \w+)[ \t]*=[ \t]*(?=\{)": "",
    r"\bc\((?=\s*[0-9])": "(",
}


@dataclass(frozen=True)
class Row:
    """`text` is the inside of a bracketed list, or else the whole of a line that is not one."""

    line: int
    text: str
    bracketed: bool


def lines_of(text: str) -> list[str]:
    return re.split(r"\r*\n|[\r\x85\u2028\u2029]", text)


def rows_of(text: str) -> Iterator[Row]:
    text = "\n".join(map(_without_comment, lines_of(text)))
    # Plain numbers, which may be millions, are spared the patterns.
    for signs, patterns in (("\\$&", _LATEX), ("=(<", _CODE)):
        if any(sign in text for sign in signs):
            for pattern, plain in patterns.items():
                text = re.sub(pattern, plain, text)
    for line, statement in _statements(text):
        yield from _groups(line, statement)


def _without_comment(line: str) -> str:
    if line.startswith("```"):
        return ""
    before, mark, after = line.partition("#")
    in_a_cell = not before or before[-1] in ',;\t" '
    if in_a_cell and _ERROR_CELL.match(mark + after):
        return line
    if before.strip() and in_a_cell and _LAST_ERROR_CELL.match(mark + after):
        return line
    return "" if mark and before.strip() == '"' else before


def _opens_bracket(text: str) -> bool:
    return text.lstrip().startswith(("[", "(", "{"))


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Line by line, but a line that opens with a bracket runs on until that is closed."""
    pending: list[str] = []
    first, depth = 0, 0
    for number, line in enumerate(text.split("\n"), start=1):
        if not pending and not _opens_bracket(line):
            yield from ((number, part) for part in line.split(_ROW_END))
            continue
        first = first if pending else number
        pending.append(line.replace(_ROW_END, " "))
        depth += sum(map(line.count, "[({")) - sum(map(line.count, "])}"))
        if depth <= 0:
            yield first, "\n".join(pending)
            pending, depth = [], 0
    if pending:
        raise InputError(f"line {first}: a bracket is opened and never closed")


def _groups(line: int, statement: str) -> Iterator[Row]:
    """The inside of each bracketed profile with its line, or else the statement as it is."""
    skeleton = "".join(_GROUP.sub("*", statement).split()) if _opens_bracket(statement) else ""
    if "*" in statement or not _SKELETON.fullmatch(skeleton):
        if "\n" in statement or statement.lstrip().startswith("[["):
            raise InputError(f"line {line}: the brackets do not form a list of profiles")
        yield Row(line, statement, False)
        return
    position = 0
    for group in _GROUP.finditer(statement):
        line += statement.count("\n", position, group.start())
        position = group.start()
        yield Row(line, re.sub(r"\s*\n\s*", " ", group[0][1:-1]), True)
