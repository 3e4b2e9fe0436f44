import pytest

from explorer import InputError, Triple
from explorer.model.thresholds import parse_threshold
from tests import oracles
from tests.known import DEFAULT_GRID


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("B", 14),
        ("B1 * 100 + B2", 1004),
        ("(L-1)*(V-1) + W*floor((L-1)*p/L)", 18),
        ("1 + V^2", 37),
        ("2^3^2", 512),
        ("20 + -2^2", 16),
        ("V * 2^-1", 3),
        ("V/W", 2),
        ("0.1*30", 3),
        ("(10^17+1)/3*3", 10**17 + 1),
        ("ceil(7/2) + gcd(V,W) + lcm(V,W,5) + min(L,V) + max(L,V,W)", 75),
        ("1 if p % L == 0 and not W > V else 2", 1),
        ("1/0 if L == 2 else V // W", 1),
        ("B − 2·L", 8),
        ("-B", 0),
    ],
)
def test_values_at_3_6_4(formula, value):
    assert parse_threshold(formula).at(Triple(3, 6, 4)) == value


def test_the_named_thresholds():
    for sizes in DEFAULT_GRID:
        assert parse_threshold("paper").at(Triple(*sizes)) == oracles.paper_B(*sizes)
        assert parse_threshold("corrected").at(Triple(*sizes)) == oracles.corrected_B(*sizes)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("", "empty"),
        ("B +", "at its end"),
        ("L^2 + X", "column 7: unknown name 'X'"),
        ("1 if L else X", "unknown name 'X'"),
        ("corected", "'corrected' may stand alone"),
        ("sqrt(V)", "unknown function 'sqrt'"),
        ("(L-1)(V-1)", r"write \* for a product"),
        ("floor(L, V)", "one argument"),
        ("min(L)", "two or more"),
        ("B/(L-3)", r"at \(3,6,4\): division by zero"),
        ("0^-1", "division by zero"),
        ("9**9**9", "too large"),
        ("10^19", "too large"),
        ("V^(1/2)", "exponent must be a whole number"),
        ("gcd(V/4, 2)", "whole number"),
        ("__import__('os')", "unknown function"),
        ("L.real", "not allowed"),
        ("'a' * 9", "not allowed"),
        ("[L]", "not allowed"),
        ("L << 99", "not allowed"),
        ("1e999", "not allowed"),
        ("B\x1b", "unexpected character"),
        ("-" * 60 + "1", "nested"),
        ("(" * 400 + "1" + ")" * 400, "nested"),
        ("1+" * 600 + "1", "limit of 1000"),
    ],
    ids=lambda text: text[:20],
)
def test_faults_are_named(formula, cause):
    with pytest.raises(InputError, match=cause):
        parse_threshold(formula).at(Triple(3, 6, 4))


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("2L-1", 5),
        ("LW + 2 V", 24),
        ("(L-1)(V-1) + 2gcd(V,W)", 14),
        ("B_1 + B_{2}", 14),
        ("⌈V/W⌉W", 8),
        (r"$\frac{V}{2} \cdot L^{2}$", 27),
        (r"\left\lfloor \frac{\operatorname{lcm}(V,W)}{L+2} \right\rfloor", 2),
        (r"B(L,V,W)=\Big\lceil \tfrac{(L-1)\lcm(V,W)}{LW}-1\Big\rceil\,W+(L-1)(V-1),", 14),
    ],
)
def test_a_formula_from_paper_is_refused_with_a_spelling_that_works(written, value):
    with pytest.raises(InputError) as caught:
        parse_threshold(written)
    offered = str(caught.value).partition("; try ")[2].strip('"')
    assert parse_threshold(offered).at(Triple(3, 6, 4)) == value


@pytest.mark.parametrize(
    ("written", "fix"),
    [("V/2L", "write * for"), ("2x", "write * for"), (r"\sqrt{V}", "LaTeX is not read")],
)
def test_no_spelling_is_offered_where_the_meaning_is_in_doubt(written, fix):
    with pytest.raises(InputError) as caught:
        parse_threshold(written)
    assert fix in str(caught.value)
    assert "try" not in str(caught.value)
