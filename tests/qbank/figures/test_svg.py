import math
from xml.etree import ElementTree

from qbank.figures.shapes import Arc, Circle, Figure, Label, Polyline
from qbank.figures.svg import figure_svg
from qbank.text.markup import parse_spans
from qbank.text.model import plain


def drawn(*shapes, text=""):
    return ElementTree.fromstring(figure_svg(Figure(100, 80, shapes, text), text))


def test_text_stays_text():
    text = '</text><b a="1">&'
    svg = drawn(Label((0, 0), plain(text + "\x00")), text=text)
    assert ["".join(element.itertext()) for element in svg] == [text] * 3


def test_y_runs_up_and_a_positive_sweep_anticlockwise():
    _, _, line, circle, arc = drawn(
        Polyline(((0, 0), (10, 30))), Circle((5, 10), 2), Arc((50, 40), 10, 0, math.pi)
    )
    assert line.get("d") == "M0 80L10 50"
    assert circle.get("cy") == "70"
    assert arc.get("d") == "M60 40A10 10 0 0 0 50 30A10 10 0 0 0 40 40"


def test_text_returns_to_its_baseline_after_a_subscript():
    label = drawn(Label((0, 0), parse_spans("$ω_2$ rad"), 10))[2]
    assert [run.get("dy") for run in label] == [None, "1.8", "-1.8"]
