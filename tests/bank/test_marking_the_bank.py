"""Every built-in template, marked: its own key earns all, and a classmate's next to nothing."""

from pathlib import Path

import numpy as np

from grader.adjusting import Adjusted
from grader.intake import Origin, Submission
from grader.marking.exam import mark_exam
from grader.state.answers import Answers
from grader.state.decisions import Decisions
from qbank.bank import Bank
from tests.support.marking import deal


def share_earned(exam, shift):
    """When each student hands in the key of the one `shift` places before."""
    sitting, submissions = exam.sitting, {}
    for at, (student, _) in enumerate(sitting):
        keys = sitting[at - shift][1].variants[0].keys
        typed = {label: str(key.value) for label, key in keys.items()}
        submissions[student.id] = Submission(
            student.id, typed, {}, {}, Origin("key", ""), {}, None, False, None
        )
    results = mark_exam(Adjusted(exam), Answers(("key",), submissions), Decisions())
    columns = [one for one in results.columns if not one.part.is_hand_marked]
    earned = sum(np.nansum(one.marks) for one in columns)
    return earned / float(sum(one.out_of for one in columns) * len(sitting))


def test_a_key_fits_only_its_own_paper():
    copied = []
    for template in Bank().template_files:
        exam = deal(Path(), f'[[questions]]\ntemplate = "{template}"', "abcdefghijkl")
        assert round(share_earned(exam, 0), 9) == 1, template
        copied.append(share_earned(exam, 1))
    assert np.mean(copied) < 0.06
