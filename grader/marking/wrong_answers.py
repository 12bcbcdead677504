"""The best that can be said for an answer that is not right.

The first that fits decides: follow-through, nearly right, a slip, a known mistake, wrong.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from generator.exam.rules import Rules
from grader.marking.bands import Ruler
from grader.marking.follow_through import (
    EarlierPart,
    doubt_after_unread,
    follow_through,
    parts_feeding,
)
from grader.marking.known_mistakes import SAME_GAP, Charges, FittingMistakes, find_mistakes
from grader.marking.responses import Responses
from grader.marking.slips import find_slips
from grader.marking.working import Working
from grader.results import Mask, Outcome, Verdict
from qbank.formulas.columns import Column
from qbank.numerals import marks_text
from qbank.questions.model import Question


def mark_wrong_answers(question: Question, parts: Sequence[Responses], rules: Rules) -> None:
    """Give a verdict to every open row of a question's parts, given in the order of its steps."""
    template = question.template
    went_wrong = np.any([responses.open for responses in parts], axis=0)
    working = Working(question, parts[0].variants, np.flatnonzero(went_wrong))
    earlier_parts: list[EarlierPart] = []
    charges = Charges()
    for responses in parts:
        mistakes = find_mistakes(responses, parts, working, float(rules.near_band), charges)
        feeding = parts_feeding(responses.part.name, earlier_parts, template)
        _mark_part(responses, mistakes, feeding, charges, working, rules)
        charges.record(responses, mistakes)
        earlier_parts.append(EarlierPart.of(responses, template, mistakes.fits_any))


def wrong_verdict(responses: Responses, reason: str, rules: Rules) -> Verdict:
    """Return the verdict on a wrong answer to this part: no marks, or the penalty for a choice."""
    percent = rules.wrong_choice_percent
    if responses.part.choices and percent:
        reason += f" A wrong choice loses {marks_text(percent)} % of its marks."
        return Verdict(Outcome.WRONG, -responses.share(percent), reason)
    return Verdict(Outcome.WRONG, Fraction(), reason)


def _mark_part(
    responses: Responses,
    mistakes: FittingMistakes,
    feeding: Sequence[EarlierPart],
    charges: Charges,
    working: Working,
    rules: Rules,
) -> None:
    ruler = Ruler.of(responses.part, working.question.method)
    has_band = responses.part.kind.has_band
    is_mistaken = mistakes.messages != ""
    is_near = np.zeros(len(is_mistaken), dtype=bool)
    if has_band:
        is_near = _is_near(responses, ruler, rules) & ~is_mistaken

    if rules.follow_through_percent:
        eligible = responses.open
        if rules.near_percent > rules.follow_through_percent:
            eligible &= ~is_near
        marks = responses.share(rules.follow_through_percent)
        follow_through(responses, feeding, working, marks, eligible, is_mistaken)
        charges.waive(responses, mistakes, marks)
        doubt_after_unread(responses, feeding)

    wrong_reason = "Wrong."
    if has_band:
        near = _near_verdict(responses, ruler, rules)
        responses.give(is_near, near)
        responses.offer_fallback(is_near, near)
        wrong_reason = f"Wrong: not within {ruler.describe()}."

    # A known mistake may land near a slip by chance: 60/2π is within a drawing's band of ten.
    reach_of_slips = np.minimum(1, mistakes.gaps + SAME_GAP)
    for gaps, reason in find_slips(responses, ruler):
        slip = Verdict(Outcome.SLIP, responses.share(rules.slip_percent), reason)
        _give_naming_mistake(responses, gaps <= reach_of_slips, slip, mistakes.messages)
        responses.offer_fallback(gaps <= reach_of_slips, slip)

    wrong = wrong_verdict(responses, wrong_reason, rules)
    mistake = wrong._replace(outcome=Outcome.MISTAKE)
    _give_naming_mistake(responses, is_mistaken, mistake, mistakes.messages)
    doubly_wrong = wrong._replace(reason="Wrong, in both the number and the unit.")
    responses.give(responses.in_unsuited_unit, doubly_wrong)
    responses.give(responses.open, wrong)


def _is_near(responses: Responses, ruler: Ruler, rules: Rules) -> Mask:
    is_near = ruler.gaps(responses.values, responses.keys) <= float(rules.near_band)
    if not responses.part.kind.wraps:
        is_near &= responses.values != 0  # twice a wide band may reach it, but it shows no work
    return is_near


def _near_verdict(responses: Responses, ruler: Ruler, rules: Rules) -> Verdict:
    times = marks_text(rules.near_band)
    reason = f"Nearly right: not within {ruler.describe()}, but within {times} times that."
    return Verdict(Outcome.NEAR, responses.share(rules.near_percent), reason)


def _give_naming_mistake(
    responses: Responses, rows: Mask, verdict: Verdict, messages: Column
) -> None:
    """Give the verdict, adding the message of each row's known mistake if it has one."""
    rows = rows & responses.open
    for message in sorted(set(messages[rows].tolist())):
        named = verdict._replace(reason=f"{verdict.reason} {message}".strip(), mistake=message)
        responses.give(rows & (messages == message), named)
