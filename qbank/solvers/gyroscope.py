"""The gyroscopic couple of a rotor that spins about a craft's fore-and-aft axis."""

from typing import Literal

from qbank.solvers._si import AngularVelocity, Inertia, Torque, relation, require

__all__ = ["couple", "effect_of_turn"]


@relation
def couple(inertia: Inertia, spin: AngularVelocity, precession: AngularVelocity) -> Torque:
    """Return the couple (N·m) that turns the axis of spin about an axis at right angles to it.

    `spin` and `precession` are in rad/s.
    """
    return inertia * spin * precession


def effect_of_turn(spin: str, turn: str) -> Literal["raise", "lower"]:
    """Return whether the rotor's reaction tends to "raise" or "lower" the bow in a turn.

    `spin` is "clockwise" or "anticlockwise" as seen from the rear, and `turn` is "left" or "right".
    """
    require(spin in ("clockwise", "anticlockwise"), 'the spin is "clockwise" or "anticlockwise"')
    require(turn in ("left", "right"), 'the turn is to the "left" or the "right"')
    if (spin, turn) in (("clockwise", "left"), ("anticlockwise", "right")):
        return "raise"
    return "lower"
