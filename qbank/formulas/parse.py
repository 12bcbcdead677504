"""Read a formula into a tree, refusing whatever is not in the language."""

from __future__ import annotations

import ast
import itertools
import math
import warnings
from collections.abc import Collection

from qbank.errors import KinexamError, did_you_mean
from qbank.formulas import cures
from qbank.formulas.functions import FUNCTIONS, OPERATIONS
from qbank.formulas.respelling import as_python, tokens_of
from qbank.formulas.tables import TABLE_FUNCTIONS, check_order
from qbank.formulas.tree import MEANT, NO_UNIT, Call, Name, Node, Number, Word, unknown, walk
from qbank.phrases import counted_noun
from qbank.units import Unit, parse_unit

LONGEST_FORMULA = 1500
_DEEPEST = 40
_MOST_NESTED_COMPARISONS = 4
_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.In: "in"}
_NEGATED = {ast.NotEq: "==", ast.NotIn: "in"}
_OTHER_SPELLINGS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan"}
# Functions of Excel that are operators here, with the least and most values that each takes.
_EXCEL_OPERATORS = {
    "if": ("if", 3, 3),
    "and": ("and", 2, 20),
    "or": ("or", 2, 20),
    "power": ("^", 2, 2),
    "pow": ("^", 2, 2),
}
_EXAMPLES = {
    "if": "IF(test, a, b)",
    "round": "round(x / 5 [mm]) * 5 [mm], or round(x) for a whole number",
    "interpolate": "interpolate(x, [0, 10, 20] [mm], [0, 4, 7] [kN])",
    "lookup": "lookup(x, [1, 2, 3], [40, 55, 70] [MPa])",
    "next_size": "next_size(x, [20, 25, 32] [mm])",
    "solve": "solve(x, x = cos(x), 0, 1): the unknown, its equation, and its bounds",
}


class FormulaSlipError(KinexamError):
    """A formula can be read, but not as its author meant: `speed > 1,000` is a list of two.

    Stored exams and banks may hold such a formula, so `tree` is what it says to the letter.
    """

    tree: Node


