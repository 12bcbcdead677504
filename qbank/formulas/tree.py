"""The tree that a formula is read into."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from qbank.units import Unit, parse_unit

NO_UNIT = parse_unit("")


@dataclass(frozen=True, slots=True)
class Number:
    """A number as typed, in `unit`."""

    value: float
    unit: Unit = NO_UNIT


@dataclass(frozen=True, slots=True)
class Word:
    text: str


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Call:
    """An operator (`+`, `if`, `list`), a function (`sqrt`) or a solver (`belts.length`)."""

    function: str
    args: tuple[Node, ...]

    @property
    def is_solver(self) -> bool:
        return "." in self.function


Node: TypeAlias = Number | Word | Name | Call

PI = Name("pi")


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Call):
            pending += reversed(node.args)


def names_in(node: Node) -> tuple[str, ...]:
    """The givens and steps that a formula refers to, in order of first use."""
    found = (one.name for one in walk(node) if isinstance(one, Name) and one != PI)
    return tuple(dict.fromkeys(found))


def is_call(node: Node, *functions: str) -> bool:
    return isinstance(node, Call) and node.function in functions
