"""Turning-moment diagrams, and the power of a press."""

from math import copysign, pi, sin, sqrt
from string import ascii_uppercase
from typing import Annotated

from qbank.figures.kit import DASHED, DOWN, OUTLINE, RIGHT, UP, Axis, Figure, Plot, number, quantity
from qbank.solvers._si import Time, require

__all__ = ["press_cycle", "turning_moment"]

_PIECES = 14  # of each loop


def turning_moment(*areas: Annotated[float, "m^2"]) -> Figure:
    """Draw loops about the mean torque in proportion to `areas`, and number their crossings.

    Each area is measured on the diagram, in m², and is positive above the mean.
    """
    require(any(areas), "a turning-moment diagram needs at least one loop")
    # A question with fewer loops than its template makes the last areas 0.
    while areas[-1] == 0:
        areas = areas[:-1]
    # Loops of one shape keep the areas in proportion, and meet without a kink.
    sizes = [copysign(sqrt(abs(area)), area) for area in areas]
    cycle, peak = sum(map(abs, sizes)), max(map(abs, sizes))
    plot = Plot(
        Axis(0, cycle, "Crank angle", ticks=()),
        Axis(-1.6 * peak, 1.1 * peak, "Turning moment", ticks=()),
        (290, 115),
    )
    start = 0.0
    for index, (area, size) in enumerate(zip(areas, sizes, strict=True)):
        shares = (piece / _PIECES for piece in range(_PIECES + 1))
        loop = [(start + abs(size) * share, size * sin(pi * share)) for share in shares]
        plot.area(loop)
        plot.curve(loop)
        middle = start + abs(size) / 2
        if size > 0:
            outside, across_the_line = UP, DOWN
        else:
            outside, across_the_line = DOWN, UP
        plot.sketch.text(plot.at(middle, 0.55 * size), f"${ascii_uppercase[index]}$")
        plot.sketch.text(plot.at(middle, size), quantity(abs(area), "mm^2"), outside)
        # Each crossing is numbered in the clear corner, across the line from the loop it starts.
        clear = across_the_line + 0.8 * RIGHT
        plot.sketch.point(plot.at(start, 0), str(index), clear)
        start += abs(size)

    # The last crossing, and the line of the mean torque.
    plot.sketch.point(plot.at(cycle, 0), str(len(areas)), DOWN if areas[-1] > 0 else UP)
    plot.sketch.line(plot.at(0, 0), plot.at(cycle, 0), pen=OUTLINE)
    plot.sketch.text(plot.at(cycle, 0), "Resisting torque", RIGHT, gap=6)
    return plot.finish("A turning moment that loops above and below the constant resisting torque.")


def press_cycle(duration: Time, period: Time) -> Figure:
    """Draw the power taken by one stroke of a press, beside the steady power of its motor.

    A stroke lasts `duration` and begins once in each `period`, both in seconds.
    """
    motor = duration / period
    ticks = {time: number(time, "s", 3) for time in (duration, period)}
    plot = Plot(Axis(0, period, "Time, s", ticks=ticks), Axis(0, 1, "Power", ticks=()), (240, 80))
    plot.area([(0, 1), (duration, 1)], motor)
    plot.curve([(0, 1), (duration, 1), (duration, 0)])
    plot.curve([(0, motor), (period, motor), (period, 0)], pen=DASHED)
    plot.sketch.text(plot.at(duration / 2, (1 + motor) / 2), "$ΔE$")
    plot.sketch.label(plot.at(duration, 0.9), "taken by the punch", RIGHT)
    plot.sketch.label(plot.at(0.8 * period, motor), "given by the motor", UP)
    return plot.finish("The punch takes more power than the motor gives, for part of each cycle.")
