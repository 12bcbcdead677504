"""A follower's displacement, velocity and acceleration against the angle of the cam."""

from collections.abc import Iterable, Sequence
from math import tau

from qbank.figures.kit import DASHED, Axis, Figure, Plot, number, stacked
from qbank.solvers._si import Angle, AngularVelocity, Length, wrap
from qbank.solvers.cams._contours import arc_ascent, tangent_ascent
from qbank.solvers.cams._laws import Motion, State, follower_lift, whole_turn

_SIZE = (320, 62)
_STEPS = 24
_LEAST_TICK_GAP = 0.05


def motion_diagrams(motion: Motion, speed: AngularVelocity) -> Figure:
    """Draw displacement, velocity and acceleration through one turn at `speed` (rad/s)."""
    return _diagrams(whole_turn(motion, _STEPS), _turn_axis(motion), speed)


def displacement_diagram(motion: Motion, cam_angle: Angle) -> Figure:
    """Draw the displacement through one turn, marked `cam_angle` (rad) after the rise begins."""
    plot = Plot(_turn_axis(motion), _lift_axis(motion.lift), _SIZE, grid=True)
    plot.curve((state.angle, state.height) for state in whole_turn(motion, _STEPS))
    angle, height = wrap(cam_angle), follower_lift(motion, cam_angle)
    plot.curve(((angle, 0), (angle, height), (0, height)), pen=DASHED)
    plot.sketch.point(plot.at(angle, height))
    return plot.finish("The follower's displacement against the angle of the cam.")


def tangent_diagrams(
    base: Length, roller: Length, lift: Length, ascent: Angle, speed: AngularVelocity
) -> Figure:
    """Draw displacement, velocity and acceleration for a roller on a tangent cam.

    `base` and `roller` are radii (m), `ascent` is the turn to the apex (rad), and `speed` is in
    rad/s.
    """
    return _symmetrical(tangent_ascent(base, roller, lift, ascent), speed)


def arc_diagrams(
    base: Length, nose: Length, lift: Length, ascent: Angle, speed: AngularVelocity
) -> Figure:
    """Draw displacement, velocity and acceleration for a flat face on a circular-arc cam.

    `base` and `nose` are radii (m), `ascent` is the turn to the apex (rad), and `speed` is in
    rad/s.
    """
    return _symmetrical(arc_ascent(base, nose, lift, ascent), speed)


def _symmetrical(ascent: list[State], speed: float) -> Figure:
    junction = ascent[len(ascent) // 2].angle
    action = 2 * ascent[-1].angle
    descent = [
        State(angle=action - state.angle, height=state.height, slope=-state.slope, bend=state.bend)
        for state in reversed(ascent)
    ]
    axis = _angle_axis((0, junction, action / 2, action - junction, action))
    return _diagrams([State(0, 0), *ascent, *descent, State(action, 0)], axis, speed)


def _turn_axis(motion: Motion) -> Axis:
    falls = motion.rise_angle + motion.dwell_angle
    return _angle_axis((0, motion.rise_angle, falls, falls + motion.return_angle, tau))


def _angle_axis(angles: Sequence[float]) -> Axis:
    ticks = {0.0: "0"}
    for angle in angles:
        if angle - max(ticks) > _LEAST_TICK_GAP * angles[-1]:
            ticks[angle] = number(angle, "deg", 4) + "°"
    return Axis(0, angles[-1], "$θ$", "deg", ticks)


def _lift_axis(lift: float) -> Axis:
    return Axis(0, lift, "$s$ (mm)", "mm", (0, lift / 2, lift))


def _rate_axis(values: Iterable[float], title: str) -> Axis:
    low, *_, high = sorted(values)
    if low == high:
        return Axis(-1, 1, title, ticks=(0,))
    # Zero keeps its line, but gives up its label to a peak that stands close to it.
    ticks = {value: number(value, figures=3) for value in (low, high)}
    if min(-low, high) > 0.16 * (high - low):
        ticks[0] = "0"
    return Axis(low, high, title, ticks=ticks)


def _diagrams(states: Sequence[State], across: Axis, speed: float) -> Figure:
    heights = [state.height for state in states]
    velocities = [state.slope * speed for state in states]
    accelerations = [state.bend * speed**2 for state in states]
    views = []
    for name, values, axis in (
        ("displacement", heights, _lift_axis(max(heights))),
        ("velocity", velocities, _rate_axis(velocities, "$v$ (m/s)")),
        ("acceleration", accelerations, _rate_axis(accelerations, "$a$ (m/s²)")),
    ):
        plot = Plot(across, axis, _SIZE, grid=True)
        plot.curve(zip((state.angle for state in states), values, strict=True))
        views.append(plot.finish(f"The follower's {name} against the angle of the cam."))
    return stacked(*views, gap=2, align=1)
