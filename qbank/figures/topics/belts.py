"""Belt and rope drives."""

from math import cos, pi, sin

from qbank.figures.kit import (
    DARK_GREY,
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
    belt_tangent,
    beside,
    degrees,
    mirrored,
    polar,
    quantity,
    shaft_speed,
    titled,
)
from qbank.solvers._si import Angle, AngularVelocity, Length

__all__ = ["compound_drive", "drive", "flat_belt", "groove_forces", "rope_pulley", "running_drive"]

_SIZE = (330, 150)


def drive(large: Length, small: Length, centres: Length, arrangement: str) -> Figure:
    """Draw two pulleys with these diameters and centre distance (m), and their belt.

    The `arrangement` is "open" or "crossed".
    """
    sketch = _pulleys(large, small, centres, arrangement)
    return sketch.finish(f"Two pulleys joined by {_a_belt(arrangement)}.", _SIZE)


def running_drive(
    large: Length, small: Length, centres: Length, arrangement: str, speed: AngularVelocity
) -> Figure:
    """Draw a `drive` with its tensions named, and the `speed` (rad/s) of the larger pulley.

    That pulley drives clockwise, so it pulls in the run that meets its underside.
    """
    sketch = _pulleys(large, small, centres, arrangement)
    sketch.rotation(0, shaft_speed(speed), clockwise=True, at=pi * 1.08, rim=large / 2)
    far = _signed_radius(small, arrangement)
    for label, turn, side in (("$T_1$", 1, DOWN), ("$T_2$", -1, UP)):
        start, end = belt_tangent(0, turn * large / 2, centres, turn * far)
        sketch.label(start + 0.3 * (end - start), label, side)
    return sketch.finish(f"The larger of two pulleys drives {_a_belt(arrangement)}.", _SIZE)


def compound_drive(a: Length, b: Length, c: Length, d: Length, speed: AngularVelocity) -> Figure:
    """Draw pulley A driving B, and C, on the same shaft as B, driving D.

    `a` to `d` are their diameters (m), and A turns clockwise at `speed` (rad/s).
    """
    sketch = Sketch()
    largest = max(a, b, c, d)
    middle = (a + max(b, c)) / 2 + 0.75 * largest
    last = middle + (max(b, c) + d) / 2 + 0.75 * largest
    for centre, diameter, name in ((0, a, "A"), (last, d, "D")):
        sketch.wheel(centre, diameter / 2, f"${name}$: Ø{quantity(diameter, 'mm')}")

    # On the middle shaft the smaller pulley is painted over the larger, and labelled by a leader.
    (outer, outer_name), (inner, inner_name) = sorted(((b, "B"), (c, "C")), reverse=True)
    sketch.wheel(middle, outer / 2, f"${outer_name}$: Ø{quantity(outer, 'mm')}")
    sketch.wheel(middle, inner / 2, fill=DARK_GREY)
    sketch.line(middle - 0.5j * inner, middle - 0.62j * outer, pen=THIN)
    sketch.label(middle - 0.62j * outer, f"${inner_name}$: Ø{quantity(inner, 'mm')}", DOWN, gap=2)

    # The belts, the line of centres and the speed of A.
    sketch.belt((0, a / 2), (middle, b / 2))
    sketch.belt((middle, c / 2), (last, d / 2))
    sketch.centre_line(-a / 2, last + d / 2, layer=Layer.NOTE)
    sketch.rotation(0, shaft_speed(speed), clockwise=True, at=1.3 * pi, rim=a / 2)
    return sketch.finish("A belt joins pulleys A and B, and another joins C and D.", (380, 150))


def flat_belt(diameter: Length, speed: AngularVelocity, lap: Angle, thickness: Length) -> Figure:
    """Draw a driving pulley, and the section of its belt, whose width is not to scale.

    The pulley turns clockwise at `speed` (rad/s), and the belt laps it through `lap` (rad).
    """
    sketch = Sketch()
    sketch.hatched((0, 7, 7 + 1j, 1j))
    sketch.dimension(0, 7, "$b$", DOWN)
    sketch.dimension(7, 7 + 1j, quantity(thickness, "mm"), RIGHT)
    section = sketch.finish("The belt is rectangular in section.", scale=9)
    return beside(_lapped(diameter, speed, lap), titled(section, "Belt section (not to scale)"))


