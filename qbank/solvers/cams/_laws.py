"""The motion laws of a follower, and its motion through one turn of the cam."""

from math import cos, pi, sin, tau
from typing import Annotated, NamedTuple, TypeAlias

from qbank.solvers._si import (
    Acceleration,
    Angle,
    AngularVelocity,
    Length,
    Velocity,
    relation,
    require,
    wrap,
)

Slope: TypeAlias = Annotated[float, "m/rad"]

_LAWS = ("uniform-velocity", "shm", "uniform-acceleration", "cycloidal")
_NO_SUCH_LAW = f"a motion law is one of: {', '.join(_LAWS)}"
_SLACK = 1e-9


class Motion(NamedTuple):
    """Rise, dwell and return, then a dwell for the rest of the turn."""

    lift: Length
    rise_angle: Angle
    dwell_angle: Angle
    return_angle: Angle
    rise_law: str
    return_law: str


class State(NamedTuple):
    """The follower's height at a cam angle, and its two derivatives by that angle."""

    angle: float
    height: float
    slope: float = 0.0
    bend: float = 0.0


def _require_stroke(law: str, angle: Angle) -> None:
    require(law in _LAWS, _NO_SUCH_LAW)
    require(0 < angle < tau, "a rise or a return must take more than 0° and less than 360°")


@relation
def displacement(law: str, lift: Length, angle: Angle, turned: Angle) -> Length:
    """How far the follower has moved once the cam has `turned` part of the stroke's `angle`."""
    _require_stroke(law, angle)
    share = turned / angle
    harmonic = lift / 2 * (1 - cos(pi * turned / angle))
    cycloidal = lift * (share - sin(2 * pi * turned / angle) / (2 * pi))
    parabolic = 2 * lift * share**2 if share <= 0.5 else lift * (1 - 2 * (1 - share) ** 2)
    smooth = harmonic if law == "shm" else cycloidal if law == "cycloidal" else parabolic
    return lift * share if law == "uniform-velocity" else smooth


@relation
def slope(law: str, lift: Length, angle: Angle, turned: Angle) -> Slope:
    """The rate of `displacement` for each radian that the cam turns."""
    _require_stroke(law, angle)
    share = turned / angle
    harmonic = pi * lift / (2 * angle) * sin(pi * turned / angle)
    cycloidal = lift / angle * (1 - cos(2 * pi * turned / angle))
    parabolic = 4 * lift / angle * (share if share <= 0.5 else 1 - share)
    smooth = harmonic if law == "shm" else cycloidal if law == "cycloidal" else parabolic
    return lift / angle if law == "uniform-velocity" else smooth


def _bend(law: str, lift: float, angle: float, turned: float) -> float:
    share = turned / angle
    shapes = {
        "uniform-velocity": 0,
        "shm": pi**2 / 2 * cos(pi * share),
        "uniform-acceleration": 4 if share <= 0.5 else -4,
        "cycloidal": tau * sin(tau * share),
    }
    return lift / angle**2 * shapes[law]


@relation
def peak_velocity(law: str, lift: Length, angle: Angle, speed: AngularVelocity) -> Velocity:
    """The greatest speed of the follower in a stroke that takes this cam angle."""
    _require_stroke(law, angle)
    smooth = pi * speed * lift / (2 * angle) if law == "shm" else 2 * speed * lift / angle
    return speed * lift / angle if law == "uniform-velocity" else smooth


@relation
def peak_acceleration(law: str, lift: Length, angle: Angle, speed: AngularVelocity) -> Acceleration:
    """The greatest acceleration in a stroke; 0 for uniform velocity, whose ends are ignored."""
    _require_stroke(law, angle)
    harmonic = pi**2 * speed**2 * lift / (2 * angle**2)
    cycloidal = 2 * pi * speed**2 * lift / angle**2
    parabolic = 4 * speed**2 * lift / angle**2
    smooth = harmonic if law == "shm" else cycloidal if law == "cycloidal" else parabolic
    return 0 if law == "uniform-velocity" else smooth


def motion(
    lift: Length,
    rise_angle: Angle,
    dwell_angle: Angle,
    return_angle: Angle,
    rise_law: str,
    return_law: str,
) -> Motion:
    """A follower's motion through one turn, which starts with the rise."""
    _require_stroke(rise_law, rise_angle)
    _require_stroke(return_law, return_angle)
    require(lift > 0 and dwell_angle >= 0, "there must be some lift, and no negative dwell")
    require(
        rise_angle + dwell_angle + return_angle <= tau + _SLACK,
        "the rise, dwell and return take more than one turn of the cam",
    )
    return Motion(lift, rise_angle, dwell_angle, return_angle, rise_law, return_law)


def follower_lift(motion: Motion, cam_angle: Angle) -> Length:
    """The follower's height above its lowest position at any angle of the cam."""
    return state_at(motion, cam_angle).height


def state_at(motion: Motion, cam_angle: Angle) -> State:
    angle = wrap(cam_angle)
    returning = angle - motion.rise_angle - motion.dwell_angle
    if angle < motion.rise_angle:
        return rising(motion, angle / motion.rise_angle)
    if 0 <= returning < motion.return_angle:
        return falling(motion, returning / motion.return_angle)
    return State(angle, motion.lift if returning < 0 else 0.0)


def rising(motion: Motion, share: float) -> State:
    stroke = (motion.rise_law, motion.lift, motion.rise_angle, share * motion.rise_angle)
    return State(stroke[-1], displacement(*stroke), slope(*stroke), _bend(*stroke))


def falling(motion: Motion, share: float) -> State:
    stroke = (motion.return_law, motion.lift, motion.return_angle, share * motion.return_angle)
    angle = motion.rise_angle + motion.dwell_angle + stroke[-1]
    return State(angle, motion.lift - displacement(*stroke), -slope(*stroke), -_bend(*stroke))


def strokes(motion: Motion, steps: int) -> tuple[list[State], list[State]]:
    """The rise and the return in an even number of steps, with both sides of a mid-stroke jump."""
    shares = sorted([0.5 + _SLACK, *(step / steps for step in range(steps + 1))])
    return [rising(motion, one) for one in shares], [falling(motion, one) for one in shares]


def whole_turn(motion: Motion, steps: int) -> list[State]:
    """Each stroke and each dwell in turn, with both of its ends."""
    rise, fall = strokes(motion, steps)

    def dwell(start: float, end: float, height: float) -> list[State]:
        return [State(start + (end - start) * step / steps, height) for step in range(steps + 1)]

    top = dwell(rise[-1].angle, fall[0].angle, motion.lift)
    return [*rise, *top, *fall, *dwell(fall[-1].angle, tau, 0)]
