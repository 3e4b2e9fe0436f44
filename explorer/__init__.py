"""Hunt counterexamples to the (L, V, W) block-cover threshold, and settle how sharp it is.

The names in `__all__` are the public API. Submodules are internal.
"""

import sys
from importlib import import_module as _import_module
from typing import TYPE_CHECKING

# A checkout can be started with any Python. Older ones would fail on the imports below.
if sys.version_info < (3, 9):  # noqa: UP036
    sys.exit("explorer needs Python 3.11 or later, and its checker alone needs 3.9 or later.")

from explorer.errors import BudgetExhausted, InputError
from explorer.version import __version__

if TYPE_CHECKING:
    from explorer.answers.census import census
    from explorer.answers.check import check
    from explorer.answers.failures import failures
    from explorer.answers.lemma import lemma
    from explorer.answers.lengths import lengths
    from explorer.answers.sweep import load_report, sweep
    from explorer.answers.verify import verify
    from explorer.model.bound import residue_bound
    from explorer.model.repair import repaired_bound
    from explorer.model.thresholds import corrected_threshold, paper_threshold
    from explorer.model.triple import Triple
    from explorer.search.results import Failure, Result
    from explorer.solver.exact import Solution, optimum, solve
    from explorer.studies.falsify import Mismatch, falsify, profiles
else:
    # Loaded on first use: `--help` and the checker must not wait for numpy, or need it.
    _HOMES = {
        "Failure": "search.results",
        "Mismatch": "studies.falsify",
        "Result": "search.results",
        "Solution": "solver.exact",
        "Triple": "model.triple",
        "census": "answers.census",
        "check": "answers.check",
        "corrected_threshold": "model.thresholds",
        "failures": "answers.failures",
        "falsify": "studies.falsify",
        "lemma": "answers.lemma",
        "lengths": "answers.lengths",
        "load_report": "answers.sweep",
        "optimum": "solver.exact",
        "paper_threshold": "model.thresholds",
        "profiles": "studies.falsify",
        "repaired_bound": "model.repair",
        "residue_bound": "model.bound",
        "solve": "solver.exact",
        "sweep": "answers.sweep",
        "verify": "answers.verify",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'explorer' has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f"explorer.{_HOMES[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "BudgetExhausted",
    "Failure",
    "InputError",
    "Mismatch",
    "Result",
    "Solution",
    "Triple",
    "__version__",
    "census",
    "check",
    "corrected_threshold",
    "failures",
    "falsify",
    "lemma",
    "lengths",
    "load_report",
    "optimum",
    "paper_threshold",
    "profiles",
    "repaired_bound",
    "residue_bound",
    "solve",
    "sweep",
    "verify",
]
