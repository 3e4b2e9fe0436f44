"""Testing someone else's algorithm, be it a Python function or an outside program."""

from explorer.studies.falsify.function import Mismatch, falsify
from explorer.studies.falsify.sources import profiles

__all__ = ["Mismatch", "falsify", "profiles"]
