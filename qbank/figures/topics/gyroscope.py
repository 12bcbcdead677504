"""A ship in a turn, and the vectors of its rotor's gyroscopic couple."""

from math import pi

from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    Figure,
    Sketch,
    arc_points,
    beside,
    titled,
)

__all__ = ["momentum", "ship"]


def ship(spin: str, turn: str) -> Figure:
    """Draw the ship in plan, heading to the right of the page, and its rotor seen from the stern.

    `spin` is "clockwise" or "anticlockwise" from the stern, and the `turn` is "left" or "right".
    """
    plan = Sketch()

    # The hull, with the rotor on its shaft.
    side = [complex(20 + 6 * n, 20 * (1 - (n / 10) ** 2)) for n in range(11)]
    port = [-70 + 15j, -55 + 20j, *side]
    plan.polygon([*port, *(point.conjugate() for point in reversed(port))], fill=GREY)
    plan.link(-45, 5)
    plan.rectangle(-25 - 13j, -15 + 13j, fill=DARK_GREY)
    plan.text(5, "Rotor", RIGHT)
    plan.label(-70, "Stern", LEFT)
    inward = 1 if turn == "left" else -1
    plan.label(72 - 6j * inward, "Bow", inward * DOWN + RIGHT)

    # The course, curving away from the bow.
    course = list(arc_points(86 + 60j * inward, 60, -inward * pi / 2, inward * 0.85))
    plan.line(*course, pen=DASHED)
    heading = course[-1] - course[-2]
    plan.arrow(course[-1], heading, f"{turn.capitalize()} turn", length=8)

    # The rotor from the stern.
    end = Sketch()
    end.wheel(0, 20, fill=DARK_GREY)
    end.rotation(0, "$ω$", clockwise=spin == "clockwise", rim=20)
    return beside(
        titled(plan.finish(f"A ship turns to the {turn}.", scale=1), "Plan (not to scale)"),
        titled(end.finish(f"Its rotor spins {spin}.", scale=1), "Rotor, from the stern"),
        align=0,
    )


def momentum(spin: str, turn: str) -> Figure:
    """Draw the angular momentum in plan, before and after a small part of the turn.

    `spin` and `turn` are as for `ship`.
    """
    spin_axis = RIGHT if spin == "clockwise" else LEFT
    swing = 0.3j if turn == "left" else -0.3j
    before = 130 * spin_axis
    after = before * (1 + swing)
    change = after - before
    sketch = Sketch()
    sketch.vector(0, before, "$Iω$ before", -change)
    sketch.vector(0, after, "$Iω$ after", change, pen=DASHED)
    sketch.vector(before, after, "Change: couple on the rotor", before)
    sketch.arrow(-0.35 * before + change, -change, "Reaction on the ship", length=abs(change))
    sketch.arrow(before / 2 - 14 - 0.7 * change, RIGHT, "Forward")
    return sketch.finish("The reaction is opposite to the change of angular momentum.", scale=1)
