"""The tree that a formula is read into."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from qbank.units import PURE, Unit, parse_unit

NO_UNIT = parse_unit("")
# The author of `span / 1000 [pure]` says that the number is meant, and converts no unit.
MEANT = Unit("pure", 1.0, PURE)


@dataclass(frozen=True, slots=True)
class Number:
    """Holds a number as it was typed, in `unit`."""

    value: float
    unit: Unit = NO_UNIT


@dataclass(frozen=True, slots=True)
class Word:
    """Holds a word in quotes, such as 'cw'."""

    text: str


@dataclass(frozen=True, slots=True)
class Name:
    """Refers to a given, a step or `pi`."""

    name: str


@dataclass(frozen=True, slots=True)
class Call:
    """Applies an operator (`+`, `if`, `list`), function (`sqrt`) or solver (`belts.length`)."""

    function: str
    args: tuple[Node, ...]

    @property
    def is_solver(self) -> bool:
        return "." in self.function


Node: TypeAlias = Number | Word | Name | Call

PI = Name("pi")
UNKNOWN = "?"  # the key, among values or kinds, of the unknown of `solve`


def unknown(name: str) -> Call:
    """Return the node for the unknown of `solve`. It is no Name, since no step gives its value.

    `solve(x, left = right, low, high)` is a call with five values: unknown, left, right, bounds.
    """
    return Call("unknown", (Word(name),))


def walk(node: Node) -> Iterator[Node]:
    """Yield a node and every node under it, in the order in which they are read."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Call):
            pending += reversed(node.args)


def names_in(node: Node) -> tuple[str, ...]:
    """Return the givens and steps that a formula refers to, in order of first use."""
    found = (part.name for part in walk(node) if isinstance(part, Name) and part != PI)
    return tuple(dict.fromkeys(found))


def is_call(node: Node, *functions: str) -> bool:
    """Return whether a node applies one of these operators or functions."""
    return isinstance(node, Call) and node.function in functions
