"""Dynamometers. Each weight hangs on the right, so each engine shaft turns anticlockwise."""

from math import pi

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    arc_points,
    corners,
    polar,
)
from qbank.figures.topics.sketches._parts import view


def prony_dynamometer() -> Figure:
    """Draw a Prony brake dynamometer, with its parts named."""
    sketch = Sketch()
    radius = 36
    top = 48j
    end = 190
    sketch.wheel(0, radius)

    # Twice over: a block, a bolt with its spring and nuts, and a stop.
    for side in (1, -1):
        face = arc_points(0, radius, 0.2 * pi, 0.6 * pi)
        outline = (*face, top + face[-1].real, top + face[0].real)
        sketch.polygon((side * point for point in outline), fill=DARK_GREY)
        bolt = side * 43
        sketch.line(bolt - top - 7j, bolt + top + 27j)
        sketch.spring(bolt + top, bolt + top + 20j)
        for nut in (bolt - top - 3j, bolt + top + 22j):
            sketch.polygon(corners(nut, 10, 4), fill=WHITE, layer=Layer.NOTE)
        sketch.anchorage(top + 150 + side * 8j, side * UP)

    # The lower bar, the lever and the names.
    sketch.link(-50 - top, 50 - top)
    _weighted_lever(sketch, top - 90, top + end)
    sketch.label(top + 150 - 8j, "Stops", DOWN, gap=7)
    sketch.callout(20 - 40j, "Wooden block", RIGHT + 0.1 * UP, length=40)
    sketch.callout(radius, "Pulley", RIGHT, length=24)
    sketch.rotation(0, "$N$", clockwise=False, rim=radius, offset=-9)
    sketch.dimension(top, top + end, "$L$", UP, tier=2.1)
    return view(sketch, "Two blocks are clamped on a pulley, and one carries a weighted lever.")


def rope_dynamometer() -> Figure:
    """Draw a rope brake dynamometer, with its parts named."""
    sketch = Sketch()
    radius = 56
    rope = 4
    line = radius + rope / 2

    # The drum, the rope and the blocks that keep it on.
    sketch.circle(0, radius + rope, fill=DARK_GREY)
    sketch.wheel(0, radius, fill=WHITE)
    sketch.polygon(corners(line + 4j, rope, 140), fill=DARK_GREY)
    for angle in (0.3 * pi, 0.75 * pi, 1.25 * pi, 1.7 * pi):
        sketch.polygon(corners(polar(line, angle), 14, 10, angle), fill=GREY)

    # The spring balance and the dead weight.
    sketch.polygon(corners(line + 92j, 16, 36), fill=WHITE)
    sketch.spring(line + 74j, line + 110j)
    sketch.line(line + 110j, line + 118j)
    sketch.anchorage(line + 118j, UP)
    sketch.label(line + 92j, "Spring balance, $S$", RIGHT, gap=12)
    sketch.block(line - 76j, 24, 20, "$W$")
    sketch.label(line - 76j, "Dead weight", RIGHT, gap=16)

    # The dimensions and the names.
    sketch.diameter(0, radius, "$D$", 0.93 * pi)
    sketch.callout(line + rope / 2 - 30j, "Rope, diameter $d$", RIGHT)
    sketch.callout(polar(line + 7, 0.75 * pi), "Wooden block", UP + LEFT)
    sketch.rotation(0, "$N$", clockwise=False, rim=radius, offset=-10)
    return view(sketch, "A rope round a drum joins a spring balance above to a weight below.")


def epicyclic_dynamometer() -> Figure:
    """Draw an epicyclic train dynamometer, with the forces on its pinion."""
    sketch = Sketch()
    spur = 30
    pinion = 19
    end = 175
    pin, ring = -spur - pinion, spur + 2 * pinion
    sketch.gear(0, ring, internal=True)
    sketch.wheel(0, spur)
    sketch.wheel(pin, pinion)
    _weighted_lever(sketch, -125, end)
    for mesh in (-spur, -ring):
        sketch.arrow(mesh, DOWN, "$F$", length=42)
    sketch.radius(0, spur, "$r$", -0.3 * pi)
    sketch.rotation(0, clockwise=False, rim=spur, offset=-7)
    sketch.callout(polar(ring + 7, -0.9), "Annulus (driven)", polar(1, -0.9))
    sketch.callout(polar(spur, 0.6), "Spur gear (driving)", polar(1, 0.45), length=56)
    sketch.callout(pin + polar(pinion, 2.1), "Pinion", UP + LEFT, length=36)
    sketch.dimension(pin, 0, "$a$", UP, beyond=UP * ring, tier=0.8)
    sketch.dimension(0, end, "$L$", UP, beyond=UP * ring, tier=0.8)
    return view(sketch, "A spur gear drives an annulus through a pinion on a weighted lever.")


def belt_dynamometer() -> Figure:
    """Draw a belt transmission dynamometer, with its tensions named."""
    sketch = Sketch()
    arm = 36
    loose = 14
    end = 160
    driving_centre, driving_radius = -134j, arm + loose
    driven_centre, driven_radius = -54j, arm - loose

    # The four pulleys, their belt and the lever.
    sketch.wheel(driving_centre, driving_radius)
    sketch.wheel(driven_centre, driven_radius)
    sketch.wheel(arm, loose)
    sketch.wheel(-arm, loose)
    sketch.belt(
        (driving_centre, driving_radius),
        (arm, loose),
        (driven_centre, -driven_radius),
        (-arm, loose),
    )
    _weighted_lever(sketch, -100, end)
    sketch.pivot(0)

    # The tensions, the dimensions and the names.
    for side, name in ((LEFT, "$T_1$"), (RIGHT, "$T_2$")):
        sketch.label(side * driving_radius - 88j, name, side)
        sketch.label(side * driven_radius - 28j, name, side)
        sketch.dimension(0, side * arm, "$a$", UP)
    sketch.dimension(0, end, "$L$", UP, tier=2)
    sketch.rotation(driving_centre, clockwise=False, rim=driving_radius, offset=-10)
    sketch.callout(driving_centre + driving_radius, "Driving pulley", RIGHT)
    sketch.callout(driven_centre + polar(driven_radius, -0.4), "Driven pulley", RIGHT, length=48)
    sketch.callout(arm + polar(loose, -0.6), "Loose pulley", RIGHT + 0.8 * DOWN, length=24)
    return view(sketch, "A belt passes over two loose pulleys on a weighted lever.")


def _weighted_lever(sketch: Sketch, tail: complex, end: complex) -> None:
    sketch.link(tail, end)
    sketch.ball(tail, "Counterweight", DOWN)
    sketch.pin(end)
    sketch.line(end, end - 24j)
    sketch.block(end - 34j, 24, 20, "$W$")
