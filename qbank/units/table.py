"""The one table of units: each symbol with its size, and the words that people write for it."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from qbank.units import model
from qbank.units.model import PURE, Dimension, Unit

# Symbols of the table with their powers: (("m", 1), ("s", -2)). A plain count has none.
Meaning: TypeAlias = tuple[tuple[str, int], ...]
# Takes a word and its power, and gives what they can mean, the likeliest first.
Vocabulary: TypeAlias = Callable[[str, int], list[Meaning]]


class Size(NamedTuple):
    """Holds a symbol's size in SI and its dimension, and the prefixes that it may take."""

    factor: float
    dimension: Dimension
    prefixes: Sequence[str] = ()


_POWERS_OF_TEN = {
    "q": -30, "r": -27, "y": -24, "z": -21, "a": -18, "f": -15, "p": -12, "n": -9, "u": -6,
    "m": -3, "c": -2, "d": -1, "da": 1, "h": 2, "k": 3, "M": 6, "G": 9, "T": 12, "P": 15,
    "E": 18, "Z": 21, "Y": 24, "R": 27, "Q": 30,
}  # fmt: skip
_EVERY_PREFIX = tuple(_POWERS_OF_TEN)
_LENGTH = Dimension(length=1)
_MASS = Dimension(mass=1)
_TIME = Dimension(time=1)
_TURNING = Dimension(angle=1, time=-1)

_PLAIN_SYMBOLS = {
    "%": Size(0.01, PURE),
    "m": Size(1, _LENGTH, _EVERY_PREFIX),
    "inch": Size(0.0254, _LENGTH),
    "ft": Size(0.3048, _LENGTH),
    "L": Size(1e-3, Dimension(length=3), _EVERY_PREFIX),
    "g": Size(1e-3, _MASS, _EVERY_PREFIX),
    "t": Size(1e3, _MASS, "kM"),
    "s": Size(1, _TIME, _EVERY_PREFIX),
    "min": Size(60, _TIME),
    "h": Size(3600, _TIME),
    "day": Size(86400, _TIME),
    "gn": Size(9.80665, Dimension(length=1, time=-2)),  # standard gravity
    "rad": Size(1, model.ANGLE, _EVERY_PREFIX),
    "deg": Size(math.pi / 180, model.ANGLE),
    "rev": Size(math.tau, model.ANGLE),
    "rpm": Size(math.tau / 60, _TURNING),
    "Hz": Size(math.tau, _TURNING, _EVERY_PREFIX),
    "N": Size(1, model.FORCE, _EVERY_PREFIX),
    "kgf": Size(9.80665, model.FORCE),
    "J": Size(1, model.ENERGY, _EVERY_PREFIX),
    "Wh": Size(3600, model.ENERGY, "mkMGT"),
    "cal": Size(4.1868, model.ENERGY, "k"),  # of the steam tables
    "W": Size(1, model.POWER, _EVERY_PREFIX),
    "hp": Size(745.69987, model.POWER),
    "PS": Size(735.49875, model.POWER),  # the metric horsepower
    "Pa": Size(1, model.PRESSURE, _EVERY_PREFIX),
    "bar": Size(1e5, model.PRESSURE, "mk"),
    "atm": Size(101325, model.PRESSURE),
    "mmHg": Size(133.322387415, model.PRESSURE),
    "psi": Size(6894.757293, model.PRESSURE),
    "P": Size(0.1, model.VISCOSITY, "c"),
    "St": Size(1e-4, Dimension(length=2, time=-1), "c"),
    "K": Size(1, model.TEMPERATURE),  # no prefix, since W/mK is W/(m·K)
    "degC": Size(1, model.TEMPERATURE),
    "mol": Size(1, Dimension(amount=1), _EVERY_PREFIX),
    "A": Size(1, Dimension(current=1), _EVERY_PREFIX),
    "V": Size(1, model.VOLTAGE, _EVERY_PREFIX),
    "VA": Size(1, model.POWER, "mkMG"),
    "var": Size(1, model.POWER, "kM"),
    "ohm": Size(1, model.RESISTANCE, _EVERY_PREFIX),
    "S": Size(1, model.RESISTANCE.power(-1), _EVERY_PREFIX),
    "C": Size(1, model.CHARGE, _EVERY_PREFIX),
    "Ah": Size(3600, model.CHARGE, "mk"),
    "F": Size(1, model.CAPACITANCE, _EVERY_PREFIX),
    "H": Size(1, model.INDUCTANCE, _EVERY_PREFIX),
    "Wb": Size(1, model.FLUX, _EVERY_PREFIX),
    "T": Size(1, model.FLUX_DENSITY, _EVERY_PREFIX),
}


