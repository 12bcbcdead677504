"""Each dynamometer as drawn must be in balance under the forces of its own key."""

import pytest

from qbank.errors import ImpossibleError
from qbank.figures.topics import dynamometers
from tests.support.drawn_machines import circles, drawn_sense, forces, moment, paths, variants


def weight_moment(values, figure, pivot):
    return moment(pivot, paths(figure)[-1][-1], -1j * values["weight"])


def test_the_drag_of_a_prony_pulley_lifts_the_weight():
    for values, figure, _ in variants("dynamometers.prony", 10):
        centre, radius = circles(figure)[0]
        drag = drawn_sense(figure) * values["friction_force"] * radius
        assert drag == pytest.approx(-weight_moment(values, figure, centre))


def test_the_sun_pushes_the_pinion_against_the_weight():
    for values, figure, _ in variants("dynamometers.epicyclic", 10):
        _, (_, ring), (centre, sun), (pin, pinion), *_ = circles(figure)
        assert (abs(pin - centre), ring) == pytest.approx((sun + pinion, sun + 2 * pinion))
        push = drawn_sense(figure) * 2 * values["tooth_force"] * abs(pin - centre)
        assert push == pytest.approx(-weight_moment(values, figure, centre))


def test_the_tight_run_of_the_belt_lifts_the_weight():
    slack = 400
    for values, figure, (free_body,) in variants("dynamometers.belt", 10):
        *strands, frame = paths(figure)
        engine = circles(figure)[0][0]
        pivot, turning = complex(engine.real, frame[0].imag), 0
        for start, end in strands:
            assert start.real == pytest.approx(end.real)
            # The driving pulley pulls its tight run in, on the side where its rim moves down.
            is_tight = (start - engine).real * drawn_sense(figure) < 0
            turning += moment(pivot, start, -1j * (slack + is_tight * values["tension_difference"]))
        assert turning == pytest.approx(-weight_moment(values, figure, pivot))

        (pivot, _), *loads = forces(free_body)
        sizes = [values["weight"], *[slack + values["tension_difference"]] * 2, slack, slack]
        moments = (moment(pivot, at, n * way) for (at, way), n in zip(loads, sizes, strict=True))
        assert sum(moments) == pytest.approx(0, abs=1e-4)


def test_a_belt_whose_strands_cannot_be_upright_says_so():
    with pytest.raises(ImpossibleError, match="upright strands"):
        dynamometers.belt(0.6, 0.1, 1.0, 200)
