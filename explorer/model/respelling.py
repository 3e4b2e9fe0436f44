"""A formula from paper or from LaTeX in our own spelling: `2L` as `2*L`.

The result is only suggested in an error message. We never compute with a guess.
"""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

LATEX_SIGN = re.compile(r"[\\$]|[_^]\{")

_PLAIN = {
    r"\$|\\[][(),;:! ]|\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad)(?![a-z])|[.,\s]+$": "",
    r"\\(?:operatorname|mathrm|text)\s*\{(\w+)\}|\\(gcd|lcm|min|max)": r" \1\2",
    r"\\lceil|⌈": " ceil(",
    r"\\lfloor|⌊": " floor(",
    r"\\rceil|\\rfloor|[⌉⌋]": ")",
    r"\\cdot|\\times|[×·]": "*",
    r"\\bmod": "%",
    "−": "-",
    r"B_([12])|B_\{([12])\}": r"B\1\2",
    r"^\s*B\s*(?:\(L, ?V, ?W\))?\s*:?=(?!=)": "",
}
# With no braces inside, so that the innermost go first.
_BRACED = {
    r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}": r"((\1)/(\2))",
    r"\\underbrace\{([^{}]*)\}_\{[^{}]*\}": r"(\1)",
    r"\^\{([^{}]*)\}": r"^(\1)",
}
_KEYWORDS = ("if", "else", "and", "or", "not")


def respelled(text: str, variables: Collection[str], functions: Collection[str]) -> str | None:
    """None where the meaning is in doubt: `V/2L` may be V/(2*L) or (V/2)*L."""
    for pattern, plain in _PLAIN.items():
        text = re.sub(pattern, plain, text)
    before = None
    while text != before:
        before = text
        for pattern, plain in _BRACED.items():
            text = re.sub(pattern, plain, text)
    for left, right in reversed(list(_bare_products(text, variables, functions))):
        if re.search(r"[/%]\s*(?:[\w.]+|\([^()]*\))$", text[:left]):
            return None
        text = f"{text[:left]}*{text[right:]}"
    text = re.sub(r"(?<![\w)])\((\w+)\)", r"\1", text)
    return re.sub(r"(?<=\() | (?=\))", "", " ".join(text.split()))


def bare_product(text: str, variables: Collection[str], functions: Collection[str]) -> int | None:
    """The offset of the first factor that lacks a * before it: 1 in `2L`."""
    return next((right for _, right in _bare_products(text, variables, functions)), None)


def _bare_products(
    text: str, variables: Collection[str], functions: Collection[str]
) -> Iterator[tuple[int, int]]:
    """Where one factor ends and the next starts with no * between them.

    There is one such place in each of `2L`, `LW`, `(L-1)(V-1)` and `W ceil(V/2)`.
    """
    names = sorted([*variables, *functions, *_KEYWORDS], key=len, reverse=True)
    tokens = re.finditer(rf"{'|'.join(names)}|[0-9.]+|[a-z]+|\S", text)

    def is_value(token: str) -> bool:
        return token in variables or token[0].isdigit()

    for left, right in pairwise(tokens):
        ends = is_value(left[0]) or left[0] == ")"
        starts = is_value(right[0]) or right[0] == "(" or right[0] in functions
        starts |= left[0].isdigit() and right[0].isalpha() and right[0] not in _KEYWORDS
        # B3 is a mistyped name, and 1 000 one number.
        is_one_word = right[0][0].isdigit() and left[0] != ")"
        if ends and starts and not is_one_word:
            yield left.end(), right.start()
