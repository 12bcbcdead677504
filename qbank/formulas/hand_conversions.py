"""Find the numbers with which a formula converts units by hand, and write it without them.

A textbook's formula is true for the numbers as printed: T = F r / 1000, with r in mm. Here every
value is in SI already, so the 1000 would convert twice. A number is taken for a conversion only
when the units around it call for that very factor, which leaves the 12 of b d³ / 12 alone.
"""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from qbank.formulas.parse import constant_value
from qbank.formulas.products import (
    KEEPING_UNIT,
    RADIAN,
    Constant,
    Measure,
    Product,
    factors_of,
    product_of,
    replaced,
    terms_of,
    times,
    without,
)
from qbank.formulas.tree import NO_UNIT, PI, Call, Node, Number, is_call, walk
from qbank.units import Unit, parse_unit

Item = TypeVar("Item")
Measures = Sequence[Measure]

ONE_TURN = Number(1.0, parse_unit("rev"))
ONE_RADIAN = Number(1.0, RADIAN)
_PER_CENT = parse_unit("%")
_TORQUE = parse_unit("N*m").dimension
_INERTIA = parse_unit("kg*m^2").dimension
_COMPARISONS = ("<", ">", "<=", ">=", "==")
_ROUNDING = ("floor", "ceil", "round")
_CLOSE = 0.003  # textbooks round their factors: 57.3, 0.105, 9550
_MOST_COMBINED = 7  # numbers or units of one product, of which every combination is tried
# A conversion may be merged with a number of the relation, as in F d / 2000 and 120 f / p.
_MERGED_NUMBERS: dict[float, Node] = {
    **{number: Number(float(number)) for number in (2, 3, 4, 6, 8, 12, 16, 32, 48, 64)},
    math.pi: PI,
    4 / math.pi: Call("/", (Number(4.0), PI)),  # the 1273 of v = 1273 Q / d²
}
_LEAST_MERGED = 120
_RADIUS = re.compile(r"r(?:_?\d|_\w+)?|.*(?:radius|eccentricity).*", re.IGNORECASE)
_WORK = re.compile(r"w|e|.*(?:work|energy).*", re.IGNORECASE)


class Conversion(NamedTuple):
    """Holds a factor that the units of a product call for, when it is worked by hand."""

    factor: float
    angle_unit: Number  # in which the product counts whatever angle does not cancel
    is_whole: bool  # it converts every unit of the product, and not just some


