"""One profile, in the form that every method starts from."""

import contextlib
import math
from typing import Any

import numpy as np

from explorer.jit.kernels import STEPS_A_PASS, run_kernel
from explorer.model.profile import Ints, ProfileLike, as_profile, check_length
from explorer.model.triple import Triple, constants_of
from explorer.solver.outcomes import IMPOSSIBLE
from explorer.solver.placement import find_needs, scratch

# No load comes near this height, so a taller column may lose multiples of V.
_CEILING = 2**40


class Job:
    """`bound` is K̂. Without `wants_tiling` a method need not say where its W-blocks go."""

    def __init__(self, triple: Triple, heights: Ints, wants_tiling: bool) -> None:
        self.triple = triple
        self.constants = constants_of(triple)
        self.heights = heights
        self.n = len(heights)
        self.wants_tiling = wants_tiling
        # What one straight pass over the columns takes. A few of those are outside any budget.
        self.pass_steps = STEPS_A_PASS * self.n
        # For the kernels of placement.py. `find_needs` leaves each class's need there.
        self.work = scratch(self.n)
        bound, targets = run_kernel(self.pass_steps, find_needs, self.constants, heights, self.work)
        self.bound: float = math.inf if bound == IMPOSSIBLE else int(bound)
        # Each optimal target is named by a class that needs nothing there.
        self.free_classes = [r for r in range(triple.L) if targets >> r & 1]


def as_heights(triple: Triple, entries: ProfileLike) -> Ints:
    """The profile in 64 bits, or an InputError that says why it is none."""
    heights = _if_plainly_integers(entries)
    if heights is not None:
        check_length(triple, len(heights))
        # Read as unsigned, a negative height is above the ceiling too.
        if heights.view(np.uint64).max() <= _CEILING:
            return heights
    profile = as_profile(triple, entries)
    lowered = [a if a <= _CEILING else _CEILING + (a - _CEILING) % triple.V for a in profile]
    return np.array(lowered, dtype=np.int64)


def _if_plainly_integers(entries: Any) -> Ints | None:
    """A short cut for long profiles, or None where each entry must be looked at.

    `isinstance` would not do: a masked array is an ndarray, and True is an int.
    """
    if type(entries) is np.ndarray and entries.ndim == 1 and entries.dtype.kind == "i":
        is_ready = entries.dtype == np.int64 and entries.flags.carray
        return entries if is_ready else entries.astype(np.int64, order="C")
    if type(entries) in (list, tuple) and set(map(type, entries)) == {int}:
        with contextlib.suppress(OverflowError):
            return np.fromiter(entries, np.int64, len(entries))
    return None
