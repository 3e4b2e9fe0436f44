"""The palette, frame and file formats that all figures share."""

import contextlib
import io
import math
import textwrap
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from explorer.output.escaping import printable

# From Okabe and Ito's palette for colour-blind readers. Marks and hatching say the same again.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#8ECBF0", "#F0B53C", "#B84A00"
_STYLE: Any = {
    "svg.hashsalt": "explorer",
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 9,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


class Plot(Figure):
    """A figure that a notebook shows although pyplot does not know it, and so shows once."""

    def _repr_png_(self) -> bytes:
        return _image(self, "png", dpi=100)


@contextlib.contextmanager
def _our_style() -> Iterator[None]:
    # A formula or a file's name may hold letters that the font lacks.
    with style.context(["default", _STYLE]), warnings.catch_warnings(action="ignore"):
        yield


@contextlib.contextmanager
def panels(
    count: int, across: int, panel: tuple[float, float], title: str, legend: list[Any]
) -> Iterator[Figure]:
    """A figure with `count` axes, to be drawn on inside the block."""
    across = min(across, count)
    down = math.ceil(count / across)
    width = max(5.5, across * panel[0])
    with _our_style():
        figure = Plot(figsize=(width, down * panel[1] + 0.8), layout="constrained")
        figure.suptitle(textwrap.fill(printable(title), int(width * 11)), fontsize=11)
        for index in range(count):
            figure.add_subplot(down, across, index + 1)
        yield figure
        _add_legend(figure, legend)
        # Ticks that were made only when it is drawn would take on the style of that moment.
        for axes in figure.axes:
            axes.xaxis.get_major_ticks()
            axes.yaxis.get_major_ticks()


def _image(figure: Figure, kind: str, dpi: int) -> bytes:
    image = io.BytesIO()
    with _our_style():
        figure.savefig(image, format=kind, dpi=dpi, metadata=_UNDATED[kind])
    return image.getvalue()


def image_for(figure: Figure, path: Path) -> bytes:
    """In the format that the path's suffix names. The same results give the same bytes."""
    return _image(figure, path.suffix[1:].lower(), dpi=150)


def _add_legend(figure: Figure, handles: list[Any]) -> None:
    """In as few rows as fit the figure's width."""
    for rows in range(1, len(handles) + 1):
        columns = math.ceil(len(handles) / rows)
        legend = figure.legend(
            handles=handles, loc="outside lower center", ncols=columns, frameon=False
        )
        if columns == 1 or legend.get_window_extent().width <= 0.98 * figure.bbox.width:
            return
        legend.remove()


def whole_axes(axes: Axes, top: float) -> None:
    axes.set_ylim(0, 1.1 * top)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.spines[["top", "right"]].set_visible(False)
