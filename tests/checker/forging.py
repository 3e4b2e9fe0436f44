"""Rows to confirm or refuse. What is true of them is worked out by brute force."""

import json
import math
from functools import cache

from explorer import sweep
from explorer.checker.problem import NotConfirmed
from explorer.checker.rows import check_row
from explorer.search.records import result_record
from tests import oracles

BUDGET = 10**6


def plain(value):
    return json.loads(json.dumps(value))


def row_of(sizes, lengths=None, prove=True):
    [result] = sweep(*sizes, n=lengths, prove=prove, budget=1000, jobs=1)
    return plain(result_record(result))


def passes(check, *arguments):
    try:
        check(*arguments)
    except NotConfirmed:
        return False
    return True


def confirmed(row, lengths=None, threshold="paper", budget=BUDGET):
    return passes(check_row, row, lengths, threshold, budget)


@cache
def failures(sizes, n, floor):
    return list(oracles.failures(*sizes, n, floor))


@cache
def counts_of(sizes, profile):
    return oracles.algorithm_1(*sizes, profile), oracles.enumerated_optimum(*sizes, profile)


def failure_of(sizes, profile, **labels):
    bound, truth = counts_of(sizes, profile)
    return {
        "profile": list(profile),
        "bound": bound,
        "optimum": None if truth == math.inf else truth,
        **labels,
    }


def forged(sizes, lower=0, upper=None, witness=None, certificate=None):
    """A row against the paper's B whose words all follow from its numbers."""
    claimed = oracles.paper_B(*sizes)
    verdict = "sharp" if lower == claimed == upper else "undecided"
    verdict = "loose" if upper is not None and upper < claimed else verdict
    return dict(zip("LVW", sizes, strict=True)) | {
        "claimed": claimed,
        "lower": lower,
        "upper": upper,
        "verdict": "violated" if lower > claimed else verdict,
        "evidence": "proved" if certificate else "sampled" if upper is None else "exhaustive",
        "witness": witness,
        "counterexample": witness if lower > claimed else None,
        "certificate": certificate,
    }


def capacities(sizes, n, floor):
    L, V, W = sizes
    windows = [sum(start <= c < start + L for start in range(n - L + 1)) for c in range(n)]
    return [(floor - (k - 1) * (V - 1)) // W for k in windows]


def certificate_of(sizes, lengths, floor, walks=()):
    """The table of the lengths given, whether or not it shows anything."""
    L, table = sizes[0], []
    for n in lengths:
        totals = [sum(capacities(sizes, n, floor)[r::L]) for r in range(L)]
        table.append([n, min(totals), max(totals)])
    return plain({"floor": floor, "capacity": table, "walks": list(walks)})
