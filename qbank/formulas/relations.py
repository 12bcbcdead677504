"""Write out calls of `@relation` solvers, so that the working prints the solver's own formula."""

from __future__ import annotations

import ast
import inspect
import itertools
import textwrap
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from qbank.errors import KinexamError
from qbank.formulas.library import find_function
from qbank.formulas.parse import Converter
from qbank.formulas.tree import Call, Name, Node, walk

_MOST_NODES = 3000


def is_relation(function: object) -> bool:
    """Return whether a solver is marked `@relation`, so that its source is one formula."""
    return hasattr(function, "is_relation")


def written_out(node: Node) -> Node:
    """Return the same formula with each relation replaced by its body."""
    if not isinstance(node, Call):
        return node
    args = tuple(map(written_out, node.args))
    if node.function in ("radians", "degrees"):
        return args[0]
    if node.is_solver and is_relation(function := find_function(node.function)):
        return _applied(function, args)
    return Call(node.function, args)


def _applied(function: Callable[..., Any], args: tuple[Node, ...]) -> Node:
    parameters, body = relation_body(function)
    if len(args) != len(parameters):
        raise KinexamError(
            f"{function.__name__} has {len(args)} values", f"Give it: {', '.join(parameters)}."
        )
    result = _substituted(body, dict(zip(parameters, args, strict=True)))
    if next(itertools.islice(walk(result), _MOST_NODES, None), None):
        raise KinexamError("the formula is too long to print", "Split it into several steps.")
    return result


def _substituted(node: Node, values: Mapping[str, Node]) -> Node:
    if isinstance(node, Call):
        return Call(node.function, tuple(_substituted(arg, values) for arg in node.args))
    if isinstance(node, Name):
        return values.get(node.name, node)
    return node


@cache
def relation_body(function: Callable[..., Any]) -> tuple[tuple[str, ...], Node]:
    """Return a relation's parameters, and what it returns in terms of them."""
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    parameters = tuple(parameter.arg for parameter in definition.args.args)
    local: dict[str, Node] = {name: Name(name) for name in parameters}
    converter = _SourceConverter(local, function.__globals__)
    for statement in definition.body:
        match statement:
            case ast.Expr():
                continue  # the docstring, or a guard
            case ast.Assign([ast.Name(name)], value):
                local[name] = converter.convert(value)
            case ast.Return(ast.expr() as value):
                return parameters, converter.convert(value)
            case _:
                break
    raise TypeError(f"{function.__name__} holds more than guards, assignments and a return")


class _SourceConverter(Converter):
    def __init__(self, local: Mapping[str, Node], module: Mapping[str, Any]) -> None:
        super().__init__(local)
        self._local = local
        self._module = module

    def name(self, name: str) -> Node:
        return self._local.get(name) or super().name(name)

    def call(self, function: ast.expr, args: tuple[Node, ...]) -> Node:
        match function:
            case ast.Name("log"):
                return Call("ln", args)
            case ast.Name(name) if is_relation(self._module.get(name)):
                return _applied(self._module[name], args)
        return written_out(super().call(function, args))
