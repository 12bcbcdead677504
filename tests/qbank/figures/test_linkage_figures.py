"""The diagrams of a linkage state the right sizes, and survive its special positions."""

from math import radians

import pytest

from qbank.figures.faults import layout_faults
from qbank.figures.shapes import Circle, Label
from qbank.figures.topics import linkages as figures
from qbank.solvers import linkages as lk


def texts(figure):
    labels = (shape for shape in figure.shapes if isinstance(shape, Label))
    return [" ".join("".join(span.text for span in label.spans).split()) for label in labels]


def test_the_polygons_list_the_sides_of_a_three_four_five_slider_crank():
    motion = lk.slider_crank(0.3, 0.5, 10, radians(90))
    assert {"vA = 3 m/s", "vBA = 0 m/s", "vB = 3 m/s"} <= set(
        texts(figures.velocity_polygon(motion))
    )
    assert "aB = 22.5 m/s²" in texts(figures.acceleration_polygon(motion))


@pytest.mark.parametrize("angle", [30, 130, 250])
def test_kleins_point_on_the_stroke_measures_the_pistons_acceleration(angle):
    motion = lk.slider_crank(0.1, 0.4, 1, radians(angle))
    circles = [shape for shape in figures.klein(motion).shapes if isinstance(shape, Circle)]
    spots = [complex(*circle.centre) for circle in circles if circle.radius < 3]
    centre = spots[0]
    n, piston = sorted((z - centre for z in spots[1:] if abs((z - centre).imag) < 1e-6), key=abs)
    assert n.real / piston.real == pytest.approx(
        -lk.components(motion, "B").ax / lk.components(motion, "B").x
    )


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
@pytest.mark.parametrize(
    "name", ["slider_crank", "velocity_polygon", "acceleration_polygon", "centres", "klein"]
)
def test_dead_centres_and_centres_at_infinity_can_be_drawn(name, angle):
    assert not layout_faults(getattr(figures, name)(lk.slider_crank(0.1, 0.4, 10, radians(angle))))


@pytest.mark.parametrize(("crank", "has_circle"), [(0.1, True), (0.3, False)])
def test_only_a_crank_that_can_turn_right_round_is_given_its_circle(crank, has_circle):
    motion = lk.four_bar(0.6, crank, 0.36, 0.36, 10, radians(60))
    circles = [shape for shape in figures.configuration(motion).shapes if isinstance(shape, Circle)]
    assert any(circle.pen and circle.pen.dash for circle in circles) == has_circle
