"""A later part that is right, given the student's own earlier answers."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.marking.bands import Ruler
from grader.marking.responses import Responses, review
from grader.marking.working import Working
from grader.results import Indices, Mask, Numbers, Outcome, Verdict
from qbank.formulas.columns import Column
from qbank.formulas.tree import Call, Name
from qbank.numerals import plain_number
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Template
from qbank.questions.wording import listed

_ABSURD_FACTOR = 20  # nothing follows from a value more than this many times too large or small
_ROUNDING = 5e-4  # of four figures, which every band admits
# A right answer moves the later band a little; this share of the band shows that it was used.
_CLOSE_FIT = 0.25
_MOST_PARTS_FULLY_COMBINED = 10


@dataclass(frozen=True, eq=False)
class EarlierPart:
    """A part that has been marked, as something for later parts to carry on from."""

    responses: Responses
    is_usable: Mask  # the answer differs from the key, and is not absurd
    is_right: Mask
    is_explained: Mask  # by a slip, a known mistake, or an earlier answer
    stands_for: str  # the step of which it is only the size, the sense or a copy; or else its own

    @classmethod
    def of(cls, responses: Responses, template: Template, fits_mistake: Mask) -> EarlierPart:
        """Return what may be carried on from a part whose every row has its verdict.

        `fits_mistake` has the rows whose answer a known mistake would give, named or not.
        """
        is_explained = responses.having(Outcome.SLIP, Outcome.MISTAKE, Outcome.FOLLOW_THROUGH)
        is_explained |= fits_mistake & responses.having(Outcome.WRONG)
        return cls(
            responses=responses,
            is_usable=_is_usable(responses, is_explained),
            is_right=responses.having(Outcome.RIGHT),
            is_explained=is_explained,
            stands_for=_step_stood_for(responses.part.name, template),
        )

    @property
    def step_names(self) -> set[str]:
        """The steps whose values the student's answer replaces."""
        return {self.responses.part.name, self.stands_for}

    @property
    def is_choice(self) -> bool:
        return bool(self.responses.part.choices)


def parts_feeding(
    name: str, earlier_parts: Sequence[EarlierPart], template: Template
) -> list[EarlierPart]:
    """Return those of the earlier parts that the step of this name can be worked from."""
    stands_for = _step_stood_for(name, template)
    is_choice = bool(template.steps[name].choices)
    feeding = []
    for earlier in earlier_parts:
        # The size of a value says nothing of its sense, nor the sense of its size.
        is_other_half = earlier.stands_for == stands_for and earlier.is_choice != is_choice
        if earlier.step_names & template.depends_on[name] and not is_other_half:
            feeding.append(earlier)
    return feeding


def follow_through(
    responses: Responses,
    feeding: Sequence[EarlierPart],
    working: Working,
    marks: Fraction,
    eligible: Mask,
    is_mistaken: Mask,
) -> None:
    """Give `marks` to each eligible answer that is right on some of the student's own answers.

    `is_mistaken` has the rows that fit a known mistake, which right answers alone cannot excuse.
    """
    part = responses.part
    for used in _combinations(part.name, feeding, working.question.template):
        all_usable = np.all([earlier.is_usable for earlier in used], axis=0)
        all_right = np.all([earlier.is_right for earlier in used], axis=0)
        rows = np.flatnonzero(responses.open & eligible & all_usable & ~(all_right & is_mistaken))
        if not len(rows):
            continue
        targets = _carried_on(working.of(rows), used, rows).printed(part.name)
        if part.choices:
            fits = targets == responses.words[rows]
        else:
            gaps = Ruler.of(part, working.question.method).gaps(responses.values[rows], targets)
            fits = gaps <= np.where(all_right[rows], _CLOSE_FIT, 1)
            fits &= _is_possible(targets, responses, used, rows)
            _note_targets(responses, rows[fits], targets[fits])
        labels = listed([earlier.responses.part.label for earlier in used], "and")
        reason = f"Follow-through: right, given your own {labels}."
        responses.give(rows[fits], Verdict(Outcome.FOLLOW_THROUGH, marks, reason))


