"""What is refused outright. Inside these limits every 64-bit computation is exact."""

import contextlib
import operator
from decimal import Decimal
from typing import Any

from explorer.errors import InputError

MAX_L = 32
MAX_BLOCK_HEIGHT = 10_000
MAX_TRIPLES = 1_000_000
MAX_COLUMNS = 10_000_000
MAX_ENTRY_DIGITS = 100_000
MAX_SEARCH_LENGTH = 10_000
MAX_CENSUS_FLOORS = 10**7
MAX_FAILURES = 10**6
MAX_BUDGET = 10**15
MAX_JOBS = 1024
MAX_SEED = 2**64 - 1

MAX_FORMULA_LENGTH = 1000
MAX_FORMULA_DEPTH = 50
MAX_POWER_BITS = 4096
MAX_CLAIM = 10**18

MAX_PROFILE_FILE_BYTES = 2**29


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    """Return `value` as a plain int, or say why it will not do."""
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or isinstance(value, bool):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    if number > most:
        raise InputError(f"{name} must be at most the limit of {most:,}, not {number}")
    return number


def read_whole(text: str) -> int:
    """Read 12, 1e7 or 0x10."""
    with contextlib.suppress(ValueError):
        return int(text, 0)
    with contextlib.suppress(ArithmeticError):
        number = Decimal(text)
        if number.adjusted() < 100 and number == number.to_integral_value():
            return int(number)
    raise ValueError(f"{text!r} is not a whole number")
