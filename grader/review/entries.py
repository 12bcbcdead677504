"""Take in what the lecturer typed into a review sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from generator.exam.papers import Exam, Paper
from generator.exam.plan import Part
from generator.tables import Row, Table, cell, heading_key, read_table, unguard_cell
from generator.tables.identity import is_destroyed, loose_id, plain_id
from grader.adjustments.applying import label_key
from grader.marking.candidates import is_confirmed
from grader.review.codes import RowCode, entry_code, student_code, text_code
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import ABSENT, CONFIRMED, Decision, Decisions, accepted_marks
from grader.state.stored import now
from qbank.errors import KinexamError, did_you_mean
from qbank.phrases import list_some

_NEEDED = ("student_id", "part", "marks")
_MOST_ERRORS_SHOWN = 10


class Register:
    """Finds the student and the part that the lecturer means."""

    def __init__(self, exam: Exam) -> None:
        self.papers: dict[str, Paper] = {student.id: paper for student, paper in exam.sitting}

    @cached_property
    def by_code(self) -> dict[str, str]:
        return {
            student_code(student_id, paper.code): student_id
            for student_id, paper in self.papers.items()
        }

    @cached_property
    def _by_loose_id(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for student_id in self.papers:
            found.setdefault(loose_id(student_id), []).append(student_id)
        return found

    def student(self, typed: str, code: RowCode | None = None) -> str:
        """Return the id that was meant. The row's code brings back one that Excel has changed."""
        coded = self.by_code.get(code.student) if code else None
        if code and not coded:
            raise KinexamError("this row is from another exam", "Move the sheet somewhere else.")
        if typed not in self.papers:
            typed = plain_id(typed)
        if coded and (is_destroyed(typed) or loose_id(typed) == loose_id(coded)):
            return coded
        if typed in self.papers:
            return typed
        like = self._by_loose_id.get(loose_id(typed), [])
        if len(like) != 1:
            raise KinexamError(f'no student has the id "{typed}"', did_you_mean(typed, self.papers))
        return like[0]

    def part(self, student_id: str, typed: str) -> Part | None:
        """Return the part of a student's paper that was meant, or None for the whole paper."""
        if typed.casefold() in ("", WHOLE_PAPER):
            return None
        parts = {label_key(part.label): part for _, part in self.papers[student_id].parts()}
        if label_key(typed) not in parts:
            remedy = f"Its parts are {', '.join(part.label for part in parts.values())}."
            raise KinexamError(f'the paper of {student_id} has no part "{typed}"', remedy)
        return parts[label_key(typed)]


def decision_on(
    student_id: str, part: Part | None, marks: str, comment: str, answers: Answers
) -> Decision:
    """Return a decision about the answer as it stands. `part` is None for the whole paper.

    An absence is always of the whole paper: `check_absence_under_part` tells whether it was meant.
    """
    marks = accepted_marks(marks, part)
    label = part.label if part and marks != ABSENT else WHOLE_PAPER
    return Decision(
        student_id=student_id,
        part=label,
        marks=marks,
        comment=comment,
        answer=answers.text(student_id, label),
        time=now(),
    )


def is_recorded_absent(student_id: str, answers: Answers, decisions: Decisions) -> bool:
    """Return whether the lecturer's word that a student was absent is in force."""
    whole = decisions.of(student_id).get(WHOLE_PAPER)
    if whole is None:
        return False
    return whole.marks == ABSENT and whole.answer == answers.text(student_id, WHOLE_PAPER)


def check_absence_under_part(student_id: str, answers: Answers, decisions: Decisions) -> None:
    """Refuse "absent" under one part, unless the student has nothing that it would wipe out."""
    if is_recorded_absent(student_id, answers, decisions):
        return
    has_answers = student_id in answers.submissions or student_id in answers.unreadable
    has_marks = any(decision.number is not None for decision in decisions.of(student_id).values())
    if has_answers or has_marks:
        raise KinexamError(
            f'"absent" under one part would take away all the other marks of {student_id}',
            'For a part that was not attempted, type "-". If the student did not sit the exam, '
            f'type "absent" for the whole paper: the part "{WHOLE_PAPER}".',
        )


