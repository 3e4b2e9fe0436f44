"""Sparing the rules the bulk of a file that ends in a long column, with one number a line.

The rules see the column's top. Two lone numbers in a row are read only as part of one profile, or
refused, so the rest can change nothing but that profile's length.
"""

import re

# 14, 14.0 or 1.4e+01, as a line of its own. 14.000 may be grouped thousands, and is left to a rule.
_LONE = r"[ \t]*[0-9]+(?:\.(?![0-9]{3}\b)[0-9]*)?(?:[eE]\+?[0-9]+)?[ \t,;]*"
# More lines than any profile needs, so that no rule finds the top too short.
_TOP = re.compile(rf"(?:\n{_LONE}(?=\n)){{64}}")
# The end of a line that no lone number follows. The first look is the quick one.
_END = re.compile(rf"\n(?![0-9]+\n)(?!{_LONE}$)", re.MULTILINE)
# A line that is neither blank nor a comment without a digit.
_MORE_TO_READ = re.compile(r"\n(?![ \t,;]*(?:#[^\d\n]*)?$)", re.MULTILINE)


def split_off_a_long_column(text: str) -> tuple[str, list[str]]:
    r"""The text up to the end of the column's top, and the cells of the lines that follow.

    >>> top, rest = split_off_a_long_column("heights\n" + "14\n" * 100)
    >>> top.count("14"), len(rest)
    (64, 36)
    """
    if not (top := _TOP.search(text)):
        return text, []
    end = _END.search(text, top.end())
    stop = end.start() if end else len(text)
    if _MORE_TO_READ.search(text, stop):
        return text, []
    return text[: top.end()], text[top.end() : stop].replace(",", " ").replace(";", " ").split()
