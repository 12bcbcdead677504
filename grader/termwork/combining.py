"""One term-work marksheet from several marksheets and their weights."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from generator.exam.dealing import id_order
from grader.results import Status
from grader.termwork.scores import Score, under_known_ids
from qbank.numerals import marks_text

Cell = str | float | None


class Component(NamedTuple):
    name: str
    scores: Mapping[str, Score]
    weight: Fraction | None  # its marks in the term work; None keeps its own maximum


def term_work(components: Sequence[Component]) -> list[tuple[Cell, ...]]:
    """A heading row, then a row for each student whom any component lists.

    A missed component adds nothing and shows as absent. Totals are exact until they are printed.
    """
    students: dict[str, str] = {}
    matched = []
    for component in components:
        matched.append(under_known_ids(component.scores, students))
        students |= {who: students.get(who) or one.name for who, one in matched[-1].items()}
    weights = [one.weight or max(s.out_of for s in one.scores.values()) for one in components]
    names = [f"{one.name} ({marks_text(w)})" for one, w in zip(components, weights, strict=True)]
    rows: list[tuple[Cell, ...]] = [
        ("student_id", "name", *names, "total", "max", "percent", "status")
    ]
    for who in sorted(students, key=id_order):
        rows.append((who, students[who], *_marks([one.get(who) for one in matched], weights)))
    return rows


def _marks(scores: Sequence[Score | None], weights: Sequence[Fraction]) -> tuple[Cell, ...]:
    earned = [
        None if not score or score.total is None else score.total / score.out_of * weight
        for score, weight in zip(scores, weights, strict=True)
    ]
    cells = [
        (str(score.status) if score else "not listed") if marks is None else _printed(marks)
        for score, marks in zip(scores, earned, strict=True)
    ]
    known = [marks for marks in earned if marks is not None]
    total, out_of = sum(known, Fraction()), sum(weights, Fraction())
    if any(score is None or score.status == Status.PENDING for score in scores):
        status = Status.PENDING
    else:
        status = Status.MARKED if known else Status.ABSENT
    percent = total * 10_000 // out_of / 100  # cut, as on a marksheet
    totals = (_printed(total), float(out_of), percent) if known else (None, float(out_of), None)
    return (*cells, *totals, str(status))


def _printed(marks: Fraction) -> float:
    """To two decimals, a half going up."""
    return (marks * 100 + Fraction(1, 2)) // 1 / 100
