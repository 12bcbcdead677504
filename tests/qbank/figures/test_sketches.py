"""The constructions are measured on the finished drawings, as a reader with a ruler would."""

import tomllib
from cmath import phase, rect
from functools import cache
from math import acos, cos, pi, sqrt, tan
from pathlib import Path

import pytest
from pytest import approx

from qbank.figures.faults import layout_faults
from qbank.figures.metrics import measure
from qbank.figures.shapes import Circle, Label, Polyline
from qbank.figures.topics import sketches

CONCEPTS = Path(__file__).parents[3] / "templates" / "concepts"


@cache
def drawn(name):
    return getattr(sketches, name)()


def spots(name):
    """Every pin and marked point."""
    shapes = drawn(name).shapes
    return [
        complex(*shape.centre) for shape in shapes if isinstance(shape, Circle) and shape.radius < 3
    ]


def points(name, letters):
    """The pin or marked point nearest to each of these labels."""
    middles = {}
    for label in drawn(name).shapes:
        if isinstance(label, Label):
            width, ascent, _ = measure(label.spans, label.size)
            text = "".join(span.text for span in label.spans)
            middles[text] = complex(*label.at) + complex(width, ascent) / 2
    return [
        min(spots(name), key=lambda spot: abs(spot - middles[letter])) for letter in letters.split()
    ]


def parallel(first, second):
    return abs((first / second).imag) < 1e-7


def in_line(a, b, c):
    return parallel(b - a, c - a)


def square(first, second):
    return parallel(first * 1j, second)


def joint(first, first_length, second, second_length, near):
    """Of the two places where two links can meet, the one nearer to `near`."""
    apart = abs(second - first)
    angle = acos((first_length**2 + apart**2 - second_length**2) / (2 * first_length * apart))
    places = [first + rect(first_length, phase(second - first) + n * angle) for n in (1, -1)]
    return min(places, key=lambda place: abs(place - near))


def rates(position, step=1e-3):
    """The velocity and acceleration for a crank at 1 rad/s, by differences."""
    before, now, after = position(-step), position(0), position(step)
    return (after - before) / (2 * step), (after - 2 * now + before) / step**2


def test_the_bank_uses_every_sketch_and_names_no_other():
    named = {
        question["sketch"]
        for file in CONCEPTS.glob("*.toml")
        for question in tomllib.loads(file.read_text(encoding="utf-8"))["question"].values()
        if "sketch" in question
    }
    assert named == {f"sketches.{name}()" for name in sketches.__all__}


@pytest.mark.parametrize("name", sketches.__all__)
def test_a_sketch_is_legible_described_and_fits_the_key(name):
    figure = drawn(name)
    assert layout_faults(figure) == []
    assert figure.width <= 440
    assert figure.height <= 260
    assert figure.description


@pytest.mark.parametrize("name", ["four_bar_chain", "beam_engine"])
def test_the_crank_can_turn_fully(name):
    a, b, c, d = points(name, "A B C D")
    shortest, second, third, longest = sorted(map(abs, (b - a, c - b, d - c, a - d)))
    assert shortest == abs(b - a)
    assert shortest + longest < second + third


def test_coupled_wheels_form_a_parallelogram():
    a, b, c, d = points("coupled_wheels", "A B C D")
    assert b - a == approx(c - d)


@pytest.mark.parametrize("turn", [-0.2, -0.1, 0.08])
def test_watts_tracing_point_keeps_near_an_upright_line(turn):
    a, b, c, d, p = points("watt_indicator", "A B C D P")
    moved = a + (b - a) * rect(1, turn)
    lower = joint(moved, abs(c - b), d, abs(c - d), c)
    travel = moved + (lower - moved) * (p - b) / (c - b) - p
    assert abs(travel.real) < 0.02 * abs(travel.imag)


@pytest.mark.parametrize("turn", [-0.9, -0.4, 0, 0.1])
def test_peaucelliers_point_stays_on_its_line(turn):
    o, q, a, b, c, d, n = points("peaucellier", "O Q A B C D N")
    assert [abs(c - b), abs(d - b), abs(d - a)] == approx([abs(c - a)] * 3)
    moved = q + (a - q) * rect(1, turn)
    upper = joint(o, abs(c - o), moved, abs(c - a), o + (moved - o) * 1j)
    lower = joint(o, abs(d - o), moved, abs(d - a), o - (moved - o) * 1j)
    assert square(upper + lower - moved - n, q - o)


def test_the_pantograph_has_its_pivot_and_both_points_in_line():
    o, a, b, c, d, e = points("pantograph", "O A B C D E")
    assert b - a == approx(c - d)
    assert in_line(o, a, b)
    assert in_line(b, c, e)
    assert in_line(o, d, e)


