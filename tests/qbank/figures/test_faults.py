import math

import pytest

from qbank.figures.faults import layout_faults
from qbank.figures.shapes import Arc, Circle, Figure, Label, Pen, Polyline
from qbank.text.model import plain


def faults_with(shape):
    return layout_faults(Figure(100, 100, (Label((40, 50), plain("Crank")), shape), ""))


@pytest.mark.parametrize(
    ("shape", "fault"),
    [
        (Label((55, 54), plain("Rod")), 'overlaps the label "Rod"'),
        (Label((95, 10), plain("Rod")), "leaves the frame"),
        (Circle((5, 5), 8), "leaves the frame"),
        (Polyline(((0, 0), (math.nan, 1))), "not a finite"),
        (Polyline(((0, 52), (99, 52))), "struck through"),
        (Polyline(((50, 0), (99, 50), (50, 99)), closed=True), "struck through"),
        (Circle((50, 30), 22), "struck through"),
        (Arc((50, 30), 22, math.pi, -math.pi), "struck through"),
    ],
)
def test_each_fault_is_named(shape, fault):
    (found,) = faults_with(shape)
    assert fault in found


@pytest.mark.parametrize(
    "shape",
    [
        Label((40, 60), plain("Rod")),
        Polyline(((0, 52), (99, 52)), Pen(dash=(2, 2))),
        Polyline(((20, 45), (60, 85))),
        Circle((50, 50), 30),
        Arc((50, 30), 22, math.pi, math.pi),
    ],
)
def test_a_near_miss_is_no_fault(shape):
    assert faults_with(shape) == []
