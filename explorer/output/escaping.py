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
    "K̂": r"$\hat K$",
    "K*": "$K^*$",
    "∞": r"$\infty$",
    "−": "$-$",
    "≥": r"$\ge$",
    "≤": r"$\le$",
    "≠": r"$\ne$",
    "↩": r"$\hookleftarrow$",
    "…": r"\dots{}",
    **{"·": r"$\cdot$", "τ": r"$\tau$", "⌊": r"$\lfloor$", "⌋": r"$\rfloor$"},
    **{"⟨": r"$\langle$", "⟩": r"$\rangle$"},
    **{"‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", "–": "{--}", "—": "{---}"},
}
# The paper's K̂ or K*, as a word of its own, or else any one character.
_LATEX_PIECE = re.compile(r"K̂|\bK\*(?![\w*])|.")
# LaTeX would set this one as a closing quote too.
_OPENING_QUOTE = re.compile(r'(?<![^ (])"(?=[^ ])')
# The Latin letters and signs up to U+017F that LaTeX's default fonts lack.
_NOT_IN_LATEX = "«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"


def printable(text: str) -> str:
    """Users' text with control characters made visible, so that they control nothing."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def without_controls(text: str) -> str:
    """As `printable`, for a file: line breaks, tabs and the spaces of any script stay."""
    return re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", lambda control: printable(control[0]), text)


def on_one_line(text: str) -> str:
    """Users' text for a table's cell, which has no room for a line break."""
    return printable(re.sub(r"\s+", " ", text))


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


def is_named_in_latex(character: str) -> bool:
    """Whether pdflatex would stop at it, so that it is printed by its number, as [U+4E2D]."""
    return character not in _LATEX and (ord(character) > 0x17F or character in _NOT_IN_LATEX)


def latex_text(text: str) -> str:
    r"""
    >>> print(latex_text('K̂ < K* in "50%"'))
    $\hat K$ \textless{} $K^*$ in {``}50\%"
    """
    escaped = "".join(map(_latex_piece, _LATEX_PIECE.findall(printable(text))))
    return re.sub(r"-\{\}(?!-)", "-", _OPENING_QUOTE.sub("{``}", escaped))


def _latex_piece(piece: str) -> str:
    if piece not in _LATEX and is_named_in_latex(piece):
        return f"{{[}}U+{ord(piece):04X}{{]}}"
    return _LATEX.get(piece, piece)
