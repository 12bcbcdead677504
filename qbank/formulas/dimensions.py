"""Find what kind of value a formula has, and refuse one that adds metres to seconds."""

from __future__ import annotations

import functools
import inspect
import typing
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from qbank.errors import KinexamError, did_you_mean
from qbank.formulas.functions import SENSE_WORDS
from qbank.formulas.library import SOLVERS, find_function
from qbank.formulas.parse import constant_value
from qbank.formulas.tables import TABLE_FUNCTIONS
from qbank.formulas.tree import PI, UNKNOWN, Call, Name, Node, Number, Word
from qbank.units import ANGLE, PURE, Dimension, parse_unit


@dataclass(frozen=True)
class Words:
    """Stands for one of the `possible` words, or for any word if none is listed."""

    possible: frozenset[str] = frozenset()


# A dimension, words, a class (bool, or a solver's result), or None for a value that fits anywhere.
Kind: TypeAlias = Dimension | Words | type | None

_ALIKE = ("+", "-", "min", "max", "hypot", "abs", "neg")
_ORDERINGS = ("<", "<=", ">", ">=")
_OF_PURE_NUMBERS: dict[str, Dimension] = {
    **dict.fromkeys(("exp", "ln", "log10", "sin", "cos", "tan", "floor", "ceil", "round"), PURE),
    **dict.fromkeys(("sinh", "cosh", "tanh"), PURE),
    **dict.fromkeys(("asin", "acos", "atan", "wrap"), ANGLE),
}


def describe(kind: Kind) -> str:
    """Return a kind as a message names it: "a value in m/s", "a word"."""
    if kind == PURE:
        return "a pure number"
    if isinstance(kind, Dimension):
        return f"a value in {kind.si_name()}"
    if isinstance(kind, Words):
        return "a word"
    if kind is bool:
        return "true or false"
    return "a solver's result"


def fits(found: Kind, wanted: Kind) -> bool:
    """Return whether a value of one kind may stand where another is wanted.

    Radians may come and go, as they do in v = ωr.
    """
    if found is None or wanted is None:
        return True
    if isinstance(found, Dimension) and isinstance(wanted, Dimension):
        return found.without_angle() == wanted.without_angle()
    if isinstance(found, Words):
        return isinstance(wanted, Words)
    return found == wanted


def kind_of(node: Node, kinds: Mapping[str, Kind], package: str = SOLVERS) -> Kind:
    """Return the kind of a formula's value, from the `kinds` of its names.

    A formula whose parts do not suit each other raises KinexamError.
    """
    if node == PI:
        return PURE
    match node:
        case Number(value, unit):
            if value == 0 and not unit.name:
                return None  # a bare zero is zero in every unit
            return unit.dimension.without_scale()
        case Word(text):
            return Words(frozenset({text}))
        case Name(name):
            return kinds[name]
        case Call("if", (test, *branches)):
            _expect(kind_of(test, kinds), bool, "the test of if")
            return _common(branches, [kind_of(branch, kinds, package) for branch in branches])
        case Call("in", (item, Call("list", options))):
            for option in options:
                kind_of(Call("==", (item, option)), kinds)
            return bool
    return _kind_of_function(node, kinds, package)


def _kind_of_function(node: Call, kinds: Mapping[str, Kind], package: str) -> Kind:
    if node.function == "unknown":
        return kinds[UNKNOWN]
    if node.function == "solve":
        return _kind_of_root(node, kinds)
    if node.function in TABLE_FUNCTIONS:
        return _kind_of_entry(node, kinds)
    args = [kind_of(arg, kinds) for arg in node.args]
    if node.function in ("radians", "degrees"):
        return _kind_of_angle(node, args[0])
    if node.is_solver:
        return _kind_of_call(node, find_function(node.function, package), args)
    return _kind_of_logic(node, args) or _kind_of_arithmetic(node, args)


