"""The verdicts that need only the key: blank and right."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from grader.marking.bands import Ruler
from grader.marking.responses import Responses, review
from grader.marking.senses import doubt_directions
from grader.results import Outcome, Verdict

_BLANK = Verdict(Outcome.BLANK, Fraction(), "No answer was given.")


def mark_right_choices(responses: Responses) -> None:
    """Mark the blank and the right answers to a choice, and leave the others open."""
    responses.give(responses.words == "", _BLANK)
    right = Verdict(Outcome.RIGHT, responses.part.marks, "Right.")
    responses.give(responses.words == responses.keys, right)


def mark_right_numbers(responses: Responses, ruler: Ruler) -> None:
    """Mark the blank, doubtful and right answers to a numerical part, and leave the others open."""
    part = responses.part
    is_blank = np.isnan(responses.values)
    for row in responses.in_unsuited_unit:
        is_blank[row] = False
        # Elsewhere it may be a slip of unit, but counts, positions and zeros have no slips.
        if not part.kind.is_quantity or responses.keys[row] == 0:
            responses.give([row], review("The unit does not suit this answer."))
    responses.give(is_blank, _BLANK)
    doubt_directions(responses, ruler)
    reason = "Right." if part.kind.is_whole else f"Right: within {ruler.describe()}."
    is_right = ruler.fits(responses.values, responses.keys)
    responses.give(is_right, Verdict(Outcome.RIGHT, part.marks, reason))
