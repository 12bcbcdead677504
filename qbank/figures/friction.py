"""Blocks, inclines, screws, collars and the braked vehicle."""

from math import cos, pi, sin

from qbank.figures._screws import bolt_and_spanner, screw_jack, thread_forces
from qbank.figures._turned import cut_ring
from qbank.figures.kit import (
    DARK_GREY,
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
    beside,
    degrees,
    polar,
    quantity,
    titled,
)
from qbank.solvers._si import Angle, Force, Length, Ratio

__all__ = [
    "block_forces",
    "bolt_and_spanner",
    "collars",
    "face_pressure",
    "incline_forces",
    "least_pull",
    "pulled_block",
    "screw_jack",
    "thread_forces",
    "two_inclines",
    "vehicle",
    "vehicle_forces",
]

# A van's outline: x in wheelbases from the rear axle, y in heights of its centre of gravity.
_VAN = (
    *(-0.24 + 0.42j, 1.24 + 0.42j, 1.24 + 1.1j, 0.98 + 1.3j),
    *(0.82 + 2.1j, -0.19 + 2.1j, -0.24 + 1.3j),
)
_MOST_COLLARS = 30


def pulled_block(weight: Force, pull: Force, angle: Angle) -> Figure:
    """A block on a level floor, pulled at `angle` above the horizontal."""
    sketch = Sketch()
    sketch.ground(-1.7, 2.6)
    sketch.block(0.5j, 1.6, 1, quantity(weight, "N"))
    sketch.arrow(0.8 + 0.5j, polar(1, angle), quantity(pull, "N"), length=62)
    sketch.angle(0.8 + 0.5j, 0, angle, degrees(angle), radius=26, datum=True)
    return sketch.finish("A block on a level floor, with an inclined pull.", scale=40)


def block_forces(angle: Angle) -> Figure:
    """The free body of the `pulled_block`."""
    sketch = _free_block(0, angle)
    sketch.angle(0.8 + 0.5j, 0, angle, "$θ$", datum=True)
    return sketch.finish("The weight, pull, reaction and friction on the block.", scale=30)


def least_pull(friction_angle: Angle) -> Figure:
    """The triangle of forces when the pull is at right angles to the floor's whole reaction."""
    sketch = Sketch()
    corner = polar(cos(friction_angle), pi / 2 + friction_angle)
    sketch.vector(1j, 0, "$W$", RIGHT)
    sketch.vector(0, corner, "Whole reaction", LEFT)
    sketch.vector(corner, 1j, "$P_min$", UP)
    sketch.right_angle(corner, 0, 1j)
    sketch.angle(0, pi / 2, pi / 2 + friction_angle, "$φ$", radius=26)
    return sketch.finish("A right-angled triangle of weight, reaction and least pull.", scale=95)


def two_inclines(effort_a: Force, slope_a: Angle, effort_b: Force, slope_b: Angle) -> Figure:
    """The same body on two slopes, each with its effort along the plane."""
    return beside(
        titled(_incline(effort_a, slope_a), "First trial"),
        titled(_incline(effort_b, slope_b), "Second trial"),
        gap=26,
        align=0,
    )


def incline_forces(slope: Angle) -> Figure:
    """The free body of a block about to move up a plane."""
    sketch = _free_block(slope, 0)
    along = polar(1, slope)
    sketch.line(-3.6 * along, 2 * along, pen=THIN)
    sketch.angle(-3.6 * along, 0, slope, "$α$", datum=True)
    return sketch.finish("The weight, effort, reaction and friction on the body.", scale=30)


def collars(load: Force, outer: Length, inner: Length, count: Ratio) -> Figure:
    """A shaft with its thrust collars, and the housing in section. The sizes are diameters."""
    sketch = Sketch()
    rim, shaft = 0.5j * outer, 0.5j * inner
    thick, play, spacing = 0.11 * outer, 0.025 * outer, 0.29 * outer
    faces = [spacing * (index + 1) for index in range(min(_MOST_COLLARS, round(count)))]
    end, bore, groove = faces[-1] + 0.16 * outer, shaft + 1j * play, rim + 1j * play
    sketch.rectangle(-0.25 * outer - shaft, end + 0.2 * outer + shaft, fill=GREY)
    housing = [bore]
    for face in faces:
        sketch.rectangle(face - thick - rim, face + rim, fill=GREY)
        back = face - thick - play
        housing += (back + bore, back + groove, face + groove, face + bore)
    cut_ring(sketch, (*housing, end + bore, end + 1.3 * rim, 1.3 * rim))
    for side in (UP, DOWN):
        sketch.ground(0.65 * outer * side, end + 0.65 * outer * side, side)
    sketch.arrow(-0.25 * outer, RIGHT, quantity(load, "kN"), push=True, gap=1)
    tip = end + 0.2 * outer
    sketch.centre_line(-0.1 * outer, tip, layer=Layer.NOTE)
    sketch.dimension(tip - shaft, tip + shaft, "Ø" + quantity(inner, "mm"), RIGHT, tier=1.7)
    across = (faces[-1] - rim, faces[-1] + rim)
    sketch.dimension(*across, "Ø" + quantity(outer, "mm"), RIGHT, tier=3.8, beyond=tip)
    return sketch.finish("A shaft's collars bear on a grooved housing.", (400, 130))


