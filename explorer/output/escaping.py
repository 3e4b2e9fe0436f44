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
    r"""GitHub would make a link of a URL, and show our backslashes in it. So no URL is left bare.

    >>> print(markdown_text("https://www.example.org/a_b"))
    https\://www\.example.org/a\_b
    """
    text = re.sub(r"[\\`*_\[\]|~$]|:(?=//)|(?<=www)\.", r"\\\g<0>", printable(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
