"""All that has been handed in for an exam, and the submissions that it comes to."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from grader.intake.corrected_copies import rows_given_again
from grader.intake.missing_parts import hold_for_unread_file, hold_missing_parts
from grader.intake.model import Attempt, Note, Problem, Submission
from grader.intake.resubmissions import settle
from qbank.phrases import list_some


class _Settled(NamedTuple):
    submissions: dict[str, Submission]
    problems: list[Problem]
    notes: list[Note]


@dataclass(frozen=True)
class Received:
    """Every attempt is kept, and which of them count is worked out afresh each time."""

    attempts: tuple[Attempt, ...] = ()
    file_problems: tuple[Problem, ...] = ()  # found while reading

    @property
    def submissions(self) -> Mapping[str, Submission]:
        """The answers that count, by student id. There is no entry if nothing was handed in."""
        return self._settled.submissions

    @property
    def notes(self) -> list[Note]:
        """How the attempts were settled, where that needs no action."""
        return self._settled.notes

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """All that the lecturer must be told, each thing once, but not what a later file mended."""
        standing = [problem for problem in self.file_problems if not self._is_mended(problem)]
        problems = {str(problem): problem for problem in (*standing, *self._settled.problems)}
        return tuple(problems.values())

    @cached_property
    def labels(self) -> frozenset[str]:
        """The labels of the parts that have a row or a column in any file."""
        return frozenset().union(*(attempt.texts for attempt in self.attempts))

    def attempts_of(self, student_id: str) -> Sequence[Attempt]:
        """Return every attempt that may be this student's, whether or not it counts."""
        return self._attempts_by_student.get(student_id, ())

    def without_rows_given_again(self) -> Received:
        """Return what is left once each later copy of a table has replaced the rows it repeats."""
        replaced = rows_given_again(self.attempts)
        if not replaced:
            return self
        places = {(attempt.turn, *attempt.origin) for attempt in replaced}
        attempts = [attempt for attempt in self.attempts if attempt not in replaced]
        problems = [
            problem
            for problem in self.file_problems
            if not problem.student_id or (problem.turn, problem.file, problem.place) not in places
        ]
        return Received(tuple(attempts), tuple(problems))

    def followed_by(self, later: Received) -> Received:
        """Return what would have been received if the later files had ended the same command."""
        items: list[Attempt | Problem] = [*self.attempts, *self.file_problems]
        next_turn = max((item.turn for item in items), default=-1) + 1
        attempts = [replace(attempt, turn=attempt.turn + next_turn) for attempt in later.attempts]
        problems = [replace(each, turn=each.turn + next_turn) for each in later.file_problems]
        joined = Received((*self.attempts, *attempts), (*self.file_problems, *problems))
        joined = joined.without_rows_given_again()
        # A file that is added again, as after a run that was cut short, is no second attempt.
        added = set(map(_content, attempts))
        kept = [
            attempt
            for attempt in joined.attempts
            if attempt.turn >= next_turn or _content(attempt) not in added
        ]
        return replace(joined, attempts=tuple(kept))

    def with_dates_settled(self, *, day_first: bool) -> Received:
        """Return the same attempts, with each date such as 3/9/2026 read in this order."""
        attempts = []
        for attempt in self.attempts:
            stamp = attempt.stamp and attempt.stamp.settled(day_first=day_first)
            attempts.append(replace(attempt, stamp=stamp))
        problems = [problem for problem in self.file_problems if problem.kind != "day_or_month"]
        return Received(tuple(attempts), tuple(problems))

    @cached_property
    def _attempts_by_student(self) -> dict[str, list[Attempt]]:
        attempts: dict[str, list[Attempt]] = {}
        for attempt in self.attempts:
            attempts.setdefault(attempt.student_id, []).append(attempt)
        return attempts

    @cached_property
    def _settled(self) -> _Settled:
        settled = _Settled({}, [], [])
        for student_id, attempts in self._attempts_by_student.items():
            submission, report = settle(attempts)
            if isinstance(report, Problem):
                settled.problems.append(report)
            elif report:
                settled.notes.append(report)
            submission, problems = hold_missing_parts(submission, attempts, self.labels)
            settled.problems.extend(problems)
            settled.submissions[student_id] = submission
        for problem in self.file_problems:
            student_id = problem.student_id or ""
            if problem.kind == "unreadable_file" and student_id in settled.submissions:
                settled.submissions[student_id] = hold_for_unread_file(
                    settled.submissions[student_id], self.attempts_of(student_id), problem
                )
        return settled

    def _is_mended(self, problem: Problem) -> bool:
        submission = self.submissions.get(problem.student_id or "")
        if submission is None:
            return False
        if problem.kind == "unreadable_file":
            return problem.file not in submission.unread_files
        return problem.kind == "nothing_handed_in"


def describe_notes(notes: Iterable[Note]) -> tuple[str, ...]:
    """Return a line for each different note, with the first file that it is about."""
    files_by_text: dict[str, dict[str, None]] = {}
    for note in notes:
        files_by_text.setdefault(note.text, {})[note.file] = None
    return tuple(f"{list_some(files, at_most=1)}: {text}" for text, files in files_by_text.items())


def _content(attempt: Attempt) -> str:
    return repr(replace(attempt, turn=0))
