"""Text as LaTeX that needs no package. Users' text stays text, and our symbols are mathematics."""

import re
from functools import lru_cache

from explorer.output.escaping import printable

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi "
    "pi varpi rho varrho sigma varsigma tau upsilon varphi phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = dict(zip("αβγδεϵζηθϑικλμνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))
# TeX has no names for the Greek letters that look like Latin ones.
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
# What is mathematics in anyone's text.
_MATH = {
    **{letter: f"\\{name}" for letter, name in _GREEK.items()},
    **{letter: f"\\mathrm{{{twin}}}" for letter, twin in _LIKE_LATIN.items()},
    **{"K̂": r"\hat K", "∞": r"\infty", "−": "-", "·": r"\cdot"},
    **{"≥": r"\ge", "≤": r"\le", "≠": r"\ne"},
    **{"⌊": r"\lfloor", "⌋": r"\rfloor", "⟨": r"\langle", "⟩": r"\rangle"},
}
_IN_TEXT = {
    **{sign: f"${command}$" for sign, command in _MATH.items()},
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{sign: "{" + sign + "}" for sign in "[]*"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\`{}",
    "…": r"\dots{}",
    **{"‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", "–": "{--}", "—": "{---}"},
}
_IN_A_FORMULA = {
    **_MATH,
    **{"K*": "K^*", "B1": "B_1", "B2": "B_2", "..": "{..}"},
    "gcd": r"\gcd",
    # Under babel's Spanish, \max and \min get an accent.
    **{name: rf"\mathrm{{{name}}}" for name in ("max", "min", "lcm")},
}
# A " opens a quotation after a space, a bracket or =, and otherwise closes one.
_OPENING_QUOTE = re.compile(r'(?<![^ (\[{=])"(?=[^ ])')
# The Latin letters and signs up to U+017F that LaTeX's default fonts lack.
_NOT_IN_LATEX = "«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"

# One of the paper's symbols, and no part of a longer name. "Lemma B2" is a name.
_SYMBOL = r"(?:K̂|K\*|F_r|(?<!Lemma )B[12]|[LVWBnpbτ](?![0-9LVWBnpb]))"
# (L−1)(V−1+V/L) or 2..5: what has no space in it.
_TERM = rf"(?:{_SYMBOL}|gcd|lcm|max|min|[0-9∞()⌊⌋⟨⟩·/+−]|(?:,|-|\.\.)(?=[\w(∞]))+"
# Terms with signs between them. A space stands before it. After it comes a space, perhaps behind
# a stop, or else an ending as in W-blocks and Vs. So a file named B.csv has no formula.
_FORMULA = re.compile(
    rf"(?<!\S)(?!-){_TERM}(?: [-=<>≤≥≠+−] {_TERM})*(?=[.,;:]?(?!\S)|-[a-z]|(?<=[VW])s\b)"
)


def is_printed_by_number(character: str) -> bool:
    """Whether it is printed as [U+4E2D]. pdflatex would stop at most such characters."""
    return character not in _IN_TEXT and (ord(character) > 0x17F or character in _NOT_IN_LATEX)


def printed_by_number(text: str) -> list[str]:
    """The characters of a text that `as_text` prints so.

    >>> printed_by_number("K̂, α, 中 and [U+20AC]")
    ['中']
    """
    return [] if text.isascii() else list(filter(is_printed_by_number, _characters(text)))


def _characters(text: str) -> list[str]:
    return re.findall("K̂|.", printable(text))


# A long table has the same few numbers and words again and again.
@lru_cache(maxsize=2**12)
def as_text(text: str) -> str:
    r"""
    >>> print(as_text('α < K* in "50%"'))
    $\alpha$ \textless{} K{*} in {``}50\%{''}
    """
    characters = _characters(_OPENING_QUOTE.sub("“", text).replace('"', "”"))
    following = [*characters[1:], ""]
    return "".join(map(_escaped, characters, following))


def _escaped(piece: str, following: str) -> str:
    if piece == following and piece in "-,'":
        # The two would be set as one dash or quote.
        return piece + "{}"
    if is_printed_by_number(piece):
        return f"{{[}}U+{ord(piece):04X}{{]}}"
    return _IN_TEXT.get(piece, piece)


def formulas_in(text: str) -> list[re.Match[str]]:
    """
    >>> [found[0] for found in formulas_in("Lemma B2 at (3,6,4): W·F_r ≤ B2, W-blocks, B.csv")]
    ['W·F_r ≤ B2', 'W']
    """
    return [found for found in _FORMULA.finditer(text) if re.search(_SYMBOL, found[0])]


def as_math(formula: str) -> str:
    r"""To stand between dollars.

    >>> print(as_math("K̂ = K* − W·F_r"))
    \hat K = K^* - W\cdot F_r
    """
    spelled = ""
    for token in re.findall(r"K̂|K\*|B[12]|gcd|lcm|max|min|\.\.|.", formula):
        command = _IN_A_FORMULA.get(token, token)
        # A letter would run into the name of a command before it.
        if command[0].isalpha() and re.search(r"\\[a-z]+$", spelled):
            spelled += " "
        spelled += command
    return spelled