def parse_formula(source: str, known: Collection[str]) -> Node:
    """Return the tree of a formula that may use the `known` names, or raise KinexamError."""
    if len(source) > LONGEST_FORMULA:
        raise KinexamError("the formula is too long", "Split it into several steps.")
    typed = " ".join(source.split())
    tokens = tokens_of(typed)
    if tokens[1:2] == ["="] and tokens[0].isidentifier() and tokens[0] not in known:
        raise KinexamError(
            f'unknown name "{tokens[0]}"',
            f'If it names the result, leave out "{tokens[0]} =". {did_you_mean(tokens[0], known)}',
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            expression = ast.parse(as_python(tokens, known), mode="eval").body
        has_thousands = (",", "000") in itertools.pairwise(tokens)  # max(1,000, x)
        if has_thousands or _is_misread(expression, known):
            error = cures.unreadable(typed, tokens, known)
        elif _groups_with_square_brackets(expression):
            error = KinexamError(
                "square brackets hold a unit or a list", "Group with round brackets: (a + b) * c."
            )
        else:
            return Converter(known).convert(expression)
        slip = FormulaSlipError(error.cause, error.remedy)
        try:
            slip.tree = Converter(known).convert(expression)
        except KinexamError:
            raise error from None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise cures.unreadable(typed, tokens, known) from None
    raise slip


def _groups_with_square_brackets(expression: ast.expr) -> bool:
    for node in ast.walk(expression):
        match node:
            case ast.BinOp(ast.List(), _, _) | ast.BinOp(_, _, ast.List()):
                return True
    return False


def _is_misread(expression: ast.expr, known: Collection[str]) -> bool:
    """Return whether Python sees what no author means: a call in a(b + c), a pair in x/1,000."""
    if isinstance(expression, ast.Tuple):
        return True
    for node in ast.walk(expression):
        match node:
            case ast.BinOp(ast.Tuple(), _, _) | ast.BinOp(_, _, ast.Tuple()):
                return True
            case ast.Set() | ast.Dict() | ast.BinOp(_, ast.BitAnd() | ast.BitOr() | ast.Mod(), _):
                return True
            case ast.Call(ast.Name(name), [_, *_]):
                if name.lower() not in FUNCTIONS and (name in known or name == "pi"):
                    return True
            case ast.Call(function) if not isinstance(function, ast.Name | ast.Attribute):
                return True
    return False


class Converter:
    """Turns Python's syntax tree into ours, one whitelisted kind of node at a time."""

    def __init__(self, known: Collection[str]) -> None:
        self._known = known
        self._unknown = ""  # its name, inside the equation of solve

    def convert(self, node: ast.expr, depth: int = 0) -> Node:
        """Return our tree for a Python expression, or raise if it is outside the language."""
        if depth > _DEEPEST:
            raise KinexamError("the formula is nested too deeply", "Split it into several steps.")
        match node:
            case ast.Constant(str(text)):
                return Word(text)
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return Number(_ordinary(value))
            case ast.Subscript(ast.Constant(int() | float() as value), ast.Constant(str(unit))):
                return Number(_ordinary(value), _unit(unit))
            case ast.Subscript(ast.List(items), ast.Constant(str(unit))):
                return self._list_in_unit(items, _unit(unit), depth)
            case ast.Name(name):
                return self.name(name)
        return self._compound(node, depth)

    def _compound(self, node: ast.expr, depth: int) -> Node:
        match node:
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.convert(operand, depth + 1)
            case ast.Call(ast.Name(name), args, keywords=[]) if name.lower() == "solve":
                return self._solve(args, depth)
            case ast.Call(function, args, keywords=[]):
                return self.call(function, tuple(self.convert(arg, depth + 1) for arg in args))
            case ast.Compare():
                return self._comparison(node, depth)
        function_name, operands = _operation(node)
        converted = tuple(self.convert(operand, depth + 1) for operand in operands)
        _refuse_overflow(Call(function_name, converted))
        return Call(function_name, converted)

    def name(self, name: str) -> Node:
        """Return the node for a name, or raise if the formula may not use it."""
        if name == self._unknown:
            return unknown(name)
        if name in self._known:
            return Name(name)
        if name.lower() == "pi":
            return Name("pi")
        raise cures.unknown_name(name, self._known)

    def call(self, function: ast.expr, args: tuple[Node, ...]) -> Node:
        """Return the node for a call of a function or solver with these values."""
        match function:
            case ast.Attribute(ast.Name(topic), name) if not name.startswith("_"):
                return Call(f"{topic}.{name}", args)
            case ast.Name(name):
                return _function_call(name, args)
        raise _not_allowed(function)

    def _solve(self, args: list[ast.expr], depth: int) -> Node:
        if self._unknown:
            raise KinexamError("solve stands inside solve", "Solve for one unknown in each step.")
        match args:
            case [ast.Name(name), ast.Compare(left, [ast.Eq()], [right]), low, high]:
                bounds = [self.convert(bound, depth + 1) for bound in (low, high)]
                self._unknown = name
                sides = [self.convert(side, depth + 1) for side in (left, right)]
                self._unknown = ""
                if not any(unknown(name) in walk(side) for side in sides):
                    cause = f'the equation of solve does not hold its unknown "{name}"'
                    raise KinexamError(cause, f"Write it like {_EXAMPLES['solve']}.")
                return Call("solve", (unknown(name), *sides, *bounds))
        raise KinexamError("solve cannot be read", f"Write it like {_EXAMPLES['solve']}.")

    def _list_in_unit(self, items: list[ast.expr], unit: Unit, depth: int) -> Node:
        numbers = []
        for item in items:
            value = constant_value(self.convert(item, depth + 1))
            if value is None:
                raise KinexamError(
                    f'"{ast.unparse(item)[:60]}" is in a list that has a unit',
                    "Such a list holds only bare numbers. Or give each number its own unit.",
                )
            numbers.append(Number(value, unit))
        return Call("list", tuple(numbers))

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


def _function_call(typed_name: str, args: tuple[Node, ...]) -> Node:
    name = _OTHER_SPELLINGS.get(typed_name.lower(), typed_name.lower())
    if name == "pi" and not args:
        return Name("pi")
    if name in _EXCEL_OPERATORS:
        function, least, most = _EXCEL_OPERATORS[name]
    elif name in FUNCTIONS:
        function = name
        _, least, most = FUNCTIONS[name]
    else:
        raise cures.unknown_function(typed_name)
    if not least <= len(args) <= most:
        cause = f"{typed_name} has {counted_noun(len(args), 'value')}"
        raise KinexamError(cause, _values_wanted(name, least, most))
    if name == "radians" and (degrees := constant_value(args[0])) is not None:
        return Number(degrees, parse_unit("deg"))
    call = Call(function, args)
    if name in TABLE_FUNCTIONS:
        _check_table(call)
    _refuse_overflow(call)
    return call


def _values_wanted(name: str, least: int, most: int) -> str:
    if name in _EXAMPLES:
        return f"Write it like {_EXAMPLES[name]}."
    wanted = str(least)
    if most > least:
        wanted = f"{least} to {most}"
    return f"Give it {wanted}. A comma parts two values, so write 1000 and 2.5 without one."


def _check_table(call: Call) -> None:
    lists = [arg.args for arg in call.args[1:] if isinstance(arg, Call) and arg.function == "list"]
    if len(lists) != len(call.args) - 1 or not all(lists):
        raise KinexamError(
            f"{call.function} needs its table in square brackets",
            f"Write it like {_EXAMPLES[call.function]}.",
        )
    keys, values = lists[0], lists[-1]
    if len(keys) != len(values):
        raise KinexamError(
            f"the lists of {call.function} have {len(keys)} and {len(values)} values",
            "Give the second a value for each value of the first. Write 1000 without a comma.",
        )
    if call.function == "lookup" and len(set(keys)) < len(keys):
        raise KinexamError("the first list of lookup repeats a value", "List each value once.")
    fixed_keys = [key.unit.to_si(key.value) for key in keys if isinstance(key, Number)]
    if call.function == "interpolate" and len(fixed_keys) == len(keys):
        check_order(fixed_keys)


def _operation(node: ast.expr) -> tuple[str, list[ast.expr]]:
    match node:
        case ast.Subscript(ast.Name(name)):
            raise KinexamError(
                f'square brackets follow "{name}"',
                "Only a number takes a unit, since a name has its own. Group with round brackets.",
            )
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
    return KinexamError(f'"{ast.unparse(node)[:60]}" is not allowed in a formula', cures.LANGUAGE)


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
