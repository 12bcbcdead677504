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
    """An exam, a viva or a file of marks that counts towards the term work."""

    name: str
    scores: Mapping[str, Score]
    weight: Fraction | None  # its marks in the term work; None keeps its own maximum


def term_work(components: Sequence[Component]) -> list[tuple[Cell, ...]]:
    """Return a heading row, and then a row for each student whom any component lists.

    A missed component adds nothing and shows as absent. Totals are exact until they are printed.
    """
    names_by_id: dict[str, str] = {}
    scores_by_component = []
    for component in components:
        scores = under_known_ids(component.scores, names_by_id)
        scores_by_component.append(scores)
        for student_id, score in scores.items():
            names_by_id[student_id] = names_by_id.get(student_id) or score.name
    weights = [_weight(component) for component in components]
    headings = [
        f"{component.name} ({marks_text(weight)})"
        for component, weight in zip(components, weights, strict=True)
    ]
    rows: list[tuple[Cell, ...]] = [
        ("student_id", "name", *headings, "total", "max", "percent", "status")
    ]
    for student_id in sorted(names_by_id, key=id_order):
        own_scores = [scores.get(student_id) for scores in scores_by_component]
        rows.append((student_id, names_by_id[student_id], *_marks(own_scores, weights)))
    return rows


def _weight(component: Component) -> Fraction:
    return component.weight or max(score.out_of for score in component.scores.values())


def _marks(scores: Sequence[Score | None], weights: Sequence[Fraction]) -> list[Cell]:
    """One student's cells: one for each component, then total, maximum, per cent and status."""
    cells: list[Cell] = []
    earned = []
    for score, weight in zip(scores, weights, strict=True):
        if score is None:
            cells.append("not listed")
        elif score.total is None:
            cells.append(str(score.status))
        else:
            earned.append(score.total / score.out_of * weight)
            cells.append(_printed(earned[-1]))
    total, out_of = sum(earned, Fraction()), sum(weights, Fraction())
    if earned:
        percent = total * 10_000 // out_of / 100  # cut, as on a marksheet
        cells += [_printed(total), float(out_of), percent]
    else:
        cells += [None, float(out_of), None]
    if any(score is None or score.status == Status.PENDING for score in scores):
        return [*cells, str(Status.PENDING)]
    return [*cells, str(Status.MARKED if earned else Status.ABSENT)]


def _printed(marks: Fraction) -> float:
    """To two decimals, a half going up."""
    return (marks * 100 + Fraction(1, 2)) // 1 / 100
