"""Horizontal and vertical engines.

Each is laid out along the real axis, with the crankshaft at 0, and then reflected into place so
that its crank turns clockwise. Lengths are in metres and `speed` is in rad/s. `angle` is in
radians, turned from the dead centre at which the piston is farthest from the crankshaft.
"""

from cmath import phase
from math import pi

from qbank.figures.kit import (
    CENTRE,
    DARK_GREY,
    DASHED,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    degrees,
    direction,
    polar,
    quantity,
    shaft_speed,
)
from qbank.solvers import linkages
from qbank.solvers._si import Angle, AngularVelocity, Length, require


def horizontal_engine(
    bore: Length,
    piston_rod: Length,
    crank: Length,
    rod: Length,
    speed: AngularVelocity,
    angle: Angle,
) -> Figure:
    """Draw a double-acting cylinder in section, with its piston rod, crosshead, rod and crank.

    `bore` and `piston_rod` are diameters.
    """
    sketch, crosshead = _running_gear(crank, rod, speed, angle, LEFT)
    wall, thickness = 0.13 * crank, 0.3 * crank
    inner, neck = bore / 2, max(piston_rod / 2, 0.03 * crank)
    gland = rod + 1.9 * crank
    cover = gland + 3.1 * crank
    piston = crosshead + 3.35 * crank

    # The cylinder's wall in section: round the inside, and back round the outside.
    outer = 1j * (inner + wall)
    half = [gland + 1j * neck, gland + 1j * inner, cover + 1j * inner]
    half_outside = [cover + wall + outer, gland - wall + outer, gland - wall + 1j * neck]
    mirrored = [point.conjugate() for point in reversed(half)]
    mirrored_outside = [point.conjugate() for point in reversed(half_outside)]
    section = [*half, *mirrored, *mirrored_outside, *half_outside]
    sketch.hatched(_placed(point, LEFT) for point in section)

    # The piston rod, the piston and the crosshead.
    sketch.rectangle(-crosshead - 1j * neck, -piston + 1j * neck, fill=DARK_GREY)
    face = piston + thickness / 2
    sketch.rectangle(-face + thickness - 1j * inner, -face + 1j * inner, fill=DARK_GREY)
    sketch.slider(-crosshead, 0, "$B$", guides=2)

    # The line of stroke, the names of the ends and the bore.
    sketch.centre_line(-cover - wall, crank)
    sketch.label(-cover + outer, "cover end", UP)
    sketch.label(-gland + outer, "crank end", UP)
    sketch.dimension(
        -cover - 1j * inner, -cover + 1j * inner, "Ø" + quantity(bore, "mm"), LEFT, tier=1.3
    )
    return sketch.finish("A horizontal double-acting engine.", (450, 150))


def vertical_engine(
    bore: Length, crank: Length, rod: Length, speed: AngularVelocity, angle: Angle
) -> Figure:
    """Draw a single-acting cylinder in section, with a trunk piston, above its crankshaft."""
    sketch, height = _running_gear(crank, rod, speed, angle, UP)
    wall = 0.14 * crank
    inner = bore / 2
    skirt = 0.45 * crank
    mouth, head = 1j * (rod - 0.7 * crank), 1j * (rod + 2 * crank)

    # The cylinder's wall in section.
    inside = [mouth - inner, head - inner, head + inner, mouth + inner]
    outer, top = inner + wall, head + 1j * wall
    sketch.hatched([*inside, mouth + outer, top + outer, top - outer, mouth - outer])

    # The piston, the line of stroke and the bore.
    pin = 1j * height
    sketch.rectangle(pin - inner - 1j * skirt, pin + inner + 1j * skirt, fill=DARK_GREY)
    sketch.pin(pin, "$B$", LEFT)
    sketch.centre_line(-1j * crank, top)
    sketch.dimension(top - inner, top + inner, "Ø" + quantity(bore, "mm"), UP, tier=0.4)
    return sketch.finish("A vertical single-acting engine.", (220, 235))


def engine_forces(crank: Length, rod: Length, angle: Angle, layout: str) -> Figure:
    """Draw the forces on the piston and crank pin of a "horizontal" or "vertical" engine.

    Each arrow shows the positive sense.
    """
    require(layout in ("horizontal", "vertical"), 'an engine is "horizontal" or "vertical"')
    if layout == "vertical":
        axis, size = UP, (220, 230)
    else:
        axis, size = LEFT, (380, 160)
    motion = linkages.slider_crank(crank, rod, 0, angle)
    a, b = (_placed(motion.point(name).position, axis) for name in "AB")

    # The mechanism.
    sketch = Sketch()
    sketch.centre_line(0, b)
    sketch.line(0, a, pen=DASHED)
    sketch.link(a, b)
    sketch.pivot(0, "$O$", axis * 1j - axis, base=axis * 1j)
    sketch.pin(a)
    sketch.slider(b, phase(axis))

    # The forces on the piston, and then those on the crank pin.
    sketch.arrow(b, -axis, "$F_P$", push=True, gap=11)
    sketch.arrow(b, axis * -1j, "$F_N$", push=True, gap=7, length=20)
    sketch.arrow(a, a - b, "$F_Q$", length=42)
    sketch.arrow(a, a * -1j, "$F_T$", length=30)
    if layout == "horizontal":
        sketch.arrow(a, -a, "$F_R$", length=22)

    # The crank angle and the rod's obliquity.
    sketch.angle(0, phase(axis), phase(axis) - angle, "$θ$", radius=12)
    sketch.angle(b, phase(-axis), phase(-axis) + phase(direction(a - b) / -axis), "$φ$", radius=40)
    return sketch.finish("The forces on the piston and on the crank pin.", size)


def _placed(point: complex, axis: complex) -> complex:
    """Reflect a point of an engine laid out along the real axis, so that it lies along `axis`."""
    return axis * point.conjugate()


def _running_gear(
    crank: float, rod: float, speed: float, angle: float, axis: complex
) -> tuple[Sketch, float]:
    """The crank and connecting rod, and how far the rod's small end is from the crankshaft."""
    motion = linkages.slider_crank(crank, rod, speed, angle)
    a, b = (_placed(motion.point(name).position, axis) for name in "AB")
    sketch = Sketch()
    sketch.circle(0, crank, pen=CENTRE, layer=Layer.BACK)
    sketch.link(0, a, b)
    if axis == UP:
        name_side, arrow_at = LEFT, 1.1 * pi
    else:
        name_side, arrow_at = RIGHT - 0.4j, -pi / 4
    sketch.pivot(0, "$O$", name_side, base=DOWN)
    sketch.pin(a, "$A$", a + polar(crank, phase(a - b)))
    if axis == UP:
        # The rod leaves no room in the angle, so its value stands at the tail of the arc.
        sketch.angle(0, phase(axis), phase(axis) - angle, radius=11)
        sketch.text(0.6j * crank, degrees(angle), LEFT, gap=2)
    else:
        sketch.angle(0, phase(axis), phase(axis) - angle, degrees(angle), radius=11)
    sketch.rotation(0, shaft_speed(speed), clockwise=True, at=arrow_at, rim=crank)
    return sketch, abs(b)
