"""Set and mark Theory of Machines exams. Every command has a function here.

The names in `__all__` are the promised API. Each is imported when first used, so that a quick
job does not wait for pandas or reportlab.
"""

from __future__ import annotations

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING

from kinexam._name_clashes import refuse_hidden
from kinexam._version import __version__

if TYPE_CHECKING:
    from kinexam._demo import demo
    from kinexam._exporting import ExportResult, export
    from kinexam._marking import GradeResult, adjust, grade
    from kinexam._questions import (
        QuestionInfo,
        catalogue,
        check,
        copy_template,
        list_questions,
        show,
        solve,
    )
    from kinexam._serving import serve
    from kinexam._setting import GenerateResult, add_students, generate
    from kinexam._starting import init
    from kinexam._termwork import combine
    from kinexam._vivas import VivaResult, viva
    from qbank.checks.sweep import CheckReport
    from qbank.errors import ImpossibleError, KinexamError

__all__ = [
    "CheckReport",
    "ExportResult",
    "GenerateResult",
    "GradeResult",
    "ImpossibleError",
    "KinexamError",
    "QuestionInfo",
    "VivaResult",
    "__version__",
    "add_students",
    "adjust",
    "catalogue",
    "check",
    "combine",
    "copy_template",
    "demo",
    "export",
    "generate",
    "grade",
    "init",
    "list_questions",
    "serve",
    "show",
    "solve",
    "viva",
]

_NAMES_BY_MODULE = {
    "kinexam._demo": ("demo",),
    "kinexam._exporting": ("ExportResult", "export"),
    "kinexam._marking": ("GradeResult", "adjust", "grade"),
    "kinexam._questions": (
        "QuestionInfo",
        "catalogue",
        "check",
        "copy_template",
        "list_questions",
        "show",
        "solve",
    ),
    "kinexam._serving": ("serve",),
    "kinexam._setting": ("GenerateResult", "add_students", "generate"),
    "kinexam._starting": ("init",),
    "kinexam._termwork": ("combine",),
    "kinexam._vivas": ("VivaResult", "viva"),
    "qbank.checks.sweep": ("CheckReport",),
    "qbank.errors": ("ImpossibleError", "KinexamError"),
}
# A script that only sets papers or solves may sit beside a grader.py of its own.
_NEEDING_THE_GRADER = (
    "kinexam._demo",
    "kinexam._exporting",
    "kinexam._marking",
    "kinexam._serving",
    "kinexam._termwork",
)


def _load(module: str) -> ModuleType:
    if module not in sys.modules:
        refuse_hidden("qbank")
        if module.startswith("kinexam."):
            refuse_hidden("generator")
        if module in _NEEDING_THE_GRADER:
            refuse_hidden("grader")
    return importlib.import_module(module)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(_load(module), name)
        raise AttributeError(f"module 'kinexam' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
