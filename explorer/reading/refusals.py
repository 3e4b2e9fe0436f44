"""Wording a refusal: the file, the line, the cause, and the line as it stands.

A stage knows only that it met, say, a cell that is no number. The real cause may be one of the
forms in forms.py. A form is named only if it stands where the reading failed, and so never for
standing in a comment, a title or a column that is left out.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.errors import InputError
from explorer.reading import forms
from explorer.reading.brackets import brackets_left_open
from explorer.reading.cells import Unreadable, is_number
from explorer.reading.collection import Collection
from explorer.reading.comments import without_comment

# The file may be huge, so forms are looked for only this many characters to each side.
_REACH = 10_000
# MATLAB's comment: a % at the start of a line or after a space, and all that follows.
_PERCENT_COMMENT = re.compile(r"(?<![^\s;\]])%.*")
# The names in code: "a = " or "a <- " at a line's start, UInt8[ or array(, and dtype=int32 inside.
_NAME_IN_CODE = re.compile(r"^[\w. ]*(?:=|<-)|\b[A-Za-z][\w.]*(?:(?=[\[(])|=[\w.]*(?=[(,)]))")
# 14, 0x10 or ...: what stands between separators, brackets and quotes.
_WORD = re.compile(r'[^\s,;&\[\](){}"]+')
# "made with": two plain words in a row, which a title has and code has not.
_TWO_WORDS = re.compile(r"[A-Za-z]{2} [A-Za-z]{2,} ")


class NoProfile(InputError):
    """Every line was passed over, so any of them may show why."""

    def __init__(self) -> None:
        super().__init__("there is no profile in it")


class _Line(NamedTuple):
    """A line of the file, without its comment."""

    number: int
    text: str


class _Cause(NamedTuple):
    line: int
    message: str


def refusal(error: InputError, text: str, found: Collection) -> str:
    """The message for an error that was raised while `found.line` was being read.

    >>> show("Run of 3 May - 12:30", "14,-16,18 # seed 0x1f")
    refused: line 2: entry 2, '-16', is negative; skipped line 1 as a header: ...
    >>> show("Run of 3 May - 12:30", "14,0x10,18")
    refused: line 2: hexadecimal numbers are not read; ...
    """
    line = 0 if isinstance(error, NoProfile) else found.line
    if found.unit != "line" and line:
        return f"{found.name}: " + "; ".join([f"{found.unit} {line}: {error}", *found.notes[-3:]])
    near = _lines_near(line or 1, text)
    suspects = near if isinstance(error, NoProfile) else _statement_at(line, near)
    if cause := next(_forms_that_explain(error, line, suspects, near), None):
        line, message = cause
    else:
        line = _line_of_the_entry(error, line, suspects)
        # The latest notes say how the file was taken, which may be the real slip.
        message = "; ".join([str(error), *found.notes[-3:]])
    if not line:
        return f"{found.name}: {message}"
    return with_its_line(found.name, line, message, text)


def with_its_line(name: str | None, line: int, message: str, text: str) -> str:
    quoted = text.split("\n", line)[line - 1]
    shown = f"{quoted[:80]}…" if quoted[80:] else quoted
    return f"{name}: line {line}: {message}. The line is: {shown}"


def _lines_near(line: int, text: str) -> list[_Line]:
    """Whole lines above this one, and the text from it on, each as far as `_REACH`."""
    rest = text.split("\n", line - 1)[-1]
    start = len(text) - len(rest)
    above = text[max(start - _REACH, 0) : start].split("\n")[:-1]
    if start > _REACH:
        above = above[1:]
    return [
        _Line(number, _PERCENT_COMMENT.sub("", without_comment(written)).rstrip())
        for number, written in enumerate(above + rest[:_REACH].split("\n"), line - len(above))
    ]


def _statement_at(line: int, near: list[_Line]) -> list[_Line]:
    """This line, and those that an open bracket joins to it."""
    statement: list[_Line] = []
    depth = 0
    for each in near:
        statement.append(each)
        depth += brackets_left_open(each.text)
        if depth <= 0:
            if each.number >= line:
                break
            statement = []
            depth = 0
    return statement


def _forms_that_explain(
    error: InputError, line: int, suspects: list[_Line], near: list[_Line]
) -> Iterator[_Cause]:
    """`suspects` are the refused statement, or every line if the file has no profile."""
    has_no_profile = isinstance(error, NoProfile)
    if line or has_no_profile:
        yield from _printouts(line, near)
    entry = error.entry if isinstance(error, Unreadable) else None
    # A row that is too short, or an entry that is negative, is its own cause.
    is_not_understood = isinstance(error, Unreadable) and not is_number(entry or "")
    # A line that was skipped may be the start of code, or a title that only speaks of some.
    suspects = [each for each in suspects if each.number == line or not _is_prose(each)]
    if is_not_understood or has_no_profile:
        yield from _code(suspects)
        yield from _entries(entry, [each for each in suspects if each.number >= line])


def _is_prose(line: _Line) -> bool:
    return _TWO_WORDS.search(line.text) is not None


def _printouts(line: int, near: list[_Line]) -> Iterator[_Cause]:
    """A printout must show at the refused line, if there is one. It is quoted where it starts."""
    text = "\n".join(each.text for each in near)
    offset = sum(len(each.text) + 1 for each in near if each.number < line)
    for form in forms.PRINTOUTS:
        pattern = re.compile(form.pattern, re.MULTILINE)
        if (first := pattern.search(text)) and (not line or pattern.match(text, offset)):
            start = first.start("sign") if "sign" in pattern.groupindex else first.start()
            yield _Cause(near[0].number + text.count("\n", 0, start), form.cause)


def _code(suspects: list[_Line]) -> Iterator[_Cause]:
    for form in forms.CODE:
        for each in suspects:
            if re.search(form.pattern, each.text):
                yield _Cause(each.number, form.cause)


def _entries(entry: str | None, suspects: list[_Line]) -> Iterator[_Cause]:
    for form in forms.ENTRIES:
        for each in suspects:
            words = _WORD.findall(_NAME_IN_CODE.sub("", each.text))
            in_form = [word for word in words if re.fullmatch(form.pattern, word)]
            if in_form and _are_the_cause(in_form, words, entry):
                yield _Cause(each.number, form.cause)


def _are_the_cause(in_form: list[str], words: list[str], entry: str | None) -> bool:
    """Whether those of a line's `words` that have some form are why it was not read."""
    after = words[words.index(in_form[0]) + 1 :]
    # Dots after the last number are MATLAB's "the row goes on", and leave nothing out.
    if in_form[0] == "..." and words[0] != "..." and not any(map(is_number, after)):
        return False
    if entry is None:
        # No entry was blamed. A title may have the form, but not with numbers alone.
        return len(in_form) + sum(map(is_number, words)) == len(words)
    # An entry such as "array([0" shows that the list as a whole was not understood.
    return entry in in_form or "[" in entry


def _line_of_the_entry(error: InputError, line: int, statement: list[_Line]) -> int:
    """A row may run over several lines, and is known by its first.

    >>> show("[14,", " x,", " 18]")
    refused: line 2: entry 2, 'x', is not a number. The line is:  x,
    """
    if not isinstance(error, Unreadable) or not error.entry:
        return line
    alone = re.compile(rf"(?<![\w.]){re.escape(error.entry[:100])}(?![\w.])")
    lines = (each.number for each in statement if each.number >= line and alone.search(each.text))
    return next(lines, line)
