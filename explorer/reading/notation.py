"""Dropping comments, and what LaTeX or a language puts around numbers.

No line is added or lost here, so that a note or a refusal can name the line as the user sees it.

To add a notation, add a `Rewrite` to `LATEX` or `CODE`, and mind two things.

- *The order.* Each rewrite sees what those above it have left. A comment says where that matters.
- *The gate.* Plain numbers, which may be millions, are spared the patterns: a list of rewrites runs
  only on a text that its gate matches. A new rewrite never runs unless the gate matches its example
  too. The tests check that.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from explorer.reading.brackets import ROW_END
from explorer.reading.comments import without_comment


class Rewrite(NamedTuple):
    """What matches `pattern` becomes `plain`, so that the text `example` becomes `result`."""

    example: str
    result: str
    pattern: str
    plain: str | Callable[[re.Match[str]], str] = ""


class Notation(NamedTuple):
    gate: str
    rewrites: list[Rewrite]


LATEX = Notation(
    gate=r"[\\$&]",
    rewrites=[
        # First, or the second backslash of \\[2pt] would be taken for the start of \[.
        Rewrite(
            example=r"14 16\\[2pt] % low",
            result=f"14 16{ROW_END}",
            pattern=r"\\\\(?:\[[0-9.]+[a-z]{2}\])?(?:[ \t]*%.*)?",
            plain=ROW_END,
        ),
        Rewrite(
            example=r"\begin{tabular}{rr} \hline 14 16 \end{tabular}",
            result="  14 16 ",
            pattern=r"\\begin\{\w+\*?\}(?:\{.*?\}(?=\s))?|\\end\{\w+\*?\}"
            r"|\\(?:hline|(?:top|mid|bottom)rule)",
        ),
        Rewrite(
            example=r"$\left\{14,\,16\right\}$",
            result="{14,16}",
            pattern=r"\$|\\[][()]|\\(?:left|right|[bB]igg?[lr]?)\b|\\(?=[{}])|(?<=,)\\[,;: ]",
        ),
        # Only in a row that has no other separator, since a name may hold an ampersand.
        Rewrite(
            example="14&16",
            result="14, 16",
            pattern=r"(?m)^[^,;\n&]*&[^,;\n]*$",
            plain=lambda row: row[0].replace("&", ", "),
        ),
    ],
)

# np.array([…]), int32([…]), PARI's List([…]) and the like: a call that only gives a list its type.
_TYPE_CALL = r"(?:\w+\.)?(?:array|tensor|matrix|vector|u?int\d+|double|single|Vec\w*|List|Mat)"

CODE = Notation(
    # One of = ( < ~, or a [ that follows a name or a brace, as in BigInt[ and Vector{Int}[.
    # It starts with one class of characters, and looks back only then, as that is the quickest.
    gate=r"[=(<~[](?:(?<!\[)|(?<=[\w}]\[))",
    rewrites=[
        # Before the next, which takes only a list without parentheses in it.
        Rewrite(
            example="[np.int64(14), np.int64(16)]",
            result="[14, 16]",
            pattern=r"\b(?:np|numpy)\.(?:u?int|float)[0-9]*\(([^()\n]*)\)",
            plain=r"\1",
        ),
        # The second group keeps a line's end that stands before dtype.
        Rewrite(
            example="array([14, 16],dtype=int32)",
            result="[14, 16]",
            pattern=rf"\b{_TYPE_CALL}\((\[[^()]*\]),?(\s*)(?:dtype *= *[\w.'\"]+)?\)",
            plain=r"\1\2",
        ),
        # A type before a list, as in Julia and in Mathematica's List[; and PARI's ~ after one.
        Rewrite(
            example="BigInt[14, 16] [20, 21]~",
            result="[14, 16] [20, 21]",
            pattern=r"\b[A-Z]\w{2,}(?:\{[\w{}, ]*\})?(?=\[[^][]*[\s,;[])|(?<=[0-9]\])~",
        ),
        # Before the next, which drops the c that this one looks for.
        Rewrite(
            example="list(c(14, 16), c(20, 21))",
            result="((14, 16), (20, 21))",
            pattern=r"\blist(?=\(c\()",
        ),
        # In R, 14L is an integer.
        Rewrite(
            example="c(14L, 16L)",
            result="(14, 16)",
            pattern=r"\bc(\(\s*(?:[-0-9]|NA)[^()]*)",
            plain=lambda vector: re.sub(r"(?<=[0-9])L\b", "", vector[1]),
        ),
        # After all of those, since it looks for a bare list. `triple = (3,6,4)` and `L = …` keep
        # their names, and so are no profiles.
        Rewrite(
            example="a = [14 16]; b <- c(20, 21)",
            result="[14 16];(20, 21)",
            pattern=r"(?m)(?:^|(?<=\][,;]))[ \t]*(?:const )?(?!(?i:triple)|[LVW]\b)"
            r"[A-Za-z_][\w.{}]*[ \t]*(?::?=|<-)[ \t]*(?=[\[({]|[0-9]+[, ]+[0-9])",
        ),
        Rewrite(
            example="long long a[2] = {14, 16};",
            result="{14, 16};",
            pattern=r"(?m)^[\w:<> \t]+(?:(?:\[\w*\])+|> \w+)[ \t]*=[ \t]*(?=\{)",
        ),
    ],
)

# "[1] 14 16" and then "[3] 18": R labels each line of a vector with the place of its first entry.
_R_VECTOR = re.compile(r"(?m)^ *\[1\] +[-0-9N].*(?:\n+ *\[(?!1\])[0-9]+\] .*)*")


def with_plain_line_ends(text: str) -> str:
    r"""Every kind of line end as \n. All later stages rely on that.

    >>> with_plain_line_ends("14\r\n16\r18\r\r\n20\u2028")
    '14\n16\n18\n20\n'
    """
    # The usual kind is quicker without a pattern.
    usual = text if "\r\r" in text else text.replace("\r\n", "\n")
    return re.sub(r"[\r\x85\u2028\u2029](?:(?<=\r)\r*\n)?", "\n", usual)


def without_notation(text: str) -> str:
    """Comments go first, so that no pattern sees them. LaTeX may wrap code, as in $a = (1, 2)$.

    >>> without_notation("$a = (14, 16)$ # low")
    '(14, 16) '
    """
    text = "\n".join(map(without_comment, text.split("\n")))
    for notation in (LATEX, CODE):
        if re.search(notation.gate, text):
            for rewrite in notation.rewrites:
                text = re.sub(rewrite.pattern, rewrite.plain, text)
    return _R_VECTOR.sub(_on_its_first_line, text) if "[1]" in text else text


def _on_its_first_line(vector: re.Match[str]) -> str:
    r"""R's vector without its labels. One that miscounts stays, so that the row is refused.

    >>> without_notation("[1] 14 16\n[3] 18"), without_notation("[1] 14 16\n[7] 18")
    ('14 16 18\n', '14 16 [7] 18\n')
    """
    entries: list[str] = []
    for piece in vector[0].split():
        if piece != f"[{len(entries) + 1}]":
            entries.append(piece)
    return " ".join(entries) + "\n" * vector[0].count("\n")
