"""Dynamometers. Each weight hangs on the right, so each engine shaft turns anticlockwise."""

from math import pi

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    LEFT,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Page,
    Sketch,
    arc_points,
    beside,
    corners,
    polar,
    quantity,
    titled,
)
from qbank.solvers._si import Force, Length, require

__all__ = ["belt", "belt_frame", "epicyclic", "epicyclic_lever", "prony", "rope", "torsion"]


def prony(diameter: Length, lever: Length, weight: Force) -> Figure:
    """Draw two blocks bolted on a pulley, with a balanced lever between stops.

    `diameter` (m) is the pulley's, and `weight` (N) hangs `lever` (m) from its axis.
    """
    sketch = Sketch()
    radius = diameter / 2
    top = 1.3 * radius

    # The pulley between its blocks.
    sketch.wheel(0, radius)
    for side in (UP, DOWN):
        face = arc_points(0, radius, -pi / 4, pi / 2)
        back = [complex(top, point.imag) for point in (face[-1], face[0])]
        sketch.polygon((side * point for point in (*face, *back)), fill=DARK_GREY)

    # The bolts with their nuts, and the bar under the lower block.
    for x in (-1.15 * radius, 1.15 * radius):
        sketch.line(complex(x, -1.15 * top), complex(x, 1.15 * top))
        for y in (-1.07 * top, 1.07 * top):
            sketch.polygon(corners(complex(x, y), 0.2 * radius, 0.1 * radius), fill=WHITE)
    sketch.link(complex(-top, -top), complex(top, -top))

    # The lever between its stops.
    _balanced_lever(sketch, UP * top - 2 * radius, UP * top + lever, weight)
    for side in (UP, DOWN):
        sketch.anchorage(UP * top + 0.8 * lever + 0.25 * radius * side, side)
    sketch.label(UP * (top + 0.25 * radius) + 0.8 * lever, "stops", UP, gap=7)

    # The sense of rotation and the dimensions.
    sketch.rotation(0, clockwise=False, rim=radius, offset=-7)
    sketch.diameter(0, radius, _diameter_label(diameter), -0.1 * pi)
    sketch.centre_line(0, UP * top, layer=Layer.NOTE)
    sketch.dimension(UP * top, UP * top + lever, quantity(lever, "mm"), UP, beyond=1.3j * top)
    return sketch.finish("A Prony brake: blocks on a pulley, and a weighted lever.", (350, 170))


def rope(wheel: Length, thickness: Length, load: Force, reading: Force) -> Figure:
    """Draw one turn of rope, with a spring balance above and a dead load below.

    `wheel` and `thickness` are the diameters (m) of the wheel and the rope. `load` and `reading`
    are in newtons.
    """
    sketch = Sketch()
    radius = (wheel + thickness) / 2
    hook, beam, hanger = (complex(radius, radius * share) for share in (0.75, 1.55, -0.9))
    sketch.wheel(0, wheel / 2)
    sketch.circle(0, radius + thickness / 2, pen=THIN, fill=DARK_GREY, layer=Layer.BACK)
    half = thickness / 2
    sketch.rectangle(hanger - half, hook + half, pen=THIN, fill=DARK_GREY, layer=Layer.LINK)
    sketch.spring(hook, beam, "spring balance, " + quantity(reading, "N"), RIGHT)
    sketch.anchorage(beam, UP)
    _hang(sketch, hanger, "dead load, " + quantity(load, "N"))
    sketch.diameter(0, wheel / 2, _diameter_label(wheel), 0.85 * pi)
    rope_label = "rope " + _diameter_label(thickness) if thickness else "thin rope"
    sketch.callout(radius + half + 0.3 * radius * DOWN, rope_label, RIGHT)
    sketch.rotation(0, clockwise=False, at=1.25 * pi, rim=radius)
    return sketch.finish("A rope round a wheel, between a spring balance and a load.", (330, 175))


