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
    """Return the histogram of the class's totals."""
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
    """Return charts of each part's facility beside its discrimination: several for a long paper."""
    marked = [part for part in parts if part.facility is not None]
    if not marked:
        return ()
    chart_count = math.ceil(len(marked) / _MOST_ROWS)
    rows_each = math.ceil(len(marked) / chart_count)
    lowest_correlation = min(0.0, *(part.discrimination or 0 for part in marked))
    correlation_axis = Axis(math.floor(lowest_correlation * 5) / 5, 1)
    facility_axis = _PER_CENT._replace(low=min(0.0, *(part.facility or 0 for part in marked)))
    charts = []
    for batch in in_batches(marked, rows_each):
        labels = [part.label for part in batch]
        facilities = [part.facility for part in batch]
        correlations = [part.discrimination for part in batch]
        plot = _bars(labels, facilities, facility_axis, "Facility", width=165)
        views = [plot.finish("The mean mark of each part.")]
        if any(correlation is not None for correlation in correlations):
            plot = _bars(labels, correlations, correlation_axis, "Discrimination", width=165)
            views.append(plot.finish("How closely each part follows the rest of the paper."))
        charts.append(beside(*views))
    return tuple(charts)


def attainment_chart(attainment: Sequence[Attainment], target: float) -> Figure:
    """Return the chart of each course outcome's mean mark against a target, in per cent."""
    labels = [attained.outcome.translate(_NO_MARKUP) for attained in attainment]
    plot = _bars(labels, [attained.mean for attained in attainment], _PER_CENT, "Mean mark", 300)
    plot.curve([(target, 0), (target, len(labels) + 0.3)], pen=DASHED)
    return plot.finish("The mean mark for each course outcome, with the target as a dashed line.")


def _bars(
    labels: Sequence[str], values: Sequence[float | None], across: Axis, title: str, width: float
) -> Plot:
    """Return a plot of horizontal bars, read from the top down."""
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
