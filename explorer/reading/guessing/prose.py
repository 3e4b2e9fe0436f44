"""Telling the words of a sentence from the names of columns. The words are English.

Each test takes one cell, which between commas may be a phrase. Then its first word decides, so
"number of blocks" is a name and "and so on" is not.
"""

import re

# <, = or - standing alone, and a word that ends in a colon.
_PUNCTUATION = re.compile(r"[-+–—<>=≤≥≠!|/*&→]+|.*:")
_NEVER_A_NAME = re.compile(
    r"(?i)(?:and|or|but|if|then|than|the|this|that|these|those|which|of|for|with|against|versus"
    r"|vs\.?|not|does|do|are|was|were|have|we)(?: .*)?"
)
# Also a word that ends in a full stop: it may be short for a name, or end a sentence.
_SELDOM_A_NAME = re.compile(
    r"(?i)(?:from|to|in|on|at|by|as|is|has|all|each|only|some|here|below|above|see|follow|fails?"
    r"|using|made|generated"
    r"|columns|rows|profiles|runs|cases|tests|results|data|examples?|table)(?: .*)?|.*[^\W\d][.!?]"
)
_OPENS_A_CAPTION = re.compile(r"(?i)case|instance|profile|length|row|line|n[or]\.?|number|name")
# Also a name with an underscore, such as run_id, which no sentence has.
_SELDOM_A_HEIGHT = re.compile(
    r"(?i)id|idx|index|n|seed|time|total|sum|opt|optimum|bound|cost|k\*?|k̂|\w+_[^\W\d]\w+"
)


def is_never_a_name(cell: str) -> bool:
    """Whether only a sentence has it.

    >>> [is_never_a_name(cell) for cell in ("<", "columns:", "and so on", "number of blocks")]
    [True, True, True, False]
    """
    return bool(_PUNCTUATION.fullmatch(cell) or _NEVER_A_NAME.fullmatch(cell))


def is_seldom_a_name(cell: str) -> bool:
    """Whether a sentence is more likely to have it than a header is.

    >>> [is_seldom_a_name(cell) for cell in ("from", "profiles P1", "today.", "cost")]
    [True, True, True, False]
    """
    return is_never_a_name(cell) or _SELDOM_A_NAME.fullmatch(cell) is not None


def may_open_a_caption(cell: str) -> bool:
    """Whether it is a label's name that also stands before the number of a single profile.

    >>> [may_open_a_caption(cell) for cell in ("Case", "No.", "id")]
    [True, True, False]
    """
    return _OPENS_A_CAPTION.fullmatch(cell) is not None


def is_seldom_a_height(cell: str) -> bool:
    """Whether it is one of the names that people give to what they keep beside the heights.

    >>> [is_seldom_a_height(cell) for cell in ("optimum", "K*", "left")]
    [True, True, False]
    """
    return _SELDOM_A_HEIGHT.fullmatch(cell) is not None


def is_a_plain_word(cell: str) -> bool:
    """Whether it is letters alone, of a script with capitals. Others put no spaces between words.

    >>> [is_a_plain_word(cell) for cell in ("und", "f0", "時間")]
    [True, False, False]
    """
    return cell.isalpha() and cell.lower() != cell.upper()
