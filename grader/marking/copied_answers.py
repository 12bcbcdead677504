"""No follow-through for answers that were worked from another paper's numbers.

Where a part depends on earlier answers alone, as a sum does, a classmate's answers follow through
perfectly. They give themselves away by all fitting that classmate's key.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from grader.marking.responses import Responses, review
from grader.results import Indices, Mask, Numbers, Outcome, Verdict
from qbank.numerals import round_to_figures

_FIT = 0.005  # as a share of the key; it admits one that was copied to three figures
_NEIGHBOURHOOD = 0.1  # as a share of the answer; the papers within it show how crowded keys are
# How many papers would fit so well by chance.
_SURELY_NOT_CHANCE = 0.002
_PERHAPS_CHANCE = 0.2
_LEAST_FIGURES = 2  # that an answer is taken to have
_MOST_FIGURES = 10

_FITS = "this question's answers all fit another paper's numbers"
REFUSED = Verdict(Outcome.WRONG, Fraction(), f"Wrong, and no follow-through is given: {_FITS}.")
_DOUBTED = review(f"This follows from the earlier answers, but {_FITS}, perhaps by chance.")
_REFUSED_IN_PART = "No follow-through is given: the working does not use this paper's numbers."


def refuse_copied_follow_through(parts: Sequence[Responses]) -> None:
    """Take follow-through back wherever a question's marked answers all fit another paper's key.

    Where chance might explain the fit, the part goes to review instead.
    """
    followed = [responses.having(Outcome.FOLLOW_THROUGH) for responses in parts]
    numeric = [responses for responses in parts if not responses.part.choices]
    if not numeric or not np.any(followed):
        return
    for row, chance in _chances_of_fits(numeric, np.any(followed, axis=0)):
        if chance >= _PERHAPS_CHANCE:
            continue
        for responses, was_followed in zip(parts, followed, strict=True):
            if was_followed[row]:
                verdict = _refusal(responses, row) if chance < _SURELY_NOT_CHANCE else _DOUBTED
                responses.overrule([row], verdict)
                responses.notes.pop(row, None)


def is_refusal(verdict: Verdict) -> bool:
    """Return whether the verdict is on an answer from which follow-through was taken back."""
    return verdict == REFUSED or verdict.reason.endswith(_REFUSED_IN_PART)


def _refusal(responses: Responses, row: int) -> Verdict:
    """An answer that is nearly right, or a slip, keeps what it earns without follow-through."""
    fallback = responses.fallbacks.get(row)
    if fallback is None:
        return REFUSED
    return fallback._replace(reason=f"{fallback.reason} {_REFUSED_IN_PART}")


def _chances_of_fits(numeric: Sequence[Responses], followed: Mask) -> Iterator[tuple[int, float]]:
    """Yield each row that followed through and fits some paper, with the chance of such a fit."""
    # These have a column for each part, and a row for each student or each different paper.
    answers = np.column_stack([responses.values for responses in numeric])
    papers = np.unique(np.column_stack([responses.keys for responses in numeric]), axis=0)
    # A known mistake is a better explanation than copying, and so is no evidence.
    is_unexplained = np.column_stack(
        [responses.having(Outcome.WRONG, Outcome.NEAR, Outcome.SLIP) for responses in numeric]
    )
    is_evidence = is_unexplained & np.isfinite(answers)
    is_count = np.array([responses.part.kind.is_whole for responses in numeric])
    suspects = np.flatnonzero(followed & is_evidence.any(axis=1))
    for row, fitting in _papers_that_fit(answers, papers, suspects, is_evidence.argmax(axis=1)):
        # A zero has no figures to copy, so it is no evidence either way.
        used = is_evidence[row] & (answers[row] != 0)
        yield row, _chance(answers[row, used], is_count[used], fitting[:, used], papers[:, used])


def _papers_that_fit(
    answers: Numbers, papers: Numbers, suspects: Indices, first_wrong_part: Indices
) -> Iterator[tuple[int, Numbers]]:
    """Yield each suspect whose answers all fit some papers, with the keys of those papers.

    They are found by searching the sorted keys for one wrong answer, so a large class is quick.
    """
    for part in np.unique(first_wrong_part[suspects]).tolist():
        rows = suspects[first_wrong_part[suspects] == part]
        ordered = papers[papers[:, part].argsort()]
        reach = np.abs(answers[rows, part]) * _FIT
        starts = ordered[:, part].searchsorted(answers[rows, part] - reach)
        ends = ordered[:, part].searchsorted(answers[rows, part] + reach, side="right")
        for place in np.flatnonzero(ends > starts).tolist():
            row = int(rows[place])
            close = ordered[starts[place] : ends[place]]
            # A blank compares false, and so rules out no paper.
            misfits = (np.abs(close - answers[row]) > np.abs(close) * _FIT).any(axis=1)
            if not misfits.all():
                yield row, close[~misfits]


def _chance(answers: Numbers, is_count: Mask, fitting: Numbers, papers: Numbers) -> float:
    """Return how many papers would be expected to fit these answers as closely as the best does."""
    sizes = np.abs(answers)
    precision = np.array([_precision(answer) for answer in answers.tolist()])
    precision = np.where(is_count, 0.5 / sizes, precision)
    closeness = np.maximum(np.abs(fitting - answers) / sizes, precision)
    neighbours = (np.abs(papers - answers) <= sizes * _NEIGHBOURHOOD).all(axis=1).sum()
    return float(neighbours * (closeness / _NEIGHBOURHOOD).prod(axis=1).min())


def _precision(value: float) -> float:
    """Return half of the last figure written, as a share of a value that is not zero."""
    figures = _LEAST_FIGURES
    while figures < _MOST_FIGURES and round_to_figures(value, figures) != value:
        figures += 1
    mantissa, _, _ = f"{abs(value):e}".partition("e")
    return 0.5 * 10.0 ** (1 - figures) / float(mantissa)
