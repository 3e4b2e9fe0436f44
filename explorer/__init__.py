"""Hunt counterexamples to the (L, V, W) block-cover threshold, and settle how sharp it is.

The names in `__all__` are the public API. Submodules are internal.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from explorer.errors import BudgetExhausted, InputError
from explorer.version import __version__

if TYPE_CHECKING:
    from explorer.model.bound import residue_bound
    from explorer.model.solver import optimum
    from explorer.model.triple import Triple
    from explorer.search.results import Failure, Result
    from explorer.search.sweep import sweep
    from explorer.studies.falsify import Mismatch, falsify, profiles
else:
    # Loaded on first use: numba takes longer to import than `--help` may take to answer.
    _HOMES = {
        "Failure": "search.results",
        "Mismatch": "studies.falsify",
        "Result": "search.results",
        "Triple": "model.triple",
        "falsify": "studies.falsify",
        "optimum": "model.solver",
        "profiles": "studies.falsify",
        "residue_bound": "model.bound",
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
    "falsify",
    "optimum",
    "profiles",
    "residue_bound",
    "sweep",
]
