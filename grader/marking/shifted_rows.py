"""Find the students who typed their answers one box too early or too late."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from grader.results import Outcome, PartColumn, Results

_FIT = 0.01
_LEAST_SHIFTED = 3
# Many a known mistake gives a neighbour's key, so a weak student meets a few among many errors.
_LEAST_SHARE_OF_WRONG = 0.4
# A short paper cannot show three, so two will do if they are all that was answered.
_LEAST_SHIFTED_OF_ALL = 2
_NOT_RIGHT = (Outcome.WRONG, Outcome.MISTAKE, Outcome.SLIP, Outcome.FOLLOW_THROUGH)


def shifted_rows(results: Results, columns: Sequence[PartColumn]) -> dict[int, str]:
    """Return words on each student whose wrong answers are the keys of the parts beside them.

    The keys of the mapping are places in `results.students`.
    """
    student_count = len(results.students)
    answered, not_right, late, early = np.zeros((4, student_count), dtype=np.intp)
    # Each student's previous numerical part, which differs where questions are dealt from a pool.
    previous_key, previous_answer = np.full((2, student_count), np.nan)
    for column in columns:
        if not column.is_numeric:
            continue
        students = column.students
        wrong = np.where(column.was_marked(*_NOT_RIGHT), column.numbers, np.nan)
        # Small counts, and zero, are too easily met by chance.
        keys = np.where(column.keys == 0, np.nan, column.keys)
        if column.part.kind.is_whole:
            keys = np.full(len(students), np.nan)
        answered[students[np.isfinite(column.numbers)]] += 1
        not_right[students[np.isfinite(wrong)]] += 1
        keys_before = previous_key[students]
        late[students[np.abs(wrong - keys_before) <= _FIT * np.abs(keys_before)]] += 1
        early[students[np.abs(previous_answer[students] - keys) <= _FIT * np.abs(keys)]] += 1
        previous_key[students], previous_answer[students] = keys, wrong

    causes = {}
    for counts, side in ((late, "before"), (early, "after")):
        is_all = (counts >= _LEAST_SHIFTED_OF_ALL) & (counts == answered)
        is_many = (counts >= _LEAST_SHIFTED) & (counts >= _LEAST_SHARE_OF_WRONG * not_right)
        for place in np.flatnonzero(is_many | is_all).tolist():
            causes[place] = f"{counts[place]} answers are each right for the part {side}"
    return causes
