import re

import pytest

from qbank.bank import Bank
from qbank.checks.conversions import conversion_faults
from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.questions.solving import solve
from tests.support.templates import one_step, wheel

# Givens, a formula as a textbook prints it, its unit, and the answer worked by hand.
TEXTBOOK = [
    ("f = 500 N; r = 200 mm", "f*r/1000", "N*m", 100),
    ("s = 100 MPa; e = 200 GPa; l = 1000 mm", "s*l/(e*10^3)", "mm", 0.5),
    ("a = 8 kW; b = 10 kW", "a/b*100", "%", 80),
    ("f = 100 N; th = 30 deg", "f*sin(th*pi/180)", "N", 50),
    ("a = 3 m; b = 4 m", "atan(a/b)*180/pi", "deg", 36.87),
    ("v = 72 km/h; t = 10 s", "v*5/18*t", "m", 200),
    ("p = 10 kW; n = 955 rpm", "9550*p/n", "N*m", 100),
    ("p = 6 bar; l = 0.1 m; a = 0.01 m^2; n = 600 rpm", "p*l*a*n", "kW", 6),
    ("v = 0.1 L; n = 1000 rpm", "v*n", "L/min", 100),
    ("n = 600 rpm", "2*pi*n/60", "rad/s", 62.83),
    ("n = 600 rev/min", "0.1047*n", "rad/s", 62.83),
    ("n = 600 rpm", "n/60", "Hz", 10),
    ("n = 600 rpm", "n/60", "1/s", 10),
    ("d = 0.5 m; n = 600 rpm", "pi*d*n", "m/min", 942.5),
    ("d = 500 mm; n = 600 rpm", "pi*d*n/60000", "m/s", 15.71),
    ("v = 30 m/min; d = 50 mm", "1000*v/(pi*d)", "rpm", 191),
    ("n = 600 rpm; t = 100 N*m", "2*pi*n*t/60000", "kW", 6.283),
    ("p = 6 kW; n = 600 rpm", "p/n", "J", 600),
    ("f = 50 Hz; p = 4", "120*f/p", "rpm", 1500),
    ("f = 50 Hz", "1/f", "s", 0.02),
    ("f = 50 Hz; l = 2 m", "f*l", "m/s", 100),
    ("k = 400 N/m; m = 1 kg", "sqrt(k/m)/(2*pi)", "Hz", 3.183),
    ("m = 2 kg; r = 100 mm; n = 600 rpm", "m*(r/1000)*(2*pi*n/60)^2", "N", 789.6),
    ("f = 500 N; d = 200 mm", "f*d/2000", "N*m", 50),
    ("f = 2 kN; r = 200 mm", "f*1000*r/1000/1000", "kN*m", 0.4),
    ("n = 500 rpm; s = 4 %", "n*(1 - s/100)", "rpm", 480),
    ("n = 500 rpm; s = 4 %", "n*(100 - s)/100", "rpm", 480),
    ("a = 2 m; b = 300 mm", "a*1000 + b", "mm", 2300),
    ("f = 10 N; a = 2 m; b = 300 mm", "f*(a + b/1000)", "N*m", 23),
    ("r = 2 m; th = 90 deg", "pi*r^2*th/360", "m^2", 3.142),
    ("th = 60 deg; n = 100 rpm", "th/(6*n)", "s", 0.1),
    ("w = 10 kgf", "w*9.81", "N", 98.1),
    ("m = 10 kg", "m*9.81", "N", 98.1),
    ("q = 0.1 m^3/s; h = 20 m", "1000*9.81*q*h/1000", "kW", 19.62),
    ("p = 2 kW; t = 3 h", "p*t*3600", "kJ", 21600),
    ("q = 10 L/s; d = 50 mm", "1273*q/d^2", "m/s", 5.093),
    ("v = 30 m/min; d = 50 mm", "318.3*v/d", "rpm", 191),
    ("f = 50 Hz; c = 100 µF", "10^6/(2*pi*f*c)", "ohm", 31.83),
    ("p = 150 bar; q = 40 L/min", "p*q/600", "kW", 10),
    ("fz = 0.1 mm; z = 8; n = 300 rpm", "fz*z*n", "mm/min", 240),
    ("a = 2 kW; b = 3 kW", "round(a/b*100)", "%", 67),
    ("a = 2 kW; b = 3 kW", "IF(a > b, 80, 90)", "%", 90),
    ("a = 2 V; f = 50 Hz; t = 5 ms", "a*sin(2*pi*f*t/1000)", "V", 2),
]
HONEST = [
    ("b = 50 mm; d = 120 mm", "b*d^3/12", "cm^4", 720),
    ("w = 2 kN/m; l = 4 m; e = 200 GPa; i = 1000 cm^4", "5*w*l^4/(384*e*i)", "mm", 3.333),
    ("x = 5 kN", "x / 1000 [N]", "", 5),
    ("span = 5000 mm", "span/1000", "mm", 5),
    ("span = 5 m", "span/1000", "mm", 5),
    ("span = 5000 mm", "span/250", "m", 0.02),
    ("span = 5000 mm", "span / 1000 [pure]", "m", 0.005),
    ("c = 20 kN; p = 2 kN", "(c/p)^3 * 10^6", "", 1e9),
    ("a = 8 kW; b = 10 kW", "a/b*100", "", 80),
    ("f = 2 kN; r = 200 mm", "f*1000*r/1000", "N*m", 400),
    ("t = 100 N*m; n = 600 rpm", "t*n", "kW", 6.283),
    ("m = 2 kg; r = 100 mm; n = 600 rpm", "m*r*n^2", "N", 789.6),
    ("r = 1 m; f = 2 Hz", "2*pi*r*f / 1 [rev]", "m/s", 12.566),
    ("w = 10 rad/s", "2*pi/w", "s", 0.6283),
    ("x = 1 m; l = 4 m", "2*pi*x/l", "deg", 90),
    ("n = 500 rpm; s = 4 %", "n*(1 - s)", "rpm", 480),
]


