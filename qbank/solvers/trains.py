"""Gear trains of any kind: each mesh, keyed shaft and known speed is one linear equation."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from qbank.solvers._si import AngularVelocity, Ratio, require

__all__ = ["Constraint", "Train", "internal_mesh", "keyed", "mesh", "solve", "speed", "turning"]

_FRAME = "frame"
_SLACK = 1e-9


class Constraint(NamedTuple):
    """The speeds of the named members, each times its factor, add up to `total`."""

    terms: tuple[tuple[str, float], ...]
    total: float = 0.0


class Train(NamedTuple):
    """The speed of every member whose motion is settled, relative to the frame."""

    speeds: Mapping[str, float]


def mesh(
    gear: str, teeth: Ratio, other: str, other_teeth: Ratio, carrier: str = _FRAME
) -> Constraint:
    """Return the constraint of two external gears in mesh, from their names and teeth.

    Both axes are fixed in the member `carrier`: the frame, or an arm.
    """
    require(teeth > 0 and other_teeth > 0, "a gear must have teeth")
    return Constraint(((gear, teeth), (other, other_teeth), (carrier, -teeth - other_teeth)))


def internal_mesh(
    gear: str, teeth: Ratio, annulus: str, annulus_teeth: Ratio, carrier: str = _FRAME
) -> Constraint:
    """Return the constraint of a gear in mesh inside an annulus, from their names and teeth.

    Both axes are fixed in the member `carrier`: the frame, or an arm.
    """
    require(annulus_teeth > teeth > 0, "an annulus must have more teeth than the gear inside it")
    return Constraint(((gear, teeth), (annulus, -annulus_teeth), (carrier, annulus_teeth - teeth)))


def keyed(member: str, other: str) -> Constraint:
    """Return the constraint that two members turn as one. Key a member to "frame" to hold it."""
    return Constraint(((member, 1), (other, -1)))


def turning(member: str, speed: AngularVelocity) -> Constraint:
    """Return the constraint that a member turns at `speed` (rad/s, anticlockwise positive)."""
    return Constraint(((member, 1),), speed)


def solve(*constraints: Constraint) -> Train:
    """Return the speeds that these constraints settle in a simple, compound or epicyclic train.

    A train that would lock raises `ImpossibleError`. Read each member's speed with `speed`.
    """
    equations = (turning(_FRAME, 0), *constraints)
    members = list(dict.fromkeys(name for equation in equations for name, _ in equation.terms))
    slack = _SLACK * max(abs(equation.total) for equation in equations)

    # Gauss-Jordan elimination. A row holds a factor for each member, and then the total.
    # Fractions keep it exact, so a spare planet's equation cancels to nothing.
    solved: dict[int, list[Fraction]] = {}
    for equation in equations:
        row = _row(equation, members)
        for column, known in solved.items():
            row = _without(row, known, column)
        pivot = next((column for column, factor in enumerate(row[:-1]) if factor), None)
        if pivot is None:
            require(abs(row[-1]) <= slack, "the train locks: its gears cannot have these speeds")
            continue
        row = [factor / row[pivot] for factor in row]
        solved = {column: _without(known, row, pivot) for column, known in solved.items()}
        solved[pivot] = row

    # A member's speed is settled if no other member is left in its row.
    speeds = {}
    for column, row in solved.items():
        factors_left = [factor for factor in row[:-1] if factor != 0]
        if len(factors_left) == 1:
            speeds[members[column]] = float(row[-1])
    return Train(speeds)


def speed(train: Train, member: str) -> AngularVelocity:
    """Return the speed (rad/s, anticlockwise positive) of one member of a solved train."""
    require(
        member in train.speeds,
        f'nothing settles the speed of "{member}": drive or hold one more member',
    )
    return train.speeds[member]


def _row(constraint: Constraint, members: list[str]) -> list[Fraction]:
    factors: defaultdict[str, Fraction] = defaultdict(Fraction)
    for name, factor in constraint.terms:
        factors[name] += Fraction(factor)
    return [*(factors[name] for name in members), Fraction(constraint.total)]


def _without(row: list[Fraction], known: list[Fraction], column: int) -> list[Fraction]:
    """Return `row` less the multiple of the row `known` that clears this column."""
    return [own - row[column] * other for own, other in zip(row, known, strict=True)]