def epicyclic(sun: Length, pinion: Length, lever: Length, weight: Force) -> Figure:
    """Draw the pitch circles of the sun, pinion and internal gear, with the lever over them.

    `sun` and `pinion` are pitch diameters (m), and `weight` (N) hangs `lever` (m) from the axis.
    """
    sketch = Sketch()
    pin = -(sun + pinion) / 2
    ring = sun / 2 + pinion
    sketch.gear(0, ring, internal=True)
    sketch.wheel(0, sun / 2)
    sketch.wheel(pin, pinion / 2)
    _balanced_lever(sketch, -1.5 * ring, lever, weight)
    sketch.rotation(0, clockwise=False, rim=sun / 2, offset=-6)
    sketch.callout(polar(1.1 * ring, pi / 4), "internal gear", UP + RIGHT)
    reach = 14 + 1.1 * pinion * sketch.fitting_scale((360, 170))
    sketch.callout(
        polar(sun / 2, -0.6), "sun " + _diameter_label(sun), polar(1, -0.6), length=reach
    )
    sketch.callout(
        pin + polar(pinion / 2, 2.2), "pinion " + _diameter_label(pinion), UP + LEFT, length=24
    )
    sketch.dimension(0, lever, quantity(lever, "mm"), UP, beyond=1.2j * ring)
    return sketch.finish(
        "A sun gear drives an internal gear through a pinion, whose pin is on a weighted lever.",
        (380, 180),
    )


def epicyclic_lever(sun: Length, pinion: Length, lever: Length) -> Figure:
    """Draw the free bodies of the pinion and the lever of `epicyclic`."""
    gear = Sketch()
    gear.wheel(0, 1)
    for mesh in (LEFT, RIGHT):
        gear.arrow(mesh, DOWN, "$F$")
    gear.arrow(0, UP, "$2F$", length=40)
    arm = _level_free_body(lever, (sun + pinion) / 2, "$a$")
    pin = -(sun + pinion) / 2
    arm.link(pin, lever)
    arm.pin(pin)
    arm.arrow(pin, DOWN, "$2F$")
    return beside(
        titled(gear.finish("The forces on the pinion.", scale=20), "Pinion"),
        titled(arm.finish("The forces on the lever.", (260, 120)), "Lever"),
        gap=30,
        align=0,
    )


def belt(diameter: Length, idler_arm: Length, lever: Length, weight: Force) -> Figure:
    """Draw the driving and driven pulleys under two idlers, sized so that every strand is upright.

    `diameter` (m) is the driving pulley's. Each idler is `idler_arm` (m) from the pivot O, and
    `weight` (N) hangs `lever` (m) from it.
    """
    sketch = Sketch()
    idler = _idler_radius(diameter, idler_arm)
    driven = idler_arm - idler
    middle = DOWN * (idler + driven + 0.03 * diameter)
    engine = middle + DOWN * (driven + 0.56 * diameter)

    # The belt laps the driven pulley the other way, so that radius is negative.
    pulleys = ((engine, diameter / 2), (idler_arm, idler), (middle, -driven), (-idler_arm, idler))
    for centre, radius in pulleys:
        sketch.wheel(centre, abs(radius))
    sketch.belt(*pulleys)

    # The frame that carries the idlers.
    _balanced_lever(sketch, -0.8 * diameter, lever, weight)
    sketch.pivot(0, "$O$", DOWN + RIGHT, base=UP)

    # The names and dimensions.
    sketch.rotation(engine, clockwise=False, at=1.2 * pi, rim=diameter / 2)
    sketch.diameter(engine, diameter / 2, "driving pulley " + _diameter_label(diameter), -0.1 * pi)
    sketch.callout(middle + polar(driven, -0.5), "driven pulley", RIGHT, length=32)
    for side, name in ((LEFT, "$T_1$"), (RIGHT, "$T_2$")):
        sketch.label(side * diameter / 2 + (middle + engine) / 2, name, side)
        sketch.dimension(0, side * idler_arm, quantity(idler_arm, "mm"), UP, beyond=UP * idler)
    sketch.dimension(0, lever, quantity(lever, "mm"), UP, tier=2.5, beyond=UP * idler)
    return sketch.finish(
        "A belt runs from a driving to a driven pulley over two idlers on a weighted frame.",
        (350, 225),
    )


