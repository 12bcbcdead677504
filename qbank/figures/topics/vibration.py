"""Spring-mass-damper systems, their response curves, and vibrating shafts."""

from collections.abc import Callable
from itertools import pairwise
from math import ceil, cos, exp, pi, tau
from typing import Annotated

from qbank.figures.kit import (
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Axis,
    Figure,
    Layer,
    Plot,
    Sketch,
    number,
    polar,
    quantity,
)
from qbank.solvers import vibration
from qbank.solvers._si import Inertia, Length, Mass, Ratio, Stiffness

__all__ = [
    "decay",
    "forced_mass",
    "free_mass",
    "gun",
    "magnification_curve",
    "mounted_machine",
    "shaft_with_discs",
    "torsional_mode",
    "transmissibility_curve",
    "two_rotors",
]

_PLOT_SIZE = (250, 95)
_SHAFT_SIZE = (330, 150)


def free_mass(
    mass: Mass, stiffness: Stiffness = 0, damping: Annotated[float, "N*s/m"] = 0
) -> Figure:
    """Draw a `mass` (kg) hung from a spring (N/m) and a damper (N·s/m).

    A value that is left out, or is 0, is shown by its symbol alone.
    """
    sketch = _hanging_mass(mass, stiffness, damping)
    return sketch.finish("A mass hangs from a spring and a damper.", scale=1)


def forced_mass(mass: Mass) -> Figure:
    """Draw a `mass` (kg) hung from a spring and a damper, and shaken by a harmonic force."""
    sketch = _hanging_mass(mass)
    sketch.arrow(-78j, DOWN, "$F_0$ sin $ωt$", length=20)
    return sketch.finish("A harmonic force shakes a mass on a spring and a damper.", scale=1)


def _symbol_and_value(symbol: str, value: float, unit: str) -> str:
    if not value:
        return f"${symbol}$"
    return f"${symbol}$ = {quantity(value, unit)}"


def _hanging_mass(mass: float, stiffness: float = 0, damping: float = 0) -> Sketch:
    sketch = Sketch()
    sketch.ground(-42, 42, UP)
    sketch.spring(-18, -18 - 52j, _symbol_and_value("k", stiffness, "N/mm"), LEFT)
    sketch.dashpot(18 - 52j, 18, _symbol_and_value("c", damping, "N*s/m"), RIGHT)
    sketch.block(-65j, 64, 26, _symbol_and_value("m", mass, "kg"))
    _displacement(sketch, 35 - 65j, DOWN)
    return sketch


def _displacement(sketch: Sketch, at: complex, heading: complex) -> None:
    sketch.line(at, at + 16, pen=THIN)
    sketch.arrow(at + 11, heading, "$x$", length=16)


def mounted_machine(damping_ratio: Ratio) -> Figure:
    """Draw a machine with a rotating unbalance on springs, and a damper unless the ratio is 0."""
    sketch = Sketch()
    sketch.ground(-62, 62)
    for side in (LEFT, RIGHT):
        sketch.spring(38 * side, 38 * side + 44j, "$k/2$", side)
    if damping_ratio:
        sketch.dashpot(0, 44j, "$c$", RIGHT)
    sketch.rectangle(-52 + 44j, 52 + 106j, fill=GREY)
    sketch.text(-41 + 54j, "$M$")

    # The unbalance on its rotor.
    centre = 75j
    unbalance = centre + polar(23, 0.6)
    sketch.circle(centre, 23, pen=THIN, fill=WHITE)
    sketch.link(centre, unbalance, label="$e$", toward=DOWN)
    sketch.pin(centre)
    sketch.ball(unbalance, "$m$", RIGHT, radius=4)
    sketch.rotation(centre, "$ω$", clockwise=False, at=0.85 * pi, rim=23, offset=5)
    _displacement(sketch, 55 + 75j, UP)
    return sketch.finish("A machine with a rotating unbalance stands on springs.", scale=1)


def gun() -> Figure:
    """Draw a barrel with its recoil spring and its dashpot."""
    sketch = Sketch()
    sketch.ground(-26j, 26j, LEFT)
    sketch.spring(11j, 70 + 11j, "$k$", UP)
    sketch.dashpot(-11j, 70 - 11j, "$c$", DOWN)
    sketch.polygon((110 + 9j, 230 + 5j, 230 - 5j, 110 - 9j), fill=GREY)
    sketch.block(95, 50, 34, "$m$")
    sketch.ground(82 - 17j, 135 - 17j)
    sketch.arrow(150 + 22j, LEFT, "Recoil", push=True)
    return sketch.finish("A gun barrel recoils against a spring, and has a dashpot.", scale=1)


def decay(decrement: Ratio, cycles: Ratio) -> Figure:
    """Draw free motion with this logarithmic `decrement`, and mark its envelope after `cycles`."""
    end = max(2, ceil(cycles)) + 0.5
    times = [end * n / ceil(28 * end) for n in range(ceil(28 * end) + 1)]
    plot = Plot(_whole_axis(end, "Cycles"), Axis(-1, 1, "$x/x_0$", ticks=(-1, 0, 1)), _PLOT_SIZE)
    plot.curve((t, exp(-decrement * t) * cos(tau * t)) for t in times)
    plot.curve(((t, exp(-decrement * t)) for t in times), pen=DASHED)
    left = exp(-decrement * cycles)
    plot.sketch.point(plot.at(cycles, left), quantity(left, "%", 3), UP)
    return plot.finish("The vibration dies away inside an exponential envelope.")


