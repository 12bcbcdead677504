"""Read a formula into a tree, refusing whatever is not in the language."""

from __future__ import annotations

import ast
import itertools
import math
import re
import warnings
from collections.abc import Collection

from qbank.errors import KinexamError, did_you_mean
from qbank.formulas.functions import FUNCTIONS, OPERATIONS
from qbank.formulas.tree import MEANT, NO_UNIT, Call, Name, Node, Number, Word
from qbank.units import Unit, parse_unit

LONGEST_FORMULA = 1500
_DEEPEST = 40
_MOST_NESTED_COMPARISONS = 4
_QUANTITY = re.compile(
    r"""
    (?<![\w.]) (\d+\.?\d*(?:[eE][-+]?\d+)? | \.\d+)     # 25
    \s* \[ ([^\[\]'"\\]*) \]                            # [m/s]
    """,
    re.VERBOSE,
)
_QUOTED = re.compile(r"""('[^']*'|"[^"]*")""")
_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.In: "in"}
_NEGATED = {ast.NotEq: "==", ast.NotIn: "in"}
_TYPOGRAPHY = str.maketrans({"−": "-", "×": "*", "π": "pi", "≤": "<=", "≥": ">=", "^": "**"})
_OTHER_NAMES = {"log": "Use ln or log10.", "atan2": "Use direction(x, y)."}
_LANGUAGE = "A formula holds numbers, names, + - * / ^, comparisons, if/else and functions."


def parse_formula(source: str, known: Collection[str]) -> Node:
    """Return the tree of a formula that may use the `known` names, or raise KinexamError."""
    if len(source) > LONGEST_FORMULA:
        raise KinexamError("the formula is too long", "Split it into several steps.")
    typed = " ".join(source.split())
    # `25 [m/s]` becomes the subscript `25["m/s"]`, which Python's parser can read.
    pieces = _QUOTED.split(_QUANTITY.sub(r'\1["\2"]', typed))
    pieces[::2] = [unquoted.translate(_TYPOGRAPHY) for unquoted in pieces[::2]]
    python = "".join(pieces)
    try:
        with warnings.catch_warnings(action="ignore"):
            expression = ast.parse(python, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise KinexamError(
            f'the formula "{typed[:120]}" cannot be read',
            "Check its brackets, and write every multiplication with *.",
        ) from None
    return Converter(known).convert(expression)


class Converter:
    """Turns Python's syntax tree into ours, one whitelisted kind of node at a time."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known

    def convert(self, node: ast.expr, depth: int = 0) -> Node:
        if depth > _DEEPEST:
            raise KinexamError("the formula is nested too deeply", "Split it into several steps.")
        match node:
            case ast.Constant(str(text)):
                return Word(text)
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return Number(_ordinary(value))
            case ast.Subscript(ast.Constant(int() | float() as value), ast.Constant(str(unit))):
                return Number(_ordinary(value), _unit(unit))
            case ast.Name(name):
                return self.name(name)
            case ast.Call(function, args, keywords=[]):
                return self.call(function, tuple(self.convert(arg, depth + 1) for arg in args))
            case ast.Compare():
                return self._comparison(node, depth)
        function_name, operands = _operation(node)
        converted = tuple(self.convert(operand, depth + 1) for operand in operands)
        _refuse_overflow(Call(function_name, converted))
        return Call(function_name, converted)

    def name(self, name: str) -> Node:
        if name != "pi" and name not in self._known:
            remedy = f"{did_you_mean(name, self._known)} A formula may use only the names above it."
            raise KinexamError(f'unknown name "{name}"', remedy)
        return Name(name)

    def call(self, function: ast.expr, args: tuple[Node, ...]) -> Node:
        match function:
            case ast.Attribute(ast.Name(topic), name) if not name.startswith("_"):
                return Call(f"{topic}.{name}", args)
            case ast.Name(name) if name in FUNCTIONS:
                _, least, most = FUNCTIONS[name]
                if not least <= len(args) <= most:
                    wanted = least if least == most else f"{least} to {most}"
                    raise KinexamError(f"{name} has {len(args)} values", f"Give it {wanted}.")
                return Call(name, args)
            case ast.Name(name):
                remedy = _OTHER_NAMES.get(name) or did_you_mean(name, FUNCTIONS)
                raise KinexamError(f'unknown function "{name}"', remedy)
        raise _not_allowed(function)

    def _comparison(self, node: ast.Compare, depth: int) -> Node:
        operands = [self.convert(side, depth + 1) for side in (node.left, *node.comparators)]
        tests: list[Node] = []
        for sign, pair in zip(node.ops, itertools.pairwise(operands), strict=True):
            if type(sign) in _NEGATED:
                tests.append(Call("not", (Call(_NEGATED[type(sign)], pair),)))
            elif type(sign) in _COMPARISONS:
                tests.append(Call(_COMPARISONS[type(sign)], pair))
            else:
                raise _not_allowed(node)
        # A chain holds its middle values twice, so chains inside chains would double for ever.
        comparisons = [part for part in ast.walk(node) if isinstance(part, ast.Compare)]
        if len(comparisons) > _MOST_NESTED_COMPARISONS:
            raise KinexamError("too many comparisons inside a comparison", "Use more steps.")
        if len(tests) == 1:
            return tests[0]
        return Call("and", tuple(tests))


def _operation(node: ast.expr) -> tuple[str, list[ast.expr]]:
    match node:
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            return _ARITHMETIC[type(sign)], [left, right]
        case ast.UnaryOp(ast.USub(), operand):
            return "neg", [operand]
        case ast.UnaryOp(ast.Not(), operand):
            return "not", [operand]
        case ast.BoolOp(ast.And(), values):
            return "and", values
        case ast.BoolOp(ast.Or(), values):
            return "or", values
        case ast.IfExp(test, body, orelse):
            return "if", [test, body, orelse]
        case ast.List(items) | ast.Tuple(items):
            return "list", items
        case ast.Attribute(result, field) if not field.startswith("_"):
            return "field", [result, ast.Constant(field)]
    raise _not_allowed(node)


def _unit(spelling: str) -> Unit:
    if spelling.strip() == MEANT.name:
        return MEANT
    return parse_unit(spelling)


def _not_allowed(node: ast.expr) -> KinexamError:
    return KinexamError(f'"{ast.unparse(node)[:60]}" is not allowed in a formula', _LANGUAGE)


def _ordinary(value: float) -> float:
    if not abs(value) < 1e100:
        raise KinexamError("a number in the formula is too large", "Check its digits and powers.")
    return float(value)


def constant_value(node: Node) -> float | None:
    """Return the value of a formula made of bare numbers alone, or None for any other."""
    if isinstance(node, Number) and node.unit == NO_UNIT:
        return node.value
    if isinstance(node, Call) and node.function in (*_ARITHMETIC.values(), "neg"):
        values = [constant_value(arg) for arg in node.args]
        if None not in values:
            return float(OPERATIONS[node.function](*values))
    return None


def _refuse_overflow(node: Call) -> None:
    try:
        _ordinary(constant_value(node) or 0.0)
    except OverflowError:
        _ordinary(math.inf)
    except (ZeroDivisionError, ValueError):
        raise KinexamError("part of the formula has no value", "Check its numbers.") from None
