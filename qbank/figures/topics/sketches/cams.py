"""Cams, their followers, and the laws of their motion."""

from cmath import phase
from math import acos, atan, pi, radians, tau

from qbank.figures.kit import (
    CENTRE,
    DARK_GREY,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    LINK,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    arc_points,
    beside,
    direction,
    polar,
)
from qbank.figures.topics.cams.profiles import follower
from qbank.figures.topics.sketches._geometry import crossing, on_line
from qbank.figures.topics.sketches._parts import view
from qbank.solvers import cams
from qbank.solvers.cams._laws import strokes, whole_turn

_LAWS = {
    "uniform-velocity": "Uniform velocity",
    "shm": "Simple harmonic",
    "uniform-acceleration": "Uniform acceleration",
    "cycloidal": "Cycloidal",
}
_GRAPH = 76  # the width of each


def follower_kinds() -> Figure:
    """Draw six kinds of follower side by side, each on its cam."""
    base = 19
    nose = 10
    centre = 20j
    roller = 6
    top = centre + UP * nose
    views = []
    for name in ("Knife-edge", "Roller", "Flat-faced", "Spherical-faced", "Offset", "Oscillating"):
        sketch = Sketch()
        _tangent_outline(sketch, base, nose, centre)
        sketch.pin(0)
        if name == "Oscillating":
            at = top + UP * roller
            sketch.circle(at, roller, fill=WHITE)
            sketch.link(at, at + 42 + 12j)
            sketch.pin(at)
            sketch.pivot(at + 42 + 12j)
            sketch.rotation(at + 42 + 12j, clockwise=True, at=pi, offset=26)
        elif name == "Spherical-faced":
            sketch.polygon(arc_points(top + 18j, 18, 1.25 * pi, pi / 2), fill=DARK_GREY)
            sketch.link(top + 5j, top + 38j)
            sketch.bearing(top + 27j, pi / 2)
        else:
            kind = name.lower()
            trace = top
            if name == "Roller":
                trace = top + UP * roller
            elif name == "Offset":
                kind = "roller"
                trace = on_line(centre, nose + roller, 10, UP)
                sketch.line(0, top, pen=CENTRE)
                sketch.line(trace.real - 8j, trace, pen=CENTRE)
            end = follower(sketch, kind, trace, roller, 44, 18)
            sketch.bearing(end - 11j, pi / 2)
        views.append(view(sketch, f"{name} follower.", name))
    return beside(*views, gap=14, align=0)


def cam_terms() -> Figure:
    """Draw a radial cam and its roller, with the terms of the subject named."""
    sketch = Sketch()
    base = 46
    roller = 11
    prime = base + roller
    motion = cams.motion(
        lift=52,
        rise_angle=radians(115),
        dwell_angle=radians(30),
        return_angle=radians(130),
        rise_law="shm",
        return_law="shm",
    )
    cam = cams.disc_cam(motion, follower="roller", sense="ccw", base=base, roller=roller, offset=0)
    sketch.polygon(cams.profile(cam), pen=LINK, fill=GREY)

    # The pitch point is the point of the pitch curve where the pressure angle is greatest.
    states = whole_turn(motion, 36)
    curve = [polar(prime + state.height, pi / 2 - state.angle) for state in states]
    steepest = max(states, key=lambda state: abs(state.slope) / (prime + state.height))
    pitch = curve[states.index(steepest)]
    pressure = atan(steepest.slope / (prime + steepest.height))

    # The pitch curve, the circles and the follower.
    sketch.line(*curve, pen=DASHED)
    sketch.circle(0, base, pen=THIN)
    sketch.circle(0, prime, pen=THIN)
    sketch.circle(0, abs(pitch), pen=CENTRE)
    sketch.circle(pitch, roller, pen=DASHED)
    sketch.bearing(follower(sketch, "roller", UP * prime, roller, 70) - 14j, pi / 2)
    sketch.pin(0)
    sketch.point(pitch)

    # The pressure angle.
    radial, normal = direction(pitch), polar(1, phase(pitch) + pressure)
    sketch.line(0, pitch + 52 * radial, pen=THIN)
    sketch.line(pitch - roller * normal, pitch + 52 * normal, pen=THIN)
    sketch.angle(pitch, phase(pitch), phase(normal), "Pressure angle", radius=40)
    sketch.label(pitch + 52 * normal, "Normal", UP)
    sketch.label(pitch + 52 * radial, "Line of motion", RIGHT)

    # The names.
    lobe = polar(prime + motion.lift, pi / 2 - radians(130))
    for at, name, toward, length in (
        (UP * prime - 2, "Trace point", LEFT + 0.8 * UP, 58),
        (polar(abs(pitch), 2.6), "Pitch circle", LEFT, 30),
        (polar(prime, 2.9), "Prime circle", LEFT, 40),
        (polar(base, 3.5), "Base circle", LEFT, 52),
        (pitch + 1, "Pitch point", RIGHT, 52),
        (lobe, "Pitch curve", RIGHT, 30),
        (polar(base + motion.lift, pi / 2 - radians(118)), "Cam profile", RIGHT, 38),
    ):
        sketch.callout(at, name, toward, length=length)
    sketch.rotation(0, clockwise=False, at=1.4 * pi)
    return view(
        sketch, "A radial cam and roller, with its circles, pitch curve and pressure angle."
    )