def _kind_of_root(node: Call, kinds: Mapping[str, Kind]) -> Kind:
    """The unknown is of the kind of its bounds, and the two sides must then be of one kind."""
    sides, bounds = node.args[1:3], node.args[3:]
    kind = _number(_common(bounds, [kind_of(bound, kinds) for bound in bounds]), "solve")
    try:
        _common(sides, [kind_of(side, {**kinds, UNKNOWN: kind}) for side in sides])
    except KinexamError as error:
        error.remedy += " The unknown of solve has the unit of its bounds, such as 10 [mm]."
        raise
    return kind


def _kind_of_entry(node: Call, kinds: Mapping[str, Kind]) -> Kind:
    key, *lists = node.args
    key_kind = kind_of(key, kinds)
    list_kinds = []
    for listed in lists:
        assert isinstance(listed, Call)
        list_kinds.append(_common(listed.args, [kind_of(item, kinds) for item in listed.args]))
    if node.function != "lookup":
        for kind in (key_kind, *list_kinds):
            _number(kind, node.function)
    if isinstance(key_kind, Dimension) and key_kind != PURE and list_kinds[0] == PURE:
        raise KinexamError(
            f"wrong dimension: {node.function} seeks {describe(key_kind)} among bare numbers",
            "Put their unit after the list, like [10, 20, 30] [mm].",
        )
    _expect(key_kind, list_kinds[0], node.function)
    return list_kinds[-1]


def _kind_of_angle(node: Call, found: Kind) -> Kind:
    _expect(found, ANGLE, node.function)
    if node.function == "radians" and found == PURE:
        raise KinexamError(
            "wrong dimension: radians is given a value that has no unit",
            'Give that value unit = "deg". kinexam then converts it.',
        )
    return ANGLE


def _kind_of_logic(node: Call, args: list[Kind]) -> Kind:
    if node.function in ("and", "or", "not"):
        for arg in args:
            _expect(arg, bool, node.function)
    elif node.function == "==":
        _common(node.args, args)
        if isinstance(args[0], Words) and isinstance(args[1], Words):
            _expect_shared_word(args[1], args[0])
    elif node.function in _ORDERINGS:
        _number(_common(node.args, args), node.function)
    elif node.function != "in":
        return None
    return bool


def _kind_of_arithmetic(node: Call, args: list[Kind]) -> Kind:
    function = node.function
    if function == "list":
        return None
    if function == "field":
        return _kind_of_field(args[0], node.args[1])
    if function == "signed":
        _expect(args[1], Words(SENSE_WORDS), "signed")
        return _number(args[0], function)
    numbers = [_number(arg, function) for arg in args]
    if function in _ALIKE:
        return _common(node.args, args)
    if function == "direction":
        _common(node.args, args)
        return ANGLE
    if function in _OF_PURE_NUMBERS:
        _expect(args[0], PURE, function)
        if function in ("sin", "cos", "tan"):
            _common((PI, node.args[0]), [ANGLE, args[0]])
        return _OF_PURE_NUMBERS[function]
    if function == "sense":
        return Words(frozenset({"cw", "ccw"}))
    if function in ("*", "/"):
        return _kind_of_product(function, *numbers)
    return _kind_of_power(node, numbers)


def _kind_of_product(function: str, left: Dimension | None, right: Dimension | None) -> Kind:
    if left is None or right is None:
        return None
    if function == "/":
        return left.times(right.power(-1))
    return left.times(right)


def _kind_of_power(node: Call, args: list[Dimension | None]) -> Kind:
    base = args[0]
    exponent: float | None = 0.5
    if node.function == "^":
        _expect(args[1], PURE, "a power")
        exponent = constant_value(node.args[1])
    if base is None:
        return None
    if exponent is None:
        _expect(base, PURE, "a power that varies")
        return PURE
    return base.power(exponent)