def rope_pulley(diameter: Length, speed: AngularVelocity, lap: Angle, groove: Angle) -> Figure:
    """Draw a driving pulley, and one of its ropes in its groove.

    The pulley turns clockwise at `speed` (rad/s). `groove` is the included angle (rad).
    """
    sketch = Sketch()

    # The groove in section, round a rope of unit radius at the origin.
    apex, half = -1j / sin(groove / 2), groove / 2
    lip = apex + polar(cos(half) / sin(half) + 1.2, pi / 2 - half)
    root = apex + polar(max(0, cos(half) / sin(half) - 1.4), pi / 2 - half)
    side = (root, lip, lip + 0.8, complex(lip.real + 0.8, min(root.imag, -1) - 0.9))
    sketch.hatched(mirrored(side))
    sketch.circle(0, 1, fill=GREY)

    # The flanks are carried on upwards, to mark the angle between them.
    reach = abs(lip - apex) + 1.5
    for flank in (lip, -lip.conjugate()):
        sketch.line(flank, apex + (flank - apex) * reach / abs(lip - apex), pen=THIN)
    sketch.arc(apex, reach - 0.3, pi / 2 - half, groove, pen=THIN)
    sketch.label(apex + 1j * (reach - 0.3), degrees(groove), UP)
    section = sketch.finish("A rope touches both flanks of a V-groove.", scale=16)
    return beside(_lapped(diameter, speed, lap), titled(section, "A rope in its groove"), gap=26)


def groove_forces(groove: Angle) -> Figure:
    """Draw the free body of a short piece of rope, pressed into its groove.

    `groove` is the included angle (rad).
    """
    sketch = Sketch()
    sketch.circle(0, 1, fill=GREY)
    sketch.arrow(1j, DOWN, "$Q$", push=True)
    for contact in (polar(1, -groove / 2), polar(1, pi + groove / 2)):
        sketch.line(contact * (1 - 1.1j), contact * (1 + 1.1j), pen=THIN)
        sketch.arrow(contact, -contact, "$R$", push=True, length=36)
    return sketch.finish("The radial force Q is balanced by a reaction R at each flank.", scale=18)


def _lapped(diameter: float, speed: float, lap: float) -> Figure:
    """The pulley turns clockwise, so it pulls in the lower run."""
    sketch = Sketch()
    sketch.wheel(0, 1, fill=WHITE)
    sketch.arc(0, 1, pi - lap / 2, lap, pen=LINK)
    for turn, label in ((-1, "Slack side"), (1, "Tight side")):
        leaves = polar(1, pi + turn * lap / 2)
        along = leaves * turn * 1j
        sketch.line(0, leaves, pen=THIN)
        sketch.line(leaves, leaves + 1.1 * along, pen=LINK)
        sketch.arrow(leaves + 1.1 * along, along, label, length=16)
    sketch.arc(0, 0.26, pi - lap / 2, lap, pen=THIN)
    sketch.label(-0.26, degrees(lap), LEFT, gap=2)
    sketch.callout(1, "Ø" + quantity(diameter, "mm"), RIGHT, length=14)
    sketch.rotation(0, shaft_speed(speed), clockwise=True, at=pi, rim=1)
    return sketch.finish("A driving pulley with its angle of lap.", scale=42)


def _a_belt(arrangement: str) -> str:
    return "a crossed belt" if arrangement == "crossed" else "an open belt"


def _signed_radius(small: float, arrangement: str) -> float:
    """Return the smaller pulley's radius, negative if a crossed belt laps it the other way."""
    if arrangement == "crossed":
        return -small / 2
    return small / 2


def _pulleys(large: float, small: float, centres: float, arrangement: str) -> Sketch:
    sketch = Sketch()
    for centre, diameter, leader in ((0, large, 0.7 * pi), (centres, small, 0.3 * pi)):
        sketch.wheel(centre, diameter / 2)
        sketch.diameter(centre, diameter / 2, "Ø" + quantity(diameter, "mm"), leader)
    sketch.centre_line(-large / 2, centres + small / 2, layer=Layer.NOTE)
    sketch.belt((0, large / 2), (centres, _signed_radius(small, arrangement)))
    sketch.dimension(0, centres, quantity(centres, "mm"), DOWN, beyond=-0.5j * large)
    return sketch
