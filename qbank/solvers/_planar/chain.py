"""A mechanism as a crank and the groups that are added to it, each placing one new point."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from qbank.solvers._si import Length


class Crank(NamedTuple):
    """The driving link, which turns at constant speed."""

    pivot: str
    pin: str
    length: Length


class PinnedPair(NamedTuple):
    """Two links from two known points, meeting at `pin` on one `side` of first-to-second."""

    pin: str
    first: str
    first_length: Length
    second: str
    second_length: Length
    side: Literal["left", "right"]


class RodAndSlider(NamedTuple):
    """A rod from `driver` to a slider at `pin`, on a fixed guide that passes `through` a place.

    The unit vector `direction` runs along the guide and names the branch: the slider lies that
    way from the driver.
    """

    pin: str
    driver: str
    length: Length
    through: complex
    direction: complex


class BlockAndLever(NamedTuple):
    """A block on the known point `pin`, in a slotted lever that turns about `pivot`.

    The lever's point `tip` is `length` from the pivot, on one `side` of it.
    """

    tip: str
    pin: str
    pivot: str
    length: Length
    side: Literal["with the block", "opposite the block"]


class PointOnLink(NamedTuple):
    """A point `along` the line from `start` to `towards`, and `across` it to the left."""

    name: str
    start: str
    towards: str
    along: Length
    across: Length = 0.0


Group: TypeAlias = PinnedPair | RodAndSlider | BlockAndLever | PointOnLink


class Chain(NamedTuple):
    """Fixed pivots by name and place, the crank, and the groups in the order they are solved."""

    pivots: tuple[tuple[str, complex], ...]
    crank: Crank
    groups: tuple[Group, ...]
