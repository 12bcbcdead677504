"""The shape of a disc cam that turns about the origin and lifts its follower along x = offset."""

from cmath import rect
from math import atan, hypot, sqrt
from typing import NamedTuple

from qbank.solvers._si import Angle, Length, require
from qbank.solvers.cams._laws import Motion, State, strokes, whole_turn

_FOLLOWERS = ("knife-edge", "roller", "flat-faced")
_SEARCH_STEPS = 16


class Cam(NamedTuple):
    """A disc cam with its follower."""

    motion: Motion
    follower: str
    sense: str
    base_radius: Length
    roller_radius: Length
    offset: Length


def disc_cam(
    motion: Motion, follower: str, sense: str, base: Length, roller: Length, offset: Length
) -> Cam:
    """Return a "cw" or "ccw" cam under a "knife-edge", "roller" or "flat-faced" follower.

    `base` and `roller` are radii (m), and only a roller follower keeps `roller`. The line of stroke
    is upright, `offset` (m) to the right of the axis.
    """
    require(follower in _FOLLOWERS, f"a follower is one of: {', '.join(_FOLLOWERS)}")
    require(sense in ("cw", "ccw"), 'a cam turns either "cw" or "ccw"')
    require(base > 0 and roller >= 0, "a radius cannot be negative, nor the base radius zero")
    if follower != "roller":
        roller = 0.0
    require(
        follower == "flat-faced" or abs(offset) < base + roller,
        "the offset is so large that the line of stroke misses the prime circle",
    )
    return Cam(motion, follower, sense, base, roller, offset)


def profile(cam: Cam, steps: int = 48) -> list[complex]:
    """Return points x + iy (m) round the cam, as it stands at the start of the rise.

    Each stroke and each dwell is divided into `steps`.
    """
    states = whole_turn(cam.motion, steps)
    return [on_cam(cam, state, contact_point(cam, state)) for state in states]


def least_convex_radius(cam: Cam) -> Length:
    """Return the sharpest convex radius (m) of the cam's surface, found by sampling.

    It is negative if the profile is undercut or has a cusp.
    """
    rise, fall = strokes(cam.motion, _SEARCH_STEPS)
    has_corner = "uniform-velocity" in (cam.motion.rise_law, cam.motion.return_law)
    if cam.follower == "flat-faced":
        if has_corner:
            # The point of contact would have to jump back along the face.
            return -max(rise[-1].slope, -fall[0].slope)
        least = min(state.height + state.bend for state in (*rise, *fall))
        return cam.base_radius + min(least, 0)
    if has_corner:
        return -cam.roller_radius
    sharpest = max(_pitch_curvature(cam, state) for state in (*rise, *fall))
    return min(1 / sharpest - cam.roller_radius, cam.base_radius)


def greatest_pressure_angle(cam: Cam) -> Angle:
    """Return the greatest angle (rad) between the line of stroke and the normal, by sampling."""
    rise, fall = strokes(cam.motion, _SEARCH_STEPS)
    normals = (_normal(cam, state) for state in (*rise, *fall))
    return atan(max(abs(normal.real / normal.imag) for normal in normals))


def trace_point(cam: Cam, state: State) -> complex:
    """Return the knife edge, the roller's centre, or where a flat face meets its line of stroke."""
    prime = cam.base_radius + cam.roller_radius
    if cam.follower == "flat-faced":
        return complex(cam.offset, prime + state.height)
    lowest = sqrt(prime**2 - cam.offset**2)
    return complex(cam.offset, lowest + state.height)


def contact_point(cam: Cam, state: State) -> complex:
    """Return where the follower touches the cam, as a point (m) of the frame."""
    trace = trace_point(cam, state)
    if cam.follower == "flat-faced":
        return complex(_turn(cam) * state.slope, trace.imag)
    normal = _normal(cam, state)
    return trace - cam.roller_radius * normal / abs(normal)


def instant_centre(cam: Cam, state: State) -> complex:
    """Return the point of the cam that has the follower's velocity."""
    return complex(_turn(cam) * state.slope)


def on_cam(cam: Cam, state: State, point: complex) -> complex:
    """Return the point of the cam that lies under a `point` of the frame in this state.

    This is inversion: the cam is held still, and the frame is carried round it the other way.
    """
    return point * rect(1, -_turn(cam) * state.angle)


def _turn(cam: Cam) -> int:
    return -1 if cam.sense == "cw" else 1


def _normal(cam: Cam, state: State) -> complex:
    # The common normal passes through the instantaneous centre of cam and follower.
    if cam.follower == "flat-faced":
        return 1j
    return trace_point(cam, state) - instant_centre(cam, state)


def _pitch_curvature(cam: Cam, state: State) -> float:
    height, lean = trace_point(cam, state).imag, state.slope - _turn(cam) * cam.offset
    return (height * (height - state.bend) + lean * (lean + state.slope)) / hypot(height, lean) ** 3
