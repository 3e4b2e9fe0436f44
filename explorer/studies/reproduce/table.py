"""The paper's Table 1, run again: Algorithm 1 against the paper's column DP."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from explorer.errors import InputError
from explorer.jit.kernels import allocating_kernel
from explorer.model.profile import Ints, Profile
from explorer.model.thresholds import paper_threshold
from explorer.model.triple import Constants, Triple, constants_of
from explorer.search.hunt import conclude
from explorer.search.request import Grid, Settings
from explorer.solver.outcomes import IMPOSSIBLE
from explorer.solver.placement import find_needs, scratch
from explorer.studies.reproduce.column_dp import column_dp
from explorer.workers.threads import in_threads

LENGTHS = "L..4L"
MAX_SCALE = 1000
_CHUNK = 2000


@dataclass(frozen=True)
class Printed:
    """A row as the paper prints it."""

    claimed: int
    instances: int
    disagreements: int


TABLE_1 = {
    Triple(3, 6, 4): Printed(14, 300_000, 0),
    Triple(4, 6, 4): Printed(23, 400_000, 0),
    Triple(3, 5, 3): Printed(17, 300_000, 0),
    Triple(2, 5, 3): Printed(10, 300_000, 0),
    Triple(4, 9, 6): Printed(36, 100_000, 0),
    Triple(5, 4, 3): Printed(21, 80_000, 0),
}
PROBE = Triple(3, 6, 4), (17, 16, 13, 16, 17)
PROBE_AS_PRINTED = 1, 4


@dataclass(frozen=True)
class Comparison:
    """Both solvers' answers for one profile."""

    triple: Triple
    profile: Profile
    bound: float
    optimum: float


@dataclass(frozen=True)
class Experiment:
    """Random profiles at floor `claimed`. `finite` of them have a finite bound."""

    triple: Triple
    claimed: int
    instances: int
    finite: int
    disagreements: int
    no_tiling: int
    example: Comparison | None


@dataclass(frozen=True)
class Reproduction:
    rows: list[Experiment]
    probe: Comparison
    beyond: Experiment

    @property
    def agrees(self) -> bool:
        """Whether the six rows and the probe came out as printed."""
        return (self.probe.bound, self.probe.optimum) == PROBE_AS_PRINTED and all(
            (row.claimed, row.disagreements)
            == (TABLE_1[row.triple].claimed, TABLE_1[row.triple].disagreements)
            for row in self.rows
        )


def instances_at(scale: float) -> list[int]:
    """The size of each row, and last that of the experiment beyond the table."""
    if not 0 < scale <= MAX_SCALE:
        raise InputError(f"scale must be above 0 and at most {MAX_SCALE}, not {scale}")
    sizes = [max(1, round(printed.instances * scale)) for printed in TABLE_1.values()]
    return [*sizes, sizes[0]]


def reproduce(scale: float, seed: int, jobs: int, advance: Callable[[int], None]) -> Reproduction:
    triples = [*TABLE_1, _first_violated()]
    probe = _compare(*PROBE)
    *rows, beyond = (
        _experiment(triple, instances, seed, jobs, advance)
        for triple, instances in zip(triples, instances_at(scale), strict=True)
    )
    return Reproduction(rows, probe, beyond)


def _first_violated() -> Triple:
    cases = Grid.parse("2..5", "2..9", "1..9").cases("paper")
    results = (conclude(Settings(), lengths=None, case=case, efforts={}) for case in cases)
    return next(result.triple for result in results if result.verdict == "violated")


def _experiment(
    triple: Triple, instances: int, seed: int, jobs: int, advance: Callable[[int], None]
) -> Experiment:
    L = triple.L
    floor = paper_threshold(triple)

    def run_chunk(first: int) -> tuple[int, int, int, int, Profile | None]:
        count = min(_CHUNK, instances - first)
        bits = np.random.PCG64(
            np.random.SeedSequence(seed, spawn_key=(L, triple.V, triple.W, first))
        )
        lengths = L + (bits.random_raw(count) % (3 * L + 1)).astype(np.int64)
        profiles = floor + (bits.random_raw((count, 4 * L)) % (4 * triple.V)).astype(np.int64)
        bounds, optima = _solve_both(constants_of(triple), profiles, lengths, scratch(L))
        differing = np.flatnonzero(bounds != optima)
        examples = (tuple(profiles[row, : lengths[row]].tolist()) for row in differing)
        finite = (bounds != IMPOSSIBLE).sum()
        no_tiling = (optima[differing] == IMPOSSIBLE).sum()
        return count, int(finite), len(differing), int(no_tiling), next(examples, None)

    totals = np.zeros(4, dtype=np.int64)
    example = None
    for *counts, found in in_threads(run_chunk, range(0, instances, _CHUNK), jobs):
        totals += counts
        example = example or found
        advance(counts[0])
    done, finite, disagreements, no_tiling = totals.tolist()
    comparison = _compare(triple, example) if example else None
    return Experiment(
        triple,
        claimed=floor,
        instances=done,
        finite=finite,
        disagreements=disagreements,
        no_tiling=no_tiling,
        example=comparison,
    )


def _compare(triple: Triple, profile: Profile) -> Comparison:
    answers = _solve_both(
        constants_of(triple), np.array([profile]), np.array([len(profile)]), scratch(triple.L)
    )
    bound, optimum = (math.inf if count == IMPOSSIBLE else int(count) for (count,) in answers)
    return Comparison(triple, profile, bound, optimum)


@allocating_kernel
def _solve_both(
    constants: Constants, profiles: Ints, lengths: Ints, work: Ints
) -> tuple[Ints, Ints]:
    L, V, W = constants.L, constants.V, constants.W
    bounds = np.empty(len(lengths), dtype=np.int64)
    optima = np.empty(len(lengths), dtype=np.int64)
    for row in range(len(lengths)):
        heights = profiles[row, : lengths[row]]
        bounds[row] = find_needs(constants, heights, work)[0]
        optima[row] = column_dp(L, V, W, heights)
    return bounds, optima
