"""Band brakes. The fulcrum O is the origin, and the lever runs to the right through B to C.

The band rises square to the lever from B, laps the drum anticlockwise, and comes back to A. The arm
OA is square to that end, so OA and OB are the true moment arms. In a simple brake A is at O.
"""

from math import cos, pi, sin
from typing import NamedTuple

from qbank.errors import ImpossibleError
from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Sketch,
    arc_points,
    degrees,
    polar,
    quantity,
    titled,
)
from qbank.figures.kit.geometry import dot
from qbank.figures.topics.brakes.drum import mark_contact
from qbank.solvers import brakes
from qbank.solvers._si import Angle, Length, Ratio

_SIZE = (360, 215)
_UNDER_LINING = 0.87  # of the effective radius
_GREATEST_HEIGHT = 2.5  # of the drum's centre, in radii; any higher dwarfs the lever
_TRIED_HEIGHTS = (1.6, 1.4, 1.25, 1.15, 0.9, 0.8, 0.7, 0.6, 0.4, 0.2)  # in radii, best first


class _Drum(NamedTuple):
    """The drum as it is drawn, and the `diameter` that its label states."""

    centre: complex
    radius: float
    diameter: float

    def finish(self, sketch: Sketch, description: str) -> Figure:
        figure = sketch.finish(description, _SIZE)
        if self.radius == self.diameter / 2:
            return figure
        return titled(figure, "The drum is not to scale")


def band(
    diameter: Length, lap: Angle, length: Length, long_arm: Length, short_arm: Length, end: str
) -> Figure:
    """Draw a band brake whose `end` at B is "tight" or "slack".

    `length` is the lever's OC, `long_arm` is OB and `short_arm` is OA, all in metres. A simple
    brake has a `short_arm` of 0. The band laps the drum through `lap` (rad).
    """
    sketch = Sketch()
    drum = _place_drum(diameter, lap, long_arm, short_arm)
    _band_and_lever(sketch, drum, lap, length, long_arm, short_arm, end)
    sketch.wheel(drum.centre, drum.radius)
    mark_contact(sketch, drum.centre, drum.radius, 0, lap)
    return drum.finish(sketch, _described("A band", end))


def lined_band(
    diameter: Length,
    blocks: Ratio,
    block_angle: Angle,
    length: Length,
    long_arm: Length,
    short_arm: Length,
    end: str,
) -> Figure:
    """Draw a `band` lined with `blocks` blocks that each subtend `block_angle` (rad).

    `diameter` is measured over the blocks.
    """
    sketch = Sketch()
    lap = blocks * block_angle
    drum = _place_drum(diameter, lap, long_arm, short_arm)
    centre, radius = drum.centre, drum.radius
    inner = _UNDER_LINING * radius
    _band_and_lever(sketch, drum, lap, length, long_arm, short_arm, end)
    sketch.wheel(centre, inner)
    for index in range(round(blocks)):
        # The joints are widened so that the blocks can be counted.
        start, sweep = (index + 0.07) * block_angle, 0.86 * block_angle
        face = arc_points(centre, inner, start, sweep)
        back = arc_points(centre, radius, start, sweep)
        sketch.polygon((*face, *reversed(back)), pen=THIN, fill=DARK_GREY)

    # The angle of the first block.
    sketch.line(centre + inner, centre, centre + polar(inner, block_angle), pen=THIN)
    sketch.arc(centre, inner / 2, 0, block_angle, pen=THIN)
    sketch.label(centre + inner / 2, degrees(block_angle), DOWN)
    return drum.finish(sketch, _described("A band lined with blocks", end))


def band_lever(
    lap: Angle, length: Length, long_arm: Length, short_arm: Length, ratio: Ratio, end: str
) -> Figure:
    """Draw the free body of the lever of `band`. `ratio` is the tight over the slack tension."""
    sketch = Sketch()
    far = polar(short_arm, lap)
    toward_drum = polar(1, lap - pi / 2)
    # The tensions are multiples of the slack one. They settle the direction of the reaction at O.
    if end == "tight":
        at_b, name_at_b = ratio, "$T_1$"
        at_a, name_at_a = 1.0, "$T_2$"
    else:
        at_b, name_at_b = 1.0, "$T_2$"
        at_a, name_at_a = ratio, "$T_1$"
    effort = (at_b * long_arm - at_a * short_arm) / length
    _lever(sketch, far, long_arm, length)
    sketch.pin(0, "$O$", UP + RIGHT)
    sketch.arrow(long_arm, UP, name_at_b)
    sketch.arrow(far, toward_drum, name_at_a)
    sketch.arrow(0, UP * (effort - at_b) - at_a * toward_drum, "$R$", length=22)
    sketch.dimension(0, long_arm, "$b$", DOWN, tier=2)
    sketch.dimension(0, length, "$l$", DOWN, tier=3)
    if short_arm:
        sketch.label(far, "$OA = a$", DOWN + LEFT, gap=12)
    return sketch.finish(
        f"The forces on the lever, with the {end} end of the band at B.", (340, 150)
    )


