"""A later part that is right, given the student's own earlier answers."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.marking.bands import Ruler, is_zero
from grader.marking.responses import Responses
from grader.marking.working import Working
from grader.results import Indices, Mask, Outcome, Verdict
from qbank.formulas.columns import Column
from qbank.formulas.tree import Call, Name
from qbank.numerals import plain_number
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Template
from qbank.questions.wording import listed

_ABSURD_FACTOR = 20
_ROUNDING = 5e-4  # of four figures, which every band admits
# A right answer moves the later band a little; this share of the band shows that it was used.
_CLOSE_FIT = 0.25
_MOST_COMBINED = 10


@dataclass(frozen=True, eq=False)
class Source:
    """A marked part, as something to carry on from."""

    responses: Responses
    usable: Mask
    is_right: Mask
    is_explained: Mask  # by a slip, a known mistake, or an earlier answer
    shows: str  # the step of which it is only the size, the sense or a copy; or else itself

    @property
    def names(self) -> set[str]:
        return {self.responses.part.name, self.shows}


def as_source(responses: Responses, template: Template, *, is_signed: bool) -> Source:
    is_right = responses.having(Outcome.RIGHT)
    is_explained = responses.having(Outcome.SLIP, Outcome.MISTAKE, Outcome.FOLLOW_THROUGH)
    values, keys = responses.values, responses.keys
    if responses.part.choices:
        usable = (responses.words != "") & (responses.words != keys)
    else:
        is_sane = np.isfinite(values)
        if responses.part.kind != "position":
            size, right = np.abs(values), np.abs(keys)
            is_sane = (size / _ABSURD_FACTOR <= right) & (right / _ABSURD_FACTOR <= size)
            is_sane &= is_signed | (values > 0)
        differs = np.abs(values - keys) > _ROUNDING * np.abs(keys)
        usable = differs & ~is_zero(values) & (is_sane | is_explained)
    return Source(responses, usable, is_right, is_explained, _shown(responses.part.name, template))


def _shown(name: str, template: Template) -> str:
    match template.formulas[name].tree:
        case Name(other) | Call("abs" | "sense", (Name(other),)) if other in template.steps:
            return other
    return name


def feeding(name: str, sources: Sequence[Source], template: Template) -> list[Source]:
    """Of the parts before a step, those that it can be worked from."""
    shown = _shown(name, template)
    is_choice = bool(template.steps[name].choices)
    return [
        one
        for one in sources
        if one.names & template.depends_on[name]
        # The size of a value says nothing of its sense, nor the sense of its size.
        and not (one.shows == shown and bool(one.responses.part.choices) != is_choice)
    ]


def follow_through(
    responses: Responses,
    sources: Sequence[Source],
    working: Working,
    percent: Fraction,
    *,
    eligible: Mask,
    is_mistaken: Mask,
    is_signed: bool,
) -> None:
    """Try each combination of the student's own answers in place of the right values."""
    part, ruler = responses.part, Ruler.of(responses.part, working.question.method)
    for used in _combinations(part.name, sources, working.question.template):
        all_right = np.all([one.is_right for one in used], axis=0)
        usable = np.all([one.usable for one in used], axis=0)
        rows = np.flatnonzero(responses.open & eligible & usable & ~(all_right & is_mistaken))
        if not len(rows):
            continue
        targets = _carried_on(working.of(rows), used, rows).printed(part.name)
        if part.choices:
            fits = targets == responses.words[rows]
        else:
            reach = np.where(all_right[rows], _CLOSE_FIT, 1)
            is_explained = np.all([one.is_explained | one.is_right for one in used], axis=0)
            is_possible = (targets > 0) | is_explained[rows] | is_signed | (part.kind == "position")
            fits = ruler.gaps(responses.values[rows], targets) <= reach
            # A mobility is a count, and may well come to zero or less.
            fits &= (is_possible & ~is_zero(targets)) | (part.kind == "count")
            for row, target in zip(rows[fits].tolist(), targets[fits].tolist(), strict=True):
                note = f"That leads to {plain_number(target, 4)}."
                responses.notes[row] = f"{note} {responses.notes.get(row, '')}".strip()
        labels = listed([one.responses.part.label for one in used], "and")
        reason = f"Follow-through: right, given your own {labels}."
        responses.give(
            rows[fits], Verdict(Outcome.FOLLOW_THROUGH, responses.share(percent), reason)
        )


def _combinations(
    name: str, sources: Sequence[Source], template: Template
) -> Iterator[tuple[Source, ...]]:
    """Smallest first, leaving out those in which one answer hides another."""
    sources = [one for one in sources if one.usable.any()]
    count = len(sources)
    sizes = range(1, count + 1) if count <= _MOST_COMBINED else (1, 2, 3, count - 1, count)
    for size in sizes:
        for used in itertools.combinations(sources, size):
            reached = _reached(name, set().union(*(one.names for one in used)), template)
            if all(one.names & reached for one in used):
                yield used


def _reached(name: str, replaced: set[str], template: Template) -> set[str]:
    reached: set[str] = set()
    waiting = list(template.formulas[name].names)
    while waiting:
        other = waiting.pop()
        if other not in reached and other not in replaced and other in template.formulas:
            waiting += template.formulas[other].names
        reached.add(other)
    return reached


def _carried_on(right: ClassValues, used: Sequence[Source], rows: Indices) -> ClassValues:
    own: dict[str, Column] = {}
    # Sizes first, since a wrong sense turns round whatever size the student has.
    for source in sorted(used, key=lambda one: bool(one.responses.part.choices)):
        part, shows = source.responses.part, source.shows
        is_copy = isinstance(right.question.template.formulas[part.name].tree, Name)
        if part.choices:
            own[part.name] = source.responses.words[rows].astype(str)
        else:
            own[part.name] = source.responses.values[rows] * part.unit.factor
        if shows == part.name or is_copy:
            own[shows] = own[part.name]
        elif part.choices:
            own[shows] = -(own[shows] if shows in own else right[shows])
        else:
            own[shows] = np.copysign(own[part.name], right[shows])
    return right.replacing(own)
