"""How each strategy fared over a sweep, for the terminal and the pages alike."""

from collections.abc import Sequence
from statistics import median

from explorer.output.columns import left
from explorer.output.exports import Cell, Sheet
from explorer.search.results import Result


def strategy_sheet(results: Sequence[Result]) -> Sheet:
    """Where it has no rows, its caption says why."""
    # Only a settled threshold is a fair target: a mere lower bound may be the strategy's own. And
    # every strategy reaches a threshold of 0, without finding anything.
    scored = [result for result in results if 0 < result.lower == result.upper]
    rows: list[list[Cell]] = []
    for name in dict.fromkeys(name for result in scored for name in result.strategies):
        efforts = [(r.strategies[name], r.lower) for r in scored if name in r.strategies]
        took = [effort.reached_at for effort, true in efforts if effort.lower >= true]
        middle = f"{median(took):,.1f}".removesuffix(".0") if took else None
        rows.append([name, f"{len(took):,} of {len(efforts):,}", middle])
    columns = (left("strategy"), "reached the true threshold by itself", "median evaluations")
    caption = (
        "Only a true threshold that is established and above 0 counts. The median says how many "
        "profiles a strategy had tried when it reached one."
        if rows
        else "No strategy is scored, as every true threshold here is unknown or 0."
    )
    return Sheet(caption, columns, rows)
