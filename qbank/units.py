"""The unit table. Angle is a dimension of its own, so rpm, rad/s and Hz convert rightly."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from qbank.errors import KinexamError, did_you_mean


class Dimension(NamedTuple):
    """Holds the exponent of each base quantity in a unit."""

    mass: float = 0
    length: float = 0
    time: float = 0
    angle: float = 0
    current: float = 0
    temperature: float = 0

    def times(self, other: Dimension) -> Dimension:
        """Return the dimension of this multiplied by `other`."""
        return Dimension(*(own + others for own, others in zip(self, other, strict=True)))

    def power(self, exponent: float) -> Dimension:
        """Return this dimension raised to a power."""
        # Rounded so that a cube root of a cube is a whole power again.
        return Dimension(*(round(own * exponent, 6) for own in self))

    def without_angle(self) -> Dimension:
        """Return this dimension with the angle left out: 1/s for rad/s."""
        return self._replace(angle=0)

    def si_name(self) -> str:
        """Return the SI unit of this dimension, spelled as `parse_unit` reads it."""
        for name in _USUAL_SI_UNITS:
            if parse_unit(name).dimension == self:
                return name
        powers = list(zip(("kg", "m", "s", "rad", "A", "K"), self, strict=True))
        above = "*".join(_raised(name, power) for name, power in powers if power > 0)
        below = "".join("/" + _raised(name, -power) for name, power in powers if power < 0)
        return (above or "1") + below


def _raised(name: str, power: float) -> str:
    if power == 1:
        return name
    return f"{name}^{power:g}"


PURE = Dimension()
ANGLE = Dimension(angle=1)
_MASS = Dimension(mass=1)
_LENGTH = Dimension(length=1)
_TIME = Dimension(time=1)
_TURNING = Dimension(angle=1, time=-1)
_FORCE = Dimension(mass=1, length=1, time=-2)
_ENERGY = Dimension(mass=1, length=2, time=-2)
_POWER = Dimension(mass=1, length=2, time=-3)
_PRESSURE = Dimension(mass=1, length=-1, time=-2)

_USUAL_SI_UNITS = ("", "N", "N*m", "W", "Pa", "N/m", "N*s/m", "N*m/rad", "N*m^2", "V", "ohm")

# Each simple unit: its size in SI, and its dimension.
SIMPLE_UNITS: dict[str, tuple[float, Dimension]] = {
    "%": (0.01, PURE),
    "um": (1e-6, _LENGTH),
    "mm": (1e-3, _LENGTH),
    "cm": (1e-2, _LENGTH),
    "m": (1, _LENGTH),
    "km": (1e3, _LENGTH),
    "g": (1e-3, _MASS),
    "kg": (1, _MASS),
    "t": (1e3, _MASS),
    "ms": (1e-3, _TIME),
    "s": (1, _TIME),
    "min": (60, _TIME),
    "h": (3600, _TIME),
    "rad": (1, ANGLE),
    "deg": (math.pi / 180, ANGLE),
    "rev": (math.tau, ANGLE),
    "rpm": (math.tau / 60, _TURNING),
    "Hz": (math.tau, _TURNING),
    "kHz": (math.tau * 1e3, _TURNING),
    "N": (1, _FORCE),
    "kN": (1e3, _FORCE),
    "MN": (1e6, _FORCE),
    "kgf": (9.80665, _FORCE),
    "J": (1, _ENERGY),
    "kJ": (1e3, _ENERGY),
    "MJ": (1e6, _ENERGY),
    "W": (1, _POWER),
    "kW": (1e3, _POWER),
    "MW": (1e6, _POWER),
    "Pa": (1, _PRESSURE),
    "kPa": (1e3, _PRESSURE),
    "MPa": (1e6, _PRESSURE),
    "GPa": (1e9, _PRESSURE),
    "bar": (1e5, _PRESSURE),
    "L": (1e-3, Dimension(length=3)),
    "K": (1, Dimension(temperature=1)),
    "A": (1, Dimension(current=1)),
    "V": (1, Dimension(mass=1, length=2, time=-3, current=-1)),
    "ohm": (1, Dimension(mass=1, length=2, time=-3, current=-2)),
}

_PRINTED_NAMES = {"deg": "°", "um": "μm", "ohm": "Ω"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FACTOR = re.compile(
    r"""
    (?P<operator>[*/]?) \s*
    (?P<symbol>[A-Za-z%]+ | 1)      # kg, or the 1 of 1/s
    (?:\^(?P<power>-?\d))? \s*      # ^2
    """,
    re.VERBOSE,
)
_LONGEST_NAME = 30


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit as a template spells it (`N*m`), with its size in SI."""

    name: str
    factor: float
    dimension: Dimension

    def to_si(self, value: float) -> float:
        """Return in SI a value that is given in this unit."""
        return value * self.factor

    def from_si(self, value: float) -> float:
        """Return in this unit a value that is given in SI."""
        return value / self.factor

    @property
    def counts_turns(self) -> bool:
        """Whether the unit counts whole turns or cycles, as rpm and Hz do and rad/s does not."""
        return any(symbol in self.name for symbol in ("rev", "rpm", "Hz"))

    @property
    def printed(self) -> str:
        """The unit as a paper prints it: N·m, m/s², °."""
        return _printed(self.name)


@lru_cache(maxsize=512)
def _printed(name: str) -> str:
    if name in _PRINTED_NAMES:
        return _PRINTED_NAMES[name]
    raised = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), name)
    return raised.replace("*", "·")


@lru_cache(maxsize=512)
def parse_unit(name: str) -> Unit:
    """Return the unit written with `*`, `/` and `^`, which are read from left to right.

    "" is a pure number. A name that cannot be read raises KinexamError.
    """
    name = name.strip()
    factor, dimension, position = 1.0, PURE, 0
    while position < len(name):
        match = _FACTOR.match(name, position)
        # Every factor but the first follows an operator.
        needs_operator = position > 0
        if not match or bool(match["operator"]) != needs_operator or len(name) > _LONGEST_NAME:
            raise KinexamError(
                f'the unit "{name}" cannot be read', "Write it like N*m, m/s^2 or kg*m^2."
            )
        position = match.end()
        symbol = match["symbol"]
        if symbol == "1":
            continue
        if symbol not in SIMPLE_UNITS:
            raise KinexamError(f'unknown unit "{symbol}"', did_you_mean(symbol, SIMPLE_UNITS))
        size, base = SIMPLE_UNITS[symbol]
        power = int(match["power"] or 1)
        if match["operator"] == "/":
            power = -power
        factor *= size**power
        dimension = dimension.times(base.power(power))
    return Unit(name, factor, dimension)
