"""What solver modules are written with: SI types, the mark of a relation, and guards."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Annotated, TypeAlias, TypeVar

from qbank.errors import ImpossibleError

# `kinexam check` reads the unit from the annotation. For any other, write Annotated[float, "..."].
Ratio: TypeAlias = Annotated[float, ""]
Angle: TypeAlias = Annotated[float, "rad"]
Length: TypeAlias = Annotated[float, "m"]
Mass: TypeAlias = Annotated[float, "kg"]
Time: TypeAlias = Annotated[float, "s"]
Velocity: TypeAlias = Annotated[float, "m/s"]
Acceleration: TypeAlias = Annotated[float, "m/s^2"]
AngularVelocity: TypeAlias = Annotated[float, "rad/s"]
AngularAcceleration: TypeAlias = Annotated[float, "rad/s^2"]
Force: TypeAlias = Annotated[float, "N"]
Torque: TypeAlias = Annotated[float, "N*m"]
Energy: TypeAlias = Annotated[float, "J"]
Power: TypeAlias = Annotated[float, "W"]
Pressure: TypeAlias = Annotated[float, "Pa"]
Stiffness: TypeAlias = Annotated[float, "N/m"]
Inertia: TypeAlias = Annotated[float, "kg*m^2"]

_Function = TypeVar("_Function", bound=Callable[..., object])


def relation(function: _Function) -> _Function:
    """Mark a solver whose own source is the formula that a worked solution prints.

    Its body is calls of `require`, plain assignments and one `return`, all in the language of
    template formulas. It may call other relations, as `name(...)` or `topic.name(...)`.
    """
    function.__dict__["is_relation"] = True
    return function


def require(holds: bool, otherwise: str) -> None:
    """Raise `ImpossibleError` with the message `otherwise`, unless the condition `holds`."""
    if not holds:
        raise ImpossibleError(otherwise)


def wrap(angle: Angle) -> Angle:
    """Return the angle (rad) of the same direction, from 0 up to one turn."""
    wrapped = angle % math.tau
    if math.isclose(wrapped, math.tau):
        return 0.0
    return wrapped


def direction(x: float, y: float) -> Angle:
    """Return the direction (rad) of the vector (x, y), anticlockwise from +x, in [0, 2π)."""
    return wrap(math.atan2(y, x))
