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
from kinexam.web.app import create_app
from qbank.formulas.functions import FUNCTIONS
from qbank.formulas.library import FIGURES, SOLVERS, exports_of, topics_in

RECORDED = Path(__file__).parents[1] / "formats" / "surface.txt"


def call_facts(name, function):
    """What a call must give is one fact, and each thing that it may give is another."""
    signature = inspect.signature(function)
    parameters = [
        parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()
    ]
    required = [parameter for parameter in parameters if parameter.default is parameter.empty]
    yield f"{name}{inspect.Signature(required)}"
    for number, parameter in enumerate(parameters, 1):
        if parameter.default is not parameter.empty:
            place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"argument {number}"
            yield f"{name} {place}: {parameter}"


def _member_facts(name, kind):
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    members = {*(member.name for member in fields), *vars(kind)}
    return (f"{name}.{member}" for member in members if not member.startswith("_"))


def _module_facts(module):
    for export in module.__all__:
        name, value = f"{module.__name__}.{export}", getattr(module, export)
        if isinstance(value, type):
            yield from _member_facts(name, value)
        # Results are read by their fields, and only kinexam makes them.
        is_result = module is kinexam and dataclasses.is_dataclass(value)
        if callable(value) and not is_result:
            yield from call_facts(name, value)
        else:
            yield name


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
        flags = action.option_strings
        if action.choices and not flags:
            flags = [action.dest.upper()]
        for flag in flags:
            if flag not in ("-h", "--help"):
                values = [f" {choice}" for choice in action.choices] if action.choices else [value]
                yield from (f"{name} [{flag}{shown}]" for shown in values)
    yield " ".join((name, *needed))


def _address_facts():
    for rule in create_app(Path.cwd(), token="", port=0).url_map.iter_rules():
        for method in rule.methods & {"GET", "POST"}:
            yield f"address {method} {rule.rule}"


def surface():
    facts = {*_module_facts(kinexam), *_command_facts("$ kinexam", _parser()), *_address_facts()}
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
