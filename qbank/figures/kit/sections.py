"""Parts turned about a level axis, shown in section."""

from collections.abc import Sequence

from qbank.figures.kit.sketch import Sketch


def cut_ring(sketch: Sketch, upper: Sequence[complex], *, mirrored: bool = False) -> None:
    """Draw a part in section, from the outline of its half above the axis."""
    sketch.hatched(upper, mirrored=mirrored)
    sketch.hatched([point.conjugate() for point in upper], mirrored=mirrored)


def thin_ring(sketch: Sketch, corner: complex, opposite: complex, fill: str) -> None:
    """Draw a plate or lining too thin to hatch, from two corners of its half above the axis."""
    sketch.rectangle(corner, opposite, fill=fill)
    sketch.rectangle(corner.conjugate(), opposite.conjugate(), fill=fill)