def why_auto_is_idle(
    decision: Decision, answers: Answers, decisions: Decisions
) -> tuple[str, str] | None:
    """Return a cause and a remedy if "auto" was typed for a part that is too doubtful to mark."""
    student_id, label = decision.student_id, decision.part
    submission = answers.submissions.get(student_id)
    if submission and is_confirmed(student_id, answers, decisions):
        submission = submission.confirmed()
    if not submission or label not in submission.doubts:
        return None
    cause = f'"auto" gives {student_id} no mark for {label}, because the answer is in doubt'
    if label in submission.confirmable:
        return cause, f'To have it marked, type "{CONFIRMED}" beside the part "{WHOLE_PAPER}".'
    return cause, "Type its marks."


class _SheetEntry(NamedTuple):
    decision: Decision
    revision: int | None  # of the decision that the row showed; None for a row that was added
    place: str
    is_absence_under_part: bool = False
    says_auto: bool = False


def take_in(
    path: Path, register: Register, answers: Answers, decisions: Decisions
) -> tuple[Decisions, list[str]]:
    """Return the decisions with a sheet's new entries, and a warning for each that came too late.

    One bad entry stops the run, so that the sheet is not overwritten.
    """
    table = read_table(path, _is_header, ", ".join(_NEEDED))
    saved_at = path.stat().st_mtime
    taken, warnings = [], []
    for entry in _entries(table, path.name, register, answers, decisions):
        new = entry.decision
        history = decisions.history(new.student_id, new.part)
        if history and table.column("comment") is None:
            new = replace(new, comment=history[-1].comment)
        if entry.says_auto and (idle := why_auto_is_idle(new, answers, decisions)):
            warnings.append(str(KinexamError(*idle, file=path, place=entry.place)))
        if history and _substance(history[-1]) == _substance(new):
            continue
        # A sheet that was not written again still holds what was taken from it before.
        from_this_sheet = [decision for decision in history if decision.sheet == new.sheet]
        was_taken = bool(from_this_sheet) and _is_same_entry(from_this_sheet[-1], new)
        if was_taken and (entry.revision is not None or from_this_sheet[-1] is history[-1]):
            continue
        if was_taken or _is_overtaken(entry, history, saved_at):
            warnings.append(_not_taken(new, history[-1], path, entry.place))
        elif history or new.marks or new.comment:
            taken.append(new)
    return Decisions((*decisions.entries, *taken)), warnings


def _is_same_entry(taken: Decision, new: Decision) -> bool:
    return (taken.row_code, taken.marks, taken.comment) == (new.row_code, new.marks, new.comment)


def _not_taken(new: Decision, later: Decision, path: Path, place: str) -> str:
    typed = f'"{new.shown}"'
    if new.comment:
        typed += f" {new.comment!r}"
    cause = (
        f"{typed} for {new.student_id} {new.part} was not taken, "
        f'because a later decision gives "{later.shown}"'
    )
    remedy = "To change that, type it into the fresh review sheet."
    return str(KinexamError(cause, remedy, file=path, place=place))


def _is_header(row: Row) -> bool:
    return set(map(heading_key, _NEEDED)) <= set(map(heading_key, row))


def _substance(decision: Decision) -> tuple[str, str, str]:
    return decision.marks, decision.comment, decision.answer


def _is_overtaken(entry: _SheetEntry, history: Sequence[Decision], saved_at: float) -> bool:
    """Whether a decision was made elsewhere after this row was written."""
    if not history:
        return False
    last, new = history[-1], entry.decision
    if (last.sheet, last.row_code) == (new.sheet, new.row_code):
        return False
    if entry.revision is None or last.row_code == new.row_code:
        return last.timestamp > saved_at
    return len(history) > entry.revision


