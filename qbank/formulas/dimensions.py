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
from qbank.formulas.tree import PI, Call, Name, Node, Number, Word
from qbank.units import ANGLE, PURE, Dimension, parse_unit


@dataclass(frozen=True)
class Words:
    """A word out of these; any word if there are none."""

    possible: frozenset[str] = frozenset()


# A dimension, words, a class (bool, or a solver's result), or None for a value that fits anywhere.
Kind: TypeAlias = Dimension | Words | type | None

_ALIKE = ("+", "-", "min", "max", "hypot", "abs", "neg")
_ORDERINGS = ("<", "<=", ">", ">=")
_OF_PURE_NUMBERS: dict[str, Dimension] = {
    **dict.fromkeys(("exp", "ln", "log10", "sin", "cos", "tan", "floor", "ceil", "round"), PURE),
    **dict.fromkeys(("asin", "acos", "atan", "wrap"), ANGLE),
}


def describe(kind: Kind) -> str:
    if isinstance(kind, Dimension):
        return f"a value in {kind.si_name()}" if kind != PURE else "a pure number"
    if isinstance(kind, Words):
        return "a word"
    return "true or false" if kind is bool else "a solver's result"


def fits(found: Kind, wanted: Kind) -> bool:
    """Radians may come and go, as they do in v = ωr."""
    if found is None or wanted is None:
        return True
    if isinstance(found, Dimension) and isinstance(wanted, Dimension):
        return found.without_angle() == wanted.without_angle()
    return isinstance(wanted, Words) if isinstance(found, Words) else found == wanted


def kind_of(node: Node, kinds: Mapping[str, Kind], package: str = SOLVERS) -> Kind:
    match node:
        case Number(value, unit):
            return unit.dimension if value or unit.name else None
        case Word(text):
            return Words(frozenset({text}))
        case Name(name):
            return PURE if node == PI else kinds[name]
        case Call("if", (test, *branches)):
            _expect(kind_of(test, kinds), bool, "the test of if")
            return _common(branches, [kind_of(one, kinds, package) for one in branches])
        case Call("in", (item, Call("list", options))):
            for option in options:
                kind_of(Call("==", (item, option)), kinds)
            return bool
    args = [kind_of(arg, kinds) for arg in node.args]
    if node.is_solver:
        return _kind_of_call(node, find_function(node.function, package), args)
    return _kind_of_logic(node, args) or _kind_of_arithmetic(node, args)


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
    return Words(frozenset({"cw", "ccw"})) if function == "sense" else _product(node, numbers)


def _product(node: Call, args: list[Dimension | None]) -> Kind:
    first, last = args[0], args[-1]
    if node.function == "^":
        _expect(last, PURE, "a power")
    if first is None or (last is None and node.function != "^"):
        return None
    if node.function in ("*", "/"):
        return first.times((last or PURE).power(1 if node.function == "*" else -1))
    exponent = 0.5 if node.function == "sqrt" else constant_value(node.args[1])
    if exponent is None:
        _expect(first, PURE, "a power that varies")
    return first.power(exponent or 0)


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
    """The one kind of values that are added, compared or chosen between."""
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
        return Words(frozenset().union(*words) if all(words) else frozenset())
    return max(dimensions, key=lambda one: one.angle) if dimensions else next(iter(known), None)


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
        variadic = signature.parameters[name].kind is inspect.Parameter.VAR_POSITIONAL
        for one in found if variadic else (found,):
            _expect(one, wanted[name], f'"{name}" of {node.function}')
    return wanted["return"]


@functools.cache
def annotated_kinds(annotated: Callable[..., Any]) -> dict[str, Kind]:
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
    return hint if isinstance(hint, type) and hint is not float else None