def _with_prefix(size: Size, prefix: str) -> Size:
    # Shifting the decimal point leaves no rounding error, so a milligram is exactly 1e-6.
    factor = Decimal(repr(size.factor)).scaleb(_POWERS_OF_TEN[prefix])
    return Size(float(factor), size.dimension)


SYMBOLS = {
    prefix + symbol: _with_prefix(size, prefix)
    for symbol, size in _PLAIN_SYMBOLS.items()
    for prefix in size.prefixes
} | _PLAIN_SYMBOLS

# Each line: spellings in lower case, then their meanings, the likeliest first. "" is a count.
_EVERYDAY_SPELLINGS = (
    ("% percent percentage pct", "%"),
    ("m mt mts mtr mtrs", "m"),
    ("mm mms", "mm"),
    ("cm cms", "cm"),
    ("km kms", "km"),
    ("um μm micron microns", "um"),
    ("inch inches", "inch"),
    ("ft foot feet", "ft"),
    ("g", "g", "gn"),
    ("gm gms", "g"),
    ("kg kgs", "kg"),
    ("t", "t", ""),  # 40T is a gear of forty teeth
    ("tonne tonnes", "t"),
    ("s sec secs", "s"),
    ("ms msec", "ms"),
    ("min mins minute minutes", "min"),
    ("h hr hrs hour hours", "h"),
    ("rad rads", "rad"),
    ("mrad", "mrad"),
    ("° deg degs degree degrees", "deg"),
    # A turn is an angle in a speed, and a plain count in "3.4 cycles".
    (
        "rev revs revolution revolutions rotation rotations turn turns cycle cycles "
        "oscillation oscillations vibration vibrations",
        "rev",
        "",
    ),
    ("rpm rpms cpm", "rpm", "/min"),
    ("hz cps", "Hz", "/s"),
    ("rps", "rev/s", "/s"),
    ("khz", "kHz"),
    ("kmph kph kmh", "km/h"),
    ("mps", "m/s"),
    ("n", "N"),
    ("kn", "kN"),
    ("kgf", "kgf"),
    ("j", "J"),
    ("kj", "kJ"),
    ("w", "W"),
    ("kw", "kW"),
    ("hp bhp horsepower", "hp"),
    ("pa", "Pa"),
    ("kpa", "kPa"),
    ("mpa", "MPa"),
    ("gpa", "GPa"),
    ("bar bars", "bar"),
    ("l", "L"),
    ("k kelvin", "K"),
    ("a amp amps", "A"),
    ("v", "V"),
    ("ω", "ohm"),
    (
        "tooth teeth teeths pair pairs rope ropes belt belts plate plates disc discs disk disks "
        "collar collars surface surfaces spring springs link links joint joints shoe shoes "
        "planet planets hole holes stroke strokes explosion explosions centre centres center "
        "centers times dof nos",
        "",
    ),
)
# An answer is read in these only where they measure what was asked.
_TECHNICAL_SPELLINGS = (
    ("degc c celsius centigrade", "degC"),
    ("kelvins", "K"),
    ("day days", "day"),
    ("mg", "mg"),
    ("ml", "mL"),
    ("kl", "kL"),
    ("lit ltr ltrs", "L"),
    ("cc", "cm^3"),
    ("lps", "L/s"),
    ("lpm", "L/min"),
    ("cumec cumecs", "m^3/s"),
    ("atm atmosphere atmospheres", "atm"),
    ("mmhg torr", "mmHg"),
    ("psi", "psi"),
    ("cp", "cP"),
    ("cst", "cSt"),
    ("cal", "cal"),
    ("kcal", "kcal"),
    ("kwh", "kWh"),
    ("mol", "mol"),
    ("kmol", "kmol"),
    ("mhz", "MHz"),
    ("ma", "mA"),
    ("ka", "kA"),
    ("mv", "mV"),
    ("kv", "kV"),
    ("va", "VA"),
    ("kva", "kVA"),
    ("mva", "MVA"),
    ("var", "var"),
    ("kvar", "kvar"),
    ("kω kohm kohms kilohm kilohms", "kohm"),
    ("megohm megohms", "Mohm"),
    ("mho mhos siemens", "S"),
    ("uf μf", "uF"),
    ("nf", "nF"),
    ("pf", "pF"),
    ("mh", "mH"),
    ("henries", "H"),
    ("wb", "Wb"),
    ("mwb", "mWb"),
)
_PREFIX_NAMES = {
    "pico": "p", "nano": "n", "micro": "u", "milli": "m", "centi": "c", "deci": "d", "hecto": "h",
    "kilo": "k", "mega": "M", "giga": "G", "tera": "T",
}  # fmt: skip
_EVERYDAY_NAMES = {
    "metre": "m", "meter": "m", "gram": "g", "gramme": "g", "second": "s", "radian": "rad",
    "hertz": "Hz", "newton": "N", "joule": "J", "watt": "W", "pascal": "Pa", "litre": "L",
    "liter": "L", "ampere": "A", "volt": "V", "ohm": "ohm",
}  # fmt: skip
_TECHNICAL_NAMES = {
    "amp": "A", "bar": "bar", "calorie": "cal", "coulomb": "C", "farad": "F", "henry": "H",
    "mole": "mol", "poise": "P", "siemen": "S", "stoke": "St", "tesla": "T", "weber": "Wb",
}  # fmt: skip
PREFIX_NAME = "|".join(_PREFIX_NAMES)
_FULL_NAME = re.compile(rf"(?P<prefix>{PREFIX_NAME})?(?P<name>[a-z]+?)s?")
# In lower case these may be milli or mega.
DOUBTFUL_WORDS = ("mn", "mj", "mw")

