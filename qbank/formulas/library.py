"""The solvers and figures that a formula may call: what the topic modules export, and no more."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache
from typing import Any

from qbank.errors import KinexamError, did_you_mean

SOLVERS = "qbank.solvers"
FIGURES = "qbank.figures.topics"


@cache
def topics_in(package: str) -> tuple[str, ...]:
    """Return the names of the topic modules in the package of solvers or of figures."""
    modules = pkgutil.iter_modules(importlib.import_module(package).__path__)
    return tuple(module.name for module in modules if not module.name.startswith("_"))


@cache
def exports_of(package: str, topic: str) -> dict[str, Callable[..., Any]]:
    """Return the functions that a topic lists in its `__all__`, by name."""
    module = importlib.import_module(f"{package}.{topic}")
    exported = {name: getattr(module, name) for name in module.__all__}
    return {name: value for name, value in exported.items() if not isinstance(value, type)}


def find_function(dotted_name: str, package: str = SOLVERS) -> Callable[..., Any]:
    """Return the solver or figure called `topic.name`, or raise an error with the nearest."""
    topic, name = dotted_name.split(".")
    what = "solver" if package == SOLVERS else "figure"
    if topic not in topics_in(package):
        raise KinexamError(f'no {what} topic "{topic}"', did_you_mean(topic, topics_in(package)))
    exports = exports_of(package, topic)
    if name not in exports:
        raise KinexamError(f'no {what} "{dotted_name}"', did_you_mean(name, exports))
    return exports[name]
