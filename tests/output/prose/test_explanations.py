import math
from itertools import product

import pytest

from explorer import Triple
from explorer.output.prose.explanations import explain
from tests import oracles


@pytest.mark.parametrize("sizes", [(2, 4, 7), (2, 5, 3), (3, 3, 2), (2, 14, 3)])
def test_no_argument_ever_denies_a_tiling_that_exists(sizes):
    for n in (sizes[0], sizes[0] + 1):
        for profile in product(range(0, 12, n - 1), repeat=n):
            if oracles.fails(*sizes, profile):
                heading, _ = explain(Triple(*sizes), profile, "no tiling")
                is_untiled = oracles.enumerated_optimum(*sizes, profile) == math.inf
                assert (heading == "Why no tiling exists") == is_untiled


def test_a_long_period_gets_one_argument_for_all_its_targets():
    _, paragraphs = explain(Triple(2, 100, 301), (14848, 14898), "no tiling")
    assert "can hold at most (49,49)" in paragraphs[1]
    assert "at least 1×50 = 50" in paragraphs[2]


def test_an_argument_that_is_too_long_is_not_passed_off_as_whole():
    profile = (3,) * 60 + (0, 1, 0)
    heading, paragraphs = explain(Triple(2, 3, 2), profile, "no tiling")
    assert heading == "Why no tiling reaches K̂"
    assert "too long to print" in paragraphs[-1]
