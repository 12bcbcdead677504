"""Constructions on the configuration itself: instantaneous centres, and Klein's."""

from __future__ import annotations

from itertools import combinations
from math import sqrt

from qbank.figures.kit import (
    DASHED,
    GREY,
    OUTLINE,
    THIN,
    Figure,
    Layer,
    Sketch,
    direction,
    to_scale,
)
from qbank.figures.topics.linkages.mechanism import bars, skeleton
from qbank.solvers._planar.parts import Centre
from qbank.solvers.linkages import Motion

_SIZE = (420, 290)
_CENTRES_SIZE = (440, 380)
# A centre further off than this many times the linkage's own reach is only pointed at.
_FARTHEST = 5


def centres(motion: Motion) -> Figure:
    """Draw the instantaneous centres of a solved linkage on their Kennedy lines, to scale.

    Four links have all six. A longer chain has its joints, and each link's centre with the frame.
    """
    links = dict(enumerate(motion.links, 1))

    # Each centre is keyed by the numbers of its two links. One at a pin joins that pin's label.
    found: dict[tuple[int, ...], Centre] = {}
    at_pins: dict[str, list[str]] = {point.name: [] for point in motion.points}
    unjoined: list[tuple[int, ...]] = []
    for pair in combinations(links, 2):
        first, second = (links[number] for number in pair)
        shared = set(first.points) & set(second.points)
        if shared or pair[0] == 1 or len(links) == 4:
            found[pair] = motion.centre(first.name, second.name)
            if shared:
                at_pins[shared.pop()].append(_symbol(pair))
            else:
                unjoined.append(pair)

    # The linkage, with its bars numbered.
    labels = {name: ", ".join([f"${name}$", *symbols]) for name, symbols in at_pins.items()}
    sketch = skeleton(motion, labels)
    for number, link in links.items():
        if link in bars(motion):
            start, end = motion.ends(link.name)
            sketch.label_line(start.position, end.position, str(number))
    _construct(sketch, motion, found, unjoined)
    return to_scale(sketch, "mm", "The linkage with its instantaneous centres.", _CENTRES_SIZE)


def _symbol(pair: tuple[int, ...]) -> str:
    return f"$I_{{{pair[0]}{pair[1]}}}$"


def _construct(
    sketch: Sketch,
    motion: Motion,
    found: dict[tuple[int, ...], Centre],
    unjoined: list[tuple[int, ...]],
) -> None:
    """Draw the centres that are not at pins, and the line through each three centres."""
    middle = sum(point.position for point in motion.points) / len(motion.points)
    reach = max(abs(point.position - middle) for point in motion.points)
    near = {
        pair: centre.position
        for pair, centre in found.items()
        if centre.position is not None and abs(centre.position - middle) <= _FARTHEST * reach
    }
    for pair in unjoined:
        if pair in near:
            sketch.point(near[pair], _symbol(pair))
    for triple in combinations(range(1, len(motion.links) + 1), 3):
        pairs = list(combinations(triple, 2))
        if not all(pair in found for pair in pairs):
            continue
        places = [near[pair] for pair in pairs if pair in near]
        if not places:
            continue
        if len(places) > 1:
            ends = max(combinations(places, 2), key=lambda two: abs(two[0] - two[1]))
            sketch.line(*ends, pen=DASHED, layer=Layer.BACK)
        for pair in pairs:
            if pair not in near:
                _point_at(sketch, found[pair], _symbol(pair), places, 0.4 * reach)


def _point_at(
    sketch: Sketch, centre: Centre, symbol: str, places: list[complex], length: float
) -> None:
    """Carry a Kennedy line on towards a centre that is off the page."""
    if centre.position is not None:
        heading = direction(centre.position - places[0])
        label = f"to {symbol}"
    else:
        heading, label = centre.direction or 1j, f"{symbol} at ∞"
    start = max(places, key=lambda place: (place / heading).real)
    tip = start + heading * length
    sketch.vector(start, tip, pen=DASHED)
    sketch.label(tip, label, heading)


def klein(motion: Motion) -> Figure:
    """Draw klein's construction on a slider-crank OAB: triangle OAM and quadrilateral OAQN.

    `motion` comes from `linkages.slider_crank`. The drawing is to scale.
    """
    pin, piston = motion.point("A").position, motion.point("B").position
    rod, along = abs(piston - pin), direction(piston - pin)

    # M is where the rod, produced, meets the upright through O.
    m = pin - along * pin.real / along.real

    # The common chord of the two circles cuts the rod at Q and the line of stroke at N.
    radius = abs(m - pin)
    q = pin + along * radius**2 / rod
    n = q - 1j * along * q.imag / along.real
    half_chord = 1j * along * sqrt(max(0, radius**2 - abs(q - pin) ** 2))

    # The acceleration diagram, the velocity triangle, the circles and their chord.
    sketch = skeleton(motion)
    sketch.polygon((0, pin, q, n), pen=OUTLINE, fill=GREY, layer=Layer.BACK)
    sketch.line(0, m, pin, pen=DASHED)
    sketch.circle(pin, radius, pen=THIN)
    sketch.circle((pin + piston) / 2, rod / 2, pen=THIN)
    chord = sorted((q - half_chord, q + half_chord, n), key=lambda point: point.imag)
    sketch.line(chord[0], chord[-1], pen=THIN)
    for point, name in ((m, "M"), (q, "Q"), (n, "N"), (q + half_chord, "K"), (q - half_chord, "L")):
        sketch.point(point, f"${name}$")
    return to_scale(sketch, "mm", "Klein's construction on the slider-crank.", _SIZE)
