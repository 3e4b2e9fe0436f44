"""The paper's own exact solver. It knows nothing of classes, needs or capacity."""

import numpy as np

from explorer.jit.kernels import allocating_kernel
from explorer.model.profile import Ints
from explorer.solver.outcomes import IMPOSSIBLE

_UNREACHED = 2**40


@allocating_kernel
def column_dp(L: int, V: int, W: int, heights: Ints) -> int:
    """K*, or IMPOSSIBLE. Takes V^(L−1) states a column, so it suits small triples only."""
    n = len(heights)
    states = V ** (L - 1)
    fewest = np.full(V, _UNREACHED, dtype=np.int64)
    for blocks in range(V - 1, -1, -1):
        fewest[W * blocks % V] = blocks
    # A state's digits in base V are the last L − 1 values of t, the newest lowest.
    covered = np.zeros(states, dtype=np.int64)
    for state in range(1, states):
        covered[state] = covered[state // V] + state % V
    cost = np.full(states, _UNREACHED, dtype=np.int64)
    following = np.empty(states, dtype=np.int64)
    cost[0] = 0
    for column in range(n):
        # No horizontal block starts in the last L − 1 columns, so there t can only be 0.
        choices = V if column <= n - L else 1
        for state in range(states):
            following[state] = _UNREACHED
        for state in range(states):
            if cost[state] == _UNREACHED:
                continue
            room = heights[column] - covered[state]
            shifted = state * V % states
            residue = room % V
            for start in range(choices):
                blocks = fewest[residue - start if start <= residue else residue - start + V]
                if W * blocks <= room - start:
                    following[shifted + start] = min(
                        following[shifted + start], cost[state] + blocks
                    )
        cost, following = following, cost
    return IMPOSSIBLE if cost[0] == _UNREACHED else int(cost[0])
