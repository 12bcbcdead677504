"""The charts of the class report, as figures that a PDF or a web page can show."""

from __future__ import annotations

import math
from collections.abc import Sequence

from generator.support.workers import in_batches
from grader.reports.statistics import BINS, Attainment, PartStatistics, Totals
from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    THIN,
    UP,
    Axis,
    Figure,
    Plot,
    beside,
)
from qbank.figures.kit.geometry import round_step

_ROW = 12.5  # points
_MOST_ROWS = 36
_NO_MARKUP = str.maketrans("", "", "$*")
_PER_CENT = Axis(0, 100, "%", ticks=range(0, 101, 20))


def totals_chart(totals: Totals) -> Figure:
    width, tallest = 100 / BINS, max(totals.histogram)
    ticks = range(0, tallest + 1, math.ceil(round_step(tallest / 5)))
    across = Axis(0, 100, "Total (%)", ticks=range(0, 101, 10))
    plot = Plot(across, Axis(0, tallest * 1.1, "Students", ticks=ticks), (340, 105))
    for at, count in enumerate(totals.histogram):
        if count:
            plot.bar(at * width, (at + 1) * width, count, fill=DARK_GREY)
            plot.sketch.text(plot.at((at + 0.5) * width, count), str(count), UP, size=8)
    return plot.finish("How many students have a total in each tenth of the marks.")


def part_charts(parts: Sequence[PartStatistics]) -> tuple[Figure, ...]:
    """Facility beside discrimination. A long paper takes several figures."""
    marked = [one for one in parts if one.facility is not None]
    if not marked:
        return ()
    size = math.ceil(len(marked) / math.ceil(len(marked) / _MOST_ROWS))
    lowest = min(0.0, *(one.discrimination or 0 for one in marked))
    correlation = Axis(math.floor(lowest * 5) / 5, 1)
    facility = _PER_CENT._replace(low=min(0.0, *(one.facility or 0 for one in marked)))
    charts = []
    for batch in in_batches(marked, size):
        labels = [one.label for one in batch]
        easy = _bars(labels, [one.facility for one in batch], facility, "Facility", 165)
        views = [easy.finish("The mean mark of each part.")]
        if any(one.discrimination is not None for one in batch):
            values = [one.discrimination for one in batch]
            sharp = _bars(labels, values, correlation, "Discrimination", 165)
            views.append(sharp.finish("How closely each part follows the rest of the paper."))
        charts.append(beside(*views))
    return tuple(charts)


def attainment_chart(attainment: Sequence[Attainment], target: float) -> Figure:
    labels = [one.outcome.translate(_NO_MARKUP) for one in attainment]
    plot = _bars(labels, [one.mean for one in attainment], _PER_CENT, "Mean mark", 300)
    plot.curve([(target, 0), (target, len(labels) + 0.3)], pen=DASHED)
    return plot.finish("The mean mark for each course outcome, with the target as a dashed line.")


def _bars(
    labels: Sequence[str], values: Sequence[float | None], across: Axis, title: str, width: float
) -> Plot:
    """Lying bars, read from the top down."""
    rows = len(labels)
    ticks = {rows - at - 0.4: label for at, label in enumerate(labels)}
    plot = Plot(across, Axis(0, rows, title, ticks=ticks), (width, rows * _ROW))
    for level, value in zip(ticks, values, strict=True):
        if value:
            corners = plot.at(0, level - 0.33), plot.at(value, level + 0.33)
            plot.sketch.rectangle(*corners, pen=THIN, fill=DARK_GREY)
    if across.low < 0:
        plot.curve([(0, 0), (0, rows)], pen=THIN)
    return plot
