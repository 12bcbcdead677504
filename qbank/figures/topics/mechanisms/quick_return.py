"""The slotted-lever and Whitworth quick-return motions."""

from cmath import phase
from math import pi, radians

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    LEFT,
    LINK,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    direction,
    polar,
    quantity,
)
from qbank.solvers import linkages, mechanisms
from qbank.solvers._si import Length


def slotted_lever(crank: Length, centres: Length, lever: Length) -> Figure:
    """Draw a shaper's drive: crank AB, rocking lever OC, link CD and ram D.

    `crank` is AB, `centres` is OA and `lever` is OC, all in metres.
    """
    motion = linkages.slotted_lever(
        crank,
        centres,
        lever,
        link_length=0.6 * lever,
        ram_height=1.1 * lever,
        crank_speed=0,
        crank_angle=radians(25),
    )
    o, a, b, c, d = (motion.point(name).position for name in "OABCD")
    sketch = Sketch()
    sketch.circle(a, crank, pen=CENTRE)
    sketch.centre_line(o, a + 1j * crank)
    _lever(sketch, o, c, centres - crank, min(centres + crank, 0.88 * lever))
    sketch.link(a, b)
    sketch.link(c, d)

    # The pivots, the block in its slot and the ram.
    sketch.pivot(o, "$O$", RIGHT)
    sketch.pivot(a, "$A$", -1 + 1j)
    sketch.slider(b, phase(b))
    sketch.label(b, "$B$", RIGHT, gap=13)
    sketch.pin(c, "$C$", RIGHT)
    sketch.slider(d, pi, guides=1)
    sketch.label(d, "ram $D$", DOWN, gap=9)
    sketch.rotation(a, clockwise=True, at=0.75 * pi, rim=crank)
    sketch.dimension(o, a, quantity(centres, "mm"), LEFT, beyond=-crank)
    return sketch.finish("A crank and slotted lever driving a ram.", (260, 200))


def slotted_lever_extremes(crank: Length, centres: Length, lever: Length) -> Figure:
    """Draw the lever at each end of its swing, where it touches the crank circle.

    The lengths are those of `slotted_lever`.
    """
    half, a = mechanisms.return_angle(crank, centres) / 2, 1j * centres
    sketch = Sketch()
    sketch.circle(a, crank, pen=CENTRE)
    sketch.centre_line(0, 1j * lever)
    tips = []
    for number, side in ((1, -1), (2, 1)):
        b = a + polar(crank, side * half - pi / 2)
        tips.append(lever * direction(b))
        sketch.link(0, tips[-1])
        sketch.link(a, b)
        sketch.right_angle(b, a, tips[-1])
        sketch.pin(b, f"$B_{number}$", side)
        sketch.pin(tips[-1], f"$C_{number}$", side)
    sketch.pivot(0, "$O$", RIGHT)
    sketch.pin(a, "$A$", 1 + 1j)
    sketch.angle(a, half - pi / 2, -half - pi / 2, "$β$", radius=11)
    sketch.dimension(tips[0], tips[1], "stroke", UP, beyond=1j * lever)
    return sketch.finish("The two extreme positions of the slotted lever.", (240, 210))


def whitworth(crank: Length, centres: Length, arm: Length) -> Figure:
    """Draw a Whitworth motion: crank OP, turning lever PQR, rod RS and ram S.

    `crank` is OP, `centres` is QO and `arm` is QR, all in metres.
    """
    rod = 1.6 * crank + 1.4 * arm
    motion = linkages.whitworth(crank, centres, arm, rod, crank_speed=0, crank_angle=radians(150))
    q, o, p, r, s = (motion.point(name).position for name in "QOPRS")
    sketch = Sketch()
    sketch.circle(o, crank, pen=CENTRE)
    sketch.centre_line(-crank, s)
    sketch.centre_line(q, o + 1j * crank)
    _lever(sketch, q, 1.15 * p, min(crank - centres, 0.45 * abs(p)), 1.15 * abs(p))
    sketch.link(q, r, s)
    sketch.link(o, p)

    # The pivots, the block in its slot and the ram.
    sketch.pivot(q, "$Q$", 1 + 1j, base=-0.5 - 1j)
    sketch.pivot(o, "$O$", 0.3 + 1j, base=RIGHT)
    sketch.slider(p, phase(p))
    sketch.label(p, "$P$", -1 - 1j, gap=13)
    sketch.pin(r, "$R$", DOWN)
    sketch.slider(s, 0, "ram $S$", guides=1)
    sketch.rotation(o, clockwise=True, at=pi / 4, rim=crank)
    return sketch.finish("A Whitworth quick-return motion.", (340, 190))


def whitworth_extremes(crank: Length, centres: Length) -> Figure:
    """Draw the crank at each end of the stroke, where the lever lies along the ram's line.

    The lengths are those of `whitworth`.
    """
    half, o = mechanisms.return_angle(crank, centres) / 2, 1j * centres
    sketch = Sketch()
    sketch.circle(o, crank, pen=CENTRE)
    sketch.centre_line(-1.3 * crank, 1.3 * crank)
    sketch.line(0, o, pen=DASHED)
    for number, side in ((1, -1), (2, 1)):
        p = o + polar(crank, side * half - pi / 2)
        sketch.link(o, p)
        sketch.pin(p, f"$P_{number}$", side - 1j)
    sketch.right_angle(0, o, crank)
    sketch.pin(o, "$O$", UP)
    sketch.pin(0, "$Q$", DOWN)
    sketch.angle(o, half - pi / 2, -half - pi / 2, "$β$", radius=10)
    return sketch.finish("The crank at the two ends of the ram's stroke.", (260, 170))


def _lever(sketch: Sketch, pivot: complex, tip: complex, near: float, far: float) -> None:
    """A lever whose slot runs between two distances from the pivot."""
    along = direction(tip - pivot)
    start, end = pivot + near * along, pivot + far * along
    sketch.line(pivot, tip, pen=LINK, layer=Layer.BACK)
    sketch.slotted_link(start, end)
