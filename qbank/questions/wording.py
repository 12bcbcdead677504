"""A variant in words: what the paper prints, and the viva questions on it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from qbank.errors import KinexamError, located
from qbank.figures.shapes import Figure
from qbank.formulas.evaluate import Formula
from qbank.numerals import printed_number, round_to_figures, with_unit
from qbank.questions.model import SETTING_NAMES, Given, Step, Value, WhatIf
from qbank.questions.printed import PrintedNumber, PrintedWord
from qbank.questions.sentences import Sentences
from qbank.questions.solving import Values, accepted_value, refuse_impossible
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Blocks, Spans
from qbank.unknowns.masking import without_unknowns

_CHANGED_FIGURES = 12  # of a given that a what-if changes; drops the noise of converting units
WORKING_FIGURES = 4
_GIVEN_FIGURES = 10


class Wording:
    """Fills in a template's texts and figures, and keeps which values they have stated."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.stated: set[str] = set()

    def _printable(self, name: str) -> object:
        if name in SETTING_NAMES:
            return self.values[name]
        defined = self.values.template.printable(name)
        value = self.values.printed(name)
        if isinstance(value, str):
            return PrintedWord(value, defined.choices, lambda: self.stated.add(name))
        return PrintedNumber(
            value,
            unit=defined.unit,
            figures=figures_of(defined),
            note_stated=lambda: self.stated.add(name),
            shown_in=defined.shown_in if isinstance(defined, Given) else None,
        )

    def blocks(self, sentences: Sentences, place: str) -> Blocks:
        """Return a text filled in, as paragraphs. `place` says where it stands in the template."""
        with located(self.values.template.file, place):
            return parse_blocks(sentences.fill(self._printable))

    def line(self, sentences: Sentences, place: str) -> str:
        """Return a text filled in, as one line of markup."""
        with located(self.values.template.file, place):
            return re.sub("  +", " ", sentences.fill(self._printable).replace("\n", " ")).strip()

    def figure(self, formula: Formula | None, place: str) -> Figure | None:
        """Return the figure that a formula draws for these values, if there is a formula."""
        if formula is None:
            return None
        with located(self.values.template.file, place):
            figure = formula(self.values)
            if not isinstance(figure, Figure):
                raise KinexamError("this is not a figure", 'Write it like "belts.drive(...)".')
        return figure

    def text(self) -> Blocks:
        """Return the statement of the question."""
        return self.blocks(self.values.template.text, "text")

    def paper_figure(self) -> Figure | None:
        """Return the figure that the student's paper shows, if any."""
        return self._paper_figure

    @cached_property
    def _paper_figure(self) -> Figure | None:
        template = self.values.template
        if template.turn:
            return without_unknowns(
                lambda values: Wording(values).figure(template.figure, "figure"), self.values
            )
        return self.figure(template.figure, "figure")

    def asked(self, step: Step) -> Spans:
        """Return the part's own words, such as "the tension on the slack side"."""
        return parse_spans(self.line(step.ask, f"step.{step.name}.ask"))

    def instruction(self, step: Step) -> Spans:
        """Return the part as a whole sentence, with its unit or its choices."""
        words = self.line(step.ask, f"step.{step.name}.ask")
        if step.kind.is_hand_marked:
            return parse_spans(words)
        unit = {"deg": "degrees", "%": "per cent"}.get(step.unit.name, step.unit.printed)
        choices = listed(list(step.choices.values()), "or")
        if words[:1].isupper():  # the template has written the whole sentence
            sentence = f"{words} ({choices or unit})" if choices or unit else words
        elif choices:
            sentence = f"State {words} ({choices})."
        elif unit:
            sentence = f"Find {words}, in\u00a0{unit}."
        else:
            sentence = f"Find {words}."
        return parse_spans(sentence)


def figures_of(defined: Given | Step) -> int:
    """Return how many significant figures a value prints with. Givens and counts are exact."""
    if isinstance(defined, Step) and not defined.kind.is_whole:
        return WORKING_FIGURES
    return _GIVEN_FIGURES


def listed(words: list[str], joiner: str) -> str:
    """Return the words as a sentence lists them: a, b or c."""
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}"


def result_text(step: Step, value: Value) -> str:
    """Return a step's value as the working prints it, with its unit."""
    if isinstance(value, str):
        return step.choices[value]
    return with_unit(printed_number(value, figures_of(step)), step.unit)


@dataclass(frozen=True)
class AnsweredWhatIf:
    """A viva question on one student's numbers, with what the examiner should expect."""

    about: str
    question: Blocks
    reason: Blocks
    change: str  # "From 89.85 m/s² to 359.4 m/s² (× 4)."


def answer_what_if(what_if: WhatIf, values: Values) -> AnsweredWhatIf:
    """Return a what-if answered for these values. An impossible change is an `ImpossibleError`."""
    template = values.template
    givens = dict(values.givens)
    for name, formula in what_if.change.items():
        given, value = template.givens[name], formula(values)
        if not isinstance(value, str):
            value = round_to_figures(given.unit.from_si(value), _CHANGED_FIGURES)
        givens[name] = accepted_value(given, value)
    changed = Values(template, givens)
    refuse_impossible(changed)
    step, wording = template.steps[what_if.about], Wording(values)
    before, after = values.printed(step.name), changed.printed(step.name)
    old, new = result_text(step, before), result_text(step, after)
    change = f"It stays {old}" if old == new else f"It goes from {old} to {new}"
    if old != new and step.kind.is_quantity and float(before) * float(after) > 0:
        change += f" (×\u00a0{printed_number(float(after) / float(before), 3)})"
    return AnsweredWhatIf(
        what_if.about,
        wording.blocks(what_if.ask, "what_if.ask"),
        wording.blocks(what_if.expect, "what_if.expect"),
        change + ".",
    )
