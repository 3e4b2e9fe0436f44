"""The palette, frame and file formats that all figures share."""

import contextlib
import io
import math
import textwrap
import warnings
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib import rc_context, rcParams, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from explorer.checker.files import typed_path
from explorer.output.console import in_a_notebook
from explorer.output.escaping import printable

# From Okabe and Ito's palette for colour-blind readers. Marks and hatching say the same again.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#8ECBF0", "#F0B53C", "#B84A00"
_STYLE: Any = {"font.size": 9}
# Some publishers refuse the Type 3 fonts that matplotlib would embed.
_IN_A_FILE: Any = {"pdf.fonttype": 42, "ps.fonttype": 42, "svg.hashsalt": "explorer"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


class Plot(Figure):
    """A figure that shows itself in a notebook.

    It is not made through pyplot, which would have the notebook show it a second time.
    """

    def _repr_png_(self) -> bytes:
        return _image(self, "png", dpi=100)

    def savefig(self, fname: Any, **options: Any) -> None:
        """As for any figure, but with TrueType fonts, and the same bytes for the same results."""
        suffix = ""
        if isinstance(fname, str | PathLike):
            fname = typed_path(fname)
            suffix = fname.suffix[1:]
        kind = (options.get("format") or suffix or rcParams["savefig.format"]).lower()
        if kind in _UNDATED:
            options["metadata"] = _UNDATED[kind] | (options.get("metadata") or {})
        # A PdfPages embeds its fonts when it closes, and the text must suit its settings then.
        with rc_context({} if hasattr(fname, "savefig") else _IN_A_FILE):
            super().savefig(fname, **options)

    def show(self, warn: bool = True) -> None:
        """Show it in the notebook, or else as `pyplot.show` does."""
        if in_a_notebook():
            from IPython.display import display

            display(self)
            return
        from matplotlib import pyplot

        # Only pyplot can open a window, and only on a figure that it takes to be new.
        this_figure: Any = lambda **_: self  # noqa: E731
        pyplot.close(self)
        pyplot.figure(FigureClass=this_figure)
        with warnings.catch_warnings(action=None if warn else "ignore"):
            pyplot.show()
        if not pyplot.isinteractive():
            pyplot.close(self)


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
        # Of our labels, only the title can hold a user's text, in which $ is no mathematics.
        lines = textwrap.fill(printable(title), int(width * 11))
        figure.suptitle(lines.replace("$", r"\$"), fontsize=11)
        for index in range(count):
            figure.add_subplot(down, across, index + 1)
        yield figure
        _add_legend(figure, legend)
        # matplotlib makes ticks when it first needs them, in the style of that moment. Asking for
        # them now gives them ours, and not the caller's.
        for axes in figure.axes:
            axes.xaxis.get_major_ticks()
            axes.yaxis.get_major_ticks()


def _image(figure: Figure, kind: str, dpi: int) -> bytes:
    image = io.BytesIO()
    with _our_style():
        figure.savefig(image, format=kind, dpi=dpi)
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
