"""The answers of the last run, kept so that the exam can be regraded without its files."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.exam.seal import spare_of
from generator.files import disk_errors, write_file
from grader.intake import Origin, Problem, Submission
from grader.state.stored import Json, fingerprint, read_stored, stored_bytes
from grader.typed import DecimalMark

ANSWERS = TEACHER / "answers.json"
WHOLE_PAPER = "all"  # in place of a part's label
_MENDED_BY_A_NEW_FILE = ("unreadable_file", "nothing_handed_in")


@dataclass(frozen=True)
class Answers:
    files: tuple[str, ...] = ()  # none for an exam that is marked on paper
    submissions: Mapping[str, Submission] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    decimal: DecimalMark | None = None  # as the lecturer stated it

    @cached_property
    def unreadable(self) -> frozenset[str | None]:
        return frozenset(one.student_id for one in self.problems if one.kind == "unreadable_file")

    def decimal_of(self, submission: Submission) -> DecimalMark | None:
        """None where the student's own answers contradict what the lecturer stated."""
        own = submission.decimal_mark
        return (own or self.decimal) if None in (own, self.decimal) or own == self.decimal else None

    def text(self, student_id: str, label: str) -> str:
        """What a decision on this part is about."""
        submission = self.submissions.get(student_id)
        if submission is None:
            return ""
        if label == WHOLE_PAPER:
            return f"answers {fingerprint(repr(sorted(submission.answers.items())))}"
        return _text(submission, label)

    def with_late(self, late: Answers) -> Answers:
        submissions = dict(self.submissions)
        problems = [
            one
            for one in self.problems
            if not (one.kind in _MENDED_BY_A_NEW_FILE and one.student_id in late.submissions)
        ]
        for student_id, new in late.submissions.items():
            old = submissions.get(student_id)
            submissions[student_id] = _merged(old, new) if old else new
            if old and any(old.answers.get(label) for label in new.answers):
                cause = f"{student_id} also has answers from {old.origin.file}. The latest count"
                problems.append(Problem("duplicate", *new.origin, cause, "", student_id))
        files = tuple(dict.fromkeys(self.files + late.files))
        every_problem = tuple(dict.fromkeys((*problems, *late.problems)))
        return Answers(files, submissions, every_problem, late.decimal or self.decimal)


def _text(submission: Submission, label: str) -> str:
    text, unit = submission.answers.get(label, ""), submission.units.get(label)
    return f"{text} [{unit}]" if text and unit else text


def _merged(old: Submission, new: Submission) -> Submission:
    """The added file counts, unless the times show that it is the earlier."""
    if old.submitted_at and new.submitted_at and new.submitted_at < old.submitted_at:
        old, new = new, old
    answers, units, doubts = dict(new.answers), dict(new.units), dict(new.doubts)
    origins = dict(new.other_origins)
    for label, text in old.answers.items():
        if answers.get(label):
            if label in doubts and text and text != answers[label]:
                doubts[label] += f'; {old.origin.file} has "{text[:60]}"'
            continue
        if text and label in answers and label not in doubts:
            doubts[label] = f"this is an earlier answer: the latest, {new.origin.file}, is blank"
        elif text or label not in answers:
            # The later file lacked this part, which is no longer a doubt.
            doubts.pop(label, None)
            doubts |= {label: old.doubts[label]} if label in old.doubts else {}
        units.pop(label, None)
        units |= {label: old.units[label]} if label in old.units else {}
        answers[label], origins[label] = text, old.other_origins.get(label, old.origin)
    if (answers, units, doubts) == (old.answers, old.units, old.doubts):
        return old  # the same answers again are not late
    is_mixed = any(answers[label] for label in origins) and old.decimal_mark != new.decimal_mark
    mark = None if is_mixed else new.decimal_mark
    return dataclasses.replace(
        new, answers=answers, units=units, doubts=doubts, other_origins=origins, decimal_mark=mark
    )


def read_answers(folder: Path) -> Answers | None:
    remedy = "Delete it, and grade again with all the answer files."
    return read_stored(folder / ANSWERS, _from_json, remedy)


def write_answers(folder: Path, answers: Answers) -> None:
    """The answers that these replace stay as a spare."""
    path = folder / ANSWERS
    content = stored_bytes(
        {"files": answers.files, "decimal": answers.decimal},
        problems=map(vars, answers.problems),
        submissions=map(_submission_to_json, answers.submissions.values()),
    )
    with disk_errors(path):
        earlier = path.read_bytes() if path.exists() else b""
    if earlier != content:
        if earlier:
            write_file(spare_of(path), earlier)
        write_file(path, content)


def _submission_to_json(one: Submission) -> Json:
    return vars(one) | {"submitted_at": one.submitted_at and one.submitted_at.isoformat()}


def _from_json(stored: Json) -> Answers:
    submissions = {}
    for one in stored["submissions"]:
        one["origin"] = Origin(*one["origin"])
        one["other_origins"] = {label: Origin(*at) for label, at in one["other_origins"].items()}
        one["submitted_at"] = one["submitted_at"] and datetime.fromisoformat(one["submitted_at"])
        submissions[one["student_id"]] = Submission(**one)
    problems = tuple(Problem(**one) for one in stored["problems"])
    return Answers(tuple(stored["files"]), submissions, problems, stored["decimal"])
