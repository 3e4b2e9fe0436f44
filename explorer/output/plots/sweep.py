"""The verdict map."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from explorer.output.plots.figure import SKY, VERMILION, panels
from explorer.output.prose import wording
from explorer.question import question_of
from explorer.search.request import Request
from explorer.search.results import VERDICTS, Result

_VERDICT_COLOURS = {"sharp": "#EDF1F4", "loose": SKY, "violated": VERMILION, "undecided": "#F0E442"}


def plot_sweep(request: Request, results: Sequence[Result]) -> Figure:
    Vs, Ws = request.grid.V, request.grid.W
    numbered = len(Vs) <= 16 and len(Ws) <= 16
    digits = max(len(wording.cell_text(result)) for result in results) + 1
    cell = max(0.36, 0.105 * digits)
    panel = (len(Ws) * cell + 0.7, len(Vs) * 0.3 + 0.9) if numbered else (4.2, 4.2)
    present = {result.verdict for result in results}
    legend = [
        Patch(facecolor=colour, edgecolor="grey", label=wording.key_text(verdict))
        for verdict, colour in _VERDICT_COLOURS.items()
        if verdict in present
    ]
    title = (
        f"The true threshold against {wording.claim_name(request.threshold)}, over "
        f"{wording.lengths_text(request.grid.n)}"
    )
    if numbered and any(result.lower != result.upper for result in results):
        title += " (+ marks a lower bound)"
    if doubt := wording.not_verified(question_of(results[0])):
        title += f". {doubt}"
    count = len(request.grid.usable_L)
    with panels(count, math.ceil(math.sqrt(count)), panel, title, legend) as figure:
        for axes, (L, group) in zip(figure.axes, groupby(results, lambda r: r.L), strict=True):
            _draw_map(axes, list(group), Vs, Ws, numbered)
            axes.set(title=f"L = {L}", xlabel="W")
            axes.set_ylabel("V", rotation=0, labelpad=8)
    return figure


def _draw_map(
    axes: Axes, results: list[Result], Vs: Sequence[int], Ws: Sequence[int], numbered: bool
) -> None:
    codes = np.reshape([VERDICTS.index(result.verdict) for result in results], (len(Vs), len(Ws)))
    colours = ListedColormap([_VERDICT_COLOURS[verdict] for verdict in VERDICTS])
    ruled = max(codes.shape) <= 40
    edges = np.arange(len(Ws) + 1) - 0.5, np.arange(len(Vs) + 1) - 0.5
    lines: dict[str, Any] = (
        {"edgecolors": "white", "linewidth": 0.5} if ruled else {"rasterized": True}
    )
    axes.pcolormesh(*edges, codes, cmap=colours, vmin=0, vmax=len(VERDICTS) - 1, **lines)
    axes.invert_yaxis()
    for axis, values in ((axes.xaxis, Ws), (axes.yaxis, Vs)):
        stride = 1 if numbered else math.ceil(len(values) / 10)
        axis.set_ticks(range(0, len(values), stride), map(str, values[::stride]))
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    if not ruled:
        # The cells are too small even for a mark.
        return
    for index, result in enumerate(results):
        label = (wording.cell_text(result) if numbered else "") + wording.MARKS[result.verdict]
        row, column = divmod(index, len(Ws))
        violated = result.verdict == "violated"
        if label:
            style = {"color": "white", "weight": "bold"} if violated else {}
            axes.text(
                column, row, label, style, ha="center", va="center", size=9 if numbered else 5
            )
