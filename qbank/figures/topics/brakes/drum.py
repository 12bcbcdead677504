"""What the drums of block and band brakes share."""

from qbank.figures.kit import THIN, Sketch, degrees, polar


def mark_contact(
    sketch: Sketch, centre: complex, radius: float, start: float, sweep: float
) -> None:
    """Mark an angle of contact on a drum, from `start` anticlockwise through `sweep` (rad).

    It has no arrowhead, which could be taken for the drum's sense.
    """
    first, last = (centre + polar(radius, angle) for angle in (start, start + sweep))
    middle = polar(1, start + sweep / 2)
    sketch.line(first, centre, last, pen=THIN)
    sketch.arc(centre, 0.25 * radius, start, sweep, pen=THIN)
    sketch.label(centre + 0.25 * radius * middle, degrees(sweep), middle, gap=2)
