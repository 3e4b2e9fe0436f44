"""The table that a report needs, under a short caption.

The first sentence gives the answer, the second what it rests on, and the last how to read the
table. A condition may need a fourth. Each is made of *clauses*, which may be given as sentences.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from explorer.output.columns import Column, Columns, as_columns
from explorer.output.exports import Cell, Sheet, cell_text
from explorer.output.prose import wording

Clauses = Iterable[str | None]

# An export of more rows is too long for a report.
LONG = 100
# Words that keep their capital inside a sentence, as the symbols do.
_NAMES = ("Theorem", "Lemma", "Algorithm")


def caption(*sentences: Clauses) -> str:
    """
    >>> caption(["B is too low.", None, "None fails."], [], ["the end"])
    'B is too low; none fails. The end.'
    """
    joined = ("; ".join(map(_as_a_clause, filter(None, clauses))) for clauses in sentences)
    return " ".join(f"{text[0].upper()}{text[1:]}." for text in joined if text)


def _as_a_clause(sentence: str) -> str:
    word = sentence.partition(" ")[0]
    is_a_plain_word = (word == "A" or word[1:].islower()) and word.isalpha() and word not in _NAMES
    return (sentence[0].lower() + sentence[1:] if is_a_plain_word else sentence).removesuffix(".")


def brief_sheet(
    sentences: Sequence[Clauses], key: Clauses, columns: Columns, rows: Iterable[Sequence[Cell]]
) -> Sheet:
    """A column that never varies moves into the `key`, as "L = 2" or "the kind is undercount".

    One of ours just goes if it is empty. The user's columns stay, and so do all of a table in which
    nothing varies.
    """
    given, table = as_columns(columns), list(rows)
    values = [{cell_text(row[place]) for row in table} for place in range(len(given))]
    something_varies = any(len(texts) > 1 for texts in values)
    staying, constants = [], []
    for place, (column, texts) in enumerate(zip(given, values, strict=True)):
        if not texts or not (any(texts) or column.is_the_users):
            continue
        if column.is_the_users or column.is_always_shown or len(texts) > 1 or not something_varies:
            staying.append(place)
        elif phrase := _phrase(column):
            constants.append(phrase.format(*texts))
    everywhere = f"in every row {wording.listed(constants)}" if constants else None
    return Sheet(
        caption(*sentences, [everywhere, *key]),
        [given[place] for place in staying],
        ([row[place] for place in staying] for row in table),
    )


def said_if(is_said: bool, column: str | Column) -> Column:
    """The column, marked so that the caption does not give its one value a second time."""
    [given] = as_columns([column])
    return given._replace(phrase="") if is_said else given


def size_columns(results: Sequence[Any]) -> list[Column]:
    """L, V and W, for a caption whose grid gives each that has one value in all the results."""
    return [said_if(len({getattr(r, size) for r in results}) == 1, size) for size in "LVW"]


def _phrase(column: Column) -> str:
    if column.phrase is not None:
        return column.phrase
    is_a_symbol = len(column.title) <= 2
    return f"{column.title} = {{}}" if is_a_symbol else f"the {column.title} is {{}}"
