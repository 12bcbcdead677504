"""Velocities, accelerations and instantaneous centres of planar linkages, in SI.

A builder such as `four_bar` gives the `Motion` at one instant, and functions such as
`speed(motion, "C")` read it. The crank turns at constant speed. Angles run from +x, with y up,
and anticlockwise is positive. A bar is named by two of its points ("AB"), a slider or block by
its pin ("B"), and the fixed link is "frame". "B'" is the point of a lever under the block B.
"""

from __future__ import annotations

from qbank.solvers._planar.assembly import ROUNDING, require_length, solve
from qbank.solvers._planar.chain import (
    BlockAndLever,
    Chain,
    Crank,
    PinnedPair,
    PointOnLink,
    RodAndSlider,
)
from qbank.solvers._planar.motion import Motion
from qbank.solvers._planar.queries import (
    Components,
    acceleration,
    angle,
    angular_acceleration,
    angular_velocity,
    components,
    coriolis_acceleration,
    crank_turns_fully,
    distance,
    distance_to_centre,
    least_transmission_angle,
    sliding_velocity,
    slowest_point_distance,
    speed,
    with_point,
)
from qbank.solvers._planar.relations import (
    coupler_velocity,
    rocker_velocity,
    rod_slope,
    rod_velocity,
    slider_acceleration,
    slider_velocity,
    tangential_component,
    triangle_angle,
)
from qbank.solvers._planar.synthesis import Synthesis, freudenstein
from qbank.solvers._si import Angle, AngularVelocity, Length, require

__all__ = [
    "Components",
    "Motion",
    "Synthesis",
    "acceleration",
    "angle",
    "angular_acceleration",
    "angular_velocity",
    "components",
    "coriolis_acceleration",
    "coupler_velocity",
    "crank_rocker_slider",
    "crank_turns_fully",
    "distance",
    "distance_to_centre",
    "four_bar",
    "freudenstein",
    "least_transmission_angle",
    "lever_slider",
    "rocker_velocity",
    "rod_slope",
    "rod_velocity",
    "sewing_needle",
    "slider_acceleration",
    "slider_crank",
    "slider_velocity",
    "sliding_velocity",
    "slotted_lever",
    "slowest_point_distance",
    "speed",
    "tangential_component",
    "triangle_angle",
    "two_slider",
    "whitworth",
    "with_point",
]

_RIGHT, _LEFT, _DOWN = 1 + 0j, -1 + 0j, -1j


def slider_crank(
    crank_length: Length, rod_length: Length, crank_speed: AngularVelocity, crank_angle: Angle
) -> Motion:
    """Crank OA about O = (0, 0), rod AB, and piston B on the +x axis.

    Here alone `crank_angle` is turned from inner dead centre in the direction of rotation, so a
    clockwise crank at 30° is below the axis.
    """
    chain = Chain(
        (("O", 0j),),
        Crank("O", "A", crank_length),
        (RodAndSlider("B", "A", rod_length, 0j, _RIGHT),),
    )
    return solve(chain, -crank_angle if crank_speed < 0 else crank_angle, crank_speed)


