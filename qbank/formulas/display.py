"""Set a formula as mathematics, with symbols or with numbers put in."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from qbank.formulas.evaluate import compile_tree, guarded
from qbank.formulas.functions import CLOCKWISE_WORDS
from qbank.formulas.tables import entry_of, interval_of
from qbank.formulas.tree import (
    MEANT,
    PI,
    UNKNOWN,
    Call,
    Name,
    Node,
    Number,
    Word,
    is_call,
    names_in,
    walk,
)
from qbank.numerals import printed_number, round_to_figures, with_unit
from qbank.text.model import Atom, Fenced, Maths, Quotient, Root, Row, Scripts
from qbank.text.notation import parse_maths
from qbank.units import TEMPERATURE, parse_unit

# Gives the mathematics for a name, knowing whether it stands inside sin, cos or tan.
NameSetter: TypeAlias = Callable[[str, bool], Maths]

TRIGONOMETRIC = ("sin", "cos", "tan")
_BRACKETS = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_UNPRINTABLE = ("field", "list", "<", ">", "<=", ">=", "==", "in", "not")
_WORDS_FOR_TABLES = {"lookup": "table value for ", "next_size": "next size from "}
_TIMES = Atom("×", "operator")
_TWO = Number(2.0)
_DEGREES = parse_unit("deg")
_ONE_TURN = Number(1.0, parse_unit("rev"))


def specialised(node: Node, values: Mapping[str, Any], deciding: set[str] | None = None) -> Node:
    """Return the formula for these values: one branch of each if, signs and quadrants written out.

    The names that decided between the cases are added to `deciding`.
    """
    if not isinstance(node, Call):
        return node

    def value_of(arg: Node) -> Any:
        if deciding is not None:
            deciding.update(part.name for part in walk(arg) if isinstance(part, Name))
        return guarded(compile_tree(arg), values)

    if node.function == "if":
        test, then, otherwise = node.args
        if value_of(test):
            return specialised(then, values, deciding)
        return specialised(otherwise, values, deciding)
    if node.function == "solve":  # an if inside the equation is decided at the root
        at_root = {name: values[name] for name in (*names_in(node), "pi")}
        values = at_root | {UNKNOWN: guarded(compile_tree(node), values)}
    if node.function in ("interpolate", "lookup"):
        node = _entries_used(node, value_of)
        if not isinstance(node, Call) or node.function != "lookup":
            return specialised(node, values, deciding)
    args = tuple(specialised(arg, values, deciding) for arg in node.args)
    return _written_for(Call(node.function, args), value_of)


def _entries_used(table: Call, value_of: Callable[[Node], Any]) -> Node:
    """Return the straight line between a key's two neighbours, or a table of its one entry."""
    key, keys, entries = table.args
    assert isinstance(keys, Call)
    assert isinstance(entries, Call)
    value_of(table)  # a key outside the table raises here, with its unit
    if table.function == "lookup":
        index = entry_of(value_of(key), value_of(keys))
        if isinstance(value_of(key), str):
            return entries.args[index]
        entry = slice(index, index + 1)
        return Call(
            "lookup", (key, Call("list", keys.args[entry]), Call("list", entries.args[entry]))
        )
    index = interval_of(value_of(key), value_of(keys))
    first_key, second_key = keys.args[index : index + 2]
    first, second = entries.args[index : index + 2]
    share = Call("/", (Call("-", (key, first_key)), Call("-", (second_key, first_key))))
    return Call("+", (first, Call("*", (share, Call("-", (second, first))))))


def with_bare_numbers(node: Node, in_si: bool) -> Node:
    """Return a formula whose numbers have lost their units, to stand beside numbers put in.

    They are converted to SI, or else left as typed. Degrees, and what is in SI already, stay.
    """
    if isinstance(node, Number) and node.unit.factor != 1 and node.unit != _DEGREES:
        if not in_si:
            return Number(node.value)
        if node == _ONE_TURN:
            return Call("*", (_TWO, PI))
        return Number(round_to_figures(node.unit.to_si(node.value), 10))
    if isinstance(node, Number) and node.unit.dimension.without_scale() == TEMPERATURE:
        return Number(node.value)
    if not isinstance(node, Call):
        return node
    args = tuple(with_bare_numbers(arg, in_si) for arg in node.args)
    if node.function in ("*", "/") and args[1] != node.args[1] and args[1] == Number(1.0):
        return args[0]
    return Call(node.function, args)


