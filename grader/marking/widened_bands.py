"""Widening a band lowers no mark.

A wider band also widens the reach of known mistakes, and an answer that becomes right no longer
pays for a mistake that spoils the next part. So a widened question is marked under each band that
it has had, and every answer keeps its best mark.
"""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from grader.marking.responses import Responses
from grader.results import Outcome, Verdict

_KEPT = "This mark stands from before a band was widened."


def keep_better_marks(responses: Responses, earlier: Responses) -> None:
    """Give each row of `responses` its verdict in `earlier` wherever that one is the better.

    `earlier` holds the same answers to the same part, marked before a band was widened.
    """
    for old_verdict, old_code in earlier.verdicts.items():
        worse_codes = [
            code
            for verdict, code in responses.verdicts.items()
            if _merit(verdict) < _merit(old_verdict)
        ]
        rows = np.flatnonzero((earlier.codes == old_code) & np.isin(responses.codes, worse_codes))
        responses.overrule(rows, old_verdict)
        for row in rows.tolist():
            note = earlier.notes.get(row, "")
            if old_verdict.outcome != Outcome.REVIEW:
                note = f"{note} {_KEPT}".strip()
            responses.notes[row] = note


def _merit(verdict: Verdict) -> tuple[Fraction, bool]:
    """Order verdicts by their marks. A review may yet earn some, so it beats a sure nothing."""
    return verdict.marks or Fraction(), verdict.outcome == Outcome.REVIEW