_EVERYDAY_RUN = re.compile(
    r"""
    (kgf|kg|g|[km]?n|k?w|j|rad)?
    (km|cm|mm|m)?               # Nmm, kgm
    (?:(sec|s|h) (mm|m)?)?      # kWh, and the Nsm of Nsm^-1
    (rad)?                      # the Nmrad of Nmrad^-1
    """,
    re.IGNORECASE | re.VERBOSE,
)
_TECHNICAL_RUN = re.compile(
    r"""
    ([kK]?g | k?mol | m) ([Kk] | C)     # the kgK of J/kgK
    | (m?Pa) (s)
    | (Ω | ohm) (c?m)
    """,
    re.VERBOSE,
)


def _meaning(written: str) -> Meaning:
    """Return the meaning that a line of the spellings writes as "m^3/s"."""
    above, _, below = written.partition("/")
    symbol, _, power = above.partition("^")
    terms = [(symbol, int(power or 1)), (below, -1)]
    return tuple(term for term in terms if term[0])


def _by_word(lines: Sequence[Sequence[str]]) -> dict[str, list[Meaning]]:
    return {
        word: [_meaning(written) for written in meanings]
        for spellings, *meanings in lines
        for word in spellings.split()
    }


_EVERYDAY_WORDS = _by_word(_EVERYDAY_SPELLINGS)
_TECHNICAL_WORDS = _by_word(_TECHNICAL_SPELLINGS)