def _place_drum(diameter: float, lap: float, long_arm: float, short_arm: float) -> _Drum:
    """Return the drum to scale if a straight band can join it to this lever, or else resized.

    Textbooks state sizes that do not fit together, such as half a turn of lap on a drum that is
    wider than the two arms. The key needs only the lap and the arms, so those are drawn truly.
    """
    drums = []
    if pi < lap < 2 * pi:
        height = brakes.drum_height(diameter, lap, long_arm, short_arm)
        if height <= _GREATEST_HEIGHT * diameter / 2:
            drums.append(_Drum(complex(long_arm - diameter / 2, height), diameter / 2, diameter))
    for radii in _TRIED_HEIGHTS:
        # The relation of `brakes.drum_height`, solved for the radius.
        radius = (short_arm - long_arm * cos(lap)) / (1 - cos(lap) + radii * sin(lap))
        drums.append(_Drum(complex(long_arm - radius, radii * radius), radius, diameter))
    for drum in drums:
        if _fits(drum, lap, short_arm):
            return drum
    raise ImpossibleError(
        "with this lap and these arms, the lever would have to pass through the drum",
        "Bring the lap nearer to 210°.",
    )


def _fits(drum: _Drum, lap: float, short_arm: float) -> bool:
    """Tell whether the drum is clear of the lever, and the band leaves it towards A."""
    # At more than twice its true size, the drum would dwarf the lever.
    if not 0 < drum.radius <= drum.diameter or drum.centre.imag <= 0:
        return False
    clearance = drum.centre.imag
    if drum.centre.real < 0:
        clearance = abs(drum.centre)  # the drum is to the left of O, past the end of the lever
    free_run = dot(polar(short_arm, lap) - drum.centre, polar(1, lap + pi / 2))
    return clearance > drum.radius and free_run > 0


def _band_and_lever(
    sketch: Sketch,
    drum: _Drum,
    lap: float,
    length: float,
    long_arm: float,
    short_arm: float,
    end: str,
) -> None:
    """Draw all but the drum."""
    centre, radius = drum.centre, drum.radius
    far = polar(short_arm, lap)
    sketch.belt((long_arm, 0), (centre, radius), (far, 0), closed=False)
    # The drum drags the band away from its tight end.
    sketch.rotation(centre, clockwise=end == "slack", at=0.22 * pi, rim=radius)
    sketch.callout(
        centre + polar(radius, 0.8 * pi), "Ø" + quantity(drum.diameter, "mm"), polar(1, 0.8 * pi)
    )

    # The lever, its fulcrum and its dimensions.
    _lever(sketch, far, long_arm, length)
    sketch.right_angle(long_arm, length, long_arm + UP)
    if short_arm:
        sketch.right_angle(far, 0, centre + polar(radius, lap))
        sketch.pivot(0, "$O$", DOWN + RIGHT, base=UP)
        sketch.label(far, "$OA$ = " + quantity(short_arm, "mm"), DOWN + LEFT, gap=14)
    else:
        sketch.pivot(0, "$O$", LEFT + 0.5 * DOWN)
    sketch.dimension(0, long_arm, quantity(long_arm, "mm"), DOWN, tier=1.2)
    sketch.dimension(0, length, quantity(length, "mm"), DOWN, tier=2.3)


def _lever(sketch: Sketch, far: complex, long_arm: float, length: float) -> None:
    tip = max(length, long_arm)
    if far:
        sketch.link(far, 0, tip)
        sketch.pin(far, "$A$", LEFT)
    else:
        sketch.link(0, tip)
    sketch.pin(long_arm, "$B$", DOWN + RIGHT)
    sketch.label(length, "$C$", RIGHT)
    sketch.arrow(length, DOWN, "$P$", push=True)


def _described(what: str, end: str) -> str:
    sense = "clockwise" if end == "slack" else "anticlockwise"
    return (
        f"{what} passes over a drum that turns {sense}. Its right-hand end comes down to B on a "
        "level lever, between the fulcrum O and the force P."
    )
