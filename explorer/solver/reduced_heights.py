"""The problem divided through by g = gcd(V,W), which is what both of our DPs solve.

The heights force each t mod g, so write t = (t mod g) + g·x with x below p. A column is left with a
reduced height H, and what the L values of x over it leave of H must be a sum of ps and (W/g)s.
"""

import numpy as np

from explorer.jit.kernels import kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.placement import BLOCKS, HEIGHTS, STARTS, remainder


@kernel
def reduce_heights(constants: Constants, heights: Ints, work: Ints) -> bool:
    """Leave each H in work[HEIGHTS], or return False if one is negative. The bound must be finite.

    A column that bears every load is cut down by multiples of V, so that H is below 2^27.
    Overwrites work[STARTS].
    """
    L, V, W, gcd, period, _ = constants
    ample = L * V + period * W
    covered = 0
    for column in range(len(heights)):
        height = heights[column]
        if height >= ample + V:
            height = ample + (height - ample) % V
        if gcd > 1:
            if height < covered:
                return False
            work[STARTS, column] = remainder(height - covered, gcd)
            height = np.uint32(height - covered) // np.uint32(gcd)
            covered += work[STARTS, column]
            covered -= work[STARTS, column + 1 - L] if column + 1 >= L else 0
        work[HEIGHTS, column] = height
    return True


@kernel
def force_starts(constants: Constants, heights: Ints, work: Ints) -> None:
    """Fill work[STARTS] with the t that the f in work[BLOCKS] force."""
    L, V, W, _, _, _ = constants
    covered = 0
    for column in range(len(heights)):
        covered -= work[STARTS, column - L] if column >= L else 0
        work[STARTS, column] = (heights[column] - covered - W * work[BLOCKS, column]) % V
        covered += work[STARTS, column]
