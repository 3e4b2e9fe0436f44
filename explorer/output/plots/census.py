"""The share of profiles that fail, against the floor."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from explorer.model.thresholds import corrected_threshold
from explorer.output.plots.figure import BLUE, ORANGE, SKY, VERMILION, panels
from explorer.output.prose import wording
from explorer.output.prose.census import no_undercount_counted
from explorer.studies.census import (
    CONFIDENCE,
    Census,
    CensusByKind,
    by_kind,
    failing_at,
    has_infinite,
    share_at,
)

_SHARE: dict[str, Any] = {"color": BLUE, "marker": "o", "markersize": 3.5}
_BAND: dict[str, Any] = {"color": SKY, "linewidth": 0}
_OF_ALL: dict[str, Any] = {"color": "#6B7580", "linewidth": 1}
_CLAIM: dict[str, Any] = {"color": VERMILION, "linestyle": "--", "zorder": 3}
_TRUE: dict[str, Any] = {"color": "#9AA5B1", "linewidth": 5}
_OVERALL: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 2}
# With kinds, their total lies behind them, as it often coincides with one.
_BOTH: dict[str, Any] = {"color": "#D5DAE0", "linewidth": 6, "solid_capstyle": "round"}
# The axis says already that only profiles with a finite bound count.
_LABELS = {"no_tiling": "no tiling", "undercount": "undercount"}
_KINDS: dict[str, dict[str, Any]] = {
    "no_tiling": {"color": ORANGE, "marker": "s", "markersize": 4.5, "markeredgecolor": "#6B4A00"},
    "undercount": _SHARE,
}
_KIND_BANDS: dict[str, dict[str, Any]] = {
    "no_tiling": {"color": ORANGE, "alpha": 0.35, "linewidth": 0},
    "undercount": _BAND | {"alpha": 0.7},
}
_TILED: dict[str, Any] = {"color": ORANGE, "linestyle": "-."}
_MOST_MARKED = 60
_MOST_POINTS = 400
# A title is centred on its axes, and the layout makes no room for one that is wider than they are.
_TITLE_CHARACTERS = 50


def plot_census(threshold: str, results: Sequence[Census]) -> Figure:
    title = f"How often the bound fails, against {wording.claim_name(threshold)}"
    across = math.ceil(math.sqrt(len(results)))
    with panels(len(results), across, (4.9, 3.4), title, _legend(threshold, results)) as figure:
        for axes, result in zip(figure.axes, results, strict=True):
            _draw(axes, result)
    return figure


def _legend(threshold: str, results: Sequence[Census]) -> list[Any]:
    split = by_kind(results)
    if split:
        lines = {_LABELS[kind]: style for kind, style in _KINDS.items()} | {"all failures": _BOTH}
    elif any(map(has_infinite, results)):
        lines = {"share of those with a finite bound": _SHARE, "share of all": _OF_ALL}
    else:
        lines = {"share that fails": _SHARE}
    legend: list[Any] = [Line2D([], [], label=label, **style) for label, style in lines.items()]
    is_unsettled = any(r.unsettled for r in results) or any(any(r.kind_unsettled) for r in split)
    if is_unsettled or not all(result.exhaustive for result in results):
        band = "range" if all(r.exhaustive for r in results) else f"{CONFIDENCE:.0%} interval"
        band += " with the unsettled" if is_unsettled else ""
        bands = {f"{_LABELS[kind]}: {band}": style for kind, style in _KIND_BANDS.items()}
        for label, style in (bands if split else {band: _BAND}).items():
            legend.append(Patch(label=label, **style))
    marks = {"the paper's B" if threshold == "paper" else "claimed": _CLAIM}
    is_open = any(result.lower != result.upper for result in results)
    marks[f"true threshold at this n{', or its two bounds' if is_open else ''}"] = _TRUE
    if any(map(_differs_over_every_length, results)):
        marks["true threshold over every n"] = _OVERALL
    if any(result.tiled_from is not None for result in split):
        marks["from here, finite bound ⇒ tiling at this n"] = _TILED
    return legend + [Line2D([], [], label=label, **style) for label, style in marks.items()]


def _differs_over_every_length(result: Census) -> bool:
    return not result.lower == result.upper == corrected_threshold(result.triple)


def _title(result: Census) -> str:
    counted = f"all {result.counted:,}" if result.exhaustive else f"{result.counted:,} sampled"
    lines = [_one_line_or_two(f"{result.triple}, n = {result.n}:", f"{counted} profiles")]
    if has_infinite(result):
        lines.append(f"{result.finite:,} of them with a finite bound")
    here = f"true threshold: {wording.true_threshold(result)} at n = {result.n},"
    lines.append(_one_line_or_two(here, f"and {corrected_threshold(result.triple)} over every n"))
    if isinstance(result, CensusByKind) and no_undercount_counted(result):
        lines.append("no undercount counted, but there may be one")
    return "\n".join(lines)


def _one_line_or_two(first: str, second: str) -> str:
    return first + (" " if len(first) + len(second) < _TITLE_CHARACTERS else "\n") + second


def _least_share(result: Census) -> float:
    return 0.3 / result.counted


def _floors(result: Census, kind: str) -> list[int]:
    """Evenly spread ones, with the last at which this kind was seen."""
    top = result.upper or 0
    counts = getattr(result, kind)
    last_seen = max((floor for floor, count in enumerate(counts) if count), default=-1)
    return sorted({*range(0, top, 1 + top // _MOST_POINTS), last_seen, top - 1} - {-1})


def _draw_shares(axes: Axes, result: Census, kind: str, total: int, style: dict[str, Any]) -> None:
    floors = _floors(result, kind)
    # A log scale has no place for 0, so the line has a gap there.
    counts = [failing_at(result, floor, kind) for floor in floors]
    shares = [count / total if count else math.nan for count in counts]
    unmarked: dict[str, Any] = {"marker": ""} if (result.upper or 0) > _MOST_MARKED else {}
    axes.plot(floors, shares, **(style | unmarked))


def _draw_range(axes: Axes, result: Census, kind: str, style: dict[str, Any]) -> None:
    floors = _floors(result, kind)
    ranges = [share_at(result, floor, True, kind) for floor in floors]
    if any(low != high for low, high in ranges):
        least = _least_share(result)
        lows, highs = ([max(share, least) for share in end] for end in zip(*ranges, strict=True))
        axes.fill_between(floors, lows, highs, **style)


def _draw_failures(axes: Axes, result: Census) -> None:
    _draw_range(axes, result, "failing", _BAND)
    _draw_shares(axes, result, "failing", result.finite, _SHARE)
    if has_infinite(result):
        _draw_shares(axes, result, "failing", result.counted, _OF_ALL)
    axes.set(xlabel="heavy base", ylabel="share of profiles that fail")


def _draw_kinds(axes: Axes, result: CensusByKind) -> None:
    _draw_shares(axes, result, "failing", result.finite, _BOTH)
    for kind, style in _KINDS.items():
        _draw_range(axes, result, kind, _KIND_BANDS[kind])
        _draw_shares(axes, result, kind, result.finite, style)
    if result.tiled_from is not None:
        axes.axvline(result.tiled_from, **_TILED)
    axes.set_xlabel(f"heavy base b, counting heights from b to b + {result.V - 1}")
    axes.set_ylabel("share of those with a finite bound")


def _draw(axes: Axes, result: Census) -> None:
    top = result.upper or 0
    for floor in {result.lower, top}:
        axes.axvline(floor, **_TRUE)
    axes.axvline(result.claimed, **_CLAIM)
    overall = corrected_threshold(result.triple)
    if _differs_over_every_length(result):
        axes.axvline(overall, **_OVERALL)
    if isinstance(result, CensusByKind):
        _draw_kinds(axes, result)
    else:
        _draw_failures(axes, result)
    right = max(1, top, result.claimed, overall)
    axes.set(yscale="log", ylim=(_least_share(result), 1.3), xlim=(-0.03 * right, 1.05 * right))
    axes.set_title(_title(result), fontsize=9)
    axes.yaxis.set_major_formatter(
        lambda share, _: f"1 in {1 / share:,.0f}" if share < 1 else "all"
    )
    axes.yaxis.set_minor_formatter("")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)