class Mender:
    """Rewrites formulas without their conversions, and notes what it has found in them.

    `units` has the unit in which each name is printed. Where a formula does not say whether it
    counts turns or radians, the rewritten one counts in `unsaid_angle`.
    """

    def __init__(self, units: Mapping[str, Unit], unsaid_angle: Number = ONE_TURN) -> None:
        self._units = units
        self._unsaid_angle = unsaid_angle
        self.converting_numbers: list[Node] = []
        self.leaves_angle_unsaid = False

    def mended(self, node: Node, unit: Unit, name: str) -> Node:
        """Return the formula of `name`, which is printed in `unit`, as it must be written in SI."""
        return self._mended(node, [Measure(name, unit, 1)], [])

    def _mended(self, node: Node, result: Measures | None, beside: Sequence[Measures]) -> Node:
        """`result` is the unit that the node must give, if known; `beside` are its neighbours'."""
        if is_call(node, *KEEPING_UNIT, *_COMPARISONS):
            assert isinstance(node, Call)
            return self._mended_terms(node, result)
        if is_call(node, *_ROUNDING) and result and _is_percentage(result):
            assert isinstance(node, Call)
            return self._mended_rounding(node, result)
        for factor, _ in factors_of(node):
            if isinstance(factor, Call) and constant_value(factor) is None:
                node = replaced(node, factor, self._mended_factor(factor))
        if result is not None:
            return self._with_angle_said(self._unconverted(node, [result, *beside]), result)
        return self._unconverted(node, beside or [[]])

    def _mended_rounding(self, node: Call, result: Measures) -> Node:
        """Return round(a / b * 100) as a whole number of per cent."""
        found_before = len(self.converting_numbers)
        share = self._mended(node.args[0], result, [])
        if len(self.converting_numbers) == found_before:
            return node
        per_cent = Number(1.0, _PER_CENT)
        return times(Call(node.function, (times(share, per_cent, -1),)), per_cent)

    def _mended_factor(self, node: Call) -> Node:
        if node.function in (*KEEPING_UNIT, *_COMPARISONS):
            return self._mended_terms(node, None)
        result = None
        if node.function in ("sin", "cos", "tan", "wrap"):
            result = [Measure("", RADIAN, 1)]
        elif node.function in (*_ROUNDING, "exp", "ln", "log10"):
            result = []
        return Call(node.function, tuple(self._mended(arg, result, []) for arg in node.args))

    def _mended_terms(self, node: Call, result: Measures | None) -> Node:
        if node.function in _COMPARISONS:
            result = None
        terms = terms_of(node)
        products = [product_of(term, self._units) for term in terms]
        has_percentage = any(_is_percentage(product.measures) for product in products)
        has_percentage |= _is_percentage(result or [])
        # A term with no number in it shows the unit in which the author adds them all.
        beside = [product.measures for product in products if not product.constants]
        args = []
        if node.function == "if":
            args.append(self._mended(node.args[0], None, []))
        for term in terms:
            if has_percentage and _is_count_of_per_cent(term):  # the 100 of (100 - slip)
                assert isinstance(term, Number)
                self.converting_numbers.append(term)
                args.append(Number(term.value, _PER_CENT))
            else:
                args.append(self._mended(term, result, beside))
        return Call(node.function, tuple(args))

    def _unconverted(self, node: Node, results: Sequence[Measures]) -> Node:
        """Return a product without its conversions to the first of `results` that explains any."""
        for result in results:
            shorter = node
            removed: list[Constant] = []
            while found := _find_conversion(product_of(shorter, self._units), result):
                constants, conversion = found
                shorter = self._with_conversion_removed(shorter, constants, conversion, result)
                removed += constants
            if removed and _is_close(_effect(removed), 1):
                return node  # as in F * 1000 * r / 1000, which is right as it stands
            if removed:
                self.converting_numbers += [constant.node for constant in removed]
                return shorter
        return node

    def _with_conversion_removed(
        self, node: Node, constants: Sequence[Constant], conversion: Conversion, result: Measures
    ) -> Node:
        measures = _over(product_of(node, self._units).measures, result)
        node = without(node, [constant.node for constant in constants])
        merged = _effect(constants) / conversion.factor
        for value, number in _MERGED_NUMBERS.items():
            if _is_close(_size(merged), value):
                node = times(node, number, math.copysign(1, merged - 1))
        if conversion.angle_unit == ONE_TURN or _counts_turns(measures):
            return times(node, conversion.angle_unit, -_angle_power(measures))
        return node

    def _with_angle_said(self, node: Node, result: Measures) -> Node:
        """Return a product that says whether its rpm or Hz count turns or radians."""
        product = product_of(node, self._units)
        measures = _over(product.measures, result)
        is_unsaid = _counts_turns(measures) and _angle_power(measures) != 0
        if not is_unsaid or not product.measures or product.has_unknown_unit:
            return node
        # Hz and a result in rpm are as often counts of cycles, even beside a radius.
        only_takes_rpm = not _counts_turns(result) and not _has_hertz(measures)
        if only_takes_rpm and _plainly_takes_radians(measures) and PI not in walk(node):
            return node
        self.leaves_angle_unsaid = True
        return times(node, self._unsaid_angle, -_angle_power(measures))


def _is_percentage(measures: Measures) -> bool:
    return [(measure.unit, measure.power) for measure in measures] == [(_PER_CENT, 1)]


def _is_count_of_per_cent(node: Node) -> bool:
    return isinstance(node, Number) and node.unit == NO_UNIT and node.value > 2


def _over(measures: Measures, result: Measures) -> list[Measure]:
    return [*measures, *(measure._replace(power=-measure.power) for measure in result)]


def _angle_power(measures: Measures) -> float:
    return round(sum(measure.unit.dimension.angle * measure.power for measure in measures), 6)


def _counts_turns(measures: Measures) -> bool:
    """Return whether rpm, Hz or rev are among the units, and do not cancel each other."""
    return _angle_power([measure for measure in measures if measure.unit.counts_turns]) != 0


def _has_hertz(measures: Measures) -> bool:
    return any("Hz" in measure.unit.name for measure in measures)


def _plainly_takes_radians(measures: Measures) -> bool:
    """Return whether a speed meets a torque, a radius or an inertia, as in P = Tω and v = ωr."""
    for measure in measures:
        is_torque = measure.unit.dimension == _TORQUE and "N" in measure.unit.name
        if is_torque and not _WORK.fullmatch(measure.name):
            return True
        if measure.unit.dimension == _INERTIA or _RADIUS.fullmatch(measure.name):
            return True
    return False


