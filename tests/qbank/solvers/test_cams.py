import random
from itertools import product
from math import radians, tau

import numpy as np
import pytest

import kinexam
from qbank.bank import Bank
from qbank.errors import ImpossibleError
from qbank.figures.kit import GREY
from qbank.figures.shapes import Circle, Polyline
from qbank.figures.topics import cams as figures
from qbank.questions.sampling import draw
from qbank.solvers import cams
from qbank.solvers.cams._contours import arc_ascent, tangent_ascent
from qbank.solvers.cams._laws import state_at
from qbank.solvers.cams._profiles import instant_centre, on_cam, trace_point

LAWS = ("uniform-velocity", "shm", "uniform-acceleration", "cycloidal")
FOLLOWERS = ("knife-edge", "roller", "flat-faced")


def disc_cam(follower, sense="ccw", offset=0.0, base=0.045, law="cycloidal", rise=130):
    motion = cams.motion(0.03, radians(rise), radians(40), radians(100), law, "shm")
    return cams.disc_cam(motion, follower, sense, base, 0.01, offset)


def filled_in(outline):
    """Twenty points to each side of a closed outline."""
    ends = np.array([*outline, outline[0]])
    return np.interp(np.arange(0, len(outline), 0.05), np.arange(len(ends)), ends)


def resting_height(points, follower, roller, offset):
    """Lower the follower from above until it first touches."""
    if follower == "flat-faced":
        return points.imag.max()
    x, y = points.real - offset, points.imag
    if follower == "roller":
        under = abs(x) < roller
        return (y[under] + np.sqrt(roller**2 - x[under] ** 2)).max()
    after = np.roll(points, -1) - offset
    crosses = x * after.real < 0
    share = x[crosses] / (x - after.real)[crosses]
    return (y[crosses] + share * (after.imag - y)[crosses]).max()


def drawn_outline(figure, base):
    """The shaded outline in metres, placed and scaled by the base circle drawn with it."""
    body = next(
        shape for shape in figure.shapes if isinstance(shape, Polyline) and shape.fill == GREY
    )
    circle = next(shape for shape in figure.shapes if isinstance(shape, Circle))
    centre = complex(*circle.centre)
    return [(complex(*point) - centre) * base / circle.radius for point in body.points]


def lift_errors(cam, sense):
    points = filled_in(drawn_outline(figures.profile(cam), cam.base_radius))
    angles = np.linspace(0, tau, 50)[:-1] + 1e-5
    turns = np.exp(1j * angles * (1 if sense == "ccw" else -1))
    rests = [
        resting_height(points * turn, cam.follower, cam.roller_radius, cam.offset) for turn in turns
    ]
    wanted = [cams.follower_lift(cam.motion, angle) for angle in angles]
    return abs(np.array(rests) - rests[0] - wanted)


@pytest.mark.parametrize(
    ("follower", "sense", "offset"), list(product(FOLLOWERS, ("cw", "ccw"), (-0.015, 0, 0.02)))
)
def test_a_follower_on_the_drawn_profile_has_the_right_lift(follower, sense, offset):
    cam = disc_cam(follower, sense, offset)
    assert lift_errors(cam, sense).max() < 1e-4
    assert lift_errors(cam, "cw" if sense == "ccw" else "ccw").max() > 0.01


@pytest.mark.parametrize("name", ["cams.profile", "cams.profile-point"])
def test_every_drawn_variant_can_be_followed(name):
    template, chance = Bank().template(name), random.Random(3)
    for _ in range(40):
        values = draw(template, chance)
        cam = values["cam"]
        assert lift_errors(cam, cam.sense).max() < 1e-4, values.givens
        if "greatest_radius" in template.steps:
            assert max(map(abs, cams.profile(cam))) == pytest.approx(values["greatest_radius"])


@pytest.mark.parametrize("name", ["cams.profile", "cams.profile-point"])
def test_the_drawn_normal_is_square_to_the_pitch_curve(name):
    template, chance = Bank().template(name), random.Random(4)
    for _ in range(20):
        values = draw(template, chance)
        cam, angle = values["cam"], values["cam_angle"]
        if cam.follower == "flat-faced":
            continue
        before, now, after = (state_at(cam.motion, angle + step) for step in (-1e-5, 0, 1e-5))
        first, last = (on_cam(cam, state, trace_point(cam, state)) for state in (before, after))
        normal = on_cam(cam, now, trace_point(cam, now) - instant_centre(cam, now))
        assert abs(np.angle((last - first) / normal)) == pytest.approx(np.pi / 2, abs=1e-4)