def _entries(
    table: Table, sheet: str, register: Register, answers: Answers, decisions: Decisions
) -> list[_SheetEntry]:
    names = (*_NEEDED, "comment", "typed", "row_code")
    columns = {name: table.column(name) for name in names}
    entries: dict[tuple[str, str], _SheetEntry] = {}
    errors = []
    for number, row in table:
        cells = {name: cell(row, at) for name, at in columns.items()}
        try:
            # In a workbook, a cell beyond the header is only a note in the margin.
            has_extra_cells = table.separator and any(row[len(table.header) :])
            if number in table.broken_rows or has_extra_cells:
                remedy = "Put a text or number that holds a comma in double quotes."
                raise KinexamError("the cells of this row have shifted", remedy)
            if entry := _entry(cells, table.place(number), sheet, register, answers, decisions):
                _add(entries, entry)
        except KinexamError as error:
            errors.append(str(KinexamError(error.cause, error.remedy, place=table.place(number))))
    errors += _doubtful_absences(list(entries.values()), answers, decisions)
    if errors:
        lines = list_some(errors, at_most=_MOST_ERRORS_SHOWN, separator="\n  ")
        cause = f"nothing was changed, because of these entries:\n  {lines}"
        raise KinexamError(cause, file=table.file)
    return list(entries.values())


def _doubtful_absences(
    entries: Sequence[_SheetEntry], answers: Answers, decisions: Decisions
) -> list[str]:
    """An error for each "absent" under a part that would wipe out answers, or marks of any row."""
    new_marks = (entry.decision for entry in entries if entry.decision.part != WHOLE_PAPER)
    with_new_marks = Decisions((*decisions.entries, *new_marks))
    errors = []
    for entry in entries:
        try:
            if entry.is_absence_under_part:
                check_absence_under_part(entry.decision.student_id, answers, with_new_marks)
        except KinexamError as error:
            errors.append(str(KinexamError(error.cause, error.remedy, place=entry.place)))
    return errors


def _add(entries: dict[tuple[str, str], _SheetEntry], entry: _SheetEntry) -> None:
    new = entry.decision
    other = entries.setdefault((new.student_id, new.part), entry)
    if other.decision.marks != new.marks:
        cause = f"{other.place} gives {new.student_id} other marks for {new.part}"
        raise KinexamError(cause, "Clear one of the two.")


def _entry(
    cells: dict[str, str],
    place: str,
    sheet: str,
    register: Register,
    answers: Answers,
    decisions: Decisions,
) -> _SheetEntry | None:
    """None for a row that is as it was written, unless the decision that it shows was lost."""
    marks, comment = cells["marks"], unguard_cell(cells["comment"])
    code = RowCode.read(cells["row_code"])
    if not code and not marks and not comment:
        return None
    student_id = register.student(cells["student_id"], code)
    part = register.part(student_id, cells["part"])
    label = part.label if part else WHOLE_PAPER
    # A row may have been copied and then given another student or part.
    if code and (register.by_code[code.student], code.part) != (student_id, text_code(label)):
        code = None
    is_lost = code and code.revision > len(decisions.history(student_id, label))
    written_entry = code.entry if code else entry_code("", "")
    is_untouched = entry_code(marks, comment) == written_entry
    if is_untouched and not (is_lost and (marks or comment)):
        return None
    decision = replace(decision_on(student_id, part, marks, comment, answers), sheet=sheet)
    is_absence_under_part = part is not None and decision.marks == ABSENT
    says_auto = bool(marks) and not decision.marks
    if code:
        decision = replace(decision, row_code=str(code))
    if not code or is_absence_under_part:
        return _SheetEntry(decision, None, place, is_absence_under_part, says_auto)
    if code.answer != text_code(decision.answer):
        decision = replace(decision, answer=f"{cells['typed']} (in an earlier file)")
    return _SheetEntry(decision, code.revision, place, says_auto=says_auto)
