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
    from explorer.model.bound import residue_bound
    from explorer.model.repair import repaired_bound
    from explorer.model.thresholds import corrected_threshold, paper_threshold
    from explorer.model.triple import Triple
    from explorer.reading.reports import load_report
    from explorer.search.results import Failure, Result
    from explorer.search.sweep import sweep
    from explorer.solver.exact import optimum, solve
    from explorer.studies.census import census
    from explorer.studies.falsify import Mismatch, falsify, profiles
    from explorer.studies.lemma import lemma
    from explorer.studies.lengths import lengths
else:
    # Loaded on first use: `--help` and the checker must not wait for numpy, or need it.
    _HOMES = {
        "Failure": "search.results",
        "Mismatch": "studies.falsify",
        "Result": "search.results",
        "Triple": "model.triple",
        "census": "studies.census",
        "corrected_threshold": "model.thresholds",
        "falsify": "studies.falsify",
        "lemma": "studies.lemma",
        "lengths": "studies.lengths",
        "load_report": "reading.reports",
        "optimum": "solver.exact",
        "paper_threshold": "model.thresholds",
        "profiles": "studies.falsify",
        "repaired_bound": "model.repair",
        "residue_bound": "model.bound",
        "solve": "solver.exact",
        "sweep": "search.sweep",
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
    "Triple",
    "__version__",
    "census",
    "corrected_threshold",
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
]
