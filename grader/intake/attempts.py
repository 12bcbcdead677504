"""Read one table of answers into its students' attempts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

from generator.tables import Row, Table
from grader.intake.class_index import ClassIndex
from grader.intake.columns import ColumnRoles, name_columns
from grader.intake.decimal_marks import decimal_mark, is_comma_table
from grader.intake.identity import Identity, bears_anothers_name, identify
from grader.intake.labels import readings
from grader.intake.model import Attempt, Expected, Note, Origin, Problem, ProblemKind, Trust
from grader.intake.placing import (
    PlacedAnswers,
    has_stray_answer,
    map_headings,
    place_answers,
)
from grader.intake.rows import RawAttempt
from grader.intake.senders import Sender
from grader.intake.times import Stamp, read_times
from grader.intake.whole_questions import has_cloze, spread_over_parts
from grader.parsing import DecimalMark

_UNFINISHED_STATES = ("in progress", "never submitted", "overdue", "not yet started", "unfinished")
_MEANS_LATE = ("yes", "y", "true", "1", "late")
_NO_TIME = ("", "-")


class Untouched(NamedTuple):
    """A sheet or row without a single answer, which is no attempt."""

    student_id: str | None
    origin: Origin


Found: TypeAlias = Attempt | Untouched | Problem | Note


@dataclass(frozen=True)
class AnswerTable:
    """A table that has been cut into raw attempts, with all that is known of its file."""

    table: Table
    columns: ColumnRoles
    raw_attempts: list[RawAttempt]
    sender: Sender
    turn: int
    day_first: bool | None
    index: ClassIndex

    def read(self) -> Iterator[Found]:
        """Yield each student's attempts, and whatever the lecturer must be told on the way."""
        yield from self._time_problems()
        sender = self.sender if self._is_senders_own() else Sender()
        for raw in self.raw_attempts:
            fits = partial(self._fits_own_paper, raw)
            identity = identify(
                raw.claim, sender, self.index, fits, has_id_column=bool(self.columns.ids)
            )
            student_id = identity.students[0].student.id if identity.students else None
            if not (any(raw.texts) or raw.shifts or has_stray_answer(raw)):
                whose = None if identity.needs_review else student_id
                yield Untouched(whose, self._origin(raw.numbers[0]))
                continue
            if identity.note:
                yield Note(self.table.file, identity.note)
            if identity.kind:
                row = raw.numbers[0]
                yield self._problem(identity.kind, row, identity.cause, identity.remedy, student_id)
            for expected in identity.students:
                yield from self._attempts_of(expected, raw, identity)

    def _fits_own_paper(self, raw: RawAttempt, expected: Expected) -> bool:
        if expected.paper is None:
            return False
        if self._needs_spreading(raw):
            raw, _ = spread_over_parts(raw, expected.labels, by_position=self.columns.by_position)
        answers = place_answers(raw, expected).rounds[0]
        return self.index.keys.single_out(expected.paper, answers.texts, answers.units)

    def _is_senders_own(self) -> bool:
        """A class file may chance to be named like a student; an upload is always its sender's."""
        if self.sender.student is None:
            return False
        if self.sender.is_vouched_for or len({raw.claim for raw in self.raw_attempts}) == 1:
            return True
        # Dragging an id down a sheet makes Excel count up, but each part still comes once.
        parts = [part for raw in self.raw_attempts for part in raw.parts]
        is_answer_sheet = not self.columns.wide and self.columns.code is not None
        return is_answer_sheet and len(set(parts)) == len(parts)

    def _attempts_of(
        self, expected: Expected, raw: RawAttempt, identity: Identity
    ) -> Iterator[Attempt | Problem]:
        student_id, row = expected.student.id, raw.numbers[0]
        quiz_doubts: dict[str, str] = {}
        if self._needs_spreading(raw):
            by_position = self.columns.by_position
            raw, quiz_doubts = spread_over_parts(raw, expected.labels, by_position=by_position)
        for why in dict.fromkeys(quiz_doubts.values()):
            remedy = "Review these answers, or say which column holds which question."
            yield self._problem("doubtful_answer", row, why, remedy, student_id)
        if raw.is_short:
            cause = "the row has fewer cells than the header; the last parts were taken as blank"
            remedy = "Check that no separator is missing."
            yield self._problem("short_row", row, cause, remedy, student_id)

        trust = identity.trust
        owner_doubt = whole_doubt = ""
        if identity.needs_review:
            owner_doubt = whole_doubt = identity.cause
        if raw.state.lower() in _UNFINISHED_STATES:
            owner_doubt = ""  # knowing whose it is does not settle it
            whole_doubt = whole_doubt or f'the attempt is "{raw.state}"'
            if trust != Trust.DISPUTED:
                trust = Trust.UNFINISHED
            cause = f'the attempt is "{raw.state}", so it counts only after review'
            remedy = "A finished attempt comes first."
            yield self._problem("doubtful_answer", row, cause, remedy, student_id)

        placed = place_answers(raw, expected)
        for finding in placed.findings:
            yield self._problem(
                finding.kind, finding.row, finding.cause, finding.remedy, student_id
            )
        for label, unit in placed.misfit_units:
            cause = f'"{unit}" in the heading of {label} is no unit for that part'
            remedy = "It was ignored. Check that the column does answer that part."
            yield Problem("heading_unit", self.table.file, "", cause, remedy, turn=self.turn)
        missing = self._missing_labels(expected, placed.rounds[0], bool(placed.unplaced))
        upload = self.sender.upload
        for answers in placed.rounds:
            doubts = quiz_doubts | answers.doubts
            if whole_doubt:
                # A blank in what may be a classmate's row is not surely this student's blank.
                doubted = [
                    label
                    for label, text in answers.texts.items()
                    if text or trust == Trust.DISPUTED
                ]
                doubts = dict.fromkeys(doubted, whole_doubt) | doubts
            yield Attempt(
                student_id=student_id,
                texts=answers.texts,
                units=answers.units,
                doubts=doubts,
                origin=self._origin(answers.row),
                sheet=self.table.sheet,
                row=answers.row,
                turn=self.turn,
                stamp=self._upload_stamp or self._stamps.get(raw.time),
                has_unread_time=raw.time not in _NO_TIME and raw.time not in self._stamps,
                is_dated_by_lms=self._upload_stamp is not None,
                late=bool(upload and upload.late) or raw.late.lower() in _MEANS_LATE,
                trust=trust,
                decimal_mark=self._decimal_mark(answers, doubts),
                missing=missing,
                unplaced=placed.unplaced or self._unplaced_columns,
                is_wide=bool(self.columns.wide),
                name=raw.claim.name,
                email=raw.claim.email.casefold(),
                is_vouched_for=identity.is_vouched_for,
                owner_doubt=owner_doubt,
                bears_anothers_name=bears_anothers_name(identity, expected, raw.claim.name),
            )

    def _needs_spreading(self, raw: RawAttempt) -> bool:
        return self.columns.by_position or (self._has_whole_questions and has_cloze(raw))

    def _missing_labels(
        self, expected: Expected, answers: PlacedAnswers, has_unplaced: bool
    ) -> tuple[str, ...]:
        if len(answers.texts) == len(expected.labels):
            return ()
        known = set(answers.texts) | expected.hand_marked
        if not has_unplaced and not self.columns.wide:
            # A long table that has the part for others simply leaves out this student's blank.
            known.update(map_headings(self._headings, expected.labels, expected.units).labels)
        return tuple(label for label in expected.labels if label not in known)

    def _decimal_mark(self, answers: PlacedAnswers, doubts: dict[str, str]) -> DecimalMark | None:
        if self._has_decimal_commas:
            return "comma"
        texts = answers.texts
        if doubts:
            texts = {label: text for label, text in texts.items() if label not in doubts}
        return decimal_mark(texts.values(), in_workbook=not self.table.separator)

    @cached_property
    def _headings(self) -> Row:
        spellings = {raw.parts: None for raw in self.raw_attempts}
        return tuple(dict.fromkeys(part for parts in spellings for part in parts))

    @cached_property
    def _has_whole_questions(self) -> bool:
        keys = {key for column in self.columns.wide for key, _ in readings(column.part)}
        return not keys.isdisjoint(self.index.questions)

    @cached_property
    def _has_decimal_commas(self) -> bool:
        return is_comma_table(self.raw_attempts, self.table.separator)

    @cached_property
    def _unplaced_columns(self) -> str:
        return name_columns(self.table.header, self.columns.unplaced)

    @cached_property
    def _stamps(self) -> dict[str, Stamp]:
        return read_times((raw.time for raw in self.raw_attempts), self.day_first)

    @cached_property
    def _upload_stamp(self) -> Stamp | None:
        """The LMS's clock comes before any time that the student's own file holds."""
        upload = self.sender.upload
        if upload is None:
            return None
        return read_times([upload.time], self.day_first).get(upload.time)

    def _time_problems(self) -> Iterator[Problem]:
        if self._upload_stamp:
            return
        timed = [raw for raw in self.raw_attempts if raw.time not in _NO_TIME]
        if unread := [raw for raw in timed if raw.time not in self._stamps]:
            cure = "write it like 2026-03-09 14:05"
            yield self._time_problem("unclear_time", unread, "cannot be read", cure)
        unclear_times = {text for text, stamp in self._stamps.items() if not stamp.certain}
        if unclear := [raw for raw in timed if raw.time in unclear_times]:
            fault = "may have the day or the month first"
            cure = "grade again with --dates day-first or --dates month-first"
            yield self._time_problem("day_or_month", unclear, fault, cure)

    def _time_problem(
        self, kind: ProblemKind, affected: list[RawAttempt], fault: str, cure: str
    ) -> Problem:
        who = "the submission has"
        if len(affected) > 1:
            who = f"{len(affected)} submissions have"
        cause = f'the time "{affected[0].time[:40]}" {fault}, so {who} no known time'
        return self._problem(kind, affected[0].numbers[0], cause, f"If it matters, {cure}.")

    def _origin(self, row: int) -> Origin:
        return Origin(self.table.file, self.table.place(row))

    def _problem(
        self, kind: ProblemKind, row: int, cause: str, remedy: str, student_id: str | None = None
    ) -> Problem:
        place = self.table.place(row)
        return Problem(kind, self.table.file, place, cause, remedy, student_id, self.turn)