@pytest.mark.parametrize("law", LAWS)
def test_rates_match_finite_differences(law):
    turned = np.linspace(0, 2, 2001)
    heights = np.array([cams.displacement(law, 0.04, 2, angle) for angle in turned])
    slopes = np.gradient(heights, turned)
    assert heights[[0, -1]] == pytest.approx([0, 0.04])
    assert [cams.slope(law, 0.04, 2, angle) for angle in turned] == pytest.approx(slopes, abs=5e-5)
    assert cams.peak_velocity(law, 0.04, 2, 30) == pytest.approx(30 * slopes.max(), rel=1e-3)
    peak = abs(np.diff(heights, 2)).max() * (30 / 0.001) ** 2
    assert cams.peak_acceleration(law, 0.04, 2, 30) == pytest.approx(peak, rel=1e-3, abs=1e-6)


@pytest.mark.parametrize(("follower", "law"), list(product(FOLLOWERS, LAWS[1:])))
def test_the_least_radius_is_that_of_the_sharpest_bend_in_the_profile(follower, law):
    cam = disc_cam(follower, "cw", 0.012, law=law)
    sides = np.diff(cams.profile(cam, 400))
    sides = sides[abs(sides) > 1e-5]
    bends = np.angle(sides[1:] / sides[:-1]) / (abs(sides[1:]) + abs(sides[:-1])) * 2
    assert cams.least_convex_radius(cam) == pytest.approx(1 / bends.max(), rel=0.03)


def test_cusps_and_undercuts_have_a_negative_radius():
    assert cams.least_convex_radius(disc_cam("flat-faced", base=0.02, rise=70)) < 0
    assert cams.least_convex_radius(disc_cam("roller", base=0.01, rise=30)) < 0
    for follower in FOLLOWERS[1:]:
        assert cams.least_convex_radius(disc_cam(follower, law="uniform-velocity")) < 0


@pytest.mark.parametrize(
    ("follower", "ascent_of", "figure_of"),
    [("roller", tangent_ascent, figures.tangent_cam), ("flat-faced", arc_ascent, figures.arc_cam)],
)
def test_a_follower_on_a_drawn_contour_moves_as_its_diagrams_show(follower, ascent_of, figure_of):
    base, radius, lift, ascent = sizes = (0.03, 0.008, 0.015, radians(70))
    body = next(shape for shape in figure_of(*sizes).shapes if getattr(shape, "fill", "") == GREY)
    points = filled_in([complex(*point) for point in body.points])
    points -= complex((points.real.max() + points.real.min()) / 2, points.imag.min())
    points = points * (2 * base + lift) / points.imag.max() - 1j * base
    states = ascent_of(*sizes)
    lowest = base + radius * (follower == "roller")
    for state in states:
        rest = resting_height(points * np.exp(1j * (ascent - state.angle)), follower, radius, 0)
        assert rest - lowest == pytest.approx(state.height, abs=1e-4)
    for arc in np.split(np.array(states), 2):
        angles, heights, slopes, bends = arc.T
        assert np.gradient(heights, angles, edge_order=2) == pytest.approx(slopes, abs=3e-4)
        assert np.gradient(slopes, angles, edge_order=2) == pytest.approx(bends, rel=0.02)


POINT = {
    "base_radius": 40,
    "roller_radius": 0,
    "offset": 0,
    "lift": 30,
    "rise_angle": 120,
    "dwell_angle": 30,
    "return_angle": 90,
    "rise_law": "shm",
    "return_law": "shm",
    "cam_angle": 60,
}
CONTOUR = {"base_radius": 30, "lift": 20, "cam_speed": 600}


@pytest.mark.parametrize(("angle", "height"), [(0, 0), (130, 30), (300, 0), (420, 15), (-165, 15)])
def test_any_cam_angle_is_answered(angle, height):
    found = kinexam.solve("cams.profile-point", **POINT | {"cam_angle": angle})
    assert found["follower_displacement"] == pytest.approx(height)


@pytest.mark.parametrize(
    ("template", "givens", "why"),
    [
        ("profile-point", POINT | {"offset": -40}, "misses the prime circle"),
        ("profile-point", POINT | {"dwell_angle": 160}, "more than one turn"),
        ("profile-point", POINT | {"return_angle": 0}, "some angle"),
        ("profile", POINT | {"follower": "flat-faced", "rise_angle": 50}, "cusp"),
        ("tangent", CONTOUR | {"roller_radius": 10, "ascent_angle": 40}, "no room for a nose"),
        ("tangent", CONTOUR | {"roller_radius": 10, "ascent_angle": 100}, "angle of ascent"),
        ("circular-arc", CONTOUR | {"nose_radius": 5, "ascent_angle": 40}, "no convex flank"),
    ],
)
def test_refuses_a_cam_that_cannot_exist(template, givens, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"cams.{template}", **givens)
