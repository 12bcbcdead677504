"""Forces in machines: equilibrium, balancing, the turning moment and the gyroscope."""

from math import cos, pi, radians, sin, tau

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    LINK,
    RIGHT,
    THIN,
    UP,
    Axis,
    Figure,
    Layer,
    Plot,
    Sketch,
    arc_points,
    beside,
    polar,
)
from qbank.figures.kit.geometry import capsule
from qbank.figures.topics.sketches._parts import view

_STROKES = ("Suction", "Compression", "Expansion", "Exhaust")


def force_members() -> Figure:
    """Draw members in equilibrium under two forces, a couple, three forces and four forces."""
    two = Sketch()
    couple = Sketch()
    three = Sketch()
    four = Sketch()

    # Two forces: along one line, or parallel and held by a torque.
    end = 30 + 52j
    for sketch, heading in ((two, end), (couple, LEFT)):
        sketch.polygon(capsule(0, end, 7), fill=GREY)
        for at, sense, name in ((0, -1, "$F_1$"), (end, 1, "$F_2$")):
            sketch.pin(at)
            sketch.arrow(at, sense * heading, name, length=24)
    two.line(0, end, pen=DASHED)
    couple.rotation(end / 2, "$T$", clockwise=True, at=0)

    # Three forces meet at a point.
    pins, meet = (-30 - 18j, 32 - 20j, 4 + 34j), 0j
    three.polygon(pins, fill=GREY)
    for index, pin in enumerate(pins, 1):
        _line_of_force(three, pin, meet, f"$F_{index}$")
    three.point(meet)

    # Four forces meet in pairs.
    joints = (-34 + 30j, -36 - 28j, 36 - 30j, 32 + 28j)
    four.polygon(joints, fill=GREY)
    meets = (-15 + 3j, 15 - 3j)
    for index, pin in enumerate(joints):
        _line_of_force(four, pin, meets[index // 2], f"$F_{index + 1}$")
    four.line(*meets, pen=CENTRE)
    for point in meets:
        four.point(point)
    return beside(
        view(two, "Two forces act along one line.", "(a) Two forces"),
        view(couple, "Two parallel forces balance a torque.", "(b) With a torque"),
        view(three, "The lines of three forces meet.", "(c) Three forces"),
        view(four, "Four forces meet in pairs.", "(d) Four forces"),
        gap=10,
        align=0,
    )


def direct_and_reverse_cranks() -> Figure:
    """Draw the direct and reverse cranks that stand for the primary and secondary forces."""
    views = []
    for order, times, radius, length, title in (
        (1, "", 62, "$r$", "Primary"),
        (2, "2", 42, "", "Secondary"),
    ):
        sketch = Sketch()
        angle = order * radians(33)
        sketch.circle(0, radius, pen=DASHED)
        sketch.centre_line(-radius, radius + 20)
        for turn, name in ((1, "Direct"), (-1, "Reverse")):
            pin = polar(radius, turn * angle)
            sketch.link(0, pin, label=length, toward=turn * UP)
            sketch.ball(pin, f"{name}, $m/2$", RIGHT + turn * UP)
            sketch.angle(0, 0, turn * angle, f"${times}θ$", radius=32 / order)
            at = turn * (angle + 0.85)
            sketch.rotation(0, f"${times}ω$", clockwise=turn < 0, at=at, rim=radius)
        sketch.pin(0)
        if order == 1:
            sketch.label(radius + 28, "Line of stroke", RIGHT)
        else:
            sketch.radius(0, radius, "$r/(4n)$", 1.1 * pi)
        views.append(view(sketch, f"The {title.lower()} cranks mirror each other.", title))
    return beside(*views, align=0)


def turning_moment_diagram() -> Figure:
    """Draw the turning moment of a four-stroke engine through one cycle."""
    curve = [(angle, _crank_torque(angle)) for angle in (pi * step / 90 for step in range(361))]
    mean = sum(torque for _, torque in curve[1:]) / 360
    torques = [torque for _, torque in curve]
    low, high = 1.5 * min(torques), 1.1 * max(torques)
    angles = Axis(0, 4 * pi, "Crank angle", ticks={pi * n: f"{180 * n}°" for n in range(5)})
    plot = Plot(angles, Axis(low, high, "Torque", ticks={0: "0"}), (300, 150))
    plot.area(curve, mean)
    plot.curve(curve)
    plot.curve(((0, mean), (4 * pi, mean)), pen=DASHED)
    plot.sketch.label(plot.at(4 * pi, mean), "Mean torque", RIGHT)
    for index, name in enumerate(_STROKES):
        plot.sketch.text(plot.at((index + 0.5) * pi, high), name, UP)
        plot.curve((((index + 1) * pi, low), ((index + 1) * pi, high)), pen=CENTRE)
    plot.sketch.callout(plot.at(2.3 * pi, 0.5 * high), "Energy gained", RIGHT, length=56)
    plot.sketch.callout(plot.at(1.6 * pi, 0.4 * mean), "Energy lost", UP + 0.3 * LEFT, length=36)
    return plot.finish("Torque over four strokes: a large loop in expansion, and small ones below.")


def gyroscopic_couple() -> Figure:
    """Draw a spinning disc that precesses, with the change in its angular momentum."""
    sketch = Sketch()
    away = 0.55 + 0.4j
    turn = 0.42

    # The disc, its shaft and the three axes. `away` is the Z axis, seen obliquely.
    rim = [z.real * away + z.imag * UP for z in arc_points(0, 1, 0, tau)]
    for x in (-6, 0):
        sketch.polygon((x + 44 * point for point in rim), fill=GREY)
    sketch.line(-62, 0, pen=LINK, layer=Layer.BACK)
    for tip, name in ((235 * RIGHT, "$X$"), (112 * UP, "$Y$"), (175 * away, "$Z$")):
        sketch.line(0, tip, pen=CENTRE)
        sketch.label(tip, name, tip)

    # The angular momentum before and after a small turn, and the couple that changes it.
    a, b = 180, 180 * (cos(turn) + away * sin(turn))
    sketch.vector(0, a, "$Iω$", DOWN)
    sketch.vector(0, b, pen=DASHED)
    sketch.vector(a, b, "$Iω δθ$", RIGHT)
    sketch.label(a, "$a$", DOWN)
    sketch.label(b, "$b$", UP)
    sketch.label(122 + 8j, "$δθ$", RIGHT)
    sketch.line(*(120 * (z.real + away * z.imag) for z in arc_points(0, 1, 0, turn)), pen=THIN)
    sketch.vector(85 * away, 150 * away, pen=LINK)
    sketch.label(135 * away, "Active couple $C$", DOWN + 3 * RIGHT, gap=9)

    # The curved arrows of spin and precession.
    spin = [54 * (z.real * away + z.imag * UP) - 6 for z in arc_points(0, 1, 0.55 * pi, 0.42 * pi)]
    precession = [88j + 20 * (z.real + away * z.imag) for z in arc_points(0, 1, 0.8 * pi, 1.4 * pi)]
    for path, name in ((spin, "Spin $ω$"), (precession, "Precession $ω_p$")):
        sketch.line(*path[:-1], pen=THIN)
        sketch.vector(path[-6], path[-1], pen=THIN)
        sketch.label(path[len(path) // 4], name, LEFT)
    sketch.point(0, "$O$", DOWN)
    return view(sketch, "A disc spins about OX and precesses about OY; the couple is along OZ.")


def _line_of_force(sketch: Sketch, pin: complex, meet: complex, name: str) -> None:
    sketch.line(meet, pin, pen=DASHED)
    sketch.pin(pin)
    sketch.arrow(pin, pin - meet, name, length=22)


def _crank_torque(angle: float) -> float:
    """Gas torque of an ideal engine, with its pumping losses enlarged so that they can be seen."""
    volume = 0.2 + (1 - cos(angle)) / 2
    squeezed = (1.2 / volume) ** 1.3
    stroke = min(3, int(angle / pi))
    pressures: dict[str, float] = {
        "Suction": -0.8,
        "Compression": 1.2 * squeezed - 0.8,
        "Expansion": 4.6 * squeezed - 1,
        "Exhaust": 0.8,
    }
    pressure = pressures[_STROKES[stroke]]
    return pressure * (sin(angle) + sin(2 * angle) / 8)
