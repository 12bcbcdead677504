"""An example of each built-in figure, drawn as a question of the bank draws it."""

from __future__ import annotations

import inspect
import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from qbank.bank import Bank
from qbank.errors import KinexamError, did_you_mean
from qbank.figures.shapes import Figure
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES, exports_of, find_function, topics_in
from qbank.formulas.tree import Call, Name, Node, Number, Word, walk
from qbank.numerals import printed_number, with_unit
from qbank.questions.model import Question, Template
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.questions.wording import WORKING_FIGURES

_MOST_DRAWS = 50


class Argument(NamedTuple):
    """One argument of a figure: its name, and what the example gives for it."""

    name: str
    example: str


@dataclass(frozen=True)
class FigureExample:
    """A built-in figure, with what a lecturer needs to call it."""

    name: str  # such as "belts.drive"
    explanation: str
    figure: Figure
    typed: str  # the formula that drew it
    arguments: tuple[Argument, ...] = ()
    template_id: str = ""  # of the question that has this formula

    @property
    def topic(self) -> str:
        return self.name.partition(".")[0]


class _Use(NamedTuple):
    """A template's call of a figure, and the condition on which its step is shown."""

    template: Template
    formula: Formula
    call: Call
    shown: Formula | bool


def figure_examples(bank: Bank, topics: Collection[str], seed: str) -> list[FigureExample]:
    """Return an example of each figure of these topics, or of all, in alphabetical order.

    A figure that takes arguments gets them from a seeded draw of a template in `bank`.
    """
    known = topics_in(FIGURES)
    for topic in topics:
        if topic not in known:
            raise KinexamError(f'no figures have the topic "{topic}"', did_you_mean(topic, known))
    uses: dict[str, list[_Use]] = {}
    for template_id in bank.template_files:
        for use in _uses_in(bank.unchecked_template(template_id)):
            uses.setdefault(use.call.function, []).append(use)
    examples = []
    for topic in sorted(set(topics or known)):
        for short_name, function in sorted(exports_of(FIGURES, topic).items()):
            name = f"{topic}.{short_name}"
            if not inspect.signature(function).parameters:
                examples.append(FigureExample(name, _explanation(name), function(), f"{name}()"))
            elif name in uses:
                plainest = min(uses[name], key=lambda use: len(use.formula.source))
                examples.append(_drawn(plainest, seed))
    return examples


def _uses_in(template: Template) -> Iterator[_Use]:
    formulas: list[tuple[Formula | None, Formula | bool]] = [(template.figure, True)]
    formulas += [(step.figure, step.show) for step in template.steps.values()]
    for formula, shown in formulas:
        if formula:
            for call in _figure_calls(formula.tree):
                yield _Use(template, formula, call, shown)


def _figure_calls(node: Node) -> Iterator[Call]:
    """The outermost call, or that of each branch. Those within it are solvers."""
    if isinstance(node, Call) and node.function == "if":
        for branch in node.args[1:]:
            yield from _figure_calls(branch)
    elif isinstance(node, Call) and node.is_solver:
        yield node


def _drawn(use: _Use, seed: str) -> FigureExample:
    template, name = use.template, use.call.function
    chance = random.Random(f"{seed} {template.id}")
    # Some steps, and so their figures, suit only some draws or one method.
    for attempt in range(_MOST_DRAWS):
        method = template.methods[attempt % len(template.methods)]
        question = Question(template, template.parts, method)
        values = Values.of(question, draw(template, chance).givens)
        if isinstance(use.shown, bool) or use.shown(values):
            break
    return FigureExample(
        name=name,
        explanation=_explanation(name),
        figure=Formula(name, use.call, FIGURES)(values),
        typed=use.formula.source,
        arguments=tuple(_arguments(use.call, values)),
        template_id=template.id,
    )


def _explanation(name: str) -> str:
    return " ".join((find_function(name, FIGURES).__doc__ or "").split())


def _arguments(call: Call, values: Values) -> Iterator[Argument]:
    parameters = inspect.signature(find_function(call.function, FIGURES)).parameters
    for index, parameter in enumerate(parameters.values()):
        if parameter.kind is parameter.VAR_POSITIONAL:
            examples = [_described(node, values) for node in call.args[index:]]
            yield Argument(f"{parameter.name}…", "; ".join(examples))
        elif index < len(call.args):
            yield Argument(parameter.name, _described(call.args[index], values))
        else:
            yield Argument(parameter.name, "left out")


def _described(node: Node, values: Values) -> str:
    """An argument as the template has it, such as "radius = 250 mm"."""
    template = values.template
    match node:
        case Number(value, unit):
            return with_unit(printed_number(value), unit)
        case Word(text):
            return f"'{text}'"
        case Name(name) if name in template.solvers:
            return f'{name} = "{template.solvers[name].source}" under [solver]'
        case Name(name) if name in template.givens or name in template.steps:
            printed = values.printed(name)
            if isinstance(printed, str):
                return f"{name} = '{printed}'"
            digits = printed_number(printed, WORKING_FIGURES)
            return f"{name} = {with_unit(digits, template.printable(name).unit)}"
        case Call("list", items):
            return f"[{', '.join(_described(item, values) for item in items)}]"
    names = dict.fromkeys(part.name for part in walk(node) if isinstance(part, Name))
    return f"worked out from {', '.join(names) or 'numbers'}"