def _find_conversion(
    product: Product, result: Measures
) -> tuple[Sequence[Constant], Conversion] | None:
    """Return the numbers of a product that make up a conversion, with that conversion."""
    constants = [constant for constant in product.constants if constant.effect != 1]
    if not constants:
        return None
    conversions = list(_conversions(product, result))
    whole = [conversion for conversion in conversions if conversion.is_whole]
    for candidates, fits in ((whole, _is_close), (whole, _is_merged), (conversions, _is_close)):
        for chosen in _combinations(constants):
            for conversion in candidates:
                if fits(_effect(chosen), conversion.factor) and _may_hide(chosen, conversion):
                    return chosen, conversion
    return None


def _may_hide(constants: Sequence[Constant], conversion: Conversion) -> bool:
    """Return whether a conversion is there as it stands, or merged into one large number."""
    if _is_close(_effect(constants), conversion.factor):
        return True
    numbers = [constant for constant in constants if constant.node != PI]
    return len(numbers) == 1 and _size(numbers[0].effect) >= _LEAST_MERGED


def _conversions(product: Product, result: Measures) -> Iterator[Conversion]:
    """Yield the factors that would convert all the units of a product by hand, or some of them."""
    measures = _over(product.measures, result)
    # Each size is taken in turns, so that rpm is 1/60 and a degree 1/360. The 2π goes apart.
    turns = _angle_power([measure for measure in measures if _is_share_of_turn(measure.unit)])
    named = [measure for measure in product.measures if measure.name or measure.unit == _PER_CENT]
    sizes = _sizes(named) + _sizes(_over([], result))
    turns_by_unit = {ONE_RADIAN: turns}
    if turns and _angle_power(measures):
        turns_by_unit[ONE_TURN] = turns - _angle_power(measures)
    is_scaling = len(measures) == 2 and len(named) == 1 and not turns
    for chosen in (*_combinations(sizes), ()):
        is_whole = len(chosen) == len(sizes)
        for angle_unit, power in turns_by_unit.items():
            factor = math.prod(chosen) * math.tau**power
            # Part of a conversion is too weak a sign in a mere share of one value, or in a ten.
            is_plain = is_scaling or _is_close(_size(factor), 10)
            if not _is_close(factor, 1) and (is_whole or not is_plain):
                yield Conversion(factor, angle_unit, is_whole)
        if turns and not _angle_power(measures) and not _is_close(math.prod(chosen), 1):
            yield Conversion(math.prod(chosen), ONE_RADIAN, is_whole=False)  # N / 60 for rad/s


def _sizes(measures: Measures) -> list[float]:
    """Return the size of each different unit to its net power, leaving out those of size 1."""
    powers: dict[Unit, float] = {}
    for measure in measures:
        powers[measure.unit] = powers.get(measure.unit, 0) + measure.power
    sizes = []
    for unit, power in powers.items():
        size = unit.factor
        if _is_share_of_turn(unit):
            size /= math.tau**unit.dimension.angle
        if 1e-9 < abs(power * math.log10(size)) < 40:
            sizes.append(size**power)
    return sizes[:_MOST_COMBINED]


def _is_share_of_turn(unit: Unit) -> bool:
    return bool(unit.dimension.angle) and "rad" not in unit.name


def _combinations(items: Sequence[Item]) -> Iterator[tuple[Item, ...]]:
    """Yield every choice of one or more items, the largest first."""
    items = items[:_MOST_COMBINED]
    for count in range(len(items), 0, -1):
        yield from itertools.combinations(items, count)


def _effect(constants: Sequence[Constant]) -> float:
    return math.prod(constant.effect for constant in constants)


def _size(factor: float) -> float:
    """Return how many times larger or smaller a factor makes a value."""
    return max(factor, 1 / factor)


def _is_close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_CLOSE)


def _is_power_of_ten(factor: float) -> bool:
    return _is_close(factor, 10 ** round(math.log10(factor)))


def _is_merged(effect: float, factor: float) -> bool:
    if _size(factor) < 50:
        return False
    is_round_share = _is_close(_size(effect / factor), round(_size(effect / factor)))
    if _is_power_of_ten(factor) and _size(effect) < _size(factor) and is_round_share:
        return False  # span / 250 is a limit on deflection, and no quarter of a thousand
    return any(_is_close(_size(effect / factor), number) for number in _MERGED_NUMBERS)