def test_the_trammels_point_is_on_the_drawn_ellipse():
    a, b, p = points("elliptical_trammel", "A B P")
    centre = complex(b.real, a.imag)
    curves = (shape for shape in drawn("elliptical_trammel").shapes if isinstance(shape, Polyline))
    assert in_line(a, b, p)
    for point in (p, *(complex(*xy) for xy in max((shape.points for shape in curves), key=len))):
        x, y = (point - centre).real, (point - centre).imag
        assert (x / abs(p - b)) ** 2 + (y / abs(p - a)) ** 2 == approx(1)


def test_the_slotted_lever_touches_the_crank_circle_at_its_extremes():
    a, b, c, p = points("slotted_lever", "A B C P")
    assert in_line(a, b, p)
    for touch, end in (points("slotted_lever", "B1 P1"), points("slotted_lever", "B2 P2")):
        assert (abs(touch - c), abs(end - a)) == approx((abs(b - c), abs(p - a)))
        assert in_line(a, touch, end)
        assert square(touch - c, end - a)


def test_whitworths_ram_moves_square_to_the_fixed_link():
    a, c, d, p, ram, first, second = points("whitworth", "A C D P R A1 A2")
    assert in_line(a, d, p)
    assert square(ram - d, c - d)
    assert cos(phase((second - c) / (first - c)) / 2) == approx(abs(c - d) / abs(a - c))


def test_the_axes_of_ackermanns_wheels_meet_and_its_linkage_can_straighten():
    name = "ackermann_steering"
    (centre,) = points(name, "I")
    wheels = [
        [complex(*xy) for xy in shape.points]
        for shape in drawn(name).shapes
        if isinstance(shape, Polyline) and shape.fill and len(shape.points) == 4
    ]
    assert len(wheels) == 4
    for wheel in wheels:
        assert parallel(wheel[1] - wheel[0], sum(wheel) / 4 - centre)
    inner, outer, left, right = spots(name)[:4]
    # Turn each track arm back by the angle of its own wheel.
    straight = [
        pivot + (end - pivot) * rect(1, -phase(pivot - centre))
        for pivot, end in ((inner, left), (outer, right))
    ]
    assert straight[1] - straight[0] == approx(abs(right - left))


def test_davis_wheels_obey_the_law_of_steering():
    name = "davis_steering"
    wheels = [
        phase(complex(*shape.points[1]) - complex(*shape.points[0]))
        for shape in drawn(name).shapes
        if isinstance(shape, Polyline) and shape.fill == "#b8b8b8"
    ]
    pivot, rest = spots(name)[0], spots(name)[3]
    lean = pi / 2 - phase(rest - pivot)
    assert 1 / tan(wheels[1]) - 1 / tan(wheels[0]) == approx(2 * tan(lean))


def test_the_centres_of_the_four_bar_obey_kennedys_theorem():
    for triple in ("I12 I23 I13", "I14 I34 I13", "I12 I14 I24", "I23 I34 I24"):
        assert in_line(*points("four_bar_centres", triple))


@pytest.mark.parametrize("name", ["klein_construction", "ritterhaus_construction"])
def test_a_construction_gives_the_pistons_motion(name):
    o, c, p, m, n = points(name, "O C P M N")

    def piston(turn):
        pin = (c - o) * rect(1, turn)
        return pin.real + sqrt(abs(p - c) ** 2 - pin.imag**2)

    velocity, acceleration = rates(piston)
    assert abs(m - o) == approx(abs(velocity), rel=1e-4)
    assert o - n == approx(acceleration, rel=1e-4)


def test_the_modified_construction_gives_the_rockers_motion():
    a, b, c, d, m, n = points("modified_klein_construction", "A B C D M N")
    velocity, acceleration = rates(
        lambda turn: joint(a + (b - a) * rect(1, turn), abs(c - b), d, abs(c - d), c)
    )
    assert abs(m - a) == approx(abs(velocity), rel=1e-4)
    assert a - n == approx(acceleration, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "order"), [("law_of_gearing", "M P Q N"), ("path_of_contact", "M K P L N")]
)
def test_the_line_of_action_passes_through_the_pitch_point(name, order):
    first, second, pitch = points(name, "O1 O2 P")
    m, *between, n = points(name, order)
    assert in_line(first, pitch, second)
    assert square(m - first, n - m)
    assert square(n - second, n - m)
    assert all(in_line(m, n, point) for point in between)
    distances = [abs(point - m) for point in (*between, n)]
    assert distances == sorted(distances)


def test_the_centres_of_the_circular_arc_cam_make_its_arcs_tangent():
    name = "circular_arc_cam"
    o, p, q = points(name, "O P Q")
    base, nose = (
        shape.radius for shape in drawn(name).shapes if isinstance(shape, Circle) and shape.pen.dash
    )
    assert abs(p - o) + base == approx(abs(p - q) + nose)