def belt_frame(diameter: Length, idler_arm: Length, lever: Length) -> Figure:
    """Draw the free body of the frame and idlers of `belt`."""
    sketch = _level_free_body(lever, idler_arm, "$a$")
    idler = _idler_radius(diameter, idler_arm)
    sketch.link(-idler_arm, lever)
    sketch.dimension(0, idler_arm, "$a$", UP, tier=1.3)
    for centre, name in ((-idler_arm, "$T_1$"), (idler_arm, "$T_2$")):
        sketch.wheel(centre, idler)
        for strand in (centre - idler, centre + idler):
            sketch.arrow(strand, DOWN, name)
    return sketch.finish("The forces on the frame and its idlers.", (330, 150))


def torsion(outer: Length, inner: Length, length: Length) -> Figure:
    """Draw the gauge length of a shaft between two discs, and its section enlarged.

    `outer` and `inner` are diameters, in metres like `length`. A solid shaft has an `inner` of 0.
    """
    shaft = Sketch()
    stub = 0.15 * length
    shaft.rectangle(complex(-stub, -outer / 2), complex(length + stub, outer / 2), fill=GREY)
    for x, name in ((0.0, "$A$"), (length, "$B$")):
        shaft.polygon(corners(x, 0.015 * length, 3 * outer), fill=DARK_GREY)
        shaft.label(complex(x, 1.5 * outer), name, UP)
    shaft.centre_line(-stub, length + stub, layer=Layer.NOTE)
    shaft.label(complex(-stub, outer / 2), "engine", UP)
    shaft.label(complex(length + stub, outer / 2), "load", UP)
    shaft.dimension(1.5j * -outer, length - 1.5j * outer, quantity(length, "m"), DOWN)

    # The cross-section.
    section = Sketch()
    section.hatched(arc_points(0, outer / 2, 0, 2 * pi))
    section.callout(polar(outer / 2, pi / 4), _diameter_label(outer), UP + RIGHT, length=12)
    if inner:
        section.circle(0, inner / 2, fill=WHITE, layer=Layer.SLIDER)
        section.diameter(0, inner / 2, "", -pi / 4)
        section.label(
            polar(outer / 2, -pi / 4), "bore " + _diameter_label(inner), DOWN + RIGHT, gap=7
        )
    return beside(
        shaft.finish("A shaft carries discs at A and B.", (250, 110)),
        titled(section.finish("Its cross-section.", scale=48 / outer), "Section, enlarged"),
    )


def _diameter_label(diameter: float) -> str:
    return "Ø" + quantity(diameter, "mm")


def _idler_radius(diameter: float, idler_arm: float) -> float:
    require(
        diameter / 4 < idler_arm < diameter / 2,
        "for upright strands, the idler's arm must be from a quarter to half of the diameter",
    )
    return diameter / 2 - idler_arm


def _balanced_lever(sketch: Sketch, tail: complex, end: complex, weight: float) -> None:
    sketch.link(tail, end)
    sketch.ball(tail, "counterweight", LEFT, radius=5)
    sketch.pin(end)
    _hang(sketch, end, quantity(weight, "N"))


def _hang(sketch: Sketch, at: complex, label: str) -> None:
    """Draw a labelled weight that hangs from a point."""

    @sketch.symbol(at)
    def _(page: Page) -> None:
        hook = at * page.scale
        page.line((hook, hook - 16j), OUTLINE, Layer.LINK)
        page.polygon(corners(hook - 23j, 16, 14), OUTLINE, DARK_GREY, Layer.BODY)
        page.label(label, hook - 23j, RIGHT, 11)


def _level_free_body(lever: float, arm: float, name: str) -> Sketch:
    """A pivot's reaction and a weight, with the arms to it and to a pin on the left."""
    sketch = Sketch()
    sketch.pin(0, "$O$", UP + RIGHT)
    sketch.arrow(0, UP, "$R$", push=True, gap=2)
    sketch.arrow(lever, DOWN, "$W$")
    sketch.dimension(-arm, 0, name, UP, tier=1.3)
    sketch.dimension(0, lever, "$l$", UP, tier=2.3)
    return sketch
