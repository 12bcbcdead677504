"""Block brakes. The drum's centre is the origin."""

from math import pi
from typing import NamedTuple

from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    arc_points,
    beside,
    polar,
    quantity,
    titled,
)
from qbank.figures.topics.brakes.drum import mark_contact
from qbank.solvers import brakes
from qbank.solvers._si import Angle, Force, Length, Ratio, require

_SHORT_CONTACT = pi / 6
_BLOCK_DEPTH = 0.24  # of the drum's radius


class _Lever(NamedTuple):
    contact: complex  # the middle of the block's face
    fulcrum: complex
    knee: complex  # where the lever bends towards its fulcrum
    seat: complex  # where the block is held
    end: complex

    @classmethod
    def over(cls, radius: float, length: float, distance: float, rise: float) -> "_Lever":
        """A level lever over the drum, with its fulcrum to the left and `rise` above the rim."""
        seat = UP * (radius + max(rise, _BLOCK_DEPTH * radius))
        fulcrum = complex(-distance, radius + rise)
        require(abs(fulcrum) > radius, "the fulcrum would lie inside the drum")
        require(length > distance, "the lever must reach past its block")
        return cls(
            contact=UP * radius,
            fulcrum=fulcrum,
            knee=seat - distance,
            seat=seat,
            end=seat - distance + length,
        )

    def upright(self, side: complex) -> "_Lever":
        """The same lever on the LEFT or RIGHT of the drum, with its fulcrum at the foot."""
        return _Lever(*(side * point.imag + UP * point.real for point in self))

    def draw(self, sketch: Sketch, contact_angle: float) -> None:
        """The lever and its block, which is short and fixed if `contact_angle` is 0."""
        sweep = contact_angle or _SHORT_CONTACT
        face = [self.contact * point for point in arc_points(0, 1, -sweep / 2, sweep)]
        if contact_angle:
            # A long block is a curved shoe, on a web that is pinned to the lever.
            web = self.contact * 0.1j
            back = [1.1 * point for point in reversed(face)]
            quarter = len(back) // 4
            root = back[quarter : len(back) - quarter]
            sketch.polygon((self.seat + web, *root, self.seat - web), fill=DARK_GREY)
            sketch.pin(self.seat)
        else:
            back = [self.seat + self.contact * n * polar(1, sweep / 2).imag for n in (1j, -1j)]
        sketch.polygon((*face, *back), fill=DARK_GREY)
        if self.knee == self.fulcrum:
            sketch.link(self.fulcrum, self.end)
        else:
            sketch.link(self.fulcrum, self.knee, self.end)


def block(
    diameter: Length,
    length: Length,
    distance: Length,
    offset: Length,
    effort: Force,
    moment: str,
    fulcrum: str,
    contact_angle: Angle,
) -> Figure:
    """Draw a lever that presses one block on top of a drum, with `effort` (N) at its end.

    `length` and `distance` (m) run from the fulcrum to the effort and to the block. The `fulcrum`
    lies `offset` "above" or "below" the line of the friction, whose `moment` "assists" or "opposes"
    the effort. The block is long and pivoted unless `contact_angle` (rad) is 0.
    """
    radius = diameter / 2
    lever = _Lever.over(radius, length, distance, _rise(offset, fulcrum))
    clockwise = _drag(moment, fulcrum) == RIGHT

    # The drum.
    sketch = Sketch()
    sketch.wheel(0, radius)
    sketch.diameter(0, radius, "Ø" + quantity(diameter, "mm"), -0.05 * pi)
    sketch.rotation(0, clockwise=clockwise, at=1.25 * pi, rim=radius)

    # The lever with its block, its fulcrum, the effort and the dimensions.
    lever.draw(sketch, contact_angle)
    if contact_angle:
        mark_contact(sketch, 0, radius, (pi - contact_angle) / 2, contact_angle)
    sketch.pivot(lever.fulcrum, "$O$", RIGHT + DOWN, base=DOWN if fulcrum == "below" else UP)
    sketch.arrow(lever.end, DOWN, quantity(effort, "N"))
    _dimension_level(
        sketch,
        lever,
        length=quantity(length, "mm"),
        block=quantity(distance, "mm"),
        offset=quantity(offset, "mm"),
    )
    sense = "clockwise" if clockwise else "anticlockwise"
    return sketch.finish(
        f"A lever presses a block on top of a drum that turns {sense}. Its fulcrum O is to the "
        f"left, {fulcrum} the tangent at the middle of the block.",
        (350, 190),
    )


def block_lever(
    diameter: Length,
    length: Length,
    distance: Length,
    offset: Length,
    friction: Ratio,
    moment: str,
    fulcrum: str,
    contact_angle: Angle,
) -> Figure:
    """Draw the free body of the lever of `block`, for this coefficient of `friction`."""
    lever = _Lever.over(diameter / 2, length, distance, _rise(offset, fulcrum))
    normal = brakes.normal_force(1, length, distance, offset, friction, moment)
    sketch = Sketch()
    lever.draw(sketch, contact_angle)
    _forces(sketch, lever, normal, friction * _drag(moment, fulcrum), ("$P$", "$N$", "$F$"))
    _dimension_level(sketch, lever, length="$l$", block="$b$", offset="$a$")
    return sketch.finish("The forces on the lever and its block.", (340, 170))


