"""Mobility, and the geometry of four-bars, quick-return motions and steering."""

from math import acos, atan, cos, isclose, pi, sqrt, tan

from qbank.solvers._si import Angle, Length, relation, require
from qbank.solvers.mechanisms._chains import chain_named

__all__ = [
    "count_in_chain",
    "four_bar_type",
    "mobility",
    "opposite_side",
    "outer_wheel_angle",
    "return_angle",
]


@relation
def mobility(links: int, lower_pairs: int, higher_pairs: int) -> int:
    """Kutzbach's count of the degrees of freedom of a plane chain. The frame is one of `links`."""
    require(links >= 2, "a chain has at least two links, the frame being one")
    require(lower_pairs >= 0 and higher_pairs >= 0, "a number of pairs cannot be negative")
    return 3 * (links - 1) - 2 * lower_pairs - higher_pairs


def count_in_chain(chain: str, what: str) -> int:
    """How many "links", "pins", "turning pairs", "sliding pairs" or "higher pairs" a chain has."""
    counts = chain_named(chain).counts()
    require(what in counts, f"what can be counted is one of: {', '.join(counts)}")
    return counts[what]


def four_bar_type(ground: Length, crank: Length, coupler: Length, rocker: Length) -> str:
    """One of "crank-rocker", "double-crank", "double-rocker", "change-point" and "non-grashof"."""
    shortest, second, third, longest = sorted((ground, crank, coupler, rocker))
    require(shortest > 0, "every link must have a length")
    require(
        longest * (1 + 1e-12) < shortest + second + third,
        "the chain cannot move or close unless its longest link is shorter than the other three",
    )
    if isclose(shortest + longest, second + third, rel_tol=1e-12):
        return "change-point"
    if shortest + longest > second + third:
        return "non-grashof"
    return {ground: "double-crank", coupler: "double-rocker"}.get(shortest, "crank-rocker")


@relation
def opposite_side(first: Length, second: Length, angle: Angle) -> Length:
    """The cosine rule: the distance between the ends of two links pinned at this angle."""
    return sqrt(first**2 + second**2 - 2 * first * second * cos(angle))


@relation
def return_angle(crank: Length, centres: Length) -> Angle:
    """The crank's turn in the quick return of a slotted lever or, if it is longer, a Whitworth."""
    require(crank > 0 and centres > 0, "the crank and the centre distance must have a length")
    require(crank != centres, "the block would run into the pivot of the lever")
    return 2 * acos(crank / centres if crank < centres else centres / crank)


@relation
def outer_wheel_angle(pivots: Length, wheelbase: Length, inner: Angle) -> Angle:
    """The angle of the outer front wheel for correct steering, with pivots this far apart."""
    require(pivots > 0 and wheelbase > 0, "the pivot distance and the wheelbase must have a length")
    require(0 < inner <= pi / 2, "the inner wheel must be turned by more than 0° and at most 90°")
    return atan(1 / (1 / tan(inner) + pivots / wheelbase))
