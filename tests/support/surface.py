"""All that is promised to users, a fact on each line, so that growth only adds lines.

To record the present surface: python -m tests.support.surface
"""

import argparse
import dataclasses
import importlib
import inspect
import typing
from pathlib import Path

import kinexam
from kinexam.cli import _parser
from qbank.formulas.functions import FUNCTIONS
from qbank.formulas.library import FIGURES, SOLVERS, exports_of, topics_in

RECORDED = Path(__file__).parents[1] / "formats" / "surface.txt"


def call_facts(name, function):
    """What a call must give is one fact, and each thing that it may give is another."""
    signature = inspect.signature(function)
    parameters = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    yield f"{name}{inspect.Signature([one for one in parameters if one.default is one.empty])}"
    for number, one in enumerate(parameters, 1):
        if one.default is not one.empty:
            place = "keyword" if one.kind is one.KEYWORD_ONLY else f"argument {number}"
            yield f"{name} {place}: {one}"


def _member_facts(name, kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    members = {*(one.name for one in fields), *vars(kind)}
    return (f"{name}.{one}" for one in members if not one.startswith("_"))


def _module_facts(module):
    for export in module.__all__:
        name, one = f"{module.__name__}.{export}", getattr(module, export)
        if isinstance(one, type):
            yield from _member_facts(name, one)
        # Results are read by their fields, and only kinexam makes them.
        is_result = module is kinexam and dataclasses.is_dataclass(one)
        yield from call_facts(name, one) if callable(one) and not is_result else [name]


def _command_facts(name, parser):
    needed = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, inner in action.choices.items():
                yield from _command_facts(f"{name} {command}", inner)
            continue
        value = {0: "", None: " VALUE"}.get(action.nargs, f" VALUE{action.nargs}")
        if not action.option_strings:
            needed.append(action.dest.upper() + (action.nargs or ""))
        elif action.required:
            needed.append(action.option_strings[-1])
        for flag in action.option_strings or [action.dest.upper()] * bool(action.choices):
            if flag not in ("-h", "--help"):
                values = [f" {one}" for one in action.choices] if action.choices else [value]
                yield from (f"{name} [{flag}{one}]" for one in values)
    yield " ".join((name, *needed))


def surface():
    facts = {*_module_facts(kinexam), *_command_facts("$ kinexam", _parser())}
    facts.update(f"formula {name}" for name in FUNCTIONS)
    for topic in topics_in(SOLVERS):
        facts.update(_module_facts(importlib.import_module(f"{SOLVERS}.{topic}")))
        # A template may read a field of a solver's result.
        for name, function in exports_of(SOLVERS, topic).items():
            fields = getattr(typing.get_type_hints(function).get("return"), "_fields", ())
            facts.update(f"{SOLVERS}.{topic}.{name} returns: {field}" for field in fields)
    for topic in topics_in(FIGURES):
        for name, function in exports_of(FIGURES, topic).items():
            facts.update(call_facts(f"figure {topic}.{name}", function))
    return facts


if __name__ == "__main__":
    RECORDED.write_text("\n".join(sorted(surface())) + "\n", encoding="utf-8", newline="\n")
