"""Draws the charts with Matplotlib: as files, and as panels that take the page's colours."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from math import ceil, floor
from typing import Any

import matplotlib.style
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator

from racproofs.report.series import LABELS, Chart, Kind, to_csv
from racproofs.trusted.statements.intervals import Criterion

# On the page each colour gives way to the CSS variable of its name, which has a dark variant.
COLOURS = {
    "ink": "#1f1d1a",
    "faint": "#66615a",
    "rule": "#ddd8ce",
    "paper": "#fffffe",
    "quantum": "#1d5fa8",
    "classical": "#b4520a",
}
CRITERIA: dict[Criterion, str] = {"average": "Average", "worst": "Worst-case"}

_HEIGHT = 3.5  # of a panel, in inches
_WIDTHS = {1: 4.8, 2: 3.9}  # by the number of panels in the chart
_INK, _FAINT, _RULE, _PAPER, _QUANTUM, _CLASSICAL = COLOURS.values()
_CONSTRUCTION = {"color": _QUANTUM, "marker": "D", "markersize": 4.5, "markerfacecolor": _PAPER}
_STYLES: dict[Kind, dict[str, Any]] = {
    "thm-11": _CONSTRUCTION,
    "thm-19": _CONSTRUCTION,
    "quantum": {"color": _QUANTUM, "marker": "D", "markersize": 4.5, "zorder": 4},
    "optimal": {"color": _CLASSICAL, "marker": "o", "markersize": 6, "zorder": 3},
    "achieved": {"color": _CLASSICAL, "marker": "o", "markersize": 6, "markerfacecolor": _PAPER},
    "bound": {"color": _CLASSICAL, "marker": "_", "markersize": 8},
    "entropy": {"color": _FAINT, "linestyle": "--", "linewidth": 1, "zorder": 1.8},
    "dimension": {
        "color": _FAINT,
        "linestyle": ":",
        "linewidth": 1.2,
        "marker": "_",
        "markersize": 11,
        "zorder": 1.8,
    },
}
_SETTINGS = {
    "font.family": "STIXGeneral",  # comes with Matplotlib, so the layout is the same everywhere
    "font.size": 11,
    "text.parse_math": False,
    "mathtext.fontset": "stix",
    "text.color": _INK,
    "axes.labelcolor": _INK,
    "axes.edgecolor": _FAINT,
    "axes.linewidth": 0.6,
    "axes.titlesize": 12,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "grid.color": _RULE,
    "grid.linewidth": 0.5,
    "xtick.color": _FAINT,
    "ytick.color": _FAINT,
    "lines.linestyle": "none",
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.4,
    "legend.labelspacing": 0.25,
    "svg.hashsalt": "racproofs",
    "pdf.fonttype": 42,
}


def files(chart: Chart) -> dict[str, bytes]:
    """The chart as SVG, PDF and CSV, by file name. The same values give the same bytes."""
    name = chart.plan.name
    with _own_style():
        figure = _draw(chart, chart.plan.criteria, titled=True)
        return {
            f"{name}.svg": _saved(figure, format="svg", metadata={"Date": None}),
            f"{name}.pdf": _saved(figure, format="pdf", metadata={"CreationDate": None}),
            f"{name}.csv": to_csv(chart),
        }


def panel(chart: Chart, criterion: Criterion) -> Markup:
    """One criterion as inline SVG. Panels are apart so that a narrow page can stack them."""
    with _own_style(), matplotlib.rc_context({"svg.fonttype": "none"}):
        figure = _draw(chart, (criterion,))
        saved = _saved(figure, format="svg", transparent=True).decode()
    svg = saved[saved.index("</metadata>") :].removeprefix("</metadata>")
    svg = re.sub(r"<style.*?</style>", "", svg, flags=re.S)  # it would apply to the whole page
    svg = re.sub(r'(id="|href="#|url\(#)', rf"\1{chart.plan.name}-{criterion}-", svg)
    svg = svg.replace("'STIXGeneral'", "var(--text)")
    for name, colour in COLOURS.items():
        svg = svg.replace(colour, f"var(--{name})")
    label = f"{CRITERIA[criterion]} success at {chart.plan.title}. The numbers follow."
    opening = Markup('<svg class="panel" viewBox="0 0 {:g} {:g}" role="img" aria-label="{}">')
    return opening.format(*72 * figure.get_size_inches(), label) + Markup(re.sub(r"\s+", " ", svg))


@contextmanager
def _own_style() -> Iterator[None]:
    """A user's matplotlibrc changes nothing here, and nothing here changes their settings."""
    with matplotlib.style.context(["default", _SETTINGS]):
        yield


def _saved(figure: Figure, **options: Any) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, **options)
    return buffer.getvalue()


def _draw(chart: Chart, criteria: tuple[Criterion, ...], titled: bool = False) -> Figure:
    figure = Figure(figsize=(_WIDTHS[len(chart.plan.criteria)] * len(criteria), _HEIGHT))
    share = 1 / len(criteria)
    for index, criterion in enumerate(criteria):
        axes = figure.add_axes(((index + 0.14) * share, 0.3, 0.83 * share, 0.61))
        title = CRITERIA[criterion]
        if titled:
            title = f"{chart.plan.title.replace('^k', '$^k$')}: {title.lower()}"
        axes.set_title(f"{title} success", parse_math=True)
        _plot(axes, chart, criterion)
    return figure


def _plot(axes: Axes, chart: Chart, criterion: Criterion) -> None:
    def across(L: int, k: int) -> int:
        return L if chart.plan.axis == "L" else k

    series: dict[Kind, dict[int, float]] = {kind: {} for kind in LABELS}
    for point in chart.points:
        if point.criterion == criterion:
            series[point.kind][across(point.L, point.k)] = float(point.value)
    for x in sorted(series["achieved"].keys() & series["bound"].keys()):
        ends = [series["achieved"][x], series["bound"][x]]
        axes.plot([x, x], ends, color=_CLASSICAL, linestyle="-", linewidth=0.7, zorder=1.9)
    for kind, values in series.items():
        if values:
            axes.plot(list(values), list(values.values()), label=LABELS[kind], **_STYLES[kind])
    ticks = [across(L, k) for L, k in chart.plan.sizes]
    axes.set_xticks(ticks[:: 1 + (len(ticks) > 10)])
    drawn = [float(point.value) for point in chart.points]  # panels share a scale
    axes.set_xlim(ticks[0] - 0.5, ticks[-1] + 0.5)
    axes.set_ylim(floor(10 * min(drawn)) / 10 - 0.015, ceil(10 * max(drawn)) / 10 + 0.01)
    axes.yaxis.set_major_locator(MultipleLocator(0.1))
    axes.set_xlabel(chart.plan.axis, style="italic", labelpad=1)
    axes.legend(loc="upper center", bbox_to_anchor=(0.46, -0.17), ncols=2)
