import math

import pytest

from qbank.figures.faults import layout_faults
from qbank.figures.kit import Axis, Plot
from qbank.figures.shapes import Label, Polyline
from qbank.text.linear import spans_text


def test_ticks_are_round_numbers_of_the_unit():
    plot = Plot(Axis(0, math.tau, "θ", "deg"), Axis(-0.02, 0.04, "s", "mm"), (150, 70), grid=True)
    figure = plot.finish("")
    texts = [spans_text(shape.spans) for shape in figure.shapes if isinstance(shape, Label)]
    assert texts == ["0", "90", "180", "270", "360", "−20", "0", "20", "40", "θ", "s"]
    assert layout_faults(figure) == []


def test_each_axis_has_its_own_scale():
    plot = Plot(Axis(0, 10, ticks=()), Axis(0, 1000, ticks={500: "half"}), (200, 100))
    plot.bar(2, 3, 500)
    (bar,) = (s for s in plot.finish("").shapes if isinstance(s, Polyline) and len(s.points) == 4)
    assert complex(*bar.points[2]) - complex(*bar.points[0]) == pytest.approx(20 + 50j)
