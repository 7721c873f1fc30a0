"""The look that all plots share."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

INK, MARK, FAINT = "#1c2330", "#d6272b", "#8a93a3"
PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a5195", "#8c8c3a", "#6b4f3a", "#00a8a8")
_STYLE: Any = {
    "font.size": 9.5, "axes.titlesize": 10.5, "axes.titlelocation": "left", "axes.spines.top": False,
    "axes.spines.right": False, "axes.grid": True, "grid.color": "#e4e7ec", "axes.axisbelow": True,
    "legend.frameon": False, "legend.fontsize": 8.5, "text.color": INK, "axes.labelcolor": INK,
    "axes.formatter.useoffset": False, "text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "springfea",
    "pdf.fonttype": 42, "savefig.dpi": 170, "axes.prop_cycle": cycler(color=PALETTE),
}  # fmt: skip


@contextmanager
def figure(width: float, height: float) -> Iterator[Any]:
    """Save it inside the block. The caller's own matplotlib settings are neither used nor changed."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        yield Figure((width, height), layout="constrained")


Panel = Callable[[Any], object]
"""Draws one plot on the axes that it is given."""
PANEL = (4.4, 3.3)
"""Inches. At this size its text can be read on a phone, and two fit side by side on a page."""


def svg(panel: Panel, size: tuple[float, float] = PANEL) -> bytes:
    stream = io.BytesIO()
    with figure(*size) as sheet:
        panel(sheet.add_subplot())
        sheet.savefig(stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return stream.getvalue()


def save_sheet(panels: Sequence[Panel], path: Path) -> None:
    columns, rows = min(2, len(panels)), (len(panels) + 1) // 2
    with figure(PANEL[0] * columns, PANEL[1] * rows) as sheet:
        for number, panel in enumerate(panels, start=1):
            panel(sheet.add_subplot(rows, columns, number))
        sheet.savefig(path, dpi=140)
