"""Seeded classes on the built-in templates: after each adjustment, nobody has less than before."""

import random

import numpy as np
import pytest

from grader.adjustments.stored import Adjustment
from grader.simulate import simulate_class
from tests.support.in_memory import dealt, mark

CHOICE_PAPER = """
answer_any = 2
[[questions]]
template = "forces.horizontal-engine"
marks = 8
[[questions]]
answer_any = 1
[[questions.subquestions]]
template = "vibration.decay-test"
marks = 8
[[questions.subquestions]]
template = "trains.epicyclic-pair"
marks = 8
[[questions]]
template = "belts.power"
marks = 8
[[questions]]
template = "governors.hartnell"
marks = 8
"""


def some_adjustments(exam, chance):
    every_part = [part for task in exam.plan.tasks() for part in task.parts]
    numbers = [part for part in every_part if part.kind.is_quantity]
    made = [
        Adjustment("band", chance.choice(numbers).label, value=f"{chance.choice((2, 3, 8, 30))}%")
        for _ in range(4)
    ]
    made.append(Adjustment("band", chance.choice(exam.plan.slots).label, value="5%"))
    made.append(Adjustment("give-all", chance.choice(every_part).label))
    made.append(Adjustment("give-all", chance.choice(every_part).label))
    chance.shuffle(made)
    return [*made, Adjustment("give-all", chance.choice(exam.plan.slots).label)]


@pytest.mark.parametrize(("attempts", "seed"), [("best", 1), ("first", 2), ("first", 5)])
def test_no_band_and_no_gift_lowers_a_mark_or_a_total(attempts, seed):
    exam = dealt(CHOICE_PAPER, 60)
    typed = simulate_class(exam, f"class {seed}", absent=0, unreadable=0.03).answers
    rules = {"attempts": attempts, "wrong_choice_percent": 25, "follow_through_percent": 20 * seed}
    adjustments = some_adjustments(exam, random.Random(seed))
    first = before = mark(exam, typed, rules=rules)
    for count in range(1, len(adjustments) + 1):
        after = mark(exam, typed, *adjustments[:count], rules=rules)
        for old, new in zip(before.columns, after.columns, strict=True):
            assert (np.nan_to_num(new.marks) >= np.nan_to_num(old.marks)).all(), old.part.label
        for old, new in zip(before.students, after.students, strict=True):
            assert (new.total or 0) >= (old.total or 0), (old.student.id, adjustments[count - 1])
        before = after
    assert sum(s.total or 0 for s in after.students) > sum(s.total or 0 for s in first.students)
    for student in after.students:
        if student.status == "marked":
            counted = [part for part in after.parts_of(student.student.id).values() if part.counted]
            assert student.total == max(0, sum(part.marks for part in counted))
            assert student.total == max(0, sum(filter(None, student.questions)))
