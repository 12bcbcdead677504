"""Moodle's embedded answers, such as `{2:NUMERICAL:=10.4:0.104}`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from markupsafe import Markup

from generator.documents.screen import ShownPart
from generator.exam.papers import Variant
from generator.exam.plan import Part
from generator.exam.rules import Rules
from generator.lms.answers import (
    Range,
    mistaken_choices,
    mistaken_ranges,
    right_range,
    round_the_circle,
)
from qbank.numerals import plain_number
from qbank.questions.model import Mistake
from qbank.text.linear import spans_text
from qbank.text.model import Spans

# Moodle restores only \} and \#, and decodes entities, so the other signs get look-alikes.
_IN_GAP = str.maketrans(
    {"}": r"\}", "#": r"\#", "~": "∼", "\\": "∖", "&": "＆", "<": "＜", ">": "＞"}
)
# The whole percentages that a multiple-choice question may take off.
_PENALTIES = (5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100)


def wrong_choice_percent(rules: Rules) -> int:
    """Return a wrong choice's credit: a negative percentage, or 0 if Moodle would refuse it."""
    if rules.wrong_choice_percent in _PENALTIES:
        return -int(rules.wrong_choice_percent)
    return 0


def near_percent(rules: Rules) -> int:
    """Return a nearly right answer's credit as a whole percentage, which older Moodles need."""
    if rules.near_band > 1:
        return round(rules.near_percent)
    return 0


def weights(parts: Sequence[Part]) -> dict[Part, int]:
    """Return a whole number for each part, in proportion to its marks.

    Moodle takes no other: a gap of weight 1.5 would show its answer.
    """
    scale = math.lcm(*(part.marks.denominator for part in parts))
    return {part: int(part.marks * scale) for part in parts}


def outside_gaps(html: Markup) -> Markup:
    """Return the HTML with its opening braces escaped, so that none can open a gap."""
    return html.replace("{", Markup("&#123;"))


def gap(variant: Variant, shown_part: ShownPart, weight: int, rules: Rules) -> Markup:
    """Return the embedded answer for one part of a variant, worth `weight`."""
    if shown_part.options:
        kind, alternatives = "MULTICHOICE", _options(variant, shown_part, rules)
    else:
        kind, alternatives = "NUMERICAL", _ranges(variant, shown_part.part, rules)
    return Markup(f"{{{weight}:{kind}:{'~'.join(alternatives)}}}")


def _options(variant: Variant, shown_part: ShownPart, rules: Rules) -> Iterator[str]:
    mistakes = mistaken_choices(variant, shown_part.part)
    for typed, option in shown_part.options.items():
        is_right = typed == variant.keys[shown_part.part.label].value
        credit = "=" if is_right else f"%{wrong_choice_percent(rules)}%"
        alternative = credit + _text(option)
        if typed in mistakes:
            alternative += f"#{_text(mistakes[typed])}"
        yield alternative


def _ranges(variant: Variant, part: Part, rules: Rules) -> Iterator[str]:
    """The first that matches wins: right, the part's own mistakes, nearly right, earlier mistakes.

    Moodle cannot check the other answers, so a near miss is never blamed on an earlier step.
    """

    def alternatives(credit: str, band: Range, feedback: str = "") -> Iterator[str]:
        for centre, half_width in round_the_circle(band, part):
            yield f"{credit}{plain_number(centre)}:{plain_number(half_width, 8)}{feedback}"

    def named(mistakes: Iterable[Mistake]) -> Iterator[str]:
        for band, explanation in mistaken_ranges(variant, part, mistakes):
            yield from alternatives("%0%", band, f"#{_text(explanation)}")

    right = right_range(variant, part)
    reaching = variant.values().template.mistakes_of(part.name)
    yield from alternatives("=", right)
    yield from named(mistake for mistake in reaching if mistake.step == part.name)
    if right.half_width and near_percent(rules):
        near = Range(right.centre, right.half_width * float(rules.near_band))
        yield from alternatives(
            f"%{near_percent(rules)}%", near, "#Close, but not accurate enough."
        )
    yield from named(mistake for mistake in reaching if mistake.step != part.name)


def _text(spans: Spans) -> str:
    return " ".join(spans_text(spans).split()).translate(_IN_GAP)
