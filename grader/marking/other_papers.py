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

_FIT = 0.005  # admits a key copied to three figures
_NEIGHBOURHOOD = 0.1
# How many papers would fit so well by chance.
_SURELY_NOT_CHANCE = 0.002
_PERHAPS_CHANCE = 0.2

_FITS = "this question's answers all fit another paper's numbers"
REFUSED = Verdict(Outcome.WRONG, Fraction(), f"Wrong, and no follow-through is given: {_FITS}.")
_DOUBTED = review(f"This follows from the earlier answers, but {_FITS}, perhaps by chance.")


def refuse_borrowed(parts: Sequence[Responses]) -> None:
    numeric = [one for one in parts if not one.part.choices]
    followed = [one.having(Outcome.FOLLOW_THROUGH) for one in parts]
    if not numeric or not np.any(followed):
        return
    answers = np.column_stack([one.values for one in numeric])
    papers = np.unique(np.column_stack([one.keys for one in numeric]), axis=0)
    # A known mistake is a better explanation than copying, and so is no evidence.
    is_evidence = np.column_stack(
        [one.having(Outcome.WRONG, Outcome.NEAR, Outcome.SLIP) for one in numeric]
    ) & np.isfinite(answers)
    is_count = np.array([one.part.kind == "count" for one in numeric])
    suspects = np.flatnonzero(np.any(followed, axis=0) & is_evidence.any(axis=1))
    for row, fitting in _fitting_papers(answers, papers, suspects, is_evidence.argmax(axis=1)):
        evidence = is_evidence[row]
        own, counts = answers[row, evidence], is_count[evidence]
        chance = _chance(own, counts, fitting[:, evidence], papers[:, evidence])
        for one, was_followed in zip(parts, followed, strict=True):
            if was_followed[row] and chance < _PERHAPS_CHANCE:
                one.overrule([row], REFUSED if chance < _SURELY_NOT_CHANCE else _DOUBTED)
                one.notes.pop(row, None)


def _fitting_papers(
    answers: Numbers, papers: Numbers, suspects: Indices, first_wrong: Indices
) -> Iterator[tuple[int, Numbers]]:
    """Each suspect whose answers all fit some keys, found by searching on one wrong answer."""
    for part in np.unique(first_wrong[suspects]).tolist():
        rows = suspects[first_wrong[suspects] == part]
        ordered = papers[papers[:, part].argsort()]
        reach = np.abs(answers[rows, part]) * _FIT
        starts = ordered[:, part].searchsorted(answers[rows, part] - reach)
        ends = ordered[:, part].searchsorted(answers[rows, part] + reach, side="right")
        for at in np.flatnonzero(ends > starts).tolist():
            near, own = ordered[starts[at] : ends[at]], answers[rows[at]]
            # A blank compares false, and so rules out no paper.
            misfits = (np.abs(near - own) > np.abs(near) * _FIT).any(axis=1)
            if not misfits.all():
                yield int(rows[at]), near[~misfits]


def _chance(answers: Numbers, is_count: Mask, fitting: Numbers, papers: Numbers) -> float:
    """How many papers would be expected to fit these wrong answers as closely as the best does."""
    # A zero has no figures to copy, so it is no evidence either way.
    has_size = answers != 0
    answers, is_count = answers[has_size], is_count[has_size]
    fitting, papers = fitting[:, has_size], papers[:, has_size]
    sizes = np.abs(answers)
    precision = np.array([_precision(one) for one in answers.tolist()])
    precision = np.where(is_count, 0.5 / sizes, precision)
    closeness = np.maximum(np.abs(fitting - answers) / sizes, precision)
    neighbours = (np.abs(papers - answers) <= sizes * _NEIGHBOURHOOD).all(axis=1).sum()
    return float(neighbours * (closeness / _NEIGHBOURHOOD).prod(axis=1).min())


def _precision(value: float) -> float:
    """Half of the last figure written, as a share of the value."""
    figures = next((one for one in range(2, 10) if round_to_figures(value, one) == value), 10)
    leading = float(f"{abs(value):e}".partition("e")[0]) or 1.0
    return 0.5 * 10.0 ** (1 - figures) / leading
