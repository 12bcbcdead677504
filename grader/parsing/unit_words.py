"""What one word of a unit can mean. The asked unit later chooses among the meanings."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from qbank.units import PURE, Dimension, parse_unit


class Size(NamedTuple):
    """Holds a unit without its name: its size in SI, and its dimension."""

    factor: float
    dimension: Dimension

    def times(self, other: Size, power: int = 1) -> Size:
        """Return this size multiplied by `other` to the given power."""
        return Size(
            self.factor * other.factor**power, self.dimension.times(other.dimension.power(power))
        )


ONE = Size(1.0, PURE)


def _size(name: str, scale: float = 1) -> Size:
    unit = parse_unit(name)
    return Size(unit.factor * scale, unit.dimension)


# Each line: spellings in lower case, then their meanings, the likeliest first.
_SPELLINGS: tuple[tuple[str, *tuple[Size, ...]], ...] = (
    ("% percent percentage pct", _size("%")),
    ("m mt mts mtr mtrs", _size("m")),
    ("mm mms", _size("mm")),
    ("cm cms", _size("cm")),
    ("km kms", _size("km")),
    ("um μm micron microns", _size("um")),
    ("inch inches", _size("mm", 25.4)),
    ("ft foot feet", _size("mm", 304.8)),
    ("g", _size("g"), _size("m/s^2", 9.80665)),
    ("gm gms", _size("g")),
    ("kg kgs", _size("kg")),
    ("t", _size("t"), ONE),  # 40T is a gear of forty teeth
    ("tonne tonnes", _size("t")),
    ("s sec secs", _size("s")),
    ("ms msec", _size("ms")),
    ("min mins minute minutes", _size("min")),
    ("h hr hrs hour hours", _size("h")),
    ("rad rads", _size("rad")),
    ("mrad", _size("rad", 1e-3)),
    ("° deg degs degree degrees", _size("deg")),
    # A turn is an angle in a speed, and a plain count in "3.4 cycles".
    (
        "rev revs revolution revolutions rotation rotations turn turns cycle cycles "
        "oscillation oscillations vibration vibrations",
        _size("rev"),
        ONE,
    ),
    ("rpm rpms cpm", _size("rpm"), _size("1/min")),
    ("hz rps cps", _size("Hz"), _size("1/s")),
    ("khz", _size("kHz")),
    ("kmph kph kmh", _size("km/h")),
    ("mps", _size("m/s")),
    ("n", _size("N")),
    ("kn", _size("kN")),
    ("kgf", _size("kgf")),
    ("j", _size("J")),
    ("kj", _size("kJ")),
    ("w", _size("W")),
    ("kw", _size("kW")),
    ("hp bhp horsepower", _size("W", 745.69987)),
    ("pa", _size("Pa")),
    ("kpa", _size("kPa")),
    ("mpa", _size("MPa")),
    ("gpa", _size("GPa")),
    ("bar bars", _size("bar")),
    ("l", _size("L")),
    ("k kelvin", _size("K")),
    ("a amp amps", _size("A")),
    ("v", _size("V")),
    ("ω", _size("ohm")),
    (
        "tooth teeth teeths pair pairs rope ropes belt belts plate plates disc discs disk disks "
        "collar collars surface surfaces spring springs link links joint joints shoe shoes "
        "planet planets hole holes stroke strokes explosion explosions centre centres center "
        "centers times dof nos",
        ONE,
    ),
)
_WORDS = {word: tuple(line[1:]) for line in _SPELLINGS for word in line[0].split()}

_PREFIXES = {"micro": 1e-6, "milli": 1e-3, "centi": 1e-2, "kilo": 1e3, "mega": 1e6, "giga": 1e9}
_FULL_NAMES = {
    "metre": "m", "meter": "m", "gram": "g", "gramme": "g", "second": "s", "radian": "rad",
    "hertz": "Hz", "newton": "N", "joule": "J", "watt": "W", "pascal": "Pa", "litre": "L",
    "liter": "L", "ampere": "A", "volt": "V", "ohm": "ohm",
}  # fmt: skip
PREFIX = "|".join(_PREFIXES)
_FULL_NAME = re.compile(rf"({PREFIX})?({'|'.join(_FULL_NAMES)})s?")
_RUN_TOGETHER = re.compile(
    r"""
    (kgf|kg|g|[km]?n|k?w|j|rad)?
    (km|cm|mm|m)?               # Nmm, kgm
    (?:(sec|s|h) (mm|m)?)?      # kWh, and the Nsm of Nsm^-1
    (rad)?                      # the Nmrad of Nmrad^-1
    """,
    re.IGNORECASE | re.VERBOSE,
)


def word_sizes(word: str, power: int) -> list[Size]:
    """Return every meaning of a word raised to a power, or none if it is no unit.

    The word may be symbols run together. In `kgm2` the power belongs to the m alone.
    """
    sizes = [ONE.times(size, power) for size in _whole_word(word)]
    joined = _RUN_TOGETHER.fullmatch(word)
    if not joined:
        return sizes
    symbols = [symbol for symbol in joined.groups() if symbol]
    if len(symbols) > 1:
        products = [ONE]
        for symbol in symbols[:-1]:
            products = every_product(products, _whole_word(symbol), power=1)
        sizes += every_product(products, _whole_word(symbols[-1]), power)
    return sizes


def every_product(lefts: Sequence[Size], rights: Sequence[Size], power: int) -> list[Size]:
    """Return each of `lefts` multiplied by each of `rights` to the given power."""
    return [left.times(right, power) for left in lefts for right in rights]


def _whole_word(word: str) -> tuple[Size, ...]:
    lower = word.lower()
    if word == "nm":
        return (_size("m", 1e-9),)
    if word == "mPa":  # right for a millipascal, but far more often a slip of the shift key
        return _size("MPa"), _size("Pa", 1e-3)
    if lower in ("mn", "mj", "mw"):
        milli, mega = (_size(word[1].upper(), scale) for scale in (1e-3, 1e6))
        if word == lower:
            return milli, mega
        if word[0] == "m":
            return (milli,)
        return (mega,)
    if named := _FULL_NAME.fullmatch(lower):
        prefix, name = named.groups()
        return (_size(_FULL_NAMES[name], _PREFIXES.get(prefix, 1)),)
    return _WORDS.get(lower, ())
