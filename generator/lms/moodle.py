"""An exam as Moodle XML: a category of variants for each question."""

from __future__ import annotations

import base64
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from generator.documents.screen import ShownPart, shown_question
from generator.exam.papers import Exam, Variant
from generator.exam.plan import Part, Plan, Task
from generator.exam.rules import Rules
from generator.lms import cloze
from generator.lms.content import (
    Pictures,
    marks_phrase,
    paragraphs,
    part_html,
    solution_html,
    statement_html,
    typing_rule,
    xml_bytes,
)
from generator.lms.losses import Export, common_losses, named, parts_in
from generator.lms.pools import VariantPool, pools_of
from generator.render.html import spans_html
from generator.support.progress import Progress, counted
from qbank.concepts.options import letters_of
from qbank.numerals import marks_text, plain_number

_LONGEST_TITLE = 200


class _Question(NamedTuple):
    kind: str
    name: str
    marks: Fraction
    text: Markup
    solution: Markup = Markup()
    options: tuple[tuple[Markup, str], ...] = ()  # each with its percentage
    takes_several: bool = False
    has_fixed_order: bool = False


def moodle_quiz(exam: Exam, variants: int | None, progress: Progress | None = None) -> Export:
    """Return an exam as Moodle XML, with notes and a list of what Moodle cannot carry.

    `variants` is how many to give each question; None takes the exam's own, up to a limit.
    """
    plan = exam.plan
    pools = pools_of(exam, variants, lambda task: _marks(_beside_gaps(task)))
    pictures = Pictures("@@PLUGINFILE@@")
    categories: dict[str, list[_Question]] = {}
    for pool in counted(pools, len(pools), "Questions", progress):
        for questions in filter(None, (_pooled(pool, plan.rules, pictures), _by_hand(pool))):
            label = questions[0].name.partition(" variant ")[0]
            categories[f"{label} ({marks_phrase(questions[0].marks)})"] = questions
    count = sum(map(len, categories.values()))
    note = (
        "Import it into the question bank as Moodle XML. Then add to a quiz one random question "
        f"from each category, and give it the marks in its name: {named(categories)}."
    )
    if lines := plan.heading.instructions:
        description = _Question(
            kind="description", name="Instructions", marks=Fraction(), text=paragraphs(*lines)
        )
        categories = {"Instructions": [description], **categories}
    content = xml_bytes(
        "moodle.xml",
        folder=_category_name(plan.heading.title),
        categories=categories,
        pictures=pictures,
        marks_text=marks_text,
        base64=lambda png: base64.b64encode(png).decode(),
    )
    return Export(content=content, written=count, notes=(note,), losses=tuple(_losses(plan, pools)))


def _category_name(title: str) -> str:
    """A slash is doubled, and kept apart from the slashes that part the path."""
    name = " ".join(title.split())[:_LONGEST_TITLE].replace("/", "//")
    if name.startswith("/"):
        name = f" {name}"
    if name.endswith("/"):
        name = f"{name} "
    return name


def _marks(parts: Sequence[Part]) -> Fraction:
    return sum((part.marks for part in parts), Fraction())


def _beside_gaps(task: Task) -> list[Part]:
    """Parts marked by hand in a question that has gaps too, where Moodle has no place for them."""
    by_hand = [part for part in task.parts if part.is_hand_marked]
    if len(by_hand) == len(task.parts):
        return []
    return by_hand


def _pooled(pool: VariantPool, rules: Rules, pictures: Pictures) -> list[_Question]:
    width = len(str(len(pool.variants)))
    questions = []
    for number, variant in enumerate(pool.variants, 1):
        name = f"{pool.slot.label} variant {number:0{width}}"
        questions.append(_question(name, pool.lead_in, variant, rules, pictures))
    return questions


def _question(
    name: str, lead_in: str, variant: Variant, rules: Rules, pictures: Pictures
) -> _Question:
    shown, parts = shown_question(variant), variant.task.parts
    text = statement_html(lead_in, shown, pictures)
    solution = solution_html(variant, parts, pictures)
    if variant.order:
        (shown_part,) = shown.parts
        return _Question(
            kind="multichoice",
            name=name,
            marks=_marks(parts),
            text=text,
            solution=solution,
            options=_options(shown_part, str(variant.keys[parts[0].label].value), rules),
            takes_several=shown_part.takes_several,
            has_fixed_order=shown_part.has_fixed_order,
        )
    marked = [part for part in parts if not part.is_hand_marked]
    if not marked:
        text += paragraphs(*map(part_html, shown.parts))
        return _Question(kind="essay", name=name, marks=_marks(parts), text=text, solution=solution)
    weights = cloze.weights(marked)
    text = cloze.outside_gaps(text + typing_rule(marked))
    for shown_part in shown.parts:
        part = shown_part.part
        if part in weights:
            answer = cloze.gap(variant, shown_part, weights[part], rules) + f" {part.unit.printed}"
        else:
            answer = Markup("<i>Answer this in the next question.</i>")
        asked = cloze.outside_gaps(part_html(shown_part))
        text += Markup("<p>{} [{}]<br>{}</p>").format(asked, marks_text(part.marks), answer)
    return _Question(kind="cloze", name=name, marks=_marks(marked), text=text, solution=solution)


def _options(shown_part: ShownPart, key: str, rules: Rules) -> tuple[tuple[Markup, str], ...]:
    """Return each option with the percentage of the marks that choosing it earns."""
    right_letters = letters_of(key)
    right_percent = plain_number(100 / len(right_letters), 7)  # Moodle lists a third as 33.33333
    wrong_percent = str(cloze.wrong_choice_percent(rules))
    if shown_part.takes_several:
        wrong_percent = "-100"  # or ticking every box would earn full marks
    return tuple(
        (spans_html(option), right_percent if letter in right_letters else wrong_percent)
        for letter, option in shown_part.options.items()
    )


def _by_hand(pool: VariantPool) -> list[_Question]:
    """One essay serves every variant, since Moodle could not draw the matching one."""
    parts = _beside_gaps(pool.variants[0].task)
    if not parts:
        return []
    text = paragraphs(
        "Give here the drawings and written answers that the question before this one asks for, "
        "with the numbers that you were given there. Attach a photograph or scan of each drawing."
    )
    name = f"{pool.slot.label} by hand"
    return [_Question(kind="essay", name=name, marks=_marks(parts), text=text)]


def _losses(plan: Plan, pools: Sequence[VariantPool]) -> Iterator[str]:
    yield from common_losses("Moodle", plan, pools)
    rules, kinds = plan.rules, {part.kind for part in parts_in(pools)}
    if split := named(pool.slot.label for pool in pools if _beside_gaps(pool.variants[0].task)):
        yield (
            f"Drawn or written parts among numerical ones ({split}): they are answered in an "
            'essay question of the "by hand" category. Put it straight after its question.'
        )
    has_choices = any(kind.has_options for kind in kinds)
    if has_choices and rules.wrong_choice_percent != -cloze.wrong_choice_percent(rules):
        yield (
            f"The penalty of {marks_text(rules.wrong_choice_percent)} % for a wrong choice: "
            "Moodle takes only round percentages, so a wrong choice earns nothing."
        )
    if any(kind.has_band for kind in kinds) and rules.near_band > 1 and rules.near_percent % 1:
        yield (
            f"The {marks_text(rules.near_percent)} % for a nearly right answer: it becomes "
            f"{cloze.near_percent(rules)} %."
        )
