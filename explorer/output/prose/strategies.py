"""How each strategy fared over a sweep, for the terminal and the pages alike."""

from collections.abc import Sequence
from statistics import median

from explorer.output.columns import left
from explorer.output.exports import Cell, Sheet
from explorer.search.results import Result


def strategy_sheet(results: Sequence[Result]) -> Sheet:
    rows: list[list[Cell]] = []
    for name in dict.fromkeys(name for result in results for name in result.strategies):
        efforts = [(r.strategies[name], r.lower) for r in results if name in r.strategies]
        took = [effort.reached_at for effort, best in efforts if effort.lower >= best]
        middle = f"{median(took):,.1f}".removesuffix(".0") if took else None
        rows.append([name, f"{len(took):,} of {len(efforts):,}", middle])
    columns = (
        left("strategy"),
        "reached the best lower bound by itself",
        "median evaluations",
    )
    caption = (
        "Of the triples where a strategy reached the best lower bound found, the median says how "
        "many profiles it had tried by then."
    )
    return Sheet(caption, columns, rows)
