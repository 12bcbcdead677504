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
    """Return the motion of crank OA about O = (0, 0), rod AB, and piston B on the +x axis.

    Here alone `crank_angle` is turned from inner dead centre in the direction of rotation, so a
    clockwise crank at 30° is below the axis.
    """
    chain = Chain(
        pivots=(("O", 0j),),
        crank=Crank("O", "A", crank_length),
        groups=(
            RodAndSlider(pin="B", driver="A", length=rod_length, through=0j, direction=_RIGHT),
        ),
    )
    if crank_speed < 0:
        crank_angle = -crank_angle
    return solve(chain, crank_angle, crank_speed)


def four_bar(
    ground_length: Length,
    crank_length: Length,
    coupler_length: Length,
    rocker_length: Length,
    crank_speed: AngularVelocity,
    crank_angle: Angle,
) -> Motion:
    """Return the motion of crank AB about A = (0, 0), coupler BC and rocker DC.

    D is on the +x axis, and C is on the left, looking from B to D.
    """
    require_length(ground_length, "AD")
    pivots = (("A", 0j), ("D", complex(ground_length, 0)))
    groups = (
        PinnedPair(
            pin="C",
            first="B",
            first_length=coupler_length,
            second="D",
            second_length=rocker_length,
            side="left",
        ),
    )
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
    """Return the motion of crank OA about O = (0, 0), coupler AB, rocker CB and link BD.

    C is `centre_distance` below O, and B is on the left, looking from A to C. The slider D is to
    the right of B, on a level guide `guide_offset` below C.
    """
    require_length(centre_distance, "OC")
    pivots = (("O", 0j), ("C", complex(0, -centre_distance)))
    groups = (
        PinnedPair(
            pin="B",
            first="A",
            first_length=coupler_length,
            second="C",
            second_length=rocker_length,
            side="left",
        ),
        RodAndSlider(
            pin="D",
            driver="B",
            length=link_length,
            through=complex(0, -centre_distance - guide_offset),
            direction=_RIGHT,
        ),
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
    """Return the motion of crank OA about O = (0, 0), coupler AB, straight lever BEC and link CD.

    The lever is pivoted at E = (`pivot_x`, `pivot_y`). EB is the long arm, and B is on the right,
    looking from A to E. The slider D is to the right of C, on the line y = `guide_height`.
    """
    require_length(short_arm_length, "EC")
    pivots = (("O", 0j), ("E", complex(pivot_x, pivot_y)))
    groups = (
        PinnedPair(
            pin="B",
            first="A",
            first_length=coupler_length,
            second="E",
            second_length=long_arm_length,
            side="right",
        ),
        PointOnLink(name="C", start="E", towards="B", along=-short_arm_length),
        RodAndSlider(
            pin="D",
            driver="C",
            length=link_length,
            through=complex(0, guide_height),
            direction=_RIGHT,
        ),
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
    """Return the motion of crank OA about O = (0, 0), rod AB and link CD, with two sliders.

    The slider B is on the −x axis, and C is on the rod, `joint_distance` from B. The slider D is
    below C, on the line x = −`guide_distance`.
    """
    require_length(rod_length, "AB")
    require(0 <= joint_distance <= rod_length, "the pin C must lie between A and B")
    pivots = (("O", 0j),)
    groups = (
        RodAndSlider(pin="B", driver="A", length=rod_length, through=0j, direction=_LEFT),
        PointOnLink(name="C", start="B", towards="A", along=joint_distance),
        RodAndSlider(
            pin="D",
            driver="C",
            length=link_length,
            through=complex(-guide_distance, 0),
            direction=_DOWN,
        ),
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
    """Return the motion of crank AB, block B in the rocking lever OC, and link CD.

    A is `centre_distance` above O = (0, 0). The ram D is to the left of C, on the line y =
    `ram_height`.
    """
    require(centre_distance > crank_length, "the lever's pivot must lie outside the crank circle")
    require(
        lever_length * (1 + ROUNDING) >= centre_distance + crank_length,
        "the lever is too short: the block would run off its end",
    )
    pivots = (("O", 0j), ("A", complex(0, centre_distance)))
    groups = (
        BlockAndLever(tip="C", pin="B", pivot="O", length=lever_length, side="with the block"),
        RodAndSlider(
            pin="D", driver="C", length=link_length, through=complex(0, ram_height), direction=_LEFT
        ),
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
    """Return the motion of crank OP, block P in the turning lever QR, and rod RS.

    O is `centre_distance` above Q = (0, 0), and Q lies between P and R. The ram S is to the right
    of R, on the x axis.
    """
    require_length(crank_length, "OP")
    require_length(centre_distance, "QO")
    require(centre_distance < crank_length, "the lever's pivot must lie inside the crank circle")
    pivots = (("Q", 0j), ("O", complex(0, centre_distance)))
    groups = (
        BlockAndLever(tip="R", pin="P", pivot="Q", length=arm_length, side="opposite the block"),
        RodAndSlider(pin="S", driver="R", length=rod_length, through=0j, direction=_RIGHT),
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
    """Return the motion of crank OA about O = (0, 0), coupler AB, bell crank QBC and link CD.

    The bell crank is pivoted at Q = (`pivot_x`, −`pivot_drop`), and B is on the right, looking from
    A to Q. The arm BC is the lever QB turned 90° anticlockwise. The needle D is below C, on the y
    axis.
    """
    require_length(arm_length, "BC")
    pivots = (("O", 0j), ("Q", complex(pivot_x, -pivot_drop)))
    groups = (
        PinnedPair(
            pin="B",
            first="A",
            first_length=coupler_length,
            second="Q",
            second_length=lever_length,
            side="right",
        ),
        PointOnLink(name="C", start="Q", towards="B", along=lever_length, across=arm_length),
        RodAndSlider(pin="D", driver="C", length=link_length, through=0j, direction=_DOWN),
    )
    return solve(Chain(pivots, Crank("O", "A", crank_length), groups), crank_angle, crank_speed)