def face_pressure(outer: Length, inner: Length, theory: str) -> Figure:
    """A thin ring of a friction face with these radii, and the pressure across the face."""
    sketch = Sketch()
    hole = inner / outer
    ring = (1 + hole) / 2
    for radius, fill in ((1, GREY), (ring + 0.035, DARK_GREY), (ring - 0.035, GREY), (hole, WHITE)):
        sketch.circle(0, radius, pen=THIN, fill=fill)
    sketch.radius(0, ring, "$r$", 0.75 * pi)
    sketch.centre_line(-1, 2.5, layer=Layer.NOTE)
    wears = theory == "uniform-wear"
    radii = [hole + (1 - hole) * step / 12 for step in range(13)]
    curve = [complex(1.5 + 0.8 * (hole / r if wears and r else 1), r) for r in radii]
    sketch.polygon((1.5 + 1j, 1.5 + 1j * hole, *curve), pen=THIN)
    for point in curve[::4]:
        sketch.vector(point, complex(1.5, point.imag), pen=THIN)
    sketch.line(1.5 + 1j * hole, 1.5 + 1j)
    sketch.label(curve[4], "$pr$ is constant" if wears else "$p$ is constant", RIGHT, gap=8)
    for level, name in ((1j, "$r_1$"), (1j * hole, "$r_2$")):
        sketch.label(1.5 + level, name, LEFT)
    return sketch.finish("A ring of the face, and the pressure from inside to outside.", scale=44)


def vehicle(
    wheelbase: Length, from_rear: Length, height: Length, slope: Angle, braked: str
) -> Figure:
    """A vehicle going to the right, up a positive slope, with its braked wheels dark."""
    sketch = _vehicle(wheelbase, from_rear, height, slope, braked)
    along = polar(1, slope)
    centre, ahead = complex(from_rear, height) * along, 1.3 * wheelbase * along
    sketch.ground(-0.4 * wheelbase * along, ahead, -1j * along)
    sketch.dimension(0, centre, quantity(from_rear, "m"), -1j * along)
    sketch.dimension(0, wheelbase * along, quantity(wheelbase, "m"), -1j * along, tier=2)
    tail = -0.3 * wheelbase * along
    sketch.dimension(tail, centre, quantity(height, "m"), -along)
    sketch.arrow((1.05 * wheelbase + 1.8j * height) * along, along, "Motion")
    if slope:
        sketch.line(ahead, 1.66 * wheelbase * along, pen=THIN)
        sketch.angle(ahead, 0, slope, radius=16, datum=True)
        sketch.label(1.66 * wheelbase * along, degrees(abs(slope)), polar(1, slope / 2))
    return sketch.finish("A two-axle vehicle on a road, with its centre of gravity G.", (350, 165))


def vehicle_forces(
    wheelbase: Length, from_rear: Length, height: Length, slope: Angle, braked: str
) -> Figure:
    """The free body of the `vehicle`."""
    sketch = _vehicle(wheelbase, from_rear, height, slope, braked)
    along = polar(1, slope)
    sketch.arrow(complex(from_rear, height) * along, DOWN, "$mg$", length=40)
    for contact, name, axle in ((0, "R_r", "rear"), (wheelbase * along, "R_f", "front")):
        sketch.arrow(contact, 1j * along, f"${name}$", push=True, length=24)
        if braked in (axle, "all"):
            sketch.arrow(contact, -along, f"$μ{name}$", length=24)
    return sketch.finish("The weight, and the forces of the road on the wheels.", (250, 150))


def _free_block(slope: float, angle: float) -> Sketch:
    sketch = Sketch()
    along = polar(1, slope)
    sketch.block(0.5j * along, 1.6, 1, angle=slope)
    sketch.arrow((0.8 + 0.5j) * along, polar(1, slope + angle), "$P$", length=46)
    sketch.arrow(0.5j * along + 0.5j / max(cos(slope), sin(slope)), DOWN, "$W$", push=True)
    sketch.arrow(0, 1j * along, "$R$", push=True)
    sketch.arrow(-0.1j * along, -along, "$μR$", length=36, gap=4)
    return sketch


def _incline(effort: float, slope: float) -> Figure:
    sketch = Sketch()
    along = polar(1, slope)
    sketch.polygon((0, 5 * along.real, 5 * along))
    sketch.ground(-0.2, 5 * along.real + 0.2)
    sketch.block((2.6 + 0.4j) * along, 1.2, 0.8, "$W$", angle=slope)
    sketch.arrow((3.2 + 0.4j) * along, along, quantity(effort, "N"))
    # On a gentle slope the label fits only where the wedge is deep enough.
    reach = min(3.9, max(1.3, 0.5 / max(slope, 0.1)))
    sketch.arc(0, reach, 0, slope, pen=THIN)
    sketch.label(polar(reach, slope / 2), degrees(slope), RIGHT, gap=2)
    return sketch.finish(f"A body is pulled up a slope of {degrees(slope)}.", scale=28)


def _vehicle(
    wheelbase: float, from_rear: float, height: float, slope: float, braked: str
) -> Sketch:
    sketch = Sketch()
    along = polar(1, slope)
    outline = (complex(point.real * wheelbase, point.imag * height) * along for point in _VAN)
    sketch.polygon(outline, fill=GREY)
    tyre = min(0.12 * wheelbase, 0.5 * height)
    for x, axle in ((0, "rear"), (wheelbase, "front")):
        fill = DARK_GREY if braked in (axle, "all") else WHITE
        sketch.wheel(complex(x, tyre) * along, tyre, fill=fill)
    sketch.point(complex(from_rear, height) * along, "$G$", UP + RIGHT)
    return sketch
