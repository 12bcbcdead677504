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
    """In per cent, of the students whose marks are final."""

    mean: float
    median: float
    deviation: float | None  # of the sample; None for one student
    lowest: float
    highest: float
    histogram: tuple[int, ...]  # 0 to under 10, and so on; the last includes 100
    grades: dict[str, int]
    passed: int | None  # None without a pass mark


class PartStatistics(NamedTuple):
    label: str
    title: str
    asks: str
    students: int  # who have a mark that counts
    facility: float | None  # the mean mark, in per cent of the part's marks
    discrimination: float | None  # the correlation with the rest of the paper


class Reliability(NamedTuple):
    alpha: float | None = None  # Cronbach's, with each question as one item
    standard_error: float | None = None  # of a total, in marks
    why_not: str = ""


class CommonMistake(NamedTuple):
    label: str
    words: str
    students: int
    sat: int  # who were set the part, and were present


class Attainment(NamedTuple):
    outcome: str
    students: int
    mean: float  # per cent of the marks
    reaching: int  # students at or above the target


@dataclass(frozen=True)
class ClassStatistics:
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
    final = [one for one in results.students if one.status == Status.MARKED]
    statuses = Counter(one.status for one in results.students)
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
    is_final = np.array([one.status == Status.MARKED for one in results.students])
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
    exact = [one.percent for one in final if one.percent is not None]
    if not exact:
        return None
    rules, percents = results.exam.plan.rules, pd.Series(list(map(float, exact)))
    bins = Counter(min(BINS - 1, one * BINS // 100) for one in exact)
    grades = Counter(one.grade for one in final)
    return Totals(
        float(percents.mean()),
        float(percents.median()),
        float(percents.std()) if len(exact) > 1 else None,
        float(percents.min()),
        float(percents.max()),
        tuple(bins[at] for at in range(BINS)),
        {name: grades[name] for name, _ in rules.grades},
        sum(bool(one.passed) for one in final) if rules.pass_percent else None,
    )


def _parts(results: Results, marks: pd.DataFrame) -> tuple[PartStatistics, ...]:
    rest = marks.groupby("student")["marks"].transform("sum") - marks["marks"]
    groups = dict(iter(marks.assign(rest=rest).groupby("column")))
    parts = []
    for at, column in enumerate(results.columns):
        if not column.out_of:
            continue
        names = (column.part.label, column.task.entry.title, column.part.name.replace("_", " "))
        if (own := groups.get(at)) is None:
            parts.append(PartStatistics(*names, 0, None, None))
            continue
        facility = 100 * float(own["marks"].mean()) / float(column.out_of)
        parts.append(PartStatistics(*names, len(own), facility, _correlation(own[own["is_final"]])))
    return tuple(parts)


def _correlation(own: pd.DataFrame) -> float | None:
    if len(own) < LEAST_CLASS or own[["marks", "rest"]].var().min() < _NO_SPREAD:
        return None
    return float(own["marks"].corr(own["rest"]))


def _reliability(results: Results, marks: pd.DataFrame) -> Reliability:
    """Parts of one question stand or fall together, and as items they would flatter the paper."""
    plan = results.exam.plan
    offers = [(one.answer_any, len(one.questions)) for one in plan.sections]
    offers += ((one.answer_any, len(one.slots)) for one in plan.questions)
    if any(0 < wanted < offered for wanted, offered in offers):
        return Reliability(why_not="the paper offers a choice, so students sat different questions")
    if marks["student"].nunique() < LEAST_CLASS:
        return Reliability(why_not=f"fewer than {LEAST_CLASS} students have a final total")
    items = marks.pivot_table("marks", "student", "slot", aggfunc="sum", fill_value=0)
    count, variance = len(items.columns), float(items.sum(axis=1).to_numpy().var(ddof=1))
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
        found += (CommonMistake(column.part.label, *one, sat) for one in counts.items())
    return tuple(sorted(found, key=lambda one: -one.students)[:_MOST_MISTAKES])


def _attainment(marks: pd.DataFrame, target: float) -> tuple[Attainment, ...]:
    named = marks[marks["outcome"] != ""]
    sums = named.groupby(["outcome", "student"])[["marks", "out_of"]].sum()
    percents = (100 * sums["marks"] / sums["out_of"]).clip(lower=0)
    return tuple(
        Attainment(str(outcome), len(own), float(own.mean()), int((own >= target - 1e-9).sum()))
        for outcome, own in percents.groupby(level="outcome")
    )
