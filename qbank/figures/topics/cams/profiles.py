"""A cam's arrangement, and the construction of its profile by inversion."""

from cmath import phase
from math import pi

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
    beside,
    number,
    quantity,
    to_scale,
)
from qbank.figures.shapes import Pen
from qbank.solvers._si import Angle
from qbank.solvers.cams import _profiles as shape
from qbank.solvers.cams._laws import State, falling, rising, state_at, whole_turn
from qbank.solvers.cams._profiles import Cam, contact_point, instant_centre, on_cam, trace_point

_DIVISIONS = 6
_START = State(0, 0)
_CIRCLE = Pen(0.7)
_DOTTED = Pen(0.6, dash=(1.0, 1.5))
_ROW = 12


def arrangement(cam: Cam) -> Figure:
    """Draw the base circle, the sense of rotation and the lowest follower, but not the profile."""
    sketch = Sketch()
    base = cam.base_radius
    trace = trace_point(cam, _START)
    sketch.circle(0, base, pen=DASHED)
    sketch.centre_line(-base, base)
    sketch.centre_line(-1j * base, 1j * base)
    sketch.pin(0)

    # The radius, the arrow and the name are mirrored for a follower that is offset to the left.
    side = -1 if cam.offset < 0 else 1
    sketch.radius(0, base, "R" + quantity(base, "mm"), -pi / 2 - side * pi / 4)
    sketch.rotation(0, clockwise=cam.sense == "cw", at=pi / 2 + side * 0.35 * pi, rim=base)
    sketch.callout(base * side * (0.8 + 0.6j), "Base circle", side + 0.4j)

    # The follower in its guide, and its offset.
    top = follower(sketch, cam.follower, trace, cam.roller_radius, base, abs(cam.offset) + base / 2)
    sketch.bearing(top - 0.2j * base, pi / 2)
    if cam.offset:
        sketch.centre_line(trace, complex(cam.offset, -base))
        feet = (-1j * base, complex(cam.offset, -base))
        sketch.dimension(*feet, quantity(abs(cam.offset), "mm"), DOWN, tier=0.5)
    return sketch.finish(f"A {cam.follower} follower on the base circle of a cam.", (260, 170))


def follower(
    sketch: Sketch, kind: str, trace: complex, roller: float, size: float, half_face: float = 0
) -> complex:
    """Draw a follower above its `trace` point, and return the top of its stem.

    `kind` is "roller" or "flat-faced"; any other has a knife edge. `roller` is a radius, `size`
    sets the length of the stem, and `half_face` is half the width of a flat face.
    """
    foot, top = trace, trace + 1j * (roller + 0.7 * size)
    if kind == "roller":
        sketch.circle(trace, roller, fill=WHITE)
        sketch.pin(trace)
    elif kind == "flat-faced":
        foot += 0.08j * size
        sketch.rectangle(trace - half_face, foot + half_face, fill=DARK_GREY)
    else:
        foot += 0.22j * size
        sketch.polygon((trace, foot - 0.07 * size, foot + 0.07 * size), fill=DARK_GREY)
    sketch.line(foot, top, pen=LINK)
    return top


def profile(cam: Cam) -> Figure:
    """Draw the profile to scale, with its circles, the follower's positions and their heights."""
    sketch = Sketch()
    base = cam.base_radius
    key = [(LINK, "Cam profile"), (_CIRCLE, f"Base circle, R{quantity(base, 'mm')}")]

    # The profile and its circles, each with a line in the key.
    sketch.polygon(shape.profile(cam), pen=LINK, fill=GREY, layer=Layer.BACK)
    sketch.circle(0, base, pen=_CIRCLE)
    if cam.roller_radius:
        prime = base + cam.roller_radius
        sketch.circle(0, prime, pen=CENTRE)
        sketch.line(*_pitch_curve(cam), pen=DASHED)
        key += [(CENTRE, f"Prime circle, R{quantity(prime, 'mm')}"), (DASHED, "Pitch curve")]
    if cam.offset:
        sketch.circle(0, abs(cam.offset), pen=_DOTTED)
        key.append((_DOTTED, f"Offset circle, R{quantity(abs(cam.offset), 'mm')}"))

    # The follower at each division of the rise and the return, carried round the cam.
    shares = [division / _DIVISIONS for division in range(_DIVISIONS + 1)]
    rise = [rising(cam.motion, share) for share in shares]
    fall = [falling(cam.motion, share) for share in shares]
    for states, mark in ((rise, ""), (fall, "′")):
        for index, state in enumerate(states):
            _position(sketch, cam, state, f"{index}{mark}")

    # The follower itself, at the start of the rise.
    start = trace_point(cam, _START)
    if cam.follower == "flat-faced":
        # A face of full width would hide the first positions and crowd out their numbers.
        left, right = sorted((0, cam.offset))
        sketch.line(complex(left - base / 5, base), complex(right + base / 5, base), pen=LINK)
        sketch.line(start, start + 0.7j * base, pen=LINK)
    else:
        follower(sketch, cam.follower, start, cam.roller_radius, base)
    sketch.pin(0)
    # The second dwell has no construction lines, so the arrow goes there.
    idle = fall[-1].angle / 2 + pi
    if cam.sense != "cw":
        idle = -idle
    idle += phase(start)
    sketch.rotation(0, clockwise=cam.sense == "cw", at=idle, rim=base, offset=-9)
    drawing = to_scale(
        sketch, "mm", f"The profile of a cam for a {cam.follower} follower.", (320, 340)
    )
    return beside(drawing, _key(key, rise, fall), gap=8)


