"""Square threads: the screw jack, the bolt and the unrolled thread."""

from math import ceil, pi, tan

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
    polar,
    quantity,
    titled,
)
from qbank.solvers._si import Angle, Force, Length

_MOST_TURNS = 60


def screw_jack(load: Force, mean_diameter: Length, pitch: Length) -> Figure:
    """Draw a jack whose load turns with the screw, and its thread enlarged.

    `load` is in newtons, and the thread's `mean_diameter` and `pitch` are in metres.
    """
    sketch = Sketch()

    # The screw, drawn with a mean diameter of one unit.
    step = pitch / mean_diameter
    _screw(sketch, 1 - step / 2, step, 0.7, 3.5)

    # The body and nut in section, on the ground.
    bore = 0.5 + step / 4
    body = (bore + 2.5j, 1.05 + 2.5j, 1.05 + 1.7j, 1.4 + 0.25j, 1.9 + 0.25j, 1.9, 1.15, 0.8 + 1.7j)
    _both_sides(sketch, (*body, bore + 1.7j))
    sketch.ground(-2.3, 2.3)

    # The lever, the head and the load.
    sketch.rectangle(-1.1 + 3.74j, 2.9 + 3.9j, fill=WHITE)
    sketch.rectangle(-0.75 + 3.5j, 0.75 + 4.15j, fill=GREY)
    sketch.rectangle(-1.3 + 4.15j, 1.3 + 5j, fill=DARK_GREY)
    sketch.text(4.575j, quantity(load, "kN"))
    sketch.callout(-1.05 + 2.1j, "Nut", LEFT + 0.4j)
    sketch.label(2.3 + 3.9j, "Lever", UP)
    jack = sketch.finish("A screw jack with its load on the head of the screw.", scale=27)
    return beside(jack, titled(_thread(mean_diameter, pitch), "The thread, enlarged"), gap=24)


def bolt_and_spanner(root: Length, pitch: Length, bearing: Length, spanner: Length) -> Figure:
    """Draw two bolted plates in section, and the spanner from above.

    `root` is the thread's root diameter, `bearing` the mean diameter of the nut's face, and
    `spanner` a length. All are in metres.
    """
    sketch = Sketch()
    hole = (root + pitch) / 2
    flat, grip = bearing - hole, 0.7 * root

    # The two plates.
    for top, mirrored in ((0, False), (-1j * grip, True)):
        plate = (hole, flat + 0.6 * root, flat + 0.6 * root - 1j * grip, hole - 1j * grip)
        _both_sides(sketch, tuple(top + point for point in plate), mirrored=mirrored)

    # The bolt's shank, head and thread, and the nut.
    sketch.rectangle(-hole - 2j * grip, hole - 0.6j * grip, fill=GREY)
    sketch.rectangle(-flat - 2j * grip, flat - 2.9j * grip, fill=GREY)
    _screw(sketch, root, pitch, -0.6 * grip, 1.6 * root)
    _both_sides(sketch, (hole, flat, flat + 1j * root, hole + 1j * root), mirrored=True)

    # The dimensions.
    crown = 1.6j * root
    sketch.dimension(crown - root / 2, crown + root / 2, f"Root Ø{quantity(root, 'mm')}", UP)
    mean = f"Face of the nut, mean Ø{quantity(bearing, 'mm')}"
    sketch.dimension(-bearing / 2, bearing / 2, mean, DOWN, beyond=-2.9j * grip)
    sketch.callout(-flat + 0.6j * root, "Nut", LEFT + 0.4j)
    section = sketch.finish("A bolt and nut clamp two plates.", (190, 160))
    return beside(section, _spanner(flat, spanner))


