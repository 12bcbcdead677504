"""The net under every fault of identity: marks that look like a mix-up wait for the lecturer.

A student is held whose answers fit another paper or the boxes beside them, who has a rival row, or
whose file scores next to nothing or lacks a part.
The automatic verdicts stay as they are, since the copy flags rest on them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter
from pathlib import PurePath

import numpy as np

from grader.marking.candidates import is_confirmed
from grader.marking.fitting_papers import Fit, fitting_papers
from grader.marking.laboratory import readings_for
from grader.marking.rival_rows import rival_rows
from grader.marking.shifted_rows import shifted_rows
from grader.results import (
    NOT_COUNTED,
    Hold,
    Mask,
    Outcome,
    PartColumn,
    Results,
    Status,
    StudentResult,
)
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import CONFIRMED, Decisions
from qbank.phrases import counted_noun, list_some

_LEAST_STUDENTS_IN_A_FILE = 3
_LEAST_ANSWERS_IN_A_FILE = 6
# Shares of a file's answers. Those for other papers are right, or look like a slip or a known
# mistake, only by luck; a weak class's own do so far more often.
_MOST_RIGHT = 0.15
_MOST_RIGHT_OR_EXPLAINED = 0.3
# Any paper's answers follow through where a part is, say, the sum of two others.
_MOST_FOLLOWING_THROUGH = 0.5
# Shifted columns may pass for a known mistake, but leave wrong answers that fit the part beside.
_LEAST_MISPLACED = 0.3
_FIT = 0.01
# A student who has this share right has plainly answered the right paper.
_PLAINLY_OWN = 0.75
_EXPLAINED = (Outcome.NEAR, Outcome.SLIP, Outcome.MISTAKE)
_MARKED = (Outcome.RIGHT, Outcome.FOLLOW_THROUGH, Outcome.WRONG, *_EXPLAINED)
_REMEDY = (
    "Correct the answer files, and grade them all again without --add (in the browser, replace "
    "the answers). Or, to let a student's marks stand, type "
    f'"{CONFIRMED}" beside the part "{WHOLE_PAPER}" in the review.'
)


def hold_marks(results: Results, answers: Answers, decisions: Decisions) -> Results:
    """Return the results with each doubtful student pending, unless the lecturer has confirmed."""
    columns = [column for column in results.columns if not column.part.is_hand_marked]
    if not columns:
        return results
    # Readings, and what is worked from them, belong to a bench and not to any paper.
    of_paper = [column for column in columns if not readings_for(column.task, column.part)]
    with np.errstate(all="ignore"):  # an absurd answer may overflow, and then fits nothing
        fits = fitting_papers(results, of_paper)
        poor_files = _poor_files(results, of_paper, answers)
        shifted = shifted_rows(results, of_paper)
    for place in poor_files:
        shifted.pop(place, None)  # a whole file is told of once
    missing, rivals = _parts_in_no_file(columns, results, answers), rival_rows(results, answers)
    students, holds = list(results.students), {}
    for place in sorted({*fits, *poor_files, *missing, *shifted, *rivals}):
        student_id = students[place].student.id
        if students[place].status == Status.ABSENT:
            continue
        if is_confirmed(student_id, answers, decisions):
            continue
        holds[student_id] = Hold(
            other_paper=_other_paper(fits[place]) if place in fits else "",
            poor_file=poor_files.get(place, ""),
            missing_parts=missing.get(place, ""),
            shifted_row=shifted.get(place, ""),
            rival_row=rivals.get(place, ""),
        )
        students[place] = _held(students[place])
    return replace(results, students=tuple(students), holds=holds)


def _held(student: StudentResult) -> StudentResult:
    """A script can be marked meanwhile, but typed answers are not worth reviewing yet."""
    by_hand = {part.label for _, part in student.paper.parts() if part.is_hand_marked}
    pending = (WHOLE_PAPER, *(label for label in student.pending if label in by_hand))
    return student._replace(status=Status.PENDING, pending=pending, grade="", passed=None)


def _other_paper(fit: Fit) -> str:
    if fit.copy.paper.set_name:
        whose = f"set {fit.copy.paper.set_name}"
    else:
        whose = "the paper of " + " ".join(fit.copy.title.split())
    return f"{fit.fitting} of {fit.answered} answers fit {whose}"


def _parts_in_no_file(
    columns: Sequence[PartColumn], results: Results, answers: Answers
) -> dict[int, str]:
    """For each student who would lose marks for a column that no file has, words that say so."""
    labels: dict[int, list[str]] = {}
    for column in columns:
        if column.part.label in answers.received.labels:
            continue
        is_lost = column.has_outcome(Outcome.BLANK) & (column.final == column.automatic)
        for place in column.students[is_lost & (column.counted != NOT_COUNTED)].tolist():
            attempts = answers.received.attempts_of(results.students[place].student.id)
            if any(attempt.is_wide for attempt in attempts):
                labels.setdefault(place, []).append(column.part.label)
    return {
        place: f"no answer file has {list_some(missing, at_most=20)}"
        for place, missing in labels.items()
    }


def _poor_files(
    results: Results, columns: Sequence[PartColumn], answers: Answers
) -> dict[int, str]:
    """For each student from a file that scores next to nothing, words that say so."""
    tally = _AnswerCounts(len(results.students), columns)
    is_plainly_own = (tally.right > 1) & (tally.right >= _PLAINLY_OWN * tally.answered)
    poor_files: dict[int, str] = {}
    for file, places in _students_by_file(results, answers).items():
        if len(places) >= _LEAST_STUDENTS_IN_A_FILE and tally.is_next_to_nothing(places):
            doubtful = [place for place in places if not is_plainly_own[place]]
            poor_files |= dict.fromkeys(doubtful, f"next to nothing in {file} is right")
    return poor_files


class _AnswerCounts:
    """How many of each student's answers were marked automatically, and how they fared."""

    def __init__(self, student_count: int, columns: Sequence[PartColumn]) -> None:
        self.answered, self.right, self.explained, self.following = np.zeros((4, student_count))
        for column in columns:
            # A part that was dropped or given to all may have had a wrong key.
            is_waived = column.has_outcome(Outcome.DROPPED, Outcome.CREDITED).any()
            counted = (Outcome.RIGHT,) if is_waived else _MARKED
            marked = column.students[column.was_marked(*counted)]
            right = column.students[column.was_marked(Outcome.RIGHT)]
            if column.part.choices:
                # A guess is often right, so a choice weighs less, and guesses add up to nothing.
                luck = 1 / len(column.part.choices)
                weight = 1 - luck
                self.answered[marked] += weight * (1 - luck)
                self.right[marked] -= weight * luck
                self.right[right] += weight
            else:
                self.answered[marked] += 1
                self.right[right] += 1
            if not is_waived:
                self.explained[column.students[column.was_marked(*_EXPLAINED)]] += 1
                self.following[column.students[column.was_marked(Outcome.FOLLOW_THROUGH)]] += 1
        self.misplaced = np.zeros(student_count)
        numeric = [column for column in columns if column.is_numeric]
        for first, second in pairwise(numeric):
            if first.task is second.task:
                self.misplaced[first.students[_fits_keys_of(first, second)]] += 1
                self.misplaced[second.students[_fits_keys_of(second, first)]] += 1

    def is_next_to_nothing(self, places: list[int]) -> bool:
        answered, right = self.answered[places].sum(), self.right[places].sum()
        if answered < _LEAST_ANSWERS_IN_A_FILE or right > _MOST_RIGHT * answered:
            return False
        if self.misplaced[places].sum() >= _LEAST_MISPLACED * answered:
            return True
        return bool(
            right + self.explained[places].sum() <= _MOST_RIGHT_OR_EXPLAINED * answered
            and self.following[places].sum() <= _MOST_FOLLOWING_THROUGH * answered
        )


