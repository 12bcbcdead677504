"""Checks of what is printed: every value stated, the working set, the figures legible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from qbank.checks.answers import example
from qbank.checks.slips import in_single_braces
from qbank.figures.faults import layout_faults
from qbank.pictures.picture import Picture
from qbank.questions.model import Question, Template
from qbank.questions.readings import readings_behind, with_typical_readings
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.questions.working import names_used, work_out


def every_selection(template: Template) -> list[Question]:
    """Return the usual question, and each part alone, since a blueprint may ask any one of them."""
    selections = [template.default_parts]
    for part in template.parts:
        selections.append(tuple(dict.fromkeys((*readings_behind(template, [part]), part))))
    return [
        Question(template, parts, method) for parts in selections for method in template.methods
    ]


def unstated_faults(questions: Sequence[Question], draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each given that the working uses and one of the questions does not state.

    The questions and the draws are all of one template.
    """
    template = questions[0].template
    shown = _stated_by_figure(template) | in_single_braces(template)  # those have their own fault
    unstated: dict[str, str] = {}
    for question in questions:
        for draw in draws:
            wording = Wording(Values.of(question, draw.givens))
            wording.text()
            if isinstance(template.figure, Picture):
                template.figure.label_texts(wording)
            for part in question.parts:
                wording.instruction(template.steps[part])
            worked = with_typical_readings(wording.values)  # a typical value may use hidden givens
            worked.update(question.setting)
            used = names_used(worked, question.parts) & template.givens.keys()
            for name in sorted(used - wording.stated - shown):
                unstated.setdefault(name, ", ".join(question.parts))
    for name, parts in unstated.items():
        yield (
            f"given.{name}: the working of {parts} uses it, but the question never states it. "
            f"Put {{{{ {name} }}}} in the text"
        )


def _stated_by_figure(template: Template) -> set[str]:
    if template.figure is None:
        return set()
    drawn = template.figure.names
    return {name for name, given in template.givens.items() if given.in_figure and name in drawn}


def figure_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield the first fault of layout in each figure, on the paper or in the solution."""
    faults: dict[str, str] = {}
    for index, draw in enumerate(draws):
        method = template.methods[index % len(template.methods)]
        question = Question(template, template.parts, method)
        figures = {"figure": Wording(Values.of(question, draw.givens)).paper_figure()}
        for step in work_out(question, draw.givens).steps:
            figures[f"step.{step.name}.figure"] = step.figure
        for place, figure in figures.items():
            if not figure:
                continue
            for fault in layout_faults(figure):
                faults.setdefault(place, f"{place}: {fault}, for {example(draw)}")
    yield from faults.values()
