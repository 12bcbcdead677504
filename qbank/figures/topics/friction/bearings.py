"""Thrust collars, and the pressure on a friction face."""

from math import pi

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
    cut_ring,
    mirrored,
    quantity,
)
from qbank.solvers._si import Force, Length, Ratio

_MOST_COLLARS = 30


def collars(load: Force, outer: Length, inner: Length, count: Ratio) -> Figure:
    """Draw a shaft with `count` thrust collars under `load` (N), and the housing in section.

    `outer` and `inner` are the diameters (m) of a collar and of the shaft. With an `inner` of 0
    the shaft has no collar, and ends in a flat pivot.
    """
    if inner == 0:
        return _flat_pivot(load, outer)
    sketch = Sketch()
    rim, shaft = 0.5j * outer, 0.5j * inner
    thick = 0.11 * outer
    play = 0.025 * outer
    spacing = 0.29 * outer
    faces = [spacing * (index + 1) for index in range(min(_MOST_COLLARS, round(count)))]
    end = faces[-1] + 0.16 * outer
    bore = shaft + 1j * play
    groove = rim + 1j * play

    # The shaft and its collars. The housing's outline gains a groove for each collar.
    sketch.rectangle(-0.25 * outer - shaft, end + 0.2 * outer + shaft, fill=GREY)
    housing = [bore]
    for face in faces:
        sketch.rectangle(face - thick - rim, face + rim, fill=GREY)
        back = face - thick - play
        housing += (back + bore, back + groove, face + groove, face + bore)
    cut_ring(sketch, (*housing, end + bore, end + 1.3 * rim, 1.3 * rim))
    for side in (UP, DOWN):
        sketch.ground(0.65 * outer * side, end + 0.65 * outer * side, side)

    # The load and the two diameters.
    sketch.arrow(-0.25 * outer, RIGHT, quantity(load, "kN"), push=True, gap=1)
    tip = end + 0.2 * outer
    sketch.centre_line(-0.1 * outer, tip, layer=Layer.NOTE)
    sketch.dimension(tip - shaft, tip + shaft, "Ø" + quantity(inner, "mm"), RIGHT, tier=1.7)
    across = (faces[-1] - rim, faces[-1] + rim)
    sketch.dimension(*across, "Ø" + quantity(outer, "mm"), RIGHT, tier=3.8, beyond=tip)
    return sketch.finish("A shaft's collars bear on a grooved housing.", (400, 130))


def _flat_pivot(load: float, diameter: float) -> Figure:
    """Draw an upright shaft, one unit across, standing in its footstep."""
    sketch = Sketch()
    sketch.rectangle(-0.5, 0.5 + 1.3j, fill=GREY)
    sketch.hatched(mirrored((0.54, 0.54 + 0.45j, 0.85 + 0.45j, 0.85 - 0.3j)))
    sketch.ground(-1 - 0.3j, 1 - 0.3j, DOWN)
    sketch.arrow(1.3j, DOWN, quantity(load, "kN"), push=True, gap=1)
    sketch.dimension(-0.5, 0.5, "Ø" + quantity(diameter, "mm"), DOWN, beyond=-0.4j)
    return sketch.finish("The flat end of a shaft bears on a footstep.", scale=55)


def face_pressure(outer: Length, inner: Length, theory: str) -> Figure:
    """Draw a thin ring of a friction face with these radii, and the pressure across the face.

    The radii are in metres, and the `theory` is "uniform-wear" or "uniform-pressure".
    """
    sketch = Sketch()
    hole = inner / outer
    ring = (1 + hole) / 2
    for radius, fill in ((1, GREY), (ring + 0.035, DARK_GREY), (ring - 0.035, GREY), (hole, WHITE)):
        sketch.circle(0, radius, pen=THIN, fill=fill)
    sketch.radius(0, ring, "$r$", 0.75 * pi)
    sketch.centre_line(-1, 2.5, layer=Layer.NOTE)

    # The pressure is plotted to the right of the face, as a share of its greatest value.
    wears = theory == "uniform-wear"
    radii = [hole + (1 - hole) * step / 12 for step in range(13)]
    curve = []
    for radius in radii:
        pressure = 1.0
        if wears and radius:
            pressure = hole / radius
        curve.append(complex(1.5 + 0.8 * pressure, radius))
    sketch.polygon((1.5 + 1j, 1.5 + 1j * hole, *curve), pen=THIN)
    for point in curve[::4]:
        sketch.vector(point, complex(1.5, point.imag), pen=THIN)
    sketch.line(1.5 + 1j * hole, 1.5 + 1j)
    sketch.label(curve[4], "$pr$ is constant" if wears else "$p$ is constant", RIGHT, gap=8)
    for level, name in ((1j, "$r_1$"), (1j * hole, "$r_2$")):
        sketch.label(1.5 + level, name, LEFT)
    return sketch.finish("A ring of the face, and the pressure from inside to outside.", scale=44)
