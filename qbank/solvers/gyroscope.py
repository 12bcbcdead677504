"""The gyroscopic couple of a rotor that spins about a craft's fore-and-aft axis."""

from typing import Literal

from qbank.solvers._si import AngularVelocity, Inertia, Torque, relation, require

__all__ = ["couple", "effect_of_turn"]


@relation
def couple(inertia: Inertia, spin: AngularVelocity, precession: AngularVelocity) -> Torque:
    """The couple needed to turn the axis of spin about an axis at right angles to it."""
    return inertia * spin * precession


def effect_of_turn(spin: str, turn: str) -> Literal["raise", "lower"]:
    """What the rotor's reaction tends to do to the bow, with the spin seen from the rear."""
    require(spin in ("clockwise", "anticlockwise"), 'the spin is "clockwise" or "anticlockwise"')
    require(turn in ("left", "right"), 'the turn is to the "left" or the "right"')
    return "raise" if (spin == "clockwise") == (turn == "left") else "lower"
