"""The problem divided through by g = gcd(V,W), which is what both of our DPs solve.

The heights force each t mod g, so write t = (t mod g) + g·x with x below p. Take the forced parts
off a column and divide by g: that is its *reduced height*. What the L values of x over the column
leave of it must be a sum of ps and (W/g)s. For g = 1, x is just t.
"""

import numpy as np

from explorer.jit.kernels import kernel, run_kernel
from explorer.model.profile import Ints
from explorer.model.triple import Constants
from explorer.solver.job import Job
from explorer.solver.placement import remainder


def reduced_heights(job: Job) -> Ints | None:
    """None if the forced parts alone show that there is no tiling. K̂ must be finite."""
    reduced, forced = np.empty((2, job.n), dtype=np.int64)
    fits = run_kernel(job.pass_steps, _reduce, job.constants, job.heights, forced, reduced)
    return reduced if fits else None


@kernel
def _reduce(constants: Constants, heights: Ints, forced: Ints, reduced: Ints) -> bool:
    L, V, gcd = constants.L, constants.V, constants.gcd
    # A column this tall bears every load. Cut down to it, every height fits in 32 bits.
    ample = L * V + constants.period * constants.W
    covered = 0
    for column in range(len(heights)):
        height = heights[column]
        if height >= ample + V:
            height = ample + (height - ample) % V
        if gcd > 1:
            if height < covered:
                return False
            forced[column] = remainder(height - covered, gcd)
            height = np.uint32(height - covered) // np.uint32(gcd)
            covered += forced[column]
            covered -= forced[column + 1 - L] if column + 1 >= L else 0
        reduced[column] = height
    return True
