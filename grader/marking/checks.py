"""Mark one question for all who were set it. The order of the checks is the order of this file."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from generator.exam.plan import Task
from generator.exam.rules import Rules
from grader.marking.bands import Ruler, is_zero
from grader.marking.follow_through import Source, as_source, feeding, follow_through
from grader.marking.known_mistakes import SAME_GAP, Mistakes, find_mistakes
from grader.marking.other_papers import refuse_borrowed
from grader.marking.responses import BLANK, Responses, review
from grader.marking.senses import carry_senses, doubt_directions, magnitude_of
from grader.marking.slips import find_slips
from grader.marking.working import Working
from grader.results import Mask, Outcome, Verdict
from qbank.formulas.columns import Column
from qbank.numerals import marks_text
from qbank.questions.model import Mistake, Question


class _Charge(NamedTuple):
    """The rows in which a known mistake cost marks in a part."""

    label: str
    mistake: Mistake
    rows: Mask


def check_task(task: Task, parts: Sequence[Responses], rules: Rules) -> None:
    """Give every row of every part a verdict."""
    automatic = {one.part.name: one for one in parts if not one.part.is_hand_marked}
    question = task.asked
    if not isinstance(question, Question):
        for one in automatic.values():
            _check_choice(one)
            one.give(one.open, _wrong(one, "This is not the right option.", rules))
        return
    template = question.template
    ordered = [automatic[name] for name in template.steps if name in automatic]
    for one in ordered:
        magnitude = one.part.choices and magnitude_of(template.steps[one.part.name], template)
        if magnitude and magnitude in automatic:
            carry_senses(automatic[magnitude], one)
    for one in ordered:
        if one.part.choices:
            _check_choice(one)
        else:
            _check_number(one, Ruler.of(one.part, question.method))
    if ordered:
        astray = np.flatnonzero(np.any([one.open for one in ordered], axis=0))
        working = Working(question, ordered[0].variants, astray)
        sources: list[Source] = []
        charged: list[_Charge] = []
        for one in ordered:
            made = find_mistakes(
                one, ordered, working, float(rules.near_band), _rows_charged(charged)
            )
            _explain(one, made, feeding(one.part.name, sources, template), charged, working, rules)
            lost = one.having(Outcome.MISTAKE, Outcome.SLIP)
            charged += (
                _Charge(one.part.label, mistake, rows & lost)
                for mistake, rows in made.fitting.items()
                if (rows & lost).any()
            )
            sources.append(as_source(one, template, is_signed=_is_signed(one)))
        refuse_borrowed(ordered)


def _rows_charged(charged: Sequence[_Charge]) -> dict[Mistake, Mask]:
    rows: dict[Mistake, Mask] = {}
    for one in charged:
        rows[one.mistake] = one.rows | rows.get(one.mistake, False)
    return rows


def _is_signed(responses: Responses) -> bool:
    """Whether this answer can be negative, going by the keys of the class."""
    return responses.part.kind == "number" and bool((responses.keys < 0).any())


def _check_choice(responses: Responses) -> None:
    responses.give(responses.words == "", BLANK)
    right = Verdict(Outcome.RIGHT, responses.part.marks, "Right.")
    responses.give(responses.words == responses.keys, right)


def _check_number(responses: Responses, ruler: Ruler) -> None:
    part, is_blank = responses.part, np.isnan(responses.values)
    for row, reading in responses.readings.items():
        is_blank[row] = False
        if reading.value is None and (part.kind != "number" or is_zero(responses.keys[row])):
            responses.give([row], review("The unit does not suit this answer."))
    responses.give(is_blank, BLANK)
    doubt_directions(responses, ruler, is_signed=_is_signed(responses))
    reason = "Right." if part.kind == "count" else f"Right: within {_band(responses, ruler)}."
    right = Verdict(Outcome.RIGHT, part.marks, reason)
    responses.give(ruler.fits(responses.values, responses.keys), right)


def _band(responses: Responses, ruler: Ruler) -> str:
    # Plain characters, so that a file of marks needs no byte-order mark on their account.
    band = ruler.band.describe(responses.part.unit)
    band = band.replace("±1°", "1 degree").replace("°", " degrees")
    return f"{band.replace('±', '').replace(chr(0xA0), ' ')} of the key"


def _explain(
    responses: Responses,
    made: Mistakes,
    sources: Sequence[Source],
    charged: Sequence[_Charge],
    working: Working,
    rules: Rules,
) -> None:
    """Find the best that can be said for each answer that is not right."""
    part, ruler = responses.part, Ruler.of(responses.part, working.question.method)
    said = np.array([one.plain if one else "" for one in made.best.tolist()], dtype=object)
    is_near = np.zeros(len(said), dtype=bool)
    if part.kind in ("number", "position"):
        is_near = ruler.gaps(responses.values, responses.keys) <= float(rules.near_band)
        is_near &= (said == "") & (~is_zero(responses.values) | (part.kind == "position"))
    if rules.follow_through_percent:
        follow_through(
            responses,
            sources,
            working,
            rules.follow_through_percent,
            eligible=~(is_near & (rules.near_percent > rules.follow_through_percent)),
            is_mistaken=said != "",
            is_signed=_is_signed(responses),
        )
        for label, mistake, earlier in charged:
            reason = f"Follow-through: right, but for the mistake that cost marks in {label}."
            share = responses.share(rules.follow_through_percent)
            is_carried = earlier & made.fitting.get(mistake, False)
            responses.give(is_carried, Verdict(Outcome.FOLLOW_THROUGH, share, reason))
        _doubt_unread_sources(responses, sources)
    outside = "Wrong."
    if part.kind in ("number", "position"):
        band = _band(responses, ruler)
        reason = (
            f"Nearly right: not within {band}, but within {marks_text(rules.near_band)} times that."
        )
        responses.give(is_near, Verdict(Outcome.NEAR, responses.share(rules.near_percent), reason))
        outside = f"Wrong: not within {band}."
    # A known mistake may land near a slip by chance: 60/2π is within a drawing's band of ten.
    reach = np.minimum(1, made.gaps + SAME_GAP)
    for gaps, reason in find_slips(responses, ruler, is_signed=_is_signed(responses)):
        slip = Verdict(Outcome.SLIP, responses.share(rules.slip_percent), reason)
        _give_named(responses, gaps <= reach, slip, said)
    wrong = _wrong(responses, outside, rules)
    _give_named(responses, said != "", wrong._replace(outcome=Outcome.MISTAKE), said)
    unsuited = [row for row, one in responses.readings.items() if one.value is None]
    responses.give(unsuited, wrong._replace(reason="Wrong, in both the number and the unit."))
    responses.give(responses.open, wrong)


def _doubt_unread_sources(responses: Responses, sources: Sequence[Source]) -> None:
    for source in sources:
        label = source.responses.part.label
        reason = f"This is not the key, but may follow from {label}, which could not be read."
        responses.give(source.responses.unread, review(reason))


def _give_named(responses: Responses, rows: Mask, verdict: Verdict, said: Column) -> None:
    rows = rows & responses.open
    for words in sorted(set(said[rows].tolist())):
        named = verdict._replace(reason=f"{verdict.reason} {words}".strip(), mistake=words)
        responses.give(rows & (said == words), named)


def _wrong(responses: Responses, reason: str, rules: Rules) -> Verdict:
    if not (responses.part.choices and rules.wrong_choice_percent):
        return Verdict(Outcome.WRONG, Fraction(), reason)
    lost = f"A wrong choice loses {marks_text(rules.wrong_choice_percent)} % of its marks."
    return Verdict(Outcome.WRONG, -responses.share(rules.wrong_choice_percent), f"{reason} {lost}")
