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
    from kinexam._api.add_students import add_students
    from kinexam._api.adjust import adjust
    from kinexam._api.catalogue import catalogue
    from kinexam._api.check import check
    from kinexam._api.combine import combine
    from kinexam._api.copy import copy_template
    from kinexam._api.demo import demo
    from kinexam._api.export import ExportResult, export
    from kinexam._api.generate import GenerateResult, generate
    from kinexam._api.grade import GradeResult, grade
    from kinexam._api.init import init
    from kinexam._api.list import QuestionInfo, list_questions
    from kinexam._api.serve import serve
    from kinexam._api.show import show
    from kinexam._api.solve import solve
    from kinexam._api.viva import VivaResult, viva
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
    "kinexam._api.add_students": ("add_students",),
    "kinexam._api.adjust": ("adjust",),
    "kinexam._api.catalogue": ("catalogue",),
    "kinexam._api.check": ("check",),
    "kinexam._api.combine": ("combine",),
    "kinexam._api.copy": ("copy_template",),
    "kinexam._api.demo": ("demo",),
    "kinexam._api.export": ("ExportResult", "export"),
    "kinexam._api.generate": ("GenerateResult", "generate"),
    "kinexam._api.grade": ("GradeResult", "grade"),
    "kinexam._api.init": ("init",),
    "kinexam._api.list": ("QuestionInfo", "list_questions"),
    "kinexam._api.serve": ("serve",),
    "kinexam._api.show": ("show",),
    "kinexam._api.solve": ("solve",),
    "kinexam._api.viva": ("VivaResult", "viva"),
    "qbank.checks.sweep": ("CheckReport",),
    "qbank.errors": ("ImpossibleError", "KinexamError"),
}
# A script that only sets papers or solves may sit beside a grader.py of its own.
_NEEDING_THE_GRADER = ("add_students", "adjust", "combine", "demo", "export", "grade", "serve")


def _load(module: str) -> ModuleType:
    if module not in sys.modules:
        refuse_hidden("qbank")
        if module.startswith("kinexam."):
            refuse_hidden("generator")
        if module.removeprefix("kinexam._api.") in _NEEDING_THE_GRADER:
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
