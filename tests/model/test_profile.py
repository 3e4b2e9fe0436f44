import numpy as np
import pytest

from explorer import InputError, optimum, residue_bound
from tests import oracles


@pytest.mark.parametrize("count", [optimum, residue_bound])
@pytest.mark.parametrize("table", [[[2, 2], [2, 2]], np.full((2, 2), 2), np.full((2, 1), 2)])
def test_two_dimensions_are_refused(count, table):
    with pytest.raises(InputError):
        count((2, 2, 1), table)


@pytest.mark.parametrize("count", [optimum, residue_bound])
def test_a_data_frame_is_refused_and_its_row_is_a_profile(count):
    frame = pytest.importorskip("pandas").DataFrame([[2, 2], [2, 2]])
    with pytest.raises(InputError, match=r"DataFrame of shape \(2, 2\)"):
        count((2, 2, 1), frame)
    assert count((2, 2, 1), frame.iloc[0]) == oracles.enumerated_optimum(2, 2, 1, [2, 2])
