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
    label: str
    title: str
    students: int  # who agree
    answered: int
    what: str  # they did

    def __str__(self) -> str:
        return (
            f"{self.label} ({self.title}): {self.students} of the {self.answered} who answered "
            f"{self.what}. Check the key and the wording; `kinexam adjust` can mend the marks."
        )


def agreements(results: Results) -> tuple[Agreement, ...]:
    """A part that was dropped, or given to everyone, has been seen to and raises none."""
    found = []
    for column in (one for one in results.columns if not one.part.is_hand_marked):
        wrong = np.flatnonzero(column.has_outcome(*_WRONG))
        sound = column.has_outcome(Outcome.RIGHT, Outcome.FOLLOW_THROUGH, Outcome.DECIDED)
        answered = len(wrong) + int(sound.sum())
        least = max(_LEAST_STUDENTS, answered // 2 + 1)
        if len(wrong) < least:
            continue
        count, what = next((one for one in _camps(column, wrong) if one[0] >= least), (0, ""))
        if count:
            title = column.task.entry.title
            found.append(Agreement(column.part.label, title, count, answered, what))
    return tuple(found)


def _camps(column: PartColumn, wrong: Indices) -> Iterator[tuple[int, str]]:
    """The largest group of each kind, the most telling kind first."""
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
    band, answers, keys = part.step.bands[asked.method], column.numbers[wrong], column.keys[wrong]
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
