"""The chains of the mobility question, as set and with their links numbered."""

from cmath import phase
from math import pi

from qbank.figures.kit import (
    BLACK,
    DOWN,
    GREY,
    OUTLINE,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    direction,
)
from qbank.figures.kit.geometry import capsule, dot
from qbank.solvers.mechanisms._chains import Chain, chain_named

_POINTS_TO_THE_UNIT = 13


def chain(name: str) -> Figure:
    """Draw the built-in chain of this `name`, with only its higher pairs named."""
    sketch = _drawn(chain_named(name), numbered=False)
    return sketch.finish("A plane chain of links and pairs.", scale=_POINTS_TO_THE_UNIT)


def numbered_chain(name: str) -> Figure:
    """Draw the same `chain` with its links numbered and its multiple joints counted."""
    sketch = _drawn(chain_named(name), numbered=True)
    return sketch.finish("The chain with its links numbered.", scale=_POINTS_TO_THE_UNIT)


def _drawn(chain: Chain, *, numbered: bool) -> Sketch:
    sketch = Sketch()
    at = chain.points

    # The frame is link 1, and the blocks come last.
    numbers = [""] * len(chain.links)
    if numbered:
        numbers = [f"**{number}**" for number in range(1, len(chain.links) + 1)]
    frame_number = numbers[0]
    moving = dict(zip(chain.moving.split(), numbers[1:], strict=False))

    # The gears and cams, and then the other moving links.
    round_links = {cam.disc for cam in chain.cams} | {link for link, _ in chain.gears}
    _gears(sketch, chain, moving)
    _cams(sketch, chain, moving)
    for link, number in moving.items():
        if link not in round_links:
            _link(sketch, chain, link, number)

    # The blocks, each in a slotted lever or on a level guide.
    for block, number in zip(chain.blocks, numbers[1 + len(moving) :], strict=True):
        if block.lever:
            start, end = (at[name] for name in block.lever)
            sketch.slider(at[block.pin], phase(end - start))
        else:
            sketch.slider(at[block.pin], guides=1)
        sketch.label(at[block.pin], number, 1 + 0.5j, gap=14)
        if not block.lever:
            sketch.label(at[block.pin], frame_number, DOWN, gap=13)

    # The pins in slots, the fixed pivots and the other pins.
    for slot in chain.slots:
        sketch.circle(at[slot.pin], 0.22, fill=BLACK, layer=Layer.PIN)
        sketch.callout(at[slot.pin] + 0.25j, "pin in slot", -0.4 + 1j)
    for name in chain.frame:
        sketch.pivot(at[name])
        sketch.label(at[name], frame_number, DOWN, gap=16)
    for name, joined in chain.pins.items():
        sketch.pin(at[name])
        if numbered and joined > 2:
            side = 1 - 0.4j if name in chain.frame else UP
            sketch.label(at[name], f"({joined - 1} pairs)", side, gap=8)
    return sketch


def _link(sketch: Sketch, chain: Chain, link: str, number: str) -> None:
    corners = [chain.points[name] for name in link]
    if len(corners) > 2:
        sketch.plate(*corners, label=number)
        return
    start, end = corners
    along = end - start
    if any(block.lever == link for block in chain.blocks):
        half_width = 0.5
    elif any(slot.lever == link for slot in chain.slots):
        half_width = 0.24
    else:
        sketch.link(start, end, label=number)
        return
    first, last = start + 0.28 * along, start + 0.72 * along
    rim = (half_width + 0.22) * direction(along)
    sketch.polygon(capsule(first, last, abs(rim)), pen=OUTLINE, fill=GREY)
    sketch.polygon(capsule(first, last, half_width), pen=OUTLINE, fill=WHITE)
    sketch.link(start, first - rim)
    sketch.link(last + rim, end, label=number)


def _cams(sketch: Sketch, chain: Chain, numbers: dict[str, str]) -> None:
    for disc, centre, follower in chain.cams:
        start, end = (chain.points[name] for name in follower)
        radius = abs(dot(centre - start, 1j * direction(end - start)))
        sketch.circle(centre, radius, fill=GREY, layer=Layer.BACK)
        sketch.text(centre + 0.45 * radius, f"cam {numbers[disc]}".strip())


def _gears(sketch: Sketch, chain: Chain, numbers: dict[str, str]) -> None:
    """The gears lie on a level line. Each has a tooth or a gap to meet the one on its left."""
    if not chain.gears:
        return
    (first, first_teeth), (second, second_teeth) = chain.gears[:2]
    half_module = abs(chain.points[second[0]] - chain.points[first[0]]) / (
        first_teeth + second_teeth
    )
    meets_a_tooth = False
    for link, teeth in chain.gears:
        turn = pi
        if meets_a_tooth:
            turn += pi / teeth
        centre, radius = chain.points[link[0]], half_module * teeth
        sketch.gear(centre, radius, numbers[link], -0.4 - 1j, teeth=teeth, phase=turn)
        # With an even count, a gap on the left has a gap opposite it, and a tooth has a tooth.
        if teeth % 2 == 0:
            meets_a_tooth = not meets_a_tooth
