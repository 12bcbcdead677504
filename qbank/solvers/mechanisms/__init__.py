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
    """Return the degrees of freedom of a plane chain, by Kutzbach's count.

    The frame is one of the `links`.
    """
    require(links >= 2, "a chain has at least two links, the frame being one")
    require(lower_pairs >= 0 and higher_pairs >= 0, "a number of pairs cannot be negative")
    return 3 * (links - 1) - 2 * lower_pairs - higher_pairs


def count_in_chain(chain: str, what: str) -> int:
    """Return how many of `what` the built-in chain of this name has.

    `what` is "links", "pins", "turning pairs", "sliding pairs" or "higher pairs".
    """
    counts = chain_named(chain).counts()
    require(what in counts, f"what can be counted is one of: {', '.join(counts)}")
    return counts[what]


def four_bar_type(ground: Length, crank: Length, coupler: Length, rocker: Length) -> str:
    """Return the type of the four-bar whose links have these lengths, by Grashof's law.

    It is "crank-rocker", "double-crank", "double-rocker", "change-point" or "non-grashof".
    """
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
    if shortest == coupler:
        return "double-rocker"
    if shortest == ground:
        return "double-crank"
    return "crank-rocker"


@relation
def opposite_side(first: Length, second: Length, angle: Angle) -> Length:
    """Return the distance (m) between the free ends of two links pinned at `angle` (rad)."""
    return sqrt(first**2 + second**2 - 2 * first * second * cos(angle))


@relation
def return_angle(crank: Length, centres: Length) -> Angle:
    """Return the crank's turn (rad) during the quick return.

    The pivots are `centres` apart. A shorter crank drives a slotted lever, and a longer one a
    Whitworth motion.
    """
    require(crank > 0 and centres > 0, "the crank and the centre distance must have a length")
    require(crank != centres, "the block would run into the pivot of the lever")
    return 2 * acos(crank / centres if crank < centres else centres / crank)


@relation
def outer_wheel_angle(pivots: Length, wheelbase: Length, inner: Angle) -> Angle:
    """Return the outer front wheel's angle (rad) for correct steering, given the `inner` one's.

    `pivots` is the distance between the steering pivots.
    """
    require(pivots > 0 and wheelbase > 0, "the pivot distance and the wheelbase must have a length")
    require(0 < inner <= pi / 2, "the inner wheel must be turned by more than 0° and at most 90°")
    return atan(1 / (1 / tan(inner) + pivots / wheelbase))
