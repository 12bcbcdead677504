import math

import pytest

from qbank.errors import KinexamError
from qbank.numerals import plain_number
from qbank.units import parse_unit
from qbank.units.table import SYMBOLS


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("Hz", "rpm", 60),
        ("Hz", "rad/s", 2 * math.pi),
        ("km/h", "m/s", 1 / 3.6),
        ("N/mm^2", "MPa", 1),
        ("kN*m", "J", 1000),
        ("N*s/m", "kg/s", 1),
        ("deg/mm", "rad/m", 1000 * math.pi / 180),
        ("mPa·s", "centipoise", 1),
        ("poise", "N s/m2", 0.1),
        ("cSt", "mm²/s", 1),
        ("m³/h", "L/s", 1 / 3.6),
        ("atm", "mm of Hg", 760),
        ("kWh", "MJ", 3.6),
        ("kVA", "V*A", 1000),
        ("kΩ", "V/mA", 1),
        ("µF", "C/V", 1e-6),
        ("mH", "Ω·s", 1e-3),
        ("T", "Wb/m²", 1),
        ("mS", "1/kohm", 1),
        ("hp", "kW", 0.7457),
        ("tonne", "Mg", 1),
        ("kJ/(kg °C)", "J/gK", 1),
        ("J/mol.K", "kJ/kmol/K", 1),
        ("hPa", "mbar", 1),
        ("pm", "nm", 1e-3),
    ],
)
def test_one_unit_in_another(source, target, expected):
    first, second = parse_unit(source), parse_unit(target)
    assert first.dimension == second.dimension
    assert second.from_si(first.to_si(1)) == pytest.approx(expected, rel=1e-6)


def test_a_rate_is_not_a_turning_speed():
    assert parse_unit("1/min").dimension != parse_unit("rpm").dimension


@pytest.mark.parametrize("name", ["mw", "°F", "Qm^9*Qm^9", "*m", "m//s", "m^", "furlong", "m^99"])
def test_bad_units_are_refused(name):
    with pytest.raises(KinexamError):
        parse_unit(name)


@pytest.mark.parametrize(
    ("spellings", "name", "printed"),
    [
        ("N·m; N-m; Nm; N m; N.m; newton metres; N×m", "N*m", "N·m"),
        ("m/s²; m/s2; m s-2; ms⁻²; M/S2; metres per second squared", "m/s^2", "m/s²"),
        ("kg m2; kgm²; Kg-m^2", "kg*m^2", "kg·m²"),
        ("N/mm2; N per sq. mm", "N/mm^2", "N/mm²"),
        ("RPM; r.p.m.", "rpm", "rpm"),
        ("rev/min; r/min; revolutions per minute", "rev/min", "rev/min"),
        ("°; º; degrees", "deg", "°"),
        ("µm; μm; micron", "um", "μm"),
        ("Mpa; mpa; MPA", "MPa", "MPa"),
        ("mPa; millipascal", "mPa", "mPa"),
        ("°C; ℃; deg C; degrees Celsius", "degC", "°C"),
        ("°C rise; Δ°C; degC difference", "degC rise", "°C"),
        ("per °C; /°C; °C⁻¹", "1/degC", "1/°C"),
        ("W/mK; W/m K; W/m·K; W/(m·K)", "W/(m*K)", "W/(m·K)"),
        ("W/m2°C; W/(m² °C)", "W/(m^2*degC)", "W/(m²·°C)"),
        ("kΩ; kilo-ohms; Kohm", "kohm", "kΩ"),
    ],
)
def test_every_spelling_of_a_unit_gives_it_one_name(spellings, name, printed):
    for spelling in (*spellings.split("; "), name):
        unit = parse_unit(spelling)
        assert (unit.name, unit.printed) == (name, printed), spelling


def test_stars_and_slashes_are_read_from_left_to_right():
    assert parse_unit("N/m*s").dimension == parse_unit("kg/s").dimension


@pytest.mark.parametrize("word", ["kPaa", "lbf", "mmm", "kip"])
def test_the_hint_for_an_unknown_unit_names_no_other_unit(word):
    with pytest.raises(KinexamError, match=f'unknown unit "{word}"') as caught:
        parse_unit(word)
    assert not set(caught.value.remedy.split()) & {"kPa", "kgf", "mm", "kg", "mean"}


def test_the_si_unit_of_every_symbol_can_be_read():
    for size in SYMBOLS.values():
        si_unit = parse_unit(size.dimension.si_name())
        assert (si_unit.factor, si_unit.dimension) == (1, size.dimension)


def test_printed_forms():
    assert [parse_unit(name).printed for name in ("kg*m^2", "deg")] == ["kg·m²", "°"]
    numbers = [plain_number(value, 4) for value in (123456, 0.000012345678, -0.0, 2.5)]
    assert numbers == ["123500", "0.00001235", "0", "2.5"]
