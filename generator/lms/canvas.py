"""An exam as a Canvas quiz in QTI 1.2: a group of variants for each part."""

from __future__ import annotations

import hashlib
import io
import zipfile
from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from generator.documents.screen import ShownPart, ShownQuestion, shown_question
from generator.exam.papers import Exam, Variant
from generator.exam.plan import Part, Plan, Task
from generator.lms.answers import Range, mistaken_choices, right_range, round_the_circle
from generator.lms.content import (
    Pictures,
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

_SMALLEST_TYPED = 0.0001


class _Option(NamedTuple):
    text: Markup
    is_right: bool
    feedback: Markup


class _Item(NamedTuple):
    kind: str
    text: Markup
    solution: Markup
    options: tuple[_Option, ...]
    ranges: tuple[Range, ...]  # Canvas gives full marks for every one, whatever the file says


def canvas_quiz(exam: Exam, variants: int | None, progress: Progress | None = None) -> Export:
    """Return an exam as a QTI ZIP file, with notes and a list of what Canvas cannot carry.

    `variants` is how many to give each question; None takes the exam's own, up to a limit.
    """
    plan = exam.plan
    pools = pools_of(exam, variants, _shape)
    pictures = Pictures("%24IMS-CC-FILEBASE%24/images")
    groups: dict[Part, list[_Item]] = {}
    for pool in counted(pools, len(pools), "Questions", progress):
        shown = [(variant, shown_question(variant)) for variant in pool.variants]
        for index, part in enumerate(pool.variants[0].task.parts):
            groups[part] = [
                _item(pool, variant, question, index, pictures) for variant, question in shown
            ]
    # Canvas overwrites a quiz whose identifier it has seen, so another quiz needs another.
    # The digest reads the items' repr: renaming `_Item`, `_Option` or a field changes it too.
    digest = hashlib.sha256(ascii((plan.heading.title, *groups.values())).encode())
    name = f"kinexam_{digest.hexdigest()[:24]}"
    values = {
        "name": name,
        "title": plan.heading.title,
        "description": paragraphs(*plan.heading.instructions),
        "points": sum((part.marks for part in groups), Fraction()),
        "groups": groups,
        "shuffles": not _with_fixed_order(pools),
        "pictures": list(pictures.files),
        "marks_text": marks_text,
        "number": plain_number,
    }
    files = {
        "imsmanifest.xml": xml_bytes("canvas-manifest.xml", **values),
        f"{name}/{name}.xml": xml_bytes("canvas-quiz.xml", **values),
        f"{name}/assessment_meta.xml": xml_bytes("canvas-settings.xml", **values),
        **{f"images/{file}": png for file, png in pictures.files.items()},
    }
    notes = ['Import it under Settings, Import Course Content, as a "QTI .zip file".']
    if pictures.files:
        notes.append(
            "Canvas puts the figures, those of the solutions too, in the course's Files. Make "
            "their folder available only by link before you publish the quiz."
        )
    count = sum(map(len, groups.values()))
    return Export(
        content=_zipped(files),
        written=count,
        notes=tuple(notes),
        losses=tuple(_losses(plan, pools)),
    )


def _shape(task: Task) -> Hashable:
    """Groups draw by themselves, and part (b) must not come from another template than (a)."""
    if len(task.parts) > 1:
        return task.entry.id
    return ""


def _item(
    pool: VariantPool, variant: Variant, shown: ShownQuestion, index: int, pictures: Pictures
) -> _Item:
    shown_part = shown.parts[index]
    part = shown_part.part
    text = statement_html(pool.lead_in, shown, pictures)
    if index > 0:
        # A part may lean on the words of those before it: "Find its direction."
        earlier = Markup("<br>").join(map(part_html, shown.parts[:index]))
        text += Markup("<p>Asked separately:<br>{}</p>").format(earlier)
        if len(pool.variants) > 1:
            text = paragraphs(Markup("<i>Read the data again: they may have changed.</i>")) + text
    if shown_part.sentence:
        text += Markup("<p><b>{}</b></p>").format(part_html(shown_part)) + typing_rule([part])
    mistakes = mistaken_choices(variant, part) if shown_part.options else {}
    right_answers = []
    if shown_part.options:
        key = str(variant.keys[part.label].value)
        right_answers = letters_of(key) if shown_part.takes_several else [key]
    options = tuple(
        _Option(
            text=spans_html(option),
            is_right=typed in right_answers,
            feedback=spans_html(mistakes.get(typed, ())),
        )
        for typed, option in shown_part.options.items()
    )
    ranges: tuple[Range, ...] = ()
    if part.kind.is_number:
        ranges = tuple(round_the_circle(right_range(variant, part), part))
    return _Item(
        kind=_question_type(shown_part),
        text=text,
        solution=solution_html(variant, [part], pictures),
        options=options,
        ranges=ranges,
    )


def _with_fixed_order(pools: Sequence[VariantPool]) -> list[str]:
    """Return the label of each slot whose options must not be shuffled."""
    return [pool.slot.label for pool in pools if any(options.is_fixed for options in pool.options)]


def _question_type(shown_part: ShownPart) -> str:
    kind = shown_part.part.kind
    if shown_part.takes_several:
        return "multiple_answers_question"
    if kind.is_number:
        return "numerical_question"
    if kind.has_options:
        return "multiple_choice_question"
    return "file_upload_question" if kind.is_drawn else "essay_question"


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """With no clock time in it, so that the same quiz gives the same file."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as package:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            package.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def _losses(plan: Plan, pools: Sequence[VariantPool]) -> Iterator[str]:
    yield from common_losses("Canvas", plan, pools)
    if fixed := named(_with_fixed_order(pools)):
        yield (
            f"Shuffled options: Canvas shuffles in every question or in none, and {fixed} must "
            "keep their order."
        )
    varied_pools = (pool for pool in pools if len(pool.variants) > 1)
    if split := named(
        pool.slot.label for pool in varied_pools if len(pool.variants[0].task.parts) > 1
    ):
        yield (
            f"One set of numbers for a whole question ({split}): Canvas draws each part by "
            "itself, so each repeats the question. `--variants 1` keeps the parts together."
        )
    bands = [
        (part.label, band)
        for pool in pools
        for variant in pool.variants
        for part in variant.task.parts
        if part.kind.is_number
        for band in round_the_circle(right_range(variant, part), part)
    ]
    if bands:
        yield "Credit for a nearly right number, and feedback on a known mistake in a number."
    if zero := named(label for label, band in bands if band.low <= 0 <= band.high):
        yield f"Refusing words where 0 is within the band ({zero}): Canvas reads any word as 0."
    if tiny := named(label for label, band in bands if 0 < abs(band.centre) < _SMALLEST_TYPED):
        yield (
            f"Answers below {plain_number(_SMALLEST_TYPED)} ({tiny}): Canvas may read them as 0. "
            "Ask for them in a smaller unit."
        )
    if plan.rules.wrong_choice_percent and any(part.choices for part in parts_in(pools)):
        yield "The penalty for a wrong choice."
