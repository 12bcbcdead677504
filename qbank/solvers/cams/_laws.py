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
    """Return how far (m) the follower has moved once the cam has `turned` part of a stroke.

    The whole stroke moves it through `lift` while the cam turns through `angle` (rad). The `law` is
    "uniform-velocity", "shm", "uniform-acceleration" or "cycloidal".
    """
    _require_stroke(law, angle)
    share = turned / angle
    harmonic = lift / 2 * (1 - cos(pi * turned / angle))
    cycloidal = lift * (share - sin(2 * pi * turned / angle) / (2 * pi))
    parabolic = 2 * lift * share**2 if share <= 0.5 else lift * (1 - 2 * (1 - share) ** 2)
    smooth = harmonic if law == "shm" else cycloidal if law == "cycloidal" else parabolic
    return lift * share if law == "uniform-velocity" else smooth


@relation
def slope(law: str, lift: Length, angle: Angle, turned: Angle) -> Slope:
    """Return the rate (m/rad) of `displacement` for each radian that the cam turns."""
    _require_stroke(law, angle)
    share = turned / angle
    harmonic = pi * lift / (2 * angle) * sin(pi * turned / angle)
    cycloidal = lift / angle * (1 - cos(2 * pi * turned / angle))
    parabolic = 4 * lift / angle * (share if share <= 0.5 else 1 - share)
    smooth = harmonic if law == "shm" else cycloidal if law == "cycloidal" else parabolic
    return lift / angle if law == "uniform-velocity" else smooth


def _bend(law: str, lift: float, angle: float, turned: float) -> float:
    """Return the rate (m/rad²) of `slope` for each radian that the cam turns."""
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
    """Return the follower's greatest speed (m/s) in a stroke that takes `angle` (rad)."""
    _require_stroke(law, angle)
    smooth = pi * speed * lift / (2 * angle) if law == "shm" else 2 * speed * lift / angle
    return speed * lift / angle if law == "uniform-velocity" else smooth


@relation
def peak_acceleration(law: str, lift: Length, angle: Angle, speed: AngularVelocity) -> Acceleration:
    """Return the follower's greatest acceleration (m/s²) in a stroke that takes `angle` (rad).

    It is 0 for uniform velocity, whose ends are ignored.
    """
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
    """Return a follower's motion through one turn, which starts with the rise.

    `lift` is in metres and the angles are in radians. Each law is one that `displacement` takes. A
    second dwell fills the rest of the turn.
    """
    _require_stroke(rise_law, rise_angle)
    _require_stroke(return_law, return_angle)
    require(lift > 0 and dwell_angle >= 0, "there must be some lift, and no negative dwell")
    require(
        rise_angle + dwell_angle + return_angle <= tau + _SLACK,
        "the rise, dwell and return take more than one turn of the cam",
    )
    return Motion(lift, rise_angle, dwell_angle, return_angle, rise_law, return_law)


def follower_lift(motion: Motion, cam_angle: Angle) -> Length:
    """Return the follower's height (m) above its lowest, `cam_angle` (rad) into the turn.

    The turn starts with the rise.
    """
    return state_at(motion, cam_angle).height


def state_at(motion: Motion, cam_angle: Angle) -> State:
    """Return the follower's state `cam_angle` (rad) after the rise begins."""
    angle = wrap(cam_angle)
    returning = angle - motion.rise_angle - motion.dwell_angle
    if angle < motion.rise_angle:
        return rising(motion, angle / motion.rise_angle)
    if 0 <= returning < motion.return_angle:
        return falling(motion, returning / motion.return_angle)
    if returning < 0:
        return State(angle, height=motion.lift)  # the dwell after the rise
    return State(angle, height=0.0)


def rising(motion: Motion, share: float) -> State:
    """Return the follower's state when a `share` of the rise, from 0 to 1, has passed."""
    turned = share * motion.rise_angle
    stroke = (motion.rise_law, motion.lift, motion.rise_angle, turned)
    return State(
        angle=turned, height=displacement(*stroke), slope=slope(*stroke), bend=_bend(*stroke)
    )


def falling(motion: Motion, share: float) -> State:
    """Return the follower's state when a `share` of the return, from 0 to 1, has passed."""
    turned = share * motion.return_angle
    stroke = (motion.return_law, motion.lift, motion.return_angle, turned)
    return State(
        angle=motion.rise_angle + motion.dwell_angle + turned,
        height=motion.lift - displacement(*stroke),
        slope=-slope(*stroke),
        bend=-_bend(*stroke),
    )


def strokes(motion: Motion, steps: int) -> tuple[list[State], list[State]]:
    """Return the states of the rise and those of the return, each in an even number of `steps`.

    Both sides of mid-stroke are included, because the acceleration may jump there.
    """
    shares = sorted([0.5 + _SLACK, *(step / steps for step in range(steps + 1))])
    rise = [rising(motion, share) for share in shares]
    fall = [falling(motion, share) for share in shares]
    return rise, fall


def whole_turn(motion: Motion, steps: int) -> list[State]:
    """Return the states of one turn: each stroke and dwell in `steps`, with both of its ends."""
    rise, fall = strokes(motion, steps)

    def dwell(start: float, end: float, height: float) -> list[State]:
        return [State(start + (end - start) * step / steps, height) for step in range(steps + 1)]

    top = dwell(rise[-1].angle, fall[0].angle, motion.lift)
    return [*rise, *top, *fall, *dwell(fall[-1].angle, tau, 0)]