def magnification_curve(frequency_ratio: Ratio, damping_ratio: Ratio) -> Figure:
    """Draw the magnification at every frequency, with the working point marked.

    `frequency_ratio` is the forcing over the undamped natural frequency.
    """
    return _response(vibration.magnification, "Magnification", frequency_ratio, damping_ratio)


def transmissibility_curve(frequency_ratio: Ratio, damping_ratio: Ratio) -> Figure:
    """Draw the transmissibility at every frequency, with the working point marked.

    `frequency_ratio` is the forcing over the undamped natural frequency.
    """
    return _response(vibration.transmissibility, "Transmissibility", frequency_ratio, damping_ratio)


def _response(
    gain: Callable[[float, float], float], title: str, ratio: float, damping: float
) -> Figure:
    end, working = max(2.5, ratio + 0.5), gain(ratio, damping)
    # Closer together at low frequency, where the peak is; never exactly at resonance.
    ratios = [end * (n / 120) ** 1.5 + 1e-6 for n in range(121)]
    points = [(sample, gain(sample, damping)) for sample in ratios]
    top = 1.1 * max(working, min(5.5, max(height for _, height in points)))
    plot = Plot(_whole_axis(end, "$r$"), _whole_axis(top, title), _PLOT_SIZE)
    plot.curve(((0, 1), (1.5, 1)), pen=DASHED)
    # A sharp peak runs off the top, so each side of it is a curve of its own.
    too_high = [index for index, (_, height) in enumerate(points) if height > top]
    if too_high:
        plot.curve(points[: too_high[0]])
        plot.curve(points[too_high[-1] + 1 :])
    else:
        plot.curve(points)
    label = f"({number(ratio, figures=3)}, {number(working, figures=3)})"
    away_from_peak = RIGHT if ratio > 1 else LEFT
    plot.sketch.point(plot.at(ratio, working))
    plot.sketch.callout(plot.at(ratio, working), label, 2 * UP + away_from_peak, length=24)
    return plot.finish(f"{title} against frequency ratio, with the working point.")


def _whole_axis(end: float, title: str) -> Axis:
    return Axis(0, end, title, ticks=range(0, int(end) + 1, ceil(end / 9)))


def shaft_with_discs(span: Length, *masses_and_positions: float) -> Figure:
    """Draw discs A, B, C, ... on a simply supported shaft of this `span` (m).

    Each disc is given by its mass (kg) and its distance (m) from the left bearing. One of no mass
    is left out.
    """
    pairs = zip(masses_and_positions[::2], masses_and_positions[1::2], strict=True)
    discs = [(chr(ord("A") + n), mass, at) for n, (mass, at) in enumerate(pairs) if mass]
    sketch = Sketch()
    sketch.link(0, span)
    sketch.pivot(0)
    sketch.pivot(span)
    half = 0.1 * span
    heaviest = max((mass for _, mass, _ in discs), default=0)
    for name, mass, position in discs:
        corner = complex(span / 90, half * (mass / heaviest) ** 0.5)
        sketch.rectangle(position - corner, position + corner, fill=GREY)
        sketch.label(position + corner.imag * UP, f"{name}, {quantity(mass, 'kg')}", UP)
    for left, right in pairwise(sorted({0, span, *(position for _, _, position in discs)})):
        label = quantity(right - left, "mm")
        sketch.dimension(left + half * DOWN, right + half * DOWN, label, DOWN)
    return sketch.finish("A shaft carries discs between two bearings.", (350, 150))


def two_rotors(inertia_a: Inertia, inertia_b: Inertia, diameter: Length, length: Length) -> Figure:
    """Draw a shaft with a rotor on each end; the greater inertia is drawn the larger.

    The inertias are in kg·m², and the shaft's `diameter` and `length` in metres.
    """
    sketch = Sketch()
    sketch.rectangle(-0.5j * diameter, length + 0.5j * diameter, fill=WHITE)
    largest = max(0.2 * length, 2 * diameter)
    for name, inertia, face, side in (("A", inertia_a, 0, -1), ("B", inertia_b, length, 1)):
        radius = largest * (inertia / max(inertia_a, inertia_b)) ** 0.25
        back = face + side * 0.06 * length
        sketch.rectangle(complex(face, -radius), complex(back, radius), fill=GREY)
        sketch.label(complex((face + back) / 2, radius), name, UP)
    sketch.centre_line(-0.06 * length, 1.06 * length, layer=Layer.NOTE)
    sketch.callout(0.5 * (length + 1j * diameter), "Ø" + quantity(diameter, "mm"), UP + RIGHT)
    sketch.dimension(0, length, quantity(length, "mm"), DOWN, beyond=largest * DOWN)
    return sketch.finish("Rotors A and B on the ends of a shaft.", _SHAFT_SIZE)


def torsional_mode(length: Length, node: Length) -> Figure:
    """Draw the amplitude of twist along the shaft, which is zero at the node.

    `node` is measured from rotor A, in metres like `length`.
    """
    slope = 0.16 * length / max(node, length - node)
    at_a = slope * node * UP
    at_b = length + slope * (length - node) * DOWN
    sketch = Sketch()
    sketch.polygon((0, at_a, at_b, length), fill=GREY)
    sketch.link(0, length)
    sketch.label(0, "A", LEFT)
    sketch.label(length, "B", RIGHT)
    sketch.pin(node, "Node", UP + RIGHT)
    for left, right in ((0, node), (node, length)):
        sketch.dimension(left, right, quantity(right - left, "mm", 4), DOWN, beyond=at_b)
    return sketch.finish("The twist changes sign at the node.", (300, 130))