def _fits_keys_of(column: PartColumn, neighbour: PartColumn) -> Mask:
    """The rows whose answer is plainly wrong, and is the key of another part of the question."""
    gaps = np.abs(column.numbers - neighbour.keys)
    return column.was_marked(Outcome.WRONG) & (gaps <= _FIT * np.abs(neighbour.keys))


def _students_by_file(results: Results, answers: Answers) -> dict[str, list[int]]:
    """A class's file stands alone. Students' own files go together, as their ZIP file or folder."""
    files = {
        place: answers.submissions[student.student.id].origin.file
        for place, student in enumerate(results.students)
        if student.student.id in answers.submissions and student.status != Status.ABSENT
    }
    given = set(answers.files)
    group_of = {}
    for file, student_count in Counter(files.values()).items():
        is_of_a_class = student_count >= _LEAST_STUDENTS_IN_A_FILE
        group_of[file] = file if is_of_a_class else _container(file, given)
    groups: dict[str, list[int]] = {}
    for place, file in files.items():
        groups.setdefault(group_of[file], []).append(place)
    return groups


def _container(file: str, given: set[str]) -> str:
    """The ZIP file or folder that was named for grading, or else the folder that the file is in."""
    path = PurePath(file)
    for parent in map(str, path.parents):
        if parent in given and parent != ".":
            return parent
    return str(path.parent) if path.parent.name else "the students' files"


def hold_messages(holds: Mapping[str, Hold]) -> list[str]:
    """Return what the lecturer must hear first: a message for each file, and for each kind."""
    messages = []
    of_files = (
        (
            Counter(hold.poor_file for hold in holds.values()),
            "Is it the right file for this exam, with the right ids and columns? And is the key "
            "right?",
        ),
        (
            Counter(hold.missing_parts for hold in holds.values()),
            "If those answers are in another file, add it. If they were not asked for, drop them "
            "with `kinexam adjust`.",
        ),
    )
    for student_counts, advice in of_files:
        messages += [
            f"MARKS HELD for {counted_noun(count, 'student')}: {cause}. {advice} {_REMEDY}"
            for cause, count in student_counts.items()
            if cause
        ]
    of_students = {
        "whose answers fit another paper, and not their own": attrgetter("other_paper"),
        "whose answers seem to be one box out": attrgetter("shifted_row"),
        "with two rows that may not both be theirs": attrgetter("rival_row"),
    }
    for kind, cause_of in of_students.items():
        causes = [f"{who}: {cause_of(hold)}" for who, hold in holds.items() if cause_of(hold)]
        if causes:
            messages.append(
                f"MARKS HELD for {counted_noun(len(causes), 'student')} {kind}. "
                f"{list_some(causes, at_most=10, separator='; ')}. {_REMEDY}"
            )
    return messages
