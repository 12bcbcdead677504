"""The single slider-crank chain and its inversions.

In all of them 1 is the engine's frame, 2 its crank, 3 its connecting rod and 4 its slider.
"""

from cmath import phase
from math import asin, pi, radians, tau

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    direction,
    polar,
)
from qbank.figures.topics.sketches._geometry import foot, on_line
from qbank.figures.topics.sketches._parts import cylinder, fixed_link, pedestal, piston, view


def slider_crank_chain() -> Figure:
    """Draw the single slider-crank chain, with its four links named."""
    sketch = Sketch()
    pin = polar(48, radians(55))
    slider = on_line(pin, 165, 0, RIGHT)
    sketch.circle(0, 48, pen=DASHED)
    sketch.centre_line(0, slider + 25)
    sketch.link(0, pin, label="Crank 2", toward=LEFT)
    sketch.link(pin, slider, label="Connecting rod 3")
    sketch.pivot(0)
    sketch.pin(pin)
    sketch.slider(slider, 0, "Slider 4", guides=1)
    for under in (-10j, slider - 7j):
        sketch.label(under, "Frame 1", DOWN, gap=7)
    sketch.rotation(0, clockwise=True, at=0.75 * pi, rim=48)
    return view(sketch, "A slider-crank with frame 1, crank 2, connecting rod 3 and slider 4.")


def pendulum_pump() -> Figure:
    """Draw a pendulum pump, the inversion in which the cylinder is fixed."""
    sketch = Sketch()
    hinge = 22 + 6j
    rod = 92
    bob = hinge + polar(rod, radians(-82))
    head = on_line(bob, 38, 0, DOWN)

    # The fixed cylinder with its bracket, and the piston.
    sketch.polygon((13 - 1j, hinge + 3 - 3j, hinge + 3 + 3j, 13 + 18j), fill=GREY)
    cylinder(sketch, -4j, 92j, 22)
    sketch.ground(-14 - 4j, -14 + 95j, LEFT)
    piston(sketch, head + 126j, UP, 22)
    sketch.link(head + 121j, head - 18j, label="Piston rod 1", toward=LEFT)

    # The swinging rod and the crank.
    sketch.arc(hinge, rod, radians(-131), radians(51), pen=DASHED)
    sketch.link(hinge, bob, label="Connecting rod 3", toward=RIGHT)
    sketch.link(bob, head, label="Crank 2", toward=DOWN + RIGHT)
    for pin in (hinge, bob, head):
        sketch.pin(pin)
    sketch.label(14 + 60j, "Cylinder 4, fixed", RIGHT)
    sketch.arrow(head - 18j, DOWN, "To the pump", length=12)
    return view(sketch, "A pendulum pump: the rod swings from a pin on the fixed cylinder.")


def oscillating_cylinder() -> Figure:
    """Draw an oscillating-cylinder engine, the inversion in which the connecting rod is fixed."""
    sketch = Sketch()
    trunnion = 160
    floor = -52
    pin = polar(40, radians(118))
    along = direction(trunnion - pin)

    # The fixed link and its two stands.
    sketch.ground(complex(-30, floor), complex(trunnion + 30, floor))
    sketch.label(complex(trunnion / 2, floor), "Fixed link 3", DOWN, gap=7)
    for centre in (0, trunnion):
        pedestal(sketch, centre, floor)
    sketch.circle(0, 40, pen=DASHED)

    # The cylinder, the piston and the crank.
    cylinder(sketch, trunnion - 50 * along, trunnion + 50 * along, 26)
    piston(sketch, pin + trunnion * along, along, 26)
    sketch.link(pin, pin + (trunnion - 5) * along)
    sketch.label(pin + 92 * along, "Piston and rod 1", UP + 0.4)
    sketch.link(0, pin)
    sketch.callout(pin / 2, "Crank 2", LEFT + 0.3 * DOWN, length=40)
    for joint in (0, pin, trunnion):
        sketch.pin(joint)
    sketch.callout(trunnion + along * (42 + 16j), "Cylinder 4", UP + RIGHT)
    sketch.callout(trunnion + 3j, "Trunnion", UP, length=30)
    sketch.rotation(0, clockwise=True, at=1.15 * pi, rim=40)
    return view(sketch, "A cylinder rocks on trunnions while its piston rod turns the crank.")


def rotary_engine() -> Figure:
    """Draw a rotary engine of seven cylinders, the inversion in which the crank is fixed."""
    sketch = Sketch()
    a = -18j
    axes = [polar(1, -pi / 2 + tau * n / 7) for n in range(7)]
    pistons = [on_line(a, 86, 0, axis) for axis in axes]

    # The crankcase, and each cylinder with its piston and rod.
    sketch.circle(0, 64, fill=GREY)
    sketch.circle(0, 60, fill=WHITE)
    for axis, at in zip(axes, pistons, strict=True):
        cylinder(sketch, 58 * axis, 112 * axis, 24)
        piston(sketch, at, axis, 24)
        sketch.line(a, at)
        sketch.pin(at)

    # The fixed crank, and the names.
    fixed_link(sketch, 0, a, side=LEFT)
    sketch.pin(0, "$O$", UP)
    sketch.pin(a, "$A$", DOWN + 0.5 * RIGHT)
    sketch.callout(0.3 * a + 1, "Crank 2, fixed", polar(1, radians(39)), length=105)
    sketch.callout(axes[2] * (100 - 15j), "Cylinders 1", DOWN + RIGHT, length=14)
    sketch.callout(pistons[1] + 7j * axes[1], "Piston 4", RIGHT + 0.3 * UP, length=36)
    sketch.callout((a + pistons[6]) / 2, "Rod 3", polar(1, radians(-117)), length=52)
    sketch.rotation(0, clockwise=True, at=radians(141), rim=90)
    return view(sketch, "Seven cylinders revolve about O, and their rods about the fixed pin A.")


