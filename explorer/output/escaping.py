"""Keeping users' text as text, in a terminal, in a shell and in Markdown."""

import re
import shlex
from unicodedata import normalize


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that they control nothing."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def without_controls(text: str) -> str:
    """As `printable`, for a file: line breaks, tabs and the spaces of any script stay."""
    return re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", lambda control: printable(control[0]), text)


def on_one_line(text: str) -> str:
    """Users' text for a table's cell, which has no room for a line break.

    A Mac may save ü as u and two dots, which LaTeX can't set. NFC makes them one letter.
    """
    return printable(re.sub(r"\s+", " ", normalize("NFC", text)))


def shell_argument(text: str) -> str:
    """An argument to paste. Double quotes are the ones that sh, cmd and PowerShell all know."""
    if re.fullmatch(r"[\w.,+-]+", text, re.ASCII):
        return text
    # Inside them sh would still act on these, which only a formula's comment can hold.
    is_inert = not re.search(r'["$`\\]|!(?!=)', text)
    return printable(f'"{text}"' if is_inert else shlex.quote(text))


def markdown_text(text: str) -> str:
    r"""GitHub makes a link of a URL, and would show any escape in it. Such a one is kept as text.

    >>> print(markdown_text("https://example.org/a https://www.example.org/a_b"))
    https://example.org/a https\://www\.example.org/a\_b
    """
    text = re.sub(r"[\\`*_\[\]|~$]", r"\\\g<0>", printable(text))
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return " ".join(map(_as_no_link, text.split(" ")))


def _as_no_link(word: str) -> str:
    has_an_escape = "\\" in word or "&" in word
    return re.sub(r":(?=//)|(?<=www)\.", r"\\\g<0>", word) if has_an_escape else word
