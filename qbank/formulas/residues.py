"""Tell a true zero that arithmetic left as 1e-17 from a value that is merely small.

No size can tell them apart: a wire's second moment of area is 1e-17 m⁴. But a small value holds
still when its inputs move in their thirteenth figure, and a residue jumps about.
"""

from __future__ import annotations

import random
from collections.abc import Mapping
from typing import Any

from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula, compile_tree, guarded
from qbank.formulas.tree import NO_UNIT, Call, Name, Node, Number

_NUDGE = 1e-13  # a share of each input: too little to turn a comparison such as `angle == 90 [deg]`
_JUMP = 0.01  # a share of the value
_TRIES = 6  # a residue is a few last bits, so one nudge may well leave it as it was


def is_residue(
    value: float, formula: Formula, values: Mapping[str, Any], solvers: Mapping[str, Formula]
) -> bool:
    """Return whether `value`, which `formula` gave for `values`, is nothing but rounding error.

    `solvers` has the formula of each name that stands for a solver's result.
    """
    chance = random.Random(0)
    for _ in range(_TRIES):
        nudged = _nudged(formula.written_out, values, solvers, chance)
        try:
            moved = guarded(compile_tree(nudged), values)
        except KinexamError:
            continue  # the machine is at a limit, and the nudge took it beyond
        if abs(moved - value) > _JUMP * abs(value):
            return True
    return False


def _nudged(
    node: Node, values: Mapping[str, Any], solvers: Mapping[str, Formula], chance: random.Random
) -> Node:
    """Return the formula with each measured quantity in it moved a little."""
    factor = 1 + chance.uniform(-_NUDGE, _NUDGE)
    match node:
        case Call(function, args):
            return Call(function, tuple(_nudged(arg, values, solvers, chance) for arg in args))
        case Name(name) if name in solvers:
            return _nudged(solvers[name].written_out, values, solvers, chance)
        case Name(name) if _is_measured(values[name]):
            return Number(values[name] * factor)
        case Number(number, unit) if unit != NO_UNIT:
            return Number(number * factor, unit)
    return node


def _is_measured(value: object) -> bool:
    # A whole number may be a count of teeth or links, which a solver wants exact.
    return isinstance(value, float) and not value.is_integer()