def slotted_lever() -> Figure:
    """Draw a crank and slotted lever quick-return motion, with its extreme positions."""
    sketch = Sketch()
    c = 108j
    crank = 52
    lever = 200
    b = c + polar(crank, radians(48))
    along, swing = direction(b), asin(crank / abs(c))
    p = lever * along
    ram = on_line(p, 55, 205j, RIGHT)
    sketch.circle(c, crank, pen=DASHED, layer=Layer.LINK)

    # The two extreme positions, where the lever touches the crank circle.
    ends = [polar(lever, pi / 2 + turn * swing) for turn in (1, -1)]
    for end, index, side in zip(ends, "12", (LEFT, RIGHT), strict=True):
        touch = foot(c, 0, end)
        sketch.line(0, end, pen=DASHED)
        sketch.line(c, touch, pen=THIN)
        sketch.right_angle(touch, c, 0)
        sketch.point(touch, f"$B_{index}$", side)
        sketch.point(end, f"$P_{index}$", side)
    sketch.arc(0, lever, pi / 2 - swing, 2 * swing, pen=CENTRE)
    sketch.angle(c, pi + swing, tau - swing, radius=13)
    sketch.label(c + polar(13, 1.25 * pi), "$α$", DOWN + LEFT, gap=2)

    # The lever, the crank with its block, and the ram.
    sketch.link(0, 45 * along)
    sketch.slotted_link(54 * along, 166 * along)
    sketch.link(175 * along, p, ram)
    fixed_link(sketch, 0, c, side=LEFT)
    sketch.link(c, b)
    sketch.slider(b, phase(b))
    sketch.label(b, "$B$", RIGHT, gap=13)
    sketch.slider(ram, 0, "Ram", UP, guides=1)
    for at, name, side in ((0, "A", DOWN), (c, "C", UP + LEFT), (p, "P", UP)):
        sketch.pin(at, f"${name}$", side)
    sketch.dimension(ends[0], ends[1], "Stroke", UP, beyond=218j, tier=0.3)
    sketch.rotation(c, "Cutting", clockwise=True, at=0.68 * pi, rim=crank)
    return view(sketch, "A crank CB rocks a slotted lever AP between two tangents to its circle.")


def whitworth() -> Figure:
    """Draw Whitworth's quick-return motion, with the crank at each end of the stroke."""
    sketch = Sketch()
    c = 38j
    crank = 76
    arm = 30
    rod = 190
    a = c + polar(crank, radians(152))
    along = direction(a)
    p = -arm * along
    ram = on_line(p, rod, 0, RIGHT)
    sketch.circle(c, crank, pen=DASHED, layer=Layer.LINK)
    sketch.centre_line(-90, rod + arm)

    # The crank at the two ends of the stroke.
    ends = [on_line(c, crank, 0, side) for side in (LEFT, RIGHT)]
    sketch.line(ends[0], c, ends[1], pen=THIN)
    for end, name in zip(ends, ("$A_1$", "$A_2$"), strict=True):
        sketch.point(end, name, end - 50j)
    sketch.angle(c, phase(ends[0] - c), phase(ends[1] - c), radius=14)
    sketch.label(c + polar(14, -0.3 * pi), "$α$", DOWN + RIGHT, gap=2)

    # The slotted bar, the crank with its block, and the ram.
    sketch.link(p, 29 * along)
    sketch.slotted_link(38 * along, 120 * along)
    fixed_link(sketch, 0, c, side=LEFT)
    sketch.link(c, a)
    sketch.link(p, ram)
    sketch.slider(a, phase(a))
    sketch.label(a, "$A$", LEFT + 0.4 * DOWN, gap=14)
    sketch.slider(ram, 0, "$R$", UP, guides=1)
    sketch.label(ram - 10j, "Ram", DOWN)
    for at, name, side in ((0, "D", DOWN + LEFT), (c, "C", UP), (p, "P", DOWN)):
        sketch.pin(at, f"${name}$", side)
    sketch.dimension(rod - arm, rod + arm, "Stroke = $2 DP$", UP, tier=1.6)
    sketch.rotation(c, "Cutting", clockwise=True, at=0.35 * pi, rim=crank)
    sketch.rotation(c, "Return", clockwise=True, at=1.4 * pi, rim=crank)
    return view(sketch, "A crank CA turns a slotted bar about D, and the bar drives the ram R.")