def _written_for(node: Call, value_of: Callable[[Node], Any]) -> Node:
    """Return a call as a student would write it, knowing the values that go into it."""
    args = node.args
    if node.function == "signed":
        size, sense = args
        if value_of(size) != 0 and value_of(sense) in CLOCKWISE_WORDS:
            return Call("neg", (size,))
        return size
    if node.function == "direction":
        return _by_quadrant(args, *map(value_of, args))
    if node.function == "wrap":
        return _plus_degrees(args[0], -360 * (_DEGREES.from_si(value_of(args[0])) // 360))
    if node.function == "abs" and value_of(args[0]) >= 0:
        return args[0]
    if node.function == "hypot":
        total: Node = Call("^", (args[0], _TWO))
        for arg in args[1:]:
            total = Call("+", (total, Call("^", (arg, _TWO))))
        return Call("sqrt", (total,))
    return node


def _by_quadrant(args: tuple[Node, ...], x: float, y: float) -> Node:
    if abs(x) <= 1e-12 * abs(y):
        if y > 0:
            return Number(90.0, _DEGREES)
        if y < 0:
            return Number(270.0, _DEGREES)
        return Number(0.0, _DEGREES)
    slope = Call("atan", (Call("/", (args[1], args[0])),))
    if x < 0:
        return _plus_degrees(slope, 180)
    if y < 0:
        return _plus_degrees(slope, 360)
    return slope


def _plus_degrees(angle: Node, degrees: float) -> Node:
    if degrees < 0:
        return Call("-", (angle, Number(-degrees, _DEGREES)))
    if degrees > 0:
        return Call("+", (Number(degrees, _DEGREES), angle))
    return angle


def is_printable(node: Node) -> bool:
    """Return whether a formula is free of words, tests and solvers that are not relations."""
    if not isinstance(node, Call):
        return not isinstance(node, Word)
    if node.function == "unknown":
        return True
    if node.function in _WORDS_FOR_TABLES:
        return is_printable(node.args[0])
    if node.is_solver or node.function in _UNPRINTABLE:
        return False
    return all(map(is_printable, node.args))


class Setter:
    """Sets a specialised, printable formula as mathematics. `set_name` sets each name in it."""

    def __init__(self, set_name: NameSetter) -> None:
        self._set_name = set_name

    def set(self, node: Node, in_angle: bool = False) -> Maths:
        """Return the mathematics of a tree. `in_angle` says that it is inside sin, cos or tan."""
        if node == PI:
            return Atom("π")
        match node:
            case Number(value, unit) if unit == MEANT:
                return Atom(printed_number(value), "number")
            case Number(value, unit):
                return Atom(with_unit(printed_number(value), unit), "number")
            case Name(name):
                return self._set_name(name, in_angle)
            case Call("+" | "-" as sign, (left, right)):
                return self._sum(sign, left, right, in_angle)
            case Call("neg", (operand,)):
                return _joined(Atom("−"), self._factor(operand, in_angle))
            case Call("*", (left, right)):
                return self._product(left, right, in_angle)
            case Call("/", (above, below)):
                return Quotient(self.set(above, in_angle), self.set(below, in_angle))
            case Call("^", (base, exponent)):
                return self._power(base, self.set(exponent))
        assert isinstance(node, Call)
        return self._function(node, in_angle)

    def _sum(self, sign: str, left: Node, right: Node, in_angle: bool) -> Maths:
        term = self.set(right, in_angle)
        if _is_negative(term) or (sign == "-" and _is_sum(term)):
            term = Fenced(term)
        return _joined(self.set(left, in_angle), Atom(sign.replace("-", "−"), "operator"), term)

    def _factor(self, node: Node, in_angle: bool) -> Maths:
        maths = self.set(node, in_angle)
        if _is_sum(maths) or _is_negative(maths):
            return Fenced(maths)
        return maths

    def _product(self, left: Node, right: Node, in_angle: bool) -> Maths:
        if is_call(left, "neg", "*"):
            first = self.set(left, in_angle)
        else:
            first = self._factor(left, in_angle)
        second = self._factor(right, in_angle)
        if _needs_times(first, second) or any(map(self._is_named_by_points, (left, right))):
            return _joined(first, _TIMES, second)
        return _joined(first, second)

    def _is_named_by_points(self, node: Node) -> bool:
        """Whether a factor has a symbol such as AB, which would run into its neighbour."""
        if isinstance(node, Call) and node.function == "*":
            node = node.args[-1]
        if not isinstance(node, Name) or node == PI:
            return False
        letters = _items(self._set_name(node.name, False))
        return sum(_role(letter) == "variable" for letter in letters) > 1

    def _power(self, base: Node, exponent: Maths) -> Maths:
        if isinstance(base, Call) and base.function in TRIGONOMETRIC:
            name = Scripts(Atom(base.function, "function"), sup=exponent)
            return Row((name, self._argument(base.args[0], True)))
        maths = self.set(base)
        if isinstance(maths, Scripts) and maths.sup is None:
            return Scripts(maths.base, maths.sub, exponent)
        if isinstance(maths, Fenced) or (isinstance(maths, Atom) and _is_simple(maths)):
            return Scripts(maths, sup=exponent)
        return Scripts(Fenced(maths), sup=exponent)

    def _argument(self, node: Node, in_angle: bool) -> Maths:
        maths = self.set(node, in_angle)
        if isinstance(node, Name) and not _is_negative(maths) and not isinstance(maths, Row):
            return maths
        return Fenced(maths)

    def _function(self, node: Call, in_angle: bool) -> Maths:
        name, first = node.function, node.args[0]
        if name == "unknown":
            assert isinstance(first, Word)
            return parse_maths(first.text)
        if name == "solve":
            left, right = (self.set(side) for side in node.args[1:3])
            equation = Fenced(_joined(left, Atom("=", "operator"), right), "[", "]")
            return Row((Atom("root by trial of "), equation))
        if name in _WORDS_FOR_TABLES:
            return _joined(Atom(_WORDS_FOR_TABLES[name]), self._factor(first, in_angle))
        if name == "sqrt":
            return Root(self.set(first))
        if name == "log10":
            logarithm = Scripts(Atom("log", "function"), sub=Atom("10", "number"))
            return Row((logarithm, Fenced(self.set(first))))
        if name == "exp":
            return Scripts(Atom("e", "variable"), sup=self.set(first))
        if name in _BRACKETS:
            return Fenced(self.set(first, in_angle), *_BRACKETS[name])
        if name in (*TRIGONOMETRIC, "ln"):
            return Row((Atom(name, "function"), self._argument(first, name != "ln")))
        if name in ("asin", "acos", "atan"):
            inverse = Scripts(Atom(name[1:], "function"), sup=Atom("−1", "number"))
            return Row((inverse, Fenced(self.set(first))))
        listed = [part for arg in node.args for part in (Atom(", "), self.set(arg, in_angle))]
        return Row((Atom(name, "function"), Fenced(_joined(*listed[1:]))))


def _items(maths: Maths) -> tuple[Maths, ...]:
    if isinstance(maths, Row):
        return maths.items
    return (maths,)


def _joined(*parts: Maths) -> Row:
    return Row(tuple(item for part in parts for item in _items(part)))


def _is_sum(maths: Maths) -> bool:
    return any(item in (Atom("+", "operator"), Atom("−", "operator")) for item in _items(maths))


def _is_negative(maths: Maths) -> bool:
    first = _items(maths)[0]
    return isinstance(first, Atom) and first.text.startswith("−")


def _is_simple(atom: Atom) -> bool:
    return atom.text.replace(".", "").isalnum()


def _role(maths: Maths) -> str:
    if isinstance(maths, Scripts):
        maths = maths.base
    if isinstance(maths, Atom):
        return maths.role
    return ""


def _needs_times(left: Maths, right: Maths) -> bool:
    """Symbols stand side by side, unless that could be read another way."""
    before, following = _items(left), _items(right)[0]
    if _role(following) == "function":
        return False
    ends_in_function = len(before) > 1 and _role(before[-2]) == "function"
    is_named_in_words = any(
        _role(side) == "text" and side != Atom("π") for side in (before[-1], following)
    )
    after_number = _role(before[-1]) == "number" and isinstance(following, Quotient)
    both_quotients = isinstance(before[-1], Quotient) and isinstance(following, Quotient)
    return (
        _role(following) == "number"
        or ends_in_function
        or is_named_in_words
        or after_number
        or both_quotients
    )
