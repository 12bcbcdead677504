"""What a unit is: a name, a size in SI, and a dimension.

Every unit converts to SI by its factor alone. So a temperature in °C stays on its own scale, and
has a dimension apart from the kelvin's: nothing can change one into the other by a factor.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple


class Dimension(NamedTuple):
    """Holds the exponent of each base quantity in a unit."""

    mass: float = 0
    length: float = 0
    time: float = 0
    angle: float = 0
    current: float = 0
    temperature: float = 0
    amount: float = 0  # of substance
    celsius: float = 0  # 1 for a temperature that counts from the freezing point of water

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

    def without_scale(self) -> Dimension:
        """Return this dimension with °C taken for a step of its size, which is the kelvin."""
        return self._replace(celsius=0)

    def si_name(self) -> str:
        """Return the SI unit of this dimension, spelled as `parse_unit` reads it."""
        if self in _USUAL_SI_NAMES:
            return _USUAL_SI_NAMES[self]
        powers = list(zip(("kg", "m", "s", "rad", "A", "K", "mol"), self, strict=False))
        above = "*".join(with_power(name, power) for name, power in powers if power > 0)
        below = "".join("/" + with_power(name, -power) for name, power in powers if power < 0)
        return (above or "1") + below


def with_power(name: str, power: float) -> str:
    """Return a symbol with its power, as a unit's name spells it: m, m^2."""
    if power == 1:
        return name
    return f"{name}^{power:g}"


PURE = Dimension()
ANGLE = Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)
CELSIUS = Dimension(temperature=1, celsius=1)
FORCE = Dimension(mass=1, length=1, time=-2)
ENERGY = Dimension(mass=1, length=2, time=-2)
POWER = Dimension(mass=1, length=2, time=-3)
PRESSURE = Dimension(mass=1, length=-1, time=-2)
VISCOSITY = Dimension(mass=1, length=-1, time=-1)
CHARGE = Dimension(time=1, current=1)
VOLTAGE = Dimension(mass=1, length=2, time=-3, current=-1)
RESISTANCE = Dimension(mass=1, length=2, time=-3, current=-2)
CAPACITANCE = Dimension(mass=-1, length=-2, time=4, current=2)
INDUCTANCE = Dimension(mass=1, length=2, time=-2, current=-2)
FLUX = Dimension(mass=1, length=2, time=-2, current=-1)
FLUX_DENSITY = Dimension(mass=1, time=-2, current=-1)

ZERO_CELSIUS = 273.15  # in kelvin
CELSIUS_RISE = "degC rise"  # the name of a difference of temperatures that prints as °C

_USUAL_SI_NAMES = {
    PURE: "",
    CELSIUS: "degC",
    FORCE: "N",
    ENERGY: "N*m",
    POWER: "W",
    PRESSURE: "Pa",
    VISCOSITY: "Pa*s",
    CHARGE: "C",
    VOLTAGE: "V",
    RESISTANCE: "ohm",
    RESISTANCE.power(-1): "S",
    CAPACITANCE: "F",
    INDUCTANCE: "H",
    FLUX: "Wb",
    FLUX_DENSITY: "T",
    Dimension(mass=1, time=-2): "N/m",
    Dimension(mass=1, time=-1): "N*s/m",
    Dimension(mass=1, length=2, time=-2, angle=-1): "N*m/rad",
    Dimension(mass=1, length=3, time=-2): "N*m^2",
    Dimension(mass=1, time=-3): "W/m^2",
    Dimension(mass=1, length=2, time=-2, temperature=-1): "J/K",
    Dimension(length=2, time=-2, temperature=-1): "J/(kg*K)",
    Dimension(mass=1, length=1, time=-3, temperature=-1): "W/(m*K)",
    Dimension(mass=1, time=-3, temperature=-1): "W/(m^2*K)",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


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

    def is_same_as(self, other: Unit) -> bool:
        """Tell whether two units differ in spelling at most, as rev/min and rpm do."""
        return self.dimension == other.dimension and math.isclose(self.factor, other.factor)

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
    if name == "deg":
        return "°"
    text = name.replace(CELSIUS_RISE, "degC").replace("degC", "°C").replace("ohm", "Ω")
    text = re.sub(r"\bu", "μ", text)
    text = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), text)
    return text.replace("*", "·")
