"""Parts where most of the class agrees on something that is not the key.

Each student has different numbers. So they agree by making the same known mistake, by choosing
the same wrong option, or by standing in the same ratio to their own keys.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grader.marking.responses import choices_of
from grader.results import Indices, Numbers, Outcome, PartColumn, Results
from qbank.numerals import plain_number
from qbank.questions.model import Question

_LEAST_STUDENTS = 4
_LEAST_REACH = 0.01
_WRONG = (Outcome.NEAR, Outcome.SLIP, Outcome.MISTAKE, Outcome.WRONG)


class Agreement(NamedTuple):
    """A part where most of the class did the same wrong thing. `str` gives the warning."""

    label: str
    title: str
    students: int  # who agree
    answered: int
    what_they_did: str

    def __str__(self) -> str:
        return (
            f"{self.label} ({self.title}): {self.students} of the {self.answered} who answered "
            f"{self.what_they_did}. Check the key and the wording; "
            "`kinexam adjust` can mend the marks."
        )


def agreements(results: Results) -> tuple[Agreement, ...]:
    """Return the parts of a marked exam where most of the class agrees against the key.

    A part that was dropped, or given to everyone, has been seen to and raises none.
    """
    found = []
    for column in results.columns:
        if column.part.is_hand_marked:
            continue
        wrong_rows = np.flatnonzero(column.has_outcome(*_WRONG))
        is_sound = column.has_outcome(Outcome.RIGHT, Outcome.FOLLOW_THROUGH, Outcome.DECIDED)
        answered = len(wrong_rows) + int(is_sound.sum())
        majority = max(_LEAST_STUDENTS, answered // 2 + 1)
        if len(wrong_rows) < majority:
            continue
        for count, what_they_did in _largest_groups(column, wrong_rows):
            if count >= majority:
                agreement = Agreement(
                    label=column.part.label,
                    title=column.task.entry.title,
                    students=count,
                    answered=answered,
                    what_they_did=what_they_did,
                )
                found.append(agreement)
                break
    return tuple(found)


def _largest_groups(column: PartColumn, wrong: Indices) -> Iterator[tuple[int, str]]:
    """Yield the size and description of the largest group of each kind, the most telling first."""
    mistakes = Counter(column.verdicts[at].mistake for at in column.final[wrong].tolist())
    del mistakes[""]
    for words, count in mistakes.most_common(1):
        yield count, f'made the same known mistake ("{words}")'
    if not column.is_numeric:
        [(words, count)] = Counter(_chosen(column, row) for row in wrong.tolist()).most_common(1)
        yield count, f"chose {words}"
        return
    part, asked = column.part, column.task.asked
    assert part.step and isinstance(asked, Question)
    band = part.step.bands[asked.method]
    answers, keys = column.numbers[wrong], column.keys[wrong]
    if turn := part.step.full_turn:
        offsets = (answers - keys) % turn
        count, middle = _densest(offsets, band.half_width(turn))
        yield count, f"gave about {plain_number(middle, 3)} {part.unit.name} more than their key"
    with np.errstate(all="ignore"):
        ratios = answers / keys
    reach = max(_LEAST_REACH, band.percent / 100)
    for sign in (1, -1):
        count, middle = _densest(np.log(sign * ratios[sign * ratios > 0]), reach)
        yield count, f"gave about {plain_number(sign * np.exp(middle), 3)} times their key"


def _chosen(column: PartColumn, row: int) -> str:
    """Options are shuffled, so it is their words that are compared."""
    if len(column.part.choices) == 2:
        return "the opposite of their key"
    return f'"{choices_of(column.variants[row], column.part)[str(column.read_as[row])]}"'


def _densest(values: Numbers, reach: float) -> tuple[int, float]:
    """The most values within `reach` of one point, and their median."""
    ordered = np.sort(values[np.isfinite(values)])
    if not len(ordered):
        return 0, 0.0
    counts = ordered.searchsorted(ordered + 2 * reach, side="right") - np.arange(len(ordered))
    first, count = int(counts.argmax()), int(counts.max())
    return count, float(np.median(ordered[first : first + count]))