def follower_motion_diagrams() -> Figure:
    """Draw displacement, velocity and acceleration in a rise, for each of the four laws."""
    sketch = Sketch()
    # Each row has a title, a field of the follower's state, a baseline and a scale.
    rows = (
        ("Displacement", "height", 142j, 44),
        ("Velocity", "slope", 82j, 22),
        ("Acceleration", "bend", 30j, 5),
    )
    for name, _, level, _ in rows:
        sketch.text(level + 8j - 6, name, LEFT)
    for column, (law, title) in enumerate(_LAWS.items()):
        left = column * (_GRAPH + 16)
        motion = cams.motion(
            lift=1, rise_angle=1, dwell_angle=0, return_angle=1, rise_law=law, return_law=law
        )
        rise, _ = strokes(motion, steps=40)
        sketch.text(left + _GRAPH / 2 + 198j, title)
        for edge in (left, left + _GRAPH):
            sketch.line(edge - 4j, edge + 188j, pen=DASHED, layer=Layer.BACK)
        for _, field, level, size in rows:
            origin = left + level
            curve = [
                origin + complex(_GRAPH * state.angle, size * getattr(state, field))
                for state in rise
            ]
            sketch.polygon((origin, *curve, origin + _GRAPH), pen=None, fill=GREY)
            sketch.line(origin - 3, origin + _GRAPH + 5, pen=THIN)
            if field != "height":
                curve.append(origin + _GRAPH)  # the rates drop to zero as the dwell begins
            sketch.link(origin, *curve)
        sketch.dimension(left - 4j, left + _GRAPH - 4j, "$β$", DOWN, tier=0.1)

    # Uniform velocity needs an infinite acceleration at each end.
    for at, heading, sign in ((30j, UP, "+∞"), (_GRAPH + 30j, DOWN, "−∞")):
        sketch.arrow(at, heading, length=28)
        sketch.label(at + 22 * heading, sign, heading * DOWN)
    sketch.label(_GRAPH + 164j, "$h$", RIGHT)
    return view(
        sketch, "Displacement, velocity and acceleration in a rise, for four laws of motion."
    )


