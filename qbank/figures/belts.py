"""Belt and rope drives."""

from math import pi

from qbank.figures.kit import DOWN, UP, Figure, Layer, Sketch, belt_tangent, quantity
from qbank.solvers._si import AngularVelocity, Length

__all__ = ["drive", "running_drive"]

_SIZE = (330, 150)


def drive(large: Length, small: Length, centres: Length, arrangement: str) -> Figure:
    """Two pulleys and their belt, dimensioned."""
    sketch = _pulleys(large, small, centres, arrangement)
    return sketch.finish(f"Two pulleys joined by {_a_belt(arrangement)}.", _SIZE)


def running_drive(
    large: Length, small: Length, centres: Length, arrangement: str, speed: AngularVelocity
) -> Figure:
    """The larger pulley drives clockwise, so it pulls in the run that meets its underside."""
    sketch = _pulleys(large, small, centres, arrangement)
    sketch.rotation(0, quantity(speed, "rpm"), clockwise=True, at=pi * 1.08, rim=large / 2)
    far = -small / 2 if arrangement == "crossed" else small / 2
    for label, turn, side in (("$T_1$", 1, DOWN), ("$T_2$", -1, UP)):
        start, end = belt_tangent(0, turn * large / 2, centres, turn * far)
        sketch.label(start + 0.3 * (end - start), label, side)
    return sketch.finish(f"The larger of two pulleys drives {_a_belt(arrangement)}.", _SIZE)


def _a_belt(arrangement: str) -> str:
    return "a crossed belt" if arrangement == "crossed" else "an open belt"


def _pulleys(large: float, small: float, centres: float, arrangement: str) -> Sketch:
    sketch = Sketch()
    for centre, diameter, leader in ((0, large, 0.7 * pi), (centres, small, 0.3 * pi)):
        sketch.wheel(centre, diameter / 2)
        sketch.diameter(centre, diameter / 2, "Ø" + quantity(diameter, "mm"), leader)
    sketch.centre_line(-large / 2, centres + small / 2, layer=Layer.NOTE)
    sketch.belt((0, large / 2), (centres, -small / 2 if arrangement == "crossed" else small / 2))
    sketch.dimension(0, centres, quantity(centres, "mm"), DOWN, beyond=-0.5j * large)
    return sketch