def doubt_after_unread(responses: Responses, feeding: Sequence[EarlierPart]) -> None:
    """Send to review each open answer that may follow from an earlier one that is unreadable."""
    for earlier in feeding:
        label = earlier.responses.part.label
        reason = f"This is not the key, but may follow from {label}, which could not be read."
        responses.give(earlier.responses.unread, review(reason))


def _is_usable(responses: Responses, is_explained: Mask) -> Mask:
    values, keys = responses.values, responses.keys
    if responses.part.choices:
        return np.asarray((responses.words != "") & (responses.words != keys))
    differs = np.abs(values - keys) > _ROUNDING * np.abs(keys)
    return np.asarray(differs & (values != 0) & (_is_plausible(responses) | is_explained))


def _is_plausible(responses: Responses) -> Mask:
    if responses.part.kind.wraps:
        return np.isfinite(responses.values)
    size, right_size = np.abs(responses.values), np.abs(responses.keys)
    is_plausible = (size / _ABSURD_FACTOR <= right_size) & (right_size / _ABSURD_FACTOR <= size)
    if not responses.is_signed:
        is_plausible &= responses.values > 0
    return is_plausible


def _is_possible(
    targets: Numbers, responses: Responses, used: Sequence[EarlierPart], rows: Indices
) -> Mask:
    """Return where a student could have believed the value to which their own answers lead."""
    if responses.part.kind.is_whole:
        return np.ones(len(rows), dtype=bool)  # a mobility may well come to zero or less
    if responses.is_signed or responses.part.kind.wraps:
        return np.asarray(targets != 0)
    all_explained = np.all([earlier.is_explained | earlier.is_right for earlier in used], axis=0)
    return np.asarray((targets > 0) | ((targets < 0) & all_explained[rows]))


def _note_targets(responses: Responses, rows: Indices, targets: Numbers) -> None:
    for row, target in zip(rows.tolist(), targets.tolist(), strict=True):
        note = f"That leads to {plain_number(target, 4)}."
        responses.notes[row] = f"{note} {responses.notes.get(row, '')}".strip()


def _step_stood_for(name: str, template: Template) -> str:
    match template.formulas[name].tree:
        case Name(other) | Call("abs" | "sense", (Name(other),)) if other in template.steps:
            return other
    return name


def _combinations(
    name: str, feeding: Sequence[EarlierPart], template: Template
) -> Iterator[tuple[EarlierPart, ...]]:
    """Yield the sets of earlier parts to try, smallest first, but none where one hides another."""
    usable = [earlier for earlier in feeding if earlier.is_usable.any()]
    count = len(usable)
    sizes: Sequence[int] = range(1, count + 1)
    if count > _MOST_PARTS_FULLY_COMBINED:
        sizes = (1, 2, 3, count - 1, count)
    for size in sizes:
        for used in itertools.combinations(usable, size):
            replaced = {step for earlier in used for step in earlier.step_names}
            reached = _names_reached(name, replaced, template)
            if all(earlier.step_names & reached for earlier in used):
                yield used


def _names_reached(name: str, replaced: set[str], template: Template) -> set[str]:
    """Return the names that a step is worked from, looking no further than the replaced ones."""
    reached: set[str] = set()
    waiting = list(template.formulas[name].names)
    while waiting:
        other = waiting.pop()
        if other not in reached and other not in replaced and other in template.formulas:
            waiting += template.formulas[other].names
        reached.add(other)
    return reached


def _carried_on(right: ClassValues, used: Sequence[EarlierPart], rows: Indices) -> ClassValues:
    """Return the working of these rows with the students' answers in place of the right values."""
    own: dict[str, Column] = {}
    # Sizes first, since a wrong sense turns round whatever size the student has.
    for earlier in sorted(used, key=lambda earlier: earlier.is_choice):
        part, step = earlier.responses.part, earlier.stands_for
        if earlier.is_choice:
            own[part.name] = earlier.responses.words[rows].astype(str)
        else:
            own[part.name] = earlier.responses.values[rows] * part.unit.factor
        is_copy = isinstance(right.question.template.formulas[part.name].tree, Name)
        if step == part.name or is_copy:
            own[step] = own[part.name]
        elif not earlier.is_choice:
            own[step] = np.copysign(own[part.name], right[step])
        elif step in own:
            own[step] = -own[step]
        else:
            own[step] = -right[step]
    return right.replacing(own)
