"""The true threshold against the length, beside the claim."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from explorer.output.plots.figure import BLUE, VERMILION, panels, whole_axes
from explorer.output.prose import wording
from explorer.studies.lengths import AtLength


def plot_lengths(threshold: str, results: Sequence[AtLength]) -> Figure:
    groups = [list(group) for _, group in groupby(results, lambda result: result.triple)]
    true: dict[str, Any] = {"color": BLUE, "marker": "o", "markersize": 4}
    claim: dict[str, Any] = {"color": VERMILION, "linestyle": "--"}
    open_end: dict[str, Any] = {"color": BLUE, "marker": "v", "fillstyle": "none", "linestyle": ""}
    legend = [
        Line2D([], [], label="true threshold", **true),
        Line2D([], [], label="claimed", **claim),
    ]
    if any(result.lower != result.upper for result in results):
        legend[0].set_label("true threshold, or lower bound")
        legend.append(Line2D([], [], label="upper bound", **open_end))
    title = f"The true threshold at each length, against {wording.claim_name(threshold)}"
    across = math.ceil(math.sqrt(len(groups)))
    with panels(len(groups), across, (3.6, 2.8), title, legend) as figure:
        for axes, group in zip(figure.axes, groups, strict=True):
            claims = [r.claimed for r in group]
            if len(set(claims)) == 1:
                axes.axhline(claims[0], **claim)
            else:
                axes.plot([r.n for r in group], claims, **claim)
            axes.plot([r.n for r in group], [r.lower for r in group], **true)
            unsettled = [r for r in group if r.lower != r.upper]
            axes.plot([r.n for r in unsettled], [r.upper or 0 for r in unsettled], **open_end)
            top = max(1, *claims, *(r.upper or r.lower for r in group))
            axes.set(title=f"(L,V,W) = {group[0].triple}", xlabel="length n", ylabel="heavy base")
            whole_axes(axes, top)
    return figure
