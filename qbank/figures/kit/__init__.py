"""The vocabulary that every figure is built from.

Points and directions are complex numbers, y up, in any one unit. Angles are in radians,
anticlockwise from the right. The drawing is scaled to fit; symbols and text keep their size.
Labels are markup ("$ω_2$") and place themselves; `toward` is only a preferred direction.

    def slider_crank(crank: float, rod: float, angle: float) -> Figure:
        pin = polar(crank, angle)
        piston = pin.real + sqrt(rod**2 - pin.imag**2)
        sketch = Sketch()
        sketch.centre_line(0, piston)
        sketch.link(0, pin, label=quantity(crank, "mm"))
        sketch.link(pin, piston, label=quantity(rod, "mm"))
        sketch.pivot(0, "$O$")
        sketch.pin(pin, "$A$")
        sketch.slider(piston, 0, "$B$", guides=1)
        sketch.angle(0, 0, angle, degrees(angle))
        sketch.rotation(0, "$ω$", clockwise=True, at=pi, offset=24)
        return sketch.finish("A slider-crank with crank OA and rod AB.")

Sketch, plain (canvas.py)
    line(*points, pen=)  centre_line(a, b)  polygon(points, fill=)  rectangle(corner, opposite)
    hatched(points)  circle(centre, r)  arc(centre, r, start, sweep)  symbol (one of your own)
    label(at, text, toward)  label_line(a, b, text)  text(at, text, side)  callout(at, text, toward)
    finish(description, size=(300, 170), scale=)
Sketch, parts (parts.py)
    link(*points, label=)  plate(*points)  pin / point / ball(at, label, toward)
    pivot(at, label, base=DOWN)  ground(a, b, side)  anchorage(at, side)  bearing(at, angle)
    slider(at, angle, label, guides=)  slotted_link(a, b)  block(centre, width, height, label)
    wheel(centre, r, label)  gear(centre, r, label, teeth=, internal=)  cross_hairs(centre, r)
    belt((centre, ±r), ..., closed=)  spring / dashpot(a, b, label)
Sketch, annotations (annotations.py)
    arrow(at, heading, label, push=)  vector(tail, tip, label)  right_angle(vertex, a, b)
    rotation(centre, label, clockwise=, at=, rim=)  angle(vertex, start, end, label, datum=)
    dimension(a, b, label, side, tier=, beyond=)  radius / diameter(centre, r, label, at)
Sections    cut_ring(sketch, upper)  thin_ring(sketch, corner, opposite, fill)
Views       beside(*figures)  stacked(*figures)  titled(figure, title)
To scale    vector_polygon(vectors, unit, description, points=)  Vector  head_to_tail  to_scale
Graphs      Plot(Axis(low, high, title, unit), Axis(...)): curve, area, bar, at, sketch, finish
Label text  quantity(0.25, "mm")  number(0.25, "mm")  degrees(angle)  shaft_speed(speed)
Geometry    polar  direction  corners  arc_points  belt_tangent  mirrored  RIGHT UP LEFT DOWN
Styles      LINK OUTLINE THIN DASHED CENTRE  WHITE GREY DARK_GREY BLACK  Layer
"""

from qbank.figures.kit.compose import beside, stacked, titled
from qbank.figures.kit.geometry import arc_points, belt_tangent, corners, direction, mirrored, polar
from qbank.figures.kit.page import Page
from qbank.figures.kit.plot import Axis, Plot
from qbank.figures.kit.scaled import Vector, head_to_tail, to_scale, vector_polygon
from qbank.figures.kit.sections import cut_ring, thin_ring
from qbank.figures.kit.sketch import Sketch
from qbank.figures.kit.styles import (
    BLACK,
    CENTRE,
    DARK_GREY,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    LINK,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Layer,
)
from qbank.figures.kit.values import degrees, number, quantity, shaft_speed
from qbank.figures.shapes import Figure

__all__ = [
    "BLACK",
    "CENTRE",
    "DARK_GREY",
    "DASHED",
    "DOWN",
    "GREY",
    "LEFT",
    "LINK",
    "OUTLINE",
    "RIGHT",
    "THIN",
    "UP",
    "WHITE",
    "Axis",
    "Figure",
    "Layer",
    "Page",
    "Plot",
    "Sketch",
    "Vector",
    "arc_points",
    "belt_tangent",
    "beside",
    "corners",
    "cut_ring",
    "degrees",
    "direction",
    "head_to_tail",
    "mirrored",
    "number",
    "polar",
    "quantity",
    "shaft_speed",
    "stacked",
    "thin_ring",
    "titled",
    "to_scale",
    "vector_polygon",
]