def _number(kind: Kind, user: str) -> Dimension | None:
    if kind is not None and not isinstance(kind, Dimension):
        raise KinexamError(f'"{user}" needs a number, and has {describe(kind)}', "Check the names.")
    return kind


def _expect(found: Kind, wanted: Kind, user: str) -> None:
    if not fits(found, wanted):
        raise KinexamError(
            f"wrong dimension: {user} needs {describe(wanted)}, and has {describe(found)}",
            "Check the formula, and the units of the values in it.",
        )
    if isinstance(found, Words) and isinstance(wanted, Words):
        _expect_shared_word(found, wanted)


def _expect_shared_word(found: Words, wanted: Words) -> None:
    if found.possible and wanted.possible and not found.possible & wanted.possible:
        word = min(found.possible)
        raise KinexamError(f'"{word}" is not a choice', did_you_mean(word, sorted(wanted.possible)))


def _common(nodes: Sequence[Node], kinds: list[Kind]) -> Kind:
    """Return the one kind of values that are added, compared or chosen between."""
    known = [kind for kind in kinds if kind is not None]
    dimensions = [kind for kind in known if isinstance(kind, Dimension) and kind != PURE]
    for number in map(constant_value, nodes):
        if number and dimensions:
            unit = "deg" if dimensions[0] == ANGLE else dimensions[0].si_name()
            raise KinexamError(
                f"wrong dimension: the bare number {number:g} stands for {describe(dimensions[0])}",
                f"Give it a unit in square brackets, like {number:g} [{unit}].",
            )
    for kind in known[1:]:
        if not fits(kind, known[0]):
            raise KinexamError(
                f"wrong dimension: {describe(known[0])} is combined with {describe(kind)}",
                "Values that are added or compared must be of one kind.",
            )
    words = [kind.possible for kind in known if isinstance(kind, Words)]
    if words:
        if not all(words):
            return Words()
        return Words(frozenset().union(*words))
    if dimensions:
        return max(dimensions, key=lambda dimension: dimension.angle)
    return next(iter(known), None)


def _kind_of_field(result: Kind, field: Node) -> Kind:
    assert isinstance(field, Word)
    if result is None:
        return None
    fields = getattr(result, "_fields", ()) if isinstance(result, type) else ()
    if not isinstance(result, type) or field.text not in fields:
        cause = f'{describe(result)} has no field "{field.text}"'
        raise KinexamError(cause, did_you_mean(field.text, fields))
    return annotated_kinds(result)[field.text]


def _kind_of_call(node: Call, function: Callable[..., Any], args: list[Kind]) -> Kind:
    signature = inspect.signature(function)
    try:
        bound = signature.bind(*args).arguments
    except TypeError:
        remedy = f"Give it: {', '.join(signature.parameters)}."
        raise KinexamError(f"{node.function} has {len(args)} values", remedy) from None
    wanted = annotated_kinds(function)
    for name, found in bound.items():
        found_kinds = [found]
        if signature.parameters[name].kind is inspect.Parameter.VAR_POSITIONAL:
            found_kinds = list(found)
        for kind in found_kinds:
            _expect(kind, wanted[name], f'"{name}" of {node.function}')
    return wanted["return"]


@functools.cache
def annotated_kinds(annotated: Callable[..., Any]) -> dict[str, Kind]:
    """Return the kind of each parameter of a solver, or field of its result, by its annotation."""
    hints = typing.get_type_hints(annotated, include_extras=True)
    return {name: _kind_of_hint(hint) for name, hint in hints.items()}


def _kind_of_hint(hint: Any) -> Kind:
    origin = typing.get_origin(hint)
    if origin is typing.Annotated:
        return parse_unit(hint.__metadata__[0]).dimension
    if origin is typing.Literal or hint is str:
        return Words(frozenset(typing.get_args(hint)))
    if hint is int:
        return PURE
    if isinstance(hint, type) and hint is not float:
        return hint
    return None
