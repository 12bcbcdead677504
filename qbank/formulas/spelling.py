"""Write a tree as an author would type it, so that a message can offer a corrected formula."""

from __future__ import annotations

from qbank.formulas.tree import Call, Name, Node, Number, Word

# How tightly each operator binds. Whatever is not listed needs no brackets.
_BINDING = {
    "if": 0,
    "or": 1,
    "and": 2,
    "not": 3,
    **dict.fromkeys(("<", ">", "<=", ">=", "==", "in"), 4),
    **dict.fromkeys(("+", "-"), 5),
    **dict.fromkeys(("*", "/"), 6),
    "neg": 7,
    "^": 8,
}
_TIGHTEST = 9


def formula_text(node: Node) -> str:
    """Return text that `parse_formula` reads as this tree."""
    match node:
        case Number(value, unit) if unit.name:
            return f"{value:.12g} [{unit.name}]"
        case Number(value):
            return f"{value:.12g}"
        case Word(text):
            return repr(text)
        case Name(name):
            return name
        case Call("field", (result, Word(field))):
            return f"{_operand(result, _TIGHTEST)}.{field}"
        case Call("unknown", (Word(name),)):
            return name
        case Call("solve", (unknown, left, right, low, high)):
            return formula_text(Call("solve", (unknown, Call("==", (left, right)), low, high)))
    if node.function in _BINDING:
        return _operation_text(node)
    listed = ", ".join(map(formula_text, node.args))
    if node.function == "list":
        return f"[{listed}]"
    return f"{node.function}({listed})"


def _operation_text(node: Call) -> str:
    binding = _BINDING[node.function]
    operands = [_operand(arg, binding + 1) for arg in node.args]
    match node.function:
        case "if":
            test, then, otherwise = operands
            return f"{then} if {test} else {otherwise}"
        case "neg":
            return f"-{operands[0]}"
        case "not":
            return f"not {operands[0]}"
        case "^":
            return "^".join(operands)
        case "+" | "-" | "*" | "/":
            # These are read from left to right, so a * b / c needs no brackets.
            return f"{_operand(node.args[0], binding)} {node.function} {operands[1]}"
    return f" {node.function} ".join(operands)


def _operand(node: Node, least_binding: int) -> str:
    text = formula_text(node)
    if isinstance(node, Call) and _BINDING.get(node.function, _TIGHTEST) < least_binding:
        return f"({text})"
    return text
