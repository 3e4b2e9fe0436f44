"""Keeping users' text as text, in a terminal, in a shell, in Markdown and in LaTeX."""

import re
import shlex

_LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{sign: "{" + sign + "}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\`{}",
    "-": "-{}",
    "∞": r"$\infty$",
    "−": "$-$",
    "≥": r"$\ge$",
    "≤": r"$\le$",
    "≠": r"$\ne$",
    "↩": r"$\hookleftarrow$",
}


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that they control nothing."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def shell_argument(text: str) -> str:
    """An argument to paste. Double quotes are the ones that sh, cmd and PowerShell all know."""
    if re.fullmatch(r"[\w.,+-]+", text, re.ASCII):
        return text
    # Inside them sh would still act on these, which only a formula's comment can hold.
    is_inert = not re.search(r'["$`\\]|!(?!=)', text)
    return printable(f'"{text}"' if is_inert else shlex.quote(text))


def markdown_text(text: str) -> str:
    text = re.sub(r"([\\`*_\[\]|~$])", r"\\\1", printable(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def latex_text(text: str) -> str:
    # pdflatex stops at most characters beyond Latin-1, so those are named instead.
    escaped = "".join(
        _LATEX.get(c, c if ord(c) < 256 else f"{{[}}U+{ord(c):04X}{{]}}") for c in printable(text)
    )
    return re.sub(r"-\{\}(?!-)", "-", escaped)