def double_block(
    diameter: Length, length: Length, distance: Length, offset: Length, contact: Angle, sense: str
) -> Figure:
    """Draw two upright levers, pulled together by a spring, on a drum that turns "cw" or "ccw".

    `length` and `distance` (m) run from each fulcrum to the spring and to the block. Each fulcrum
    lies `offset` inside the line of the friction, and each block subtends `contact` (rad).
    """
    radius = diameter / 2
    level = _Lever.over(radius, length, distance, -offset)
    left, right = level.upright(LEFT), level.upright(RIGHT)
    sketch = Sketch()
    sketch.wheel(0, radius)
    sketch.callout(polar(radius, 0.5 * pi), "Ø" + quantity(diameter, "mm"), UP, length=10)
    sketch.rotation(0, clockwise=sense == "cw", at=1.5 * pi, rim=radius, offset=-8)
    for lever, name, inward in ((left, "$O_1$", RIGHT), (right, "$O_2$", LEFT)):
        lever.draw(sketch, contact)
        sketch.pivot(lever.fulcrum, name, inward)
        sketch.pin(lever.end)
    sketch.spring(left.end, right.end, "spring", UP)
    mark_contact(sketch, 0, radius, pi - contact / 2, contact)
    _dimension_upright(
        sketch,
        right,
        length=quantity(length, "mm"),
        block=quantity(distance, "mm"),
        offset=quantity(offset, "mm"),
    )
    turning = "clockwise" if sense == "cw" else "anticlockwise"
    return sketch.finish(
        f"Two upright levers, pivoted at their feet, press blocks on a drum that turns {turning}.",
        (330, 220),
    )


def double_block_levers(
    diameter: Length,
    length: Length,
    distance: Length,
    offset: Length,
    contact: Angle,
    friction: Ratio,
    sense: str,
) -> Figure:
    """Draw the free bodies of both levers of `double_block`, for this coefficient of `friction`."""
    level = _Lever.over(diameter / 2, length, distance, -offset)
    right_rim_heading = DOWN if sense == "cw" else UP
    views = []
    for side, name in ((LEFT, "Left"), (RIGHT, "Right")):
        lever = level.upright(side)
        drag = side * right_rim_heading
        if drag == UP:
            moment, role = "assists", "leading"
            names = ("$S$", "$N_L$", "$F_L$")
        else:
            moment, role = "opposes", "trailing"
            names = ("$S$", "$N_T$", "$F_T$")
        normal = brakes.normal_force(1, length, distance, offset, friction, moment)
        sketch = Sketch()
        lever.draw(sketch, contact)
        _forces(sketch, lever, normal, friction * drag, names)
        _dimension_upright(sketch, lever, length="$l$", block="$b$", offset="$a$")
        view = sketch.finish(f"The forces on the {role} lever.", scale=140 / length)
        views.append(titled(view, f"{name} lever: {role}"))
    return beside(*views, align=1)


def _rise(offset: float, fulcrum: str) -> float:
    """Return the fulcrum's height above the line of the friction, negative if it is below."""
    if fulcrum == "above":
        return offset
    return -offset


def _drag(moment: str, fulcrum: str) -> complex:
    """The way the top of the drum moves. A drag to the right above the fulcrum assists."""
    if fulcrum == "below":
        return RIGHT if moment == "assists" else LEFT
    return LEFT if moment == "assists" else RIGHT


def _forces(
    sketch: Sketch, lever: _Lever, normal: float, drag: complex, names: tuple[str, str, str]
) -> None:
    """The loads for an effort of 1; `drag` is the friction for a normal force of 1."""
    outward = lever.contact / abs(lever.contact)
    effort_name, normal_name, friction_name = names
    sketch.arrow(lever.end, -outward, effort_name)
    sketch.arrow(lever.contact, outward, normal_name, push=True)
    sketch.arrow(lever.contact, drag, friction_name, length=44)
    sketch.arrow(lever.fulcrum, outward - normal * (outward + drag), "$R$", length=22)
    sketch.pin(lever.fulcrum, "$O$")


def _dimension_level(sketch: Sketch, lever: _Lever, length: str, block: str, offset: str) -> None:
    sketch.dimension(lever.fulcrum, lever.seat, block, UP)
    sketch.dimension(lever.fulcrum, lever.end, length, UP, tier=2)
    if lever.fulcrum.imag != lever.contact.imag:
        foot = complex(lever.fulcrum.real, lever.contact.imag)
        sketch.line(foot, lever.contact, pen=DASHED, layer=Layer.NOTE)
        sketch.dimension(lever.fulcrum, foot, offset, LEFT)


def _dimension_upright(sketch: Sketch, lever: _Lever, length: str, block: str, offset: str) -> None:
    outward = lever.contact / abs(lever.contact)
    sketch.dimension(lever.knee, lever.seat, block, outward)
    sketch.dimension(lever.knee, lever.end, length, outward, tier=2.2)
    if lever.fulcrum.real != lever.contact.real:
        foot = complex(lever.contact.real, lever.fulcrum.imag)
        sketch.line(foot, lever.contact, pen=DASHED, layer=Layer.NOTE)
        sketch.dimension(lever.fulcrum, foot, offset, DOWN)
