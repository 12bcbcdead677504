"""A braked vehicle, and its free body."""

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Sketch,
    degrees,
    polar,
    quantity,
)
from qbank.solvers._si import Angle, Length

# A van's outline: x in wheelbases from the rear axle, y in heights of its centre of gravity.
_VAN = (
    -0.24 + 0.42j,
    1.24 + 0.42j,
    1.24 + 1.1j,
    0.98 + 1.3j,
    0.82 + 2.1j,
    -0.19 + 2.1j,
    -0.24 + 1.3j,
)


def vehicle(
    wheelbase: Length, from_rear: Length, height: Length, slope: Angle, braked: str
) -> Figure:
    """Draw a vehicle going to the right, up a positive `slope` (rad), with its braked wheels dark.

    Its centre of gravity is `from_rear` (m) ahead of the rear axle and `height` (m) above the road.
    `braked` is "rear", "front" or "all".
    """
    sketch = _vehicle(wheelbase, from_rear, height, slope, braked)
    along = polar(1, slope)
    centre = complex(from_rear, height) * along
    ahead = 1.3 * wheelbase * along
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
    """Draw the free body of the `vehicle`."""
    sketch = _vehicle(wheelbase, from_rear, height, slope, braked)
    along = polar(1, slope)
    sketch.arrow(complex(from_rear, height) * along, DOWN, "$mg$", length=40)
    for contact, name, axle in ((0, "R_r", "rear"), (wheelbase * along, "R_f", "front")):
        sketch.arrow(contact, 1j * along, f"${name}$", push=True, length=24)
        if braked in (axle, "all"):
            sketch.arrow(contact, -along, f"$μ{name}$", length=24)
    return sketch.finish("The weight, and the forces of the road on the wheels.", (250, 150))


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