def unit_of(meaning: Meaning, name: str) -> Unit:
    """Return the unit of a meaning, under this name. °C alone is a temperature on its own scale."""
    if meaning == (("degC", 1),):
        return Unit(name, 1.0, model.CELSIUS)
    factor, dimension = 1.0, PURE
    for symbol, power in meaning:
        size = SYMBOLS[symbol]
        factor *= size.factor**power
        dimension = dimension.times(size.dimension.power(power))
    return Unit(name, factor, dimension)


def has_ordinary_size(meaning: Meaning) -> bool:
    """Return whether a meaning's size can be worked out without overflow."""
    return sum(abs(math.log10(SYMBOLS[symbol].factor) * power) for symbol, power in meaning) < 250


def raised(meaning: Meaning, power: int) -> Meaning:
    """Return a meaning to a power."""
    return tuple((symbol, own_power * power) for symbol, own_power in meaning)


def every_product(lefts: Sequence[Meaning], rights: Sequence[Meaning], power: int) -> list[Meaning]:
    """Return each of `lefts` multiplied by each of `rights` to the given power."""
    return list(dict.fromkeys(left + raised(right, power) for left in lefts for right in rights))


def symbol_meanings(word: str, power: int) -> list[Meaning]:
    """Return the meaning of a word that is a symbol, capitals and all, or none if it is not."""
    symbol = word.replace("μ", "u").replace("Ω", "ohm")
    if symbol in SYMBOLS:
        return [((symbol, power),)]
    return []


def everyday_meanings(word: str, power: int) -> list[Meaning]:
    """Return what a word of mechanics can mean, however carelessly its capitals are typed.

    The word may be symbols run together. In `kgm2` the power belongs to the m alone.
    """
    meanings = [raised(meaning, power) for meaning in _everyday_word(word)]
    return meanings + _run_together(_EVERYDAY_RUN.fullmatch(word), power, _everyday_word)


def any_meanings(word: str, power: int) -> list[Meaning]:
    """Return all that a word can mean in any subject, its meaning as a symbol first."""
    meanings = [raised(meaning, power) for meaning in _technical_word(word)]
    meanings += everyday_meanings(word, power)
    meanings += _run_together(_TECHNICAL_RUN.fullmatch(word), power, _word_of_technical_run)
    return list(dict.fromkeys(meanings))


def _run_together(
    joined: re.Match[str] | None, power: int, read_word: Callable[[str], list[Meaning]]
) -> list[Meaning]:
    if not joined:
        return []
    *first_words, last_word = [word for word in joined.groups() if word]
    if not first_words:
        return []
    products: list[Meaning] = [()]
    for word in first_words:
        products = every_product(products, read_word(word), power=1)
    return every_product(products, read_word(last_word), power)


def _everyday_word(word: str) -> list[Meaning]:
    lower = word.lower()
    if word == "nm":
        return [_meaning("nm")]
    if word == "mPa":  # right for a millipascal, but far more often a slip of the shift key
        return [_meaning("MPa"), _meaning("mPa")]
    if word in DOUBTFUL_WORDS:
        return [_meaning(prefix + word[1].upper()) for prefix in "mM"]
    if lower in DOUBTFUL_WORDS:
        return [_meaning(word[0] + word[1].upper())]
    return _full_name(lower, _EVERYDAY_NAMES) or _EVERYDAY_WORDS.get(lower, [])


def _technical_word(word: str) -> list[Meaning]:
    lower = word.lower()
    spelled = _full_name(lower, _TECHNICAL_NAMES) or _TECHNICAL_WORDS.get(lower, [])
    return symbol_meanings(word, 1) + spelled


def _word_of_technical_run(word: str) -> list[Meaning]:
    if word == "C":  # J/kgC
        return [_meaning("degC")]
    return symbol_meanings(word, 1) or _everyday_word(word)


def _full_name(lower: str, symbols_by_name: dict[str, str]) -> list[Meaning]:
    named = _FULL_NAME.fullmatch(lower)
    if not named or named["name"] not in symbols_by_name:
        return []
    prefix = _PREFIX_NAMES.get(named["prefix"], "")
    return symbol_meanings(prefix + symbols_by_name[named["name"]], 1)