def tangent_cam() -> Figure:
    """Draw a roller on the straight flank of a tangent cam that has turned through θ."""
    sketch = Sketch()
    base = 56
    nose = 22
    distance = 84
    roller = 18
    turned = radians(27)
    normal = polar(1, pi / 2 + turned)
    centre = polar(distance, phase(normal) - acos((base - nose) / distance))
    start = (base + roller) * normal
    trace = crossing(start, normal * 1j, 0, UP)

    # The cam and its circles, and the roller at the start of the lift and after it.
    _tangent_outline(sketch, base, nose, centre)
    sketch.circle(0, base, pen=DASHED)
    sketch.circle(centre, nose, pen=DASHED)
    sketch.circle(start, roller, pen=DASHED)
    sketch.bearing(follower(sketch, "roller", trace, roller, 52) - 14j, pi / 2)

    # The right-angled triangle that gives the lift.
    sketch.line(0, start, trace, 0, pen=THIN)
    sketch.right_angle(start, 0, trace)
    sketch.point(start)
    sketch.point(centre)
    sketch.angle(0, pi / 2, phase(normal), "$θ$", radius=28)
    sketch.radius(0, base, "$r_1$", 1.2 * pi)
    sketch.pin(0, "$O$", DOWN + RIGHT)

    # The names.
    sketch.callout(trace + polar(roller, 0.9), "Roller, radius $r_2$", UP + RIGHT)
    sketch.callout(start - roller, "Start of the lift", LEFT)
    sketch.callout(
        (base * normal + 3 * (centre + nose * normal)) / 4, "Flank", UP + RIGHT, length=24
    )
    sketch.callout(centre + nose, "Nose", RIGHT)
    sketch.rotation(0, "$ω$", clockwise=False, at=1.65 * pi, rim=base)
    return view(
        sketch, "A roller on the straight flank of a tangent cam that has turned through θ."
    )


def circular_arc_cam() -> Figure:
    """Draw a flat face on the flank of a circular-arc cam that has turned through θ."""
    sketch = Sketch()
    base = 58
    nose = 19
    distance = 71
    ascent, turned = radians(75), radians(22)
    flank = cams.flank_radius(base, nose, distance, ascent)
    start = pi / 2 + turned
    p, q = polar(base - flank, start), polar(distance, start - ascent)

    # The outline: one flank about P and half the nose about Q, their mirror image, and the heel.
    junction = phase(q - p)
    side = arc_points(p, flank, start, junction - start)
    side += arc_points(q, nose, junction, phase(q) - junction)
    other = [q * (point / q).conjugate() for point in reversed(side)]
    heel = arc_points(0, base, start - 2 * ascent, 2 * ascent - tau)
    sketch.polygon((*side, *other, *heel), fill=GREY)
    sketch.circle(0, base, pen=DASHED)
    sketch.circle(q, nose, pen=DASHED)

    # The follower.
    contact = p + UP * flank
    face = UP * contact.imag
    sketch.bearing(follower(sketch, "flat-faced", face, 0, 62, 58) - 14j, pi / 2)

    # The radii, the angles and the names.
    sketch.line(side[0], p, pen=THIN)
    sketch.line(face, 0, q, pen=THIN)
    sketch.vector(p, contact, pen=THIN)
    sketch.label(p + 60j, "$R$", RIGHT)
    sketch.angle(0, pi / 2, start, "$θ$", radius=19)
    sketch.angle(0, phase(q), start, radius=15)
    sketch.label(polar(15, 1.1), "$α$", UP + 0.5)
    sketch.label_line(q / 2, 0.7 * q, "$d$", DOWN)
    sketch.radius(0, base, "$r_1$", 1.15 * pi)
    sketch.radius(q, nose, "$r_2$", 0)
    sketch.pin(0, "$O$", DOWN + LEFT)
    sketch.point(p, "$P$", DOWN)
    sketch.point(q, "$Q$", UP)
    sketch.callout(side[0], "Start of the lift", LEFT, length=40)
    sketch.rotation(0, "$ω$", clockwise=False, at=1.3 * pi, rim=base)
    return view(sketch, "A flat face on the flank of a circular-arc cam, whose centre is P.")


def _tangent_outline(sketch: Sketch, base: float, nose: float, centre: complex) -> None:
    half = acos((base - nose) / abs(centre))
    tip = arc_points(centre, nose, phase(centre) - half, 2 * half)
    sketch.polygon((*tip, *arc_points(0, base, phase(centre) + half, tau - 2 * half)), fill=GREY)
