"""The worked solution of a variant: the steps that its asked parts need, in order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from qbank.errors import located
from qbank.figures.shapes import Figure
from qbank.formulas.display import specialised
from qbank.formulas.tree import names_in
from qbank.numerals import NO_BREAK_SPACE, printed_number, with_unit
from qbank.questions.equations import equation, relation
from qbank.questions.model import Givens, Question, Step
from qbank.questions.routes import may_show, printed_formula
from qbank.questions.solving import Values
from qbank.questions.wording import Wording, result_text
from qbank.text.linear import maths_spans
from qbank.text.markup import parse_spans
from qbank.text.model import Block, Blocks, Paragraph, Span, Spans
from qbank.unknowns.numerical import NumericalFormula


@dataclass(frozen=True)
class WorkedStep:
    """One step as the solution prints it."""

    name: str
    blocks: Blocks  # the reason, then the equation
    figure: Figure | None
    caption: Spans
    is_asked: bool
    result: str  # with its unit; empty for a note and for a part marked by hand


@dataclass(frozen=True)
class WorkedSolution:
    """The line of givens, and the steps that follow it."""

    givens: Spans  # "D = 1200 mm, d = 500 mm"
    steps: tuple[WorkedStep, ...]


def names_used(values: Values, parts: Iterable[str]) -> set[str]:
    """Return the parts, and every given and step that they use for these values."""
    template = values.template
    used: set[str] = set()
    pending = list(parts)
    while pending:
        name = pending.pop()
        if name in used:
            continue
        used.add(name)
        if name in template.formulas:
            deciding: set[str] = set()
            tree = specialised(printed_formula(name, values).written_out, values, deciding)
            pending += (*names_in(tree), *deciding)
        elif name in template.steps:
            pending += template.steps[name].explains
    return used


def work_out(question: Question, givens: Givens, *, with_figures: bool = True) -> WorkedSolution:
    """Return the worked solution of a question for one student's givens."""
    values = Values.of(question, givens)
    with located(question.template.file):
        used = names_used(values, question.parts)
        shown = [step for step in question.template.steps.values() if _is_shown(step, used, values)]
        steps = tuple(_worked(step, values, with_figures) for step in shown)
    return WorkedSolution(_givens_line(values, used), steps)


def _is_shown(step: Step, used: set[str], values: Values) -> bool:
    if step.name in values["asked"]:
        return True
    if not step.kind.can_be_asked:
        is_wanted = not step.explains or not used.isdisjoint(step.explains)
    else:
        is_wanted = step.name in used and step.kind.has_key
    return is_wanted and may_show(step, values)


def _worked(step: Step, values: Values, with_figure: bool) -> WorkedStep:
    wording, place = Wording(values), f"step.{step.name}"
    with located(values.template.file, place):
        line = equation(step, values)
        blocks = [*wording.blocks(step.why, f"{place}.why"), *_way_back(step, wording)]
    if line:
        blocks.append(line)
    return WorkedStep(
        name=step.name,
        blocks=tuple(blocks),
        figure=wording.figure(step.figure, f"{place}.figure") if with_figure else None,
        caption=parse_spans(wording.line(step.caption, f"{place}.caption")),
        is_asked=step.name in values["asked"],
        result=result_text(step, values.printed(step.name)) if step.formula else "",
    )


def _way_back(step: Step, wording: Wording) -> Iterator[Block]:
    """Yield the relations from which a turned step is worked, and what is done with them."""
    if not step.worked_from:
        return
    for original in step.worked_from:
        yield from wording.blocks(original.why, f"step.{original.name}.why")
        if line := relation(original, wording.values):
            yield line
    subject = maths_spans(step.symbol)
    if isinstance(step.formula, NumericalFormula):
        before = "Solve numerically for "
        after = ": try values until these relations give the stated result."
    elif len(step.worked_from) > 1:
        before, after = "Substitute, and rearrange for ", ":"
    else:
        before, after = "Rearrange for ", ":"
    yield Paragraph((Span(before), *subject, Span(after)))


def _givens_line(values: Values, used: set[str]) -> Spans:
    spans: list[Span] = []
    for name, given in values.template.givens.items():
        if name in used and not given.choices:
            value = with_unit(printed_number(float(values.printed(name))), given.unit)
            if given.shown_in:
                value = with_unit(
                    printed_number(given.shown_in.from_si(values[name])), given.shown_in
                )
            equals = f"{NO_BREAK_SPACE}={NO_BREAK_SPACE}"
            spans += (Span(", "), *maths_spans(given.symbol), Span(equals + value))
    return tuple(spans[1:])
