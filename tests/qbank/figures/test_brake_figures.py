"""Each brake as drawn must be in balance under the forces of its own key."""

import cmath
import math

import pytest

from qbank.errors import ImpossibleError
from qbank.figures.shapes import Label
from qbank.figures.topics import brakes
from qbank.text.linear import spans_text
from tests.support.drawn_machines import (
    circles,
    drawn_sense,
    forces,
    heavy_arcs,
    moment,
    paths,
    stated_sense,
    variants,
)

BANDS = ["brakes.simple-band", "brakes.differential-band", "brakes.band-and-block"]


def assert_balanced(arrows, sizes):
    """The last arrow is the reaction, whose size is not in the key."""
    *loads, (fulcrum, reaction) = arrows
    loads = [(at, size * heading) for (at, heading), size in zip(loads, sizes, strict=True)]
    assert sum(moment(fulcrum, *load) for load in loads) == pytest.approx(0, abs=1e-4)
    total = sum(force for _, force in loads)
    assert total / abs(total) == pytest.approx(-reaction)


def block_moment(figure, fulcrum, outward, normal, friction):
    centre, radius = circles(figure)[0]
    rim_motion = drawn_sense(figure) * 1j * outward
    return moment(fulcrum, centre + radius * outward, normal * outward + friction * rim_motion)


@pytest.mark.parametrize("template", ["brakes.single-block", "brakes.pivoted-block"])
def test_a_block_brake_as_drawn_gives_its_key(template):
    cases = set()
    for values, figure, (free_body,) in variants(template):
        sizes = [values[name] for name in ("lever_force", "normal_force", "friction_force")]
        ((fulcrum, *_, end),), ((at, heading),) = paths(figure), forces(figure)
        centre, radius = circles(figure)[0]
        scale = 2 * radius / values["drum_diameter"]
        assert (end - fulcrum).real == pytest.approx(scale * values["lever_length"])
        applied = moment(fulcrum, at, sizes[0] * heading)
        assert block_moment(figure, fulcrum, 1j, *sizes[1:]) == pytest.approx(-applied)
        assert stated_sense(values) == drawn_sense(figure)
        assert (fulcrum.imag > centre.imag + radius) == (values["fulcrum"] == "above")
        assert_balanced(forces(free_body), sizes)
        cases.add((values["friction_moment"], drawn_sense(figure)))
    assert len(cases) == 4


def test_a_double_block_brake_as_drawn_gives_its_key():
    for values, figure, (free_bodies,) in variants("brakes.double-block"):
        roles = ("leading", "trailing") if stated_sense(values) < 0 else ("trailing", "leading")
        assert stated_sense(values) == drawn_sense(figure)
        arrows = forces(free_bodies)
        sides = zip(paths(figure), (-1, 1), roles, (arrows[:4], arrows[4:]), strict=True)
        for (fulcrum, *_, end), outward, role, free_body in sides:
            names = ("spring_force", f"{role}_normal_force", f"{role}_friction_force")
            sizes = [values[name] for name in names]
            applied = moment(fulcrum, end, -outward * sizes[0])
            assert block_moment(figure, fulcrum, outward, *sizes[1:]) == pytest.approx(-applied)
            assert_balanced(free_body, sizes)


@pytest.mark.parametrize("template", BANDS)
def test_a_band_brake_as_drawn_gives_its_key(template):
    senses = set()
    for values, figure, (free_body,) in variants(template):
        (wrap,), (*runs, lever) = heavy_arcs(figure), paths(figure)
        centre, fulcrum, sense = complex(*wrap.centre), lever[-2], drawn_sense(figure)
        lined = "blocks" in values.givens
        lap = values["blocks"] * values["block_angle"] if lined else values["lap_angle"]
        assert abs(wrap.sweep) == pytest.approx(lap)
        scale = 2 * wrap.radius / values["drum_diameter"]
        assert abs(lever[-1] - fulcrum) == pytest.approx(scale * values["lever_length"])

        tensions, on_lever, on_drum = [], 0, 0
        for run in runs:
            tangent, pin = sorted(run, key=lambda point: abs(point - centre))
            pull = cmath.rect(1, cmath.phase(pin - tangent))
            # The tight end is the one that pulls against the drum's motion.
            is_tight = moment(centre, tangent, pull) * sense < 0
            tensions.append(values["tight_tension" if is_tight else "slack_tension"])
            on_drum += moment(centre, tangent, tensions[-1] * pull)
            on_lever += moment(fulcrum, pin, -tensions[-1] * pull)
        ((at, heading),) = forces(figure)
        assert on_lever == pytest.approx(-moment(fulcrum, at, values["lever_force"] * heading))
        assert on_drum == pytest.approx(-sense * scale * values["braking_torque"])
        assert stated_sense(values) == sense
        assert_balanced(forces(free_body), [values["lever_force"], *tensions])
        senses.add(sense)
    assert senses == {1, -1}


@pytest.mark.parametrize("lap", [150, 180, 190])
def test_a_drum_that_does_not_fit_its_lever_is_resized_and_keeps_the_lap_and_arms(lap):
    figure = brakes.band(1.0, math.radians(lap), 0.5, 0.15, 0.03, "tight")
    (wrap,), (*runs, lever) = heavy_arcs(figure), paths(figure)
    assert math.degrees(abs(wrap.sweep)) == pytest.approx(lap)
    fulcrum, scale = lever[-2], abs(lever[-1] - lever[-2]) / 0.5
    arms = [abs(moment(fulcrum, start, (end - start) / abs(end - start))) for start, end in runs]
    assert sorted(arms) == pytest.approx([0.03 * scale, 0.15 * scale])
    labels = [spans_text(shape.spans) for shape in figure.shapes if isinstance(shape, Label)]
    assert {"Ø1000 mm", "The drum is not to scale"} <= {" ".join(text.split()) for text in labels}


@pytest.mark.parametrize(
    ("figure", "arguments", "why"),
    [
        (brakes.band, (0.5, 5.9, 0.8, 0.15, 0.03, "slack"), "through the drum"),
        (brakes.band, (0.5, 4.7, 0.8, 0.4, 0.05, "slack"), "through the drum"),
        (brakes.block, (0.5, 0.8, 0.1, 0.2, 100, "assists", "below", 0), "inside the drum"),
        (brakes.block, (0.5, 0.3, 0.4, 0.05, 100, "assists", "above", 0), "past its block"),
    ],
)
def test_a_brake_that_cannot_be_drawn_says_why(figure, arguments, why):
    with pytest.raises(ImpossibleError, match=why):
        figure(*arguments)
