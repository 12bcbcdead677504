"""Instantaneous centres, the Coriolis component, and constructions for acceleration."""

from cmath import phase
from math import pi, radians, tau

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    arc_points,
    beside,
    corners,
    direction,
    polar,
    titled,
)
from qbank.figures.topics.sketches._geometry import apex, crossing, on_line
from qbank.figures.topics.sketches._parts import fixed_link, pedestal, view


def four_bar_centres() -> Figure:
    """Draw a four-bar with its six instantaneous centres."""
    sketch = Sketch()
    d = 130
    b, c = polar(55, radians(68)), d + polar(94, radians(106))
    above, aside = crossing(0, b, d, c - d), crossing(b, c - b, 0, d)
    sketch.line(b, above, c, pen=DASHED)
    sketch.line(b, aside, 0, pen=DASHED)
    fixed_link(sketch, 0, d, "1")
    for start, end, number, side in ((0, b, "2", RIGHT), (b, c, "3", UP), (c, d, "4", RIGHT)):
        sketch.link(start, end, label=number, toward=side)
    for at, pair, side in (
        (0, 12, DOWN + LEFT),
        (b, 23, UP + LEFT),
        (c, 34, RIGHT),
        (d, 14, RIGHT),
    ):
        sketch.pin(at, f"$I_{{{pair}}}$", side)
    sketch.point(above, "$I_{13}$", UP)
    sketch.point(aside, "$I_{24}$", LEFT)
    return view(sketch, "A four-bar with centres at its four pins and where opposite links meet.")


def kennedy_theorem() -> Figure:
    """Draw two pivoted bodies, to show why their common centre lies in line with the pivots."""
    sketch = Sketch()
    apart = 190
    p = 85 + 72j

    # Each body on its stand, with the velocity that it would give to P.
    for centre, body, turn, side in ((0, 2, -1j, LEFT), (apart, 3, 1j, RIGHT)):
        along = direction(p - centre)
        egg = (
            complex(14 + 38 * z.real, z.imag * (23 - 6 * z.real)) for z in arc_points(0, 1, 0, tau)
        )
        sketch.polygon((centre + along * z for z in egg), fill=GREY, layer=Layer.BACK)
        sketch.label(centre + along * (26 - 10 * turn), str(body), UP, gap=0)
        sketch.line(centre, p, pen=DASHED)
        pedestal(sketch, centre, -38)
        sketch.pin(centre, f"$I_{{1{body}}}$", side)
        sketch.arrow(p, -along * turn, f"$v_{{P{body}}}$", length=44)
        sketch.right_angle(p, centre, p - along * turn)

    # The frame, and the line of the fixed centres.
    sketch.ground(-35 - 38j, apart + 35 - 38j)
    sketch.label(apart / 2 - 38j, "1", DOWN, gap=7)
    sketch.line(0, apart, pen=CENTRE)
    sketch.label(apart / 2, "$I_{23}$ must lie on this line", DOWN)
    sketch.point(p, "$P$", DOWN)
    return view(sketch, "Off the line of the two fixed centres, P would have two velocities.")


def coriolis_component() -> Figure:
    """Draw a slider on a turning link at two instants, and the sense of its Coriolis component."""
    motion = Sketch()
    first = polar(1, radians(18))
    second = polar(1, radians(48))
    b, later = 115 * first, 145 * second

    # The link and the slider, and dashed, both a moment later.
    motion.link(0, 150 * first, label="$r$", toward=DOWN)
    motion.line(0, later, pen=DASHED)
    motion.slider(b, phase(first), "$B$", DOWN)
    motion.polygon(corners(later, 22, 13, phase(second)), pen=DASHED)
    motion.point(later)
    motion.label_line(0, later, "$r + δr$", UP)

    # The velocities at the two instants.
    motion.arrow(150 * first, first, "$v$", length=26, gap=3)
    motion.arrow(b, first * 1j, "$ωr$", gap=7)
    motion.arrow(later, second, "$v + δv$", length=32, gap=11)
    motion.arrow(later, second * 1j, "$(ω + δω)(r + δr)$", length=38, gap=7)
    motion.angle(0, phase(first), phase(second), "$δθ$", radius=44)
    motion.pivot(0, "$O$", LEFT)
    motion.rotation(0, "$ω$, $α$", clockwise=False, at=0.55 * pi, offset=22)

    # The component's direction for each sense of rotation.
    rules = []
    for sense, is_clockwise in ((LEFT, False), (RIGHT, True)):
        rule = Sketch()
        rule.link(0, 84j)
        rule.pivot(0)
        rule.slider(62j, pi / 2)
        rule.arrow(84j, UP, "$v$", length=22, gap=2)
        rule.arrow(62j, sense, "$2vω$", gap=7)
        rule.rotation(0, clockwise=is_clockwise, offset=26)
        rule.label(23j - 15 * sense, "$ω$", -sense)
        rules.append(view(rule, ""))
    return beside(
        view(motion, "A slider B moves out along a turning link.", "The link, and after $δt$"),
        titled(beside(*rules, gap=10), "Direction of the Coriolis component"),
        align=0,
    )