def four_bar(
    ground_length: Length,
    crank_length: Length,
    coupler_length: Length,
    rocker_length: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank AB about A = (0, 0), coupler BC, and rocker DC about D on the +x axis.

    C is on the left, looking from B to D.
    """
    require_length(ground_length, "AD")
    pivots = (("A", 0j), ("D", complex(ground_length, 0)))
    groups = (PinnedPair("C", "B", coupler_length, "D", rocker_length, "left"),)
    return solve(Chain(pivots, Crank("A", "B", crank_length), groups), crank_angle, crank_speed)


def crank_rocker_slider(
    crank_length: Length,
    coupler_length: Length,
    rocker_length: Length,
    link_length: Length,
    centre_distance: Length,
    guide_offset: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank OA about O = (0, 0), coupler AB, rocker CB about C below O, and link BD.

    B is on the left, looking from A to C. The slider D is to the right of B, on a level guide
    `guide_offset` below C.
    """
    require_length(centre_distance, "OC")
    pivots = (("O", 0j), ("C", complex(0, -centre_distance)))
    groups = (
        PinnedPair("B", "A", coupler_length, "C", rocker_length, "left"),
        RodAndSlider("D", "B", link_length, complex(0, -centre_distance - guide_offset), _RIGHT),
    )
    return solve(Chain(pivots, Crank("O", "A", crank_length), groups), crank_angle, crank_speed)


def lever_slider(
    crank_length: Length,
    coupler_length: Length,
    long_arm_length: Length,
    short_arm_length: Length,
    link_length: Length,
    pivot_x: Length,
    pivot_y: Length,
    guide_height: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank OA about O = (0, 0), coupler AB, straight lever BEC pivoted at E, and link CD.

    EB is the long arm, and B is on the right, looking from A to E. The slider D is to the right
    of C, on the line y = `guide_height`.
    """
    require_length(short_arm_length, "EC")
    pivots = (("O", 0j), ("E", complex(pivot_x, pivot_y)))
    groups = (
        PinnedPair("B", "A", coupler_length, "E", long_arm_length, "right"),
        PointOnLink("C", "E", "B", -short_arm_length),
        RodAndSlider("D", "C", link_length, complex(0, guide_height), _RIGHT),
    )
    return solve(Chain(pivots, Crank("O", "A", crank_length), groups), crank_angle, crank_speed)


def two_slider(
    crank_length: Length,
    rod_length: Length,
    joint_distance: Length,
    link_length: Length,
    guide_distance: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank OA about O = (0, 0), rod AB to a slider B on the −x axis, and link CD.

    C is on the rod, `joint_distance` from B. The slider D is below C, on the line
    x = −`guide_distance`.
    """
    require_length(rod_length, "AB")
    require(0 <= joint_distance <= rod_length, "the pin C must lie between A and B")
    pivots = (("O", 0j),)
    groups = (
        RodAndSlider("B", "A", rod_length, 0j, _LEFT),
        PointOnLink("C", "B", "A", joint_distance),
        RodAndSlider("D", "C", link_length, complex(-guide_distance, 0), _DOWN),
    )
    return solve(Chain(pivots, Crank("O", "A", crank_length), groups), crank_angle, crank_speed)


def slotted_lever(
    crank_length: Length,
    centre_distance: Length,
    lever_length: Length,
    link_length: Length,
    ram_height: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank AB about A above O = (0, 0), block B in the rocking lever OC, and link CD.

    The ram D is to the left of C, on the line y = `ram_height`.
    """
    require(centre_distance > crank_length, "the lever's pivot must lie outside the crank circle")
    require(
        lever_length * (1 + ROUNDING) >= centre_distance + crank_length,
        "the lever is too short: the block would run off its end",
    )
    pivots = (("O", 0j), ("A", complex(0, centre_distance)))
    groups = (
        BlockAndLever("C", "B", "O", lever_length, "with the block"),
        RodAndSlider("D", "C", link_length, complex(0, ram_height), _LEFT),
    )
    return solve(Chain(pivots, Crank("A", "B", crank_length), groups), crank_angle, crank_speed)


def whitworth(
    crank_length: Length,
    centre_distance: Length,
    arm_length: Length,
    rod_length: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank OP about O above Q = (0, 0), block P in the turning lever QR, and rod RS.

    Q lies between P and R. The ram S is to the right of R, on the x axis.
    """
    require_length(crank_length, "OP")
    require_length(centre_distance, "QO")
    require(centre_distance < crank_length, "the lever's pivot must lie inside the crank circle")
    pivots = (("Q", 0j), ("O", complex(0, centre_distance)))
    groups = (
        BlockAndLever("R", "P", "Q", arm_length, "opposite the block"),
        RodAndSlider("S", "R", rod_length, 0j, _RIGHT),
    )
    return solve(Chain(pivots, Crank("O", "P", crank_length), groups), crank_angle, crank_speed)


def sewing_needle(
    crank_length: Length,
    coupler_length: Length,
    lever_length: Length,
    arm_length: Length,
    link_length: Length,
    pivot_x: Length,
    pivot_drop: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Crank OA about O = (0, 0), coupler AB, bell crank QBC pivoted at Q, and link CD.

    B is on the right, looking from A to Q. The arm BC is the lever QB turned 90° anticlockwise.
    The needle D is below C, on the y axis.
    """
    require_length(arm_length, "BC")
    pivots = (("O", 0j), ("Q", complex(pivot_x, -pivot_drop)))
    groups = (
        PinnedPair("B", "A", coupler_length, "Q", lever_length, "right"),
        PointOnLink("C", "Q", "B", lever_length, arm_length),
        RodAndSlider("D", "C", link_length, 0j, _DOWN),
    )
    return solve(Chain(pivots, Crank("O", "A", crank_length), groups), crank_angle, crank_speed)
