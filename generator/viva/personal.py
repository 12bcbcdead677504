"""A viva on the student's own paper and numbers, aimed at what went wrong in it."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from generator.exam.dealing import chance_for
from generator.exam.papers import Copy, Variant
from generator.exam.plan import Part, Plan
from generator.viva.model import VivaQuestion, VivaSet
from qbank.chance import shuffled
from qbank.concepts.entries import Concept
from qbank.errors import ImpossibleError
from qbank.questions.model import Question
from qbank.questions.wording import AnsweredWhatIf, Wording, answer_what_if
from qbank.questions.working import names_used, work_out
from qbank.text.model import Blocks, Paragraph, Span, plain

# The order in which the questions of a paper are taken up.
_FLAGGED, _WRONG, _SOUND = range(3)


class Weakness(NamedTuple):
    """Holds what a student typed for a part, and why that deserves a question."""

    typed: str
    reason: str
    is_flagged: bool = False  # as perhaps copied


def personal_set(
    plan: Plan,
    copy: Copy,
    weaknesses: Mapping[str, Weakness],
    concepts: Sequence[Concept],
    size: int,
    seed: str,
) -> VivaSet:
    """Return a set of `size` questions on one student's paper, aimed at its weak parts.

    `weaknesses` are keyed by part label. `concepts` are viva questions to fill up with.
    """
    assert copy.student
    chance = chance_for(seed, copy.holder, "personal viva")
    variants = dict(zip((slot.label for slot in plan.slots), copy.paper.variants, strict=True))
    general = shuffled(concepts, chance)
    weak_parts = {label: _first_weak(variant, weaknesses) for label, variant in variants.items()}
    offers = {
        label: list(_questions_on(label, variants[label], weak_parts[label], weaknesses, general))
        for label in shuffled(list(variants), chance)
    }

    def urgency(label: str, depth: int) -> tuple[int, int, bool]:
        """Each weak question is probed twice before a sound one is touched."""
        part = weak_parts[label]
        is_in_words = isinstance(variants[label].task.asked, Concept)
        if part is None:
            return depth + 2, _SOUND, is_in_words
        if weaknesses[part.label].is_flagged:
            return depth, _FLAGGED, is_in_words
        return depth, _WRONG, is_in_words

    places = [(label, depth) for label, offered in offers.items() for depth in range(len(offered))]
    places.sort(key=lambda place: urgency(*place))
    ranked = [offers[label][depth] for label, depth in places]
    chosen_by_id: dict[str, VivaQuestion] = {}
    for question in itertools.chain(ranked, map(VivaQuestion.of, general)):
        chosen_by_id.setdefault(question.id, question)
        if len(chosen_by_id) == size:
            break
    order = [*variants, ""]  # as on the paper, and then the general questions
    chosen = sorted(chosen_by_id.values(), key=lambda question: order.index(question.slot))
    labels = dict.fromkeys(question.slot for question in chosen if question.slot)
    own_paper = tuple((label, variants[label]) for label in labels)
    return VivaSet(
        student=copy.student, stem=copy.stem, questions=tuple(chosen), own_paper=own_paper
    )


def _first_weak(variant: Variant, weaknesses: Mapping[str, Weakness]) -> Part | None:
    """A flagged part, or else the first that went wrong, since later ones may follow from it."""
    weak = [part for part in variant.task.parts if part.label in weaknesses]
    return min(weak, key=lambda part: not weaknesses[part.label].is_flagged, default=None)


def _questions_on(
    label: str,
    variant: Variant,
    weak: Part | None,
    weaknesses: Mapping[str, Weakness],
    general: Sequence[Concept],
) -> Iterator[VivaQuestion]:
    """The questions that can be asked about one question of the paper, the most pointed first."""
    note = ""
    if weak:
        note = f"{weak.label}: {weaknesses[weak.label].reason}"
    question, topic = variant.task.asked, variant.task.entry.topic
    if isinstance(question, Question):
        if weak and weak.step and not weak.is_hand_marked:
            yield _explain(label, variant, weak, weaknesses[weak.label], note)
        what_ifs = _what_ifs(variant, weak)
        for first in range(0, len(what_ifs), 2):
            asked, *later = what_ifs[first : first + 2]
            follow_up: Blocks = ()
            follow_up_expected: Blocks = ()
            if later:
                follow_up = later[0].question
                follow_up_expected = _expected(later[0])
            yield VivaQuestion(
                id=f"{label}.what-if-{first + 1}",
                topic=topic,
                level="reason",
                question=asked.question,
                expected=_expected(asked),
                follow_up=follow_up,
                follow_up_expected=follow_up_expected,
                note=note,
                slot=label,
            )
    on_topic = (concept for concept in general if concept.topic == topic and concept.level > 1)
    if concept := next(on_topic, None):
        yield VivaQuestion.of(concept, note)


def _what_ifs(variant: Variant, weak: Part | None) -> list[AnsweredWhatIf]:
    """Those that this paper gives the numbers for, and first those that bear on the weak part."""
    values = variant.values()
    template = values.template
    on_paper = names_used(values, (part.name for part in variant.task.parts)) | _stated(variant)
    answered = []
    for what_if in template.what_ifs:
        needed = {*names_used(values, [what_if.about]), *what_if.ask.names} & template.givens.keys()
        with suppress(ImpossibleError):
            if needed <= on_paper:
                answered.append(answer_what_if(what_if, values))
    if weak:
        answered.sort(
            key=lambda answer: (
                answer.about != weak.name,
                weak.name not in template.depends_on[answer.about],
            )
        )
    return answered


def _stated(variant: Variant) -> set[str]:
    wording = Wording(variant.values())
    wording.text()
    return wording.stated


def _expected(what_if: AnsweredWhatIf) -> Blocks:
    return (*what_if.reason, Paragraph(plain(what_if.change, bold=True)))


def _explain(label: str, variant: Variant, part: Part, weak: Weakness, note: str) -> VivaQuestion:
    """The student is not told whether the part was wrong or flagged."""
    question = variant.task.asked
    assert isinstance(question, Question)
    assert part.step
    asked = Wording(variant.values()).instruction(part.step)
    request = " Take me through your method, with the numbers of your paper."
    if weak.typed.strip():
        request = f" You answered “{weak.typed[:60]}”.{request}"
    only_this = dataclasses.replace(question, parts=(part.name,))
    steps = work_out(only_this, variant.givens, with_figures=False).steps
    working = [step for step in steps if step.result]
    expected = [block for step in working[-3:] for block in step.blocks]
    return VivaQuestion(
        id=f"{part.label}.explain",
        topic=question.template.topic,
        level="explain",
        question=(Paragraph((Span(f"{part.label} said: “"), *asked, Span("”" + request))),),
        expected=(*expected, Paragraph(plain(f"Answer: {working[-1].result}", bold=True))),
        note=note,
        slot=label,
    )
