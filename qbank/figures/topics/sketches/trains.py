"""Gear trains."""

from math import pi, radians

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    LEFT,
    LINK,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    beside,
    mirrored,
    polar,
    stacked,
)
from qbank.figures.topics.sketches._parts import view


def gear_train_kinds() -> Figure:
    """Draw a simple, a compound, a reverted and an epicyclic gear train."""
    simple = view(_simple_train(), "A simple train.", "(a) Simple")
    compound = view(_compound_train(), "A compound train.", "(b) Compound: 2 and 3 turn together")
    reverted = view(_reverted_train(), "A reverted train.", "(c) Reverted: 1 and 4 are coaxial")
    epicyclic = view(_sun_and_planet(), "An epicyclic train.", "(d) Epicyclic")
    return stacked(
        beside(simple, compound, gap=36, align=0), beside(reverted, epicyclic, gap=36, align=0)
    )


def _simple_train() -> Sketch:
    sketch = Sketch()
    for centre, radius, name, is_idler in (
        (0, 24, "1", False),
        (42, 18, "2", True),
        (93, 33, "3", False),
    ):
        teeth = 2 * radius // 3
        # The idler is turned half a pitch, so that its gaps meet its neighbours' teeth.
        phase = pi / teeth if is_idler else 0
        sketch.gear(centre, radius, name, teeth=teeth, phase=phase)
        sketch.rotation(centre, clockwise=not is_idler, rim=radius, offset=-8)
    return sketch


def _compound_train() -> Sketch:
    sketch = Sketch()
    sketch.gear(0, 18, "1", teeth=12)
    sketch.gear(54, 36, "2", teeth=24, phase=pi / 24)
    sketch.gear(105, 33, "4", teeth=22, phase=pi / 22)
    sketch.gear(54, 18, teeth=12)
    sketch.text(54 + 9j, "3")
    return sketch


def _reverted_train() -> Sketch:
    sketch = Sketch()
    # The input, output and lay shafts.
    for start, end in ((-50, 14), (36, 100), (-24 - 40j, 74 - 40j)):
        sketch.line(start, end, pen=LINK, layer=Layer.BACK)

    # The two pairs of gears, seen edge on.
    for x, upper, names in ((0, 14, "12"), (50, 27, "43")):
        sketch.block(x, 12, 2 * upper)
        sketch.block(x - 40j, 12, 2 * (40 - upper))
        for y, name in zip((8j, -32j), names, strict=True):
            sketch.label(x + y, name, RIGHT, gap=9)
    for at, name in ((-32, "Input"), (82, "Output")):
        sketch.bearing(at, 0, name)
    for x in (-18, 68):
        sketch.bearing(x - 40j)
    return sketch


def _sun_and_planet() -> Sketch:
    sketch = Sketch()
    sketch.gear(0, 30, "Sun", LEFT, teeth=20)
    sketch.gear(51, 21, "Planet", RIGHT, teeth=14, phase=pi / 14)
    sketch.link(0, 51)
    sketch.callout(12, "Arm", DOWN + 0.9 * RIGHT, length=42)
    sketch.rotation(0, clockwise=False, at=0.75, offset=54)
    return sketch


def epicyclic_train() -> Figure:
    """Draw a sun, a planet on its arm, and a fixed annulus."""
    sketch = Sketch()
    sun = 36
    planet = 24
    annulus, tilt = sun + 2 * planet, radians(35)
    pin = polar(sun + planet, tilt)
    sketch.gear(0, annulus, teeth=annulus // 2, phase=tilt + 2 * pi / annulus, internal=True)
    sketch.gear(0, sun, teeth=sun // 2, phase=tilt)
    sketch.gear(pin, planet, teeth=planet // 2, phase=tilt + 2 * pi / planet)
    sketch.link(0, pin)

    # The stand that holds the annulus, and the names.
    outside = 1.1 * annulus + 6
    floor = DOWN * (outside + 4)
    sketch.polygon(mirrored((30 - 80j, floor + 42)), fill=GREY, layer=Layer.BACK)
    sketch.ground(floor - 56, floor + 56)
    sketch.callout(polar(outside, -0.7), "Annulus $A$, fixed", polar(1, -0.7))
    sketch.callout(pin + 12, "Planet $P$", RIGHT + 0.3 * UP, length=48)
    sketch.label(-14j, "Sun $S$", DOWN, gap=0)
    sketch.callout(0.3 * pin, "Arm", UP + 0.5 * LEFT, length=42)
    return view(sketch, "A planet on an arm meshes with a sun and with a fixed annulus.")


def differential_gear() -> Figure:
    """Draw the differential of a car in plan, with its parts named."""
    sketch = Sketch()
    side_gear = 32
    planet = 23

    # Each half shaft, with its road wheel and side gear.
    for side, name in ((LEFT, "$N_L$"), (RIGHT, "$N_R$")):
        sketch.line(side * planet, side * 150, pen=LINK, layer=Layer.BACK)
        sketch.block(side * 150, 18, 90)
        sketch.label(side * 150 - 45j, f"Wheel, {name}", DOWN)
        sketch.bearing(side * 122)
        _bevel(sketch, side, planet, side_gear, GREY)

    # Each planet, and its half of the cage.
    for side in (UP, DOWN):
        sketch.line(side * side_gear, side * 46, pen=LINK, layer=Layer.BACK)
        _bevel(sketch, side, side_gear, planet, DARK_GREY)
        sketch.link(*(x + y * side for x, y in ((-62, 4), (-44, 4), (-44, 46), (44, 46), (44, 4))))
        sketch.link(44 + 4 * side, 54 + 4 * side)
    # The crown wheel and its pinion are cones with one apex, on the axis of the half shafts.
    crown = (-62 + 4j, -62 + 48j, -49 + 60j, -53 + 76j, -74 + 60j, -74 + 4j)
    for outline in (crown, [point.conjugate() for point in crown]):
        sketch.polygon(outline, fill=GREY)
    pinion = -34
    sketch.polygon([pinion + z for z in mirrored((15 + 60j, 19 + 76j))], fill=DARK_GREY)
    sketch.link(pinion + 76j, pinion + 112j)
    sketch.bearing(pinion + 94j, pi / 2)
    sketch.label(pinion + 112j, "Propeller shaft", UP)
    sketch.label(92, "Half shaft", UP)

    # The names.
    for at, name, toward, length in (
        (pinion + 17 + 68j, "Pinion", RIGHT + 0.3 * UP, 24),
        (-70 + 63j, "Crown wheel", LEFT + UP, 18),
        (44 + 40j, "Cage", RIGHT + 0.5 * UP, 22),
        (8 - 29j, "Planet", DOWN + 0.2 * LEFT, 36),
        (21 - 15j, "Side gear", RIGHT + 0.7 * DOWN, 48),
    ):
        sketch.callout(at, name, toward, length=length)
    return view(sketch, "A crown wheel carries a cage, whose planets drive two side gears.")


def _bevel(sketch: Sketch, axis: complex, back: float, radius: float, fill: str) -> None:
    """The pitch cone of a bevel gear with its apex at the origin."""
    corner = complex(back, radius)
    outline = (corner, 0.62 * corner, 0.62 * corner.conjugate(), corner.conjugate())
    sketch.polygon((axis * point for point in outline), fill=fill)
