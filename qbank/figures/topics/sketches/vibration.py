"""Graphs of damped free vibration and of transmissibility."""

from math import cos, exp, sin, sqrt

from qbank.figures.kit import DASHED, DOWN, LINK, OUTLINE, RIGHT, UP, Axis, Figure, Plot
from qbank.solvers.vibration import transmissibility


def damping_cases() -> Figure:
    """Draw displacement against time with light, critical and heavy damping."""
    plot = Plot(Axis(0, 16, "$t$", ticks=()), Axis(-0.75, 1.05, "$x$", ticks={0: "0"}), (300, 150))
    times = [step / 10 for step in range(161)]
    light, heavy = 0.13, 3.0
    damped, spread = sqrt(1 - light**2), sqrt(heavy**2 - 1)
    slow, fast = spread - heavy, -spread - heavy

    # Each is released from rest at the same displacement, and has a natural frequency of 1.
    def under(t: float) -> float:
        return exp(-light * t) * (cos(damped * t) + light / damped * sin(damped * t))

    def critical(t: float) -> float:
        return (1 + t) * exp(-t)

    def over(t: float) -> float:
        return (fast * exp(slow * t) - slow * exp(fast * t)) / (fast - slow)

    for motion, pen, t, name, toward, length in (
        (under, OUTLINE, 3.8, "Under-damped, $ζ < 1$", RIGHT + 0.5 * DOWN, 24),
        (critical, LINK, 2.6, "Critically damped, $ζ = 1$", RIGHT + 0.55 * UP, 80),
        (over, DASHED, 1.8, "Over-damped, $ζ > 1$", RIGHT + 0.6 * UP, 30),
    ):
        plot.curve(((time, motion(time)) for time in times), pen=pen)
        plot.sketch.callout(plot.at(t, motion(t)), name, toward, length=length)
    return plot.finish("Displacement against time with light, critical and heavy damping.")


def transmissibility_curves() -> Figure:
    """Draw transmissibility against frequency ratio, for three ratios of damping."""
    ratios = Axis(0, 3, "$r = ω/ω_n$", ticks={0: "0", 1: "1", sqrt(2): "√2", 2: "2", 3: "3"})
    plot = Plot(ratios, Axis(0, 4, "$ε$", ticks=(0, 1, 2, 3, 4)), (290, 165))
    plot.area(((sqrt(2), 1), (3, 1)))
    plot.curve(((0, 1), (3, 1)), pen=DASHED)
    plot.curve(((sqrt(2), 0), (sqrt(2), 4)), pen=DASHED)
    for damping in (0.15, 0.25, 0.5):
        plot.curve((step / 100, transmissibility(step / 100, damping)) for step in range(301))
        on_curve = plot.at(1.06, transmissibility(1.06, damping))
        plot.sketch.callout(on_curve, f"$ζ = {damping}$", RIGHT + 0.15 * UP, length=46)
    plot.sketch.label(plot.at(2.5, 1), "Isolation: $ε < 1$", DOWN)
    return plot.finish("Three curves start at 1, peak near resonance and fall below 1 at √2.")
