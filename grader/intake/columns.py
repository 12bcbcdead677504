"""What each column of an answer table is for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from generator.roster import SET_HEADINGS
from generator.tables import Row, Table, cell, heading_key
from generator.tables.identity import Role, role_of
from grader.intake.class_index import ClassIndex, only
from grader.intake.labels import readings
from grader.intake.model import Options
from qbank.errors import KinexamError

PART_HEADINGS = (
    "part",
    "parts",
    "part label",
    "part no",
    "part id",
    "label",
    "question part",
    "item",
)
QUESTION_HEADINGS = ("question", "question no", "question number", "question id", "q", "q no", "qn")
ANSWER_HEADINGS = (
    "answer",
    "answers",
    "your answer",
    "your answers",
    "my answer",
    "my answers",
    "student answer",
    "final answer",
    "ans",
    "response",
)
# Where a table has several, the first of these is used.
_TIME_HEADINGS = (
    "timestamp",
    "completion time",
    "completed",
    "submitted at",
    "submitted",
    "submitted on",
    "submission time",
    "submission date",
    "date submitted",
    "date time",
    "date",
    "time",
)
NUMBERED_RESPONSE = re.compile(r"response(\d{1,3})")
_CODE = re.compile(r"(?:enter)?(?:your)?(?:(?:question)?papercode|code$)")
_FORM_NUMBER = re.compile(r"^Q?\d+[.):]?\s+")
_REMARK = re.compile(r"\W*(?:score|marks?|points|feedback|comments?|working|remarks?)\W*", re.I)
_ATTACHMENT = re.compile(
    r"\b(?:upload|attach|photo|scan|screenshot|(?:your|show|rough) work)", re.IGNORECASE
)
# Headings, as `heading_key` gives them, that a form has beside its answers.
_BOOKKEEPING = re.compile(
    r"""
    (?:s|sl|sr|serial) (?:no|number) | no | id | attempt
    | section | div(?:ision)? | batch | class | group s? | branch | year | sem(?:ester)?
    | (?:total)? (?:score|marks?|points) | total | feedback | comments? | remarks?
    """,
    re.VERBOSE,
)
_ROWS_SAMPLED = 2000


@dataclass(frozen=True)
class AnswerColumn:
    """A column of a wide table that answers one part."""

    at: int
    part: str  # the heading, or the label that the user gave it
    unit_at: int | None = None


@dataclass(frozen=True)
class ColumnRoles:
    """The index of each column that is used."""

    ids: tuple[int, ...]  # a form with sections asks again in each; the first filled one is used
    email: int | None
    canvas_id: int | None
    names: tuple[int, ...]
    code: int | None
    set_name: int | None
    time: int | None
    state: int | None
    late: int | None
    # A long table has these four; a wide one has `wide`.
    question: int | None = None
    part: int | None = None
    answer: int | None = None
    unit: int | None = None
    wide: tuple[AnswerColumn, ...] = ()
    by_position: bool = False  # the headings only count the responses
    unplaced: tuple[int, ...] = ()  # filled columns of a wide table whose purpose is unknown

    @property
    def student_columns(self) -> list[int]:
        """The columns that say whose a row is."""
        columns = (*self.ids, self.email, self.canvas_id, *self.names, self.code)
        return [at for at in columns if at is not None]

    def describe(self, header: Row) -> str:
        """Return a phrase that tells the lecturer which columns were used for what."""
        purposes: dict[str, list[int | None]] = {
            "students": [*self.ids, self.email, self.canvas_id, *self.names],
            "paper codes": [self.code],
            "sets": [self.set_name],
            "times": [self.time],
            "parts": [self.question, self.part],
            "answers": [self.answer, *(column.at for column in self.wide)],
            "units": [self.unit, *(column.unit_at for column in self.wide)],
        }
        used = {at for columns in purposes.values() for at in columns} | {self.state, self.late}
        purposes["nothing"] = [at for at, text in enumerate(header) if text and at not in used]
        phrases = []
        for purpose, columns in purposes.items():
            if names := name_columns(header, columns):
                phrases.append(f"{purpose} from {names}")
        return "; ".join(phrases)


def name_columns(header: Row, columns: Iterable[int | None]) -> str:
    """Return the headings of these columns in quotes, or their numbers where they have none."""
    names = []
    for at in columns:
        if at is not None:
            heading = " ".join(cell(header, at).split())[:30]
            names.append(f'"{heading}"' if heading else f"column {at + 1}")
    return ", ".join(names)


def find_columns(
    table: Table, plain_header: Row, options: Options, index: ClassIndex
) -> ColumnRoles:
    """Return what each column is for.

    `plain_header` is the header as its layout words it, with a blank for what is known to be of no
    use. The lecturer's options name the columns by the table's own header.
    """
    plain = replace(table, header=tuple(map(unnumbered, plain_header)))
    columns = _student_and_time_columns(plain, index)
    if options.id_column:
        own = replace(table, header=tuple(map(unnumbered, table.header)))
        columns = replace(columns, ids=(own.chosen_column(unnumbered(options.id_column)),))
    else:
        columns = replace(columns, ids=_id_columns(plain, columns, index))
    return _as_long(table, plain, options, columns) or _as_wide(table, plain, options, columns)


def no_answer_columns(file: str) -> KinexamError:
    """Return the error for a table in which no answers can be found."""
    return KinexamError(
        "has no header row that names the student and the parts",
        "Head the columns student_id, part, answer; or student_id, Q1a, Q1b and so on;"
        " or name the columns to use.",
        file=file,
    )


@lru_cache(maxsize=4096)
def unnumbered(heading: str) -> str:
    """Return "Roll No" for "1. Roll No": forms number every question, even that one."""
    rest = _FORM_NUMBER.sub("", heading)
    if role_of(rest) or _CODE.match(heading_key(rest)):
        return rest
    return heading


def _first_column(table: Table, *headings: str) -> int | None:
    keys = [heading_key(heading) for heading in table.header]
    for key in map(heading_key, headings):
        if key in keys:
            return keys.index(key)
    return None


def _columns_with_role(table: Table, *roles: Role) -> list[int]:
    headings = list(enumerate(table.header))
    return [at for role in roles for at, heading in headings if role_of(heading) == role]


def _student_and_time_columns(table: Table, index: ClassIndex) -> ColumnRoles:
    codes = [at for at, heading in enumerate(table.header) if _CODE.match(heading_key(heading))]
    return ColumnRoles(
        ids=(),
        email=_best_borne_out(table, _columns_with_role(table, "email", "login"), index),
        canvas_id=_first_column(table, "canvas id"),
        names=_name_columns(table),
        code=codes[0] if codes else None,
        set_name=_first_column(table, *SET_HEADINGS),
        time=_first_column(table, *_TIME_HEADINGS),
        state=_first_column(table, "state", "status"),
        late=_first_column(table, "late"),
    )


def _name_columns(table: Table) -> tuple[int, ...]:
    def last_filled(role: Role) -> list[int]:
        # Microsoft Forms has the account's name first, and then any that the student typed.
        return [at for at in _columns_with_role(table, role) if table.is_filled(at)][-1:]

    halves = last_filled("first_name") + last_filled("last_name")
    if len(halves) == 2:
        return tuple(halves)
    return tuple(last_filled("name") + halves)


def _id_columns(table: Table, columns: ColumnRoles, index: ClassIndex) -> tuple[int, ...]:
    possible = _columns_with_role(table, "student_id", "number")
    possible += [
        at for at in _columns_with_role(table, "id") if not _is_counter(table, at, columns, index)
    ]
    best = _best_borne_out(table, possible, index)
    if best is None:
        return ()
    return (best, *(at for at in possible if at != best and _is_asked_again(table, at, best)))


def _is_asked_again(table: Table, at: int, other: int) -> bool:
    """The sections of a form each have the same question, and a student fills in one section."""
    if heading_key(table.header[at]) != heading_key(table.header[other]):
        return False
    return not any(cell(row, at) and cell(row, other) for row in table.rows)


def _is_counter(table: Table, at: int, columns: ColumnRoles, index: ClassIndex) -> bool:
    """A column "ID" of rising numbers counts responses, if names and emails disagree with it."""
    rows = table.rows[:_ROWS_SAMPLED]
    texts = [cell(row, at) for row in rows]
    if len(texts) < 2 or not all(text.isdecimal() and len(text) < 6 for text in texts):
        return False
    if any(int(later) <= int(earlier) for earlier, later in pairwise(texts)):
        return False
    agreeing = disagreeing = 0
    for text, row in zip(texts, rows, strict=True):
        student = only(index.with_id_or_account(cell(row, columns.email)))
        student = student or index.with_name(" ".join(cell(row, at) for at in columns.names))
        if student and student in index.with_id_or_account(text):
            agreeing += 1
        elif student:
            disagreeing += 1
    return disagreeing > agreeing


def _best_borne_out(table: Table, possible: list[int], index: ClassIndex) -> int | None:
    """Of several columns that may name the student, take the one that the roster bears out."""
    if len(possible) < 2:
        return possible[0] if possible else None

    def students_by_row(at: int) -> dict[int, str]:
        students = {}
        for number, row in enumerate(table.rows[:_ROWS_SAMPLED]):
            if found := index.with_id_or_account(cell(row, at)):
                students[number] = found[0].student.id
        return students

    named = {at: students_by_row(at) for at in possible}
    best = max(possible, key=lambda at: len(named[at]))
    rivals = [
        at
        for at in possible
        if len(named[at]) == len(named[best])
        and named[at] != named[best]
        and role_of(table.header[at]) == role_of(table.header[best]) == "number"
        and not _is_asked_again(table, at, best)
    ]
    if rivals:
        raise table.ambiguous([best, *rivals], "the student's id", "Name the id column to use.")
    return best


def _as_long(
    table: Table, plain: Table, options: Options, columns: ColumnRoles
) -> ColumnRoles | None:
    """Return the columns of a table with a row for each answer, or None if it is not one."""
    if options.part_column:
        part: int | None = table.chosen_column(options.part_column)
        question = None
    else:
        part, question = plain.column(*PART_HEADINGS), _first_column(plain, *QUESTION_HEADINGS)
    if part is None:
        part, question = question, None
    if part is None:
        return None
    if options.answer_column:
        answer: int | None = table.chosen_column(options.answer_column)
    else:
        answer = plain.column(*ANSWER_HEADINGS)
    if answer is None:
        return None
    unit = plain.column("unit", "units")
    return replace(columns, question=question, part=part, answer=answer, unit=unit)


def _as_wide(table: Table, plain: Table, options: Options, columns: ColumnRoles) -> ColumnRoles:
    """Return the columns of a table with a row for each student."""
    chosen_labels = {heading_key(heading): label for heading, label in options.columns.items()}
    chosen = [
        AnswerColumn(at, chosen_labels[heading_key(heading)])
        for at, heading in enumerate(table.header)
        if heading_key(heading) in chosen_labels
    ]
    responses = [
        AnswerColumn(at, f"Q{number[1]}")
        for at, heading in enumerate(plain.header)
        if (number := NUMBERED_RESPONSE.fullmatch(heading_key(heading)))
    ]
    if responses:
        return replace(columns, wide=tuple(chosen or responses), by_position=not chosen)
    taken = {*columns.ids, *(column.at for column in chosen)}
    labelled = [
        AnswerColumn(at, heading)
        for at, heading in enumerate(plain.header)
        if at not in taken and readings(heading)
    ]
    answers = chosen + _without_extras(labelled)
    if not answers:
        raise no_answer_columns(table.file)
    columns = replace(columns, wide=tuple(_with_unit_column(each, labelled) for each in answers))
    return replace(columns, unplaced=_unplaced(table, plain, columns))


def _words_after_label(column: AnswerColumn) -> str:
    return readings(column.part)[0].words


def _holds_units(column: AnswerColumn) -> bool:
    return heading_key(_words_after_label(column)) in ("unit", "units")


def _without_extras(labelled: list[AnswerColumn]) -> list[AnswerColumn]:
    """Leave out what stands beside an answer: its unit, its score, a photo of its working."""
    possible = [
        column
        for column in labelled
        if not _holds_units(column) and not _REMARK.fullmatch(_words_after_label(column))
    ]
    attachments = [column for column in possible if _ATTACHMENT.search(column.part)]
    typed_keys = [readings(column.part)[0].key for column in possible if column not in attachments]

    def accompanies_an_answer(attachment: AnswerColumn) -> bool:
        # A drawing may be handed in by its upload alone.
        key = readings(attachment.part)[0].key
        return any(re.fullmatch(f"{key}[a-z]*", typed_key) for typed_key in typed_keys)

    extras = [column for column in attachments if accompanies_an_answer(column)]
    return [column for column in possible if column not in extras]


def _with_unit_column(answer: AnswerColumn, labelled: list[AnswerColumn]) -> AnswerColumn:
    keys = {reading.key for reading in readings(answer.part)}
    for column in labelled:
        if _holds_units(column) and readings(column.part)[0].key in keys:
            return replace(answer, unit_at=column.at)
    return answer


def _unplaced(table: Table, plain: Table, columns: ColumnRoles) -> tuple[int, ...]:
    used = {*columns.student_columns, *(column.at for column in columns.wide)}
    used_for_the_row = {columns.set_name, columns.time, columns.state, columns.late}
    unplaced = []
    for at, heading in enumerate(plain.header):
        is_dismissed_by_layout = bool(table.header[at]) and not heading
        is_known = role_of(heading) or readings(heading)
        if at in used or at in used_for_the_row or is_dismissed_by_layout or is_known:
            continue
        if not _BOOKKEEPING.fullmatch(heading_key(heading)) and table.is_filled(at):
            unplaced.append(at)
    return tuple(unplaced)
