"""Moodle's embedded answers, such as `{2:NUMERICAL:=10.4:0.104}`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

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
from qbank.text.linear import spans_text
from qbank.text.model import Spans

# Moodle restores only \} and \#, and decodes entities, so the other signs get look-alikes.
_IN_GAP = str.maketrans(
    {"}": r"\}", "#": r"\#", "~": "∼", "\\": "∖", "&": "＆", "<": "＜", ">": "＞"}
)
# The whole percentages that a multiple-choice question may take off.
_PENALTIES = (5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100)


def wrong_choice_percent(rules: Rules) -> int:
    """Zero or less. A penalty that Moodle would refuse is left out."""
    return -int(rules.wrong_choice_percent) if rules.wrong_choice_percent in _PENALTIES else 0


def near_percent(rules: Rules) -> int:
    """Older versions read only whole percentages."""
    return round(rules.near_percent) if rules.near_band > 1 else 0


def weights(parts: Sequence[Part]) -> dict[Part, int]:
    """Whole numbers in proportion to the marks: a gap of weight 1.5 would show its answer."""
    scale = math.lcm(*(part.marks.denominator for part in parts))
    return {part: int(part.marks * scale) for part in parts}


def outside_gaps(html: Markup) -> Markup:
    """Text in which no brace can open a gap."""
    return html.replace("{", Markup("&#123;"))


def gap(variant: Variant, one: ShownPart, weight: int, rules: Rules) -> Markup:
    if one.options:
        kind, alternatives = "MULTICHOICE", _options(variant, one, rules)
    else:
        kind, alternatives = "NUMERICAL", _ranges(variant, one.part, rules)
    return Markup(f"{{{weight}:{kind}:{'~'.join(alternatives)}}}")


def _options(variant: Variant, one: ShownPart, rules: Rules) -> Iterator[str]:
    mistakes = mistaken_choices(variant, one.part)
    for typed, option in one.options.items():
        is_right = typed == variant.keys[one.part.label].value
        credit = "=" if is_right else f"%{wrong_choice_percent(rules)}%"
        yield credit + _text(option) + (f"#{_text(mistakes[typed])}" if typed in mistakes else "")


def _ranges(variant: Variant, part: Part, rules: Rules) -> Iterator[str]:
    """The first that matches wins: right, then a known mistake, then nearly right."""

    def written(credit: str, band: Range, feedback: str = "") -> Iterator[str]:
        for centre, half_width in round_the_circle(band, part):
            yield f"{credit}{plain_number(centre)}:{plain_number(half_width, 8)}{feedback}"

    right = right_range(variant, part)
    yield from written("=", right)
    for band, say in mistaken_ranges(variant, part):
        yield from written("%0%", band, f"#{_text(say)}")
    if right.half_width and near_percent(rules):
        near = Range(right.centre, right.half_width * float(rules.near_band))
        yield from written(f"%{near_percent(rules)}%", near, "#Close, but not accurate enough.")


def _text(spans: Spans) -> str:
    return " ".join(spans_text(spans).split()).translate(_IN_GAP)
