"""A user's own grader.py or generator.py hides the package of ours that has the same name."""

from __future__ import annotations

import importlib.util
from pathlib import Path

INSTALLED_IN = Path(__file__).resolve().parents[1]


class NameClashError(SystemExit, Exception):
    """Ends a script with its message and no traceback, yet `except Exception` catches it.

    It cannot be a `KinexamError`, which lives in one of the packages that may be hidden.
    """


def refuse_hidden(*packages: str) -> None:
    """Raise if importing any of these packages would run a file of the user's instead."""
    for package in packages:
        spec = importlib.util.find_spec(package)
        if spec is None or spec.origin is None:
            continue
        found = Path(spec.origin).resolve()
        if found == INSTALLED_IN / package / "__init__.py":
            continue
        if found.name == "__init__.py":
            found = found.parent
        raise NameClashError(
            f'kinexam: error: {found}: has the same name as kinexam\'s own "{package}" package, '
            f"so Python loads it instead. Rename it, to my_{found.name} for example."
        )
