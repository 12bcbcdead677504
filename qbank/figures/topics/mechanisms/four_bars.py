"""The four-bar chain and its transmission angle."""

from math import acos, pi, tau

from qbank.figures.kit import (
    Figure,
    Sketch,
    beside,
)
from qbank.figures.topics.linkages.mechanism import four_bar_sketch
from qbank.solvers import linkages
from qbank.solvers._si import Length


def four_bar(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """Draw a four-bar chain with links of these lengths (m), with its pins on one circle.

    Any four links that close can stand so, uncrossed.
    """
    cosine = (ground**2 + crank**2 - coupler**2 - rocker**2) / (
        2 * (ground * crank + coupler * rocker)
    )
    motion = linkages.four_bar(
        ground, crank, coupler, rocker, crank_speed=0, crank_angle=acos(cosine)
    )
    return four_bar_sketch(motion).finish("A four-bar chain ABCD with AD fixed.", (280, 170))


def transmission_angle(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """Draw a crank-rocker with links of these lengths (m), and mark the angle BCD.

    The crank is upright, so that no answer can be measured off the page.
    """
    motion = linkages.four_bar(ground, crank, coupler, rocker, crank_speed=0, crank_angle=pi / 2)
    sketch = four_bar_sketch(motion)
    sketch.angle(0, 0, pi / 2, "$θ$", radius=14)
    _mark_transmission(sketch, motion, "$μ$")
    return sketch.finish("A crank-rocker ABCD with the angle BCD marked.", (300, 180))


def transmission_extremes(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """Draw the two positions in which the crank lies along the fixed link.

    The lengths are in metres.
    """
    views = []
    for angle, label in ((0, "$μ_min$"), (pi, "$μ_max$")):
        motion = linkages.four_bar(ground, crank, coupler, rocker, crank_speed=0, crank_angle=angle)
        views.append(four_bar_sketch(motion, with_lengths=False))
        _mark_transmission(views[-1], motion, label)
    scale = min(view.fitting_scale((230, 150)) for view in views)
    nearest = views[0].finish("The crank pointing towards D.", scale=scale)
    return beside(nearest, views[1].finish("The crank pointing away from D.", scale=scale), align=0)


def _mark_transmission(sketch: Sketch, motion: linkages.Motion, label: str) -> None:
    start = linkages.angle(motion, "CB")
    sweep = (linkages.angle(motion, "CD") - start) % tau
    sketch.angle(motion.point("C").position, start, start + sweep, label, radius=14)
