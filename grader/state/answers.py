"""The answers that have come in, kept so that the exam can be regraded without its files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields
from datetime import datetime
from functools import cached_property
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.exam.seal import spare_of
from generator.support.files import disk_errors, write_file
from grader.intake import Attempt, Origin, Problem, Received, Submission
from grader.intake.model import Trust
from grader.intake.times import Stamp
from grader.parsing import DecimalMark
from grader.state.stored import Json, fingerprint, read_stored, stored_bytes

ANSWERS = TEACHER / "answers.json"
WHOLE_PAPER = "all"  # in place of a part's label

# A field that has its default is not stored, so the defaults are part of the format.
_USUAL_VALUES = {
    attribute.name: attribute.default
    for attribute in fields(Attempt)
    if attribute.default is not MISSING
}


@dataclass(frozen=True)
class Answers:
    """What an exam is marked from."""

    files: tuple[str, ...] = ()  # none for an exam that is marked on paper
    received: Received = field(default_factory=Received)
    decimal: DecimalMark | None = None  # as the lecturer stated it

    @classmethod
    def from_submissions(
        cls,
        files: Iterable[str],
        submissions: Iterable[Submission],
        problems: Iterable[Problem] = (),
        decimal: DecimalMark | None = None,
    ) -> Answers:
        """Return the answers for submissions that are settled already, as those of format 1 are."""
        attempts = [attempt for submission in submissions for attempt in _attempts_in(submission)]
        return cls(tuple(files), Received(tuple(attempts), tuple(problems)), decimal)

    @property
    def submissions(self) -> Mapping[str, Submission]:
        """The answers that count, by student id."""
        return self.received.submissions

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Every row or file that was not used as it stood."""
        return self.received.problems

    @cached_property
    def unreadable(self) -> frozenset[str | None]:
        """The ids of the students who sent a file that could not be read."""
        return frozenset(
            problem.student_id for problem in self.problems if problem.kind == "unreadable_file"
        )

    def decimal_of(self, submission: Submission) -> DecimalMark | None:
        """Return the student's decimal mark: None if it is unknown, or not the one stated."""
        own = submission.decimal_mark
        if own and self.decimal and own != self.decimal:
            return None
        return own or self.decimal

    def text(self, student_id: str, label: str) -> str:
        """Return what a decision on this part, or on the whole paper, is about."""
        submission = self.submissions.get(student_id)
        if submission is None:
            return ""
        if label == WHOLE_PAPER:
            return f"answers {fingerprint(_all_sent(submission))}"
        text, unit = submission.answers.get(label, ""), submission.units.get(label)
        return f"{text} [{unit}]" if text and unit else text

    def followed_by(self, later: Answers) -> Answers:
        """Return the answers with later files added."""
        return Answers(
            files=tuple(dict.fromkeys(self.files + later.files)),
            received=self.received.followed_by(later.received),
            decimal=later.decimal or self.decimal,
        )


def _all_sent(submission: Submission) -> str:
    """A word on the whole paper also lapses when a further doubtful row or file comes in."""
    unused = {repr(sorted(attempt.texts.items())) for attempt in submission.set_aside}
    unused.update(Path(file).name for file in submission.unread_files)
    return repr(sorted(submission.answers.items())) + "".join(sorted(unused))


def read_answers(folder: Path) -> Answers | None:
    """Return the answers that an exam folder keeps, or None if it has not been graded."""
    remedy = "Delete it, and grade again with all the answer files."
    return read_stored(folder / ANSWERS, _from_json, remedy)


def write_answers(folder: Path, answers: Answers) -> None:
    """Keep the answers in the exam folder. Those that they replace stay as a spare."""
    path = folder / ANSWERS
    content = stored_bytes(
        {"files": answers.files, "decimal": answers.decimal},
        problems=map(vars, answers.received.file_problems),
        attempts=map(_attempt_to_json, answers.received.attempts),
    )
    with disk_errors(path):
        earlier = path.read_bytes() if path.exists() else b""
    if earlier != content:
        if earlier:
            write_file(spare_of(path), earlier)
        write_file(path, content)


def _attempt_to_json(attempt: Attempt) -> Json:
    stored = {
        name: value
        for name, value in vars(attempt).items()
        if value != _USUAL_VALUES.get(name, MISSING)
    }
    if attempt.stamp:
        stored["stamp"] = [moment.isoformat() for moment in attempt.stamp]
    return stored


def _attempt_from_json(stored: Json) -> Attempt:
    stored["origin"] = Origin(*stored["origin"])
    if "stamp" in stored:
        stored["stamp"] = Stamp(*map(datetime.fromisoformat, stored["stamp"]))
    if "trust" in stored:
        stored["trust"] = Trust(stored["trust"])
    if "missing" in stored:
        stored["missing"] = tuple(stored["missing"])
    return Attempt(**stored)


def _from_json(stored: Json) -> Answers:
    problems = tuple(Problem(**problem) for problem in stored["problems"])
    if stored["format"] == 1:
        submissions = map(_submission_of_format_1, stored["submissions"])
        return Answers.from_submissions(stored["files"], submissions, problems, stored["decimal"])
    attempts = tuple(map(_attempt_from_json, stored["attempts"]))
    return Answers(tuple(stored["files"]), Received(attempts, problems), stored["decimal"])


def _submission_of_format_1(stored: Json) -> Submission:
    stored["origin"] = Origin(*stored["origin"])
    stored["other_origins"] = {label: Origin(*at) for label, at in stored["other_origins"].items()}
    if stored["submitted_at"]:
        stored["submitted_at"] = datetime.fromisoformat(stored["submitted_at"])
    return Submission(**stored)


def _attempts_in(submission: Submission) -> Iterator[Attempt]:
    """Yield attempts that settle into just this submission: one for each of its origins."""
    labels_by_origin: dict[Origin, list[str]] = {submission.origin: []}
    for label in {**submission.answers, **submission.doubts}:
        origin = submission.other_origins.get(label, submission.origin)
        labels_by_origin.setdefault(origin, []).append(label)
    time, units, doubts = submission.submitted_at, submission.units, submission.doubts
    for origin, labels in labels_by_origin.items():
        yield Attempt(
            student_id=submission.student_id,
            texts={label: submission.answers.get(label, "") for label in labels},
            units={label: units[label] for label in labels if label in units},
            doubts={label: doubts[label] for label in labels if label in doubts},
            origin=origin,
            turn=0 if origin == submission.origin else -1,
            stamp=Stamp(time, time) if time else None,
            late=submission.late,
            decimal_mark=submission.decimal_mark,
        )
