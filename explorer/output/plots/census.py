"""The share of profiles that fail, against the floor."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from explorer.model.thresholds import corrected_threshold
from explorer.output.plots.figure import BLUE, SKY, VERMILION, panels
from explorer.output.prose import wording
from explorer.studies.census import CONFIDENCE, Census, failing_at, has_infinite, share_at

_SHARE: dict[str, Any] = {"color": BLUE, "marker": "o", "markersize": 3.5}
_OF_ALL: dict[str, Any] = {"color": "#6B7580", "linewidth": 1}
_CLAIM: dict[str, Any] = {"color": VERMILION, "linestyle": "--"}
_TRUE: dict[str, Any] = {"color": "#9AA5B1", "linewidth": 5}
_OVERALL: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 2}
_MOST_POINTS = 400
# A title is centred on its axes, and the layout makes no room for one that is wider than they are.
_TITLE_CHARACTERS = 48


def plot_census(threshold: str, results: Sequence[Census]) -> Figure:
    legend: list[Any] = [
        Line2D([], [], label="share that fails", **_SHARE),
        Line2D([], [], label="the paper's B" if threshold == "paper" else "claimed", **_CLAIM),
        Line2D([], [], label="true threshold at this n", **_TRUE),
    ]
    if any(result.lower != result.upper for result in results):
        legend[-1].set_label("true threshold at this n, or its two bounds")
    if any(map(_differs_over_every_length, results)):
        legend.append(Line2D([], [], label="true threshold over every n", **_OVERALL))
    if not all(result.exhaustive and not result.unsettled for result in results):
        legend.insert(1, Patch(label=f"{CONFIDENCE:.0%} interval", color=SKY))
    if any(map(has_infinite, results)):
        legend[0].set_label("share of those with a finite bound")
        legend.insert(1, Line2D([], [], label="share of all", **_OF_ALL))
    title = f"How often the bound fails, against {wording.claim_name(threshold)}"
    across = math.ceil(math.sqrt(len(results)))
    with panels(len(results), across, (4.9, 3.4), title, legend) as figure:
        for axes, result in zip(figure.axes, results, strict=True):
            _draw(axes, result)
    return figure


def _differs_over_every_length(result: Census) -> bool:
    return not result.lower == result.upper == corrected_threshold(result.triple)


def _title(result: Census) -> str:
    counted = f"all {result.counted:,}" if result.exhaustive else f"{result.counted:,} sampled"
    lines = [f"{result.triple}, n = {result.n}: {counted} profiles"]
    if has_infinite(result):
        lines.append(f"{result.finite:,} of them with a finite bound")
    here = f"{wording.true_threshold(result)} at n = {result.n}"
    overall = corrected_threshold(result.triple)
    lines.append(f"true threshold: {here}, and {overall} over every n")
    return "\n".join(textwrap.fill(line, _TITLE_CHARACTERS) for line in lines)


def _draw(axes: Axes, result: Census) -> None:
    top = result.upper or 0
    least = 0.3 / result.counted
    floors = sorted(
        {*range(0, top, 1 + top // _MOST_POINTS), len(result.failing) - 1, top - 1} - {-1}
    )
    for floor in {result.lower, top}:
        axes.axvline(floor, **_TRUE)
    axes.axvline(result.claimed, **_CLAIM)
    overall = corrected_threshold(result.triple)
    if _differs_over_every_length(result):
        axes.axvline(overall, **_OVERALL)
    if floors and (result.unsettled or not result.exhaustive):
        lows, highs = zip(
            *(share_at(result, floor, of_finite=True) for floor in floors), strict=True
        )
        axes.fill_between(floors, [max(low, least) for low in lows], highs, color=SKY, linewidth=0)
    seen = [floor for floor in floors if failing_at(result, floor)]
    shares = [failing_at(result, floor) / result.finite for floor in seen]
    axes.plot(seen, shares, **(_SHARE if top <= 60 else {"color": BLUE}))
    if has_infinite(result):
        axes.plot(seen, [share * result.finite / result.counted for share in shares], **_OF_ALL)
    right = max(1, top, result.claimed, overall)
    axes.set(yscale="log", ylim=(least, 1.3), xlim=(-0.03 * right, 1.05 * right))
    axes.set(xlabel="heavy base", ylabel="share of profiles that fail")
    axes.set_title(_title(result), fontsize=9)
    axes.yaxis.set_major_formatter(
        lambda share, _: f"1 in {1 / share:,.0f}" if share < 1 else "all"
    )
    axes.yaxis.set_minor_formatter("")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)
