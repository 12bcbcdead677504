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
    polar,
    stacked,
)
from qbank.figures.topics.sketches._geometry import mirrored
from qbank.figures.topics.sketches._parts import view


def gear_train_kinds() -> Figure:
    simple, compound, reverted, epicyclic = Sketch(), Sketch(), Sketch(), Sketch()
    for centre, radius, name, is_second in ((0, 24, "1", 0), (42, 18, "2", 1), (93, 33, "3", 0)):
        teeth = 2 * radius // 3
        gap = is_second * pi / teeth
        simple.gear(centre, radius, name, teeth=teeth, phase=gap)
        simple.rotation(centre, clockwise=not is_second, rim=radius, offset=-8)
    compound.gear(0, 18, "1", teeth=12)
    compound.gear(54, 36, "2", teeth=24, phase=pi / 24)
    compound.gear(105, 33, "4", teeth=22, phase=pi / 22)
    compound.gear(54, 18, teeth=12)
    compound.text(54 + 9j, "3")
    for start, end in ((-50, 14), (36, 100), (-24 - 40j, 74 - 40j)):
        reverted.line(start, end, pen=LINK, layer=Layer.BACK)
    for x, upper, names in ((0, 14, "12"), (50, 27, "43")):
        reverted.block(x, 12, 2 * upper)
        reverted.block(x - 40j, 12, 2 * (40 - upper))
        for y, name in zip((8j, -32j), names, strict=True):
            reverted.label(x + y, name, RIGHT, gap=9)
    for at, name in ((-32, "Input"), (82, "Output")):
        reverted.bearing(at, 0, name)
    for x in (-18, 68):
        reverted.bearing(x - 40j)
    epicyclic.gear(0, 30, "Sun", LEFT, teeth=20)
    epicyclic.gear(51, 21, "Planet", RIGHT, teeth=14, phase=pi / 14)
    epicyclic.link(0, 51)
    epicyclic.callout(12, "Arm", DOWN + 0.9 * RIGHT, length=42)
    epicyclic.rotation(0, clockwise=False, at=0.75, offset=54)
    return stacked(
        beside(
            view(simple, "A simple train.", "(a) Simple"),
            view(compound, "A compound train.", "(b) Compound: 2 and 3 turn together"),
            gap=36,
            align=0,
        ),
        beside(
            view(reverted, "A reverted train.", "(c) Reverted: 1 and 4 are coaxial"),
            view(epicyclic, "An epicyclic train.", "(d) Epicyclic"),
            gap=36,
            align=0,
        ),
    )


def epicyclic_train() -> Figure:
    sketch, sun, planet = Sketch(), 36, 24
    annulus, tilt = sun + 2 * planet, radians(35)
    pin = polar(sun + planet, tilt)
    sketch.gear(0, annulus, teeth=annulus // 2, phase=tilt + 2 * pi / annulus, internal=True)
    sketch.gear(0, sun, teeth=sun // 2, phase=tilt)
    sketch.gear(pin, planet, teeth=planet // 2, phase=tilt + 2 * pi / planet)
    sketch.link(0, pin)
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
    sketch, side_gear, planet = Sketch(), 32, 23
    for side, name in ((LEFT, "$N_L$"), (RIGHT, "$N_R$")):
        sketch.line(side * planet, side * 150, pen=LINK, layer=Layer.BACK)
        sketch.block(side * 150, 18, 90)
        sketch.label(side * 150 - 45j, f"Wheel, {name}", DOWN)
        sketch.bearing(side * 122)
        _bevel(sketch, side, planet, side_gear, GREY)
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
