"""Linkages that copy a path or draw a straight line."""

from math import radians

from qbank.figures.kit import DASHED, DOWN, LEFT, RIGHT, THIN, UP, Figure, Sketch, polar
from qbank.figures.topics.sketches._geometry import apex
from qbank.figures.topics.sketches._parts import fixed_link, view


def pantograph() -> Figure:
    """Draw a pantograph, with a path and its enlarged copy."""
    sketch = Sketch()
    b = 105 + 115j
    e = 250
    share = 0.45
    a, d = share * b, share * e
    c = b + d - a
    sketch.centre_line(0, e)
    path = [e + step for step in (0, -24 - 44j, 32 - 44j)]
    for size in (1, share):
        sketch.polygon((size * point for point in path), pen=DASHED)
    sketch.link(0, b, e)
    sketch.link(a, d, c)
    sketch.pivot(0, "$O$")
    for at, name, side in ((a, "A", LEFT), (b, "B", UP), (c, "C", UP + RIGHT), (d, "D", UP)):
        sketch.pin(at, f"${name}$", side)
    sketch.point(e, "$E$", UP + RIGHT)
    sketch.label(share * (e - 44j), "Original", DOWN)
    sketch.label(e + 4 - 44j, "Copy", DOWN)
    return view(sketch, "A parallelogram ABCD keeps O, D and E in line, so E copies D's path.")


def peaucellier() -> Figure:
    """Draw Peaucellier's linkage, with the straight line that its point B traces."""
    sketch = Sketch()
    q = 60
    long = 180
    side = 86
    a = q + polar(q, radians(66))
    c, d = apex(0, long, a, side), apex(a, side, 0, long)
    b, p = c + d - a, 2 * q
    n = b.real

    # The circle of A, the lines of the proof and the path of B.
    sketch.circle(q, q, pen=DASHED)
    for line in ((0, b), (c, d), (a, p), (q, n)):
        sketch.line(*line, pen=DASHED)
    sketch.line(n - 55j, b + 25j, pen=THIN)
    sketch.label(n - 40j, "Path of $B$", RIGHT)
    sketch.right_angle(n, 0, b)

    # The links and the letters.
    fixed_link(sketch, 0, q)
    sketch.link(q, a)
    sketch.link(0, c, b, d, 0)
    sketch.link(c, a, d)
    for at, name, toward in (
        (0, "O", LEFT),
        (q, "Q", DOWN + RIGHT),
        (a, "A", UP + LEFT),
        (b, "B", RIGHT),
        (c, "C", UP),
        (d, "D", DOWN + RIGHT),
    ):
        sketch.pin(at, f"${name}$", toward)
    for at, name, toward in ((p, "P", DOWN + RIGHT), (n, "N", RIGHT), ((a + b) / 2, "R", UP)):
        sketch.point(at, f"${name}$", toward)
    return view(
        sketch, "Peaucellier's linkage: A moves on a circle, and B on the straight line BN."
    )