def thread_forces(helix: Angle, motion: str) -> Figure:
    """Draw one turn of a thread unrolled, with the forces on a load that goes "up" or "down".

    `helix` is the slope in radians. A gentle one is drawn steeper.
    """
    sketch = Sketch()
    slope = max(helix, 0.24)
    along, top = polar(1, slope), 6 + 6j * tan(slope)
    sketch.polygon((0, 6, top))
    foot = 0.68 * top
    centre = foot + 0.4j * along
    sketch.block(centre, 1.2, 0.8, angle=slope)

    # The weight, the effort, the reaction and the friction.
    sketch.arrow(centre + 0.4j, DOWN, "$W$", push=True, length=22)
    way = 1 if motion == "up" else -1
    sketch.arrow(centre - way * 0.62, way, "$P$", push=True)
    sketch.arrow(foot, 1j * along, "$R$", push=True, length=17)
    sketch.arrow(foot - 0.13j, -way * along, "$μR$", length=22, gap=6)

    # The helix angle, the circumference and the pitch.
    sketch.angle(0, 0, slope, "$α$")
    sketch.dimension(0, 6, "$πd$", DOWN)
    sketch.dimension(6, top, "$p$", RIGHT)
    description = f"One turn of the thread as an incline, with the load pushed {motion} it."
    return sketch.finish(description, (260, 150))


def _both_sides(sketch: Sketch, right: tuple[complex, ...], *, mirrored: bool = False) -> None:
    sketch.hatched(right, mirrored=mirrored)
    sketch.hatched([-point.conjugate() for point in right], mirrored=mirrored)


def _screw(sketch: Sketch, root: float, pitch: float, bottom: float, top: float) -> None:
    """An upright right-hand square thread, seen from outside."""
    sketch.rectangle(complex(-root / 2, bottom), complex(root / 2, top), fill=DARK_GREY)
    crest, half = (root + pitch) / 2, 0.5j * pitch
    for turn in range(min(_MOST_TURNS, int((top - bottom) / pitch))):
        y = 1j * (top - (turn + 1) * pitch)
        rib = (y - crest, y + crest + half, y + crest + 2 * half, y - crest + half)
        sketch.polygon(rib, pen=THIN, fill=WHITE)


def _thread(mean: float, pitch: float) -> Figure:
    sketch = Sketch()
    turns = min(_MOST_TURNS, max(3, ceil(0.7 * mean / pitch)))
    root, crest = mean / 2 - pitch / 4, mean / 2 + pitch / 4
    tooth = ((root, 0.0), (crest, 0.0), (crest, 0.5), (root, 0.5))
    right = [complex(x, (turn + y) * pitch) for turn in range(turns) for x, y in tooth]
    # Half a turn round, the thread has risen half a pitch.
    top = 1j * turns * pitch
    sketch.hatched((*right, root + top, *(top - point for point in right), -root))
    for x in (-mean / 2, mean / 2):
        sketch.centre_line(x, x + top, layer=Layer.NOTE)
    sketch.dimension(-mean / 2, mean / 2, f"Mean Ø{quantity(mean, 'mm')}", DOWN)
    sketch.dimension(crest + 1j * pitch, crest + 2j * pitch, quantity(pitch, "mm"), RIGHT)
    return sketch.finish("The square thread in section.", scale=84 / mean)


def _spanner(flat: float, length: float) -> Figure:
    sketch = Sketch()
    ring, shank = 1.6 * flat, 0.45j * flat
    sketch.rectangle(-shank, 1.05 * length + shank, fill=GREY)
    sketch.circle(0, ring, fill=GREY)
    sketch.polygon([polar(1.155 * flat, corner * pi / 3) for corner in range(6)], fill=WHITE)
    sketch.circle(0, 0.55 * flat, pen=THIN)
    sketch.arrow(length + shank, DOWN, "$F$", push=True)
    sketch.dimension(0, length, quantity(length, "mm"), DOWN, beyond=-1j * ring)
    plan = sketch.finish("A force F acts at right angles to the spanner.", (200, 120))
    return titled(plan, "The spanner from above, at a smaller scale")
