import math
import random

import pytest

from qbank.errors import ImpossibleError
from qbank.figures.faults import layout_faults
from qbank.figures.kit import (
    DOWN,
    LEFT,
    LINK,
    RIGHT,
    UP,
    Sketch,
    beside,
    corners,
    polar,
    stacked,
    titled,
)
from qbank.figures.shapes import Arc, Circle, Label, Polyline
from qbank.text.linear import spans_text


def of_kind(figure, kind):
    return [shape for shape in figure.shapes if isinstance(shape, kind)]


def labels(figure):
    return {spans_text(label.spans): complex(*label.at) for label in of_kind(figure, Label)}


def jumble(seed):
    """Eight labelled things thrown down anywhere."""
    chance = random.Random(seed)
    sketch = Sketch()
    things = [
        lambda a, b, turn, text: sketch.link(a, b, label=text),
        lambda a, b, turn, text: sketch.plate(a, b, a + polar(1, turn), label=text),
        lambda a, b, turn, text: sketch.pivot(a, text, base=polar(1, turn)),
        lambda a, b, turn, text: sketch.ball(a, text),
        lambda a, b, turn, text: sketch.slider(a, turn, text, guides=2),
        lambda a, b, turn, text: sketch.bearing(a, turn, text),
        lambda a, b, turn, text: sketch.block(a, 1, 0.6, text, angle=turn),
        lambda a, b, turn, text: sketch.wheel(a, 0.7, text),
        lambda a, b, turn, text: sketch.gear(a, 0.6, text, teeth=14, internal=turn > 3),
        lambda a, b, turn, text: sketch.spring(a, b, text),
        lambda a, b, turn, text: sketch.dashpot(a, b, text),
        lambda a, b, turn, text: sketch.arrow(a, b - a, text, push=turn > 3),
        lambda a, b, turn, text: sketch.vector(a, b, text),
        lambda a, b, turn, text: sketch.rotation(a, text, clockwise=turn > 3, at=turn),
        lambda a, b, turn, text: sketch.angle(a, 1, turn, text, datum=True),
        lambda a, b, turn, text: sketch.dimension(a, b, text, chance.choice([None, UP, LEFT])),
        lambda a, b, turn, text: sketch.radius(a, 0.8, text, turn),
        lambda a, b, turn, text: sketch.diameter(a, 0.8, text, turn),
        lambda a, b, turn, text: sketch.callout(a, text, b - a),
        lambda a, b, turn, text: (sketch.slotted_link(a, b), sketch.pin(a, text)),
        lambda a, b, turn, text: (sketch.centre_line(a, b), sketch.point(a, text)),
        lambda a, b, turn, text: (sketch.hatched(corners(a, 1, 1)), sketch.label(a, text)),
    ]
    for thing in chance.sample(things, 8):
        a, b = (complex(chance.uniform(0, 8), chance.uniform(0, 4)) for _ in range(2))
        thing(a, b, chance.uniform(0, math.tau), chance.choice(["$A$", "$v_{BA}^t$", "1250 mm"]))
    return sketch.finish("A jumble.")


def test_random_sketches_keep_every_label_clear_and_fit_the_size():
    for seed in range(400):
        figure = jumble(seed)
        assert layout_faults(figure) == [], seed
        assert len(of_kind(figure, Label)) == 8, seed
        assert figure.width <= 300 and figure.height <= 170, seed


def test_the_same_sketch_gives_the_same_figure():
    assert jumble(1) == jumble(1)


def test_a_crowd_of_labels_stands_off_on_leaders():
    sketch = Sketch()
    for index in range(10):
        sketch.point(4 * index, f"Point {index}")
    figure = sketch.finish("", scale=1)
    assert layout_faults(figure) == []
    assert len(of_kind(figure, Polyline)) >= 3


@pytest.mark.parametrize("unit", [1e-3, 1, 1e4])
def test_lengths_keep_their_ratio_and_pins_their_size_in_any_unit(unit):
    sketch = Sketch()
    for point in (0, 4 * unit, 3j * unit):
        sketch.pin(point)
    pins = of_kind(sketch.finish(""), Circle)
    o, a, b = (complex(*pin.centre) for pin in pins)
    assert (b - o) / (a - o) == pytest.approx(0.75j)
    assert 100 < abs(b - o) < 170
    assert {pin.radius for pin in pins} == {2.3}


@pytest.mark.parametrize("toward", [UP, DOWN, LEFT, RIGHT])
def test_a_label_goes_where_asked_if_there_is_room(toward):
    sketch = Sketch()
    sketch.pin(0, "A", toward)
    figure = sketch.finish("")
    offset = labels(figure)["A"] + 3 + 2j - complex(*of_kind(figure, Circle)[0].centre)
    assert offset / abs(offset) == pytest.approx(toward, abs=0.1)


def test_pins_are_painted_over_links_and_links_over_bodies():
    sketch = Sketch()
    sketch.pin(0)
    sketch.link(0, 1)
    sketch.rectangle(0, 1 + 1j)
    body, link, pin = sketch.finish("").shapes
    assert body.closed and link.pen == LINK and isinstance(pin, Circle)


@pytest.mark.parametrize(("clockwise", "sign"), [(True, -1), (False, 1)])
def test_a_rotation_arrow_above_its_centre_points_right_when_clockwise(clockwise, sign):
    sketch = Sketch()
    sketch.rotation(0, clockwise=clockwise)
    arc, head = sketch.finish("").shapes
    assert (arc.centre[0] - head.points[0][0]) * sign > 0


@pytest.mark.parametrize(("small", "laps"), [(1, [120, 240]), (-1, [-240, 240])])
def test_a_belt_laps_its_pulleys_by_the_textbook_angles(small, laps):
    sketch = Sketch()
    sketch.belt((0, 3), (2 * (3 - small), small))  # the straight runs lean at 30°
    sweeps = sorted(math.degrees(arc.sweep) for arc in of_kind(sketch.finish(""), Arc))
    assert sweeps == pytest.approx(laps)


def test_a_horizontal_dimension_spans_the_horizontal_distance_and_tiers_stack():
    sketch = Sketch()
    sketch.dimension(0, 80 + 30j, "first", DOWN)
    sketch.dimension(0, 120, "second", DOWN, tier=2)
    figure = sketch.finish("", scale=1)
    tips = [complex(*shape.points[0]) for shape in of_kind(figure, Polyline) if shape.fill]
    assert [tips[1] - tips[0], tips[3] - tips[2]] == pytest.approx([80, 120])
    assert labels(figure)["second"].imag < labels(figure)["first"].imag - 10


def test_a_point_that_is_not_finite_is_refused():
    with pytest.raises(ImpossibleError, match="finite"):
        Sketch().pin(math.nan)


def test_views_compose_without_touching():
    first, second = jumble(1), titled(jumble(2), "End view")
    row, column = beside(first, second, gap=10), stacked(first, second, gap=10)
    assert row.width == pytest.approx(first.width + 10 + second.width)
    assert column.height == pytest.approx(first.height + 10 + second.height)
    assert layout_faults(row) == layout_faults(column) == []
    assert labels(column)["End view"].imag < 10