def common_normal(cam: Cam, cam_angle: Angle) -> Figure:
    """Draw the cam turned through `cam_angle` (rad), with the normal from I to the trace point."""
    sketch = Sketch()
    now = state_at(cam.motion, cam_angle)
    trace = trace_point(cam, now)
    centre = instant_centre(cam, now)
    foot = complex(cam.offset)
    turned = on_cam(cam, now, 1).conjugate()
    sketch.polygon([turned * point for point in shape.profile(cam)], fill=GREY, layer=Layer.BACK)
    if cam.roller_radius:
        sketch.line(*(turned * point for point in _pitch_curve(cam)), pen=DASHED)
    follower(sketch, cam.follower, trace, cam.roller_radius, cam.base_radius, abs(centre - foot))

    # The triangle of the instantaneous centre, the line of stroke and the normal.
    left, *_, right = sorted((0, cam.offset, centre.real))
    sketch.line(left, right, pen=THIN)
    sketch.centre_line(foot, trace)
    sketch.line(centre, trace)
    sketch.angle(trace, -pi / 2, phase(centre - trace), "$φ$", radius=34)
    sketch.pin(0, "$O$", DOWN)
    sketch.point(centre, "$I$", DOWN)
    sketch.rotation(0, clockwise=cam.sense == "cw", at=-pi / 2, rim=cam.base_radius, offset=-9)
    return sketch.finish("The common normal and the pressure angle of a cam.", (300, 230))


def _pitch_curve(cam: Cam) -> list[complex]:
    """Return the path of the trace point round the cam."""
    return [on_cam(cam, state, trace_point(cam, state)) for state in whole_turn(cam.motion, 24)]


def _position(sketch: Sketch, cam: Cam, state: State, label: str) -> None:
    """Draw the follower where it stands on the cam in one state, and number it."""
    trace, outward = trace_point(cam, state), on_cam(cam, state, UP)
    point = on_cam(cam, state, trace)
    sketch.line(on_cam(cam, state, cam.offset), point, pen=THIN)
    sketch.point(point)
    if cam.roller_radius:
        sketch.circle(point, cam.roller_radius, pen=THIN)
    if cam.follower == "flat-faced":
        left, right = sorted((cam.offset, contact_point(cam, state).real))
        ends = (left - cam.base_radius / 5, right + cam.base_radius / 5)
        sketch.line(*(on_cam(cam, state, complex(x, trace.imag)) for x in ends), pen=THIN)
    sketch.label(point + outward * cam.roller_radius, label, outward)


def _key(lines: list[tuple[Pen, str]], rise: list[State], fall: list[State]) -> Figure:
    """Return the key to the lines, above a table of the displacement at each position."""
    sketch = Sketch()
    for row, (pen, text) in enumerate(lines[::-1], 2):
        sketch.line(row * _ROW * UP, row * _ROW * UP + 20, pen=pen)
        sketch.text(row * _ROW * UP + 20, text, RIGHT, size=8)
    sketch.text(0, "Displacements, in mm", RIGHT, gap=0, size=8)
    sketch.line(46 + 0.6 * _ROW * DOWN, 46 + (_DIVISIONS + 2.4) * _ROW * DOWN, pen=THIN)
    for x, title, states, mark in ((0, "Rise", rise, ""), (56, "Return", fall, "′")):
        sketch.text(x + 18 + _ROW * DOWN, f"*{title}*", size=8)
        for index, state in enumerate(states):
            at = x + (index + 2) * _ROW * DOWN
            sketch.text(at, f"{index}{mark}", RIGHT, gap=0, size=8)
            sketch.text(at + 36, number(round(state.height, 4), "mm"), LEFT, gap=0, size=8)
    return sketch.finish("A key to the lines, and the displacement at each position.", scale=1)
