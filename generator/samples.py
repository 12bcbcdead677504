"""One drawn sample of a question from the bank, for `kinexam show` and the catalogue."""

from __future__ import annotations

import random
from dataclasses import dataclass

from generator.exam.tasks import part_letter
from qbank.bank import Entry
from qbank.concepts.entries import Concept
from qbank.concepts.printed import CHOOSE_ALL
from qbank.numerals import marks_text
from qbank.questions.choosing import form_title
from qbank.questions.model import Givens, Question, Template
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.questions.working import work_out
from qbank.text.linear import blocks_text, spans_text
from qbank.text.markup import parse_blocks, parse_spans


@dataclass(frozen=True)
class NumericSample:
    """A numerical question with one draw of its givens."""

    question: Question
    givens: Givens

    @property
    def entry(self) -> Entry:
        return self.question.template

    @property
    def labels(self) -> dict[str, str]:
        """The printed label of each asked step, such as "(a)", keyed by step name."""
        return {name: f"({part_letter(index)})" for index, name in enumerate(self.question.parts)}

    def wording(self) -> Wording:
        """Return the question's wording, filled in with these givens."""
        return Wording(Values.of(self.question, self.givens))


@dataclass(frozen=True)
class ConceptSample:
    """A concept question with one order of its options."""

    entry: Concept
    order: tuple[int, ...]  # of the options


Sample = NumericSample | ConceptSample


def draw_sample(asked: Question | Concept, seed: str) -> Sample:
    """Return one draw of a question. The same seed gives the same draw."""
    if isinstance(asked, Concept):
        chance = random.Random(f"{seed} {asked.id}")
        order = asked.options.dealt_order(chance) if asked.options else ()
        return ConceptSample(asked, order)
    chance = random.Random(f"{seed} {asked.template.id}")
    return NumericSample(asked, draw(asked.template, chance).givens)


def sample_text(sample: Sample) -> str:
    """Return a sample's question and solution as plain text, for a terminal."""
    lines = [f"{sample.entry.id}: {sample.entry.title}", ""]
    if isinstance(sample, NumericSample):
        lines += _numeric_lines(sample)
    else:
        lines += _concept_lines(sample)
    return "\n".join(lines)


def forms_text(template: Template) -> str:
    """Return a line that names a template's forms and says what each asks, or "" if it has none."""
    if not template.forms:
        return ""
    forms = (f"{name} ({form_title(template, name)})" for name in template.forms)
    return f"Forms that a blueprint can ask: {'; '.join(forms)}"


def _numeric_lines(sample: NumericSample) -> list[str]:
    wording = sample.wording()
    question = sample.question
    labels = sample.labels
    lines = [blocks_text(wording.text()), ""]
    for name, label in labels.items():
        step = question.template.steps[name]
        asked = spans_text(wording.instruction(step))
        lines.append(f"{label} {asked}  [{marks_text(step.marks)}]  {name}")
    working = work_out(question, sample.givens, with_figures=False)
    lines += ("", "Solution")
    if working.givens:
        lines.append(f"Given: {spans_text(working.givens)}")
    for worked in working.steps:
        if worked.blocks:
            lines += ("", blocks_text(worked.blocks))
        if worked.is_asked and worked.result:
            step = question.template.steps[worked.name]
            band = step.bands[question.method].describe(step.unit)
            lines.append(f"    Answer to {labels[worked.name]}: {worked.result} ({band})")
    if others := [name for name in question.template.parts if name not in labels]:
        lines += ("", f"Other parts that a blueprint can ask: {', '.join(others)}")
    if forms := forms_text(question.template):
        lines += ("", forms)
    return lines


def _concept_lines(sample: ConceptSample) -> list[str]:
    concept = sample.entry
    lines = [blocks_text(parse_blocks(concept.text))]
    if concept.options:
        if concept.options.takes_several:
            lines.append(CHOOSE_ALL)
        options = concept.options.printed(sample.order).items()
        lines += (f"({letter}) {_line(option)}" for letter, option in options)
        lines += ("", f"Answer: {concept.options.key(sample.order)}")
    if concept.answer:
        lines += ("", blocks_text(parse_blocks(concept.answer)))
    lines.append("")
    if "points" not in concept.entries:
        return lines
    for point in concept.points:
        line = f"- {_line(point.say)}"
        if point.marks:
            line += f"  [{marks_text(point.marks)}]"
        lines.append(line)
    if concept.follow_up:
        lines += ("", f"Follow-up: {_line(concept.follow_up.ask)}", _line(concept.follow_up.expect))
    return lines


def _line(markup: str) -> str:
    return spans_text(parse_spans(markup))
