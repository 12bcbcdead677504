"""Write a product that holds rpm or Hz as a textbook does, with its 2π and its 60."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce

from qbank.formulas.hand_conversions import ONE_RADIAN, ONE_TURN
from qbank.formulas.products import factors_of
from qbank.formulas.tree import PI, Call, Name, Node, Number, names_in
from qbank.units import Unit, parse_unit

_RPM, _HERTZ = parse_unit("rpm"), parse_unit("Hz")


def with_turns_written_out(tree: Node, units: Mapping[str, Unit]) -> tuple[Node, list[str]]:
    """Return the formula to print, and the names that then go into it in rpm or Hz, not in SI.

    So `P / N` becomes 60P/(2πN), and `pi * d * N / 1 [rev]` becomes πdN/60.
    """
    speeds = [name for name in names_in(tree) if _is_rpm_or_hertz(units[name])]
    kept: list[tuple[Node, int]] = []
    two_pis = sixties = 0
    for factor, power in factors_of(tree):
        if abs(power) != 1:
            return tree, []
        if isinstance(factor, Name) and factor.name in speeds:
            two_pis += int(power)
            if units[factor.name].is_same_as(_RPM):
                sixties -= int(power)
        elif not set(names_in(factor)).isdisjoint(speeds):
            return tree, []
        if factor == ONE_TURN:
            two_pis += int(power)
        elif factor != ONE_RADIAN:
            kept.append((factor, int(power)))
    if not speeds or abs(two_pis) > 1 or abs(sixties) > 1:
        return tree, []
    factors: list[tuple[Node, int]] = [(Number(60.0), sixties), (Number(2.0), two_pis)]
    factors += [(PI, two_pis), *kept]
    above = _product([factor for factor, power in factors if power == 1])
    below = [factor for factor, power in factors if power == -1]
    if not below:
        return above, speeds
    return Call("/", (above, _product(below))), speeds


def _is_rpm_or_hertz(unit: Unit) -> bool:
    return unit.is_same_as(_RPM) or unit.is_same_as(_HERTZ)


def _product(factors: list[Node]) -> Node:
    if not factors:
        return Number(1.0)
    return reduce(lambda product, factor: Call("*", (product, factor)), factors)