def faults_of(template):
    try:
        check_formulas(template)
    except KinexamError as error:
        return [error]
    return conversion_faults(template)


@pytest.mark.parametrize(("givens", "formula", "unit", "answer"), TEXTBOOK)
def test_a_textbook_formula_is_reported_with_one_that_gives_its_answer(
    givens, formula, unit, answer
):
    (fault,) = faults_of(one_step(givens, formula, unit))
    assert (fault.file, fault.place) == ("step.toml", "step.answer")
    corrected = one_step(givens, re.match('Write "(.*?)"', fault.remedy)[1], unit)
    assert not faults_of(corrected)
    assert solve(corrected, {})["answer"] == pytest.approx(answer, rel=1e-3)


@pytest.mark.parametrize(("givens", "formula", "unit", "answer"), HONEST)
def test_an_honest_formula_is_left_alone(givens, formula, unit, answer):
    template = one_step(givens, formula, unit)
    assert not faults_of(template)
    assert solve(template, {})["answer"] == pytest.approx(answer, rel=1e-3)


def test_the_message_gives_the_corrected_formula_and_the_way_to_keep_the_number():
    template = one_step("f = 500 N; r = 200 mm", "f*r/1000", "N*m")
    check_formulas(template)  # an exam that was made with it must still open
    (fault,) = conversion_faults(template)
    assert fault.remedy.startswith('Write "f * r".')
    assert "1000 [pure]" in fault.remedy


def test_every_formula_of_a_template_is_reported_at_its_place():
    template = wheel(
        ("omega * radius", "omega * radius / 1000"),
        ("title =", 'require = ["radius / 1000 < 0.8 [m]"]\ntitle ='),
    )
    places = [fault.place for fault in conversion_faults(template)]
    assert places == ["step.rim_speed", 'require "radius / 1000 < 0.8 [m]"']


def test_no_built_in_template_is_reported():
    bank = Bank()
    assert len(bank.template_files) > 80
    for template_id in bank.template_files:
        assert [str(fault) for fault in conversion_faults(bank.template(template_id))] == []
