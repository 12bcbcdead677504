import io
import math

import pytest
from PIL import Image, ImageOps

from generator.render.png import figure_png
from qbank.figures.metrics import measure
from qbank.figures.shapes import Arc, Circle, Figure, Label, Pen, Polyline
from qbank.text.model import Span


def drawn(*shapes):
    return Image.open(io.BytesIO(figure_png(Figure(100, 50, shapes, "Test")))).convert("L")


def inked(shape):
    """Left, bottom, right and top of the ink, in points."""
    left, top, right, bottom = ImageOps.invert(drawn(shape)).point(lambda v: v > 60).getbbox()
    return left / 2, 50 - bottom / 2, right / 2, 50 - top / 2


@pytest.mark.parametrize(
    ("shape", "box"),
    [
        (Circle((20, 15), 10, None, "#000000"), (10, 5, 30, 25)),
        (Arc((50, 20), 10, 0, math.pi / 2), (50, 20, 60, 30)),
        (Arc((50, 20), 10, 0, -math.pi / 2), (50, 10, 60, 20)),
        (Polyline(((10, 10), (90, 40))), (10, 10, 90, 40)),
    ],
)
def test_a_shape_lies_where_the_figure_puts_it(shape, box):
    assert inked(shape) == pytest.approx(box, abs=1)


def test_dashes_run_on_through_a_joint():
    image = drawn(Polyline(((0, 25), (13, 25), (100, 25)), Pen(2, dash=(6, 4))))
    assert [image.getpixel((2 * x + 1, 50)) < 128 for x in range(20)] == (
        [True] * 6 + [False] * 4
    ) * 2


def test_a_label_takes_the_room_that_was_left_for_it():
    spans = (Span("T", italic=True), Span("12", shift="sub"), Span(" = 450 N"))
    left, bottom, right, _ = inked(Label((10, 20), spans, 12))
    assert (left, right) == pytest.approx((10, 10 + measure(spans, 12).width), abs=1.5)
    assert 17 < bottom < 19
