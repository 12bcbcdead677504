"""The figures of the class report, as plain values. Only marks that count are used."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from grader.results import NOT_COUNTED, Outcome, Results, Status, StudentResult

LEAST_CLASS = 10  # for a correlation
BINS = 10
_USUAL_TARGET = 50
_MOST_MISTAKES = 10
_NO_SPREAD = 1e-12


class Totals(NamedTuple):
    """How the final totals are spread, in per cent."""

    mean: float
    median: float
    deviation: float | None  # of the sample; None for one student
    lowest: float
    highest: float
    histogram: tuple[int, ...]  # 0 to under 10, and so on; the last includes 100
    grades: dict[str, int]
    passed: int | None  # None without a pass mark


class PartStatistics(NamedTuple):
    """How hard one part was, and how well it tells stronger students from weaker."""

    label: str
    title: str
    asks: str
    students: int  # who have a mark that counts
    facility: float | None  # the mean mark, in per cent of the part's marks
    discrimination: float | None  # the correlation with the rest of the paper


class Reliability(NamedTuple):
    """How consistently the questions rank the students, or why that cannot be said."""

    alpha: float | None = None  # Cronbach's, with each question as one item
    standard_error: float | None = None  # of a total, in marks
    why_not: str = ""


class CommonMistake(NamedTuple):
    """A known mistake or slip in one part, and how many made it."""

    label: str
    words: str
    students: int
    sat: int  # who were set the part, and were present


class Attainment(NamedTuple):
    """How the class did in the questions on one course outcome."""

    outcome: str
    students: int
    mean: float  # per cent of the marks
    reaching: int  # students at or above the target


@dataclass(frozen=True)
class ClassStatistics:
    """Every figure of the class report."""

    marked: int
    pending: int
    absent: int
    totals: Totals | None  # None while no total is final
    parts: tuple[PartStatistics, ...]
    reliability: Reliability
    mistakes: tuple[CommonMistake, ...]
    target: float  # per cent, for attainment
    attainment: tuple[Attainment, ...]


def class_statistics(results: Results) -> ClassStatistics:
    """Return the figures of the class report for a marked exam."""
    final = [student for student in results.students if student.status == Status.MARKED]
    statuses = Counter(student.status for student in results.students)
    marks = _marks(results)
    target = float(results.exam.plan.rules.pass_percent or _USUAL_TARGET)
    return ClassStatistics(
        marked=len(final),
        pending=statuses[Status.PENDING],
        absent=statuses[Status.ABSENT],
        totals=_totals(results, final),
        parts=_parts(results, marks),
        reliability=_reliability(results, marks[marks["is_final"]]),
        mistakes=_mistakes(results),
        target=target,
        attainment=_attainment(marks, target),
    )


def _marks(results: Results) -> pd.DataFrame:
    """A row for each mark that counts."""
    slots = {task: slot.label for slot in results.exam.plan.slots for task in slot.tasks}
    is_final = np.array([student.status == Status.MARKED for student in results.students])
    table = pd.concat(
        pd.DataFrame(
            {
                "student": column.students,
                "is_final": is_final[column.students],
                "column": at,
                "slot": slots[column.task],
                "outcome": column.task.entry.outcome,
                "marks": np.where(column.counted == NOT_COUNTED, np.nan, column.marks),
                "out_of": float(column.out_of),
            }
        )
        for at, column in enumerate(results.columns)
    )
    is_held = results.is_held[table["student"].to_numpy()]
    return table[table["marks"].notna() & (table["out_of"] > 0) & ~is_held].reset_index(drop=True)


def _totals(results: Results, final: list[StudentResult]) -> Totals | None:
    exact = [student.percent for student in final if student.percent is not None]
    if not exact:
        return None
    rules = results.exam.plan.rules
    percents = pd.Series(list(map(float, exact)))
    bins = Counter(min(BINS - 1, percent * BINS // 100) for percent in exact)
    grades = Counter(student.grade for student in final)
    passed = None
    if rules.pass_percent:
        passed = len([student for student in final if student.passed])
    return Totals(
        mean=float(percents.mean()),
        median=float(percents.median()),
        deviation=float(percents.std()) if len(exact) > 1 else None,
        lowest=float(percents.min()),
        highest=float(percents.max()),
        histogram=tuple(bins[place] for place in range(BINS)),
        grades={name: grades[name] for name, _ in rules.grades},
        passed=passed,
    )


def _parts(results: Results, marks: pd.DataFrame) -> tuple[PartStatistics, ...]:
    rest = marks.groupby("student")["marks"].transform("sum") - marks["marks"]
    groups = dict(iter(marks.assign(rest=rest).groupby("column")))
    parts = []
    for at, column in enumerate(results.columns):
        if not column.out_of:
            continue
        part = PartStatistics(
            label=column.part.label,
            title=column.task.entry.title,
            asks=column.part.name.replace("_", " "),
            students=0,
            facility=None,
            discrimination=None,
        )
        if at in groups:
            own = groups[at]
            part = part._replace(
                students=len(own),
                facility=100 * float(own["marks"].mean()) / float(column.out_of),
                discrimination=_correlation(own[own["is_final"]]),
            )
        parts.append(part)
    return tuple(parts)


def _correlation(own: pd.DataFrame) -> float | None:
    if len(own) < LEAST_CLASS or own[["marks", "rest"]].var().min() < _NO_SPREAD:
        return None
    return float(own["marks"].corr(own["rest"]))


def _reliability(results: Results, marks: pd.DataFrame) -> Reliability:
    """Parts of one question stand or fall together, and as items they would flatter the paper."""
    plan = results.exam.plan
    offers = [(section.answer_any, len(section.questions)) for section in plan.sections]
    offers += ((question.answer_any, len(question.slots)) for question in plan.questions)
    if any(0 < wanted < offered for wanted, offered in offers):
        return Reliability(why_not="the paper offers a choice, so students sat different questions")
    if marks["student"].nunique() < LEAST_CLASS:
        return Reliability(why_not=f"fewer than {LEAST_CLASS} students have a final total")
    items = marks.pivot_table("marks", "student", "slot", aggfunc="sum", fill_value=0)
    count = len(items.columns)
    variance = float(items.sum(axis=1).to_numpy().var(ddof=1))
    if count < 2:
        return Reliability(why_not="it needs at least two questions")
    if variance < _NO_SPREAD:
        return Reliability(why_not="every student has the same total")
    alpha = count / (count - 1) * (1 - float(items.var().sum()) / variance)
    return Reliability(alpha, math.sqrt(variance * min(1, max(0, 1 - alpha))))


def _mistakes(results: Results) -> tuple[CommonMistake, ...]:
    """A mistake that is carried into later parts counts once, where it cost marks."""
    found: list[CommonMistake] = []
    for column in results.columns:
        sat = int((~column.has_outcome(Outcome.ABSENT)).sum())
        counts: Counter[str] = Counter()
        for at, count in Counter(column.automatic.tolist()).items():
            verdict = column.verdicts[at]
            if verdict.outcome in (Outcome.MISTAKE, Outcome.SLIP):
                counts[verdict.mistake or verdict.reason] += count
        for words, students in counts.items():
            found.append(CommonMistake(column.part.label, words, students, sat))
    return tuple(sorted(found, key=lambda mistake: -mistake.students)[:_MOST_MISTAKES])


def _attainment(marks: pd.DataFrame, target: float) -> tuple[Attainment, ...]:
    named = marks[marks["outcome"] != ""]
    sums = named.groupby(["outcome", "student"])[["marks", "out_of"]].sum()
    percents = (100 * sums["marks"] / sums["out_of"]).clip(lower=0)
    return tuple(
        Attainment(
            outcome=str(outcome),
            students=len(own),
            mean=float(own.mean()),
            reaching=int((own >= target - 1e-9).sum()),
        )
        for outcome, own in percents.groupby(level="outcome")
    )