def klein_construction() -> Figure:
    """Draw Klein's construction for the acceleration of a slider-crank."""
    sketch, c, p, m = _engine()
    q = _common_chord(sketch, c, p, m, ("$K$", "$L$"))
    _close_diagram(sketch, c, q, crossing(q, (p - c) * 1j, 0, RIGHT))
    return view(sketch, "Klein's construction: the common chord KL of two circles gives Q and N.")


def ritterhaus_construction() -> Figure:
    """Draw Ritterhaus's construction for the acceleration of a slider-crank."""
    sketch, c, p, m = _engine(crank=92, rod=250)
    k = crossing(m, RIGHT, 0, c)
    q = crossing(k, DOWN, c, p - c)
    sketch.line(m, k, q, pen=THIN)
    sketch.line(c, k, pen=DASHED)
    sketch.right_angle(k, m, q)
    sketch.point(k, "$K$", UP + RIGHT)
    _close_diagram(sketch, c, q, crossing(q, (p - c) * 1j, 0, RIGHT))
    return view(sketch, "Ritterhaus's construction: the lines MK, KQ and QN lead from M to N.")


def modified_klein_construction() -> Figure:
    """Draw Klein's construction as it is extended to a four-bar."""
    sketch = Sketch()
    b = polar(100, radians(55))
    rocker = polar(1, radians(98))
    c = b + polar(185, radians(10))
    d = crossing(c, rocker, 0, RIGHT)
    m = crossing(0, rocker, b, c - b)
    q = _common_chord(sketch, b, c, m, ("", ""))
    s = rocker * abs(m) ** 2 / abs(c - d)
    n = crossing(s, rocker * 1j, q, (c - b) * 1j)

    # The acceleration diagram and its construction lines.
    sketch.polygon((0, b, q, n), pen=None, fill=GREY, layer=Layer.BACK)
    sketch.line(0, m, b, pen=DASHED)
    sketch.line(s, n, q, pen=THIN)
    sketch.right_angle(s, 0, n)
    sketch.vector(n, 0)

    # The four-bar, and the letters.
    fixed_link(sketch, 0, d)
    sketch.link(0, b, c, d)
    for at, name, side in ((0, "A", LEFT), (b, "B", UP), (c, "C", RIGHT), (d, "D", RIGHT)):
        sketch.pin(at, f"${name}$", side)
    for at, name, side in ((m, "M", LEFT), (s, "S", LEFT), (q, "Q", UP + RIGHT), (n, "N", RIGHT)):
        sketch.point(at, f"${name}$", side)
    return view(sketch, "Klein's construction on a four-bar ABCD: NA is the acceleration of C.")


def _engine(crank: float = 78, rod: float = 215) -> tuple[Sketch, complex, complex, complex]:
    """The slider-crank OCP, and the point M of its velocity triangle."""
    sketch = Sketch()
    c = polar(crank, radians(42))
    p = on_line(c, rod, 0, RIGHT)
    m = crossing(0, UP, c, p - c)
    sketch.centre_line(0, p + 20)
    sketch.line(0, m, c, pen=DASHED)
    sketch.link(0, c, p)
    sketch.pivot(0, "$O$")
    sketch.pin(c, "$C$", UP)
    sketch.slider(p, 0, "$P$", UP + RIGHT, guides=1)
    sketch.point(m, "$M$", LEFT)
    sketch.rotation(0, "$ω$", clockwise=True, at=0.8 * pi, offset=24)
    return sketch, c, p, m


def _common_chord(
    sketch: Sketch, pin: complex, end: complex, m: complex, names: tuple[str, str]
) -> complex:
    """Draw Klein's two circles and their chord, and give the point where it cuts the rod."""
    middle = (pin + end) / 2
    radius = abs(m - pin)
    half = abs(end - pin) / 2
    ends = (apex(pin, radius, middle, half), apex(middle, half, pin, radius))
    sketch.circle(pin, radius, pen=THIN)
    sketch.circle(middle, half, pen=THIN)
    sketch.line(*ends, pen=THIN)
    for at, name, side in zip(ends, names, (UP, DOWN), strict=True):
        sketch.point(at, name, side)
    return sum(ends) / 2


def _close_diagram(sketch: Sketch, c: complex, q: complex, n: complex) -> None:
    """Shade the acceleration diagram OCQN, and draw the piston's acceleration NO."""
    sketch.polygon((0, c, q, n), pen=None, fill=GREY, layer=Layer.BACK)
    sketch.line(q, n)
    sketch.vector(n, 0)
    sketch.right_angle(q, 2 * q - c, n)
    sketch.point(q, "$Q$", UP + RIGHT)
    sketch.point(n, "$N$", UP + RIGHT)
