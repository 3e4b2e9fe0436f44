"""Users' formulas: checked as a syntax tree, evaluated in exact fractions, never run as code."""

import ast
import contextlib
import difflib
import math
import operator
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NoReturn

import simpleeval

from explorer.errors import InputError
from explorer.limits import MAX_CLAIM, MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH, MAX_POWER_BITS
from explorer.model.respelling import LATEX_SIGN, bare_product, respelled

Number = int | Fraction


def _whole(value: Number, role: str) -> int:
    if value != int(value):
        raise ArithmeticError(f"{role} must be a whole number, not {value}")
    return int(value)


def _power(base: Number, exponent: Number) -> Number:
    base = Fraction(base)
    exponent = _whole(exponent, "an exponent")
    bits = math.log2(max(abs(base.numerator), base.denominator))
    if bits and abs(exponent) > MAX_POWER_BITS / bits:
        raise ArithmeticError(f"a power is too large (the limit is {MAX_POWER_BITS} bits)")
    return base**exponent


def _on_integers(function: Callable[..., int]) -> Callable[..., int]:
    role = f"an argument of {function.__name__}"
    return lambda *values: function(*(_whole(value, role) for value in values))


_ONE_ARGUMENT = {"ceil": math.ceil, "floor": math.floor}
_FUNCTIONS = {
    **_ONE_ARGUMENT,
    "gcd": _on_integers(math.gcd),
    "lcm": _on_integers(math.lcm),
    "min": min,
    "max": max,
}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: Fraction,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: _power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_STRUCTURE = (ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp)
_ALLOWED_INSIDE = (ast.expr, ast.And, ast.Or, *_OPERATORS)
# `^` is respelled before parsing, since Python would bind it more loosely than `+`.
_SPELLINGS = {"^": "**", "−": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_DECIMAL = re.compile(r"\d*\.?\d*")


class Formula:
    """An arithmetic expression.

    A fault in how it is written, as in `2L` or `B3`, is raised on creation. One that depends on
    the values, as in `1/(V-2)`, is raised by `ceiling`.
    """

    def __init__(self, text: str, variables: Sequence[str], alternatives: Sequence[str]) -> None:
        if not text:
            raise InputError("the threshold is empty")
        if len(text) > MAX_FORMULA_LENGTH:
            raise InputError(f"the threshold is past the limit of {MAX_FORMULA_LENGTH} characters")
        self.text = text
        self.variables: set[str] = set()
        self._known = variables
        self._alternatives = alternatives
        spelled = [_SPELLINGS.get(character, character) for character in text]
        self._source = "".join(spelled)
        # For each character of the source, its place in the text, where `^` took only one.
        self._places = [place for place, piece in enumerate(spelled) for _ in piece]
        try:
            self._tree = self._parse()
            self._prepare(self._tree, depth=1)
        except InputError as error:
            raise InputError(f"{error}{self._advice()}") from None
        self._evaluator = simpleeval.SimpleEval(operators=_OPERATORS, functions=_FUNCTIONS)

    def ceiling(self, values: Mapping[str, int]) -> int:
        """The value rounded up. Raises ArithmeticError with the cause."""
        self._evaluator.names = values
        try:
            value: int = math.ceil(self._evaluator.eval(self.text, previously_parsed=self._tree))
        except ZeroDivisionError:
            raise ArithmeticError("division by zero") from None
        if value > MAX_CLAIM:
            raise ArithmeticError(f"the value is too large (the limit is {MAX_CLAIM:.0e})")
        return value

    def _advice(self) -> str:
        """The formula as we would spell it, where it is written as on paper or in LaTeX."""
        plain = respelled(self.text, self._known, _FUNCTIONS)
        # Only a spelling that needs no mending itself is offered, which also ends the recursion.
        if plain and plain != self.text and respelled(plain, self._known, _FUNCTIONS) == plain:
            with contextlib.suppress(InputError):
                Formula(plain, self._known, self._alternatives)
                return f'; try "{plain}"'
        return ""

    def _refuse(self, offset: int, cause: str) -> NoReturn:
        inside = 0 <= offset < len(self._places)
        place = f"column {self._places[offset] + 1}" if inside else "its end"
        raise InputError(f"threshold {self.text!r}, at {place}: {cause}")

    def _parse(self) -> ast.expr:
        formula = self._source.partition("#")[0]
        if latex := LATEX_SIGN.search(formula):
            self._refuse(
                latex.start(), "LaTeX is not read; write plain text, with *, /, ceil() and lcm()"
            )
        for offset, character in enumerate(formula):
            if not (character.isascii() and character.isprintable()):
                self._refuse(offset, f"unexpected character {character!r}")
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(self._source, mode="eval").body
        except SyntaxError as error:
            if (factor := bare_product(formula, self._known, _FUNCTIONS)) is not None:
                self._refuse(factor, "write * for a product")
            self._refuse((error.offset or 0) - 1, error.msg.partition(". Perhaps")[0])
        except (RecursionError, MemoryError):
            self._refuse(0, f"nested past the limit of {MAX_FORMULA_DEPTH} levels")
        except ValueError:
            self._refuse(0, "this is not plain text")

    def _prepare(self, node: Any, depth: int) -> None:
        """Refuse what is not allowed, make each number exact, and collect `self.variables`."""
        if depth > MAX_FORMULA_DEPTH:
            self._refuse(node.col_offset, f"nested past the limit of {MAX_FORMULA_DEPTH} levels")
        written = self._source[node.col_offset : node.end_col_offset]
        parts = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Constant) and _DECIMAL.fullmatch(written):
            # From the digits, not the float: 0.1 is one tenth.
            node.value = Fraction(written)  # type: ignore[assignment]
        elif isinstance(node, ast.Name):
            self._check_name(node)
            self.variables.add(node.id)
        elif isinstance(node, ast.Call):
            self._check_call(node)
            parts = list(node.args)
        elif not isinstance(node, _STRUCTURE) or not all(
            isinstance(part, _ALLOWED_INSIDE) for part in parts
        ):
            self._refuse(node.col_offset, f"{written!r} is not allowed in a formula")
        for part in parts:
            if isinstance(part, ast.expr):
                self._prepare(part, depth + 1)

    def _check_name(self, node: ast.Name) -> None:
        if node.id not in self._known:
            close = difflib.get_close_matches(node.id, self._alternatives, n=1)
            hint = f"; {close[0]!r} may stand alone as the threshold" if close else ""
            known = ", ".join(self._known)
            self._refuse(node.col_offset, f"unknown name {node.id!r} (known: {known}){hint}")

    def _check_call(self, node: ast.Call) -> None:
        if not isinstance(node.func, ast.Name) or node.func.id in self._known:
            self._refuse(node.col_offset, "not a function; write * for a product")
        name = node.func.id
        if name not in _FUNCTIONS:
            known = ", ".join(_FUNCTIONS)
            self._refuse(node.col_offset, f"unknown function {name!r} (known: {known})")
        if node.keywords or not node.args or (len(node.args) == 1) != (name in _ONE_ARGUMENT):
            wanted = "one argument" if name in _ONE_ARGUMENT else "two or more arguments"
            self._refuse(node.col_offset, f"{name} takes {wanted}")
